"""Rounds orders to whole units.

Every order is rounded down, and units are then added back where the limits have room: so that no product's
supply so far lags behind the fractional plan's (a backorder costs far more than a unit in stock), and
wherever a need or a share is still not met.
"""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from ...model.model import Model
from ...problem.problem import Floats
from ..relaxation import Point
from .levels import IN_USE

_NEARLY_WHOLE = 1e-6
_TOLERANCE = 1e-8
_MOST_REPAIRS_PER_ROW = 100
_SHARES = ("max share", "min share")
_NO_ROWS = frozenset[int]()


def with_whole_units(model: Model, point: Point) -> Floats:
    rounding = _Rounding(model, point)
    rounding.keep_up_with_supply()
    rounding.repair()
    solution = point.solution.copy()
    solution[model.orders.column] = rounding.units
    return solution


class _Rounding:
    """Keeps, for each row that matters, the room left under its limit and what a unit uses of it."""

    def __init__(self, model: Model, point: Point) -> None:
        program, orders = model.program, model.orders
        self._model = model
        fractional = point.solution[orders.column]
        rounded_down = point.solution.copy()
        rounded_down[orders.column] = np.floor(fractional + _NEARLY_WHOLE)
        self.units: list[float] = rounded_down[orders.column].tolist()
        self._wanted: list[float] = fractional.tolist()
        self._least: list[float] = point.bounds.lower[orders.column].tolist()
        self._most: list[float] = point.bounds.upper[orders.column].tolist()
        self._placed = np.flatnonzero(fractional > IN_USE)

        self._room: list[float] = (program.row_upper - program.matrix.times(rounded_down)).tolist()
        self._must_hold = program.rows_of("service level", *_SHARES).tolist()
        self._trucks = frozenset(program.rows_of("trucks").tolist())
        self._shares = frozenset(program.rows_of(*_SHARES).tolist())
        self._uses: defaultdict[int, list[tuple[int, float]]] = defaultdict(list)
        self._relieved_by: defaultdict[int, list[int]] = defaultdict(list)
        self._used_by: defaultdict[int, list[int]] = defaultdict(list)
        self._index_rows()

    def _index_rows(self) -> None:
        program, matrix = self._model.program, self._model.program.matrix
        watched = program.rows_of("service level", "trucks", "supplier capacity", "budget", *_SHARES)
        level_of_column = np.full(program.size, -1)
        level_of_column[self._model.orders.column[self._placed]] = self._placed
        kept = np.isin(matrix.rows, watched) & (level_of_column[matrix.columns] >= 0)
        rows, levels = matrix.rows[kept], level_of_column[matrix.columns[kept]]
        for row, level, use in zip(rows.tolist(), levels.tolist(), matrix.values[kept].tolist(), strict=True):
            self._uses[level].append((row, use))
            (self._relieved_by if use < 0 else self._used_by)[row].append(level)

    def keep_up_with_supply(self) -> None:
        problem, orders = self._model.problem, self._model.orders
        usable = (problem.economics.usable[orders.cell] @ problem.probability).tolist()
        arrivals: defaultdict[int, defaultdict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
        for level in self._placed.tolist():
            arrivals[orders.product[level]][orders.period[level]].append(level)
        for by_period in arrivals.values():
            lag, so_far = 0.0, []
            for _, levels in sorted(by_period.items()):
                so_far += levels
                lag += sum((self._wanted[level] - self.units[level]) * usable[level] for level in levels)
                while lag > _NEARLY_WHOLE:
                    added = self._add_unit((levels, _NO_ROWS), (so_far, _NO_ROWS), (levels, self._shares))
                    if added is None:
                        break
                    lag -= usable[added]

    def repair(self) -> None:
        for _ in range(_MOST_REPAIRS_PER_ROW):
            if not [row for row in self._must_hold if self._room[row] < -_TOLERANCE and self._relieve(row)]:
                return

    def _relieve(self, row: int) -> bool:
        """A share broken here is repaired in its turn, and an overfull truck gets another afterwards."""
        levels, pliable = self._relieved_by[row], self._shares | self._trucks
        if self._add_unit((levels, _NO_ROWS), (levels, self._shares), (levels, pliable)) is not None:
            return True
        return any(self._swap_unit(level, pliable) for level in levels)

    def _add_unit(self, *choices: tuple[Iterable[int], frozenset[int]]) -> int | None:
        """To the order furthest below its fractional size, in the first choice of orders that has room.

        Each choice comes with the rows that it may ignore.
        """
        for levels, ignored in choices:
            for level in sorted(levels, key=lambda each: self.units[each] - self._wanted[each]):
                if self._can_change(level, 1, ignored):
                    self._change(level, 1)
                    return level
        return None

    def _swap_unit(self, level: int, ignored: frozenset[int]) -> bool:
        """Makes room for a unit by taking one from another order that can spare it."""
        full = [row for row, use in self._uses[level] if use > self._room[row] and row not in ignored]
        for other in self._used_by[full[0]] if full else ():
            if other != level and self._can_change(other, -1, _NO_ROWS):
                self._change(other, -1)
                if self._can_change(level, 1, ignored):
                    self._change(level, 1)
                    return True
                self._change(other, 1)
        return False

    def _can_change(self, level: int, step: int, ignored: frozenset[int]) -> bool:
        return self._least[level] <= self.units[level] + step <= self._most[level] and all(
            step * use <= max(self._room[row], 0.0) + _TOLERANCE or row in ignored
            for row, use in self._uses[level]
        )

    def _change(self, level: int, step: int) -> None:
        self.units[level] += step
        for row, use in self._uses[level]:
            self._room[row] -= step * use
