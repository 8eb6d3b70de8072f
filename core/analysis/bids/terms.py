"""What only the buyer knows about each bidder, read from the tables and written back."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, fields
from itertools import filterfalse

import numpy as np

from ...data.dataset import Dataset, Row, Value
from ...data.messages import refusal
from ...data.names import fold
from ...data.periods import period_identity
from ...problem.problem import Problem
from ...problem.rules.kinds.exclude import Exclude
from ..reasons.rule_sheet import listed_rules, with_rule, without_rule
from ..setup.editing import with_column
from .levelling import BASES, Footing, Freight, unit_weights, with_duty, with_freight

BY_ITEM = "by item"
"""In place of a basis, where no one figure gives all of a bidder's freight."""
_OF_SUPPLIERS = ("incoterm", "country", "payment_days", "groups", "internal")


@dataclass(frozen=True)
class Terms:
    """One bidder's row on the page. None is a blank."""

    bidder: str
    missing: str | None
    incoterm: str | None
    country: str | None
    freight: float | None
    basis: str
    duty: float | None
    """In percent."""
    payment_days: float | None
    groups: str | None
    internal: bool
    left_out: bool

    @classmethod
    def of(cls, problem: Problem, footing: Footing) -> "Terms":
        suppliers, supplier, freight = problem.suppliers, footing.supplier, footing.freight
        has_weights = not np.isnan(unit_weights(problem)[problem.offers.product[footing.offers]]).all()
        otherwise = BY_ITEM if problem.offers.own_freight[footing.offers].any() else BASES[not has_weights]
        return cls(
            bidder=suppliers.names[supplier],
            missing=f"⚠ {footing.missing}" if footing.missing else None,
            incoterm=suppliers.incoterm[supplier] or None,
            country=suppliers.country[supplier] or None,
            freight=freight.amount if freight else None,
            basis=freight.basis if freight else otherwise,
            duty=None if footing.duty is None else round(footing.duty * 100, 10),
            payment_days=float(suppliers.payment_days[supplier]) or None,
            groups=", ".join(suppliers.groups[supplier]) or None,
            internal=bool(suppliers.internal[supplier]),
            left_out=is_left_out(problem, suppliers.names[supplier]),
        )


def with_terms(dataset: Dataset, problem: Problem, footing: Footing, old: Terms, new: Terms) -> Dataset:
    """Writes what has changed. Freight or duty also goes to lines that lack it, as after a longer bid."""
    changed = {each.name for each in fields(new) if getattr(new, each.name) != getattr(old, each.name)}
    if new.freight is not None and (changed & {"freight", "basis"} or footing.lacks_freight.any()):
        if not (basis := next((each for each in BASES if each == new.basis), None)):
            raise refusal("", f"The freight of {new.bidder} has no unit.", "Choose one under “Freight is”.")
        dataset = with_freight(dataset, problem, footing.offers, Freight(new.freight, basis))
    elif "freight" in changed:
        dataset = with_freight(dataset, problem, footing.offers, None)
    if "duty" in changed or (new.duty is not None and footing.lacks_duty.any()):
        dataset = with_duty(dataset, problem, footing.offers, None if new.duty is None else new.duty / 100)
    if "left_out" in changed:
        dataset = with_left_out(dataset, problem, new.bidder, left_out=new.left_out)
    for name in (each for each in _OF_SUPPLIERS if each in changed):
        dataset = with_supplier_value(dataset, new.bidder, name.replace("_", " "), getattr(new, name) or None)
    return dataset


def with_supplier_value(dataset: Dataset, supplier: str, column: str, value: Value | None) -> Dataset:
    return with_column(dataset, "Suppliers", column, {(supplier,): value})


def is_left_out(problem: Problem, supplier: str) -> bool:
    return Exclude(supplier) in problem.rules


def with_left_out(dataset: Dataset, problem: Problem, supplier: str, *, left_out: bool) -> Dataset:
    """By a rule, so that its bid stays in sight and the Rules view says what leaving it out costs."""
    for listed in reversed(listed_rules(dataset, problem)):
        if listed.rule == Exclude(supplier):
            dataset = without_rule(dataset, listed.row)
    return with_rule(dataset, Exclude(supplier)) if left_out else dataset


def without_purchases(dataset: Dataset, supplier: str) -> Dataset:
    """Without the supplier, and without the demand that it meets today."""

    def is_its(row: Row) -> bool:
        return fold(str(row.values.get("supplier", ""))) == fold(supplier)

    def line(row: Row) -> Hashable:
        names = (fold(str(row.values.get(key, ""))) for key in ("product", "site", "scenario"))
        return *names, period_identity(str(row.values.get("period")))

    met: defaultdict[Hashable, float] = defaultdict(float)
    for row in filter(is_its, dataset.rows("Current plan")):
        met[line(row)] += float(row.values.get("quantity", 0))
    demand = []
    for row in dataset.rows("Demand"):
        if taken := min(float(row.values.get("demand", 0)), met[line(row)]):
            met[line(row)] -= taken
            row = Row({**row.values, "demand": round(float(row.values["demand"]) - taken, 9)}, row.places)
        demand.append(row)
    for sheet in dataset.tables:
        dataset = dataset.with_rows(sheet, filterfalse(is_its, dataset.rows(sheet)))
    return dataset.with_rows("Demand", demand)


def with_rebates(dataset: Dataset, rebates: Iterable[Mapping[str, Value | None]]) -> Dataset:
    """In place of all that there were. A rebate of 0 takes its row away."""
    rows = (
        Row({name: value for name, value in each.items() if value}) for each in rebates if each["rebate"] != 0
    )
    return dataset.with_rows("Rebates", (row for row in rows if row.values))
