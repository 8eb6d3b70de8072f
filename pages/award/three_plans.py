"""The cheapest, the balanced and the greenest plan side by side. One click takes one."""

import time
from functools import partial

import streamlit as st

from core.analysis.studies.choices import Priorities, priorities_of, three_choices
from core.plan.plan import Plan
from core.projects.cache import Slot
from core.projects.case import Case
from core.reports.findings.figures import choices_table
from core.solver.two_step import solve
from pages.shared.display import plain, side_by_side
from pages.shared.moves.reference import OTHER_PLAN, plan_at_hand, shown_before
from pages.shared.session import workspace
from pages.shared.tasks import key_of, wait_for

_MIX = "last mix of priorities"
_ASKED = Slot[bool]("three plans asked for")
_QUICK_SECONDS = 5
"""Where the plan in force took longer, the other two wait to be asked for."""
_PAUSE_SECONDS = 0.6
"""Somebody who is still moving a slider needs the cores for that."""


def choices() -> dict[str, Priorities]:
    space = workspace()
    earlier = (space.kept(_MIX), priorities_of(space.case.data.problem.settings))
    return three_choices(space.problem, filter(None, earlier))


def show_three_plans(plan: Plan, offered: dict[str, Priorities]) -> None:
    """To be called last, since it waits for the other two."""
    space = workspace()
    now = next(name for name, each in offered.items() if each == priorities_of(space.problem.settings))
    in_force = None if space.adopted else now
    cases = {name: space.case if name == now else space.case.with_settings(offered[name]) for name in offered}
    plans = {name: plan if name == in_force else plan_at_hand(case) for name, case in cases.items()}
    table, buttons, waiting = (
        st.container(key="plans"),
        st.container(key="take", horizontal=True, gap=None),
        st.container(),
    )
    for name in offered:
        buttons.button(
            "In use" if name == in_force else "Take it",
            key=f"take {name}",
            disabled=name == in_force,
            on_click=_take,
            args=(offered, name),
        )
    if missing := [name for name, found in plans.items() if found is None]:
        is_quick = plan.seconds <= _QUICK_SECONDS
        if not is_quick or not shown_before():
            table = table.empty()
            with table:
                _show_table(plans, in_force)
        if is_quick and shown_before():
            time.sleep(_PAUSE_SECONDS)
        with waiting:
            if is_quick or _is_asked_for():
                plans |= {name: _solved(name, cases[name]) for name in missing}
    with table:
        _show_table(plans, in_force)


def _is_asked_for() -> bool:
    space = workspace()
    ask = partial(space.cache.put, _ASKED, space.key, True)
    return space.cache.find(_ASKED, space.key) or st.button("Work out the other plans", on_click=ask)


def _solved(name: str, case: Case) -> Plan | None:
    slot = st.empty()  # A run that a later one has overtaken ends here, before it starts any work.
    key = key_of(OTHER_PLAN, case.key, any_case=True)
    job = workspace().jobs.start(key, partial(solve, case.problem), background=True)
    wait_for(job, name, f"Working out “{name}”")
    if job.state != "done":
        workspace().jobs.forget(key)
        workspace().cache.drop(_ASKED)
        slot.caption(plain(f"{name}: {job.message}"))
    plan: Plan | None = job.result
    return plan


def _show_table(plans: dict[str, Plan | None], in_force: str | None) -> None:
    side_by_side(choices_table(workspace().problem, plans), in_force)


def _take(offered: dict[str, Priorities], name: str) -> None:
    space = workspace()
    _, mix, _ = offered.values()
    space.keep(_MIX, dict(mix))
    if offered[name] == priorities_of(space.problem.settings):
        space.drop_adopted()
    else:
        space.set_settings(offered[name], f"Take the plan “{name}”")
