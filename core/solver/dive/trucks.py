"""Rounds trucks to whole numbers."""

import math
from dataclasses import replace

import numpy as np

from ...plan.truck_mix import cheapest_mix
from ...problem.arrays import Floats
from ..model.model import Model
from ..relaxation import Point, Relaxation
from .levels import IN_USE

_NEARLY_FULL = 0.7
_WHOLE = 1e-6
_SHARE_AT_A_TIME = 1 / 6


def settle_trucks(model: Model, relaxation: Relaxation, point: Point) -> Point:
    """Decides the part-loaded trucks, a few at a time: the fullest are hired, or the emptiest are not."""
    if model.trucks is None:
        return point
    columns = model.trucks.column[model.trucks.column >= 0]
    while True:
        count, bounds = point.solution, point.bounds
        part = count[columns] - np.floor(count[columns] + _WHOLE)
        emptiest_first = columns[part > _WHOLE][np.argsort(part[part > _WHOLE], kind="stable")]
        if not (few := math.ceil(len(emptiest_first) * _SHARE_AT_A_TIME)):
            return point
        up, down = emptiest_first[-few:], emptiest_first[:few]
        hired = relaxation.solve(bounds.narrowed(up, np.ceil(count[up]), bounds.upper[up]))
        spared = bounds.narrowed(down, bounds.lower[down], np.floor(count[down]))
        if not (better := relaxation.solve_if_better(spared, hired)):
            return point
        point = better


def trim_loads(model: Model, relaxation: Relaxation, point: Point) -> Point:
    """Takes away the part-loaded trucks, kind after kind, so that their loads move to where there is room.

    It returns the orders that this leads to, under the bounds that it started from.
    """
    if model.trucks is None:
        return point
    columns, trimmed = model.trucks.column[model.trucks.column >= 0], point
    for _ in model.problem.trucks.kinds:
        count = trimmed.solution[columns]
        part = count - np.floor(count + _WHOLE)
        lower = np.where(part > _NEARLY_FULL, np.ceil(count), np.floor(count + _WHOLE))
        upper = np.where(part > _WHOLE, lower, trimmed.bounds.upper[columns])
        if not (further := relaxation.solve(trimmed.bounds.narrowed(columns, lower, upper))):
            break
        trimmed = further
    return replace(point, solution=trimmed.solution)


def with_whole_trucks(model: Model, solution: Floats, duals: Floats) -> Floats:
    """The solution with the best whole trucks for its loads.

    A truck's price is its cost in the objective, plus what its emissions cost at these duals.
    """
    trucks, program = model.trucks, model.program
    if trucks is None:
        return solution
    units = solution[model.orders.column]
    loads = np.where(units > IN_USE, units * model.problem.products.load[model.orders.product], 0.0)
    load = np.bincount(trucks.delivery_of_order + 1, loads, len(trucks.column) + 1)[1:].astype(float)

    duals = duals.copy()
    duals[program.rows_with("hire", "cut")] = 0.0
    price = (program.cost - program.matrix.weighted_columns(duals, program.size))[trucks.column]
    mix = cheapest_mix(load, trucks.capacity, price, one_truck=model.problem.is_paper)

    serves = trucks.column >= 0
    hired = np.where(serves, solution[trucks.column], 0.0)
    still_good = (np.abs(hired - hired.round()) < 1e-9).all(axis=1) & (load > 0)
    still_good &= (hired * trucks.capacity).sum(axis=1) >= load - IN_USE
    still_good &= (hired * price).sum(axis=1) <= (mix * price).sum(axis=1)
    rounded = solution.copy()
    rounded[trucks.column[serves]] = np.where(still_good[:, None], hired.round(), mix)[serves]
    return rounded
