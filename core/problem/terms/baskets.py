"""What the terms on a supplier's purchases in one period have in common."""

from typing import TYPE_CHECKING

import numpy as np

from ..arrays import Bools, Floats, Ints, number_groups
from ..problem import Problem

if TYPE_CHECKING:
    from ...solver.model.model import Model


def lowest_price(problem: Problem) -> Floats:
    """By offer and period, for turning money into units. Infinite where no number of units reaches a sum."""
    price = (
        problem.economics.expected_price
        * (1 - problem.offers.tier_discount.max(axis=1, initial=0.0))[:, None]
    )
    return np.where(price > 0, price, np.inf)


def units_to_reach(problem: Problem, threshold: Floats) -> Floats:
    """By offer and period: the order that reaches its supplier's threshold alone, at its lowest price."""
    return threshold[problem.offers.supplier] / lowest_price(problem)


def baskets_in(model: "Model", wanted: Bools) -> tuple[Ints, Ints, Ints]:
    """The wanted deliveries that can have orders, each order column's place there, and their switches."""
    deliveries, place = number_groups(model.delivery, wanted.flat[model.delivery])
    switch = np.zeros(len(deliveries), dtype=np.int64)
    switch[place[place >= 0]] = model.delivery_switch[place >= 0]
    return deliveries, place, switch


def add_threshold(model: "Model", family: str, place: Ints, threshold: Floats, switch: Ints) -> None:
    """A basket whose switch is on reaches its threshold: switch ≤ Σ purchases / threshold."""
    share = model.expected_price / np.append(threshold, 1.0)[place]
    terms = (np.arange(len(switch)), switch, 1.0), (place, model.orders.column, -share)
    model.program.add_rows(family, len(switch), *terms, at_most=0.0, traits=("floor",))
