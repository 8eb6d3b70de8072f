"""Who bid what?"""

from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from core.analysis.bids.matrix import SCORE, BidMatrix, money_basis
from core.data.names import fold
from core.data.text.words import counted, listing
from core.plan.plan import Plan
from core.problem.arrays import Ints
from core.projects.cache import Slot
from core.projects.jobs import JobKey
from core.reports.bids.tables import bids_sentence
from core.reports.bids.workbook import bids_workbook
from pages.bids.grid import BidGrids
from pages.bids.one_bid import open_chosen_bid
from pages.shared.display import Check, lead, things_to_check
from pages.shared.downloads import download
from pages.shared.moves.reference import plan_at_hand
from pages.shared.paging import page_of
from pages.shared.saving_checks import levelling_checks
from pages.shared.session import workspace
from pages.shared.solving import current_plan, start_solving
from pages.shared.tasks import QUIET_SECONDS, wait_for

_MATRIX: Slot[BidMatrix] = Slot("bid matrix")
_LINES_A_PAGE = 100
_ALL, _FAR_OFF, _NOT_LOWEST = "All lines", "With an outlier", "Not won by the lowest"


def _checks(matrix: BidMatrix) -> list[Check]:
    names, found = matrix.problem.products.names, levelling_checks(matrix.problem)
    if len(unbid := matrix.unbid):
        offers = matrix.problem.offers
        is_priced = np.isin(unbid, offers.product[offers.is_bid]).any()
        instead = ", so today's price stands in" if is_priced else ""
        found.append(Check(f"Nobody bid for {listing(names[line] for line in unbid)}{instead}."))
    if count := int(matrix.outliers.sum()):
        text = f"{counted(count, 'price is', 'prices are')} far from the others. Is the unit right?"
        found.append(Check(text, "Show them", partial(st.session_state.update, {"bid lines": _FAR_OFF})))
    return found


def _chosen_lines(matrix: BidMatrix) -> Ints:
    products, count = matrix.problem.products, len(matrix.offer)
    views: dict[str, Any] = {_ALL: np.ones(count, dtype=bool)}
    views |= {f"Lot: {lot}": np.array(products.lot) == lot for lot in products.lots}
    views[_FAR_OFF] = matrix.outliers.any(axis=1)
    views[_NOT_LOWEST] = (matrix.won & ~matrix.best(matrix.main_measure)).any(axis=1)
    offered = [name for name, chosen in views.items() if chosen.any()]
    view = st.selectbox("Lines", offered, key="bid lines", label_visibility="collapsed", width=200)
    sought = st.text_input("Find", placeholder="Find an item", label_visibility="collapsed", width=180)
    lines = np.array(
        [line for line in np.flatnonzero(views[view]) if fold(sought) in fold(products.names[line])], int
    )
    return lines[page_of(len(lines), _LINES_A_PAGE)]


def _show(plan: Plan | None) -> None:
    space = workspace()
    matrix = space.cache.get(
        _MATRIX, (space.key, plan), partial(BidMatrix, space.problem, plan, space.dataset)
    )
    if not matrix.names:
        lead("Nobody has bid yet.", "Until then, the plan uses the prices that you pay today.")
        st.page_link("pages/documents/forms.py", label="Make the bid forms", icon=":material/arrow_forward:")
        return
    lead(bids_sentence(matrix))
    things_to_check(_checks(matrix))
    with st.container(horizontal=True, vertical_alignment="center"):
        measure = matrix.main_measure
        if len(matrix.measures) > 1:
            measure = st.segmented_control(
                "Compare", list(matrix.measures), default=measure, required=True, label_visibility="collapsed"
            )
        lines = _chosen_lines(matrix)
        build = partial(bids_workbook, space.problem, plan, space.dataset)
        about = "It holds every bidder's prices, so do not send it to one."
        download("Bids as Excel", "bids.xlsx", build, about, plan and plan.summary)
    if not len(lines):
        st.info("No item has that in its name.")
        return
    grids = BidGrids(matrix, measure, lines)
    grids.show_bids()
    best = "Highest" if measure == SCORE else "Lowest"
    st.caption(
        f"{money_basis(measure)} :green-background[✓ Gets an order] · **{best}** · "
        ":orange[⚠ Far from the others] · Click a bid for its source, its parts and why it won or lost."
    )
    grids.show_totals()
    open_chosen_bid(matrix, plan)


def _has_answer() -> bool:
    """The bids need no plan, so they wait for no long solve, nor share the processor with one."""
    space = workspace()
    if space.adopted or plan_at_hand(space.case):
        return True
    if space.is_large and not space.jobs.find(JobKey("plan", space.key)):
        return False
    return start_solving()[1].wait(QUIET_SECONDS)


if _has_answer():
    found = current_plan()
    if found and not found.outcome:
        st.page_link("pages/award/rules.py", label="There is no award yet. See why", icon=":material/rule:")
    _show(found)
else:
    progress = st.container()
    _show(None)
    with progress:
        wait_for(start_solving()[1], "plan", "Finding the winners")
    st.rerun()
