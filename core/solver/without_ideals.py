"""The plan that `solve` would choose, without its ideals wherever the choice does not depend on them."""

import math
from dataclasses import dataclass, replace
from functools import partial

from ..plan.outcome import Outcome
from ..plan.priorities import data_scales, goals_with_data, objective_weights
from ..problem.problem import Problem
from .clock import Clock
from .incumbent import Effort
from .model.build import build_model
from .need import coverable
from .shortlist import proven_gap, rechecked
from .threads import Job, wait
from .two_step import solve


@dataclass(frozen=True, eq=False)
class Attempt:
    outcome: Outcome | None
    gap: float = math.inf
    is_infeasible: bool = False


def attempt(problem: Problem, gap: float, seconds: float) -> Attempt:
    scales = data_scales(problem)
    weights = objective_weights(problem, scales)
    if scales.keys() >= set(goals_with_data(problem)) and "cost" in weights:
        return _second_step(problem, weights, gap, Clock(seconds))
    plan = solve(problem, gap=gap, time_limit=seconds)
    return Attempt(plan.outcome, math.inf if plan.gap is None else plan.gap, plan.status == "infeasible")


def _second_step(problem: Problem, weights: dict[str, float], gap: float, clock: Clock) -> Attempt:
    if (covered := coverable(problem, "auto", clock)) is None:
        return Attempt(None)
    job = Job(
        partial(build_model, problem, replace(covered.request, weights=weights)),
        Effort(gap, polish=True),
        clock,
    )
    wait([job], clock)
    found = job.found
    if found.solution is None or (outcome := rechecked(job.model, found)) is None:
        return Attempt(None, is_infeasible=found.infeasible)
    return Attempt(outcome, math.inf if covered.proof == "none" else proven_gap(job, weights, [outcome]))
