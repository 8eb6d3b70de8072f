"""Settles which suppliers, offers and ordering periods are switched on."""

import math
from dataclasses import dataclass

import numpy as np

from ...problem.arrays import Floats, Ints, distinct
from ..model.indexing import members
from ..model.model import Model, Switches
from ..prices import Reference
from ..relaxation import Bounds, Point, Relaxation
from .levels import IN_USE

_WHOLE = 1e-6
_CANDIDATES = 4
_SHARE_AT_A_TIME = 1 / 6


def business(model: Model, switches: Switches, solution: Floats) -> Floats:
    """By switch: the worth of the orders under it."""
    orders, price = model.orders, model.problem.economics.typical_price
    units = solution[orders.column]
    worth = np.where(units > IN_USE, units * (price[orders.product] + 1e-9), 0.0)
    return np.bincount(switches.of_order + 1, worth, len(switches.column) + 1)[1:].astype(float)


@dataclass(frozen=True)
class Crowd:
    """More suppliers than a rule allows for some products."""

    switches: Ints
    """The columns in use, the least busy first."""
    products: Ints


def too_many(model: Model, point: Point) -> list[Crowd]:
    """The crowds among the widest switches that have any. No two of them share a product."""
    for switches in (each for each in model.switches if each.limits):
        worth, crowds = business(model, switches, point.solution), []
        levels = members(switches.of_order, len(switches.column))
        for group, most in switches.limits:
            if len(in_use := group[worth[group] > 0]) > most:
                products = distinct(model.orders.product[np.concatenate([levels[each] for each in group])])
                crowds.append(
                    Crowd(switches.column[in_use[np.argsort(worth[in_use], kind="stable")]], products)
                )
        if crowds:
            return crowds
    return []


def thin_out(
    model: Model, relaxation: Relaxation, point: Point, crowds: list[Crowd], *, carefully: bool
) -> Point | None:
    """Switches one of each crowd off: of its least busy few, the one that its products miss least.

    The least busy may be the only one that can deliver early. All crowds try their first together, then
    their second, and so on. Failing that, it is the first that one crowd can do without.
    """
    longest = max(len(crowd.switches) for crowd in crowds)
    tries = min(longest, _CANDIDATES) if carefully or longest <= _CANDIDATES else 1
    choices = np.array([np.resize(crowd.switches, tries) for crowd in crowds])
    tried = {
        rank: each
        for rank in range(tries)
        if (each := relaxation.solve(switched_off(model, point, choices[:, rank])))
    }
    if not tried:
        attempts = (
            relaxation.solve(switched_off(model, point, column)) for column in crowds[0].switches[:, None]
        )
        return next(filter(None, attempts), None)
    best = min(tried.values(), key=lambda each: each.value)
    if len(tried) == 1 or len(crowds) == 1:
        return best
    reference = Reference.at(model, point.solution, point.duals)
    costs = np.array([reference.by_product(each.solution) for each in tried.values()])
    ranks = [list(tried)[costs[:, crowd.products].sum(axis=1).argmin()] for crowd in crowds]
    return relaxation.solve(switched_off(model, point, choices[np.arange(len(crowds)), ranks])) or best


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
    closed = np.zeros(len(model.orders.column), dtype=bool)
    for switches in model.switches:
        closed |= np.isin(switches.by_order, columns)
    bounds = point.bounds.fixed(columns, 0.0)
    return bounds.narrowed(model.orders.column[closed], bounds.lower[model.orders.column[closed]], 0.0)


def switched_as_used(model: Model, bounds: Bounds, solution: Floats) -> Bounds:
    for switches in model.switches:
        bounds = bounds.fixed(switches.column, business(model, switches, solution) > 0)
    return bounds
