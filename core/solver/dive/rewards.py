"""Settles which rebates are earned, and which years stay under the border charge's threshold."""

from dataclasses import replace

import numpy as np

from ...problem.arrays import Floats
from ..model.model import Model
from ..relaxation import Bounds, Point, Relaxation
from .levels import IN_USE

_WHOLE = 1e-12
_LITTLE = 3e-4


def settle_rewards(model: Model, relaxation: Relaxation, point: Point, *, carefully: bool) -> Point | None:
    """One at a time, the fullest first. In haste, the likelier way is taken if it costs little."""
    columns = model.reward_columns
    while True:
        level = point.solution[columns]
        partly = np.where(level < 1 - _WHOLE, level, 0.0)
        if not (partly > _WHOLE).any():
            return replace(point, bounds=point.bounds.fixed(columns, level.round()))
        column, likelier = columns[[partly.argmax()]], partly.max().round()
        better = relaxation.solve(point.bounds.fixed(column, likelier))
        if carefully or not better or better.value > point.value + _LITTLE * abs(point.value):
            better = relaxation.solve_if_better(point.bounds.fixed(column, 1 - likelier), better)
        if not better:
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
