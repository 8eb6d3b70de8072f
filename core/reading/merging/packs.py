"""Prices for packs become prices for what the demand counts, and the packs become order multiples."""

import math
from collections import defaultdict
from dataclasses import replace

from ...data.dataset import Value
from ...data.messages import Place
from ...data.text.words import listing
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
    entries = [entry for each in files for entry in each]
    packed: defaultdict[Place, list[Entry]] = defaultdict(list)
    for entry in entries:
        if entry.pack:
            packed[entry.pack.heading].append(entry)
    if not packed:
        return
    wanted = {each.name("product") for each in entries if each.sheet == "Demand"}
    sizes: dict[Entry, float] = {}
    divided: set[Entry] = set()
    for own in packed.values():
        own = [each for each in own if not wanted or each.name("product") in wanted]
        in_pieces = [each for each in own if needed.get(each.name("product")) not in CONTAINERS]
        _compare_packs([each for each in own if needed.get(each.name("product")) in CONTAINERS], inquiry)
        basis = _basis([each for each in in_pieces if not _pack(each).priced], entries, needed, inquiry)
        for entry in in_pieces:
            priced, size = _pack(entry).priced or basis, _size(entry, needed)
            if priced != "as needed" and size is not None:
                sizes[entry] = size
                divided.update([entry] if priced == "pack" else [])
        for entry in own:
            entry.unit = "" if entry.unit in CONTAINERS or entry in divided else entry.unit
    for entry in divided:
        entry.values["price"] = tidy(float(entry.values["price"]) / sizes[entry])
        pack = _pack(entry)
        entry.quoted = (
            entry.about.unit if pack_in(entry.about.unit) else f"pack of {pack.size:g} {pack.unit}".strip(),
            sizes[entry],
        )
    if first := next((each for each in sizes if each in divided and sizes[each] != 1), None):
        text = "Prices for packs are divided by the pack size, and whole packs are ordered."
        inquiry.note(first.sheet_place, text, "assumption")
    for own in files:
        own[:] = _with_multiples(own, sizes, divided, inquiry)


def _pack(entry: Entry) -> Pack:
    assert entry.pack
    return entry.pack


def _size(entry: Entry, needed: dict[str, str]) -> float | None:
    """In the demand's unit. None for "25 kg" where the demand counts pieces, which are then the bags."""
    pack, unit = _pack(entry), needed.get(entry.name("product"), "")
    if not pack.unit:
        return pack.size
    factor = size_in(pack.unit, unit or entry.unit) if unit or pack.priced == "piece" else None
    return None if factor is None else tidy(pack.size * factor)


def _compare_packs(entries: list[Entry], inquiry: Inquiry) -> None:
    """The demand counts boxes, which is fair only if everyone's box is the same."""
    sizes: defaultdict[str, set[float]] = defaultdict(set)
    for entry in entries:
        sizes[entry.name("product")].add(_pack(entry).size)
        if _pack(entry).priced == "piece":
            entry.values["price"] = tidy(float(entry.values["price"]) * _pack(entry).size)
            entry.unit = ""
    if unlike := [product for product, own in sizes.items() if len(own) > 1]:
        text = f"The demand counts packs, but the packs of {listing(unlike, 3)} differ in size."
        inquiry.note(entries[0].sheet_place, f"{text} Give the demand in pieces to compare them.", "warning")


def _basis(open_: list[Entry], entries: list[Entry], needed: dict[str, str], inquiry: Inquiry) -> str:
    """Whether a column's prices are for the pack or the piece, as the rivals' show or the user says."""
    sizes = {each: size for each in open_ if (size := _size(each, needed)) is not None}
    if all(size == 1 for size in sizes.values()):
        return "piece"
    products = {each.name("product") for each in sizes}
    prices: defaultdict[str, list[tuple[float, float]]] = defaultdict(list)
    for entry in entries:
        if (
            entry.name("product") in products
            and isinstance(price := entry.values.get("price"), float)
            and price > 0
        ):
            size = (_size(entry, needed) or 1) if entry.pack else 1
            is_open = entry.pack and (entry in sizes or not entry.pack.priced)
            known = price / size if entry.pack and entry.pack.priced == "pack" else price
            prices[entry.name("product")].append((price / size, price) if is_open else (known, known))
    spreads = [
        [math.log(max(each) / min(each)) for each in zip(*own, strict=True)] for own in prices.values()
    ]
    gains = [as_piece - as_pack for as_pack, as_piece in spreads if abs(as_piece - as_pack) > 1e-9]
    place, key = _pack(open_[0]).heading, f"pack:{open_[0].table}"
    if gains and abs(mean := sum(gains) / len(gains)) >= math.log(_CLEARLY_CLOSER) and not inquiry.told(key):
        basis = "pack" if mean > 0 else "piece"
        inquiry.note(place, f"Beside the rivals' prices, these are prices for one {basis}.", "assumption")
        return basis
    example = next(each for each, size in sizes.items() if size != 1)
    text = f"{example.name('product')} comes in packs of {sizes[example]:g}. What is its price for?"
    remedy = "Head the prices “Pack price” or “Price per piece”."
    return _BASES.get(inquiry.ask(key, place, text, remedy, *_BASES) or "", "piece")


def _with_multiples(
    entries: list[Entry], sizes: dict[Entry, float], divided: set[Entry], inquiry: Inquiry
) -> list[Entry]:
    """A plan takes one pack for each offer: the one with the lowest price for a piece."""
    offers: defaultdict[tuple[str, str], list[Entry]] = defaultdict(list)
    for entry in (each for each in entries if each in sizes):
        offers[_offer(entry)].append(entry)
    best = {offer: min(own, key=lambda each: float(each.values["price"])) for offer, own in offers.items()}
    dearer = [each for offer, own in offers.items() for each in own if sizes[each] != sizes[best[offer]]]
    if dearer:
        names = listing(
            dict.fromkeys(f"{each.name('product')} from {each.name('supplier')}" for each in dearer), 3
        )
        inquiry.note(
            dearer[0].sheet_place, f"Of several packs, the cheapest by the piece is used: {names}.", "warning"
        )
    gone = {(_offer(each), each.place.row) for each in dearer}
    kept = [each for each in entries if (_offer(each), each.place.row) not in gone]
    stated = set()
    for entry in kept:
        if (price := best.get(_offer(entry))) and entry.table == price.table:
            stated.update([_offer(entry)] if "order multiple" in entry.values else [])
            if price in divided:
                _count_in_pieces(entry, sizes[price])
    for offer, entry in best.items():
        if offer not in stated and sizes[entry] != 1:
            values: dict[str, Value] = {
                "supplier": offer[0],
                "product": offer[1],
                "order multiple": sizes[entry],
            }
            places: dict[str, Place] = {
                key: entry.places[key] for key in ("supplier", "product") if key in entry.places
            }
            places["order multiple"] = entry.place._replace(column=_pack(entry).heading.column)
            kept.append(replace(entry, values=values, places=places, pack=None, unit=""))
    return kept


def _offer(entry: Entry) -> tuple[str, str]:
    return entry.name("supplier"), entry.name("product")


def _count_in_pieces(entry: Entry, size: float) -> None:
    """Beside a pack's price, freight is a pack's, and a count that would break a pack counts packs."""
    for name, value in entry.values.items():
        if isinstance(value, float) and name in _COUNTS and value % size:
            entry.values[name] = tidy(value * size)
        elif isinstance(value, float) and name == "freight":
            entry.values[name] = tidy(value / size)
    entry.unit = "" if entry.unit in CONTAINERS else entry.unit
