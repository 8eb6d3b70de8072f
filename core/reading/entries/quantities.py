"""Quantities beside offers that would be bought twice, or not at all."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain

from ...data.names import Lookalikes, fold
from ...data.text.words import listing
from ..extracting.entry import Entry
from ..inquiry import Inquiry
from ..meaning.meaning import Meaning
from .common import pair_of, price_of

_MOST_COMPARED = 100


def drop_copies(tables: dict[Meaning, list[Entry]], inquiry: Inquiry) -> None:
    """A table may only gather the lines of the others in its file, or extend their prices."""
    offers = {meaning: entries for meaning, entries in tables.items() if meaning.role == "Offers"}
    if len(offers) < 2:
        return
    lines = {
        meaning: {(*pair_of(each), each.quantity, price_of(each)) for each in _priced(own) if each.quantity}
        for meaning, own in offers.items()
    }
    whole, *parts = sorted(lines, key=lambda each: -len(lines[each]))
    is_a_copy = lines[whole] <= set().union(*map(lines.__getitem__, parts))
    if is_a_copy and len(lines[whole]) > len(lines[parts[0]]) and not whole.is_chosen:
        text = "This table only repeats the lines of the others, so they are bought once."
        if inquiry.assume(f"copy:{whole.table.id}", whole.table.place, text, "Once", "Twice") == "Once":
            tables[whole] = offers[whole] = []
    for meaning in (each for each in offers if each.runs_across("supplier")):
        tables[meaning] = _without_extended(meaning, offers, inquiry)


def _priced(entries: Iterable[Entry]) -> Iterator[Entry]:
    return (each for each in entries if isinstance(each.values.get("price"), float))


def _without_extended(meaning: Meaning, offers: dict[Meaning, list[Entry]], inquiry: Inquiry) -> list[Entry]:
    """A comparison may hold another sheet's prices times its quantities, under the same bare names."""
    others = _priced(chain(*(entries for other, entries in offers.items() if other is not meaning)))
    prices = {pair_of(each): price_of(each) for each in others}
    twins = (a for a in _priced(offers[meaning]) if a.quantity not in (None, 0, 1) and prices.get(pair_of(a)))
    ratios = [price_of(each) / prices[pair_of(each)] / (each.quantity or 1) for each in twins]
    if not ratios or not all(math.isclose(each, 1, rel_tol=1e-3) for each in ratios):
        return offers[meaning]
    text = "Its figures are the other tables' prices times its quantities, so those prices are used."
    inquiry.note(meaning.table.place, text, "assumption")
    return [each for each in offers[meaning] if pair_of(each) not in prices]


def note_unneeded(entries: list[Entry], inquiry: Inquiry) -> None:
    """Where most lines have a quantity, a blank is more often forgotten than meant."""
    _note_lookalikes(entries, inquiry)
    needed = {entry.name("product") for entry in entries if entry.sheet == "Demand"}
    priced = {each.name("product"): each for each in entries if isinstance(each.values.get("price"), float)}
    if 0 < len(blank := [name for name in priced if name not in needed]) <= len(needed):
        text = f"Priced lines with no quantity are not bought: {listing(blank)}."
        inquiry.note(priced[blank[0]].sheet_place, text, "warning")


def _note_lookalikes(entries: list[Entry], inquiry: Inquiry) -> None:
    """Rivals who spell or number a product differently would each get an order for it."""
    by_quantity: defaultdict[float, defaultdict[str, list[Entry]]] = defaultdict(lambda: defaultdict(list))
    for entry in entries:
        if entry.quantity and "price" in entry.values:
            by_quantity[entry.quantity][fold(entry.name("product"))].append(entry)
    groups = (list(each.values()) for each in by_quantity.values() if 1 < len(each) <= _MOST_COMPARED)
    if pairs := [pair for offers in groups for pair in _lookalikes(offers)]:
        names = listing(f"“{one.name('product')}” beside “{other}”" for one, other in pairs)
        text = f"Each of these is bought, though they may be one product: {names}."
        advice = "If they are, name them alike, or name their description's column as the product."
        inquiry.note(pairs[0][0].sheet_place, f"{text} {advice}", "warning")


def _lookalikes(offers: list[list[Entry]]) -> Iterator[tuple[Entry, str]]:
    """Each product with an earlier one from other suppliers, of a near name or the same description."""
    for at, own in enumerate(offers):
        sellers = {each.name("supplier") for each in own}
        others = {
            theirs[0].name("product"): theirs[0].aliases("product")
            for theirs in offers[:at]
            if sellers.isdisjoint(each.name("supplier") for each in theirs)
        }
        described = set(own[0].aliases("product"))
        twin = next((name for name, aliases in others.items() if described.intersection(aliases)), None)
        if near := twin or Lookalikes(others).find(own[0].name("product")):
            yield own[0], near
