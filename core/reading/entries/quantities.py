"""Quantities beside offers that would be bought twice, or not at all."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator

from ...data.names import Lookalikes, fold
from ...data.text.words import listing
from ..extracting.entry import Entry
from ..inquiry import Inquiry
from ..meaning.meaning import Meaning

_MOST_COMPARED = 100


def drop_copies(tables: dict[Meaning, list[Entry]], inquiry: Inquiry) -> None:
    """A table may only gather the lines of the others in its file, or extend their prices."""
    lines = {
        meaning: {
            (*map(each.name, ("supplier", "product")), each.quantity, each.values["price"])
            for each in own
            if each.quantity and "price" in each.values
        }
        for meaning, own in tables.items()
    }
    seen = Counter(line for own in lines.values() for line in own)
    for meaning in sorted(lines, key=lambda each: -len(lines[each]))[:1]:
        own, table = lines[meaning], meaning.table
        if (
            len(own) > 1
            and all(seen[line] > 1 for line in own)
            and all(len(other) < len(own) for each, other in lines.items() if each is not meaning)
        ):
            text = "This table only repeats the lines of the others, so they are bought once."
            if (
                not meaning.is_chosen
                and inquiry.assume(f"copy:{table.id}", table.place, text, "Once", "Twice") == "Once"
            ):
                tables[meaning] = []
    _drop_extended_copies(tables, inquiry)


def _drop_extended_copies(tables: dict[Meaning, list[Entry]], inquiry: Inquiry) -> None:
    """A comparison may hold another sheet's prices times its quantities, under the same bare names."""
    offers = {meaning: entries for meaning, entries in tables.items() if meaning.role == "Offers"}
    for meaning in (each for each in offers if len(offers) > 1 and each.runs_across("supplier")):
        elsewhere = {
            (entry.name("supplier"), entry.name("product")): price
            for other, entries in offers.items()
            for entry in (entries if other is not meaning else ())
            if isinstance(price := entry.values.get("price"), float)
        }
        copies = [
            math.isclose(figure, price * entry.quantity, rel_tol=1e-3)
            for entry in offers[meaning]
            if entry.quantity not in (None, 1) and isinstance(figure := entry.values.get("price"), float)
            if entry.quantity and (price := elsewhere.get((entry.name("supplier"), entry.name("product"))))
        ]
        if copies and all(copies):
            tables[meaning] = [
                each
                for each in offers[meaning]
                if (each.name("supplier"), each.name("product")) not in elsewhere
            ]
            text = "Its figures are the other tables' prices times its quantities, so those prices are used."
            inquiry.note(meaning.survey.table.place, text, "assumption")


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
