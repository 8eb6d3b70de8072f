"""A short branch and bound of our own, for the few dozen choices of one line.

On a program of that size HiGHS spends most of its time on cuts, before it has looked for any plan.
"""

import heapq
from dataclasses import dataclass, replace
from itertools import count

import numpy as np

from ...problem.arrays import Floats
from ..branch import Branched
from ..clock import Clock
from ..model.program import Program
from ..relaxation import Bounds, Point, Relaxation

_SOLVES = 36
_WHOLE = 1e-6


def search_near(program: Program, step: Floats, start: Floats, gain: float, clock: Clock) -> Branched:
    """A solution that beats `start` by at least `gain`, if it finds one. `step` is as for `branch_and_bound`.

    It looks first among those that keep whatever `start` and the relaxation agree on.
    """
    return _Tree(Relaxation(program, clock), step, gain, program.value(start)).search(start)


@dataclass
class _Tree:
    relaxation: Relaxation
    step: Floats
    gain: float
    value: float
    best: Floats | None = None
    solves: int = 0

    def search(self, start: Floats) -> Branched:
        bound = np.inf
        if root := self._solve(self.relaxation.widest):
            agreed = np.flatnonzero((self.step > 0) & (np.abs(root.solution - start) < _WHOLE * self.step))
            self._explore(replace(root, bounds=root.bounds.fixed(agreed, start[agreed])))
            bound = self._explore(root)
        return Branched(self.best, min(bound, self.value - self.gain), self.relaxation.steps)

    def _solve(self, bounds: Bounds) -> Point | None:
        self.solves += 1
        return self.relaxation.solve_below(bounds, self.value - self.gain)

    def _explore(self, top: Point) -> float:
        """Down the better side each time, and then from the best node left. Returns the least value left."""
        order = count()
        waiting = [(top.value, next(order), top)]
        while waiting and waiting[0][0] < self.value - self.gain and self.solves < _SOLVES:
            sides = [heapq.heappop(waiting)[-1]]
            while sides and self.solves < _SOLVES:
                for other in sides[1:]:
                    heapq.heappush(waiting, (other.value, next(order), other))
                sides = self._split(sides[0])
            for other in sides:
                heapq.heappush(waiting, (other.value, next(order), other))
        return waiting[0][0] if waiting else np.inf

    def _split(self, node: Point) -> list[Point]:
        """Its sides that could beat the best, the better first. A whole node becomes the best."""
        solution = self._with_free_switches_on(node)
        steps = np.divide(solution, self.step, out=np.zeros(len(self.step)), where=self.step > 0)
        # The last are the price levels, and deciding a level decides the switches that it needs.
        column = np.flatnonzero(np.abs(steps - steps.round()) > _WHOLE)[-1:]
        if not len(column):
            self.best = np.where(self.step > 0, steps.round() * self.step, solution)
            self.value = node.value
            return []
        bounds, below = node.bounds, np.floor(steps[column]) * self.step[column]
        down = bounds.narrowed(column, bounds.lower[column], below)
        up = bounds.narrowed(column, below + self.step[column], bounds.upper[column])
        return sorted(filter(None, map(self._solve, (down, up))), key=lambda each: each.value)

    def _with_free_switches_on(self, node: Point) -> Floats:
        """A level's switch is only as far on as its order needs. To branch on that would decide nothing."""
        program, solution = self.relaxation.program, node.solution
        matrix = program.matrix
        is_free = program.integer & (program.cost == 0) & (solution > _WHOLE)
        rise = np.where(is_free, np.ceil(solution - _WHOLE) - solution, 0.0)
        activity = matrix.times(solution + rise)
        broken = (activity > program.row_upper + _WHOLE) | (activity < program.row_lower - _WHOLE)
        rise[matrix.columns[broken[matrix.rows]]] = 0.0
        return solution + rise
