"""Room left under a limit, so that a plan still keeps it once it is rounded."""

from collections.abc import Iterator

import numpy as np

from ...problem.arrays import Floats
from ..model.model import Model
from ..relaxation import Point

_STEPS_OF_ROOM = 2.0


def margins_for_steps(model: Model, root: Point) -> Iterator[Floats]:
    """By row, the widest margin first: for the limits that a step can tip, if the root comes near any."""
    program, matrix = model.program, model.program.matrix
    if not model.orders.step.any():
        return
    room = program.row_upper - matrix.times(root.solution)
    step = np.zeros(program.size)
    step[model.orders.column] = model.orders.step
    steps = np.zeros(len(room))
    np.maximum.at(steps, matrix.rows, _STEPS_OF_ROOM * step[matrix.columns])

    margin, shares = np.zeros(len(room)), program.rows_with("share")
    margin[shares] = steps[shares]
    if len(program.rows_with("shared capacity")):
        # Where products share a capacity, the last step of a need may find it taken.
        needs = program.rows_with("need")
        spare = (program.row_upper - matrix.times(np.where(step > 0, program.upper, root.solution)))[needs]
        margin[needs] = np.clip(spare - steps[needs], 0.0, steps[needs])
    margin[program.rows_with("stock")] = _stock_from_rounding(model)
    # A limit with next to nothing under it has no room to give.
    volume = np.bincount(matrix.rows, root.solution[matrix.columns], len(room))
    margin[volume < 10 * np.maximum(steps, _STEPS_OF_ROOM)] = 0.0
    if (room < margin)[margin > 0].any():
        yield margin
        if len(shares):
            # Two suppliers with half each leave no room at all.
            yield np.where(np.isin(np.arange(len(margin)), shares), 0.0, margin)


def _stock_from_rounding(model: Model) -> float:
    """Rounding adds about half a step of each product to the stock, and hardly ever a whole one."""
    step = np.zeros(len(model.problem.products.names))
    np.maximum.at(step, model.orders.product, model.orders.step)
    load = model.problem.products.load * step
    return float(load.sum() / 2 + np.linalg.norm(load) / 2)


def margin_after_rounding(model: Model, rounded: Floats) -> Floats:
    """By row: how far the rounded solution passes each limit that no money can lift."""
    program = model.program
    excess = program.matrix.times(rounded) - program.row_upper
    margin = np.zeros(len(excess))
    limits = program.rows_with("firm", "share")
    margin[limits] = np.maximum(excess[limits], 0.0)
    # Stock follows the orders only in the next solve, so its excess cannot be measured here.
    storage = program.rows_with("stock")
    rounding = _stock_from_rounding(model) / 2
    margin[storage] = np.where(
        excess[storage] > -rounding, np.clip(program.row_upper[storage], 0.0, rounding), 0.0
    )
    return margin
