"""All units of an order get the discount of the highest tier that it reaches."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ..arrays import Floats, number_groups
from ..problem import Problem
from .term import Term

if TYPE_CHECKING:
    from ...plan.outcome import Outcome
    from ...solver.model.model import Model


class Discount(Term):
    name = "discount"

    def calls_for(self, problem: Problem, possible: Floats) -> Floats:
        tiers = problem.offers.tier_from[:, None, :]
        reachable = np.isfinite(tiers) & (tiers <= possible[..., None])
        return np.asarray(np.where(reachable, tiers, 0.0).max(axis=2, initial=0.0))

    def add_rows(self, model: "Model") -> None:
        """An order is bought at one price level. Relaxed: Σ units / most ≤ 1."""
        orders = model.orders
        tiered, row = number_groups(orders.order, np.bincount(orders.order)[orders.order] > 1)
        model.program.add_rows(self.name, len(tiered), (row, orders.column, 1 / orders.most), at_most=1.0)

    def broken(self, problem: Problem, outcome: "Outcome") -> Iterator[str]:
        """No plan can break it: the evaluation grants only what `discount_reached` finds."""
        yield from ()


def discount_reached(problem: Problem, orders: Floats) -> Floats:
    """By offer and period."""
    offers = problem.offers
    discount = np.zeros_like(orders)
    for threshold, rate in zip(offers.tier_from.T, offers.tier_discount.T, strict=True):
        reached = (orders > 0) & (orders >= threshold[:, None] * (1 - 1e-9))
        discount = np.where(reached, rate[:, None], discount)
    return discount
