"""The dive: suppliers and terms, then trucks, then whole units, with a quick re-solve after each."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from ...model.model import Model
from ...problem.problem import Floats, Ints
from ..relaxation import Point, Relaxation
from .levels import IN_USE, Levels
from .margins import margin_after_rounding, margins_for_whole_units
from .suppliers import settle_charges, switched_as_used, thin_out, too_many
from .trucks import trim_loads, with_whole_trucks
from .units import with_whole_units

_QUICK_ROUNDS = 2
_MARGIN_ATTEMPTS = 5


class Dive:
    """A step returns None where it finds no way on. That proves nothing: branch and bound decides."""

    def __init__(self, model: Model, relaxation: Relaxation) -> None:
        self._model = model
        self._relaxation = relaxation
        self._trucks = (
            model.trucks.column[model.trucks.column >= 0] if model.trucks else np.zeros(0, dtype=int)
        )
        self._levels = Levels(model, relaxation)

    def plans(self, root: Point) -> Iterator[Point | None]:
        """Attempts at a plan, the cheapest to make first."""
        for careful in (False, True):
            for start in self._starts(root):
                if careful:
                    start = settle_charges(self._model, self._relaxation, start)
                if point := self._settle_terms(start, careful):
                    yield self._finish(point)
                    if careful and self._model.trucks:
                        yield self._finish(trim_loads(self._model, self._relaxation, self._held(point)))
            if not careful and self._model.request.fallback is not None:
                yield self._from_orders(root, self._model.request.fallback)

    def from_branching(self, root: Point, solution: Floats, *, whole_units: bool) -> Point | None:
        """The solver's integers are only nearly whole, so the rest is worked out again for exact ones."""
        orders, exact = self._model.orders.column, np.flatnonzero(self._model.program.integer)
        bounds = self._levels.held(root.bounds, solution)
        if whole_units:
            bounds = bounds.fixed(orders, solution[orders])
        point = self._relaxation.solve(bounds.fixed(exact, solution[exact])) or self._relaxation.solve(bounds)
        return point and self._finish(replace(point, bounds=bounds))

    def _from_orders(self, root: Point, orders: Floats) -> Point | None:
        """The plan with exactly these orders, by offer and period."""
        columns = self._model.orders
        units = orders[columns.cell]
        units = np.where((columns.least <= units + IN_USE) & (units - IN_USE <= columns.most), units, 0.0)
        point = self._relaxation.solve(root.bounds.fixed(columns.column, units))
        return point and self._finish(point)

    def _finish(self, point: Point) -> Point | None:
        """From a point that keeps the terms and the supplier limits to a whole plan."""
        model, point = self._model, self._held(point)

        def round_trucks(start: Point) -> Floats:
            return with_whole_trucks(model, start.solution, start)

        def round_units(start: Point) -> Floats:
            return with_whole_trucks(model, with_whole_units(model, start), point)

        finished = self._fix_rounded(point, self._trucks, round_trucks, point.bounds.row_upper)
        if finished and model.problem.settings.whole_units:
            columns = np.append(model.orders.column, self._trucks)
            finished = self._fix_rounded(finished, columns, round_units, model.program.row_upper)
        return finished and self._drop_idle(finished, point)

    def _starts(self, root: Point) -> Iterator[Point]:
        """The root, and then the root with room left for rounding, where that is called for and possible."""
        yield root
        for margin in margins_for_whole_units(self._model, root):
            if roomy := self._relaxation.solve(
                replace(root.bounds, row_upper=root.bounds.row_upper - margin)
            ):
                yield roomy
                return

    def _settle_terms(self, start: Point, careful: bool) -> Point | None:
        """With care, one order of each product at a time; otherwise all together, and soon for good."""
        point: Point | None = start
        rounds = 0
        while point:
            if crowds := too_many(self._model, point):
                point = thin_out(self._model, self._relaxation, point, crowds)
                continue
            unsettled = self._levels.unsettled(point)
            if not len(unsettled):
                break
            rounds += 1
            if careful:
                point = self._levels.settle(point, self._levels.first_of_each_product(unsettled))
            elif rounds <= _QUICK_ROUNDS:
                point = self._levels.settle(point, unsettled)
            else:
                point = self._levels.freeze(point)
        return point

    def _held(self, point: Point) -> Point:
        """The point with its price levels and switches fixed as it uses them."""
        bounds = self._levels.held(point.bounds, point.solution)
        return replace(point, bounds=switched_as_used(self._model, bounds, point.solution))

    def _fix_rounded(
        self, point: Point, columns: Ints, rounder: Callable[[Point], Floats], limits: Floats
    ) -> Point | None:
        """Fixes columns at rounded values. Where that passes a limit, leaves a margin and tries again."""
        start: Point | None = point
        for attempt in range(1, _MARGIN_ATTEMPTS + 1):
            if start is None:
                break
            rounded = rounder(start)
            if fixed := self._relaxation.solve(
                replace(point.bounds.fixed(columns, rounded[columns]), row_upper=limits)
            ):
                return fixed
            margin = attempt * margin_after_rounding(self._model, rounded)
            if not margin.any():
                break
            start = self._relaxation.solve(replace(start.bounds, row_upper=start.bounds.row_upper - margin))
        return None

    def _drop_idle(self, point: Point, priced_at: Point) -> Point:
        """The last solve may have emptied a truck or a supplier's period, which then need not be paid for."""
        trucks = with_whole_trucks(self._model, point.solution, priced_at)[self._trucks]
        bounds = switched_as_used(self._model, point.bounds, point.solution).fixed(self._trucks, trucks)
        if np.array_equal(bounds.lower, point.bounds.lower):
            return point
        leaner = self._relaxation.solve(bounds)
        return leaner if leaner and leaner.value <= point.value else point
