"""An order is a whole number, unless an order multiple says what it is instead."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ..arrays import Floats
from ..problem import Problem
from .term import Term, faulty_orders

if TYPE_CHECKING:
    from ...plan.outcome import Outcome


class WholeUnits(Term):
    name = "whole units"

    def step(self, problem: Problem) -> Floats:
        offers = problem.offers
        is_whole = problem.economics.whole_units[offers.product, None] & (offers.order_multiple == 0)
        return np.where(is_whole, 1.0, 0.0)

    def broken(self, problem: Problem, outcome: "Outcome") -> Iterator[str]:
        orders = outcome.decisions.orders
        fractional = (self.step(problem) > 0) & (orders != np.round(orders))
        return faulty_orders(problem, outcome, fractional, "is not a whole number")
