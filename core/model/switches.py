"""Costs and limits that depend on whether a supplier is used at all."""

import numpy as np

from ..problem.positions import distinct
from ..problem.problem import Bools, Ints
from .model import Model, Switches
from .program import number_groups


def add_switches(model: Model) -> None:
    """Fixed costs, the `max suppliers` rules and order costs, each with only the switches that it needs."""
    supplier, narrower = _supplier_switches(model), [_offer_switches(model), _order_cost_switches(model)]
    model.switches = [each for each in (supplier, *narrower) if len(each.column)]
    unlinked = supplier.of_order >= 0
    for switches in narrower:
        _link_orders(model, switches, switches.of_order >= 0)
        _nest(model, switches, supplier)
        unlinked &= switches.of_order < 0
    _link_orders(model, supplier, unlinked)
    _link_capacity(model, supplier, narrower[-1])
    _add_fewest_suppliers(model, supplier)
    for switches in model.switches:
        for group, most in switches.limits:
            model.program.add_rows("max suppliers", 1, (0, switches.column[group], 1.0), at_most=most)


def _supplier_switches(model: Model) -> Switches:
    """A supplier that is used is paid its fixed cost, and counts towards the most allowed in all."""
    problem, supplier = model.problem, model.orders.supplier
    allowed = [rule.value for rule in problem.rules if rule.kind == "max suppliers" and rule.product is None]
    charged = (problem.suppliers.fixed_cost[supplier] > 0) & model.request.involves("cost")
    suppliers, column, place = _new_switches(model, supplier, charged | bool(allowed))
    model.goals["cost"].add(column, problem.suppliers.fixed_cost[suppliers])
    return Switches(column, place, ((np.arange(len(column)), int(min(allowed))),) if allowed else ())


def _offer_switches(model: Model) -> Switches:
    """A product is bought from no more suppliers than its rule allows."""
    problem, orders = model.problem, model.orders
    allowed = np.full(len(problem.products.names), np.inf)
    for rule in problem.rules:
        if rule.kind == "max suppliers" and rule.product is not None:
            named = problem.products.names.index(rule.product)
            allowed[named] = min(allowed[named], rule.value)
    offers, column, place = _new_switches(model, orders.offer, np.isfinite(allowed[orders.product]))
    product = problem.offers.product[offers]
    return Switches(
        column, place, tuple((np.flatnonzero(product == i), int(allowed[i])) for i in distinct(product))
    )


def _order_cost_switches(model: Model) -> Switches:
    """Each period with an order from a supplier costs its order cost."""
    orders, order_cost = model.orders, model.problem.suppliers.order_cost
    delivery = np.ravel_multi_index((orders.supplier, orders.period), order_cost.shape)
    charged = (order_cost.flat[delivery] > 0) & model.request.involves("cost")
    deliveries, column, place = _new_switches(model, delivery, charged)
    model.goals["cost"].add(column, order_cost.flat[deliveries])
    return Switches(column, place)


def _new_switches(model: Model, key: Ints, wanted: Bools) -> tuple[Ints, Ints, Ints]:
    keys, place = number_groups(key, wanted)
    return keys, model.program.add_columns(len(keys), upper=1.0, integer=True), place


def _link_orders(model: Model, switches: Switches, wanted: Bools) -> None:
    """An order needs its switch on: Σ units / most ≤ switch. One row for each order keeps the bound tight."""
    orders = model.orders
    linked, row = number_groups(orders.order, wanted)
    switch = switches.by_order[np.searchsorted(orders.order, linked)]
    used = (row, orders.column, 1 / orders.most)
    model.program.add_rows("switch", len(linked), used, (np.arange(len(linked)), switch, -1.0), at_most=0.0)


def _link_capacity(model: Model, supplier: Switches, period: Switches) -> None:
    """A supplier's capacity is there only when it is on: Σ units ≤ capacity · switch."""
    orders, capacity = model.orders, model.problem.suppliers.capacity
    gate = np.where(period.of_order >= 0, period.by_order, supplier.by_order)
    delivery = np.ravel_multi_index((orders.supplier, orders.period), capacity.shape)
    limited, row = number_groups(delivery, np.isfinite(capacity.flat[delivery]) & (gate >= 0))
    switch = np.zeros(len(limited), dtype=np.int64)
    switch[row[row >= 0]] = gate[row >= 0]
    available = (np.arange(len(limited)), switch, -capacity.flat[limited])
    model.program.add_rows("switch", len(limited), (row, orders.column, 1.0), available, at_most=0.0)


def _add_fewest_suppliers(model: Model, supplier: Switches) -> None:
    """It takes whole suppliers to cover the need, which the relaxation would not see: Σ switches ≥ fewest."""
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


def _nest(model: Model, inner: Switches, outer: Switches) -> None:
    """A supplier's offer or period is on only if the supplier is: inner ≤ outer."""
    both = (inner.of_order >= 0) & (outer.of_order >= 0)
    places, first = np.unique(inner.of_order[both], return_index=True)
    each = np.arange(len(places))
    terms = (each, inner.column[places], 1.0), (each, outer.by_order[both][first], -1.0)
    model.program.add_rows("switch", len(places), *terms, at_most=0.0)
