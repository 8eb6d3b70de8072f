"""The parts of orders that follow demand. With none following, every row here holds by itself."""

import numpy as np

from ...problem.arrays import Bools, Floats, Ints, number_groups
from ...problem.supply import stocks
from .model import FollowingColumns, Model


def add_following(model: Model) -> None:
    """0 ≤ following ≤ order, and the suppliers' limits hold for order + surge · following."""
    problem, program, orders = model.problem, model.program, model.orders
    if not problem.following or not (wanted := problem.following.can_follow[orders.cell]).any():
        return
    placed, row = number_groups(orders.order, wanted)
    first, each = np.searchsorted(orders.order, placed), np.arange(len(placed))
    offer, period = orders.offer[first], orders.period[first]
    most = orders.most[np.searchsorted(orders.order, placed, "right") - 1]
    column = program.add_columns(len(placed), upper=most)
    surge = problem.following.surge[offer]
    model.following = FollowingColumns(column, offer, period, orders.product[first], surge)
    # Most orders follow in full. The idle lower limit lets the dual simplex start from there at once.
    terms = (each, column, 1.0), (row, orders.column, -1.0)
    program.add_rows("following", len(each), *terms, at_least=-most, at_most=0.0, solved_for=column)

    offers, periods = problem.offers, len(problem.periods)
    cell = np.arange(offers.priced.size).reshape(offers.priced.shape)
    delivery = offers.supplier[:, None] * periods + np.arange(periods)
    stock_of, left = stocks(problem)
    _add_limit(model, cell, offers.capacity.ravel(), surge.max(axis=1, keepdims=True))
    _add_limit(model, delivery, problem.suppliers.capacity.ravel(), surge[:, undominated(surge)])
    _add_limit(model, np.broadcast_to(stock_of[:, None], cell.shape), left, surge[:, undominated(surge)])


def _add_limit(model: Model, group: Ints, limit: Floats, surges: Floats) -> None:
    """`group` is by offer and period, or -1. There is a row for each limit that a surge could pass."""
    orders, following = model.orders, model.following
    of_order, of_part = group[orders.cell], group[following.cell]
    most = np.bincount(of_order + 1, orders.most, len(limit) + 1)[1:]
    for surge in surges.T:
        rise = np.bincount(
            of_part + 1, np.maximum(surge, 0) * model.program.upper[following.column], len(limit) + 1
        )[1:]
        at_risk: Bools = (rise > 0) & (most + rise > limit)
        row = np.append(np.where(at_risk, at_risk.cumsum() - 1, -1), -1)
        planned, moved = (row[of_order], orders.column, 1.0), (row[of_part], following.column, surge)
        model.program.add_rows(
            "capacity", int(at_risk.sum()), planned, moved, at_most=limit[at_risk], traits=("headroom",)
        )


def undominated(coefficients: Floats) -> list[int]:
    """Of coefficients by column and scenario: the scenarios that can be the worst for an upper limit."""
    worst: list[int] = []
    for scenario in np.argsort(-coefficients.sum(axis=0), kind="stable").tolist():
        if not any((coefficients[:, scenario] <= coefficients[:, other]).all() for other in worst):
            worst.append(scenario)
    return worst
