"""The dive: suppliers and terms, then trucks, then whole units, with a quick re-solve after each."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...model.model import Model
from ...problem.problem import Floats, Ints
from ..relaxation import Point, Relaxation
from .levels import Levels
from .suppliers import switched_as_used, thin_out, too_many
from .trucks import with_whole_trucks
from .units import with_whole_units

_QUICK_ROUNDS = 2
_MARGIN_ATTEMPTS = 5
_SHARED_LIMITS = ("budget", "emissions target", "score target", "tie")


class Dive:
    """Every method returns None where it finds no way on. That proves nothing: branch and bound decides."""

    def __init__(self, model: Model, relaxation: Relaxation) -> None:
        self._model = model
        self._relaxation = relaxation
        self.levels = Levels(model, relaxation)

    def run(self, root: Point, *, careful: bool) -> Point | None:
        """A careful dive settles one order of each product at a time, a quick one all of them together."""
        point = self._settle_terms(root, careful)
        return point and self.finish(point)

    def finish(self, point: Point) -> Point | None:
        """From a point that keeps the terms and the supplier limits to a whole plan."""
        model = self._model
        bounds = switched_as_used(model, self.levels.held(point.bounds, point.solution), point.solution)
        point = replace(point, bounds=bounds)
        trucks = (
            model.trucks.column[model.trucks.column >= 0] if model.trucks else np.zeros(0, dtype=np.int64)
        )

        def round_trucks(start: Point) -> Floats:
            return with_whole_trucks(model, start.solution, start)

        def round_units(start: Point) -> Floats:
            return with_whole_trucks(model, with_whole_units(model, start), point)

        finished = self._fix_rounded(point, trucks, round_trucks)
        if finished and model.problem.settings.whole_units:
            finished = self._fix_rounded(finished, np.append(model.orders.column, trucks), round_units)
        return finished and self._drop_idle(finished, trucks, point)

    def _settle_terms(self, root: Point, careful: bool) -> Point | None:
        point: Point | None = root
        rounds = 0
        while point:
            if crowds := too_many(self._model, point):
                point = thin_out(self._relaxation, point, crowds)
                continue
            unsettled = self.levels.unsettled(point)
            if not len(unsettled):
                break
            rounds += 1
            if careful:
                point = self.levels.settle(point, self.levels.first_of_each_product(unsettled))
            elif rounds <= _QUICK_ROUNDS:
                point = self.levels.settle(point, unsettled)
            else:
                point = self.levels.freeze(point)
        return point

    def _fix_rounded(self, point: Point, columns: Ints, rounder: Callable[[Point], Floats]) -> Point | None:
        """Fixes columns at rounded values. Where that passes a limit, leaves a margin and tries again."""
        program = self._model.program
        start: Point | None = point
        for attempt in range(1, _MARGIN_ATTEMPTS + 1):
            if start is None:
                break
            rounded = rounder(start)
            bounds = replace(point.bounds.fixed(columns, rounded[columns]), row_upper=program.row_upper)
            if fixed := self._relaxation.solve(bounds):
                return fixed
            margin = self._margin(rounded)
            if not margin.any():
                break
            start = self._relaxation.solve(
                replace(start.bounds, row_upper=start.bounds.row_upper - attempt * margin)
            )
        return None

    def _margin(self, rounded: Floats) -> Floats:
        """By row: how far the rounded solution passes each limit that no money can lift."""
        problem, program = self._model.problem, self._model.program
        excess = program.matrix.times(rounded) - program.row_upper
        margin = np.zeros(len(excess))
        limits = program.rows_of(
            *_SHARED_LIMITS, *(["carbon cap"] if problem.carbon.regime == "hard cap" else [])
        )
        margin[limits] = np.maximum(excess[limits], 0.0)
        # Stock follows the orders only in the next solve, but rounding adds about a unit of each product.
        storage = program.rows_of("storage")
        rounding = problem.products.load.sum()
        margin[storage] = np.where(
            excess[storage] > -rounding, np.minimum(rounding, program.row_upper[storage]), 0.0
        )
        return margin

    def _drop_idle(self, point: Point, trucks: Ints, priced_at: Point) -> Point:
        """The last solve may have emptied a truck or a supplier's period, which then need not be paid for."""
        rounded = with_whole_trucks(self._model, point.solution, priced_at)
        bounds = switched_as_used(self._model, point.bounds, point.solution).fixed(trucks, rounded[trucks])
        if np.array_equal(bounds.lower, point.bounds.lower):
            return point
        leaner = self._relaxation.solve(bounds)
        return leaner if leaner and leaner.value <= point.value else point
