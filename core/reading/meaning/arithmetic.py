"""What columns show of each other by their figures, whatever their headings."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, pairwise, permutations
from statistics import fmean, median_low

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


def name_by_arithmetic(profiles: list[Profile]) -> None:
    """A unit price times the quantity is a total."""
    _pair_breaks(profiles)
    _find_quantity(profiles)
    quantity = next((each for each in profiles if each.heading.means("demand") and each.numeric), None)
    if quantity is None:
        return
    figures = [each for each in profiles if each is not quantity and _may_be_money(each)]
    for left, right in pairwise(figures):
        for price, total in ((left, right), (right, left)):
            if _are_one_bid(price, total) and multiplies(quantity, price, total):
                _rename(price, "price")
                _rename(total, "total")
    _doubt_vague_totals(profiles, quantity)


def _pair_breaks(profiles: list[Profile]) -> None:
    """Numbered pairs of a quantity and a price, where the quantities rise from pair to pair."""
    pairs = [
        (count, price)
        for count, price in pairwise(profiles)
        if {"demand", "from quantity", "min order"} & set(count.heading.fields)
        and "price" in price.heading.fields
        if count.own[-1:] == price.own[-1:] and count.own[-1:].isdigit() and not (count.told or price.told)
    ]
    if len(pairs) > 1 and all(a.largest < b.largest or not b.filled for (a, _), (b, _) in pairwise(pairs)):
        for count, price in pairs:
            count.heading, price.heading, price.starts = read_heading("note"), read_heading("price"), count
            price.period = count.period = ""


def _find_quantity(profiles: list[Profile]) -> None:
    """Under an unknown heading, or among the quantities of several sites and their sum."""
    price = next((each for each in profiles if each.heading.means("price") and each.filled), None)
    totals = [each for each in profiles if each.heading.means("total") and each.filled]
    if price is None or not totals or any(each.told in ("quantity", "demand") for each in profiles):
        return
    total = min(totals, key=lambda each: (each.index < price.index, abs(each.index - price.index)))
    named = [each for each in profiles if each.heading.means("demand")]
    unknown = [each for each in profiles if each.numeric and not (each.told or named)]
    unknown = [each for each in unknown if not each.heading.sure or each.heading.means("product")]
    sums = [each for each in totals if named and each.index < price.index and each is not total]
    fitting = (each for each in (*named, *unknown, *sums) if multiplies(each, price, total, ones_count=True))
    if (found := next(fitting, None)) is None or found in named[:1] or any(each.period for each in named):
        return
    for profile in named:
        profile.heading = read_heading("note")
    found.heading = read_heading("quantity")


def multiplies(quantity: Profile, price: Profile, total: Profile, *, ones_count: bool = False) -> bool:
    """In most rows. A quantity of 1 does not tell a price from its total."""
    fits = _fits(quantity, price, total, ones_count)
    return 2 * sum(fits) > len(fits)


def _fits(quantity: Profile, price: Profile, total: Profile, ones_count: bool) -> list[bool]:
    table, fits = price.table, []
    for row in table.body[:_ROWS_TRIED]:
        a, b, c = (figure_in(table.grid.rows[row][each.index]) for each in (quantity, price, total))
        if a and b and c and c.value() and (ones_count or a.value() != 1):
            products = ((a.value(mark) * b.value(mark), c.value(mark)) for mark in ".,")
            fits.append(any(math.isclose(*pair, rel_tol=0.01) for pair in products))
    return fits


def _doubt_vague_totals(profiles: list[Profile], quantity: Profile) -> None:
    """ "Value" may be a resistor's. Beside a unit price, it is the line's total only if it multiplies out."""
    prices = [each for each in profiles if each.heading.means("price") and each.filled]
    for total in profiles:
        is_vague = total.heading.means("total") and total.own.casefold() in (
            "value",
            "amount",
            "sum",
            "valor",
            "extension",
            "ext",
        )
        if is_vague and prices and not (total.told or total.priced):
            fits = [fit for price in prices for fit in _fits(quantity, price, total, ones_count=True)]
            if fits and not any(fits):
                total.heading = read_heading("")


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
    pairs = zip(one.numbers, other.numbers, strict=True)
    factors = [max(a / b, b / a) for a, b in pairs if a and b and a > 0 and b > 0]
    return median_low(factors) if factors else math.inf


def are_close(one: Profile, other: Profile) -> bool:
    """On most lines, as rival prices are and unrelated figures seldom."""
    pairs = zip(one.numbers, other.numbers, strict=True)
    close = [max(a / b, b / a) <= _CLOSE for a, b in pairs if a and b and a > 0 and b > 0]
    return one is not other and 2 * sum(close) > len(close)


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
    return next(_sources(column, near, quantity), [])


def _sources(column: Profile, near: list[Profile], quantity: Profile | None) -> Iterator[list[Profile]]:
    # One line proves nothing of a figure that could as well be a rival's price.
    is_odd = all(size_apart(column, each) > ONE_SIZE for each in near)
    fewest = 1 if is_odd else 2
    for a, b in permutations(near, 2):
        # No bid follows from two others by this formula, whatever its size.
        if _follows(column, (a, b), lambda a, b: 100 * (a / b - 1), fewest):
            yield [a, b]
        if any(_follows(column, (a, b), formula, fewest) for formula in _OF_TWO) and _is_result(column, a, b):
            yield [a, b]
    before = [each for each in near if each.index < column.index]
    for size in range(len(before), 1, -1):
        for group in combinations(before, size) if size + 1 >= len(before) else ():
            spread = (lambda *each: max(each) - min(each), fewest)
            summaries = (spread, (min, 2), (max, 3), (lambda *each: fmean(each), 3))
            if any(_follows(column, group, formula, lines) for formula, lines in summaries):
                yield list(group)
    if quantity and any(number not in (None, 1) for number in quantity.numbers):
        for a in before:
            if _follows(column, (quantity, a), lambda q, a: q * a, 2):
                yield [a]
        for a, b in combinations(before, 2):
            extended = (lambda q, a, b: q * (a - b), lambda q, a, b: q * min(a, b))
            if any(_follows(column, (quantity, a, b), formula, fewest) for formula in extended):
                yield [a, b]


def _is_result(column: Profile, a: Profile, b: Profile) -> bool:
    """Each of three such columns follows from the other two. The two that are most alike are the bids."""
    apart, own = size_apart(a, b), min(size_apart(column, a), size_apart(column, b))
    is_last = column.index > max(a.index, b.index)
    is_first = column.index < min(a.index, b.index)
    return (is_last and own > 1.5) or (own > apart and (is_last or not is_first or own > ONE_SIZE > apart))
