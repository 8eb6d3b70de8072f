"""The dive: suppliers and terms, then packs, trucks and whole units, with a quick re-solve after each."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from enum import Enum

import numpy as np

from ...problem.arrays import Bools, Floats, Ints
from ..model.model import Model
from ..relaxation import Bounds, Point, Relaxation
from .baskets import Baskets
from .levels import IN_USE, Levels
from .margins import margin_after_rounding, margins_for_steps
from .rewards import settle_rewards
from .steps import with_whole_steps
from .suppliers import settle_charges, switched_as_used, thin_out, too_many
from .trucks import trim_loads, with_whole_trucks

_QUICK_ROUNDS = 2
_MARGIN_ATTEMPTS = 5
_FRESH_STARTS = 3
_PATIENT_COLUMNS = 2000
"""For each time this many order columns, a patient dive settles one more order at a time."""


class Pace(Enum):
    """How minimum orders and tiers are settled."""

    QUICK = "all together, and soon for good"
    CAREFUL = "one order of each product at a time"
    PATIENT = "one order at a time, for products that compete for capacity"


class Dive:
    """A step returns None where it finds no way on. That proves nothing: branch and bound decides."""

    def __init__(self, model: Model, relaxation: Relaxation) -> None:
        self._model = model
        self._relaxation = relaxation
        self._trucks = (
            model.trucks.column[model.trucks.column >= 0] if model.trucks else np.zeros(0, dtype=int)
        )
        self._levels = Levels(model, relaxation)
        self._baskets = Baskets(model)

    def plans(self, root: Point, pace: Pace) -> Iterator[Point | None]:
        """Attempts at a plan, the cheapest to make first."""
        for start in self.starts(root):
            point = self.settle(start, pace)
            if not point and pace is Pace.CAREFUL and len(self._model.unmet):
                point = self._settled_past_dead_ends(start)
            if point:
                yield self.finish(point)
                if pace is Pace.CAREFUL and self._model.trucks:
                    yield self.finish(trim_loads(self._model, self._relaxation, self._held(point)))

    def _settled_past_dead_ends(self, start: Point) -> Point | None:
        """Need may go unmet on the way. While some does, its products and half of the others start again."""
        model, orders, widest = self._model, self._model.orders, self.elastic(start.bounds)
        point = self.settle(replace(start, bounds=widest), Pace.CAREFUL)
        for attempt in range(_FRESH_STARTS):
            if not point or self._without_unmet(point):
                break
            is_met = point.solution[model.unmet][orders.product] <= IN_USE
            kept = orders.column[is_met & ((orders.product >> attempt) % 2 == 0)]
            held = self._levels.held(point.bounds, point.solution)
            reopened = self._relaxation.solve(widest.narrowed(kept, held.lower[kept], held.upper[kept]))
            point = reopened and self.settle(reopened, Pace.CAREFUL)
        return point

    def elastic(self, bounds: Bounds) -> Bounds:
        """With need allowed to go unmet, at a price: a dead end becomes a point that swaps can mend."""
        return bounds.narrowed(self._model.unmet, 0.0, np.inf)

    def from_branching(self, solution: Floats, step: Floats) -> Point | None:
        """The solver's whole numbers, those with a `step`, are only nearly whole. So the rest is worked out
        again for exact ones, and what it left fractional is rounded.
        """
        orders = self._model.orders.column
        stepped = orders[step[orders] > 0]
        bounds = self._levels.held(self._relaxation.widest, solution).fixed(stepped, solution[stepped])
        whole = np.flatnonzero(step[: len(solution)])
        point = self._relaxation.solve(bounds.fixed(whole, solution[whole])) or self._relaxation.solve(bounds)
        return point and self._rounded(
            self._held(replace(point, bounds=bounds)), np.zeros(len(orders), dtype=bool)
        )

    def from_settled(self, solution: Floats, limits: list[Bounds]) -> Point | None:
        """The plan that places the solution's orders, within the first of the `limits` that allows it."""
        for bounds in limits:
            held = switched_as_used(self._model, self._levels.held(self.elastic(bounds), solution), solution)
            if point := self._relaxation.solve(held):
                return self.finish(point)
        return None

    def from_orders(self, orders: Floats) -> Iterator[Point | None]:
        """The plan with exactly these orders, by offer and period, and then with their best amounts."""
        columns, relaxation = self._model.orders, self._relaxation
        units = orders[columns.cell]
        units = np.where((columns.least <= units + IN_USE) & (units - IN_USE <= columns.most), units, 0.0)
        if point := relaxation.solve(relaxation.widest.fixed(columns.column, units)):
            yield self.finish(point)
            if freer := relaxation.solve(self._held(replace(point, bounds=relaxation.widest)).bounds):
                yield self.finish(freer)

    def finish(self, point: Point) -> Point | None:
        """From a point that keeps the terms and the supplier limits to a whole plan."""
        if not (covering := self._without_unmet(point)):
            return None
        point, step = covering, self._model.orders.step
        # Packs move the loads too far for the trucks to be chosen first, and single units do not.
        return self._rounded(
            self._baskets.filled_for_free_delivery(self._relaxation, self._held(point)),
            (step > 0) & (step != 1),
        )

    def _without_unmet(self, point: Point) -> Point | None:
        """None if more need is unmet than the room that was left for rounding."""
        unmet, program = self._model.unmet, self._model.program
        if not len(unmet):
            return point
        needs, limits, solution = (
            program.rows_with("need"),
            point.bounds.row_upper.copy(),
            point.solution.copy(),
        )
        limits[needs] += solution[unmet]
        if (limits[needs] > program.row_upper[needs] + IN_USE).any():
            return None
        solution[unmet] = 0.0
        bounds = replace(point.bounds.fixed(unmet, 0.0), row_upper=np.minimum(limits, program.row_upper))
        return replace(point, solution=solution, bounds=bounds)

    def _rounded(self, held: Point, packs: Bools) -> Point | None:
        """Rounds the order columns that are `packs`, then the trucks, and then the other orders."""
        model, margined = self._model, held.bounds.row_upper
        columns, units = model.orders.column, (model.orders.step > 0) & ~packs

        def round_orders(start: Point, wanted: Bools) -> Floats:
            least, most = start.bounds.lower[columns], start.bounds.upper[columns]
            # A threshold counts once its switch is fixed, which the solution may not show yet.
            solution = np.clip(start.solution, start.bounds.lower, start.bounds.upper)
            return with_whole_steps(model, solution, least, most, wanted, in_trucks=wanted is units)

        def round_trucks(start: Point) -> Floats:
            return with_whole_trucks(model, start.solution, held.duals)

        def round_units(start: Point) -> Floats:
            return with_whole_trucks(model, round_orders(start, units), held.duals)

        point: Point | None = held
        if packs.any():
            limits = margined if units.any() else model.program.row_upper
            point = self._fix_rounded(held, columns[packs], lambda start: round_orders(start, packs), limits)
        if point:
            point = self._fix_rounded(point, self._trucks, round_trucks, point.bounds.row_upper)
        if point and units.any():
            point = self._fix_rounded(
                point, np.append(columns[units], self._trucks), round_units, model.program.row_upper
            )
        return point and self._drop_idle(point, held)

    def starts(self, root: Point) -> Iterator[Point]:
        """The root, and then the root with room left for rounding, where that is called for and possible."""
        yield root
        for margin in margins_for_steps(self._model, root):
            if roomy := self._relaxation.solve(
                replace(root.bounds, row_upper=root.bounds.row_upper - margin)
            ):
                yield roomy
                return

    def settle(self, start: Point, pace: Pace) -> Point | None:
        """A point that keeps the terms and the supplier limits. A patient one may leave need unmet."""
        if pace is Pace.PATIENT:
            start = replace(start, bounds=self.elastic(start.bounds))
        point = settle_rewards(self._model, self._relaxation, start, carefully=pace is not Pace.QUICK)
        if point and pace is not Pace.QUICK:
            point = settle_charges(self._model, self._relaxation, point)
        rounds, levels = 0, self._levels
        while point:
            if crowds := too_many(self._model, point):
                point = thin_out(
                    self._model, self._relaxation, point, crowds, carefully=pace is not Pace.QUICK
                )
            elif len((baskets := self._baskets.unsettled(point))[0]):
                point = self._baskets.settle(
                    self._relaxation, point, *baskets, carefully=pace is not Pace.QUICK
                )
            elif not len(unsettled := levels.unsettled(point)):
                break
            elif pace is Pace.PATIENT:
                count = 1 + len(self._model.orders.column) // _PATIENT_COLUMNS
                point = levels.settle_first(point, unsettled, count)
            elif pace is Pace.CAREFUL:
                point = levels.settle(point, levels.first_of_each_product(unsettled))
            else:
                rounds += 1
                point = (
                    levels.settle(point, unsettled)
                    if rounds <= _QUICK_ROUNDS
                    else levels.freeze(point, unsettled)
                )
        return point

    def _held(self, point: Point) -> Point:
        """The point with its price levels, switches and free deliveries fixed as it uses them."""
        bounds = switched_as_used(
            self._model, self._levels.held(point.bounds, point.solution), point.solution
        )
        return replace(point, bounds=self._baskets.waived_as_earned(bounds, point.solution))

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
        trucks = with_whole_trucks(self._model, point.solution, priced_at.duals)[self._trucks]
        bounds = switched_as_used(self._model, point.bounds, point.solution).fixed(self._trucks, trucks)
        bounds = self._baskets.waived_as_earned(bounds, point.solution)
        if np.array_equal(bounds.lower, point.bounds.lower):
            return point
        leaner = self._relaxation.solve(bounds)
        return leaner if leaner and leaner.value <= point.value else point
