"""An order is a whole number of packs."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ..arrays import Floats
from ..problem import Problem
from .term import Term, faulty_orders

if TYPE_CHECKING:
    from ...plan.outcome import Outcome


class OrderMultiple(Term):
    name = "order multiple"

    def step(self, problem: Problem) -> Floats:
        return problem.offers.order_multiple

    def broken(self, problem: Problem, outcome: "Outcome") -> Iterator[str]:
        pack, orders = problem.offers.order_multiple, outcome.decisions.orders
        packs = np.divide(orders, pack, out=np.zeros_like(orders), where=pack > 0)
        return faulty_orders(
            problem, outcome, np.abs(packs - packs.round()) > 1e-6, "is not a multiple of", pack
        )
