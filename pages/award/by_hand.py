"""What would my own changes to the orders cost?"""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd
import streamlit as st

from core.analysis.reasons.by_hand import edit_sentences, try_orders
from core.analysis.reasons.comparison import solved_outcome
from core.analysis.reasons.wording import supplier_of
from core.data.schema.column import LARGEST_NUMBER
from core.data.text.periods import period_title
from core.plan.plan import Plan
from core.problem.sums import by_product
from core.projects.cache import Slot
from core.reports.findings.today import BROKEN, SIDE_BY_SIDE, by_hand_finding
from pages.award.comparing import show_breaches, show_figures
from pages.shared.answers import answer_button
from pages.shared.display import bullets, lead, plain
from pages.shared.session import workspace
from pages.shared.solving import require_plan
from pages.shared.typed import Cells, figure_editor, figure_text


@dataclass
class _Draft:
    """The quantities typed for one set of data. They outlast a move of the sliders."""

    data_key: str
    edits: dict[tuple[int, int], float] = field(default_factory=dict)
    typed: Cells = field(default_factory=dict)
    revision: int = 0

    def clear(self) -> None:
        self.edits.clear()
        self.revision += 1


_DRAFT = Slot[_Draft]("orders by hand")


def _choose_product(plan: Plan) -> int:
    problem = plan.problem
    offered = sorted(set(problem.offers.product[problem.offers.is_bid].tolist()))
    spend = by_product(problem, solved_outcome(plan).spend.sum(axis=1))
    st.session_state.setdefault(key := f"by hand {workspace().data_key}", max(offered, key=spend.__getitem__))
    return int(
        st.selectbox("Product", offered, format_func=problem.products.names.__getitem__, key=key, width=480)
    )


def _order_grid(plan: Plan, draft: _Draft, product: int) -> None:
    problem, ours = plan.problem, solved_outcome(plan).decisions.orders.round(3)
    offers = np.flatnonzero((problem.offers.product == product) & problem.offers.is_bid).tolist()
    # Columns go by position, since a period may have any name.
    columns = {str(period): ours[offers, period] for period in range(len(problem.periods))}
    formats = {
        str(period): st.column_config.NumberColumn(
            period_title(name),
            min_value=0,
            max_value=LARGEST_NUMBER,
        )
        for period, name in enumerate(problem.periods)
    }
    key = f"order grid {draft.data_key} {product} {draft.revision} {hash(ours.tobytes())}"

    if key not in st.session_state:  # A grid starts from what was typed before it was drawn.
        draft.typed = {
            (offers.index(offer), str(period)): figure_text(units)
            for (offer, period), units in draft.edits.items()
            if offer in offers
        }
    edited = figure_editor(
        pd.DataFrame({"Supplier": [supplier_of(problem, offer) for offer in offers], **columns}),
        key,
        draft.typed,
        hide_index=True,
        column_config={"Supplier": st.column_config.TextColumn(disabled=True, pinned=True), **formats},
    )
    for (row, period), units in np.ndenumerate(edited[list(columns)].fillna(0.0).to_numpy(float)):
        draft.edits.pop((offers[row], period), None)
        if units != ours[offers[row], period]:
            draft.edits[offers[row], period] = float(units)
    unit = problem.products.unit[product]
    st.caption(plain(f"Quantities{f' in {unit}' if unit else ''}, by the period in which they arrive."))


def _show_effect(plan: Plan, edits: dict[tuple[int, int], float]) -> None:
    try:
        comparison = try_orders(plan, edits)
    except ValueError as error:
        st.error(plain(error))
        return
    changes = edit_sentences(plan, edits)
    finding = by_hand_finding(comparison, changes)
    with answer:
        lead(finding.lead)
    figures, words = st.columns(2, gap="large")
    with figures:
        show_figures(finding.tables[SIDE_BY_SIDE])
    with words:
        bullets(changes)
    show_breaches(finding.tables.get(BROKEN), "Limits that your changes break", is_open=True)
    answer_button(finding)


space = workspace()
plan, outcome = require_plan()
answer, draft = st.container(), space.cache.get(_DRAFT, space.data_key, lambda: _Draft(space.data_key))
_order_grid(plan, draft, _choose_product(plan))
if edits := {cell: units for cell, units in draft.edits.items() if units != outcome.decisions.orders[cell]}:
    _show_effect(plan, edits)
    st.button("Back to this plan", on_click=draft.clear, icon=":material/restart_alt:", type="tertiary")
else:
    with answer:
        lead("Type over any quantity to see what it costs. The plan itself stays as it is.")
