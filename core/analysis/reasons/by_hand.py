"""Our orders with a manager's changes."""

from collections.abc import Mapping

import numpy as np

from ...data.text.numbers import number
from ...data.text.periods import period_phrase
from ...plan.plan import Plan
from .comparison import Comparison, compare, solved_outcome
from .wording import product_of, supplier_of

Edits = Mapping[tuple[int, int], float]
"""Units by offer and period of arrival."""


def try_orders(plan: Plan, edits: Edits) -> Comparison:
    """Raises `ValueError`, in words for the user, for an order that cannot be priced."""
    problem, orders = plan.problem, solved_outcome(plan).decisions.orders.copy()
    for cell, units in edits.items():
        if not np.isfinite(units) or units < 0:
            raise ValueError(f"The order for {_order(plan, *cell)} must be 0 or more.")
        if units and not problem.offers.priced[cell]:
            raise ValueError(f"There is no price for {_order(plan, *cell)}. Set that order to 0.")
        orders[cell] = units
    return compare(plan, orders)


def edit_sentences(plan: Plan, edits: Edits) -> list[str]:
    ours = solved_outcome(plan).decisions.orders
    return [
        f"{_order(plan, *cell)}: {number(units)} instead of {number(ours[cell])}"
        for cell, units in edits.items()
    ]


def _order(plan: Plan, offer: int, period: int) -> str:
    problem = plan.problem
    when = period_phrase(problem.periods[period])
    return f"{product_of(problem, offer)} from {supplier_of(problem, offer)} in {when}"
