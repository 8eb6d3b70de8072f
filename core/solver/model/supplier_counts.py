"""What follows from suppliers being whole, which the relaxation would not see. No plan is cut off."""

import numpy as np

from ...problem.arrays import number_groups
from .model import Model, Switches

_TOLERANCE = 1e-6


def add_fewest_suppliers(model: Model, supplier: Switches) -> None:
    """It takes whole suppliers to cover the need: Σ switches ≥ fewest."""
    problem, orders = model.problem, model.orders
    if problem.is_paper or not len(supplier.column):
        return
    most = np.zeros(problem.suppliers.capacity.shape)
    np.add.at(most, (orders.supplier, orders.period), orders.most)
    best_yield = (problem.economics.usable[orders.cell] @ problem.probability).max()
    supply = np.minimum(most, problem.suppliers.capacity).sum(axis=1) * best_yield
    switched = np.isin(np.arange(len(supply)), orders.supplier[supplier.of_order >= 0])
    left = model.request.need.sum() * (1 - 1e-7) - supply[~switched].sum()
    fewest = np.searchsorted(np.append(0.0, np.sort(supply[switched])[::-1].cumsum()), left)
    model.program.add_rows("switch", 1, (0, supplier.column, 1.0), at_least=fewest)


def add_suppliers_for_shares(model: Model, switches: Switches) -> None:
    """A supplier with a least share of a needed product is on, and the greatest shares of those on reach 1.

    That shows a clash between shares and a number of suppliers at once, however large the problem.
    """
    problem, orders = model.problem, model.orders
    if problem.is_paper:
        return
    most = np.ones((len(problem.suppliers.names), len(problem.products.names)))
    least = np.zeros_like(most)
    for shares in (rule.shares(problem) for rule in problem.rules):
        pairs = shares.supplier, shares.product
        most[pairs], least[pairs] = (
            np.minimum(most[pairs], shares.most),
            np.maximum(least[pairs], shares.least),
        )
    first = np.unique(orders.offer, return_index=True)[1]
    pairs = _, product = orders.supplier[first], orders.product[first]
    switch = switches.by_order[first]
    # Other sites can make up a share.
    item_of = problem.products.item_of
    stands_alone = np.bincount(item_of)[item_of] == 1
    counted = (model.request.need[product] > _TOLERANCE) & (switch >= 0) & stands_alone[product]
    limited, row = number_groups(product, counted)
    model.program.add_rows(
        "suppliers used", len(limited), (row, switch, most[pairs]), at_least=1 - _TOLERANCE
    )
    model.program.lower[switch[counted & (least[pairs] > 0)]] = 1.0


def add_sole_suppliers(model: Model, switches: Switches) -> None:
    """Where only one may be on, it covers each need alone: need · switch ≤ E[its usable supply]."""
    problem, orders, need = model.problem, model.orders, model.request.need
    if problem.is_paper:
        return
    is_sole = np.zeros(len(switches.column) + 1, dtype=bool)
    for group, most in switches.limits:
        is_sole[group] = most == 1
    offers, row = number_groups(
        orders.offer, is_sole[switches.of_order] & (need[orders.product] > _TOLERANCE)
    )
    first = np.searchsorted(orders.offer, offers)
    usable = problem.economics.usable[orders.cell] @ problem.probability
    owed = np.arange(len(offers)), switches.by_order[first], need[orders.product[first]]
    model.program.add_rows("switch", len(offers), owed, (row, orders.column, -usable), at_most=0.0)
