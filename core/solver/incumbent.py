"""The best solution of one search so far, and what is proven about it."""

import math
from dataclasses import dataclass, replace

import mip

from ..problem.arrays import Floats


@dataclass(frozen=True)
class Effort:
    gap: float
    solver: str = "auto"
    relative: bool = False
    """Whether the gap is a share of the objective's value. Otherwise the objective is already scaled."""
    nodes: int = mip.INT_MAX
    """The most nodes of the last branch and bound. With 0, the dives' plan is enough if there is one."""
    polish: bool = False
    """Whether someone will read the plan line by line."""


@dataclass(frozen=True)
class Found:
    solution: Floats | None = None
    value: float = math.inf
    bound: float = -math.inf
    """No solution is better. Infinite if there is none at all."""
    previous: Floats | None = None
    """The solution before this one, in case this one fails its recheck."""

    @property
    def infeasible(self) -> bool:
        return self.solution is None and self.bound == math.inf


def gap_between(value: float, bound: float, *, relative: bool) -> float:
    if not math.isfinite(value - bound):
        return math.inf
    if value - bound <= 1e-9 * max(abs(value), 1.0):
        return 0.0
    return (value - bound) / (abs(value) if relative else 1.0) if value or not relative else math.inf


class Incumbent:
    """`found` may be read from another thread while the search improves it."""

    def __init__(self, effort: Effort) -> None:
        self.effort = effort
        self.found = Found()

    @property
    def proven(self) -> bool:
        found, effort = self.found, self.effort
        return (
            found.infeasible or gap_between(found.value, found.bound, relative=effort.relative) <= effort.gap
        )

    @property
    def allowance(self) -> float:
        """The gap that is asked for, in the objective's units."""
        size = self.found.bound if self.found.solution is None else self.found.value
        return self.effort.gap * (abs(size) if self.effort.relative and math.isfinite(size) else 1.0)

    def offer(self, solution: Floats, value: float) -> None:
        if value < self.found.value:
            self.found = Found(solution, value, self.found.bound, self.found.solution)

    def raise_bound(self, bound: float) -> None:
        # A solver that calls a program with a known solution infeasible has failed, and proves nothing.
        if bound > self.found.bound and (bound < math.inf or self.found.solution is None):
            self.found = replace(self.found, bound=bound)
