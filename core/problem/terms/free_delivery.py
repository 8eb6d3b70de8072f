"""In a period in which purchases reach the threshold, the order cost is not charged."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ..arrays import Bools, Floats
from ..problem import Problem
from ..sums import by_supplier
from .baskets import add_threshold, baskets_in, units_to_reach
from .term import Term

if TYPE_CHECKING:
    from ...plan.outcome import Outcome
    from ...solver.model.model import Model


class FreeDelivery(Term):
    name = "free delivery"

    def calls_for(self, problem: Problem, possible: Floats) -> Floats:
        threshold = problem.suppliers.free_delivery_from
        return units_to_reach(problem, np.where(_to_be_earned(problem), threshold, 0.0))

    def add_rows(self, model: "Model") -> None:
        """A waiver takes back the order cost: waiver ≤ ordered, and waiver ≤ Σ purchases / threshold."""
        if not model.request.involves("cost"):
            return
        suppliers = model.problem.suppliers
        deliveries, place, ordered = baskets_in(model, _to_be_earned(model.problem))
        model.waivers = model.program.add_columns(len(deliveries), upper=1.0, integer=True)
        model.goals["cost"].add(model.waivers, -suppliers.order_cost.flat[deliveries])
        each = np.arange(len(deliveries))
        model.program.add_rows(
            "switch", len(each), (each, model.waivers, 1.0), (each, ordered, -1.0), at_most=0.0
        )
        add_threshold(model, self.name, place, suppliers.free_delivery_from.flat[deliveries], model.waivers)

    def broken(self, problem: Problem, outcome: "Outcome") -> Iterator[str]:
        """No plan can break it: the evaluation waives only what `is_delivered_free` finds."""
        yield from ()


def order_cost_due(problem: Problem) -> Floats:
    """By supplier and period: the order cost, unless every order is delivered free."""
    return np.where(problem.suppliers.free_delivery_from > 0, problem.suppliers.order_cost, 0.0)


def is_delivered_free(problem: Problem, spend: Floats) -> Bools:
    """By supplier and period, for purchases by offer and period."""
    return by_supplier(problem, spend) >= problem.suppliers.free_delivery_from * (1 - 1e-7)


def _to_be_earned(problem: Problem) -> Bools:
    return np.isfinite(problem.suppliers.free_delivery_from) & (order_cost_due(problem) > 0)
