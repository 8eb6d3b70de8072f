"""Writes what only the buyer knows about a bidder into the tables."""

from collections.abc import Iterable, Mapping

from ...data.dataset import Dataset, Row, Value
from ...problem.problem import Problem
from ...problem.rules.kinds.exclude import Exclude
from ..reasons.rule_sheet import listed_rules, with_rule, without_rule
from ..setup.editing import with_column


def with_supplier_values(dataset: Dataset, supplier: str, values: Mapping[str, Value | None]) -> Dataset:
    """By column of Suppliers. None takes a value away."""
    for column, value in values.items():
        dataset = with_column(dataset, "Suppliers", column, {(supplier,): value})
    return dataset


def is_left_out(problem: Problem, supplier: str) -> bool:
    return Exclude(supplier) in problem.rules


def with_left_out(dataset: Dataset, problem: Problem, supplier: str, *, left_out: bool) -> Dataset:
    """By a rule, so that its bid stays in sight and the Rules view says what leaving it out costs."""
    for listed in reversed(listed_rules(dataset, problem)):
        if listed.rule == Exclude(supplier):
            dataset = without_rule(dataset, listed.row)
    return with_rule(dataset, Exclude(supplier)) if left_out else dataset


def with_rebates(dataset: Dataset, rebates: Iterable[Mapping[str, Value | None]]) -> Dataset:
    """In place of all that there were."""
    rows = (Row({name: value for name, value in each.items() if value not in (None, "")}) for each in rebates)
    return dataset.with_rows("Rebates", (row for row in rows if row.values))
