"""What the rules that forbid orders outright have in common."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ..problem import Problem
from ..terms.term import order_words
from .rule import Rule

if TYPE_CHECKING:
    from ...formulation.variables import Model as Formulation
    from ...plan.outcome import Outcome


class BarringRule(Rule):
    def add_constraints(self, model: "Formulation") -> None:
        model += model.units(self.barred(model.problem)) <= 0, self.kind.replace(" ", "_")

    def broken(self, problem: Problem, outcome: "Outcome") -> Iterator[str]:
        orders = outcome.decisions.orders
        for offer, period in np.argwhere(self.barred(problem) & (orders > 0)):
            yield f"the plan orders {order_words(problem, orders, offer, period)}"
