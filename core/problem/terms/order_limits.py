"""The least and the most that each order can be. These are also the array model's big-Ms.

Everything here is by offer and period.
"""

from collections.abc import Iterable
from functools import reduce

import numpy as np

from ..arrays import Floats
from ..problem import Problem
from .catalog import TERMS

# Shares in whole percent can always be met exactly by this many steps.
_STEPS_FOR_EXACT_SHARES = 100.0


def order_step(problem: Problem) -> Floats:
    """An order is a whole number of times this; 0 for any amount."""
    return _largest(problem, (term.step(problem) for term in TERMS))


def rounded_up(amount: Floats, step: Floats) -> Floats:
    unit = np.where(step > 0, step, 1.0)
    # Adding 0 turns the -0 that rounding nothing up leaves into 0.
    return np.where(step > 0, np.ceil(amount / unit - 1e-9) * unit, amount) + 0.0


def rounded_down(amount: Floats, step: Floats) -> Floats:
    unit = np.where(step > 0, step, 1.0)
    return np.where(step > 0, np.floor(amount / unit + 1e-9) * unit, amount)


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
    """The product's whole demand, raised as far as a term, a share or rounding calls for."""
    offers, step = problem.offers, order_step(problem)
    whole_demand = problem.products.demand.sum(axis=1).max(axis=1)[offers.product, None]
    sound = 1 - offers.defect_rate
    worst_yield = np.where(sound > 0, sound, 1.0).min(axis=2)
    called_for = _largest(problem, (term.calls_for(problem, physical) for term in TERMS))
    forced = np.where(physical > 0, np.maximum(rounded_up(called_for, step), step), 0.0)
    sizes = whole_demand / worst_yield, called_for * (physical > 0), _to_keep_shares(problem, forced, step)
    return rounded_up(_largest(problem, sizes), step)


def _to_keep_shares(problem: Problem, forced: Floats, step: Floats) -> Floats:
    """What the terms make one supplier deliver can oblige the others to match it in proportion."""
    offers, count = problem.offers, len(problem.products.names)
    ratio = np.zeros(count)
    for rule in problem.rules:
        _, products, least, most = rule.shares(problem)
        odds = max(least / (1 - least) if least < 1 else 0.0, (1 - most) / most if most else 0.0)
        ratio[products] = np.maximum(ratio[products], odds)
    largest_step = np.zeros(count)
    np.maximum.at(largest_step, offers.product, step.max(axis=1))
    to_match = ratio * np.bincount(offers.product, forced.max(axis=1), count)
    return np.maximum(to_match, _STEPS_FOR_EXACT_SHARES * largest_step * (ratio > 0))[offers.product, None]
