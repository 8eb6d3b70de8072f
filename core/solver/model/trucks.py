"""Trucks (equations 27-33)."""

import numpy as np

from ...problem.positions import number_groups
from .model import Model, TruckColumns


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
    if problem.is_paper:
        program.add_rows("one truck", len(deliveries), (each, column, 1.0), at_most=1.0, traits=("hire",))

    emission = problem.economics.trip_emission[supplier, period]
    counted = emission * problem.economics.capped_trucks if problem.is_paper else emission
    model.goals["cost"].add(column[serves], trucks.cost[supplier, period][serves])
    model.goals["carbon"].add(column[serves], counted[serves])
    model.tonnes.add(column[serves], emission[serves])
