"""The two-step goal solver (equation 43): each goal's ideal, and then the plan nearest to all of them."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import partial

from ..plan.assemble import measure_goals, with_notes, without_plan
from ..plan.limits import breaches
from ..plan.outcome import Outcome
from ..plan.plan import Plan
from ..plan.priorities import applied_weights, data_scales, goals_with_data, objective_weights
from ..problem.problem import Problem
from .clock import Clock, Turn
from .first_plan import first_plan
from .incumbent import Effort, gap_between
from .model.build import build_model
from .model.request import Request, Targets
from .need import Coverable, coverable
from .options import DEFAULT_GAP, DEFAULT_TIME_LIMIT, check_options
from .shortlist import Shortlist, proven_gap, weighted
from .threads import Job, wait

_TIME_FOR_IDEALS = 0.6
"""Their share of the time, when step 2 must wait for them."""
_TIE_WEIGHT = 1e-4
_TIE_NODES = 50
_TIE_BRANCHING_COLUMNS = 150
"""Past this size, the ties that only branching can break are not worth its time."""
_ZERO_IDEAL = 1e-9
_GAP_NOISE = 1e-7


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

    `on_progress` gets each better plan of a long solve. `targets` limit the plan, but not its ideals. The
    solver `plain` takes neither.
    """
    clock = _checked_clock(gap, time_limit, solver)
    if solver.lower() == "plain":
        from ..formulation import two_steps

        return two_steps.solve(problem, gap, clock.left)
    try:
        if (covered := coverable(problem, solver.lower(), clock)) is None:
            return without_plan(problem, "no plan", problem.economics.need, clock.elapsed)
        covered = replace(covered, request=replace(covered.request, targets=targets or Targets()))
        return TwoSteps(problem, covered, Effort(gap, solver.lower()), clock, on_progress).run()
    finally:
        clock.stop()


def has_plan(problem: Problem, *, time_limit: float | None = None, solver: str = "auto") -> bool | None:
    """Whether any plan keeps every rule and limit, whatever it costs; None if time ran out first."""
    clock = _checked_clock(DEFAULT_GAP, time_limit, solver)
    if (covered := coverable(problem, solver.lower(), clock)) is None:
        return None
    job = Job(partial(build_model, problem, covered.request), Effort(DEFAULT_GAP, solver.lower()), clock)
    wait([job], clock)
    if job.found.infeasible:
        return False
    return True if job.proven and covered.proof != "none" else None


def _checked_clock(gap: float, time_limit: float | None, solver: str) -> Clock:
    check_options(gap, time_limit, solver)
    return Clock(DEFAULT_TIME_LIMIT if time_limit is None else time_limit)


@dataclass(frozen=True)
class _Solve:
    job: Job
    weights: Mapping[str, float]

    def gap(self, outcomes: Iterable[Outcome]) -> float:
        return proven_gap(self.job, self.weights, outcomes)


class TwoSteps:
    def __init__(
        self,
        problem: Problem,
        coverable: Coverable,
        effort: Effort,
        clock: Clock,
        on_progress: Callable[[Plan], None] | None,
    ) -> None:
        self._problem, self._request, self._shortfall_proof = problem, coverable.request, coverable.proof
        self._effort, self._clock, self._on_progress = effort, clock, on_progress
        self._shortlist = Shortlist()
        self._ideals: dict[str, _Solve] = {}
        self._compromise: _Solve | None = None
        self._has_tried_first_plan = False
        self._first = Turn()

    def run(self) -> Plan:
        goals, scales = goals_with_data(self._problem), data_scales(self._problem)
        needs_ideals = any(goal not in scales for goal in goals)
        clock = self._clock.share(_TIME_FOR_IDEALS) if needs_ideals and len(goals) > 1 else self._clock
        for goal in goals:
            alone = replace(self._request, weights={goal: 1 / scales.get(goal, 1.0)}, targets=Targets())
            is_shown = objective_weights(self._problem, dict.fromkeys(goals, 1.0) | scales).keys() == {goal}
            effort = replace(self._effort, relative=goal not in scales, polish=is_shown)
            is_first = needs_ideals or (is_shown and self._request.targets == Targets())
            self._ideals[goal] = self._start(
                alone, effort, clock, self._first if is_first else self._first.later()
            )
        if needs_ideals:
            self._wait(clock)
        if not self._is_infeasible():
            self._compromise = self._start_compromise()
            self._wait(self._clock)
            if "cost" not in self._compromise.weights and self._candidates():
                self._break_ties()
        return self._plan()

    def _start(self, request: Request, effort: Effort, clock: Clock, turn: Turn | None = None) -> _Solve:
        job = Job(partial(build_model, self._problem, request), effort, clock, turn)
        self._shortlist.jobs.append(job)
        return _Solve(job, request.weights)

    def _wait(self, clock: Clock) -> None:
        wait(self._shortlist.jobs, clock, self._on_tick)
        self._refresh()

    def _refresh(self) -> bool:
        has_news, shortlist = self._shortlist.refresh(), self._shortlist
        # Whether there was time for a first plan must not show in a solve that has ended properly.
        if self._compromise and self._compromise.job.proven and len(shortlist.outcomes) > 1:
            shortlist.stopgap = None
        return has_news

    def _on_tick(self) -> None:
        """The solve is a long one: the plan itself goes before the ideals, and there is something to show."""
        compromise, has_news = self._compromise, False
        if compromise and math.isfinite(compromise.job.found.bound) and not compromise.job.proven:
            for ideal in self._ideals.values():
                if ideal is not compromise:
                    ideal.job.give_way()
        if not self._has_tried_first_plan and not (compromise and compromise.job.found.solution is not None):
            self._has_tried_first_plan = has_news = True
            self._shortlist.stopgap = first_plan(self._problem, self._request.need)
        if self._on_progress and (self._refresh() or has_news) and self._candidates():
            self._on_progress(self._plan())

    def _start_compromise(self) -> _Solve:
        weights = self._objective()
        if len(weights) == 1 and self._request.targets == Targets():
            return self._ideals[next(iter(weights))]
        effort = replace(self._effort, relative=not weights.keys() <= self._scales().keys(), polish=True)
        return self._start(replace(self._request, weights=weights), effort, self._clock, self._first)

    def _break_ties(self) -> None:
        """Looks for cheaper plans that are as good: by a slight weight on cost, and if small by branching."""
        weights, cost = self._objective(), 1 / self._scales().get("cost", 1.0)
        nudged = replace(self._request, weights={**weights, "cost": _TIE_WEIGHT * cost})
        job = self._start(nudged, replace(self._effort, polish=True), self._clock).job
        self._wait(self._clock)
        if job.found.solution is not None and job.model.program.size <= _TIE_BRANCHING_COLUMNS:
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
        return any(job.found.infeasible for job in self._shortlist.jobs) and not self._candidates()

    def _choose(self) -> Outcome:
        """The best; where cost has no weight, the cheapest that differs from it by no more than rounding."""
        weights, compromise = self._objective(), self._compromise
        best = min(self._candidates(), key=lambda each: (weighted(weights, each), each.goals["cost"]))
        if "cost" in weights or compromise is None:
            return best
        limit = weighted(weights, best) + max(self._effort.gap / 10, _GAP_NOISE / 10)
        allowed = max(self._effort.gap, compromise.gap([best]))
        tied = (each for each in self._candidates() if weighted(weights, each) <= limit)
        return min(
            (each for each in tied if compromise.gap([each]) <= allowed),
            key=lambda each: each.goals["cost"],
        )

    def _largest_gap(self, outcome: Outcome) -> float:
        if self._compromise is None:
            return math.inf
        ideals = (ideal.gap(self._shortlist.outcomes) for ideal in self._ideals.values())
        return max(self._compromise.gap([outcome]), *ideals)

    def _gap_in_money(self, outcome: Outcome) -> float | None:
        """The other goals count at what the priorities would pay for them."""
        compromise = self._compromise
        if compromise is None or "cost" not in compromise.weights:
            return None
        gap = gap_between(weighted(compromise.weights, outcome), compromise.job.found.bound, relative=False)
        return gap / compromise.weights["cost"] if math.isfinite(gap) else None

    def _plan(self) -> Plan:
        problem, need, seconds = self._problem, self._request.need, self._clock.elapsed
        if not self._candidates():
            claimed = problem.economics.need if self._shortfall_proof == "none" else need
            return without_plan(
                problem, "infeasible" if self._is_infeasible() else "no plan", claimed, seconds
            )
        outcome, scales, ideals = self._choose(), self._scales(), self._shortlist.best_values(self._ideals)
        gap = self._largest_gap(outcome)
        if self._shortfall_proof == "none" and breaches(problem, outcome):
            # The bounds hold for the lowered need, and nothing shows that it had to be lowered.
            gap = math.inf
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
            gap_money=self._gap_in_money(outcome) if math.isfinite(gap) else None,
            shortfall_proof=self._shortfall_proof,
        )
        return with_notes(plan)
