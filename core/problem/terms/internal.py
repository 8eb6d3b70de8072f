"""A store of our own is no rival: it neither wins business nor loses any, so its orders stay as today's."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ...data.text.numbers import number
from ...data.text.periods import period_phrase
from ..arrays import Floats, number_groups
from ..problem import Problem
from ..sums import exceeds
from ..supply import kept_orders, most_from_own_stores
from .term import Term, faulty_orders

if TYPE_CHECKING:
    from ...plan.outcome import Outcome
    from ...solver.model.model import Model


class Internal(Term):
    name = "internal"

    def most(self, problem: Problem) -> Floats:
        return most_from_own_stores(problem)

    def calls_for(self, problem: Problem, possible: Floats) -> Floats:
        return kept_orders(problem)

    def add_rows(self, model: "Model") -> None:
        orders, kept = model.orders, kept_orders(model.problem)[model.orders.cell]
        held, row = number_groups(orders.order, kept > 0)
        least = kept[np.searchsorted(orders.order, held)]
        model.program.add_rows(self.name, len(held), (row, orders.column, -1.0), at_most=-least)

    def broken(self, problem: Problem, outcome: "Outcome") -> Iterator[str]:
        orders, kept = outcome.decisions.orders, kept_orders(problem)
        more = exceeds(orders, self.most(problem))
        yield from faulty_orders(problem, outcome, more, "is more than our own store supplies today")
        for o, t in np.argwhere(exceeds(kept, orders)).tolist():
            when = period_phrase(problem.periods[t])
            yield f"The plan drops {number(kept[o, t] - orders[o, t])} of {problem.offer_label(o)} in {when}."
