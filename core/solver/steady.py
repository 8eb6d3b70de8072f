"""A plan that stays close to an earlier one: some orders are held, and a change to any other has a charge."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..plan.outcome import Outcome
from ..plan.priorities import data_scales, objective_weights
from ..problem.arrays import Bools, Floats
from ..problem.problem import Problem
from ..problem.sums import by_product
from .clock import Clock
from .incumbent import Effort
from .model.build import build_model
from .model.model import Model
from .model.request import Request
from .need import coverable
from .shortlist import rechecked
from .threads import Job, wait

_GAP = 1e-4
"""Tight, since any slack shows as a change that nothing called for."""
# Charges for a unit, in typical prices.
_LOWERED, _RAISED, _FROM_ANOTHER_SUPPLIER, _RELEASED = 0.25, 1.0, 1.0, 5.0
_TOUCHED = 0.02
"""The charge for changing an order at all, as a share of its product's average order."""
_ROUNDS = 2


@dataclass(frozen=True, eq=False)
class Earlier:
    orders: Floats  # offer, period
    held: Bools  # offer, period; nothing has happened that concerns these
    awarded: Bools  # offer; it had some of its product, perhaps in periods that are past
    spare: Floats  # product; the units by which its orders may fall in all

    def changed_by(self, outcome: Outcome) -> Bools:
        return ~np.isclose(outcome.decisions.orders, self.orders, rtol=1e-6)


def steady_outcome(problem: Problem, earlier: Earlier, seconds: float) -> Outcome | None:
    """Held orders move only where no plan can keep them all, and then as little as can be."""
    clock = Clock(seconds)
    if (covered := coverable(problem, "auto", clock)) is None:
        return None
    weights = objective_weights(problem, data_scales(problem))
    if "cost" not in weights:
        weights = {"cost": 1 / (problem.economics.outlay or 1.0)}
    request = replace(covered.request, weights=weights, fallback=None)
    for is_strict, own_clock in ((True, clock.share(0.5)), (False, clock)):
        build = partial(_model, problem, request, earlier, is_strict)
        if outcome := _solved(partial(build, 0.0), own_clock):
            return _in_fewer_orders(problem, earlier, outcome, build, clock.share(0.5))
    return None


def _solved(build: Callable[[], Model], clock: Clock) -> Outcome | None:
    job = Job(build, Effort(_GAP), clock)
    wait([job], clock)
    return None if job.found.solution is None else rechecked(job.model, job.found)


def _in_fewer_orders(
    problem: Problem, earlier: Earlier, outcome: Outcome, build: Callable[[Floats], Model], clock: Clock
) -> Outcome:
    """Spreads the charge for touching an order over the units by which it moved, and solves again.

    A slight change then has a high charge for a unit, and is put back or joins a larger one.
    """
    units, count = (by_product(problem, each.sum(axis=1)) for each in (earlier.orders, earlier.orders > 0))
    touched = _TOUCHED * (units / np.maximum(count, 1))[problem.offers.product, None]
    for _ in range(_ROUNDS):
        if (changed := earlier.changed_by(outcome)).sum() <= 1:
            break
        moved = np.abs(outcome.decisions.orders - earlier.orders)
        extra = np.minimum(
            _RELEASED, np.divide(touched, moved, out=np.full(moved.shape, np.inf), where=changed)
        )
        fewer = _solved(partial(build, np.where(touched > 0, extra, 0.0)), clock)
        if fewer is None or earlier.changed_by(fewer).sum() >= changed.sum():
            break
        outcome = fewer
    return outcome


def _model(
    problem: Problem, request: Request, earlier: Earlier, is_strict: bool, extra: Floats | float
) -> Model:
    """`extra` is a further charge for a changed unit, by offer and period."""
    model = build_model(problem, request)
    program, orders = model.program, model.orders
    price = problem.economics.typical_price[problem.offers.product, None] * request.weights["cost"]
    extra = extra + _RELEASED * earlier.held
    lowering = price * (_LOWERED + extra)
    raising = price * (_RAISED + extra + _FROM_ANOTHER_SUPPLIER * ~earlier.awarded[:, None])

    # Σ units + dropped ≥ the earlier order, so that what is added = Σ units + dropped − the earlier order.
    offer, period = np.nonzero(earlier.orders)
    before, each = earlier.orders[offer, period], np.arange(len(offer))
    row = np.full(earlier.orders.shape, -1)
    row[offer, period] = each
    is_fixed = earlier.held[offer, period] & is_strict
    dropped = program.add_columns(len(offer), upper=np.where(is_fixed, 0.0, before))
    units = (row[orders.cell], orders.column, -1.0)
    program.add_rows("earlier order", len(offer), units, (each, dropped, -1.0), at_most=-before)
    program.cost[orders.column] += raising[orders.cell]
    program.cost[dropped] = (raising + lowering)[offer, period]
    program.constant -= float(raising[offer, period] @ before)
    product = problem.offers.product[offer]
    model.product_of_column = np.append(model.product_of_column, product)
    model.scale_quantities()
    if is_strict:
        _hold(model, earlier)
    return model


def _hold(model: Model, earlier: Earlier) -> None:
    """No held order grows, and no product's orders fall by more than it has to spare."""
    orders, program = model.orders, model.program
    levels = np.flatnonzero(earlier.held[orders.cell])
    _, first, row = np.unique(orders.order[levels], return_index=True, return_inverse=True)
    most = earlier.orders[orders.cell][levels[first]]
    program.add_rows("held", len(most), (row, orders.column[levels], 1.0), at_most=most)
    least = np.maximum(by_product(model.problem, earlier.orders.sum(axis=1)) - earlier.spare, 0.0)
    program.add_rows("held", len(least), (orders.product, orders.column, -1.0), at_most=-least)
