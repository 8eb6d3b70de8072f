"""Several prices for one offer: quantity breaks, which become discounts, and quotes of several dates."""

import re
from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from ...data.dataset import Value
from ...data.names import fold
from ...data.text.words import counted, listing
from ..extracting.entry import Entry
from ..inquiry import Inquiry
from ..recipe import Recipe

_UP_TO = re.compile(r"up.?to|\bmax|\bbis\b|^(qty |quantity )?to\b", re.IGNORECASE)
_KEYS = ("supplier", "product", "site", "period", "scenario")


class _Step(NamedTuple):
    start: float
    price: float
    entry: Entry


def _offer_of(entry: Entry) -> tuple[object, ...]:
    supplier, product, *when = map(entry.values.get, _KEYS)
    return fold(str(supplier)), fold(str(product)), *when, entry.valid


def priced_offers(entries: list[Entry]) -> list[list[Entry]]:
    offers: defaultdict[tuple[object, ...], list[Entry]] = defaultdict(list)
    for entry in entries:
        if entry.sheet == "Offers" and ("price" in entry.values or entry.withdrawn):
            offers[_offer_of(entry)].append(entry)
    return list(offers.values())


def has_several_prices(entries: list[Entry]) -> bool:
    """For some supplier and product. It is quick to tell, and most lists have not."""
    priced = [entry.values for entry in entries if "price" in entry.places]
    names = ([each.get(key, "") for each in priced] for key in _KEYS[:2])
    folded = [map({name: fold(str(name)) for name in set(own)}.get, own) for own in names]
    return len(set(zip(*folded, strict=True))) < len(priced)


def latest_quotes(entries: list[Entry], inquiry: Inquiry) -> list[Entry]:
    """A supplier's later quote for a product replaces the earlier, with all its terms."""
    dated = [entry for entry in entries if entry.quoted_on and "price" in entry.places]
    latest: dict[tuple[object, ...], str] = {}
    for entry in dated:
        latest[_offer_of(entry)] = max(entry.quoted_on, latest.get(_offer_of(entry), ""))
    old = {entry.place.row for entry in dated if entry.quoted_on < latest[_offer_of(entry)]}
    if old:
        text = f"Each supplier's latest quote counts, which leaves out {counted(len(old), 'earlier row')}."
        inquiry.note(dated[0].sheet_place, text, "assumption")
    return [entry for entry in entries if entry.place.row not in old] if old else entries


def start_after_limits(recipe: Recipe, entries: list[Entry]) -> None:
    """Where each price holds up to a quantity, the next one holds from just above it."""
    if not any(_UP_TO.search(column.heading) for column in recipe.using("from quantity")):
        return
    for offer in priced_offers(entries):
        limited = [each for each in offer if isinstance(each.values.get("from quantity"), float)]
        start = 0.0
        for entry in sorted(limited, key=lambda each: float(each.values["from quantity"])):
            entry.values["from quantity"], start = start, float(entry.values["from quantity"]) + 1


def fold_quantity_breaks(entries: list[Entry], inquiry: Inquiry) -> list[Entry]:
    """Several prices for one offer, each from a quantity, become a price and its discounts."""
    offers = [each for each in priced_offers(entries) if len(each) > 1 or "from quantity" in each[0].values]
    if not offers:
        return entries
    minimums = {(_offer_of(each)[:2], each.place.row): each for each in entries if "min order" in each.values}
    ladders = {offer[0]: _steps(offer, minimums) for offer in offers}
    # Rows of a comparison are quantity breaks for all of its bidders, or for none.
    lines = {
        first.name("product")
        for first, steps in ladders.items()
        if not steps and first.quantity and first.line[0]
    }
    folded = [steps for first, steps in ladders.items() if steps and first.name("product") not in lines]
    replaced: dict[Entry, list[Entry]] = {}
    for steps in folded:
        replaced |= _fold(steps, minimums)
    rows = {step.entry.place.row for steps in folded for step in steps if step.start == step.entry.quantity}
    for entry in (each for offer in offers for each in offer):
        entry.values.pop("from quantity", None)
    _note(folded, inquiry, by_quantity=bool(rows))
    needed = (each for each in entries if not (each.standby and each.place.row in rows))
    return [entry for each in needed for entry in replaced.get(each, (each,))]


Minimums = dict[tuple[tuple[object, ...], int], Entry]


def _minimum(entry: Entry, minimums: Minimums) -> Entry | None:
    return minimums.get((_offer_of(entry)[:2], entry.place.row))


def _steps(offer: list[Entry], minimums: Minimums) -> list[_Step]:
    """None unless some column gives each price a quantity of its own, and the price falls as that grows."""
    priced = [each for each in offer if isinstance(each.values.get("price"), float)]
    if not priced or len({each.line[1] for each in offer}) > 1:
        return []
    stated = [each.values.get("from quantity") for each in priced]
    least = [found.values["min order"] if (found := _minimum(each, minimums)) else None for each in priced]
    asked = [None if each.line[0].startswith("line") else each.quantity for each in priced]
    for starts in (stated, least, asked):
        pairs = zip(starts, priced, strict=True)
        steps = [
            _Step(start, float(each.values["price"]), each)
            for start, each in pairs
            if isinstance(start, float)
        ]
        steps.sort(key=lambda step: step.start)
        if len({step.start for step in steps}) == len(offer):
            is_flat = starts is not asked and 0 < steps[-1].price == steps[0].price
            return steps if is_flat or min(step.price for step in steps) < steps[0].price else []
    return []


def _fold(steps: list[_Step], minimums: Minimums) -> dict[Entry, list[Entry]]:
    """What stands in place of each entry. The first break is the least that can be ordered."""
    first, *others = steps
    replaced = {step.entry: [_discount(step, first)] if step.price < first.price else [] for step in others}
    for step in others:
        if (minimum := _minimum(step.entry, minimums)) and step.entry.place.row != first.entry.place.row:
            minimum.values.pop("min order", None)
    minimum = _minimum(first.entry, minimums)
    if minimum and isinstance(stated := minimum.values["min order"], float):
        minimum.values["min order"] = max(stated, first.start) if first.start > 1 else stated
    elif first.start > 1 and not minimum:
        values = _keys(first.entry) | {"min order": first.start}
        places = {key: first.entry.places[key] for key in _keys(first.entry)} | {
            "min order": first.entry.place
        }
        replaced[first.entry] = [first.entry, replace(first.entry, values=values, places=places, pack=None)]
    return replaced


def _keys(entry: Entry) -> dict[str, Value]:
    return {key: entry.values[key] for key in ("supplier", "product") if key in entry.values}


def _discount(step: _Step, first: _Step) -> Entry:
    entry = step.entry
    values = _keys(entry) | {"from quantity": step.start, "discount": round(1 - step.price / first.price, 12)}
    places = {**entry.places, "discount": entry.place}
    return replace(entry, sheet="Discounts", values=values, places=places, pack=None)


def _note(ladders: list[list[_Step]], inquiry: Inquiry, *, by_quantity: bool) -> None:
    if count := sum(len(steps) - 1 for steps in ladders):
        text = f"{counted(count, 'price')} for larger quantities became discounts on the first price."
        text += " Its quantities are the breaks, and not the demand." if by_quantity else ""
        inquiry.note(ladders[0][0].entry.sheet_place, text, "warning" if by_quantity else "assumption")
    dearer = [step.entry.place for steps in ladders for step in steps[1:] if step.price > steps[0].price]
    if dearer:
        text = f"A larger quantity has a higher price in {listing(place.cell for place in dearer)}."
        inquiry.note(dearer[0]._replace(row=0, column=0), f"{text} The first price is used.", "warning")
