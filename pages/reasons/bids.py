"""Choosing a supplier and one of its products."""

import numpy as np
import streamlit as st

from core.explain.award import Award
from core.explain.tables import reasons_table
from core.explain.wording import product_of
from core.plan.sums import by_supplier
from core.text.numbers import percent
from pages.shared.display import plain, show_table
from pages.shared.session import workspace

_MOST_WRAPPED_ROWS = 12


def choose_offer(award: Award) -> int:
    """The choice is kept when the plan changes, and starts on the largest winner."""
    problem, data = award.problem, workspace().data_key
    left, right = st.columns(2)
    bidders = problem.offers.supplier
    names = sorted({problem.suppliers.names[bidder] for bidder in bidders}, key=str.casefold)
    largest = bidders[by_supplier(problem, award.spend)[bidders].argmax()]
    st.session_state.setdefault(key := f"supplier {data}", problem.suppliers.names[largest])
    supplier = left.selectbox("Supplier", names, key=key, persist_state="session")
    offers = _offers_of(award, problem.suppliers.names.index(supplier))
    st.session_state.setdefault(key := f"product {data} {supplier}", offers[0])
    return right.selectbox(
        "Product",
        sorted(offers),
        format_func=lambda offer: product_of(problem, offer),
        key=key,
        persist_state="session",
    )


def show_other_bids(award: Award, offer: int) -> None:
    offers = _offers_of(award, int(award.problem.offers.supplier[offer]))
    table = reasons_table(award, offers).drop(columns="Supplier")
    if len(table) > _MOST_WRAPPED_ROWS:
        show_table(table, row_height=56, column_config={"Reason": st.column_config.TextColumn(width="large")})
        return
    for product, share, _, reason in table.itertuples(index=False):
        badge = f":green-badge[Wins {percent(share, 0)}]" if share else ":gray-badge[Wins none]"
        st.markdown(f"**{plain(product)}** {badge}  \n{plain(reason)}")


def _offers_of(award: Award, supplier: int) -> list[int]:
    """The largest win first."""
    offers = np.flatnonzero(award.problem.offers.supplier == supplier).tolist()
    return sorted(offers, key=lambda offer: -award.spend[offer])
