"""What a list of offers says of the need, where its quantities are missing or its prices take them in."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from ...data.names import Lookalikes, fold
from ...data.text.words import listing
from ..inquiry import Inquiry
from ..meaning.labels import DataRow
from ..meaning.meaning import Meaning
from ..meaning.rows import A_TOTAL
from ..values.numbers import number_in
from .entry import Entry

_PER_UNIT = re.compile(r"unit|each|\bper\b|/|\brate\b|st[uü]ck|einzel", re.IGNORECASE)
_TITLED_PER_UNIT = re.compile("unit (price|cost|rate)|per ", re.IGNORECASE)
_OF_BIDS = re.compile(r"\bbids?\b|tender", re.IGNORECASE)
_LUMP_SUMS = ("Yes, each is a lump sum", "No, the quantities are in another file")
_MOST_COMPARED = 100
_BARE_FIGURES = ("Prices of one unit", "Totals for the quantity")


def tell_totals_from_prices(meaning: Meaning, rows: list[DataRow], inquiry: Inquiry) -> None:
    """Prices that the file adds up without their quantities may be totals."""
    table = meaning.survey.table
    if (
        not meaning.using("demand")
        or meaning.using("total")
        or any(map(_TITLED_PER_UNIT.search, table.surroundings))
    ):
        return
    vague = [
        use for use in meaning.using("price") if not (use.profile.told or _PER_UNIT.search(use.profile.own))
    ]
    lines = [row.index for row in rows if not row.field]
    counts = (number_in(text) for row in lines for text in meaning.texts(row, "demand"))
    if not meaning.left_out or len(lines) < 2 or all(count in (None, 1) for count in counts):
        return
    sums = (
        table.grid.place(row, at)
        for at in (use.profile.index for use in vague)
        for added in (lines, [row.index for row in rows])
        if (total := sum(number_in(table.grid.rows[line][at]) or 0 for line in added))
        for row in meaning.left_out
        if abs((number_in(table.grid.rows[row][at]) or 0) / total - 1) < 1e-4
    )
    if place := next(sums, None):
        text = "These figures are added up without their quantities. What are they?"
        remedy = "Head them “Unit price” or “Total”."
        if inquiry.ask(f"totals:{table.id}", place, text, remedy, *_BARE_FIGURES) == _BARE_FIGURES[1]:
            for use in vague:
                use.field = "total"


def drop_extended_copies(tables: dict[Meaning, list[Entry]], inquiry: Inquiry) -> None:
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


def settle_quantities(meaning: Meaning, entries: list[Entry], inquiry: Inquiry) -> None:
    """Only where no other table gives the demand."""
    if meaning.role != "Offers" or meaning.survey.known.has("figures", "demand"):
        return
    if meaning.using("demand"):
        _note_blanks(entries, inquiry)
        _note_lookalikes(entries, inquiry)
    elif meaning.runs_across("supplier") and _are_lump_sums(meaning, inquiry):
        entries += _once_each(entries)


def _are_lump_sums(meaning: Meaning, inquiry: Inquiry) -> bool:
    table = meaning.survey.table
    if A_TOTAL not in meaning.left_out.values() and not any(map(_OF_BIDS.search, table.surroundings)):
        return False
    text, remedy = "These bids have no quantities. Is each line bought once?", "Add a column “Quantity”."
    return inquiry.ask(f"lump sums:{table.id}", table.place, text, remedy, *_LUMP_SUMS) != _LUMP_SUMS[1]


def _once_each(entries: list[Entry]) -> list[Entry]:
    needs: dict[int, Entry] = {}
    for entry in (each for each in entries if each.sheet == "Offers" and "product" in each.values):
        entry.quantity = 1.0
        if isinstance(price := entry.values.get("price"), float):
            entry.extended = price
            places = dict.fromkeys(("product", "demand"), entry.places["product"])
            need = Entry("Demand", {"product": entry.name("product"), "demand": 1.0}, places, entry.table)
            needs[entry.place.row] = replace(need, line=entry.line, quantity=1.0, standby=1)
    return list(needs.values())


def _note_blanks(entries: list[Entry], inquiry: Inquiry) -> None:
    """Where most lines have a quantity, a blank is more often forgotten than meant."""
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
            theirs[0].name("product"): theirs[0].aliases.get("product", [])
            for theirs in offers[:at]
            if sellers.isdisjoint(each.name("supplier") for each in theirs)
        }
        described = set(own[0].aliases.get("product", ()))
        twin = next((name for name, aliases in others.items() if described.intersection(aliases)), None)
        if near := twin or Lookalikes(others).find(own[0].name("product")):
            yield own[0], near
