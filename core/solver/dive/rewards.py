"""Settles which rebates are earned, and which years stay under the border charge's threshold."""

from dataclasses import replace

import numpy as np

from ...problem.arrays import Floats
from ..model.model import Model
from ..relaxation import Bounds, Point, Relaxation
from .levels import IN_USE

_WHOLE = 1e-12


def settle_rewards(model: Model, relaxation: Relaxation, point: Point) -> Point | None:
    """There are few, so each one that the relaxation earns in part is tried both ways, the fullest first."""
    columns = model.reward_columns
    while True:
        level = point.solution[columns]
        partly = np.where(level < 1 - _WHOLE, level, 0.0)
        if not (partly > _WHOLE).any():
            return replace(point, bounds=point.bounds.fixed(columns, level.round()))
        column = columns[[partly.argmax()]]
        ways = filter(None, (relaxation.solve(point.bounds.fixed(column, each)) for each in (1.0, 0.0)))
        if not (better := min(ways, key=lambda each: each.value, default=None)):
            return None
        point = better


def rewarded_as_earned(model: Model, bounds: Bounds, solution: Floats) -> Bounds:
    if not model.rewards:
        return bounds
    orders, units = np.zeros(model.problem.offers.priced.shape), solution[model.orders.column]
    np.add.at(orders, model.orders.cell, np.where(units > IN_USE, units, 0.0))
    for rewards in model.rewards:
        bounds = bounds.fixed(rewards.column, rewards.earned(orders))
    return bounds
