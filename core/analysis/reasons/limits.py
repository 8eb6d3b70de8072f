"""What the buyer has imposed and can lift again: the rules, and the hard cap."""

from collections.abc import Iterable
from dataclasses import dataclass

from ...data.text.numbers import tonnes
from ...problem.problem import Problem
from ...problem.rules.rule import Rule


@dataclass(frozen=True)
class HardCap:
    change: float
    """The setting `cap change`."""


Limit = Rule | HardCap


def limits_of(problem: Problem) -> tuple[Limit, ...]:
    if problem.carbon.regime == "hard cap":
        return (*problem.rules, HardCap(problem.settings.cap_change))
    return problem.rules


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
    amounts = problem.carbon.quotes.cap * (1 + cap.change)
    if problem.carbon.settled_once or len(amounts) == 1:
        return tonnes(amounts.sum())
    low, high = tonnes(amounts.min()), tonnes(amounts.max())
    return f"{low if low == high else f'{low} to {high}'} a period"


def parts_of(problem: Problem, limit: Limit, key: str) -> dict[str, Rule]:
    """By name: the rules that together say the same, one for each product, supplier or period."""
    return {} if isinstance(limit, HardCap) else limit.parts(problem, key)
