"""The result of a solve, and how it ended."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from ..data.messages import Note
from ..problem.arrays import Floats, FrozenArrays
from ..problem.problem import Problem
from .outcome import SENSE, Outcome, Summary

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
class Plan(FrozenArrays):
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
    need: Floats
    """By product: the supply that the plan had to reach, lowered where capacity cannot cover it."""
    notes: tuple[Note, ...]
    """Warnings first, then the assumptions and other notes."""
    seconds: float
    gap_money: float | None = None
    """The most that a better plan could gain. None where cost has no weight, or nothing is proven."""
    shortfall_proof: Literal["least", "some", "none"] = "least"
    """Of a lowered need: it fell by the least, or some shortfall is proven, or a full plan may exist."""

    @property
    def summary(self) -> Summary | None:
        return self.outcome.summary if self.outcome else None

    @property
    def total_distance(self) -> float | None:
        return sum(goal.weight * goal.distance for goal in self.goals.values()) if self.outcome else None

    def to_dict(self) -> dict[str, Any]:
        """The plan as plain data, exactly as `solve --json` prints it."""
        from ..reports.exports.as_dict import plan_as_dict

        return plan_as_dict(self)

    def merit(self, outcome: Outcome) -> float:
        """What step 2 minimises, for any outcome priced at this plan's settings. Lower is better.

        It is in the units of the gap, so a difference within `gap` is no finding.
        """
        goals = {name: goal for name, goal in self.goals.items() if goal.scale}
        total = sum(
            goal.weight * SENSE[name] * outcome.goals[name] / goal.scale for name, goal in goals.items()
        )
        return total / (sum(goal.weight for goal in goals.values()) or 1.0)
