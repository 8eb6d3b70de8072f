"""An order ≤ the offer's capacity."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..arrays import Floats
from ..problem import Problem
from ..sums import exceeds
from .term import Term, faulty_orders

if TYPE_CHECKING:
    from ...plan.outcome import Outcome


class Capacity(Term):
    name = "capacity"

    def most(self, problem: Problem) -> Floats:
        return problem.offers.capacity

    def broken(self, problem: Problem, outcome: "Outcome") -> Iterator[str]:
        capacity = problem.offers.capacity
        over = exceeds(outcome.decisions.orders, capacity)
        yield from faulty_orders(problem, outcome, over, "is above the offer's capacity of", capacity)
        rises = exceeds(outcome.highest, capacity) & ~over
        yield from faulty_orders(
            problem, outcome, rises, "follows demand past the offer's capacity of", capacity
        )
