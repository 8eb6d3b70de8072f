"""Solves variants of a plan's problem closely enough for small differences to mean something."""

from ...plan.outcome import Outcome
from ...plan.plan import Plan
from ...problem.problem import Problem
from ...solver.clock import Clock, OutOfTime
from ...solver.options import DEFAULT_GAP
from ...solver.without_ideals import Attempt, attempt
from .comparison import solved_outcome

DEFAULT_SECONDS = 120.0
EXACT_GAP = 1e-6

_GAPS = (DEFAULT_GAP, 1e-3, 1e-4, EXACT_GAP)
_PATIENCE = 2.0
"""The seconds that a solve to a gap below the default may take."""
_LEAST_SECONDS = 0.01
_GAP_SLACK = 1.1
"""The gap is worked out again from the priced plan, which can add a little."""


class VariantSolver:
    """Uses the tightest gap that is quick for this problem, and a wider one whenever that takes too long."""

    def __init__(self, plan: Plan, seconds: float = DEFAULT_SECONDS) -> None:
        self.plan = plan
        self.clock = Clock(seconds)
        self.baseline: Outcome = solved_outcome(plan)
        """The plan solved as closely as its variants, so that its own slack is not put down to them."""
        self.baseline_gap = 1.0 if plan.gap is None else plan.gap
        self._level = 0
        self._tighten()
        self.widest_gap = self.baseline_gap
        """Of the solves so far: a difference in merit within it is no finding."""

    def best(self, problem: Problem) -> Outcome | None:
        """None if there is no plan. Raises `OutOfTime` if that could not be told."""
        while self.clock.left:
            level = self._level
            found = self._attempt(problem, level)
            if found.is_infeasible:
                return None
            if not _is_within(found, level):
                self._level = max(0, level - 1)
            if found.outcome and (not level or found.gap <= DEFAULT_GAP):
                self.widest_gap = max(self.widest_gap, min(found.gap, 1.0))
                return found.outcome
            if not level:
                break
        raise OutOfTime

    def _attempt(self, problem: Problem, level: int) -> Attempt:
        seconds = min(_PATIENCE, self.clock.left) if level else self.clock.left / 2
        return attempt(problem, _GAPS[level], max(_LEAST_SECONDS, seconds))

    def _tighten(self) -> None:
        for level in range(1, len(_GAPS) if self.plan.seconds < _PATIENCE else 0):
            closer = self._attempt(self.plan.problem, level)
            if closer.outcome:
                self.baseline = min(self.baseline, closer.outcome, key=self.plan.merit)
                self.baseline_gap = min(self.baseline_gap, closer.gap)
            if not _is_within(closer, level):
                return
            self._level = level


def _is_within(found: Attempt, level: int) -> bool:
    return found.gap <= _GAPS[level] * _GAP_SLACK
