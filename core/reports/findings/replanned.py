"""What changed from the last plan."""

from collections.abc import Sequence

import pandas as pd

from ...analysis.ordering.changes import LastPlan, OrderChange, order_changes
from ...analysis.ordering.orders import planned_orders
from ...data.text.numbers import money
from ...data.text.periods import period_phrase
from ...data.text.words import counted
from ...plan.outcome import Outcome
from ...problem.problem import Problem
from ...reading.merging.demand import WHOLE_TERM
from .finding import Finding

_METHOD = (
    "Only orders that are still to be placed are compared. Spend is at the expected price after discounts."
)
_NO_NEWS = "None"


def changed_orders(problem: Problem, outcome: Outcome, last: LastPlan) -> list[OrderChange]:
    """Orders for periods that were added are new, and no change."""
    orders = [order for order in planned_orders(problem, outcome) if order.arrives_in not in last.added]
    return [change for change in order_changes(last.remaining, orders) if change.kind != "same"]


def replanned_finding(problem: Problem, outcome: Outcome, last: LastPlan) -> Finding:
    changes = changed_orders(problem, outcome, last)
    since = f"From {period_phrase(problem.periods[0])}, " if problem.periods != (WHOLE_TERM,) else ""
    spend = money(float(outcome.spend.sum()), problem.settings.currency, short=True)
    count = counted(len(changes), "order") if changes else "No order"
    lead = f"{since}{spend} is still to be ordered. {count} {'change' if changes[1:] else 'changes'}."
    tables = {"Changed orders": _table(changes, last)} if changes else {}
    return Finding("What changed from the last plan", lead, tables=tables, method=[_METHOD])


def _table(changes: Sequence[OrderChange], last: LastPlan) -> pd.DataFrame:
    table = pd.DataFrame(
        {
            "Product": now.product,
            "Supplier": now.supplier,
            "Arrives in": now.arrives_in,
            "Last plan": before.quantity,
            "This plan": now.quantity,
            "Change in spend": now.spend - before.spend,
            "News of this product": last.news.get(now.product, _NO_NEWS),
        }
        for before, now in changes
    )
    table.attrs["money"] = ["Change in spend"]
    return table
