"""Replans one product at a time, because a buyer checks a plan line by line.

A gap is a share of the whole, so a small line can be plainly wrong within it. The lines that are furthest
from the relaxation's, for their own size, go first. It ends when none gains, or after a fixed amount of work.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from ...plan.truck_mix import cheapest_mix
from ...problem.arrays import Bools, Floats, Ints, distinct
from ..branch import Branching
from ..clock import Clock
from ..dive.levels import IN_USE
from ..dive.steps import has_fine_step, with_whole_steps
from ..exact import Exact
from ..incumbent import Incumbent
from ..model.indexing import members, sole_label
from ..model.model import Model
from ..prices import Prices, Reference
from .replanner import Piece, Replanner

_NODES = 50
_PASSES = 3
# These are shares of the line's own worth.
_PRECISION = 1e-4
_SUSPECT = 5e-4
_GLARING = 0.01
_STILL_OPEN = 0.02
"""Some half of what a short search leaves unproven is the weakness of its bound."""
_COARSE_TRUCK = 5e-3
_FEW_ORDERS = 16
"""A line with no more order columns is quick to solve, also in whole steps."""
_WORK_FOR_GLARING = 150_000
"""Also for those that are quick."""
# For the other lines, the work grows with the model up to the most.
_WORK_BY_COLUMN, _MOST_WORK = 0.05, 20_000


def polish(model: Model, reference: Reference, skipped: Bools, incumbent: Incumbent, clock: Clock) -> None:
    """For the reader, whatever the gap."""
    if incumbent.found.solution is None or skipped.all():
        return
    lines = _Lines(model, reference, incumbent, clock)
    work = min(_WORK_BY_COLUMN * model.program.size, _MOST_WORK)
    is_quick = np.bincount(model.orders.product, minlength=len(skipped)) <= _FEW_ORDERS
    for _ in range(_PASSES):
        doubt, again = np.where(skipped, 0.0, lines.losses() / lines.worth), False
        allowed = np.where(is_quick | (doubt > _GLARING), _WORK_FOR_GLARING, work)
        suspects = np.flatnonzero(doubt > np.where(is_quick, _PRECISION, _SUSPECT))
        for product in suspects[np.argsort(-doubt[suspects], kind="stable")].tolist():
            if lines.work <= allowed[product]:
                again |= lines.replan(product) > _GLARING * lines.worth[product]
        # A glaring gain may have freed something for the others.
        if not again:
            return


def close_gap(
    model: Model, reference: Reference, skipped: Bools, incumbent: Incumbent, clock: Clock, share: float = 0.0
) -> None:
    """The same replanning for the sake of the gap: the largest losses first, until it is proven.

    It also ends at a line that wins back less than this `share` of its loss.
    """
    if incumbent.found.solution is None:
        return
    lines = _Lines(model, reference, incumbent, clock)
    losses = np.where(skipped, 0.0, lines.losses())
    for product in np.argsort(-losses, kind="stable").tolist():
        if incumbent.proven or lines.work > _WORK_FOR_GLARING:
            return
        loss = losses[product]
        if loss >= _SUSPECT * lines.worth[product] and lines.replan(product) < share * loss:
            return


def _places(place: Ints, wanted: Ints, unwanted: Bools | None = None) -> Ints:
    """The distinct places, other than -1, that wanted entries have and no unwanted one has."""
    has = np.zeros(place.max(initial=-1) + 2, dtype=bool)
    has[place[wanted]] = True
    if unwanted is not None:
        has[place[unwanted]] = False
    return np.flatnonzero(has[:-1])


class _Lines:
    def __init__(self, model: Model, reference: Reference, incumbent: Incumbent, clock: Clock) -> None:
        self._model, self._reference, self._incumbent, self._clock = model, reference, incumbent, clock
        self._count = len(model.problem.products.names)
        spent = np.abs(model.program.cost * self._solution)
        by_product = np.bincount(model.orders.product, spent[model.orders.column], self._count)
        self.worth = np.maximum(by_product, max(1e-9 * spent.sum(), 1e-12))
        self.work = 0

    @property
    def _solution(self) -> Floats:
        assert self._incumbent.found.solution is not None
        return self._incumbent.found.solution

    @cached_property
    def _replanner(self) -> Replanner:
        return Replanner(Exact(self._model), self._solution, self._clock)

    def replan(self, product: int) -> float:
        """Returns the gain."""
        if gain := self._replan(product):
            self._incumbent.offer(*self._replanner.result)
        self.work = self._replanner.work
        return gain

    def losses(self) -> Floats:
        """By product: its cost beyond the relaxation's, also for switches and trucks that only it uses."""
        model, reference, orders = self._model, self._reference, self._model.orders
        solution = self._solution
        losses = reference.by_product(solution) - reference.least
        used = solution[orders.column] > IN_USE
        paid = np.append(model.program.cost * (solution - reference.solution), 0.0)
        charges = [(each.of_order, paid[each.column]) for each in model.switches]
        if model.trucks:
            charges.append((model.trucks.delivery_of_order, paid[model.trucks.column].sum(axis=1)))
        for of_order, charge in charges:
            user = sole_label(of_order[used], orders.product[used], len(charge))
            alone = np.bincount(user + 1, charge, self._count + 1)[1:]
            losses += np.where(alone > _GLARING / 2 * self.worth, alone, 0.0)
        return losses

    @cached_property
    def _levels_of(self) -> list[Ints]:
        return members(self._model.orders.product, self._count)

    @cached_property
    def _loose(self) -> Ints:
        """Shared columns that are any amount, such as allowances."""
        exact = self._replanner.exact
        return np.flatnonzero((exact.product < 0) & (exact.step == 0))

    def _waivers(self, columns: Ints) -> Ints:
        """The free deliveries that these columns count towards."""
        exact, waivers = self._replanner.exact, self._model.waivers
        rows = exact.program.matrix.rows
        waiver, entry = exact.entries_of(waivers)
        touched = np.zeros(len(exact.program.row_upper), dtype=bool)
        touched[rows[exact.entries_of(columns)[1]]] = True
        return waivers[distinct(waiver[touched[rows[entry]]])]

    def _replan(self, product: int) -> float:
        """Trucks and steps that are small beside the line are rounded afterwards, which is far quicker."""
        model, replanner, levels = self._model, self._replanner, self._levels_of[product]
        others = replanner.solution[model.orders.column] > IN_USE
        others[levels] = False
        own = self._own_columns(product, others)
        deliveries = trucks = np.zeros(0, dtype=np.int64)
        if model.trucks:
            deliveries = _places(model.trucks.delivery_of_order, levels)
            trucks = _places(model.trucks.column, deliveries)
        is_rounded = (
            len(trucks) > 0 and model.program.cost[trucks].max() < _COARSE_TRUCK * self.worth[product]
        )
        if model.trucks and not is_rounded:
            trucks = _places(model.trucks.column, _places(model.trucks.delivery_of_order, levels, others))
        whole = distinct(np.concatenate([own, self._loose, trucks]))
        piece = (
            replanner.priced_piece(own, *self._with_trucks_priced) if is_rounded else replanner.piece(whole)
        )

        step, fine = (
            replanner.exact.step[piece.columns],
            levels[self._is_fine[levels] & (len(levels) > _FEW_ORDERS)],
        )
        step[np.searchsorted(piece.columns, model.orders.column[fine])] = 0.0
        if (values := self._better(piece, step, self.worth[product])) is None:
            return 0.0
        solution = replanner.solution.copy()
        solution[piece.columns] = values
        if len(fine):
            self._round_steps(solution, fine, in_trucks=not is_rounded)
        if is_rounded:
            self._round_trucks(solution, deliveries)
        return replanner.adopt_if_better(replanner.piece(whole) if is_rounded else piece, solution[whole])

    def _better(self, piece: Piece, step: Floats, worth: float) -> Floats | None:
        """HiGHS's dearer search is for a line that may still be glaringly off after our own."""
        how = Branching(absolute_gap=_PRECISION * worth, nodes=_NODES, of="line")
        near = self._replanner.search_near(piece, step, how.absolute_gap)
        best = piece if near.solution is None else replace(piece, now=near.solution)
        if best.value - near.bound > _STILL_OPEN * worth:
            values = self._replanner.branch(best, step, how).solution
            if values is not None and piece.program.value(values) <= best.value - how.absolute_gap:
                return values
        return near.solution

    def _own_columns(self, product: int, others: Bools) -> Ints:
        """With the switches that none of the `others` in use holds on, and the free deliveries."""
        own, levels = self._replanner.exact.columns_of[product], self._levels_of[product]
        switches = [each.column[_places(each.of_order, levels, others)] for each in self._model.switches]
        return distinct(np.concatenate([own, *switches, self._waivers(own)]))

    @cached_property
    def _with_trucks_priced(self) -> tuple[Floats, Bools]:
        """The cost by column with trucks, allowances and spreads charged for, and the rows that are left."""
        exact, program = self._replanner.exact, self._model.program
        priced = np.zeros(len(exact.program.row_upper), dtype=bool)
        priced[program.rows_with("hire")] = True
        priced[exact.program.matrix.rows[exact.entries_of(self._loose)[1]]] = True
        cost = Prices.of(program, self._reference.prices.duals, priced[: len(program.row_upper)]).cost
        return np.append(cost, np.zeros(len(exact.on))), ~priced

    @cached_property
    def _is_fine(self) -> Bools:
        return has_fine_step(self._model)

    def _round_steps(self, solution: Floats, levels: Ints, *, in_trucks: bool) -> None:
        model, orders = self._model, self._model.orders
        wanted = np.zeros(len(orders.column), dtype=bool)
        wanted[levels] = True
        reduced = self._replanner.exact.reduced(solution)
        rounded = with_whole_steps(model, reduced, orders.least, orders.most, wanted, in_trucks=in_trucks)
        solution[orders.column[levels]] = rounded[orders.column[levels]]

    def _round_trucks(self, solution: Floats, deliveries: Ints) -> None:
        model, trucks = self._model, self._model.trucks
        assert trucks
        loads = solution[model.orders.column] * model.problem.products.load[model.orders.product]
        load = np.bincount(trucks.delivery_of_order + 1, loads)[1:][deliveries].astype(float)
        column = trucks.column[deliveries]
        mix = cheapest_mix(
            load, trucks.capacity[deliveries], model.program.cost[column], one_truck=model.problem.is_paper
        )
        solution[column[column >= 0]] = mix[column >= 0]
