"""The plan that `solve` would choose, without its ideals wherever the choice does not depend on them."""

import math
from dataclasses import dataclass, replace

from ..model.build import build_model
from ..plan.outcome import Outcome
from ..plan.priorities import data_scales, goals_with_data, objective_weights
from ..problem.problem import Problem
from .clock import Clock
from .need import coverable_request
from .one_objective import Effort, Search
from .shortlist import Shortlist, proven_gap
from .threads import Runner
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
    request = coverable_request(problem, "auto", clock)
    if request is None:
        return Attempt(None)
    runner, shortlist = Runner(), Shortlist()
    search = runner.start(Search(build_model(problem, replace(request, weights=weights)), Effort(gap), clock))
    shortlist.searches.append(search)
    runner.wait([search], clock)
    shortlist.refresh()
    if not shortlist.outcomes:
        return Attempt(None, is_infeasible=search.found.infeasible)
    return Attempt(shortlist.outcomes[0], proven_gap(search, shortlist.outcomes))
