"""Settles the thresholds on a supplier's purchases in one period.

The relaxation meets a minimum order value, or earns free delivery, in proportion. Each such row reads
`switch ≤ purchases / threshold`, so a basket's fullness is its switch less the row's value.
"""

import math

import numpy as np

from ...problem.arrays import Floats, Ints
from ..model.model import Model
from ..relaxation import Bounds, Point, Relaxation
from .rewards import rewarded_as_earned
from .suppliers import switched_off

_FULL = 1 - 1e-7
_EMPTY = 1e-9
_SHARE_AT_A_TIME = 1 / 4
_WORTH_FILLING = (0.95, 0.8, 0.6)


class Baskets:
    def __init__(self, model: Model) -> None:
        self._model = model
        program = model.program
        is_floor, matrix = np.zeros(len(program.row_upper), dtype=bool), program.matrix
        is_floor[program.rows_with("floor")] = True
        if model.rewards:
            is_floor[matrix.rows[np.isin(matrix.columns, model.reward_columns)]] = False
        self._rows = np.flatnonzero(is_floor)
        self._switch = matrix.columns[is_floor[matrix.rows] & program.integer[matrix.columns]]
        self._is_waiver = np.isin(self._switch, model.waivers)

    def _fullness(self, solution: Floats) -> Floats:
        if not len(self._rows):
            return np.zeros(0)
        return solution[self._switch] - self._model.program.matrix.times(solution)[self._rows]

    def unsettled(self, point: Point) -> tuple[Ints, Floats]:
        """The switches of the baskets below their minimum, and their fullness; the emptiest first."""
        fullness = self._fullness(point.solution)
        short = (fullness > _EMPTY) & (fullness < _FULL) & ~self._is_waiver
        short &= point.bounds.lower[self._switch] < point.bounds.upper[self._switch]
        ranked = np.flatnonzero(short)[np.argsort(fullness[short], kind="stable")]
        return self._switch[ranked], fullness[ranked]

    def settle(
        self, relaxation: Relaxation, point: Point, switches: Ints, fullness: Floats, *, carefully: bool
    ) -> Point | None:
        """Fills the fuller baskets and empties the others: all at once, or with care a few of either."""
        model, solve = self._model, relaxation.solve
        if not carefully:
            bounds = switched_off(model, point, switches[fullness < 0.5])
            if settled := solve(bounds.fixed(switches[fullness >= 0.5], 1.0)):
                return settled
        few = math.ceil(len(switches) * _SHARE_AT_A_TIME)
        for count in sorted({few, 1}, reverse=True):
            filled = solve(point.bounds.fixed(switches[-count:], 1.0))
            emptied = solve(switched_off(model, point, switches[:count]))
            if filled or emptied:
                return min(filter(None, (filled, emptied)), key=lambda each: each.value)
        return None

    def waived_as_earned(self, bounds: Bounds, solution: Floats) -> Bounds:
        """With the free deliveries and the rewards fixed."""
        earned = self._fullness(solution)[self._is_waiver] >= _FULL
        return rewarded_as_earned(self._model, bounds.fixed(self._switch[self._is_waiver], earned), solution)

    def filled_for_free_delivery(self, relaxation: Relaxation, point: Point) -> Point:
        """Of a point with its levels and switches held: tops up the nearly full baskets, while that pays."""
        if not self._is_waiver.any() or not (best := relaxation.solve(point.bounds)):
            return point
        for least in _WORTH_FILLING:
            nearly = self._is_waiver & (self._fullness(best.solution) >= least)
            filled = relaxation.solve(best.bounds.fixed(self._switch[nearly], 1.0))
            best = filled if filled and filled.value < best.value else best
        return best
