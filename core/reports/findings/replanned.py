"""What changed from the last plan."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import pandas as pd

from ...analysis.ordering.changes import LastPlan, OrderChange, Unchanged, order_changes
from ...analysis.ordering.orders import planned_orders
from ...analysis.reasons.difference import Difference
from ...data.text.numbers import money, number
from ...data.text.periods import period_phrase
from ...data.text.words import counted, listing
from ...plan.outcome import Outcome
from ...problem.problem import Problem
from ...reading.merging.demand import WHOLE_TERM
from .finding import Finding

_METHOD = (
    "Only orders that are still to be placed are compared. Spend is at the expected price after discounts. "
    "Any change of data or settings since the last plan shows here too."
)


def replanned_finding(problem: Problem, outcome: Outcome, last: LastPlan, kept: Unchanged | None) -> Finding:
    changes = order_changes(last.remaining, planned_orders(problem, outcome))
    lead = f"{_spend_sentence(changes, problem)} {_count_sentence(changes)}"
    finding = Finding("What changed from the last plan", lead, list(_causes(last)), method=[_METHOD])
    changed = [change for change in changes if change.kind != "same"]
    if not changed:
        return finding
    tables = {"By product": _by_product(changes, last), "Order by order": _by_order(changed)}
    return replace(finding, remarks=[*finding.remarks, _if_kept(problem, outcome, kept)], tables=tables)


def _if_kept(problem: Problem, outcome: Outcome, kept: Unchanged | None) -> str:
    """Whether the changes are needed, or only a gain."""
    if kept is None:
        return "The last plan's orders cannot be kept, because one of their offers is gone."
    if kept.broken:
        first = kept.broken[0]
        why = " Rules count only the orders still to be placed." if first.rule else ""
        others = f" They break {counted(len(kept.broken) - 1, 'other limit')} too." if kept.broken[1:] else ""
        return f"The last plan's orders would no longer do. {first.text}{others}{why}"
    words = Difference.between(outcome.summary, kept.outcome.summary).words(problem.settings.currency)
    return f"The last plan's orders would still keep every limit. Against them, all told, this plan {words}."


def _spend_sentence(changes: Sequence[OrderChange], problem: Problem) -> str:
    currency = problem.settings.currency
    before, now = sum(each.before.spend for each in changes), sum(each.now.spend for each in changes)
    since = f"From {period_phrase(problem.periods[0])}, " if problem.periods != (WHOLE_TERM,) else ""
    opening = f"{since}{money(now, currency, short=True)} is still to be ordered"
    if abs(now - before) < 0.005:
        return f"{opening}, as in the last plan."
    size = money(abs(now - before), currency, short=True)
    return f"{opening}: {size} {'more' if now > before else 'less'} than in the last plan."


def _count_sentence(changes: Sequence[OrderChange]) -> str:
    kinds = Counter(change.kind for change in changes)
    if kinds["same"] == len(changes):
        return "No order changes."
    counts = {
        "unchanged": kinds["same"],
        "with another quantity": kinds["more"] + kinds["less"],
        "new": kinds["new"],
        "dropped": kinds["dropped"],
    }
    return f"Orders: {listing(f'{count:,} {kind}' for kind, count in counts.items() if count)}."


def _causes(last: LastPlan) -> Iterator[str]:
    if last.surprises:
        amounts = (
            f"{number(abs(units))} {'more' if units > 0 else 'fewer'} of {product}"
            for product, units in last.surprises.items()
        )
        yield f"Your stock differed from what was expected: {listing(amounts, 4)}."
    if last.missed:
        products = listing(dict.fromkeys(order.product for order in last.missed), 3)
        count = counted(len(last.missed), "order")
        yield f"You did not place {count} that should have arrived by now, for {products}."


def _by_product(changes: Sequence[OrderChange], last: LastPlan) -> pd.DataFrame:
    touched = {change.now.product for change in changes if change.kind != "same"}
    rows = [
        (now.product, before.quantity, now.quantity, now.spend - before.spend)
        for before, now in changes
        if now.product in touched
    ]
    table = pd.DataFrame(rows, columns=["Product", "Units, last plan", "Units, this plan", "Change in spend"])
    table = table.groupby("Product", as_index=False, sort=False).sum()
    if last.surprises:
        table.insert(
            1, "Stock against expected", [last.surprises.get(name, 0.0) for name in table["Product"]]
        )
    table.attrs["money"] = ["Change in spend"]
    return table


def _by_order(changes: Sequence[OrderChange]) -> pd.DataFrame:
    table = pd.DataFrame(
        {
            "Supplier": change.now.supplier,
            "Product": change.now.product,
            "Arrives in": change.now.arrives_in,
            "Change": change.kind,
            "Units, last plan": change.before.quantity,
            "Units, this plan": change.now.quantity,
            "Change in spend": change.now.spend - change.before.spend,
        }
        for change in changes
    )
    table.attrs["money"] = ["Change in spend"]
    return table
