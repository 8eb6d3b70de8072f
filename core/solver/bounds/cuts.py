"""Lot-sizing cuts: what an order brings beyond the demand of its window must show up as stock.

The relaxation buys each period's demand with a sliver of an order cost, a truck or a minimum order. For a
product, let `b` be a kink of its supply so far in period `l`, and `a[t]` one of the period before `t`. Then

    Σ (supply of the order - (b - a[t]) · gate) ≤ supply beyond b in l + Σ supply short of a[t] before t

over any of its orders up to `l`, where a gate is anything that is at least 1 once the order is placed. These
are the (l, S) inequalities with backorders, written on the stock's stretch columns.
"""

import numpy as np

from ...problem.arrays import Bools, Floats, Ints
from ..dive.levels import IN_USE
from ..errors import NUMERICAL_TROUBLE, NumericalTrouble
from ..incumbent import Incumbent
from ..model.indexing import matches
from ..model.model import Model, SupplyPath
from ..model.program import Program, Term
from ..relaxation import Point, Relaxation

_FAMILY = "lot-sizing cuts"
_ROUNDS = 15
_WINDOW = 8
_MOST_KINKS = 5
_MOST_PATHS = 3
_LEAST_VIOLATION = 0.02
"""As a share of the product's demand in an average period."""
_TAILING_OFF = 0.01
"""A round must close this share of the gap, or of 1 % if that is less."""
_SLACK = 1e-4
_NO_GATE = 1e30


def tighten(model: Model, relaxation: Relaxation, root: Point, incumbent: Incumbent) -> Point:
    """Adds rounds of cuts to the relaxation, and drops those that go slack. Returns its new root."""
    point = root
    for _ in range(_ROUNDS):
        cuts = [_Separation(model, path, point.solution).cuts() for path in model.supply_paths[:_MOST_PATHS]]
        if not any(len(limits) for _, limits in cuts):
            break
        program, rows = relaxation.program, relaxation.program.rows_with("cut")
        is_slack = (program.row_upper - program.matrix.times(point.solution))[rows] > _SLACK
        tighter = _with_cuts_kept(model.program, program, ~is_slack)
        for terms, limits in cuts:
            tighter.add_rows(_FAMILY, len(limits), *terms, at_most=limits, traits=("cut",))
        relaxation.change_rows(tighter, rows[is_slack])
        if not (higher := relaxation.solve(relaxation.widest)):
            # Whether that means that there is no plan is for branch and bound to say.
            raise NumericalTrouble(NUMERICAL_TROUBLE)
        incumbent.raise_bound(higher.value)
        gain, point = higher.value - point.value, higher
        if incumbent.proven or gain < _TAILING_OFF * min(
            incumbent.found.value - point.value, abs(point.value) / 100
        ):
            break
    return point


def _with_cuts_kept(uncut: Program, cut: Program, kept: Bools) -> Program:
    first, matrix = len(uncut.row_upper), cut.matrix
    entries = slice(matrix.starts[first], None)
    row = np.where(kept, kept.cumsum() - 1, -1)[matrix.rows[entries] - first]
    program = uncut.copy()
    term = row, matrix.columns[entries], matrix.values[entries]
    program.add_rows(_FAMILY, int(kept.sum()), term, at_most=cut.row_upper[first:][kept], traits=("cut",))
    return program


class _Separation:
    """For each product and period `l`, the cut that the solution breaks most."""

    def __init__(self, model: Model, path: SupplyPath, solution: Floats) -> None:
        self._orders, self._path, self._gates = model.orders, path, _Gates(model, solution)
        kinks = path.kinks.shape[2]
        self._ranks = np.linspace(0, kinks - 1, min(kinks, _MOST_KINKS)).round().astype(int)
        filled = np.append(solution, 0.0)[path.stretch].cumsum(axis=2)
        self._kink, below = path.kinks[..., self._ranks], filled[..., self._ranks]
        self._beyond = filled[..., -1:] - below
        # The kinks before each period, with no supply at all as the first.
        self._start, self._short = (
            np.pad(each[:, :-1], ((0, 0), (1, 0), (1, 0))) for each in (self._kink, self._kink - below)
        )
        self._supply = np.bincount(model.orders.order, path.usable * solution[model.orders.column])
        self._used = np.flatnonzero(self._supply > IN_USE)
        first = self._gates.first_level[self._used]
        self._product, self._period = model.orders.product[first], model.orders.period[first]

    def _gains(self) -> tuple[Floats, Ints]:
        """By product, `l`, periods back and `b`: what the period can add to the breach, and its `a`."""
        products, periods, kinks = self._kink.shape
        gain = np.zeros((products, periods, min(_WINDOW, periods), kinks))
        best_start = np.zeros(gain.shape, dtype=np.int64)
        for back in range(gain.shape[2]):
            inside = self._period + back < periods
            p, t, order = self._product[inside], self._period[inside], self._used[inside, None, None]
            room = np.maximum(self._kink[p, t + back][:, :, None] - self._start[p, t][:, None, :], 0.0)
            total = np.zeros((products, periods - back, *room.shape[1:]))
            np.add.at(total, (p, t), np.maximum(self._supply[order] - room * self._gates.value[order], 0.0))
            total -= self._short[:, : periods - back, None, :]
            gain[:, back:, back] = np.maximum(total.max(axis=3), 0.0)
            best_start[:, back:, back] = total.argmax(axis=3)
        return gain, best_start

    def cuts(self) -> tuple[list[Term], Floats]:
        """Their terms and their limits."""
        orders, path, gates, ranks = self._orders, self._path, self._gates, self._ranks
        periods = path.kinks.shape[1]
        gain, best_start = self._gains()
        breach = gain.sum(axis=2) - self._beyond
        usual = np.maximum(path.kinks[:, -1, -1, None] / periods, 1e-9)
        product, last = np.nonzero(breach.max(axis=2) > _LEAST_VIOLATION * usual)
        end = breach.argmax(axis=2)[product, last]

        # One piece for each cut and period that takes part in it.
        cut, back = np.nonzero(gain[product, last, :, end] > 1e-6 * usual[product])
        p, t = product[cut], last[cut] - back
        a = best_start[p, last[cut], back, end[cut]]
        room = np.maximum(self._kink[p, last[cut], end[cut]] - self._start[p, t, a], 0.0)
        piece, used = matches(p * periods + t, self._product * periods + self._period)
        order = self._used[used]
        taken = self._supply[order] > room[piece] * gates.value[order]
        piece, order = piece[taken], order[taken]
        pair, level = matches(order, orders.order)
        least = np.where(gates.by_minimum[order[pair]], gates.least[level], np.inf)

        rank = np.arange(path.stretch.shape[2])
        above = np.where(rank > ranks[end, None], path.stretch[product, last], -1)
        under = np.where(
            (rank <= ranks[a - 1, None]) & ((a > 0) & (t > 0))[:, None], path.stretch[p, t - 1], -1
        )
        supplied = np.maximum(path.usable[level] - room[piece[pair]] / least, 0.0)
        terms: list[Term] = [
            (cut[piece[pair]], orders.column[level], supplied),
            (cut[piece, None], gates.columns[order], -room[piece, None]),
            (np.arange(len(product))[:, None], above, -1.0),
            (cut[:, None], under, 1.0),
        ]
        return terms, np.bincount(cut, self._start[p, t, a], len(product)).astype(float)


class _Gates:
    """By order: the gate that the solution leaves least open, of its switches, trucks and units / minimum."""

    def __init__(self, model: Model, solution: Floats) -> None:
        orders = model.orders
        self.first_level = first = np.unique(orders.order, return_index=True)[1]
        options = [switches.by_order[first, None] for switches in reversed(model.switches)]
        if model.trucks:
            delivery = model.trucks.delivery_of_order[first]
            options.append(np.where(delivery[:, None] >= 0, model.trucks.column[delivery], -1))
        self.value = np.full(len(first), _NO_GATE)
        self.columns = np.full((len(first), max((each.shape[1] for each in options), default=1)), -1)
        for columns in options:
            value = np.append(solution, 0.0)[columns].sum(axis=1)
            better = (columns >= 0).any(axis=1) & (value < self.value - 1e-9)
            self.value[better], self.columns[better] = value[better], -1
            self.columns[better, : columns.shape[1]] = columns[better]
        self.least = least = np.maximum(orders.least, orders.step)
        minimums = np.bincount(orders.order, solution[orders.column] / np.where(least > 0, least, 1.0))
        self.by_minimum = (least[first] > 0) & (minimums < self.value - 1e-9)
        self.value[self.by_minimum], self.columns[self.by_minimum] = minimums[self.by_minimum], -1
