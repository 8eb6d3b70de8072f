"""The result of a solve, and how it ended."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from ..data.messages import Note
from ..problem.problem import Problem
from .outcome import Outcome, Summary

Status = Literal["optimal", "feasible", "infeasible", "no plan"]


@dataclass(frozen=True)
class Goal:
    """One goal beside its ideal. A goal that dropped out has a scale and a distance of 0."""

    value: float
    ideal: float
    scale: float
    distance: float
    weight: float
    """As applied, so after `carbon value` has replaced the weight of carbon."""


@dataclass(frozen=True, eq=False)
class Plan:
    """An order plan for a problem, or the lack of one."""

    problem: Problem
    status: Status
    """`optimal` is within the gap; `feasible` and `no plan` were stopped early, with and without a plan."""
    gap: float | None
    """The largest proven gap of the solves; None without a plan, or if one was stopped before any bound."""
    outcome: Outcome | None
    goals: Mapping[str, Goal]
    """Empty without a plan."""
    cheapest: Summary | None
    """The figures of the plan that does best on the cost goal."""
    notes: tuple[Note, ...]
    """Warnings first, then the assumptions and other notes."""
    seconds: float

    @property
    def summary(self) -> Summary | None:
        return self.outcome.summary if self.outcome else None

    @property
    def total_distance(self) -> float | None:
        return sum(goal.weight * goal.distance for goal in self.goals.values()) if self.outcome else None
