"""The data in use in this browser session. It is always valid, and every change can be undone."""

import re
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import streamlit as st

from core.data.dataset import Dataset
from core.plan.plan import Plan
from core.problem.build import build_problem
from core.problem.problem import Problem
from core.reading.files import read_dataset
from core.samples.catalog import SAMPLES, Sample
from core.solver.two_step import solve
from core.workers.pool import shared_pool

_CASES, _PLANS = "data cases", "data plans"
_UNDO_STEPS, _PLANS_KEPT, _SECONDS_TO_SOLVE = 10, 8, 60


@dataclass(frozen=True, eq=False)
class Case:
    dataset: Dataset
    problem: Problem
    title: str
    is_sample: bool = False
    saved_cases: tuple[dict[str, Any], ...] = ()

    def with_dataset(self, dataset: Dataset) -> "Case":
        """Raises `InputError` if the data is not valid."""
        return replace(self, dataset=dataset, problem=build_problem(dataset))


def sample_case(sample: Sample) -> Case:
    dataset = read_dataset([sample.path])
    return Case(dataset, build_problem(dataset), sample.title, is_sample=True)


def _history() -> list[Case]:
    if _CASES not in st.session_state:
        st.session_state[_CASES] = [sample_case(SAMPLES[0])]
    cases: list[Case] = st.session_state[_CASES]
    return cases


def current() -> Case:
    return _history()[-1]


def adopt(case: Case) -> None:
    st.session_state[_CASES] = [*_history()[-_UNDO_STEPS:], case]


def can_undo() -> bool:
    return len(_history()) > 1


def undo() -> None:
    st.session_state[_CASES] = _history()[:-1] or _history()


def erase() -> None:
    st.session_state.clear()


def solved(problem: Problem) -> Plan | None:
    """None if the calculation failed."""
    plans: dict[Problem, Plan | None] = st.session_state.setdefault(_PLANS, {})
    if problem not in plans:
        task = partial(solve, problem, time_limit=_SECONDS_TO_SOLVE)
        job = shared_pool().submit(task, owner=str(id(plans)), deadline=_SECONDS_TO_SOLVE + 10)
        with st.spinner("Working out the award…"):
            job.wait()
        plans[problem] = job.result if job.state == "done" else None
        if len(plans) > _PLANS_KEPT:
            del plans[next(iter(plans))]
    return plans[problem]


def escape(text: object) -> str:
    """So that Markdown shows it as typed."""
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", str(text))
