"""Nothing arrives in a supplier's first `lead time` periods."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ..arrays import Bools, Floats
from ..problem import Problem
from .term import Term, faulty_orders

if TYPE_CHECKING:
    from ...plan.outcome import Outcome


class LeadTime(Term):
    name = "lead time"

    def most(self, problem: Problem) -> Floats:
        return np.where(_too_early(problem), 0.0, np.inf)

    def broken(self, problem: Problem, outcome: "Outcome") -> Iterator[str]:
        return faulty_orders(problem, outcome, _too_early(problem), "is inside the lead time")


def _too_early(problem: Problem) -> Bools:
    return problem.offers.priced & ~problem.economics.deliverable
