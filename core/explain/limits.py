"""What the buyer has imposed and can lift again: the rules, and the hard cap."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from ..problem.problem import Problem
from ..problem.rule_scope import offers_of, skipped_products
from ..problem.rules import Rule
from ..text.numbers import tonnes


@dataclass(frozen=True)
class HardCap:
    change: float
    """The setting `cap change`."""


Limit = Rule | HardCap


def limits_of(problem: Problem) -> tuple[Limit, ...]:
    capped = problem.carbon.regime == "hard cap"
    return (*problem.rules, *[HardCap(problem.settings.cap_change)] * capped)


def with_limits(problem: Problem, limits: Iterable[Limit]) -> Problem:
    """The problem under these limits alone."""
    kept = list(dict.fromkeys(limits))
    problem = problem.with_rules(limit for limit in kept if isinstance(limit, Rule))
    if problem.carbon.regime != "hard cap":
        return problem
    changes = [limit.change for limit in kept if isinstance(limit, HardCap)]
    return problem.with_settings(cap_change=min(changes)) if changes else problem.with_settings(regime="none")


def limit_sentence(problem: Problem, limit: Limit) -> str:
    """Without a full stop."""
    if isinstance(limit, Rule):
        return limit.sentence(problem.settings.currency)
    return f"Emissions stay under the hard cap of {cap_words(problem, limit)}"


def cap_words(problem: Problem, cap: HardCap) -> str:
    amounts = problem.quotes.cap * (1 + cap.change)
    low, high = tonnes(amounts.min()), tonnes(amounts.max())
    return (low if low == high else f"{low} to {high}") + " a period" * (len(amounts) > 1)


def parts_of(problem: Problem, limit: Limit, key: str) -> dict[str, Rule]:
    """By name: the rules that together say the same, one for each product, supplier or period.

    Empty where the limit names that key already, or is a limit on a sum.
    """
    if isinstance(limit, HardCap) or getattr(limit, key) is not None:
        return {}
    covered = offers_of(problem, limit)
    if key == "product" and limit.kind in ("exclude", "min score", "max share", "min share"):
        if limit.kind.endswith("share"):
            covered &= ~skipped_products(problem, limit)[problem.offers.product]
        names = [problem.products.names[i] for i in sorted(set(problem.offers.product[covered].tolist()))]
        return {name: replace(limit, product=name) for name in names}
    if key == "supplier" and limit.kind == "exclude":
        names = [problem.suppliers.names[j] for j in sorted(set(problem.offers.supplier[covered].tolist()))]
        return {name: replace(limit, supplier=name) for name in names}
    if key == "period" and limit.kind in ("exclude", "storage"):
        return {name: replace(limit, period=name) for name in problem.periods}
    return {}
