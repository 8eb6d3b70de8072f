"""Rounds orders to whole steps: units or packs.

Every order is rounded down, and steps are then added back where the limits have room: so that no product's
supply so far lags behind the fractional plan's (a backorder costs far more than a unit in stock), and
wherever a need, a share or a basket's threshold is still not met.
"""

import math
from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from ...problem.arrays import Bools, Floats, Ints
from ..model.model import Model
from .levels import IN_USE

_NEARLY_WHOLE = 1e-6
_TOLERANCE = 1e-8
_FINE = 0.01
"""As a share of the product's whole demand."""
_MOST_REPAIRS_PER_ROW = 100
_NO_ROWS = frozenset[int]()


def has_fine_step(model: Model) -> Bools:
    """By order column: whether it has a step, but one so small that rounding to it loses little."""
    orders, demand = model.orders, model.problem.products.demand.sum(axis=1).max(axis=1)
    return np.asarray((orders.step > 0) & (orders.step < _FINE * demand[orders.product]))


def with_whole_steps(
    model: Model, solution: Floats, least: Floats, most: Floats, wanted: Bools, *, in_trucks: bool
) -> Floats:
    """Rounds the `wanted` order columns that are in use, between their `least` and `most`.

    With `in_trucks` the solution's trucks are whole, and another is called for only as a last resort.
    """
    placed = np.flatnonzero(wanted & (solution[model.orders.column] > IN_USE))
    rounded = solution.copy()
    rounded[model.orders.column[wanted]] = 0.0
    rounding = _Rounding(
        model, rounded, placed, solution[model.orders.column[placed]], least[placed], most[placed]
    )
    if not in_trucks:
        rounding.forget_trucks()
    rounding.keep_up_with_supply()
    rounding.repair()
    rounded[model.orders.column[placed]] = np.array(rounding.steps) * model.orders.step[placed]
    return rounded


class _Rounding:
    """Keeps, for each row that matters, the room left under its limit and what a step uses of it.

    A `level` is a place among the placed order columns, and their sizes are counted in steps.
    """

    def __init__(
        self, model: Model, rest: Floats, placed: Ints, units: Floats, least: Floats, most: Floats
    ) -> None:
        program, step = model.program, model.orders.step[placed]
        self._model, self._placed = model, placed
        steps, rounded_down = np.floor(units / step + _NEARLY_WHOLE), rest.copy()
        rounded_down[model.orders.column[placed]] = steps * step
        self.steps: list[float] = steps.tolist()
        self._wanted: list[float] = (units / step).tolist()
        self._least: list[float] = (least / step - _NEARLY_WHOLE).tolist()
        self._most: list[float] = (most / step + _NEARLY_WHOLE).tolist()

        self._uses: defaultdict[int, list[tuple[int, float]]] = defaultdict(list)
        self._relieved_by: defaultdict[int, list[int]] = defaultdict(list)
        self._used_by: defaultdict[int, list[int]] = defaultdict(list)
        self._index_rows()
        rows = [*self._relieved_by, *self._used_by]
        room = program.row_upper - program.matrix.times(rounded_down)
        self._room: dict[int, float] = dict(zip(rows, room[rows].tolist(), strict=True))
        self._must_hold = [
            row for row in program.rows_with("need", "share", "floor").tolist() if row in self._room
        ]
        self._trucks = frozenset(program.rows_with("hire").tolist())
        self._yielding = frozenset(program.rows_with("share", "headroom").tolist())

    def _index_rows(self) -> None:
        program, orders, matrix = self._model.program, self._model.orders, self._model.program.matrix
        is_watched = np.zeros(len(program.row_upper), dtype=bool)
        is_watched[program.rows_with("need", "share", "floor", "hire", "ceiling", "headroom")] = True
        level_of_column = np.full(program.size, -1)
        level_of_column[orders.column[self._placed]] = np.arange(len(self._placed))
        kept = is_watched[matrix.rows] & (level_of_column[matrix.columns] >= 0)
        rows, levels = matrix.rows[kept], level_of_column[matrix.columns[kept]]
        uses = matrix.values[kept] * orders.step[self._placed[levels]]
        for row, level, use in zip(rows.tolist(), levels.tolist(), uses.tolist(), strict=True):
            self._uses[level].append((row, use))
            (self._relieved_by if use < 0 else self._used_by)[row].append(level)

    def forget_trucks(self) -> None:
        self._room |= dict.fromkeys(self._trucks, math.inf)

    def keep_up_with_supply(self) -> None:
        problem, orders, placed = self._model.problem, self._model.orders, self._placed
        by_unit = problem.economics.usable[orders.offer[placed], orders.period[placed]] @ problem.probability
        usable = (by_unit * orders.step[placed]).tolist()
        arrivals: defaultdict[int, defaultdict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
        cells = zip(orders.product[placed].tolist(), orders.period[placed].tolist(), strict=True)
        for level, (product, period) in enumerate(cells):
            arrivals[product][period].append(level)
        for by_period in arrivals.values():
            lag, so_far = 0.0, []
            for _, levels in sorted(by_period.items()):
                so_far += levels
                lag += sum((self._wanted[level] - self.steps[level]) * usable[level] for level in levels)
                while lag > _NEARLY_WHOLE:
                    added = self._add_step((levels, _NO_ROWS), (so_far, _NO_ROWS), (levels, self._yielding))
                    if added is None:
                        break
                    lag -= usable[added]

    def repair(self) -> None:
        for _ in range(_MOST_REPAIRS_PER_ROW):
            if not [row for row in self._must_hold if self._room[row] < -_TOLERANCE and self._relieve(row)]:
                return

    def _relieve(self, row: int) -> bool:
        """A share broken here is repaired in its turn, and an overfull truck gets another afterwards."""
        levels, pliable = self._relieved_by[row], self._yielding | self._trucks
        if self._add_step((levels, _NO_ROWS), (levels, self._yielding), (levels, pliable)) is not None:
            return True
        return any(self._swap_step(level, pliable) for level in levels)

    def _add_step(self, *choices: tuple[Iterable[int], frozenset[int]]) -> int | None:
        """To the order furthest below its fractional size, in the first choice of orders that has room.

        Each choice comes with the rows that it may ignore.
        """
        for levels, ignored in choices:
            for level in sorted(levels, key=lambda each: self.steps[each] - self._wanted[each]):
                if self._can_change(level, 1, ignored):
                    self._change(level, 1)
                    return level
        return None

    def _swap_step(self, level: int, ignored: frozenset[int]) -> bool:
        """Makes room for a step by taking one from another order that can spare it."""
        full = [row for row, use in self._uses[level] if use > self._room[row] and row not in ignored]
        for other in self._used_by[full[0]] if full else ():
            if other != level and self._can_change(other, -1, _NO_ROWS):
                self._change(other, -1)
                if self._can_change(level, 1, ignored):
                    self._change(level, 1)
                    return True
                self._change(other, 1)
        return False

    def _can_change(self, level: int, count: int, ignored: frozenset[int]) -> bool:
        return self._least[level] <= self.steps[level] + count <= self._most[level] and all(
            count * use <= max(self._room[row], 0.0) + _TOLERANCE or row in ignored
            for row, use in self._uses[level]
        )

    def _change(self, level: int, count: int) -> None:
        self.steps[level] += count
        for row, use in self._uses[level]:
            self._room[row] -= count * use
