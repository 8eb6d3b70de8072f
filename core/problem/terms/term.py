"""What every term answers."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from ...data.text.numbers import exact, number
from ...data.text.periods import period_phrase
from ..arrays import Bools, Floats
from ..problem import Problem

if TYPE_CHECKING:
    from ...plan.outcome import Outcome
    from ...solver.model.model import Model


class Term(ABC):
    """Sizes are by offer and period, or anything that broadcasts to that."""

    name: ClassVar[str]

    def least(self, problem: Problem) -> Floats | float:
        """The least that an order can be, if there is one."""
        return 0.0

    def most(self, problem: Problem) -> Floats | float:
        return np.inf

    def step(self, problem: Problem) -> Floats | float:
        """An order is a whole number of times this; 0 for any amount."""
        return 0.0

    def calls_for(self, problem: Problem, possible: Floats) -> Floats | float:
        """How large an order it can make worthwhile, whatever the demand."""
        return self.least(problem)

    def baskets(self, problem: Problem) -> Bools | bool:
        """By supplier and period: where its rows read the purchases, and whether anything is ordered."""
        return False

    def ties_orders(self, problem: Problem) -> bool:
        """Whether it can keep orders from all being at their limits together."""
        return False

    def add_rows(self, model: "Model") -> None:
        """For what the sizes of single orders cannot say."""
        return

    @abstractmethod
    def broken(self, problem: Problem, outcome: "Outcome") -> Iterator[str]:
        """A sentence for each place where the plan does not keep it."""


def order_words(problem: Problem, orders: Floats, offer: int, period: int) -> str:
    when = period_phrase(problem.periods[period])
    # The fault may lie in the decimals, which `number` drops from a large order.
    units = float(orders[offer, period])
    return f"{exact(round(units, 3) or units)} of {problem.offer_label(offer)} in {when}"


def delivery_words(problem: Problem, supplier: int, period: int) -> str:
    return (
        f"The delivery from {problem.suppliers.names[supplier]} in {period_phrase(problem.periods[period])}"
    )


def faulty_orders(
    problem: Problem, outcome: "Outcome", faulty: Bools, how: str, figure: Floats | None = None
) -> Iterator[str]:
    """A sentence for each order that is placed where `faulty`, ending in its `figure`."""
    orders = outcome.decisions.orders
    for offer, period in np.argwhere(faulty & (orders > 0)):
        allowed = "" if figure is None else f" {number(figure[offer, period])}"
        yield f"The order for {order_words(problem, orders, offer, period)} {how}{allowed}."
