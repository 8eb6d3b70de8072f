"""Settles which suppliers, offers and ordering periods are switched on."""

import math

import numpy as np

from ...model.model import Model, Switches
from ...problem.problem import Floats, Ints
from ..relaxation import Bounds, Point, Relaxation
from .levels import IN_USE

_WHOLE = 1e-6
_SHARE_AT_A_TIME = 1 / 6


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


def thin_out(model: Model, relaxation: Relaxation, point: Point, crowds: list[Ints]) -> Point | None:
    """Switches off the least busy of each crowd; failing that, the first that one crowd can do without."""
    if thinned := relaxation.solve(switched_off(model, point, np.array([crowd[0] for crowd in crowds]))):
        return thinned
    attempts = (relaxation.solve(switched_off(model, point, column)) for column in crowds[0][:, None])
    return next(filter(None, attempts), None)


def settle_charges(model: Model, relaxation: Relaxation, point: Point) -> Point:
    """Decides the switches that are partly on, a few at a time: the fullest go on, or the emptiest off."""
    for switches in model.switches:
        while not switches.limits:
            level = point.solution[switches.column]
            partly = np.flatnonzero((level > _WHOLE) & (level < 1 - _WHOLE))
            emptiest_first = switches.column[partly[np.argsort(level[partly], kind="stable")]]
            if not len(partly):
                break
            few = math.ceil(len(partly) * _SHARE_AT_A_TIME)
            on = relaxation.solve(point.bounds.fixed(emptiest_first[-few:], 1.0))
            off = relaxation.solve(switched_off(model, point, emptiest_first[:few]))
            if not (on or off):
                break
            point = min(filter(None, (on, off)), key=lambda each: each.value)
    return point


def switched_off(model: Model, point: Point, columns: Ints) -> Bounds:
    # The orders are closed too, as a switch at 0 holds them only to within the solver's tolerance.
    closed = np.any([np.isin(switches.by_order, columns) for switches in model.switches], axis=0)
    bounds = point.bounds.fixed(columns, 0.0)
    return bounds.narrowed(model.orders.column[closed], bounds.lower[model.orders.column[closed]], 0.0)


def switched_as_used(model: Model, bounds: Bounds, solution: Floats) -> Bounds:
    for switches in model.switches:
        bounds = bounds.fixed(switches.column, business(model, switches, solution) > 0)
    return bounds
