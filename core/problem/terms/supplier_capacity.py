"""Σ a supplier's units of all products in a period ≤ its capacity."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ...data.text.numbers import number
from ..arrays import Floats, number_groups
from ..problem import Problem
from ..sums import by_supplier, exceeds
from .term import Term, delivery_words

if TYPE_CHECKING:
    from ...plan.outcome import Outcome
    from ...solver.model.model import Model


class SupplierCapacity(Term):
    name = "supplier capacity"

    def most(self, problem: Problem) -> Floats:
        return problem.suppliers.capacity[problem.offers.supplier]

    def ties_orders(self, problem: Problem) -> bool:
        return bool(np.isfinite(problem.suppliers.capacity).any())

    def add_rows(self, model: "Model") -> None:
        orders, capacity = model.orders, model.problem.suppliers.capacity.ravel()
        limited, row = number_groups(model.delivery, np.isfinite(capacity[model.delivery]))
        model.program.add_rows(
            self.name,
            len(limited),
            (row, orders.column, 1.0),
            at_most=orders.reachable(row, capacity[limited]),
            traits=("ceiling", "shared capacity"),
        )

    def broken(self, problem: Problem, outcome: "Outcome") -> Iterator[str]:
        units = by_supplier(problem, outcome.decisions.units(problem)).max(axis=2)
        capacity = problem.suppliers.capacity
        for j, t in np.argwhere(exceeds(units, capacity)):
            text = f"is {number(units[j, t])} units, above its capacity of {number(capacity[j, t])}"
            yield f"{delivery_words(problem, j, t)} {text}."
