"""The two steps (equation 43): each goal's ideal, and then the plan that is nearest to all of them."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace

from ..data.messages import Fault, InputError, Place
from ..model.build import build_model
from ..model.request import Request, Targets
from ..plan.assemble import measure_goals, with_notes
from ..plan.limits import breaches, exceeds
from ..plan.outcome import SENSE, Outcome
from ..plan.plan import Plan, Status
from ..plan.priorities import applied_weights, data_scales, goals_with_data
from ..problem.problem import Floats, Problem
from .branch import SOLVERS
from .clock import Clock
from .need import coverable_request
from .pricing import price_solution
from .search import Effort, Found, Search, gap_between
from .threads import Runner

DEFAULT_GAP = 0.005
DEFAULT_TIME_LIMIT = 300.0

_TIME_FOR_NEED = 0.3
_TIME_FOR_IDEALS = 0.6
"""Their share of the time, when step 2 must wait for them."""
_TIE_WEIGHT = 1e-4
_TIE_NODES = 50
_TIE_BRANCHING_COLUMNS = 150
"""Past this size, the ties that only branching can break are not worth its time."""
_ZERO_IDEAL = 1e-9


def solve(
    problem: Problem,
    *,
    gap: float = DEFAULT_GAP,
    time_limit: float | None = None,
    solver: str = "auto",
    on_progress: Callable[[Plan], None] | None = None,
    targets: Targets | None = None,
) -> Plan:
    """The best plan within `gap`, or the best found in `time_limit` seconds.

    `on_progress` gets each better plan of a long solve. `targets` limit the plan, but not its ideals.
    """
    clock = _checked_clock(gap, time_limit, solver)
    request = coverable_request(problem, solver.lower(), clock.share(_TIME_FOR_NEED))
    if request is None:
        return _without_plan(problem, "no plan", problem.economics.need, clock)
    try:
        return _TwoSteps(
            problem,
            replace(request, targets=targets or Targets()),
            Effort(gap, solver.lower()),
            clock,
            on_progress,
        ).run()
    finally:
        clock.stop()


def has_plan(problem: Problem, *, time_limit: float | None = None, solver: str = "auto") -> bool | None:
    """Whether any plan keeps every rule and limit, whatever it costs; None if time ran out first."""
    clock = _checked_clock(DEFAULT_GAP, time_limit, solver)
    request = coverable_request(problem, solver.lower(), clock.share(_TIME_FOR_NEED))
    if request is None:
        return None
    runner = Runner()
    search = runner.start(Search(build_model(problem, request), Effort(DEFAULT_GAP, solver.lower()), clock))
    runner.wait([search], clock)
    return None if not search.proven else not search.found.infeasible


def _checked_clock(gap: float, time_limit: float | None, solver: str) -> Clock:
    checks = (
        (0 <= gap < 1, f"The gap is {gap:g}.", "Use a fraction from 0 to below 1, such as 0.005."),
        (time_limit is None or time_limit > 0, f"The time limit is {time_limit}.", "Use seconds above 0."),
        (solver.lower() in SOLVERS, f"“{solver}” is not a solver.", f"Use one of: {', '.join(SOLVERS)}."),
    )
    if faults := [Fault(Place(), problem, remedy) for sound, problem, remedy in checks if not sound]:
        raise InputError(faults)
    return Clock(DEFAULT_TIME_LIMIT if time_limit is None else time_limit)


def _without_plan(problem: Problem, status: Status, need: Floats, clock: Clock) -> Plan:
    return with_notes(Plan(problem, status, None, None, {}, None, need, (), clock.elapsed))


def _weighted(weights: Mapping[str, float], outcome: Outcome) -> float:
    return sum(weight * SENSE[goal] * outcome.goals[goal] for goal, weight in weights.items())


class _TwoSteps:
    """Every figure, the gap's included, comes from a solution's recomputed outcome, never from the solver."""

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
        self._runner = Runner(self._report)
        self._scales = data_scales(problem)
        self._ideals: dict[str, Search] = {}
        self._compromise: Search | None = None
        self._searches: list[Search] = []
        self._priced: dict[Search, tuple[Found, Outcome | None]] = {}
        self._reported: list[Found] = []

    def run(self) -> Plan:
        goals = goals_with_data(self._problem)
        waits = any(goal not in self._scales for goal in goals)
        clock = self._clock.share(_TIME_FOR_IDEALS) if waits and len(goals) > 1 else self._clock
        for goal in goals:
            weights = {goal: 1 / self._scales.get(goal, 1.0)}
            self._ideals[goal] = self._start(
                replace(self._request, weights=weights, targets=Targets()),
                clock,
                relative=goal not in self._scales,
            )
        if waits:
            self._runner.wait(self._searches, clock)
            self._scales = self._scales_with_ideals()
        if not self._is_infeasible():
            self._compromise = self._start_compromise()
            self._runner.wait(self._searches, self._clock)
            if not self._compromise.model.request.involves("cost"):
                self._break_ties(self._compromise)
        return self._plan()

    def _start(self, request: Request, clock: Clock, **effort: bool | int) -> Search:
        search = Search(build_model(self._problem, request), replace(self._effort, **effort), clock)  # type: ignore[arg-type]
        self._searches.append(self._runner.start(search))
        return search

    def _start_compromise(self) -> Search:
        weights = self._objective(self._scales)
        if len(weights) == 1 and self._request.targets == Targets():
            return self._ideals[next(iter(weights))]
        return self._start(
            replace(self._request, weights=weights),
            self._clock,
            relative=not self._scales.keys() & weights.keys(),
        )

    def _objective(self, scales: Mapping[str, float]) -> dict[str, float]:
        """Step 2's weights on the goals' values: the weighted mean of the distances, less a constant."""
        weights = applied_weights(self._problem, scales)
        total = sum(weights[goal] for goal in scales)
        if not total:
            return {"cost": 1 / scales.get("cost", 1.0)}
        return {goal: weights[goal] / total / scale for goal, scale in scales.items() if weights[goal]}

    def _break_ties(self, compromise: Search) -> None:
        """Looks for cheaper plans that are as good: by a slight weight on cost, and if small by branching."""
        if compromise.found.solution is None:
            return
        weights, cost = self._objective(self._scales), 1 / self._scales.get("cost", 1.0)
        nudged = replace(self._request, weights={**weights, "cost": _TIE_WEIGHT * cost})
        self._runner.wait([self._start(nudged, self._clock)], self._clock)
        if self._searches[-1].model.program.size <= _TIE_BRANCHING_COLUMNS:
            best = min(_weighted(weights, outcome) for outcome in self._candidates())
            held = replace(self._request, weights={"cost": cost}, ceiling=(weights, best + 1e-9))
            self._runner.wait([self._start(held, self._clock, nodes=_TIE_NODES)], self._clock)

    def _outcomes(self) -> list[Outcome]:
        """The outcome of each search's best solution, if it passes the recheck."""
        for search in self._searches:
            found = search.found
            if found.solution is not None and (
                search not in self._priced or self._priced[search][0] is not found
            ):
                outcome = price_solution(search.model, found.solution)
                self._priced[search] = (
                    found,
                    None if breaches(self._problem, outcome, self._request.need) else outcome,
                )
        return [outcome for _, outcome in self._priced.values() if outcome]

    def _candidates(self) -> list[Outcome]:
        most, least = self._request.targets.max_emissions, self._request.targets.min_score
        return [
            outcome
            for outcome in self._outcomes()
            if not (most is not None and exceeds(outcome.summary.total_emissions, most))
            and not (least is not None and exceeds(least, outcome.summary.average_score or least))
        ]

    def _best_values(self) -> dict[str, float]:
        outcomes = self._outcomes()
        return {
            goal: SENSE[goal] * min(SENSE[goal] * each.goals[goal] for each in outcomes)
            for goal in self._ideals
            if outcomes
        }

    def _scales_with_ideals(self) -> dict[str, float]:
        sizes = {goal: abs(value) for goal, value in self._best_values().items() if abs(value) > _ZERO_IDEAL}
        return sizes | data_scales(self._problem)

    def _is_infeasible(self) -> bool:
        decisive = [*self._ideals.values(), *filter(None, [self._compromise])]
        return any(search.found.infeasible for search in decisive) and not self._candidates()

    def _plan(self) -> Plan:
        problem, candidates = self._problem, self._candidates()
        if not candidates:
            return _without_plan(
                problem, "infeasible" if self._is_infeasible() else "no plan", self._request.need, self._clock
            )
        scales = self._scales_with_ideals()
        outcome = self._choose(
            candidates, self._objective(scales if self._compromise is None else self._scales)
        )
        gap = self._largest_gap(outcome)
        plan = Plan(
            problem=problem,
            status="optimal" if gap <= self._effort.gap + 1e-7 else "feasible",
            gap=gap if math.isfinite(gap) else None,
            outcome=outcome,
            goals=measure_goals(outcome, self._best_values(), scales, applied_weights(problem, scales)),
            cheapest=min(self._outcomes(), key=lambda each: each.goals["cost"]).summary,
            need=self._request.need,
            notes=(),
            seconds=self._clock.elapsed,
        )
        return with_notes(plan)

    def _choose(self, candidates: list[Outcome], weights: Mapping[str, float]) -> Outcome:
        """The best; where cost has no weight, the cheapest that differs from it by no more than rounding."""
        best = min(candidates, key=lambda each: (_weighted(weights, each), each.goals["cost"]))
        if "cost" in weights or self._compromise is None:
            return best
        limit = _weighted(weights, best) + max(self._effort.gap / 10, 1e-8)
        allowed = max(self._effort.gap, self._gap(self._compromise, [best]))
        tied = [
            each
            for each in candidates
            if _weighted(weights, each) <= limit and self._gap(self._compromise, [each]) <= allowed
        ]
        return min(tied, key=lambda each: each.goals["cost"])

    def _gap(self, search: Search, outcomes: list[Outcome]) -> float:
        value = min(_weighted(search.model.request.weights, outcome) for outcome in outcomes)
        bound = search.found.bound
        return gap_between(value, bound, relative=search.effort.relative)

    def _largest_gap(self, outcome: Outcome) -> float:
        if self._compromise is None:
            return math.inf
        ideals = (self._gap(search, self._outcomes()) for search in self._ideals.values())
        return max(self._gap(self._compromise, [outcome]), *ideals)

    def _report(self) -> None:
        found = [search.found for search in self._searches]
        is_news = len(found) != len(self._reported) or any(
            a is not b for a, b in zip(found, self._reported, strict=True)
        )
        if self._on_progress and is_news and self._candidates():
            self._reported = found
            self._on_progress(self._plan())
