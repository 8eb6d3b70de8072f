"""Settles minimum orders and discount tiers.

An order that the relaxation leaves below its level's least is either raised to it, or loses that level.
Products are nearly independent, so both ways are tried for all products at once, in two solves, and each
product takes the way that suited it.
"""

import numpy as np

from ...problem.arrays import Bools, Floats, Ints, distinct
from ..model.indexing import matches, so_far
from ..model.model import Model
from ..prices import row_owners
from ..relaxation import Bounds, Point, Relaxation

IN_USE = 1e-7
"""An order column below this is rounding noise."""
_FREE = 1e-5
_FULL_ENOUGH = 0.4


class Levels:
    def __init__(self, model: Model, relaxation: Relaxation) -> None:
        self._orders = model.orders
        self._relaxation = relaxation
        self._products = len(model.problem.products.names)
        self._product_of_column = model.product_of_column
        self._private_rows = row_owners(model.program, self._product_of_column) >= 0
        matrix, is_ceiling = model.program.matrix, np.zeros(len(model.program.row_upper), dtype=bool)
        is_ceiling[model.program.rows_with("ceiling")] = True
        under = is_ceiling[matrix.rows]
        self._ceilings = matrix.rows[under], matrix.columns[under], matrix.values[under]

    def unsettled(self, point: Point) -> Ints:
        """Of each order that breaks its terms, the highest level in use; earliest periods first."""
        orders = self._orders
        units = point.solution[orders.column]
        used = units > IN_USE
        broken = used & (
            (units < orders.least - IN_USE) | (np.bincount(orders.order, used)[orders.order] > 1)
        )
        highest = np.zeros(len(units), dtype=np.int64)
        highest[orders.order[used]] = np.flatnonzero(used)
        levels = highest[distinct(orders.order[broken])]
        return levels[np.argsort(orders.period[levels], kind="stable")]

    def first_of_each_product(self, levels: Ints) -> Ints:
        return levels[np.unique(self._orders.product[levels], return_index=True)[1]]

    def settle(self, point: Point, levels: Ints) -> Point | None:
        """Settles these levels, or some of them where they cannot all go one way. None at a dead end."""
        solve = self._relaxation.solve
        fits = self._fits(point, levels)
        if not fits.all():
            return solve(self._decide(point, levels[~fits], False))
        raised, dropped = solve(self._decide(point, levels, True)), solve(self._decide(point, levels, False))
        if raised and dropped:
            extra = self._cost_by_product(point, raised.solution - dropped.solution)
            # Dropping a level tends to move the trouble to another order, so a tie goes to raising it.
            rise = extra[self._orders.product[levels]] <= 1e-9 * abs(point.value)
            if rise.all() or not rise.any():
                return raised if rise.all() else dropped
            return solve(self._decide(point, levels, rise)) or min(
                raised, dropped, key=lambda each: each.value
            )
        if len(levels) == 1:
            return raised or dropped
        return raised or self.settle(point, levels[: len(levels) // 2])

    def settle_first(self, point: Point, levels: Ints, count: int) -> Point | None:
        """Settles the fullest of the earliest levels. It tries both ways only if the likelier one costs."""
        orders, solve = self._orders, self._relaxation.solve
        fullness = point.solution[orders.column[levels]] / np.maximum(orders.least[levels], IN_USE)
        ranked = np.lexsort((-fullness, orders.period[levels]))
        first = levels[ranked]
        if count > 1:
            return self.settle(point, self.first_of_each_product(first[:count]))
        rise = bool(fullness[ranked[0]] >= _FULL_ENOUGH)
        likelier = solve(self._decide(point, first[:1], rise))
        if likelier and likelier.value <= point.value + _FREE * abs(point.value):
            return likelier
        ways = filter(None, (likelier, solve(self._decide(point, first[:1], not rise))))
        return min(ways, key=lambda each: each.value, default=None)

    def both_ways(self, point: Point, levels: Ints) -> list[Point]:
        """With the levels raised and with them dropped, where that is feasible."""
        return list(
            filter(None, (self._relaxation.solve(self._decide(point, levels, up)) for up in (True, False)))
        )

    def freeze(self, point: Point, unsettled: Ints) -> Point | None:
        """Holds every order to the highest level that it uses, if they fit. That settles them all."""
        if not self._fits(point, unsettled).all():
            return self.settle(point, unsettled)
        return self._relaxation.solve(self.held(point.bounds, point.solution))

    def _fits(self, point: Point, levels: Ints) -> Bools:
        """Whether each level, raised after the orders that are in use and those before it, stays under every
        ceiling, such as what is available.
        """
        orders, program = self._orders, self._relaxation.program
        rows, columns, values = self._ceilings
        if not len(rows) or len(levels) == 1:
            return np.ones(len(levels), dtype=bool)
        lowest = point.bounds.lower.copy()
        lowest[orders.column] = np.maximum(
            lowest[orders.column], orders.least * (point.solution[orders.column] > IN_USE)
        )
        lowest[orders.column[np.isin(orders.order, orders.order[levels])]] = 0.0
        room = point.bounds.row_upper - np.bincount(rows, values * lowest[columns], len(program.row_upper))
        place, entry = matches(orders.column[levels], columns)
        over = so_far(rows[entry], values[entry] * orders.least[levels[place]]) > room[rows[entry]] + IN_USE
        return np.asarray(np.bincount(place[over], minlength=len(levels)) == 0)

    def held(self, bounds: Bounds, solution: Floats) -> Bounds:
        """The bounds with each order held to the highest level in use, and no new order that has terms."""
        orders = self._orders
        used = solution[orders.column] > IN_USE
        chosen = np.searchsorted(orders.order, np.arange(orders.order.max(initial=-1) + 1))
        chosen[orders.order[used]] = np.flatnonzero(used)
        kept = np.zeros(len(used), dtype=bool)
        kept[chosen] = True
        kept &= used | (orders.least == 0)
        lower = np.where(kept, np.maximum(orders.least, bounds.lower[orders.column]), 0.0)
        return bounds.narrowed(orders.column, lower, np.where(kept, bounds.upper[orders.column], 0.0))

    def _decide(self, point: Point, levels: Ints, rise: Bools | bool) -> Bounds:
        orders = self._orders
        up = levels[np.broadcast_to(rise, levels.shape)]
        is_raised = np.zeros(len(orders.order), dtype=bool)
        is_raised[orders.order[up]] = True
        closed = is_raised[orders.order]
        closed[levels] = True
        bounds = point.bounds.fixed(orders.column[closed], 0.0)
        return bounds.narrowed(orders.column[up], orders.least[up], orders.most[up])

    def _cost_by_product(self, point: Point, change: Floats) -> Floats:
        """What a change adds to the objective for each product, with shared limits charged at their duals."""
        program = self._relaxation.program
        shared_duals = point.duals.copy()
        shared_duals[self._private_rows] = 0.0
        charged = program.cost - program.matrix.weighted_columns(shared_duals, program.size)
        return np.bincount(self._product_of_column + 1, charged * change, self._products + 1)[1:].astype(
            float
        )
