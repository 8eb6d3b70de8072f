"""Choosing a supplier and one of its products."""

import numpy as np
import streamlit as st

from core.analysis.reasons.award import Award
from core.analysis.reasons.wording import product_of
from core.data.text.numbers import percent
from core.problem.sums import by_supplier
from pages.shared.display import plain
from pages.shared.session import workspace

_MOST_WITHOUT_SCROLLING = 8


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
    entries = []
    for each in offers:
        share = award.share[each]
        badge = f":green-badge[Wins {percent(share, 0)}]" if share else ":gray-badge[Wins none]"
        entries.append(f"**{plain(product_of(award.problem, each))}** {badge}  \n{plain(award.reason(each))}")
    with st.container(height=480) if len(entries) > _MOST_WITHOUT_SCROLLING else st.container():
        st.markdown("\n\n".join(entries))


def _offers_of(award: Award, supplier: int) -> list[int]:
    """The largest win first."""
    offers = np.flatnonzero(award.problem.offers.supplier == supplier).tolist()
    return sorted(offers, key=lambda offer: -award.spend[offer])
