"""The least and the most that each order can be. These are also the model's big-Ms."""

import numpy as np

from .problem import Bools, Floats, Problem
from .rule_scope import barred_by

# Shares in whole percent can always be met exactly by this many whole units.
_UNITS_FOR_EXACT_SHARES = 100.0


def smallest_order(problem: Problem) -> Floats:
    """By offer and period: the least that an order can be, if there is one."""
    least = problem.offers.min_order
    return np.ceil(least - 1e-9) if problem.settings.whole_units else least


def physical_limit(problem: Problem) -> Floats:
    """By offer and period: the most that offers, lead times, capacities and trucks allow."""
    offers, trucks = problem.offers, problem.trucks
    limit = np.minimum(offers.capacity, problem.suppliers.capacity[offers.supplier])

    room = trucks.capacity.max(axis=2, initial=0.0)
    if not problem.is_paper:
        room = np.where(room > 0, np.inf, 0.0)
    room[~trucks.needed] = np.inf
    load = problem.products.load[offers.product, None]
    limit = np.minimum(limit, np.divide(room[offers.supplier], load, out=limit.copy(), where=load > 0))

    if problem.settings.whole_units:
        limit = np.floor(limit + 1e-9)
    return np.where(problem.economics.deliverable & (limit >= smallest_order(problem)), limit, 0.0)


def order_limit(problem: Problem) -> Floats:
    """By offer and period: the physical limit, held to what is of use, and 0 where a rule bars it."""
    physical = physical_limit(problem)
    useful = _useful_quantity(problem, physical)
    limit = (
        np.where(np.isinf(physical), useful, physical) if problem.is_paper else np.minimum(physical, useful)
    )
    for rule in problem.rules:
        limit[barred_by(problem, rule)] = 0.0
    return limit


def _useful_quantity(problem: Problem, physical: Floats) -> Floats:
    """The product's whole demand, raised as far as a minimum order, a tier, a share or rounding calls for."""
    offers = problem.offers
    whole_demand = problem.products.demand.sum(axis=1).max(axis=1)[offers.product, None]
    sound = 1 - offers.defect_rate
    worst_yield = np.where(sound > 0, sound, 1.0).min(axis=2)
    tiers = offers.tier_from[:, None, :]
    reachable: Bools = np.isfinite(tiers) & (tiers <= physical[..., None])
    top_tier = np.where(reachable, tiers, 0.0).max(axis=2, initial=0.0)
    forced = np.maximum(smallest_order(problem), top_tier) * (physical > 0)
    useful = np.maximum(
        np.maximum(whole_demand / worst_yield, forced), _called_for_by_shares(problem, forced)
    )
    return np.asarray(np.ceil(useful - 1e-9) if problem.settings.whole_units else useful)


def _called_for_by_shares(problem: Problem, forced: Floats) -> Floats:
    """One supplier's minimum order or tier can oblige the others to match it in proportion."""
    offers, names = problem.offers, problem.products.names
    ratio = np.zeros(len(names))
    for rule in problem.rules:
        if rule.kind in ("max share", "min share") and 0 < rule.value < 1:
            odds = rule.value / (1 - rule.value)
            products = names.index(rule.product) if rule.product else slice(None)
            ratio[products] = np.maximum(ratio[products], odds if rule.kind == "min share" else 1 / odds)
    called_for = ratio * np.bincount(offers.product, forced.max(axis=1), len(names))
    if problem.settings.whole_units:
        called_for[ratio > 0] = np.maximum(called_for[ratio > 0], _UNITS_FOR_EXACT_SHARES)
    return called_for[offers.product, None]
