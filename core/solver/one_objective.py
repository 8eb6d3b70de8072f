"""One solve: the cheapest method that proves the gap, and no more.

The relaxation gives the bound, and dives give plans. Only if the two stay too far apart does branch and
bound start, from the best dive: first with fractional orders, and as a last resort with whole ones.
"""

import math
import threading
from collections import OrderedDict
from contextlib import suppress
from dataclasses import dataclass, replace

import mip

from ..model.model import Model
from ..problem.problem import Floats
from .branch import Branching, branch_and_bound
from .clock import Clock, OutOfTime
from .dive.dive import Dive
from .errors import NumericalTrouble
from .exact import Exact
from .relaxation import Point, Relaxation

# Branch and bound with fractional orders leaves the rest of the gap for rounding them.
_GAP_BEFORE_ROUNDING = 0.8
_REMEMBERED_SOLVES = 32


@dataclass(frozen=True)
class Effort:
    gap: float
    solver: str = "auto"
    relative: bool = False
    """Whether the gap is a share of the objective's value. Otherwise the objective is already scaled."""
    nodes: int = mip.INT_MAX
    """The most nodes of branch and bound; with 0 there is none."""


@dataclass(frozen=True)
class Found:
    """The best solution so far, and what is proven about it."""

    solution: Floats | None = None
    value: float = math.inf
    bound: float = -math.inf
    """No solution is better. Infinite if there is none at all."""

    @property
    def infeasible(self) -> bool:
        return self.solution is None and self.bound == math.inf


def gap_between(value: float, bound: float, *, relative: bool) -> float:
    if not math.isfinite(value - bound):
        return math.inf
    if value - bound <= 1e-9 * max(abs(value), 1.0):
        return 0.0
    return (value - bound) / (abs(value) if relative else 1.0) if value or not relative else math.inf


class Search:
    """`found` may be read from another thread while `run` improves it."""

    def __init__(self, model: Model, effort: Effort, clock: Clock) -> None:
        self.model = model
        self.effort = effort
        self.found = Found()
        self._clock = clock

    @property
    def proven(self) -> bool:
        found = self.found
        return (
            found.infeasible
            or gap_between(found.value, found.bound, relative=self.effort.relative) <= self.effort.gap
        )

    def run(self) -> None:
        key = self._key()
        if remembered := _memory.recall(key):
            self.found = remembered
            return
        try:
            self._search()
        except OutOfTime:
            return
        if self.proven:
            _memory.keep(key, self.found)

    def _key(self) -> tuple[object, ...]:
        """A slider that changes no coefficient of this program cannot change its answer."""
        orders = self.model.orders
        terms = (orders.least.tobytes(), orders.order.tobytes(), self.model.problem.settings.whole_units)
        return self.model.program.digest(), hash(terms), self.effort

    def _search(self) -> None:
        relaxation = Relaxation(self.model.program, self._clock)
        root = relaxation.solve(relaxation.widest)
        self.found = Found(bound=root.value if root else math.inf)
        if root is None:
            return
        dive = Dive(self.model, relaxation)
        # Where a dive's narrow bounds defeat the solver's arithmetic, branch and bound may still succeed.
        with suppress(NumericalTrouble):
            for plan in dive.plans(root):
                self._offer(plan)
                if self.proven:
                    return
        for whole_units in (False, True)[: 1 + self.model.problem.settings.whole_units]:
            if not self.proven and self.effort.nodes:
                self._branch(dive, root, whole_units=whole_units)

    def _branch(self, dive: Dive, root: Point, *, whole_units: bool) -> None:
        model, effort = self.model, self.effort
        is_exact = whole_units == model.problem.settings.whole_units
        if not (whole_units or model.program.integer.any() or model.orders.least.any()):
            return
        gap = effort.gap * (0.999 if is_exact else _GAP_BEFORE_ROUNDING)
        how = Branching(effort.solver, *((0.0, gap) if effort.relative else (gap, 0.0)), effort.nodes)
        exact, best = Exact(model), self.found.solution
        step = exact.program.integer.astype(float)
        step[model.orders.column] = whole_units
        start = None if best is None else exact.extended(best)
        branched = branch_and_bound(exact.program, step, start, how, self._clock.share(0.9))
        if branched.bound < math.inf or self.found.solution is None:
            self.found = replace(self.found, bound=max(self.found.bound, branched.bound))
        if branched.solution is not None:
            self._offer(dive.from_branching(root, exact.reduced(branched.solution), whole_units=whole_units))

    def _offer(self, point: Point | None) -> None:
        if point and point.value < self.found.value:
            self.found = replace(self.found, solution=point.solution, value=point.value)


class _Memory:
    """The latest proven solves of this process."""

    def __init__(self) -> None:
        self._found: OrderedDict[tuple[object, ...], Found] = OrderedDict()
        self._lock = threading.Lock()

    def recall(self, key: tuple[object, ...]) -> Found | None:
        with self._lock:
            if key in self._found:
                self._found.move_to_end(key)
            return self._found.get(key)

    def keep(self, key: tuple[object, ...], found: Found) -> None:
        with self._lock:
            self._found[key] = found
            while len(self._found) > _REMEMBERED_SOLVES:
                self._found.popitem(last=False)


_memory = _Memory()
