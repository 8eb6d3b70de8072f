"""Where products compete for capacity: a few orders are decided again, while every amount may move.

Placing or dropping one order then shifts the amounts of many products, so no small piece can be solved by
itself. This branches on the whole relaxation instead, from its last basis, around an order whose reduced cost
says that its minimum, or its absence, is dear.
"""

import random
from collections.abc import Iterator

import numpy as np

from ...problem.arrays import Floats, Ints
from ..dive.levels import IN_USE, Levels
from ..dive.suppliers import switched_as_used
from ..model.model import Model
from ..relaxation import Bounds, Point, Relaxation

_SIZES = (6, 8, 8, 12)
"""Order columns."""
_NODES = 12
_PATIENCE = 100


class Swaps:
    def __init__(self, model: Model, relaxation: Relaxation, precision: float) -> None:
        self._model, self._relaxation, self._precision = model, relaxation, precision
        self._levels = Levels(model, relaxation)
        self._random = random.Random(0)

    def better_points(self, solution: Floats, limits: list[Bounds]) -> Iterator[Point]:
        """Within the first `limits` that suit the solution's orders, and still to be rounded.

        It ends when the gains do.
        """
        orders, relaxation = self._model.orders, self._relaxation
        best, idle = None, 0
        for bounds in limits:
            switched = switched_as_used(self._model, bounds, solution)
            if best := relaxation.solve(self._levels.held(switched, solution)):
                yield best
                break
        while best and idle < _PATIENCE and len(levels := self._around_a_dear_order(best)):
            bounds = self._levels.held(switched, best.solution)
            start = relaxation.solve(bounds.narrowed(orders.column[levels], 0.0, orders.most[levels]))
            idle += 1
            if start and (better := self._branch(start, best.value - self._precision)):
                best, idle = better, 0
                yield best

    def _around_a_dear_order(self, point: Point) -> Ints:
        """Of its supplier alone, or of its product too, the nearest in time."""
        orders, program, draw = self._model.orders, self._relaxation.program, self._random
        reduced = (program.cost - program.matrix.weighted_columns(point.duals, program.size))[orders.column]
        dear = np.where(point.solution[orders.column] > IN_USE, reduced, -reduced).clip(0) * orders.least
        if dear.max(initial=0.0) <= self._precision:
            return np.zeros(0, dtype=np.int64)
        seed = int(np.searchsorted(dear.cumsum(), draw.random() * dear.sum()).clip(max=len(dear) - 1))
        is_near = orders.supplier == orders.supplier[seed]
        if draw.random() < 0.4:
            is_near |= orders.product == orders.product[seed]
        near = np.flatnonzero(is_near)
        distance = np.abs(orders.period[near] - orders.period[seed]) + [draw.random() for _ in near]
        nearest = np.append(near[np.argsort(distance, kind="stable")[: draw.choice(_SIZES)]], seed)
        return near[np.isin(orders.order[near], orders.order[nearest])]

    def _branch(self, start: Point, cutoff: float) -> Point | None:
        """Depth first, for a few nodes."""
        open_points, best, nodes = [start], None, 0
        while open_points:
            point = open_points.pop()
            if point.value >= cutoff:
                continue
            if not len(unsettled := self._levels.unsettled(point)):
                best, cutoff = point, point.value - self._precision
            elif nodes < _NODES:
                nodes += 2
                open_points += sorted(
                    self._levels.both_ways(point, unsettled[:1]), key=lambda each: -each.value
                )
        return best
