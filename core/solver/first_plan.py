"""A plan made without a solver, period by period from the best offers, to show until there is a better one.

It keeps the terms of single orders, capacities and greatest shares, and knows nothing else. The recheck
decides whether it is a plan at all.
"""

import numpy as np

from ..plan.limits import breaches
from ..plan.outcome import Outcome
from ..plan.priorities import data_scales, objective_weights
from ..plan.unit_cost import expected_unit_cost
from ..problem.arrays import Floats
from ..problem.problem import Problem
from ..problem.sums import by_product, rounded_down, rounded_up
from ..problem.supply import kept_orders, stocks
from ..problem.terms.order_limits import order_limit, order_step, smallest_order
from .model.indexing import so_far
from .pricing import price_orders


def first_plan(problem: Problem, need: Floats) -> Outcome | None:
    if problem.is_paper:
        return None
    orders = _greedy_orders(problem, need)
    outcome = price_orders(problem, orders, following=np.zeros_like(orders))
    return None if breaches(problem, outcome, need) else outcome


def _greedy_orders(problem: Problem, need: Floats) -> Floats:
    offers, products, probability = problem.offers, problem.products, problem.probability
    usable, price = problem.economics.usable @ probability, _weighted_price(problem)
    least, step = smallest_order(problem), order_step(problem)
    most = np.where(usable > 0, order_limit(problem), 0.0)
    # A backorder costs far more than stock, so the need is bought as early as any scenario wants it.
    due = products.net_demand.cumsum(axis=1).max(axis=2) - products.opening_stock[:, None]
    due = np.minimum(due, need[:, None])
    due[:, -1] = need
    left, orders, supplied = _most_in_all(problem, need, usable), kept_orders(problem), np.zeros(len(need))
    most[orders > 0] = 0.0
    stock_of, in_stock = stocks(problem)
    in_stock = np.append(in_stock, np.inf)

    for t in range(len(problem.periods)):
        room, open_offers = problem.suppliers.capacity[:, t].copy(), np.flatnonzero(most[:, t] > 0)
        supplied += by_product(problem, orders[:, t] * usable[:, t])
        while len(open_offers):
            o = open_offers
            wanted = (due[:, t] - supplied)[offers.product[o]]
            limit = rounded_down(
                np.minimum.reduce([most[o, t], left[o], in_stock[stock_of[o]], room[offers.supplier[o]]]),
                step[o, t],
            )
            units = np.minimum(np.maximum(rounded_up(wanted / usable[o, t], step[o, t]), least[o, t]), limit)
            fits = (wanted > 1e-9 * need[offers.product[o]]) & (units > 0) & (units >= least[o, t])
            o, units, wanted = o[fits], units[fits], wanted[fits]
            rate = price[o, t] * units / np.minimum(units * usable[o, t], wanted)
            ranked = np.lexsort((rate, offers.product[o]))
            best = ranked[np.diff(offers.product[o][ranked], prepend=-1) > 0]
            best = best[
                so_far(offers.supplier[o[best]], units[best]) <= room[offers.supplier[o[best]]] + 1e-7
            ]
            best = best[so_far(stock_of[o[best]], units[best]) <= in_stock[stock_of[o[best]]] + 1e-7]
            if not len(best):
                break
            orders[o[best], t] = units[best]
            left[o[best]] -= units[best]
            supplied[offers.product[o[best]]] += units[best] * usable[o[best], t]
            np.subtract.at(in_stock, stock_of[o[best]], units[best])
            np.subtract.at(room, offers.supplier[o[best]], units[best])
            open_offers = np.delete(o, best)
    return orders


def _weighted_price(problem: Problem) -> Floats:
    """By offer and period: roughly what one unit adds to step 2's objective."""
    offers, economics, probability = problem.offers, problem.economics, problem.probability
    points_lost = economics.typical_price[offers.product, None] * (10 - offers.score)
    per_unit = {
        "cost": expected_unit_cost(problem),
        "carbon": economics.total_emission @ probability,
        "green": points_lost / (economics.outlay or 1.0),
    }
    weights = objective_weights(problem, data_scales(problem))
    return np.asarray(sum(weight * per_unit[goal] for goal, weight in weights.items()))


def _most_in_all(problem: Problem, need: Floats, usable: Floats) -> Floats:
    """By offer: its greatest share of the fewest units that cover the need."""
    offers = problem.offers
    share = np.full((len(problem.suppliers.names), len(need)), np.inf)
    for rule in problem.rules:
        supplier, product, _, most = rule.shares(problem)
        if most < 1:
            share[supplier, product] = np.minimum(share[supplier, product], most)
    best_yield = np.full(len(need), 1e-9)
    np.maximum.at(best_yield, offers.product, usable.max(axis=1))
    fewest = np.maximum(need / best_yield, 1e-9)
    return np.asarray(share[offers.supplier, offers.product] * fewest[offers.product])
