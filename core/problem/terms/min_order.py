"""An order is 0, or at least the offer's minimum."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..arrays import Floats
from ..problem import Problem
from ..sums import exceeds
from .term import Term, faulty_orders

if TYPE_CHECKING:
    from ...plan.outcome import Outcome


class MinOrder(Term):
    name = "min order"

    def least(self, problem: Problem) -> Floats:
        return problem.offers.min_order

    def broken(self, problem: Problem, outcome: "Outcome") -> Iterator[str]:
        least = problem.offers.min_order
        under = exceeds(least, outcome.decisions.orders)
        return faulty_orders(problem, outcome, under, "is below the minimum order of", least)
