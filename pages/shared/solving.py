"""The plan that the pages show."""

from functools import partial

import streamlit as st

from core.plan.outcome import Outcome
from core.plan.plan import Plan
from core.plan.tables import award_table
from core.projects.jobs import JobKey
from core.reports.findings.headline import closeness, key_figures
from core.solver.options import DEFAULT_TIME_LIMIT
from core.solver.two_step import solve
from core.solver.workers.job import Job
from core.solver.workers.worker import report_progress

from .display import plain, show_table
from .moves.reference import OTHER_PLAN, note_shown
from .session import workspace
from .tasks import key_of, offer_retry, wait_for

_GRACE_SECONDS = 10


def start_solving() -> tuple[JobKey, Job[Plan]]:
    space = workspace()
    case = space.case
    key, beside = JobKey("plan", case.key), key_of(OTHER_PLAN, case.key, any_case=True)
    if (job := space.jobs.find(beside)) and job.state == "done" and not space.jobs.find(key):
        return beside, job
    task = partial(solve, case.problem, on_progress=report_progress)
    return key, space.jobs.start(key, task, DEFAULT_TIME_LIMIT + _GRACE_SECONDS)


def current_plan() -> Plan | None:
    """Waits for it. After a stop or a failure it is the best plan found by then, or None."""
    with st.container(key="solving"):
        plan = _plan_in_force()
    if plan:
        note_shown(plan)
    return plan


def say_if_chosen() -> None:
    """A line that names a plan which the user has put in place of the solved one."""
    space = workspace()
    if space.adopted:
        with st.container(horizontal=True, vertical_alignment="center", key="chosen"):
            st.markdown(
                f":primary[:material/push_pin:] **In use:** {plain(space.adopted.label)}.", width="content"
            )
            about = "In place of the plan that you chose, take the one that the sliders give."
            st.button("Back to the solved plan", help=about, on_click=space.drop_adopted, type="tertiary")


def _plan_in_force() -> Plan | None:
    space = workspace()
    if space.adopted:
        say_if_chosen()
        return space.adopted.plan
    key, job = start_solving()
    wait_for(job, key.name, "Finding the best plan", _preview)
    best: Plan | None = job.result if job.state == "done" else job.progress
    if job.state == "done" and not (best and best.status == "feasible"):
        return best
    with st.container(horizontal=True, vertical_alignment="center"):
        so_far = "This is the best plan found by then." if best else "No plan had been found yet."
        _offer_to_solve_again(f"{job.message or 'Time ran out.'} {so_far}", job.state == "failed")
        if best and best.outcome:
            about = "Otherwise the search starts afresh after a restart, and may end on other orders."
            keep = partial(space.adopt, best, "the best plan found before the search ended")
            st.button("Keep this plan", help=about, on_click=keep)
    return best


def require_plan() -> tuple[Plan, Outcome]:
    """Without a plan, it says why and ends the page."""
    plan = current_plan()
    if plan is None or plan.outcome is None:
        _explain(plan)
        st.stop()
    return plan, plan.outcome


def _explain(plan: Plan | None) -> None:
    if plan and plan.status == "infeasible":
        from .conflict import show_conflict  # Here, because it builds on this module.

        show_conflict(plan)
    elif plan:
        _offer_to_solve_again("No plan was found in the time allowed.", failed=False)


def _offer_to_solve_again(message: str, failed: bool) -> None:
    key, _ = start_solving()
    offer_retry(key.name, message, failed, partial(workspace().jobs.forget, key), "Solve again")


def _preview(plan: Plan) -> None:
    if plan.outcome is None:
        return
    proof = "not yet proven" if plan.gap is None else plain(closeness(plan))
    st.markdown(f"**Best plan so far**, {proof}. Stop to use it as it is.")
    with st.container(horizontal=True, gap="medium"):
        for label, text in key_figures(plan.problem, plan.outcome).items():
            st.metric(label, plain(text), width="content")
    show_table(
        award_table(plan.problem, plan.outcome)
        .drop(columns="Units")
        .dropna(axis="columns", how="all")
        .head(8)
    )
