"""A target is met to the last gram, which can take an order that is too small to place."""

import numpy as np

from ...plan.assemble import with_outcome
from ...plan.limits import breaches
from ...plan.plan import Plan
from ...problem.sums import by_product
from ...solver.pricing import price_orders

_CRUMB = 1e-4
"""Of the product's whole quantity."""
_MOST_TRIES = 5


def without_crumbs(plan: Plan) -> Plan:
    """Each joins the nearest real order of its product that can take it within every limit."""
    if plan.outcome is None:
        return plan
    problem, outcome = plan.problem, plan.outcome
    product, orders = problem.offers.product, outcome.decisions.orders
    least = _CRUMB * by_product(problem, orders.sum(axis=1))[product, None]
    is_crumb = (orders > 0) & (orders < least) & ~problem.economics.whole_units[product, None]
    usable = problem.economics.usable @ problem.probability
    for offer, period in np.argwhere(is_crumb).tolist():
        takers = np.argwhere((orders >= least) & (usable > 0) & (product == product[offer])[:, None]).tolist()
        takers.sort(key=lambda cell: (cell[1] > period, abs(cell[1] - period), -orders[tuple(cell)]))
        for taker in map(tuple, takers[:_MOST_TRIES]):
            tried = outcome.decisions.orders.copy()
            tried[taker] += tried[offer, period] * usable[offer, period] / usable[taker]
            tried[offer, period] = 0.0
            priced = price_orders(problem, tried, following=outcome.decisions.following)
            if not breaches(problem, priced, plan.need):
                outcome = priced
                break
    return plan if outcome is plan.outcome else with_outcome(plan, outcome)
