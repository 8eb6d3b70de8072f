"""Σ purchases ≤ budget, where purchases are E[price] · (1 − discount) · units."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ....data.schema.column import Column
from ....data.text.numbers import money
from ...problem import Problem
from ...sums import exceeds
from ..form import Figure, Form, Key
from ..ladders import Ladder, three_digit_steps
from ..rule import Rule

if TYPE_CHECKING:
    from ....formulation.variables import Model as Formulation
    from ....plan.outcome import Outcome
    from ....solver.model.model import Model

_MONEY = Figure(Column("budget", "Expected purchases after discounts.", unit="money"), first=None, step=1000)


class Budget(Rule):
    form = Form(
        "Set a budget",
        70,
        (
            *("Purchases of", Key("product", "all products")),
            *("from", Key("supplier", "all suppliers")),
            *("in", Key("period", "all periods together")),
            *("cost at most", _MONEY),
        ),
    )
    reads = ("purchases",)

    def sentence(self, currency: str | None = None) -> str:
        limit = money(self.value, currency)
        return f"Purchases{self.of_goods}{self.from_whom} cost at most {limit}{self.when or ' in all'}"

    def add_constraints(self, model: "Formulation") -> None:
        model += model.spent(self.orders(model.problem)) <= self._left(model.problem), "budget"

    def add_rows(self, model: "Model") -> None:
        spend = model.expected_price * self.orders(model.problem)[model.orders.cell]
        model.program.add_limit(
            self.kind, model.orders.column, spend, self._left(model.problem), ("ceiling", "firm")
        )

    def broken(self, problem: Problem, outcome: "Outcome") -> Iterator[str]:
        spend = float(outcome.spend[self.orders(problem)].sum())
        if exceeds(spend, self._left(problem)):
            yield f"purchases come to {money(spend + self._spent(problem), problem.settings.currency)}"

    def _spent(self, problem: Problem) -> float:
        return float(problem.delivered.spend[self.deliveries(problem)].sum())

    def _left(self, problem: Problem) -> float:
        return max(0.0, self.value - self._spent(problem))

    def looser_values(self, problem: Problem) -> Ladder:
        return three_digit_steps(self.value)

    def loosening(self, currency: str | None) -> str:
        return f"raise the budget{self.for_what} to {money(self.value, currency)}"
