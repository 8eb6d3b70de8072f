"""The two steps (equation 43): each goal's ideal, and then the plan that is nearest to all of them."""

import math
from collections.abc import Callable
from dataclasses import replace

from ..model.build import build_model
from ..model.request import Request, Targets
from ..plan.assemble import measure_goals, with_notes, without_plan
from ..plan.outcome import Outcome
from ..plan.plan import Plan
from ..plan.priorities import applied_weights, data_scales, goals_with_data, objective_weights
from ..problem.problem import Problem
from .clock import Clock
from .one_objective import Effort, Search
from .shortlist import Shortlist, proven_gap, weighted
from .threads import Runner

_TIME_FOR_IDEALS = 0.6
"""Their share of the time, when step 2 must wait for them."""
_TIE_WEIGHT = 1e-4
_TIE_NODES = 50
_TIE_BRANCHING_COLUMNS = 150
"""Past this size, the ties that only branching can break are not worth its time."""
_ZERO_IDEAL = 1e-9
_GAP_NOISE = 1e-7


class TwoSteps:
    def __init__(
        self,
        problem: Problem,
        request: Request,
        effort: Effort,
        clock: Clock,
        on_progress: Callable[[Plan], None] | None,
    ) -> None:
        self._problem, self._request = problem, request
        self._effort, self._clock, self._on_progress = effort, clock, on_progress
        self._runner = Runner()
        self._shortlist = Shortlist()
        self._ideals: dict[str, Search] = {}
        self._compromise: Search | None = None

    def run(self) -> Plan:
        goals, scales = goals_with_data(self._problem), data_scales(self._problem)
        needs_ideals = any(goal not in scales for goal in goals)
        clock = self._clock.share(_TIME_FOR_IDEALS) if needs_ideals and len(goals) > 1 else self._clock
        for goal in goals:
            alone = replace(self._request, weights={goal: 1 / scales.get(goal, 1.0)}, targets=Targets())
            self._ideals[goal] = self._start(alone, replace(self._effort, relative=goal not in scales), clock)
        if needs_ideals:
            self._wait(clock)
        if not self._is_infeasible():
            self._compromise = self._start_compromise()
            self._wait(self._clock)
            if not self._compromise.model.request.involves("cost") and self._candidates():
                self._break_ties()
        return self._plan()

    def _start(self, request: Request, effort: Effort, clock: Clock) -> Search:
        search = self._runner.start(Search(build_model(self._problem, request), effort, clock))
        self._shortlist.searches.append(search)
        return search

    def _wait(self, clock: Clock) -> None:
        self._runner.wait(self._shortlist.searches, clock, self._report_progress)
        self._shortlist.refresh()

    def _start_compromise(self) -> Search:
        weights = self._objective()
        if len(weights) == 1 and self._request.targets == Targets():
            return self._ideals[next(iter(weights))]
        effort = replace(self._effort, relative=not weights.keys() <= self._scales().keys())
        return self._start(replace(self._request, weights=weights), effort, self._clock)

    def _break_ties(self) -> None:
        """Looks for cheaper plans that are as good: by a slight weight on cost, and if small by branching."""
        weights, cost = self._objective(), 1 / self._scales().get("cost", 1.0)
        nudged = replace(self._request, weights={**weights, "cost": _TIE_WEIGHT * cost})
        size = self._start(nudged, self._effort, self._clock).model.program.size
        self._wait(self._clock)
        if size <= _TIE_BRANCHING_COLUMNS:
            best = min(weighted(weights, outcome) for outcome in self._candidates())
            held = replace(self._request, weights={"cost": cost}, ceiling=(weights, best + 1e-9))
            self._start(held, replace(self._effort, nodes=_TIE_NODES), self._clock)
            self._wait(self._clock)

    def _scales(self) -> dict[str, float]:
        """Of the goals that have not dropped out."""
        ideals = self._shortlist.best_values(self._ideals)
        return {goal: abs(ideal) for goal, ideal in ideals.items() if abs(ideal) > _ZERO_IDEAL} | data_scales(
            self._problem
        )

    def _objective(self) -> dict[str, float]:
        return objective_weights(self._problem, self._scales())

    def _candidates(self) -> list[Outcome]:
        return self._shortlist.meeting(self._request.targets)

    def _is_infeasible(self) -> bool:
        return any(search.found.infeasible for search in self._shortlist.searches) and not self._candidates()

    def _choose(self) -> Outcome:
        """The best; where cost has no weight, the cheapest that differs from it by no more than rounding."""
        weights, compromise = self._objective(), self._compromise
        best = min(self._candidates(), key=lambda each: (weighted(weights, each), each.goals["cost"]))
        if "cost" in weights or compromise is None:
            return best
        limit = weighted(weights, best) + max(self._effort.gap / 10, _GAP_NOISE / 10)
        allowed = max(self._effort.gap, proven_gap(compromise, [best]))
        tied = (each for each in self._candidates() if weighted(weights, each) <= limit)
        return min(
            (each for each in tied if proven_gap(compromise, [each]) <= allowed),
            key=lambda each: each.goals["cost"],
        )

    def _largest_gap(self, outcome: Outcome) -> float:
        if self._compromise is None:
            return math.inf
        ideals = (proven_gap(search, self._shortlist.outcomes) for search in self._ideals.values())
        return max(proven_gap(self._compromise, [outcome]), *ideals)

    def _plan(self) -> Plan:
        problem, need, seconds = self._problem, self._request.need, self._clock.elapsed
        if not self._candidates():
            return without_plan(problem, "infeasible" if self._is_infeasible() else "no plan", need, seconds)
        outcome, scales, ideals = self._choose(), self._scales(), self._shortlist.best_values(self._ideals)
        gap = self._largest_gap(outcome)
        plan = Plan(
            problem=problem,
            status="optimal" if gap <= self._effort.gap + _GAP_NOISE else "feasible",
            gap=gap if math.isfinite(gap) else None,
            outcome=outcome,
            goals=measure_goals(outcome, ideals, scales, applied_weights(problem, scales)),
            cheapest=min(self._shortlist.outcomes, key=lambda each: each.goals["cost"]).summary,
            need=need,
            notes=(),
            seconds=seconds,
        )
        return with_notes(plan)

    def _report_progress(self) -> None:
        if self._on_progress and self._shortlist.refresh() and self._candidates():
            self._on_progress(self._plan())
