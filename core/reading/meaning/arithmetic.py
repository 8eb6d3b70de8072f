"""Columns told by their figures, whatever their headings: a unit price times the quantity is a total."""

import math
from itertools import pairwise

from ..tables.headings import read_heading
from ..values.numbers import figure_in
from .profile import Profile

_ROWS_TRIED = 60


def name_by_arithmetic(profiles: list[Profile]) -> None:
    _find_quantity(profiles)
    quantity = next((each for each in profiles if each.heading.means("demand") and each.numeric), None)
    if quantity is None:
        return
    figures = [each for each in profiles if each is not quantity and _may_be_money(each)]
    for left, right in pairwise(figures):
        for price, total in ((left, right), (right, left)):
            if _are_one_bid(price, total) and _multiplies(quantity, price, total):
                _rename(price, "price")
                _rename(total, "total")


def _find_quantity(profiles: list[Profile]) -> None:
    """Under an unknown heading, or among the quantities of several sites and their sum."""
    price = next((each for each in profiles if each.heading.means("price") and each.filled), None)
    totals = [each for each in profiles if each.heading.means("total") and each.filled]
    if price is None or not totals:
        return
    total = min(totals, key=lambda each: (each.index < price.index, abs(each.index - price.index)))
    named = [each for each in profiles if each.heading.means("demand")]
    unknown = [each for each in profiles if each.numeric and not each.heading.sure and not named]
    sums = [each for each in totals if named and each.index < price.index and each is not total]
    fitting = (each for each in (*named, *unknown, *sums) if _multiplies(each, price, total, ones_count=True))
    if (found := next(fitting, None)) is None or found in named[:1] or any(each.period for each in named):
        return
    for profile in named:
        profile.heading = read_heading("note")
    found.heading = read_heading("quantity")


def _multiplies(quantity: Profile, price: Profile, total: Profile, *, ones_count: bool = False) -> bool:
    """In most rows. A quantity of 1 does not tell a price from its total."""
    table, fits = price.table, []
    for row in table.body[:_ROWS_TRIED]:
        a, b, c = (figure_in(table.grid.rows[row][each.index]) for each in (quantity, price, total))
        if a and b and c and c.value() and (ones_count or a.value() != 1):
            products = ((a.value(mark) * b.value(mark), c.value(mark)) for mark in ".,")
            fits.append(any(math.isclose(*pair, rel_tol=0.01) for pair in products))
    return 2 * sum(fits) > len(fits)


def _is_money(profile: Profile) -> bool:
    return bool({"price", "total"} & set(profile.heading.fields))


def _may_be_money(profile: Profile) -> bool:
    if not profile.numeric or not profile.filled or profile.period:
        return False
    if _is_money(profile) or read_heading(profile.own).means("unit"):
        return True
    return not profile.heading.sure and (profile.priced or not profile.measure.unit)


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
    if field not in heading.fields or (field == "total" and "price" in heading.fields):
        profile.heading = heading._replace(fields=(field,), sure=heading.sure or not _is_money(profile))
