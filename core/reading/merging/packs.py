"""Prices for packs become prices for what the demand counts, and the packs become order multiples."""

import math
from dataclasses import replace
from itertools import chain
from statistics import fmean

from ...data.text.words import listing
from ..entries.common import grouped, pair_of, price_of, term_of
from ..extracting.entry import Entry, Pack
from ..inquiry import Inquiry
from ..values.amounts import tidy
from ..values.units import CONTAINERS, pack_in, size_in

_BASES = {
    "The price is for a pack, and the demand counts pieces": "pack",
    "The price is for one piece": "piece",
    "Both price and demand count whole packs": "as needed",
}
_CLEARLY_CLOSER = 1.5
"""The factor by which rivals' prices must come closer under one reading, for that to settle it."""
_COUNTS = ("min order", "available", "capacity", "from quantity", "order multiple")


def unpack(files: list[list[Entry]], needed: dict[str, str], inquiry: Inquiry) -> None:
    entries = list(chain(*files))
    if not (packs := {each: each.pack for each in entries if each.pack}):
        return
    wanted = {each.name("product") for each in entries if each.sheet == "Demand"}
    packs = {each: pack for each, pack in packs.items() if not wanted or each.name("product") in wanted}
    sizes, divided = dict[Entry, float](), set[Entry]()
    for own in grouped(packs, lambda each: packs[each].heading).values():
        column = {each: packs[each] for each in own}
        for entry, size, priced in _read_column(column, entries, needed, inquiry):
            sizes[entry] = size
            divided.update([entry] * (priced == "pack"))
        for entry in own:
            entry.unit = "" if entry.unit in CONTAINERS or entry in divided else entry.unit
    for entry in filter(divided.__contains__, sizes):
        _divide(entry, packs[entry], sizes[entry], inquiry)
    for own in files:
        own[:] = _with_multiples(own, sizes, divided, inquiry)


def _read_column(
    packs: dict[Entry, Pack], entries: list[Entry], needed: dict[str, str], inquiry: Inquiry
) -> list[tuple[Entry, float, str]]:
    """Each price whose pack is not what the demand counts, with its size and what it is for."""
    whole = {each: pack for each, pack in packs.items() if needed.get(each.name("product")) in CONTAINERS}
    _compare_packs(whole, inquiry)
    sizes = {each: size for each in packs if each not in whole and (size := _size(each, needed))}
    open_ = {each: size for each, size in sizes.items() if not packs[each].priced}
    basis = _basis(open_, entries, needed, inquiry) if set(open_.values()) - {1} else "piece"
    found = [(each, size, packs[each].priced or basis) for each, size in sizes.items()]
    return [each for each in found if each[2] != "as needed"]


def _divide(entry: Entry, pack: Pack, size: float, inquiry: Inquiry) -> None:
    entry.values["price"], unit = tidy(price_of(entry) / size), entry.about.unit
    entry.quoted = unit if pack_in(unit) else f"pack of {pack.size:g} {pack.unit}".strip(), size
    if size != 1:
        text = "Prices for packs are divided by the pack size, and whole packs are ordered."
        inquiry.note(entry.sheet_place, text, "assumption")


def _size(entry: Entry, needed: dict[str, str]) -> float | None:
    """In the demand's unit. None for "25 kg" where the demand counts pieces, which are then the bags."""
    pack, unit = entry.pack, needed.get(entry.name("product"), "")
    if not (pack and pack.unit):
        return pack.size if pack else None
    factor = size_in(pack.unit, unit or entry.unit) if unit or pack.priced == "piece" else None
    return factor and tidy(pack.size * factor)


def _compare_packs(packs: dict[Entry, Pack], inquiry: Inquiry) -> None:
    """The demand counts boxes, which is fair only if everyone's box is the same."""
    for entry in (each for each, pack in packs.items() if pack.priced == "piece"):
        entry.values["price"], entry.unit = tidy(price_of(entry) * packs[entry].size), ""
    products = grouped(packs, lambda each: each.name("product"))
    if unlike := [name for name, own in products.items() if len({packs[each].size for each in own}) > 1]:
        text = f"The demand counts packs, but the packs of {listing(unlike, 3)} differ in size."
        inquiry.note(next(iter(packs)).sheet_place, f"{text} Give it in pieces to compare them.", "warning")


def _basis(sizes: dict[Entry, float], entries: list[Entry], needed: dict[str, str], inquiry: Inquiry) -> str:
    """Whether a column's prices are for the pack or the piece, as the rivals' show or the user says."""
    first, products = next(each for each in sizes if sizes[each] != 1), {a.name("product") for a in sizes}
    priced = (a for a in entries if a.name("product") in products and type(a.values.get("price")) is float)
    rivals = grouped((each for each in priced if price_of(each) > 0), lambda each: each.name("product"))
    gains = [gain for own in rivals.values() if abs(gain := _gain(own, needed)) > 1e-9]
    place, key = first.pack.heading if first.pack else first.place, f"pack:{first.table}"
    if abs(mean := fmean(gains or [0])) >= math.log(_CLEARLY_CLOSER) and not inquiry.told(key):
        basis = "pack" if mean > 0 else "piece"
        inquiry.note(place, f"Beside the rivals' prices, these are prices for one {basis}.", "assumption")
        return basis
    text = f"{first.name('product')} comes in packs of {sizes[first]:g}. What is its price for?"
    remedy = "Head the prices “Pack price” or “Price per piece”."
    return _BASES.get(inquiry.ask(key, place, text, remedy, *_BASES) or "", "piece")


def _gain(rivals: list[Entry], needed: dict[str, str]) -> float:
    """How much closer their prices come where those that do not say are taken to be for the pack."""

    def spread(*for_packs: str) -> float:
        sizes = (_size(each, needed) if each.pack and each.pack.priced in for_packs else 1 for each in rivals)
        prices = [price_of(each) / (size or 1) for each, size in zip(rivals, sizes, strict=True)]
        return math.log(max(prices) / min(prices))

    return spread("pack") - spread("pack", "")


def _with_multiples(
    entries: list[Entry], sizes: dict[Entry, float], divided: set[Entry], inquiry: Inquiry
) -> list[Entry]:
    """A plan takes one pack for each offer: the one with the lowest price for a piece."""
    offers = grouped(filter(sizes.__contains__, entries), pair_of)
    best = {offer: min(own, key=price_of) for offer, own in offers.items()}
    if dearer := [each for offer, own in offers.items() for each in own if sizes[each] != sizes[best[offer]]]:
        names = listing(dict.fromkeys(" from ".join(pair_of(each)[::-1]) for each in dearer), 3)
        text = f"Of several packs, the cheapest by the piece is used: {names}."
        inquiry.note(dearer[0].sheet_place, text, "warning")
    gone = {(pair_of(each), each.place.row) for each in dearer}
    kept = [each for each in entries if (pair_of(each), each.place.row) not in gone]
    terms = grouped(kept, lambda each: (pair_of(each), each.table))
    for offer, price in best.items():
        kept += _in_packs(price, terms[offer, price.table], sizes[price], is_divided=price in divided)
    return kept


def _in_packs(price: Entry, terms: list[Entry], size: float, *, is_divided: bool) -> list[Entry]:
    """Beside a pack's price, freight is a pack's, and a count that would break a pack counts packs."""
    for entry in terms * is_divided:
        for name, value in entry.values.items():
            if isinstance(value, float) and (name == "freight" or (name in _COUNTS and value % size)):
                entry.values[name] = tidy(value / size if name == "freight" else value * size)
        entry.unit = "" if entry.unit in CONTAINERS else entry.unit
    if size == 1 or any("order multiple" in each.values for each in terms):
        return []
    return [replace(term_of(price, "Offers", {"order multiple": size}), unit="")]
