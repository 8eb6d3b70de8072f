"""Σ an offer's orders over the whole plan ≤ what is available."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ...data.text.numbers import number
from ..arrays import Floats
from ..positions import number_groups
from ..problem import Problem
from ..sums import exceeds
from .term import Term

if TYPE_CHECKING:
    from ...plan.outcome import Outcome
    from ...solver.model.model import Model


class Available(Term):
    name = "available"

    def most(self, problem: Problem) -> Floats:
        return problem.offers.available[:, None]

    def ties_orders(self, problem: Problem) -> bool:
        return bool(np.isfinite(problem.offers.available).any())

    def add_rows(self, model: "Model") -> None:
        orders, available = model.orders, model.problem.offers.available
        offers, row = number_groups(orders.offer, np.isfinite(available[orders.offer]))
        limit = orders.reachable(row, available[offers])
        model.program.add_rows(
            self.name, len(offers), (row, orders.column, 1.0), at_most=limit, traits=("ceiling",)
        )

    def broken(self, problem: Problem, outcome: "Outcome") -> Iterator[str]:
        units, available = outcome.decisions.orders.sum(axis=1), problem.offers.available
        for offer in np.flatnonzero(exceeds(units, available)).tolist():
            yield (
                f"The orders for {problem.offer_label(offer)} come to {number(units[offer])}, "
                f"and only {number(available[offer])} are available."
            )
