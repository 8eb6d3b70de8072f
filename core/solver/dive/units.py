"""Rounds orders to whole units.

Every order is rounded down, and units are then added back where the limits have room: first until no
product's supply so far lags behind the fractional plan's (a backorder costs far more than a unit in stock),
and then wherever a need or a share is still not met.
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


def with_whole_units(model: Model, point: Point) -> Floats:
    rounding = _Rounding(model, point)
    rounding.keep_up_with_supply()
    rounding.repair()
    solution = point.solution.copy()
    solution[model.orders.column] = rounding.units
    return solution


class _Rounding:
    def __init__(self, model: Model, point: Point) -> None:
        program, orders = model.program, model.orders
        self._model = model
        fractional = point.solution[orders.column]
        self._placed = np.flatnonzero(fractional > IN_USE)
        whole = np.floor(fractional + _NEARLY_WHOLE)
        self.units: list[float] = whole.tolist()
        self._wanted: list[float] = fractional.tolist()
        self._most: list[float] = point.bounds.upper[orders.column].tolist()

        # Each watched row is turned into "activity ≤ limit", and `_room` is what is left of the limit.
        solution = point.solution.copy()
        solution[orders.column] = whole
        activity = program.matrix.times(solution)
        is_floor = np.isfinite(program.row_lower)
        self._room: list[float] = np.where(
            is_floor, activity - program.row_lower, program.row_upper - activity
        ).tolist()
        self._must_hold = program.rows_of("service level", "max share", "min share").tolist()
        self._trucks = frozenset(program.rows_of("trucks").tolist())
        self._shares = frozenset(program.rows_of("max share", "min share").tolist())
        watched = program.rows_of(
            "service level", "max share", "min share", "trucks", "supplier capacity", "budget"
        )
        matrix, level_of_column = program.matrix, np.full(program.size, -1)
        level_of_column[orders.column[self._placed]] = self._placed
        kept = np.isin(matrix.rows, watched) & (level_of_column[matrix.columns] >= 0)
        rows, levels = matrix.rows[kept], level_of_column[matrix.columns[kept]]
        uses = np.where(is_floor[rows], -1.0, 1.0) * matrix.values[kept]
        self._uses: defaultdict[int, list[tuple[int, float]]] = defaultdict(list)
        self._relieved_by: defaultdict[int, list[int]] = defaultdict(list)
        for row, level, use in zip(rows.tolist(), levels.tolist(), uses.tolist(), strict=True):
            self._uses[level].append((row, use))
            if use < 0:
                self._relieved_by[row].append(level)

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
                    added = self._add_unit(levels, self._shares)
                    if added is None and (added := self._add_unit(so_far, self._shares)) is None:
                        break
                    lag -= usable[added]

    def repair(self) -> None:
        """A unit that has no room on a truck gets another truck afterwards."""
        for _ in range(_MOST_REPAIRS_PER_ROW):
            broken = [row for row in self._must_hold if self._room[row] < -_TOLERANCE]
            repaired = [row for row in broken if self._relieve(row)]
            if not repaired:
                return

    def _relieve(self, row: int) -> bool:
        if self._room[row] >= -_TOLERANCE:
            return True
        concessions = (frozenset[int](), self._shares, self._shares | self._trucks)
        return any(self._add_unit(self._relieved_by[row], ignored) is not None for ignored in concessions)

    def _add_unit(self, levels: Iterable[int], ignored: frozenset[int]) -> int | None:
        """To the order furthest below its fractional size, of those with room in every row not ignored."""
        for level in sorted(levels, key=lambda each: self.units[each] - self._wanted[each]):
            uses = self._uses[level]
            fits = all(use <= max(self._room[row], 0.0) + _TOLERANCE or row in ignored for row, use in uses)
            if fits and self.units[level] + 1 <= self._most[level]:
                self.units[level] += 1
                for row, use in uses:
                    self._room[row] -= use
                return level
        return None
