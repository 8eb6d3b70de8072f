"""Plans for products that compete for suppliers' capacities: a patient dive, and then swaps.

Both make thousands of solves, so they work on a leaner relaxation where they can: one without the trucks,
allowances and switches, which are charged at the root's prices instead.
"""

from collections.abc import Iterator

import numpy as np

from ..problem.arrays import Floats, Ints
from .clock import Clock
from .dive.dive import Dive, Pace
from .improve.swaps import Swaps
from .model.model import Model
from .prices import Prices, rows_shared_without_switches
from .relaxation import Point, Relaxation

_CONTESTED = 0.1
"""The share of the suppliers' capacities that must be used up."""


def is_contested(model: Model, root: Point) -> bool:
    program = model.program
    rows = program.rows_with("shared capacity")
    used_up = program.matrix.times(root.solution)[rows] >= program.row_upper[rows] * (1 - 1e-6)
    return bool(used_up.sum() > _CONTESTED * len(rows))


class Packing:
    """Its solutions are in the model's columns, of which only the orders are settled, and not rounded."""

    def __init__(self, model: Model, root: Point, negligible: float, clock: Clock) -> None:
        self._size = model.program.size
        self._lean, self._columns = _lean(model, root, negligible)
        self._relaxation = Relaxation(self._lean.program, clock)
        self._dive = Dive(self._lean, self._relaxation)

    def solutions(self, known: Floats | None, precision: float) -> Iterator[Floats]:
        """The swaps start from the dive's solution, or from the `known` one if the dive has none."""
        if (root := self._relaxation.solve(self._relaxation.widest)) is None:
            return
        # The dive takes too long to be made twice, so it begins with the room that rounding needs.
        starts = list(self._dive.starts(root))[::-1]
        settled = next(filter(None, (self._dive.settle(start, Pace.PATIENT) for start in starts)), None)
        first = settled.solution if settled else None if known is None else known[self._columns]
        if first is None:
            return
        limits = [self._dive.elastic(start.bounds) for start in starts]
        for point in Swaps(self._lean, self._relaxation, precision).better_points(first, limits):
            solution = np.zeros(self._size)
            solution[self._columns] = point.solution
            yield solution


def _lean(model: Model, root: Point, negligible: float) -> tuple[Model, Ints]:
    """And its columns among the model's. It is the model itself if the shared ones limit or cost much."""
    program, matrix, is_shared = model.program, model.program.matrix, model.product_of_column < 0
    is_soft = np.zeros(len(program.row_upper), dtype=bool)
    is_soft[matrix.rows[is_shared[matrix.columns]]] = True
    charges = sum(program.cost[switches.column].sum() for switches in model.switches)
    is_limited = (
        any(each.limits for each in model.switches) or is_soft[program.rows_with("firm", "floor")].any()
    )
    if is_limited or charges > negligible or model.problem.is_paper:
        return model, np.arange(program.size)
    columns = np.flatnonzero(~is_shared)
    lean = model.part(columns, np.flatnonzero(~is_soft), np.arange(len(model.orders.column)))
    lean.program.cost = Prices.of(program, root.duals, is_soft & rows_shared_without_switches(model)).cost[
        columns
    ]
    lean.program.constant = root.value - float(lean.program.cost @ root.solution[columns])
    return lean, columns
