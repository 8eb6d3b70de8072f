"""What columns show of each other by their figures, whatever their headings."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, pairwise, permutations
from statistics import fmean, median_high, median_low

from ..tables.headings import read_heading
from ..values.numbers import figure_in
from .profile import Profile

_ROWS_TRIED, _NEIGHBOURS_TRIED = 60, 10
ONE_SIZE = 3.0
"""Rival bids are within this factor of each other on a typical line."""
_CLOSE = 1.5
_OF_TWO: tuple[Callable[[float, float], float], ...] = (
    lambda a, b: a - b,
    lambda a, b: a + b,
    lambda a, b: a / b,
    lambda a, b: 100 * a / b,
    lambda a, b: a / b - 1,
)
_OF_SEVERAL = ((lambda *each: max(each) - min(each), 0), (min, 2), (max, 3), (lambda *each: fmean(each), 3))
Formulas = Iterator[tuple[Sequence[Profile], Callable[..., float], int]]
"""Each with its inputs, and the fewest lines that prove it, if it needs more than usual."""
_VAGUE_TOTALS = ("value", "amount", "sum", "valor", "extension", "ext")


def name_by_arithmetic(profiles: list[Profile]) -> None:
    """A unit price times the quantity is a total."""
    _pair_breaks(profiles)
    prices = [each for each in profiles if each.heading.means("price") and each.filled]
    totals = [each for each in profiles if each.heading.means("total") and each.filled]
    if prices and totals and not any(each.told in ("quantity", "demand") for each in profiles):
        _find_quantity(profiles, prices[0], totals)
    if quantity := next((each for each in profiles if each.heading.means("demand") and each.numeric), None):
        _find_totals(profiles, quantity)


def _pair_breaks(profiles: list[Profile]) -> None:
    """Numbered pairs of a quantity and a price, where the quantities rise from pair to pair."""
    numbered = [(a, b) for a, b in pairwise(profiles) if a.own[-1:].isdigit() and a.own[-1:] == b.own[-1:]]
    counts = [(a, b) for a, b in numbered if {"demand", "from quantity", "min order"} & {*a.heading.fields}]
    pairs = [(a, b) for a, b in counts if "price" in b.heading.fields and not (a.told or b.told)]
    if len(pairs) > 1 and all(a.largest < b.largest or not b.filled for (a, _), (b, _) in pairwise(pairs)):
        for count, price in pairs:
            count.heading, price.heading, price.starts = read_heading("note"), read_heading("price"), count
            price.period = count.period = ""


def _find_quantity(profiles: list[Profile], price: Profile, totals: list[Profile]) -> None:
    """Under an unknown heading, or among the quantities of several sites and their sum."""
    total = min(totals, key=lambda each: (each.index < price.index, abs(each.index - price.index)))
    if named := [each for each in profiles if each.heading.means("demand")]:
        others = [each for each in totals if each.index < price.index and each is not total]
    else:
        figures = (each for each in profiles if each.numeric and not each.told)
        others = [each for each in figures if not each.heading.sure or each.heading.means("product")]
    found = next((a for a in (*named, *others) if multiplies(a, price, total, ones_count=True)), None)
    if found and found not in named[:1] and not any(each.period for each in named):
        for profile in (*named, found):
            profile.heading = read_heading("quantity" if profile is found else "note")


def _find_totals(profiles: list[Profile], quantity: Profile) -> None:
    for pair in pairwise(each for each in profiles if each is not quantity and _may_be_money(each)):
        for price, total in permutations(pair):
            if _are_one_bid(price, total) and multiplies(quantity, price, total):
                _rename(price, "price")
                _rename(total, "total")
    # "Value" may be a resistor's. Beside a unit price, it is the line's total only if it multiplies out.
    prices = [each for each in profiles if each.heading.means("price") and each.filled]
    for total in (a for a in profiles if a.own.casefold() in _VAGUE_TOTALS and not (a.told or a.priced)):
        if {fit for price in prices for fit in _fits(quantity, price, total, ones_count=True)} == {False}:
            total.heading = read_heading("")


def multiplies(quantity: Profile, price: Profile, total: Profile, *, ones_count: bool = False) -> bool:
    """In most rows. A quantity of 1 does not tell a price from its total."""
    fits = list(_fits(quantity, price, total, ones_count))
    return 2 * sum(fits) > len(fits)


def _fits(quantity: Profile, price: Profile, total: Profile, ones_count: bool) -> Iterator[bool]:
    figures = (map(figure_in, each.column[:_ROWS_TRIED]) for each in (quantity, price, total))
    for a, b, c in zip(*figures, strict=True):
        if a and b and c and c.value() and (ones_count or a.value() != 1):
            yield any(math.isclose(a.value(at) * b.value(at), c.value(at), rel_tol=0.01) for at in ".,")


def _is_money(profile: Profile) -> bool:
    return bool({"price", "total"} & set(profile.heading.fields))


def _may_be_money(profile: Profile) -> bool:
    if not profile.numeric or not profile.filled or profile.period:
        return False
    if _is_money(profile) or (read_heading(profile.own).means("unit") and not profile.measure.per):
        return True
    return not (profile.heading.sure or profile.told) and (profile.priced or not profile.measure.unit)


def _are_one_bid(price: Profile, total: Profile) -> bool:
    """Rather than those of two bidders, of whom one happens to ask a multiple of the other's price."""
    if price.stack[:-1] != total.stack[:-1] or abs(price.index - total.index) > 2:
        return False
    if price.heading.rest and total.heading.rest and _is_money(price) and _is_money(total):
        return price.heading.rest == total.heading.rest
    headed = any(_is_money(each) and each.heading.sure for each in (price, total))
    recurs = list(price.table.labels[-1].values()).count(price.stack[-1]) > 1
    return headed or recurs


def _rename(profile: Profile, field: str) -> None:
    heading = profile.heading
    if profile.told:
        return
    if field not in heading.fields or (field == "total" and "price" in heading.fields):
        heading = heading._replace(fields=(field,), sure=heading.sure or not _is_money(profile))
    profile.heading, profile.multiplies = heading, True


def size_apart(one: Profile, other: Profile) -> float:
    """The factor between the two on a typical line; infinite where they share no line."""
    return median_low(_factors(one, other) or [math.inf])


def are_close(one: Profile, other: Profile) -> bool:
    """On most lines, as rival prices are and unrelated figures seldom."""
    return one is not other and median_high(_factors(one, other) or [math.inf]) <= _CLOSE


def _factors(one: Profile, other: Profile) -> list[float]:
    pairs = zip(one.numbers, other.numbers, strict=True)
    return [max(a / b, b / a) for a, b in pairs if a and b and a > 0 and b > 0]


def _follows(column: Profile, inputs: Sequence[Profile], formula: Callable[..., float], fewest: int) -> bool:
    """To within the rounding of the column, and whatever its sign, in every line that has all the figures."""
    fits = misses = 0
    for own, *others in zip(column.numbers, *(each.numbers for each in inputs), strict=True):
        if own is None or not all(others):
            continue
        decimals = len(f"{own:.6f}".rstrip("0").partition(".")[2])
        slack = min(0.51 * 10.0**-decimals, 0.06 * abs(own)) if decimals or abs(own) < 100 else 0
        if math.isclose(abs(formula(*others)), abs(own), rel_tol=1e-6, abs_tol=max(slack, 1e-9)):
            fits += 1
        elif (misses := misses + 1) > 1:
            return False
    # One line that does not fit may be a total, or typed over.
    return fits >= fewest and misses <= fits // 4


def worked_out_from(column: Profile, others: list[Profile], quantity: Profile | None) -> list[Profile]:
    """The columns of which this one is the difference, sum, ratio, least, greatest, mean or line total."""
    near = sorted(others, key=lambda each: abs(each.index - column.index))[:_NEIGHBOURS_TRIED]
    # One line proves nothing of a figure that could as well be a rival's price.
    fewest = 1 if all(size_apart(column, each) > ONE_SIZE for each in near) else 2
    for inputs, formula, lines in _formulas(column, near, quantity):
        if _follows(column, inputs, formula, lines or fewest):
            return [each for each in inputs if each is not quantity]
    return []


def _formulas(column: Profile, near: list[Profile], quantity: Profile | None) -> Formulas:
    before = [each for each in near if each.index < column.index]
    for pair in permutations(near, 2):
        # No bid follows from two others by this formula, whatever its size.
        yield pair, lambda a, b: 100 * (a / b - 1), 0
        yield from ((pair, formula, 0) for formula in _OF_TWO * _is_result(column, *pair))
    for group in (before, *combinations(before, len(before) - 1)) if before[1:] else ():
        yield from ((group, formula, lines) for formula, lines in _OF_SEVERAL if group[1:])
    if quantity and set(quantity.numbers) - {None, 1}:
        yield from (((quantity, each), lambda q, a: q * a, 2) for each in before)
        for pair in combinations(before, 2):
            yield (quantity, *pair), lambda q, a, b: q * (a - b), 0
            yield (quantity, *pair), lambda q, a, b: q * min(a, b), 0


def _is_result(column: Profile, a: Profile, b: Profile) -> bool:
    """Each of three such columns follows from the other two. The two that are most alike are the bids."""
    apart, own = size_apart(a, b), min(size_apart(column, a), size_apart(column, b))
    is_last = column.index > max(a.index, b.index)
    is_first = column.index < min(a.index, b.index)
    return (is_last and own > 1.5) or (own > apart and (is_last or not is_first or own > ONE_SIZE > apart))
