"""Costs and limits that depend on whether a supplier is used at all."""

import numpy as np

from ...problem.arrays import Bools, Ints, distinct, grouped, number_groups
from ...problem.problem import Problem
from ...problem.rules.rule import SupplierLimit
from ...problem.terms.catalog import TERMS
from ...problem.terms.free_delivery import order_cost_due
from .model import Model, Switches
from .supplier_counts import add_fewest_suppliers, add_sole_suppliers, add_suppliers_for_shares
from .trucks import deliveries_in_dear_trucks


def add_switches(model: Model) -> None:
    """Fixed costs, numbers of suppliers and order costs, each with only the switches it needs."""
    overall, layers = _supplier_limits(model.problem)
    supplier = _supplier_switches(model, overall)
    narrower = [*(_group_switches(model, layer) for layer in layers), _delivery_switches(model)]
    model.switches = [each for each in (supplier, *narrower) if len(each.column)]
    model.delivery_switch = narrower[-1].by_order
    unlinked = supplier.of_order >= 0
    for switches in narrower:
        _link_orders(model, switches, switches.of_order >= 0)
        _nest(model, switches, supplier)
        unlinked &= switches.of_order < 0
    _link_orders(model, supplier, unlinked)
    _link_capacity(model, supplier, narrower[-1])
    add_fewest_suppliers(model, supplier)
    for switches in (each for each in model.switches if each.limits):
        groups, most = zip(*switches.limits, strict=True)
        row = np.repeat(np.arange(len(groups)), list(map(len, groups)))
        counted = row, switches.column[np.concatenate(groups)], 1.0
        model.program.add_rows("suppliers used", len(groups), counted, at_most=most)
        # Suppliers that have delivered need no switch, and deliveries can make up a share.
        if not len(model.problem.delivered.offer):
            add_suppliers_for_shares(model, switches)
            add_sole_suppliers(model, switches)


def basket_deliveries(problem: Problem) -> Bools:
    """By supplier and period: where a term limits the purchases, whatever the goal."""
    wanted = np.zeros(problem.suppliers.order_cost.shape, dtype=bool)
    for term in TERMS:
        wanted |= term.baskets(problem)
    return wanted


def _supplier_limits(problem: Problem) -> tuple[int | None, list[list[SupplierLimit]]]:
    """The most suppliers in all, and the other limits in layers within which no two share a product."""
    tightest: dict[tuple[int, ...], int] = {}
    for rule in problem.rules:
        for products, most in rule.supplier_limits(problem):
            tightest[products] = min(most, tightest.get(products, most))
    overall = tightest.pop(tuple(range(len(problem.products.names))), None)
    layers: list[tuple[set[int], list[SupplierLimit]]] = []
    for products in sorted(tightest, key=lambda each: (-len(each), each)):
        if not any(taken.isdisjoint(products) for taken, _ in layers):
            layers.append((set(), []))
        taken, layer = next(each for each in layers if each[0].isdisjoint(products))
        taken.update(products)
        layer.append(SupplierLimit(products, tightest[products]))
    return overall, [layer for _, layer in layers]


def _supplier_switches(model: Model, most: int | None) -> Switches:
    """A supplier that is used is paid its fixed cost, and counts towards the most allowed in all."""
    fixed_cost, supplier = model.problem.suppliers.fixed_cost, model.orders.supplier
    charged = (fixed_cost[supplier] > 0) & model.request.involves("cost")
    suppliers, column, place = _new_switches(model, supplier, charged | (most is not None))
    model.goals["cost"].add(column, fixed_cost[suppliers])
    if most is None:
        return Switches(column, place)
    begun = model.problem.delivered.begun_by(range(len(model.problem.products.names)))
    return Switches(column, place, ((np.flatnonzero(~np.isin(suppliers, begun)), max(most - len(begun), 0)),))


def _group_switches(model: Model, layer: list[SupplierLimit]) -> Switches:
    """One for each supplier of each group of products."""
    problem, orders = model.problem, model.orders
    group = np.full(len(problem.products.names), -1)
    is_new = np.ones((len(problem.suppliers.names), len(layer)), dtype=bool)
    for position, limit in enumerate(layer):
        group[list(limit.products)] = position
        if len(problem.delivered.offer):
            is_new[problem.delivered.begun_by(limit.products), position] = False
    most = np.maximum(np.array([limit.most for limit in layer]) - (~is_new).sum(axis=0), 0).tolist()
    key = orders.supplier * len(layer) + group[orders.product]
    keys, column, place = _new_switches(model, key, (group[orders.product] >= 0) & is_new.flat[key])
    members = grouped(keys % len(layer))
    return Switches(column, place, tuple((members[g], most[g]) for g in distinct(keys % len(layer))))


def _delivery_switches(model: Model) -> Switches:
    """Each period with an order from a supplier costs its order cost."""
    order_cost = order_cost_due(model.problem)
    wanted = ((order_cost > 0) & model.request.involves("cost")) | basket_deliveries(model.problem)
    wanted |= deliveries_in_dear_trucks(model)
    deliveries, column, place = _new_switches(model, model.delivery, wanted.flat[model.delivery])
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
    on = (np.arange(len(linked)), switch, -1.0)
    model.program.add_rows("switch", len(linked), used, on, at_most=0.0)


def _link_capacity(model: Model, supplier: Switches, period: Switches) -> None:
    """A supplier's capacity is there only when it is on: Σ units ≤ capacity · switch."""
    orders, capacity = model.orders, model.problem.suppliers.capacity
    gate = np.where(period.of_order >= 0, period.by_order, supplier.by_order)
    delivery = model.delivery
    limited, row = number_groups(delivery, np.isfinite(capacity.flat[delivery]) & (gate >= 0))
    switch = np.zeros(len(limited), dtype=np.int64)
    switch[row[row >= 0]] = gate[row >= 0]
    available = (np.arange(len(limited)), switch, -capacity.flat[limited])
    model.program.add_rows("switch", len(limited), (row, orders.column, 1.0), available, at_most=0.0)


def _nest(model: Model, inner: Switches, outer: Switches) -> None:
    """A supplier's offer or period is on only if the supplier is: inner ≤ outer."""
    both = (inner.of_order >= 0) & (outer.of_order >= 0)
    places, first = np.unique(inner.of_order[both], return_index=True)
    each = np.arange(len(places))
    terms = (each, inner.column[places], 1.0), (each, outer.by_order[both][first], -1.0)
    model.program.add_rows("switch", len(places), *terms, at_most=0.0)
