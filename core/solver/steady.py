"""A plan that stays close to an earlier one: some orders are held, and a change to any other has a charge."""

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
_CHANGED, _FROM_ANOTHER_SUPPLIER, _RELEASED = 0.25, 1.0, 5.0


@dataclass(frozen=True, eq=False)
class Earlier:
    orders: Floats  # offer, period
    held: Bools  # offer, period; nothing has happened that concerns these
    awarded: Bools  # offer; it had some of its product, perhaps in periods that are past
    spare: Floats  # product; the units by which its orders may fall in all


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
        job = Job(partial(_model, problem, request, earlier, is_strict), Effort(_GAP), own_clock)
        wait([job], own_clock)
        if job.found.solution is not None and (outcome := rechecked(job.model, job.found)):
            return outcome
    return None


def _model(problem: Problem, request: Request, earlier: Earlier, is_strict: bool) -> Model:
    model = build_model(problem, request)
    program, orders = model.program, model.orders
    price = problem.economics.typical_price[problem.offers.product, None] * request.weights["cost"]
    charge = price * np.where(earlier.held, _RELEASED, _CHANGED)
    charge += price * _FROM_ANOTHER_SUPPLIER * ~earlier.awarded[:, None]

    # Σ units + dropped ≥ the earlier order, so that |change| = Σ units + 2 · dropped − the earlier order.
    offer, period = np.nonzero(earlier.orders)
    before, each = earlier.orders[offer, period], np.arange(len(offer))
    row = np.full(earlier.orders.shape, -1)
    row[offer, period] = each
    is_fixed = earlier.held[offer, period] & is_strict
    dropped = program.add_columns(len(offer), upper=np.where(is_fixed, 0.0, before))
    units = (row[orders.cell], orders.column, -1.0)
    program.add_rows("earlier order", len(offer), units, (each, dropped, -1.0), at_most=-before)
    program.cost[orders.column] += charge[orders.cell]
    program.cost[dropped] = 2 * charge[offer, period]
    program.constant -= float(charge[offer, period] @ before)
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
