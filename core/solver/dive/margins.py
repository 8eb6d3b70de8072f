"""Room left under a limit, so that a plan still keeps it once it is rounded."""

from collections.abc import Iterator

import numpy as np

from ...model.model import Model
from ...plan.sums import by_product
from ...problem.order_limits import order_limit
from ...problem.problem import Floats
from ..relaxation import Point

_UNITS_OF_ROOM = 2.0
_SHARED_LIMITS = ("budget", "emissions target", "score target", "tie", "max share", "min share")


def margins_for_whole_units(model: Model, root: Point) -> Iterator[Floats]:
    """By row, the widest margin first: for the limits that a unit can tip, if the root comes near any."""
    program = model.program
    if not model.problem.settings.whole_units:
        return
    room = program.row_upper - program.matrix.times(root.solution)
    margin = np.zeros(len(room))
    margin[program.rows_of("max share", "min share")] = _UNITS_OF_ROOM
    if len(program.rows_of("supplier capacity")) and not model.problem.is_paper:
        margin[program.rows_of("service level")] = _supply_beyond_need(model)
    margin[program.rows_of("storage")] = _stock_from_rounding(model)
    # A limit with next to nothing under it has no room to give.
    volume = np.bincount(program.matrix.rows, root.solution[program.matrix.columns], len(room))
    margin[volume < 10 * _UNITS_OF_ROOM] = 0.0
    if (room < margin)[margin > 0].any():
        yield margin
        shares = program.rows_of("max share", "min share")
        if len(shares):
            # Two suppliers with half each leave no room at all.
            yield np.where(np.isin(np.arange(len(margin)), shares), 0.0, margin)


def _supply_beyond_need(model: Model) -> Floats:
    """By product: where products share a capacity, the last unit of a need may find it taken."""
    problem = model.problem
    usable = problem.economics.usable @ problem.probability
    spare = by_product(problem, order_limit(problem) * usable).sum(axis=1) - model.request.need
    return np.asarray(np.clip(spare - _UNITS_OF_ROOM, 0.0, _UNITS_OF_ROOM))


def _stock_from_rounding(model: Model) -> float:
    """Rounding adds about half a unit of each product to the stock, and hardly ever a whole one."""
    load = model.problem.products.load
    return float(load.sum() / 2 + np.linalg.norm(load) / 2)


def margin_after_rounding(model: Model, rounded: Floats) -> Floats:
    """By row: how far the rounded solution passes each limit that no money can lift."""
    problem, program = model.problem, model.program
    excess = program.matrix.times(rounded) - program.row_upper
    margin = np.zeros(len(excess))
    limits = program.rows_of(
        *_SHARED_LIMITS, *(["carbon cap"] if problem.carbon.regime == "hard cap" else [])
    )
    margin[limits] = np.maximum(excess[limits], 0.0)
    # Stock follows the orders only in the next solve, so its excess cannot be measured here.
    storage = program.rows_of("storage")
    rounding = _stock_from_rounding(model) / 2
    margin[storage] = np.where(
        excess[storage] > -rounding, np.clip(program.row_upper[storage], 0.0, rounding), 0.0
    )
    return margin
