"""Settles which suppliers, offers and ordering periods are switched on."""

import numpy as np

from ...model.model import Model, Switches
from ...problem.problem import Floats, Ints
from ..relaxation import Bounds, Point, Relaxation
from .levels import IN_USE


def business(model: Model, switches: Switches, solution: Floats) -> Floats:
    """By switch: the worth of the orders under it."""
    orders, price = model.orders, model.problem.economics.typical_price
    units = solution[orders.column]
    worth = np.where(units > IN_USE, units * (price[orders.product] + 1e-9), 0.0)
    return np.bincount(switches.of_order + 1, worth, len(switches.column) + 1)[1:].astype(float)


def too_many(model: Model, point: Point) -> list[Ints]:
    """For each `max suppliers` limit that is passed, the switches in use, the least busy first."""
    crowds = []
    for switches in model.switches:
        worth = business(model, switches, point.solution) if switches.limits else np.zeros(0)
        for group, most in switches.limits:
            in_use = group[worth[group] > 0]
            if len(in_use) > most:
                crowds.append(switches.column[in_use[np.argsort(worth[in_use], kind="stable")]])
    return crowds


def thin_out(relaxation: Relaxation, point: Point, crowds: list[Ints]) -> Point | None:
    """Switches off the least busy of each crowd; failing that, the first that one crowd can do without."""
    if thinned := relaxation.solve(point.bounds.fixed(np.array([crowd[0] for crowd in crowds]), 0.0)):
        return thinned
    attempts = (relaxation.solve(point.bounds.fixed(column, 0.0)) for column in crowds[0][:, None])
    return next(filter(None, attempts), None)


def switched_as_used(model: Model, bounds: Bounds, solution: Floats) -> Bounds:
    for switches in model.switches:
        bounds = bounds.fixed(switches.column, business(model, switches, solution) > 0)
    return bounds
