"""The least loosening of one limit that leaves a plan, in round figures."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from ..problem.problem import Problem
from ..problem.rules import Rule, period_phrase
from ..schema.column import LARGEST_NUMBER
from ..text.numbers import money, number, percent
from ..text.words import counted, listing
from .bisection import first_that, irreducible
from .feasibility import Feasibility
from .limits import HardCap, Limit, cap_words, limit_sentence, parts_of

_MOST_PARTS = 12
"""An exclusion is not split into more rules than a buyer would want to read."""
_MOST_CAP_CHANGE = 1000
_THREE_DIGIT_NUMBERS = 900


@dataclass(frozen=True)
class Change:
    old: Limit
    new: tuple[Limit, ...]
    """What takes its place: nothing if it is switched off, and several rules for a narrowed exclusion."""
    words: str
    """Such as "raise the share to 50 %"."""
    size: float
    """For ranking: below 1 for a new figure, 1 for a narrowing, and 2 for switching off."""


@dataclass(frozen=True)
class _Ladder:
    """Ever looser round figures for a limit, from step 1 to step `last`."""

    figure: Callable[[int], float]
    last: int
    stride: int


def least_change(feasibility: Feasibility, limit: Limit, others: Sequence[Limit]) -> Change:
    """The `others` must be known to hold without this limit, and to clash with it."""
    problem = feasibility.problem
    if isinstance(limit, Rule) and limit.kind == "exclude":
        return _narrowed(feasibility, limit, others) or switched_off(problem, limit)
    ladder = _ladder(problem, limit)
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


def _ladder(problem: Problem, limit: Limit) -> _Ladder:
    """It stops short of the figure that would limit nothing, where switching off says it better."""
    if isinstance(limit, HardCap):
        return _even(limit.change, _MOST_CAP_CHANGE, per_one=100, stride=16)
    match limit.kind:
        case "max share":
            return _even(limit.value, 1, per_one=100, stride=16)
        case "min share":
            return _even(limit.value, 0, per_one=-100, stride=16)
        case "min score":
            return _even(limit.value, 0, per_one=-10, stride=8)
        case "max suppliers":
            return _even(limit.value, len(problem.suppliers.names) + 1, per_one=1, stride=1)
        case _:
            return _three_digits(limit.value)


def _even(start: float, end: float, *, per_one: int, stride: int) -> _Ladder:
    first = math.floor(start * per_one + 1e-9)
    return _Ladder(lambda step: (first + step) / per_one, round(end * per_one) - first - 1, stride)


def _three_digits(start: float) -> _Ladder:
    """101, 102 … 999, 1,000, 1,010 and so on."""

    def position(value: float) -> int:
        power = math.floor(math.log10(value)) - 2
        return power * _THREE_DIGIT_NUMBERS + math.floor(value / 10.0**power + 1e-9) - 100

    def figure(step: int) -> float:
        power, digits = divmod(first + step, _THREE_DIGIT_NUMBERS)
        return float(f"{digits + 100}e{power}")

    first = position(start or 0.999)
    return _Ladder(figure, position(LARGEST_NUMBER) - first, stride=64)


def _words(problem: Problem, new: Limit) -> str:
    if isinstance(new, HardCap):
        change = f"{'+' if new.change > 0 else ''}{percent(new.change)}"
        return f"raise the carbon cap to {cap_words(problem, new)} (a cap change of {change})"
    whose = f"{new.supplier}'s" if new.supplier else "the"
    goods = f" of {new.product}" if new.product else ""
    when = f" in {period_phrase(new.period)}" if new.period else ""
    scope = listing(filter(None, (new.supplier, new.product)))
    scope = (f" for {scope}" if scope else "") + when
    match new.kind:
        case "max share":
            return f"raise {whose} largest share{goods} to {percent(new.value)}"
        case "min share":
            return f"lower {whose} least share{goods} to {percent(new.value)}"
        case "min score":
            return f"lower the green score needed{scope} to {number(new.value)}"
        case "max suppliers":
            return f"allow {counted(int(new.value), 'supplier')}{scope or ' in all'}"
        case "budget":
            return f"raise the budget{scope} to {money(new.value, problem.settings.currency)}"
        case _:
            return f"raise the storage{scope} to {number(new.value)}"


def _narrowed(feasibility: Feasibility, rule: Rule, others: Sequence[Limit]) -> Change | None:
    for key in ("product", "supplier", "period"):
        parts = parts_of(feasibility.problem, rule, key)
        if 1 < len(parts) <= _MOST_PARTS and len(lifted := _to_lift(feasibility, parts, others)) < len(parts):
            kept = tuple(part for name, part in parts.items() if name not in lifted)
            names = listing(period_phrase(name) if key == "period" else name for name in lifted)
            return Change(rule, kept, f"lift “{rule.sentence()}” for {names} only", 1.0)
    return None


def _to_lift(feasibility: Feasibility, parts: dict[str, Rule], others: Sequence[Limit]) -> list[str]:
    def is_enough(lifted: list[str]) -> bool:
        return feasibility.holds([*others, *(part for name, part in parts.items() if name not in lifted)])

    # Backwards, so that it is the earliest periods that are opened, in time for the demand.
    return irreducible(list(parts)[::-1], is_enough)[::-1]
