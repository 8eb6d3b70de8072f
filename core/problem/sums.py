"""Array sums, and their comparison with a limit."""

import numpy as np

from .arrays import Bools, Floats, Ints
from .problem import Problem


def exceeds(amount: Floats | float, limit: Floats | float) -> Bools:
    """Beyond the limit by more than a solver's tolerance."""
    return np.asarray(amount > limit + 1e-6 * np.maximum(np.abs(limit), 1.0))


def sum_by(group: Ints, values: Floats, groups: int) -> Floats:
    """Adds up `values` along their first axis, by the group that each belongs to."""
    totals = np.zeros((groups, *values.shape[1:]))
    np.add.at(totals, group, values)
    return totals


def by_product(problem: Problem, by_offer: Floats) -> Floats:
    return sum_by(problem.offers.product, by_offer, len(problem.products.names))


def by_supplier(problem: Problem, by_offer: Floats) -> Floats:
    return sum_by(problem.offers.supplier, by_offer, len(problem.suppliers.names))


def scenario_units(problem: Problem, orders: Floats, following: Floats | None) -> Floats:
    """By offer, period and scenario, for orders of which the `following` parts follow demand."""
    if following is None or not problem.following:
        return np.broadcast_to(orders[..., None], (*orders.shape, len(problem.scenarios)))
    return orders[..., None] + following[..., None] * problem.following.surge[:, None]


def truck_load(problem: Problem, orders: Floats) -> Floats:
    """By supplier and period."""
    return by_supplier(problem, orders * problem.products.load[problem.offers.product, None])


def mean_absolute_deviation(problem: Problem, by_scenario: Floats) -> float:
    return float(np.abs(by_scenario - by_scenario @ problem.probability) @ problem.probability)


def rounded_up(amount: Floats, step: Floats) -> Floats:
    unit = np.where(step > 0, step, 1.0)
    # Adding 0 turns the -0 that rounding nothing up leaves into 0.
    return np.where(step > 0, np.ceil(amount / unit - 1e-9) * unit, amount) + 0.0


def rounded_down(amount: Floats, step: Floats) -> Floats:
    unit = np.where(step > 0, step, 1.0)
    return np.where(step > 0, np.floor(amount / unit + 1e-9) * unit, amount)
