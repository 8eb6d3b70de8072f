"""Several prices for one offer: quantity breaks, which become discounts, and quotes of several dates."""

import re
from itertools import chain

from ...data.names import fold
from ...data.text.words import counted, listing
from ..extracting.entry import Entry
from ..inquiry import Inquiry
from ..recipe import Recipe
from .common import grouped, price_of, term_of

_UP_TO = re.compile(r"up.?to|\bmax|\bbis\b|^(qty |quantity )?to\b", re.IGNORECASE)
_KEYS = ("supplier", "product", "site", "period", "scenario")

Ladder = list[tuple[float, Entry]]
"""An offer's prices, each with the quantity from which it holds, the least first."""


def _offer_of(entry: Entry) -> tuple[object, ...]:
    supplier, product, *when = map(entry.values.get, _KEYS)
    return fold(str(supplier)), fold(str(product)), *when, entry.valid


def priced_offers(entries: list[Entry]) -> list[list[Entry]]:
    priced = (a for a in entries if a.sheet == "Offers" and ("price" in a.values or a.withdrawn))
    return list(grouped(priced, _offer_of).values())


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
    stated = {(_offer_of(each)[:2], each.place.row): each for each in entries if "min order" in each.values}
    minimums = {a: found for a in chain(*offers) if (found := stated.get((_offer_of(a)[:2], a.place.row)))}
    ladders, replaced = _ladders(offers, minimums), dict[Entry, list[Entry]]()
    for ladder in ladders:
        replaced |= _fold(ladder, minimums)
    for entry in chain(*offers):
        entry.values.pop("from quantity", None)
    rows = {entry.place.row for start, entry in chain(*ladders) if start == entry.quantity}
    _note(ladders, inquiry, by_quantity=bool(rows))
    needed = (each for each in entries if not (each.standby and each.place.row in rows))
    return list(chain.from_iterable(replaced.get(each, (each,)) for each in needed))


def _ladders(offers: list[list[Entry]], minimums: dict[Entry, Entry]) -> list[Ladder]:
    """Rows of a comparison are quantity breaks for all of its bidders, or for none."""
    ladders = {offer[0]: _steps(offer, minimums) for offer in offers}
    lines = {each.name("product") for each in ladders if each.quantity and each.line[0] and not ladders[each]}
    return [ladder for first, ladder in ladders.items() if ladder and first.name("product") not in lines]


def _steps(offer: list[Entry], minimums: dict[Entry, Entry]) -> Ladder:
    """None unless some column gives each price a quantity of its own, and the price falls as that grows."""
    if len({each.line[1] for each in offer}) > 1 or {type(a.values.get("price")) for a in offer} != {float}:
        return []
    stated = {each.values.get("from quantity"): each for each in offer}
    least = {minimums.get(each, each).values.get("min order"): each for each in offer}
    asked = {None if each.line[0].startswith("line") else each.quantity or None: each for each in offer}
    for starts in (stated, least, asked):
        steps = sorted((start, each) for start, each in starts.items() if isinstance(start, float))
        if len(steps) == len(offer):
            prices = [price_of(each) for _, each in steps]
            return steps * (min(prices) < prices[0] or (starts is not asked and 0 < prices[-1] == prices[0]))
    return []


def _fold(ladder: Ladder, minimums: dict[Entry, Entry]) -> dict[Entry, list[Entry]]:
    """What stands in place of each entry. The first break is the least that can be ordered."""
    (least, first), replaced = ladder[0], {}
    for start, entry in ladder[1:]:
        share = round(1 - price_of(entry) / price_of(first), 12)
        discount = term_of(entry, "Discounts", {"from quantity": start, "discount": share})
        replaced[entry] = [discount] if share > 0 else []
        if entry in minimums and entry.place.row != first.place.row:
            minimums[entry].values.pop("min order", None)
    if least > 1 and first not in minimums:
        replaced[first] = [first, term_of(first, "Offers", {"min order": least})]
    elif least > 1 and isinstance(stated := minimums[first].values["min order"], float):
        minimums[first].values["min order"] = max(stated, least)
    return replaced


def _note(ladders: list[Ladder], inquiry: Inquiry, *, by_quantity: bool) -> None:
    if count := sum(len(ladder) - 1 for ladder in ladders):
        text = f"{counted(count, 'price')} for larger quantities became discounts on the first price."
        text += " Its quantities are the breaks, and not the demand." if by_quantity else ""
        inquiry.note(ladders[0][0][1].sheet_place, text, "warning" if by_quantity else "assumption")
    if dearer := [each for own in ladders for _, each in own if price_of(each) > price_of(own[0][1])]:
        text = f"A larger quantity has a higher price in {listing(each.place.cell for each in dearer)}."
        inquiry.note(dearer[0].sheet_place, f"{text} The first price is used.", "warning")
