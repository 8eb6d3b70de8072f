"""Trucks (equations 27-33)."""

import numpy as np

from ...problem.arrays import Bools, number_groups
from .model import Model, TruckColumns

_DEAR = 0.02
"""Trucks are dear if one for each possible delivery costs this share of the purchases."""


def deliveries_in_dear_trucks(model: Model) -> Bools:
    """By supplier and period: those that get a switch, because any order in them costs a whole truck.

    Without it the relaxation pays for a sliver of a truck, and says little about the bound or the plan.
    """
    problem, orders, trucks = model.problem, model.orders, model.problem.trucks
    cheapest = np.where(trucks.capacity > 0, trucks.cost, np.inf).min(axis=2, initial=np.inf)
    loaded = np.zeros(cheapest.shape, dtype=bool)
    if model.request.involves("cost") and not problem.is_paper:
        loaded.flat[model.delivery] = True
        loaded.flat[model.delivery[problem.products.load[orders.product] == 0]] = False
        loaded &= trucks.needed[:, None] & np.isfinite(cheapest)
    return loaded if cheapest[loaded].sum() > _DEAR * problem.economics.outlay else np.zeros_like(loaded)


def add_trucks(model: Model) -> None:
    """Whole trucks carry each delivery: Σ load · units ≤ Σ capacity · trucks."""
    problem, program, orders = model.problem, model.program, model.orders
    trucks = problem.trucks
    load = problem.products.load[orders.product]
    shape = trucks.serves.shape[:2]
    deliveries, row = number_groups(model.delivery, trucks.needed[orders.supplier] & (load > 0))
    if not len(deliveries):
        return
    supplier, period = np.unravel_index(deliveries, shape)
    capacity = trucks.capacity[supplier, period]
    serves = capacity > 0
    fullest = np.bincount(row[row >= 0], (load * orders.most)[row >= 0])
    most = 1.0 if problem.is_paper else np.ceil(fullest[np.nonzero(serves)[0]] / capacity[serves])
    column = np.full(capacity.shape, -1)
    column[serves] = program.add_columns(int(serves.sum()), upper=most, integer=True)
    model.trucks = TruckColumns(supplier, period, column, capacity, row)

    each = np.arange(len(deliveries))[:, None]
    program.add_rows(
        "trucks",
        len(deliveries),
        (row, orders.column, load),
        (each, column, -capacity),
        at_most=0.0,
        traits=("hire",),
    )
    if (dear := deliveries_in_dear_trucks(model).flat[deliveries]).any():
        switch = np.zeros(len(deliveries), dtype=np.int64)
        switch[row[row >= 0]] = model.delivery_switch[row >= 0]
        terms = (each[: dear.sum()], switch[dear, None], 1.0), (each[: dear.sum()], column[dear], -1.0)
        program.add_rows("first truck", int(dear.sum()), *terms, at_most=0.0, traits=("hire",))
    if problem.is_paper:
        program.add_rows("one truck", len(deliveries), (each, column, 1.0), at_most=1.0, traits=("hire",))

    emission = problem.economics.trip_emission[supplier, period]
    counted = emission * problem.economics.capped_trucks if problem.is_paper else emission
    model.goals["cost"].add(column[serves], trucks.cost[supplier, period][serves])
    model.goals["carbon"].add(column[serves], counted[serves])
    model.tonnes.add(column[serves], emission[serves])
