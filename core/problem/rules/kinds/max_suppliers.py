"""Σ suppliers used ≤ value, for one product or in all."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ....data.schema.column import Column
from ....data.text.words import counted
from ...arrays import Ints, distinct
from ...problem import Problem
from ..form import Figure, Form, Key
from ..ladders import Ladder, even_steps
from ..rule import Rule, SupplierLimit

if TYPE_CHECKING:
    from ....formulation.variables import Model as Formulation
    from ....plan.outcome import Outcome

_COUNT = Figure(Column("number of suppliers", "Used over the horizon.", whole=True), first=2, step=1)


class MaxSuppliers(Rule):
    form = Form(
        "Limit the number of suppliers",
        30,
        ("Use at most", _COUNT, "suppliers for", Key("product", "all products together")),
    )

    def sentence(self, currency: str | None = None) -> str:
        return f"Use at most {counted(int(self.value), 'supplier')}{self.for_what or ' in all'}"

    def add_constraints(self, model: "Formulation") -> None:
        problem, begun = model.problem, self._begun(model.problem)
        new = model.suppliers_used(self.offers(problem) & ~np.isin(problem.offers.supplier, begun))
        model += new <= max(self.value - len(begun), 0), "max_suppliers"

    def _begun(self, problem: Problem) -> Ints:
        return problem.delivered.begun_by(np.flatnonzero(self.products(problem)))

    def supplier_limits(self, problem: Problem) -> Iterator[SupplierLimit]:
        yield SupplierLimit(tuple(np.flatnonzero(self.products(problem)).tolist()), int(self.value))

    def broken(self, problem: Problem, outcome: "Outcome") -> Iterator[str]:
        ordered = self.offers(problem) & outcome.decisions.orders.any(axis=1)
        begun = self._begun(problem)
        if (used := len(distinct(np.append(problem.offers.supplier[ordered], begun)))) > max(
            self.value, len(begun)
        ):
            yield f"the plan uses {counted(used, 'supplier')}"

    def looser_values(self, problem: Problem) -> Ladder:
        return even_steps(self.value, len(problem.suppliers.names) + 1, per_one=1, stride=1)

    def loosening(self, currency: str | None) -> str:
        return f"allow {counted(int(self.value), 'supplier')}{self.for_what or ' in all'}"
