"""What a seller has left to sell, and what a store of our own goes on supplying."""

import numpy as np

from .arrays import Floats, Ints, number_groups
from .problem import Problem
from .sums import by_product, by_supplier, rounded_down, rounded_up


def stocks(problem: Problem) -> tuple[Ints, Floats]:
    """By offer, the supplier's limited stock that it draws on, or -1. And by stock, the units left."""
    offers, past, item_of = problem.offers, problem.delivered, problem.products.item_of
    key = offers.supplier * len(item_of) + item_of[offers.product]
    keys, stock_of = number_groups(key, np.isfinite(offers.available))
    left = np.zeros(len(keys) + 1)
    left[stock_of] = offers.available
    np.subtract.at(left, np.append(stock_of, -1)[past.offer], past.quantity)
    return stock_of, np.maximum(left[:-1], 0.0)


def most_from_own_stores(problem: Problem) -> Floats:
    """By offer and period: today's orders for an internal supplier, and no limit for the others."""
    internal = problem.suppliers.internal[problem.offers.supplier, None]
    if problem.current_orders is None or not internal.any():
        return np.full(internal.shape, np.inf)
    return np.where(internal, rounded_up(problem.current_orders, _step(problem)), np.inf)


def kept_orders(problem: Problem) -> Floats:
    """By offer and period: the least that an internal supplier delivers: today's, if needed and possible."""
    offers, suppliers, economics = problem.offers, problem.suppliers, problem.economics
    if problem.current_orders is None or not suppliers.internal.any():
        return np.zeros(offers.priced.shape)

    def share(room: Floats, used: Floats) -> Floats:
        return np.minimum(np.divide(room, used, out=np.ones(used.shape), where=used > 0), 1.0)

    supplied = by_product(problem, problem.current_orders * (economics.usable @ problem.probability))
    kept = problem.current_orders * share(economics.need, supplied.sum(axis=1))[offers.product, None]
    # No truck, or a minimum value, could leave such an order no way to be placed.
    is_free = (suppliers.min_order_value == 0) & suppliers.internal[:, None] & ~problem.trucks.needed[:, None]
    kept = np.minimum(kept, offers.capacity) * economics.deliverable * is_free[offers.supplier]
    for rule in problem.rules:
        kept[rule.barred(problem)] = 0.0
    kept *= share(suppliers.capacity, by_supplier(problem, kept))[offers.supplier]
    stock_of, left = stocks(problem)
    drawn = np.bincount(stock_of + 1, kept.sum(axis=1), len(left) + 1).astype(float)[1:]
    kept = rounded_down(kept * np.append(share(left, drawn), 1.0)[stock_of, None], _step(problem))
    return np.where(kept >= offers.min_order, kept, 0.0)


def _step(problem: Problem) -> Floats:
    pack = problem.offers.order_multiple
    return np.where(pack > 0, pack, problem.economics.whole_units[problem.offers.product, None])
