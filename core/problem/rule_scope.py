"""What each rule applies to. The model and the recheck of a plan both read it here."""

from collections.abc import Iterator

import numpy as np

from .problem import Bools, Problem
from .rules import Rule


def _named(names: tuple[str, ...], name: str | None) -> Bools:
    return np.array([name is None or each == name for each in names], dtype=bool)


def products_of(problem: Problem, rule: Rule) -> Bools:
    return _named(problem.products.names, rule.product)


def periods_of(problem: Problem, rule: Rule) -> Bools:
    return _named(problem.periods, rule.period)


def offers_of(problem: Problem, rule: Rule) -> Bools:
    by_supplier = _named(problem.suppliers.names, rule.supplier)[problem.offers.supplier]
    return by_supplier & products_of(problem, rule)[problem.offers.product]


def orders_of(problem: Problem, rule: Rule) -> Bools:
    """By offer and period: the orders that the rule names."""
    return offers_of(problem, rule)[:, None] & periods_of(problem, rule)


def barred_by(problem: Problem, rule: Rule) -> Bools:
    """By offer and period: the orders that the rule forbids outright."""
    if rule.kind == "exclude":
        return orders_of(problem, rule)
    if rule.kind == "min score":
        return orders_of(problem, rule) & (problem.offers.score < rule.value - 1e-9)
    return np.zeros_like(problem.offers.priced)


def skipped_products(problem: Problem, rule: Rule) -> Bools:
    """By product: those that a share rule with no product named passes over."""
    offers, count = problem.offers, len(problem.products.names)
    if rule.product is not None:
        return np.zeros(count, dtype=bool)
    skipped = np.bincount(offers.product[offers_of(problem, rule)], minlength=count) == 0
    if rule.kind == "max share":
        skipped |= np.bincount(offers.product, minlength=count) == 1
    return np.asarray(skipped)


def shares_of(problem: Problem, rule: Rule) -> Iterator[tuple[int, int]]:
    """Each supplier and product whose share the rule limits."""
    offers = problem.offers
    if rule.supplier and rule.product:
        yield problem.suppliers.names.index(rule.supplier), problem.products.names.index(rule.product)
        return
    limited = offers_of(problem, rule) & ~skipped_products(problem, rule)[offers.product]
    yield from zip(offers.supplier[limited].tolist(), offers.product[limited].tolist(), strict=True)
