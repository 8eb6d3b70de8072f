"""The least loosening of one limit that leaves a plan, in round figures."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...data.text.numbers import percent
from ...data.text.periods import period_phrase
from ...data.text.words import listing
from ...problem.problem import Problem
from ...problem.rules.ladders import Ladder, even_steps
from ...problem.rules.rule import Rule
from .bisection import first_that, irreducible
from .feasibility import Feasibility
from .limits import HardCap, Limit, cap_words, limit_sentence, parts_of

_MOST_PARTS = 12
"""A rule is not split into more rules than a buyer would want to read."""
_MOST_CAP_CHANGE = 1000


@dataclass(frozen=True)
class Change:
    old: Limit
    new: tuple[Limit, ...]
    """What takes its place: nothing if it is switched off, and several rules for one that is narrowed."""
    words: str
    """Such as "raise the share to 50 %"."""
    size: float
    """For ranking: below 1 for a new figure, 1 for a narrowing, and 2 for switching off."""


def least_change(feasibility: Feasibility, limit: Limit, others: Sequence[Limit]) -> Change:
    """The `others` must be known to hold without this limit, and to clash with it."""
    problem = feasibility.problem
    ladder = _ladder(problem, limit)
    if ladder is None:
        return _narrowed(feasibility, limit, others) or switched_off(problem, limit)
    step = first_that(
        lambda step: feasibility.holds([*others, _at(limit, ladder.figure(step))]), ladder.last, ladder.stride
    )
    if step is None:
        return switched_off(problem, limit)
    new = _at(limit, ladder.figure(step))
    before, after = (each.value if isinstance(each, Rule) else 1 + each.change for each in (limit, new))
    return Change(limit, (new,), _words(problem, new), abs(after - before) / max(after, before))


def switched_off(problem: Problem, limit: Limit) -> Change:
    words = "lift the hard cap"
    if isinstance(limit, Rule):
        words = f"switch off “{limit_sentence(problem, limit)}”"
    return Change(limit, (), words, 2.0)


def _at(limit: Limit, figure: float) -> Limit:
    return replace(limit, value=figure) if isinstance(limit, Rule) else HardCap(figure)


def _ladder(problem: Problem, limit: Limit) -> Ladder | None:
    if isinstance(limit, HardCap):
        return even_steps(limit.change, _MOST_CAP_CHANGE, per_one=100, stride=16)
    return limit.looser_values(problem)


def _words(problem: Problem, new: Limit) -> str:
    if isinstance(new, Rule):
        return new.loosening(problem.settings.currency)
    change = f"{'+' if new.change > 0 else ''}{percent(new.change)}"
    return f"raise the carbon cap to {cap_words(problem, new)} (a cap change of {change})"


def _narrowed(feasibility: Feasibility, rule: Limit, others: Sequence[Limit]) -> Change | None:
    for key in ("product", "supplier", "period"):
        parts = parts_of(feasibility.problem, rule, key)
        if 1 < len(parts) <= _MOST_PARTS and len(lifted := _to_lift(feasibility, parts, others)) < len(parts):
            kept = tuple(part for name, part in parts.items() if name not in lifted)
            names = listing(period_phrase(name) if key == "period" else name for name in lifted)
            return Change(
                rule, kept, f"lift “{limit_sentence(feasibility.problem, rule)}” for {names} only", 1.0
            )
    return None


def _to_lift(feasibility: Feasibility, parts: dict[str, Rule], others: Sequence[Limit]) -> list[str]:
    def is_enough(lifted: list[str]) -> bool:
        return feasibility.holds([*others, *(part for name, part in parts.items() if name not in lifted)])

    # Backwards, so that it is the earliest periods that are opened, in time for the demand.
    return irreducible(list(parts)[::-1], is_enough)[::-1]
