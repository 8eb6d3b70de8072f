"""Costs and limits that depend on whether a supplier is used at all."""

import numpy as np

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
        column, place, tuple((np.flatnonzero(product == i), int(allowed[i])) for i in np.unique(product))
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
    switch = switches.column[switches.of_order[np.searchsorted(orders.order, linked)]]
    used = (row, orders.column, 1 / orders.most)
    model.program.add_rows("switch", len(linked), used, (np.arange(len(linked)), switch, -1.0), at_most=0.0)


def _nest(model: Model, inner: Switches, outer: Switches) -> None:
    """A supplier's offer or period is on only if the supplier is: inner ≤ outer."""
    both = (inner.of_order >= 0) & (outer.of_order >= 0)
    places, first = np.unique(inner.of_order[both], return_index=True)
    each = np.arange(len(places))
    terms = (each, inner.column[places], 1.0), (each, outer.column[outer.of_order[both][first]], -1.0)
    model.program.add_rows("switch", len(places), *terms, at_most=0.0)
