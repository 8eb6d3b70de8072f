"""Runs a page's study in the background, and shows its points as they finish."""

import os
import time
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any, NoReturn, TypeVar

import streamlit as st

from core.analysis.studies.running.background import Run
from core.analysis.studies.running.runner import Precision, Runner
from core.data.text.numbers import percent
from core.projects.answers import Answer, says_the_same
from core.projects.cache import Slot
from core.reports.findings.finding import Finding
from pages.shared.answers import answer_button
from pages.shared.display import bullets, lead, plain, show_chart, show_table
from pages.shared.session import on_own_computer, workspace
from pages.shared.tasks import QUIET_SECONDS, offer_retry, wait_for

Result = TypeVar("Result")
Show = Callable[[Result, Run[Result]], Finding | None]
"""Draws a result, and gives the finding to be stored with the project."""
_SMALL_CASE = 600
"""Offers times periods: up to here a study starts without a click."""
_GAPS = (0.005, 0.002, 0.001)
_REDRAW_SECONDS = 2.5
"""Drawing charts takes processor time from the study itself."""


@dataclass(frozen=True)
class Options:
    precision: Precision
    scheduler: str


def study_options() -> Options:
    """The same for every study."""
    size = "small" if _is_small() else "large"
    with st.popover("Solver", icon=":material/tune:"):
        gap = st.selectbox(
            "Solve each point to within",
            _GAPS,
            format_func=lambda each: f"{percent(each)} of the best",
            help="Finer takes longer, and its figures can differ a little from the other pages'.",
            key="study gap",
            persist_state="session",
        )
        seconds = st.number_input(
            "Most seconds for each point",
            min_value=1,
            max_value=3600,
            value=20 if _is_small() else 300,
            key=f"study seconds {size}",
            persist_state="session",
        )
        scheduler = _scheduler()
    return Options(Precision(gap, float(seconds)), scheduler.strip())


def _scheduler() -> str:
    """A scheduler can run code on this computer, so visitors from others may not choose one."""
    configured = os.environ.get("GREENSOURCE_SCHEDULER", "")
    if not on_own_computer():
        return configured
    return st.text_input(
        "Dask scheduler",
        configured,
        placeholder="tcp://host:8786",
        help="Blank uses this computer's cores. Your data goes to the cluster, so name only one you trust.",
        key="study scheduler",
        persist_state="session",
    )


def show_study(
    name: str,
    study: Callable[[Runner], Iterator[Result]],
    options: Options,
    show: Show[Result],
    key: Hashable = (),
) -> None:
    """The run goes on behind other pages, and is kept until `key`, the options or the case changes."""
    space, place = workspace(), Slot[Run[Result]](f"study {name}", Run.cancel)
    full_key = (space.key, options, key)
    if (run := space.cache.find(place, full_key)) is None:
        space.cache.drop(place)
        slot, stored = st.empty(), space.studies.find(name)
        label = "Run the study again" if stored else "Run the study"
        if not (
            _is_small() or slot.button(label, f"run {name}", type="primary", icon=":material/play_arrow:")
        ):
            if stored:
                _show_stored(stored)
            else:
                st.caption("It solves the plan many times. You can use other pages meanwhile.")
            return
        slot.empty()
        run = Run(study, options.precision, owner=space.owner, scheduler=options.scheduler)
        space.cache.put(place, full_key, run)
        run.wait(QUIET_SECONDS)
    if run.state == "running":
        _show_so_far(run, show)
    if run.state != "done":
        with st.container(horizontal=True, vertical_alignment="center"):
            offer_retry(
                "study", _ending(run), run.state == "failed", partial(space.cache.drop, place), "Run again"
            )
    if run.result and (finding := show(run.result, run)) and run.state == "done":
        _store(name, finding)


def _store(name: str, finding: Finding) -> None:
    """A look at the first sample does not make a project of it."""
    space = workspace()
    stored = space.studies.find(name)
    is_known = stored and not stored.outdated_by and says_the_same(stored.finding, finding)
    if space.project.is_stored and not is_known:
        space.studies.add(finding, name=name)


def _show_stored(stored: Answer) -> None:
    finding = stored.finding
    (st.warning if stored.outdated_by else st.caption)(plain(stored.standing))
    lead(finding.lead)
    bullets(finding.remarks)
    if not stored.outdated_by:
        answer_button(finding)
    for place, chart in enumerate(finding.charts):
        st.markdown(f"**{plain(chart.title)}**")
        show_chart(chart.figure, f"stored chart {place}")
    for title, table in finding.tables.items():
        with st.expander(plain(title)):
            show_table(table)


def _show_so_far(run: Run[Result], show: Show[Result]) -> NoReturn:
    """Charts hold widgets, which one run of a page can draw only once, so more points start it afresh."""
    slot, shown = st.empty(), run.result
    if shown:
        show(shown, run)
    due = time.monotonic() + (_REDRAW_SECONDS if shown else 0)
    wait_for(
        run, "study", "Studying", slot=slot, until=lambda: run.result is not shown and time.monotonic() > due
    )
    st.rerun()


def _ending(run: Run[Any]) -> str:
    reason = run.message or "The study was stopped."
    return f"{reason} These are the points solved by then." if run.result else reason


def _is_small() -> bool:
    return workspace().problem.offers.priced.size <= _SMALL_CASE
