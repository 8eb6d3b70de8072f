"""Solves variants of a plan's problem closely enough for small differences to mean something."""

from collections.abc import Sequence

from ..plan.outcome import Outcome
from ..plan.plan import Plan
from ..problem.problem import Problem
from ..solver.clock import Clock, OutOfTime
from ..solver.two_step import DEFAULT_GAP, solve
from .today import solved_outcome

DEFAULT_SECONDS = 120.0

_GAPS = (1e-6, 1e-4, 1e-3, DEFAULT_GAP)
_LEAST_SECONDS = 2.0
_PATIENCE = 3.0
"""A closer solve may take this many times as long as the plan itself."""
_SLOW_PLAN = 3.0


class Resolver:
    """Starts with a tight gap, and settles for a wider one whenever that takes too long."""

    def __init__(self, plan: Plan, seconds: float = DEFAULT_SECONDS) -> None:
        self.plan = plan
        self.clock = Clock(seconds)
        self.widest_gap = 0.0
        """Of the solves so far: a difference in merit within it is no finding."""
        self._gaps: Sequence[float] = _GAPS[-1:] if plan.seconds > _SLOW_PLAN else _GAPS

    def best(self, problem: Problem) -> Outcome | None:
        """None if there is no plan. Raises `OutOfTime` if that could not be told."""
        while self.clock.left:
            is_last = len(self._gaps) == 1
            seconds = self.clock.left / 2 if is_last else max(_LEAST_SECONDS, _PATIENCE * self.plan.seconds)
            plan = solve(problem, gap=self._gaps[0], time_limit=max(0.01, min(seconds, self.clock.left)))
            if plan.status == "infeasible":
                return None
            gap = 1.0 if plan.gap is None else plan.gap
            if plan.status != "optimal":
                self._gaps = [each for each in self._gaps[1:] if each >= gap] or _GAPS[-1:]
            if plan.outcome and (is_last or gap <= DEFAULT_GAP):
                self.widest_gap = max(self.widest_gap, gap)
                return plan.outcome
            if is_last:
                break
        raise OutOfTime

    def baseline(self) -> Outcome:
        """The plan solved as closely as its variants, so that its own slack is not put down to them."""
        own = solved_outcome(self.plan)
        if len(self._gaps) == 1 or (self.plan.gap is not None and self.plan.gap <= self._gaps[0]):
            self.widest_gap = max(self.widest_gap, self.plan.gap or 0.0)
            return own
        return min(own, self.best(self.plan.problem) or own, key=self.plan.merit)
