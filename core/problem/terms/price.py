"""Nothing arrives in a period for which there is no price."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ..arrays import Floats
from ..problem import Problem
from .term import Term, faulty_orders

if TYPE_CHECKING:
    from ...plan.outcome import Outcome


class Price(Term):
    name = "offer"

    def most(self, problem: Problem) -> Floats:
        return np.where(problem.offers.priced, np.inf, 0.0)

    def broken(self, problem: Problem, outcome: "Outcome") -> Iterator[str]:
        return faulty_orders(problem, outcome, ~problem.offers.priced, "has no price")
