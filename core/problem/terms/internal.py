"""A store of our own is no rival: it neither wins business nor loses any, so its orders stay as today's."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ...data.text.numbers import number
from ...data.text.periods import period_phrase
from ..arrays import Floats
from ..positions import number_groups
from ..problem import Problem
from ..sums import by_product, by_supplier, exceeds, rounded_down, rounded_up
from .available import stocks
from .order_multiple import OrderMultiple
from .term import Term, faulty_orders
from .whole_units import WholeUnits

if TYPE_CHECKING:
    from ...plan.outcome import Outcome
    from ...solver.model.model import Model


class Internal(Term):
    name = "internal"

    def most(self, problem: Problem) -> Floats | float:
        internal = problem.suppliers.internal[problem.offers.supplier, None]
        if problem.current_orders is None or not internal.any():
            return np.inf
        return np.where(internal, rounded_up(problem.current_orders, _step(problem)), np.inf)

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


def kept_orders(problem: Problem) -> Floats:
    """By offer and period: the least that it delivers. That is today's, as far as needed and possible."""
    offers, suppliers, economics = problem.offers, problem.suppliers, problem.economics
    if problem.current_orders is None or not suppliers.internal.any():
        return np.zeros(offers.priced.shape)

    def share(room: Floats, used: Floats) -> Floats:
        return np.minimum(np.divide(room, used, out=np.ones(used.shape), where=used > 0), 1.0)

    supplied = by_product(problem, problem.current_orders * (economics.usable @ problem.probability))
    kept = problem.current_orders * share(economics.need, supplied.sum(axis=1))[offers.product, None]
    # No truck, or a minimum value, could leave such an order no way to be placed.
    is_free = (suppliers.min_order_value == 0) & suppliers.internal[:, None] & ~problem.trucks.needed[:, None]
    kept = np.minimum(kept, offers.capacity) * economics.deliverable * is_free[offers.supplier]
    for rule in problem.rules:
        kept[rule.barred(problem)] = 0.0
    kept *= share(suppliers.capacity, by_supplier(problem, kept))[offers.supplier]
    stock_of, left = stocks(problem)
    drawn = np.bincount(stock_of + 1, kept.sum(axis=1), len(left) + 1).astype(float)[1:]
    kept = rounded_down(kept * np.append(share(left, drawn), 1.0)[stock_of, None], _step(problem))
    return np.where(kept >= offers.min_order, kept, 0.0)


def _step(problem: Problem) -> Floats:
    return np.maximum(WholeUnits().step(problem), OrderMultiple().step(problem))
