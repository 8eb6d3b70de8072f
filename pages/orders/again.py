"""Time has passed. What is left to order, and what has to change?"""

from functools import partial

import streamlit as st

from core.analysis.ordering.changes import LastPlan, Standing, planned_again
from core.analysis.ordering.later_sheets import further_periods
from core.analysis.ordering.orders import open_orders
from core.analysis.ordering.replanning import Progress, moved_on
from core.data.messages import InputError
from core.data.text.numbers import money, number
from core.data.text.periods import period_name, period_phrase
from core.data.text.words import counted
from core.plan.plan import Plan
from core.projects.adopted import Adopted
from core.projects.cache import Slot
from core.projects.case import Data
from core.reports.findings.figures import plans_table
from core.reports.findings.replanned import changed_orders, replanned_finding
from pages.orders.progress import COUNTS, DEMAND, RECEIPTS, count_stock, mark_orders, take_upload
from pages.shared.answers import answer_button
from pages.shared.display import bullets, fold, lead, plain, show_table, side_by_side
from pages.shared.session import workspace
from pages.shared.signed import signed
from pages.shared.solving import require_plan
from pages.shared.tasks import computed

LAST_PLAN, STANDING = "last plan", "standing plan"
FEWEST, AFRESH = "Fewest changes", "Planned afresh"
_LABEL = "the last plan, with the fewest changes"
_ASKED = "plan again asked"
_BOTH, _STANDINGS = Slot[tuple[Plan, Plan | None]]("planned again"), Slot[dict[str, Standing]]("standings")

space = workspace()
plan, outcome = require_plan()
problem = plan.problem


def show_changes(last: LastPlan) -> None:
    finding = replanned_finding(problem, outcome, last)
    lead(finding.lead)
    if finding.tables:
        show_table(finding.tables["Changed orders"], download="Changed orders")
    made_for, task = (space.key, space.kept(LAST_PLAN)), partial(planned_again, problem, last)
    if both := space.cache.find(_BOTH, made_for) or computed("both", task, label="Planning afresh beside it"):
        space.cache.put(_BOTH, made_for, both)
        offer_both(*both, last)
    answer_button(finding)


def offer_both(fresh: Plan, steady: Plan | None, last: LastPlan) -> None:
    if not (steady and steady.outcome and fresh.outcome):
        return
    outcomes = {FEWEST: steady.outcome, AFRESH: fresh.outcome}
    is_steady = bool(space.adopted and space.adopted.label == _LABEL)
    counts = [len(changed_orders(problem, each, last)) for each in outcomes.values()]
    if counts[1] <= counts[0] and not space.adopted:
        return
    if is_steady and fresh.merit(steady.outcome) <= fresh.merit(fresh.outcome) + 1e-6:
        st.caption("Planning afresh found nothing better.")
        return
    table = plans_table(problem, {name: each.summary for name, each in outcomes.items()})
    table.loc["Orders that change"] = list(map(number, counts))
    gain = steady.outcome.summary.expected_cost - fresh.outcome.summary.expected_cost
    table.loc["Saves" if gain >= 0 else "Costs more"] = ["", money(abs(gain), problem.settings.currency)]
    side_by_side(table, FEWEST if is_steady else None if space.adopted else AFRESH)
    with st.container(horizontal=True):
        if not is_steady:
            st.button("Keep to the last plan", on_click=space.adopt, args=(steady, _LABEL))
        if space.adopted:
            st.button("Take the fresh plan", on_click=space.drop_adopted)


def standings() -> dict[str, Standing]:
    """Once the data has changed, the plan that is shown is no longer the one that was ordered from."""
    known, shown = {}, Standing.of(problem, outcome)
    if (award := signed()) and award.dataset.rows("Delivered") == space.dataset.rows("Delivered"):
        known["The signed award"] = Standing.of(award.plan.problem, award.outcome)
    if (record := space.kept(STANDING)) and (made := Standing.from_record(record)).lines != shown.lines:
        known["The plan before the data changed"] = made
    known = {name: each for name, each in known.items() if each.suits(problem)}
    is_same = all(each.orders == shown.orders for each in known.values())
    known["The plan shown now"] = shown
    return dict(list(known.items())[:1]) if is_same else known


def choose_standing() -> Standing:
    made_for = (space.key, space.adopted, space.saved_cases, space.kept(STANDING))
    known = space.cache.get(_STANDINGS, made_for, standings)
    first, *others = known
    return known[st.selectbox("You have been working to", known, width=300) if others else first]


def choose_periods() -> tuple[int, list[str]]:
    """The new start, and the periods to add at the end."""
    periods, key = list(map(period_name, problem.periods)), f"again start {space.data_key}"
    if len(periods) == 1:
        return 0, []
    start = st.selectbox(
        "The new plan starts in",
        range(len(periods)),
        1,
        periods.__getitem__,
        key,
        width=200,
        persist_state="session",
    )
    further = further_periods(problem.periods, start)
    if not further:
        return start, []
    about = f"The new periods repeat the demand and prices of {periods[-1]}. Change them on the Data page."
    label = f"Roll on to {period_phrase(further[-1])}"
    return start, further if st.checkbox(plain(label), key=f"{key} rolls", help=plain(about)) else []


def plan_again(progress: Progress, last: LastPlan) -> None:
    try:
        dataset = moved_on(space.dataset, problem, progress)
        later = space.case.with_data(Data.of(dataset, space.title))[0].problem
    except InputError as error:
        st.error("The new plan could not be set up, and nothing has changed.")
        bullets(error.faults[:10])
        return
    task = partial(planned_again, later, last)
    if not (both := computed("again", task, key=repr(last) + repr(progress), label="Planning again")):
        return
    steady = both[1]
    standing = steady and steady.outcome and Standing.of(later, steady.outcome).to_record()
    del st.session_state[_ASKED]
    space.edit(
        dataset,
        change=f"Plan again from {period_phrase(last.start)}" if progress.start else "Plan again",
        values={LAST_PLAN: last.to_record(), STANDING: standing} | dict.fromkeys((COUNTS, DEMAND, RECEIPTS)),
        plan=lambda now: Adopted(steady, _LABEL) if steady and now.settings == later.settings else None,
    )
    if space.problem.settings == later.settings:
        space.cache.put(_BOTH, (space.key, space.kept(LAST_PLAN)), both)
    st.rerun()


def ask_progress() -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        start, added = choose_periods()
        standing = choose_standing()
        clicked = st.button("Plan again", type="primary", icon=":material/event_repeat:")
    working, were_open = st.container(), open_orders(space.dataset, problem)
    orders, stock, upload = st.tabs(["Orders placed", "Demand and stock", "Upload a list"], key="again tabs")
    with upload:
        take_upload(problem, start)
    with orders:
        placed, unplaced = mark_orders(problem, start, [*were_open, *standing.orders])
        coming = counted(sum(order.arrives_in in problem.periods[start:] for order in placed), "open order")
        st.caption(f"Tick what you placed, and correct any quantity or arrival. That leaves {coming}.")
    with stock:
        progress = Progress(start, placed, count_stock(problem, start, placed), added)
        st.caption("Type or paste what differs. Stock below 0 is demand that you still owe.")
    # The click outlasts a Stop or a retry, but not a change of what was said.
    if clicked:
        st.session_state[_ASKED] = progress
    if st.session_state.get(_ASKED) == progress:
        with working:
            plan_again(progress, LastPlan.of(problem, standing, were_open, unplaced, progress))


record = space.kept(LAST_PLAN)
if record and record["start"] == problem.periods[0]:
    show_changes(LastPlan.from_record(record))
    fold("Plan again once more", ask_progress, f"again {space.data_key}")
else:
    lead("Say what has happened. You keep your award, and only the orders that the news concerns change.")
    ask_progress()
