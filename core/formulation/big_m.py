"""The most that each order can be.

These limits err on the large side of the array model's, so if one of those cuts off the best plan, the two
disagree. What a rule calls for is common to both, so a test also loosens these a hundredfold.
"""

import math

import numpy as np

from ..problem.arrays import Floats
from ..problem.order_sizes import OrderSizes, called_for_by_rules
from ..problem.problem import Problem


def order_limits(problem: Problem, loosened: float = 1.0) -> Floats:
    """By offer and period, and 0 where there can be no order. What is of use can be `loosened`."""
    priced = np.argwhere(problem.offers.priced).tolist()
    steps, demand, for_terms, for_rebates, limit = np.zeros((5, *problem.offers.priced.shape))
    for o, t in priced:
        steps[o, t], demand[o, t] = order_step(problem, o, t), _whole_demand(problem, o, t)
        for_terms[o, t], for_rebates[o, t] = _called_for_by_terms(problem, o, t), _for_rebates(problem, o, t)
    in_all_periods = (for_terms + steps).sum(axis=1, keepdims=True) * problem.offers.priced
    for_rules = called_for_by_rules(problem, OrderSizes(demand, in_all_periods, for_rebates))

    for o, t in priced:
        useful = max(max(demand[o, t], for_terms[o, t]) + for_rebates[o, t] + steps[o, t], for_rules[o, t])
        useful, possible = loosened * useful, _possible(problem, o, t)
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
    if problem.current_orders is not None and suppliers.internal[j]:
        units.append(problem.current_orders[o, t])
    if price := _lowest_price(problem, o, t):
        units += [suppliers.min_order_value[j, t] / price, suppliers.free_delivery_from[j, t] / price]
    return float(max(each for each in units if each < math.inf))


def _for_rebates(problem: Problem, o: int, t: int) -> float:
    """Enough for the supplier's highest rebate with this order alone."""
    spend = max(
        (each.from_spend for each in problem.rebates if each.supplier == problem.offers.supplier[o]),
        default=0,
    )
    return spend / price if (price := _lowest_price(problem, o, t)) else 0.0


def _lowest_price(problem: Problem, o: int, t: int) -> float:
    offers = problem.offers
    return float(offers.price[o, t] @ problem.probability * (1 - offers.tier_discount[o].max(initial=0)))
