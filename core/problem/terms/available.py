"""Σ a supplier's orders of an item, over the whole plan and all sites ≤ what is still available."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ...data.text.numbers import number
from ..arrays import Floats
from ..problem import Problem
from ..sums import exceeds, sum_by
from ..supply import stocks
from .term import Term

if TYPE_CHECKING:
    from ...plan.outcome import Outcome
    from ...solver.model.model import Model


class Available(Term):
    name = "available"

    def most(self, problem: Problem) -> Floats:
        stock_of, left = stocks(problem)
        return np.append(left, np.inf)[stock_of, None]

    def ties_orders(self, problem: Problem) -> bool:
        return bool(np.isfinite(problem.offers.available).any())

    def add_rows(self, model: "Model") -> None:
        orders, (stock_of, left) = model.orders, stocks(model.problem)
        row = stock_of[orders.offer]
        model.program.add_rows(
            self.name,
            len(left),
            (row, orders.column, 1.0),
            at_most=orders.reachable(row, left),
            traits=("ceiling",),
        )

    def broken(self, problem: Problem, outcome: "Outcome") -> Iterator[str]:
        offers, (stock_of, left) = problem.offers, stocks(problem)
        units = sum_by(stock_of, outcome.decisions.units(problem).sum(axis=1), len(left) + 1)[:-1].max(axis=1)
        for stock in np.flatnonzero(exceeds(units, left)).tolist():
            offer = np.argmax(stock_of == stock)
            item, supplier = problem.products.item[offers.product[offer]], offers.supplier[offer]
            yield (
                f"The orders for {item} from {problem.suppliers.names[supplier]} come to "
                f"{number(units[stock])}, and only {number(left[stock])} are available."
            )
