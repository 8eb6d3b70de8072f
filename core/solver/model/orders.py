"""Order quantities, their terms, and the need that they must cover."""

import numpy as np

from ...problem.arrays import Bools, Floats, Ints
from ...problem.problem import Problem
from ...problem.sums import rounded_up
from ...problem.terms.order_limits import order_limit, order_step, smallest_order
from .model import Model, OrderColumns
from .program import Program, Term


def add_order_columns(program: Program, problem: Problem, *, with_discounts: bool) -> OrderColumns:
    """An order is 0 or between its minimum and its limit, at the discount of the highest tier reached."""
    offers = problem.offers
    tiers = offers.tier_from.shape[1] if with_discounts else 0
    starts = np.pad(offers.tier_from[:, :tiers], ((0, 0), (1, 0)))
    discounts = np.pad(offers.tier_discount[:, :tiers], ((0, 0), (1, 0)))
    step = order_step(problem)[..., None]
    starts = rounded_up(starts[:, None] * np.where(step > 0, 1 - 1e-9, 1.0), step)
    next_starts = np.pad(starts[..., 1:], ((0, 0), (0, 0), (0, 1)), constant_values=np.inf)
    ends = np.where(step > 0, next_starts - step, next_starts * (1 - 1e-7))

    least = np.maximum(smallest_order(problem)[..., None], starts)
    most = np.minimum(order_limit(problem)[..., None], ends)
    # Packs of 0.1 leave dust between a level's least and a most that is the same number of packs.
    most = np.where(np.abs(most - least) < 1e-9 * step, least, most)
    possible = (most > 0) & (least <= most)
    offer, period, level = np.nonzero(possible)
    return OrderColumns(
        column=program.add_columns(len(offer), upper=most[possible]),
        offer=offer,
        period=period,
        supplier=offers.supplier[offer],
        product=offers.product[offer],
        order=np.unique(offer * len(problem.periods) + period, return_inverse=True)[1],
        least=least[possible],
        most=most[possible],
        discount=discounts[offer, level],
        step=step[offer, period, 0],
    )


def add_service_level(model: Model, *allowance: Term) -> None:
    """The orders cover each product's need: E[usable supply] ≥ need."""
    problem, orders, need = model.problem, model.orders, model.request.need
    usable = problem.economics.usable[orders.cell] @ problem.probability
    # Where every unit or pack yields the same, the need is reached in whole steps.
    most, least = _yield_range(model)
    need = rounded_up(need, np.where(most == least, most, 0.0))
    supply = (orders.product, orders.column, -usable)
    model.program.add_rows("service level", len(need), supply, *allowance, at_most=-need, traits=("need",))


def add_shortfall(model: Model, shortfall: Ints) -> None:
    """E[usable supply] + shortfall ≥ need. In whole steps, the last one covers only the need's remainder."""
    problem, orders, need = model.problem, model.orders, model.request.need
    usable = problem.economics.usable[orders.cell] @ problem.probability
    short = np.arange(len(need)), shortfall, -1.0
    supply = orders.product, orders.column, -usable
    model.program.add_rows("service level", len(need), supply, short, at_most=-need, traits=("need",))

    most, least = _yield_range(model)
    step = np.where(most == least, most, 0.0)
    whole = rounded_up(need, step)
    share = np.divide(need - whole + step, step, out=np.zeros_like(need), where=whole > need * (1 + 1e-9))
    in_steps = orders.product, orders.column, -usable * share[orders.product]
    row = np.where(share > 0, (share > 0).cumsum() - 1, -1)
    terms = ((row[product], column, values) for product, column, values in (in_steps, short))
    model.program.add_rows(
        "service level", int((share > 0).sum()), *terms, at_most=-(share * whole)[share > 0]
    )


def yields_alike(model: Model) -> Bools:
    """By product: whether each of its orders yields the same expected supply from one step."""
    most, least = _yield_range(model)
    return most <= least


def _yield_range(model: Model) -> tuple[Floats, Floats]:
    problem, orders = model.problem, model.orders
    usable = problem.economics.usable[orders.cell] @ problem.probability * orders.step
    most, least = np.zeros(len(problem.products.names)), np.full(len(problem.products.names), np.inf)
    np.maximum.at(most, orders.product, usable)
    np.minimum.at(least, orders.product, usable)
    return most, least


def add_level_switches(program: Program, model: Model) -> tuple[Ints, Ints]:
    """Makes the terms exact: least · on ≤ units ≤ most · on, with at most one level of an order on.

    Returns the order columns that got a switch, and their switches.
    """
    orders = model.orders
    switched = np.flatnonzero((orders.least > 0) | (np.bincount(orders.order)[orders.order] > 1))
    count, each = len(switched), np.arange(len(switched))
    on = program.add_columns(count, upper=1.0, integer=True)
    units = (each, orders.column[switched], 1.0)
    program.add_rows("min order", count, units, (each, on, -orders.least[switched]), at_least=0.0)
    program.add_rows("capacity", count, units, (each, on, -orders.most[switched]), at_most=0.0)

    _, first, row = np.unique(orders.order[switched], return_index=True, return_inverse=True)
    narrowest = np.full(len(first), -1)
    for switches in model.switches:
        own = switches.by_order[switched[first]]
        narrowest = np.where(own >= 0, own, narrowest)
    gate = (np.arange(len(first)), narrowest, -1.0)
    program.add_rows("discount", len(first), (row, on, 1.0), gate, at_most=narrowest < 0)
    return orders.column[switched], on
