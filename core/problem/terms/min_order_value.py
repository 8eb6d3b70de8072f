"""In a period with any order, purchases from the supplier reach its minimum."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ...data.text.numbers import money
from ..arrays import Bools, Floats
from ..problem import Problem
from ..sums import by_supplier, exceeds
from .baskets import add_threshold, baskets_in, units_to_reach
from .term import Term, delivery_words

if TYPE_CHECKING:
    from ...plan.outcome import Outcome
    from ...solver.model.model import Model


class MinOrderValue(Term):
    name = "min order value"

    def calls_for(self, problem: Problem, possible: Floats) -> Floats:
        return units_to_reach(problem, problem.suppliers.min_order_value)

    def baskets(self, problem: Problem) -> Bools:
        return problem.suppliers.min_order_value > 0

    def ties_orders(self, problem: Problem) -> bool:
        return bool(self.baskets(problem).any())

    def add_rows(self, model: "Model") -> None:
        deliveries, place, ordered = baskets_in(model, self.baskets(model.problem))
        add_threshold(
            model, self.name, place, model.problem.suppliers.min_order_value.flat[deliveries], ordered
        )

    def broken(self, problem: Problem, outcome: "Outcome") -> Iterator[str]:
        least, purchases = problem.suppliers.min_order_value, by_supplier(problem, outcome.spend)
        ordered, currency = by_supplier(problem, outcome.decisions.orders) > 0, problem.settings.currency
        for j, t in np.argwhere(ordered & exceeds(least, purchases)):
            yield (
                f"{delivery_words(problem, j, t)} is worth {money(purchases[j, t], currency)}, "
                f"below its minimum order value of {money(least[j, t], currency)}."
            )
