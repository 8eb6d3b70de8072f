"""The most that each order can be.

These limits are derived apart from the array model's, and err on the large side. So if one of the array
model's cuts off the best plan, the two formulations disagree and a test fails.
"""

import math

import numpy as np

from ..problem.arrays import Floats
from ..problem.problem import Problem

# Shares in whole percent can always be met exactly by this many steps.
_STEPS_FOR_EXACT_SHARES = 100


def order_limits(problem: Problem) -> Floats:
    """By offer and period, and 0 where there can be no order."""
    offers = problem.offers
    priced = np.argwhere(offers.priced).tolist()
    steps, for_terms, limit = np.zeros((3, *offers.priced.shape))
    for o, t in priced:
        steps[o, t], for_terms[o, t] = order_step(problem, o, t), _called_for_by_terms(problem, o, t)

    # Under a share rule, what the terms make one supplier deliver obliges the others to match it.
    for_shares = np.zeros(len(problem.products.names))
    for i, share in enumerate(_smallest_share(problem)):
        if share < 1:
            rivals = offers.product == i
            to_match = (for_terms + steps)[rivals].sum() * (1 - share) / share
            for_shares[i] = max(to_match, _STEPS_FOR_EXACT_SHARES * steps[rivals].max(initial=0.0))

    for o, t in priced:
        useful = max(_whole_demand(problem, o, t), for_terms[o, t], for_shares[offers.product[o]])
        possible = _possible(problem, o, t)
        # The paper's green goal rewards every unit, so there nothing but the supplier ends an order.
        if problem.is_paper and possible < math.inf:
            useful = possible
        limit[o, t] = min(round_up(useful, steps[o, t]), round_down(possible, steps[o, t]))
    return np.asarray(limit)


def order_step(problem: Problem, o: int, t: int) -> float:
    """An order is a whole number of times this, or any amount if it is 0."""
    whole = problem.economics.whole_units[problem.offers.product[o]]
    return float(problem.offers.order_multiple[o, t] or whole)


def round_up(units: float, step: float) -> float:
    return math.ceil(units / step - 1e-9) * step if step and units < math.inf else units


def round_down(units: float, step: float) -> float:
    return math.floor(units / step + 1e-9) * step if step and units < math.inf else units


def _smallest_share(problem: Problem) -> Floats:
    """By product: the smallest part of its units that a rule sets against the rest, or 1 if none does."""
    smallest = np.ones(len(problem.products.names))
    for rule in problem.rules:
        _, products, least, most = rule.shares(problem)
        for share in (least, most):
            if 0 < share < 1:
                smallest[products] = np.minimum(smallest[products], min(share, 1 - share))
    return smallest


def _possible(problem: Problem, o: int, t: int) -> float:
    """What the lead time, the capacities and the trucks allow."""
    offers, suppliers, trucks = problem.offers, problem.suppliers, problem.trucks
    j, load = offers.supplier[o], problem.products.load[offers.product[o]]
    if t < offers.lead_time[o]:
        return 0.0
    most = min(offers.capacity[o, t], offers.available[o], suppliers.capacity[j, t])
    if trucks.needed[j] and load and (problem.is_paper or not trucks.serves[j, t].any()):
        most = min(most, trucks.capacity[j, t].max() / load)
    return float(most)


def _whole_demand(problem: Problem, o: int, t: int) -> float:
    """All periods' demand in the highest scenario, grossed up for the worst defects."""
    demand = problem.products.demand[problem.offers.product[o]].sum(axis=0).max()
    worst = max((rate for rate in problem.offers.defect_rate[o, t] if rate < 1), default=0.0)
    return float(demand / (1 - worst))


def _called_for_by_terms(problem: Problem, o: int, t: int) -> float:
    """Enough for the minimum order, the top tier, and the supplier's thresholds with this order alone."""
    offers, suppliers, j = problem.offers, problem.suppliers, problem.offers.supplier[o]
    units = [offers.min_order[o, t], *offers.tier_from[o]]
    if lowest_price := (offers.price[o, t] @ problem.probability) * (
        1 - offers.tier_discount[o].max(initial=0)
    ):
        units += [
            suppliers.min_order_value[j, t] / lowest_price,
            suppliers.free_delivery_from[j, t] / lowest_price,
        ]
    return float(max(each for each in units if each < math.inf))
