"""The least and the most that each order can be. These are also the array model's big-Ms.

Everything here is by offer and period.
"""

from collections.abc import Iterable
from functools import reduce

import numpy as np

from ..arrays import Floats
from ..order_sizes import OrderSizes, called_for_by_rules
from ..problem import Problem
from ..rebates import worth_buying_for_rebates
from ..sums import rounded_down, rounded_up
from .baskets import lowest_price
from .catalog import TERMS


def order_step(problem: Problem) -> Floats:
    """An order is a whole number of times this; 0 for any amount."""
    return _largest(problem, (term.step(problem) for term in TERMS))


def smallest_order(problem: Problem) -> Floats:
    """The least that an order can be, if there is one. The step alone does not raise it."""
    return rounded_up(_largest(problem, (term.least(problem) for term in TERMS)), order_step(problem))


def physical_limit(problem: Problem) -> Floats:
    """The most that the terms and the trucks allow."""
    limit = reduce(np.minimum, (term.most(problem) for term in TERMS), _truck_limit(problem))
    limit = rounded_down(limit, order_step(problem))
    return np.where(limit >= smallest_order(problem), limit, 0.0)


def order_limit(problem: Problem) -> Floats:
    """The physical limit, held to what is of use, and 0 where a rule bars it."""
    physical = physical_limit(problem)
    useful = _useful_quantity(problem, physical)
    limit = (
        np.where(np.isinf(physical), useful, physical) if problem.is_paper else np.minimum(physical, useful)
    )
    for rule in problem.rules:
        limit[rule.barred(problem)] = 0.0
    return limit


def _largest(problem: Problem, sizes: Iterable[Floats | float]) -> Floats:
    return reduce(np.maximum, sizes, np.zeros(problem.offers.priced.shape))


def _truck_limit(problem: Problem) -> Floats:
    offers, trucks = problem.offers, problem.trucks
    room = trucks.capacity.max(axis=2, initial=0.0)
    if not problem.is_paper:
        room = np.where(room > 0, np.inf, 0.0)
    room[~trucks.needed] = np.inf
    load = problem.products.load[offers.product, None]
    limit = np.full(offers.priced.shape, np.inf)
    np.divide(room[offers.supplier], load, out=limit, where=load > 0)
    return limit


def _useful_quantity(problem: Problem, physical: Floats) -> Floats:
    """The product's whole demand, raised as far as a term, a rebate, a rule or rounding calls for."""
    offers, step = problem.offers, order_step(problem)
    whole_demand = problem.products.demand.sum(axis=1).max(axis=1)[offers.product, None]
    sound = 1 - offers.defect_rate
    worst_yield = np.where(sound > 0, sound, 1.0).min(axis=2)
    called_for = _largest(problem, (term.calls_for(problem, physical) for term in TERMS))
    forced = np.where(physical > 0, np.maximum(rounded_up(called_for, step), step), 0.0)
    extra = worth_buying_for_rebates(problem)[:, None] / lowest_price(problem) * (physical > 0)
    usual = OrderSizes(whole_demand / worst_yield, forced, rounded_up(extra, step))
    by_terms = np.maximum(usual.demand, called_for * (physical > 0)) + usual.extra
    return rounded_up(np.maximum(by_terms, called_for_by_rules(problem, usual)), step)
