"""Σ load · stock ≤ storage, in each period and every scenario."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ....data.schema.column import Column
from ....data.text.numbers import number
from ....data.text.periods import period_phrase
from ...arrays import Floats
from ...problem import Problem
from ...sums import exceeds
from ..form import Figure, Form, Key
from ..ladders import Ladder, three_digit_steps
from ..rule import Rule

if TYPE_CHECKING:
    from ....formulation.variables import Model as Formulation
    from ....plan.outcome import Outcome
    from ....solver.model.model import Model

_LOAD = Figure(Column("storage", "The load in stock.", unit="load"), first=None, step=100)


class Storage(Rule):
    form = Form(
        "Limit storage",
        80,
        (
            *("Stock of", Key("product", "all products")),
            *("in", Key("period", "any period")),
            *("takes at most", _LOAD, "of storage"),
        ),
    )
    reads = ("stock",)
    splits_by = ("period",)

    def sentence(self, currency: str | None = None) -> str:
        when = self.when or " in any period"
        return f"Stock{self.of_goods} takes at most {number(self.value)} of storage{when}"

    def add_constraints(self, model: "Formulation") -> None:
        load, periods = self._load(model.problem), self.periods(model.problem)
        for t in (t for t in model.periods if periods[t]):
            for s in model.scenarios:
                model += model.stored(load, t, s) <= self.value, f"storage({t},{s})"

    def add_rows(self, model: "Model") -> None:
        load, periods = self._load(model.problem), self.periods(model.problem)
        each = np.arange(periods.sum())[:, None]
        for stock in model.stock_paths:
            in_store = each, stock.columns[:, periods], load[:, None, None]
            room = self.value - load @ stock.fixed[:, periods]
            model.program.add_rows(self.kind, len(each), in_store, at_most=room, traits=("stock",))

    def broken(self, problem: Problem, outcome: "Outcome") -> Iterator[str]:
        peak = np.tensordot(self._load(problem), outcome.stock, axes=1).max(axis=1)
        over = np.flatnonzero(exceeds(peak, self.value) & self.periods(problem))
        for t in over:
            yield f"stock can reach {number(peak[t])} in {period_phrase(problem.periods[t])}"

    def looser_values(self, problem: Problem) -> Ladder:
        return three_digit_steps(self.value)

    def loosening(self, currency: str | None) -> str:
        return f"raise the storage{self.for_what} to {number(self.value)}"

    def _load(self, problem: Problem) -> Floats:
        return problem.products.load * self.products(problem)
