"""Prices: from a unit price or a total, "No bid", quantity breaks, and the lines of a tender."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ...data.dataset import Value
from ...data.names import fold
from ...text.words import counted, listing
from ..cells.grid import Cell
from ..inquiry import Inquiry
from ..meaning.labels import DataRow
from ..meaning.meaning import Use
from ..values.amounts import tidy
from ..values.numbers import figure_in, says_free, says_included, says_no_bid, says_nothing
from ..values.units import measure_in, unit_name
from .entry import Entry
from .figures import Figures

_DERIVED, _ZERO, _DISAGREES, _NO_QUANTITY = "derived", "zero", "disagrees", "no quantity"
_FREE = "free"
_INCLUDED = ("No offer for this line alone", "A price of 0")
_PRICE_NOTES = {
    _FREE: ("warning", "Read as free of charge, even if nothing else is bought from that supplier: {}."),
    _DERIVED: ("info", "Only a total is given for {}, so the unit price is the total over the quantity."),
    _ZERO: ("warning", "A price of 0 is taken as no offer: {}."),
    _DISAGREES: (
        "warning",
        "The total is not the unit price times the quantity for {}. The unit price is used.",
    ),
    _NO_QUANTITY: ("warning", "A total with no quantity gives no unit price, and is left out: {}."),
}


def price_entry(figures: Figures, row: DataRow, fields: dict[str, Use], entry: Entry) -> Iterator[Entry]:
    """Its `context` says what was unusual about the price, for `note_prices`."""
    cells: dict[str, Cell] = {
        name: figures.cell(row, fields[name]) for name in ("price", "total") if name in fields
    }
    price, total = (
        figures.value(row, fields[name], name) if figure_in(cells.get(name, "")) else None
        for name in ("price", "total")
    )
    source = "price" if "price" in cells else "total"
    if price is not None:
        price = _per_unit(price, figures, row, fields["price"], entry)
    if isinstance(price, float) and price and isinstance(total, float) and total and entry.quantity:
        slack = max(0.01 * abs(total), 0.006 * entry.quantity)
        if abs(price * entry.quantity - total) > slack and "discount" not in fields:
            entry.context = _DISAGREES
    elif not price and isinstance(total, float) and total and not says_no_bid(cells.get("price", "")):
        source, entry.context = "total", _DERIVED if entry.quantity else _NO_QUANTITY
        price = tidy(total / entry.quantity) if entry.quantity else None
    elif price is None and (worded := _in_words(cells, entry)):
        source, price = worded, _worded_price(figures, row, fields[worded], entry)
    elif price is None and not says_nothing(cells[source]):
        price = figures.value(row, fields[source], source)
    if price == 0 and entry.context != _FREE and not figures.meaning.survey.is_exact:
        price, entry.context = None, _ZERO
    entry.places["price"] = figures.table.grid.place(row.index, fields[source].profile.index)
    if price is not None:
        entry.values["price"] = price
    # In a comparison of suppliers a blank is no bid; in a list it only leaves the price as it was.
    compared = bool({"supplier", "product"} & fields[source].across.keys())
    entry.withdrawn = (
        price is None and (compared or cells[source] != "") and "from quantity" not in entry.values
    )
    if price is not None or entry.withdrawn or entry.context:
        yield entry


def _in_words(cells: dict[str, Cell], entry: Entry) -> str:
    """The field that says "N/C" or "Included"."""
    said = [name for name, cell in cells.items() if says_free(cell) or says_included(cell)]
    return next((name for name in said if name == "price" or entry.quantity or len(cells) == 1), "")


def _worded_price(figures: Figures, row: DataRow, use: Use, entry: Entry) -> float | None:
    if figures.meaning.using("demand") and figures.compares_suppliers and entry.quantity is None:
        return None
    if says_included(cell := figures.cell(row, use)):
        place = figures.table.grid.place(row.index, use.profile.index)
        text = f"“{cell}” puts the price in other lines, which may go to another supplier. How is it read?"
        remedy = "Type the price, “No charge” or “No bid”."
        if figures.inquiry.ask(f"included|{place.file}", place, text, remedy, *_INCLUDED) != _INCLUDED[1]:
            return None
    entry.context = _FREE
    return 0.0


def _per_unit(price: Value, figures: Figures, row: DataRow, use: Use, entry: Entry) -> Value:
    """Takes in a price for 100 or 1,000, and notes the unit that the price is for."""
    own = figure_in(figures.cell(row, use))
    per = (own and own.measure.per) or figures.amounts(row, use, "price").heading.per
    lot = row.label("price unit") or row.label("unit")
    said = measure_in(f"per {lot.removeprefix('per ').removeprefix('/')}") if lot else None
    # A tender's quantities are in the same lots as its prices.
    in_lots = entry.quantity is not None and not row.label("price unit")
    if said and said.factor != 1 and isinstance(price, float) and not in_lots:
        entry.unit = unit_name(said.per) or (entry.unit if row.label("price unit") else "")
        price = tidy(price * said.factor)
    elif isinstance(price, float) and (count := figure_in(row.label("price unit"))) and count.value() > 0:
        price = tidy(price / count.value())
    if unit_name(per) not in ("", "each"):
        entry.unit = unit_name(per)
    return price


def note_prices(entries: list[Entry], inquiry: Inquiry) -> None:
    for kind, (level, text) in _PRICE_NOTES.items():
        if found := [entry for entry in entries if entry.sheet == "Offers" and entry.context == kind]:
            named = (
                f"{each.name('product')} from {each.name('supplier')} ({each.place.cell})" for each in found
            )
            place = found[0].sheet_place
            inquiry.note(place, text.format(listing(named, 4)), "warning" if level == "warning" else "info")


def _offer_of(entry: Entry) -> tuple[object, ...]:
    names = (fold(entry.name(key)) for key in ("supplier", "product", "period", "scenario"))
    return (*names, entry.valid)


def priced_offers(entries: list[Entry]) -> list[list[Entry]]:
    offers: defaultdict[tuple[object, ...], list[Entry]] = defaultdict(list)
    for entry in entries:
        if entry.sheet == "Offers" and ("price" in entry.values or entry.withdrawn):
            offers[_offer_of(entry)].append(entry)
    return list(offers.values())


class _Step(NamedTuple):
    start: float
    price: float
    entry: Entry
    minimum: Entry | None
    """The entry whose minimum order gave the start."""


def fold_quantity_breaks(entries: list[Entry], inquiry: Inquiry) -> list[Entry]:
    """Several prices for one offer, each from a quantity, become a price and its discounts."""
    minimums = {(_offer_of(each)[:2], each.place.row): each for each in entries if "min order" in each.values}
    ladders = {offer[0]: _steps(offer, minimums) for offer in priced_offers(entries) if len(offer) > 1}
    # Rows of a comparison are quantity breaks for all of its bidders, or for none.
    lines = {first.name("product") for first, steps in ladders.items() if not steps and first.quantity}
    ladders = {
        first: steps for first, steps in ladders.items() if steps and first.name("product") not in lines
    }
    discounts = {step.entry: _discount(step, steps[0]) for steps in ladders.values() for step in steps[1:]}
    rows = {
        step.entry.place.row
        for steps in ladders.values()
        for step in steps
        if step.start == step.entry.quantity
    }
    for entry in entries:
        if entry.sheet == "Offers":
            entry.values.pop("from quantity", None)
    if discounts:
        text = (
            f"{counted(len(discounts), 'price')} for larger quantities became discounts on the first price."
        )
        inquiry.note(next(iter(discounts)).sheet_place, text, "warning" if rows else "info")
    return [discounts.get(each, each) for each in entries if not (each.standby and each.place.row in rows)]


def _steps(offer: list[Entry], minimums: dict[tuple[tuple[object, ...], int], Entry]) -> list[_Step]:
    """None unless each price has a quantity of its own, and the price falls as that grows."""
    steps = []
    for entry in offer:
        minimum = (
            None if "from quantity" in entry.values else minimums.get((_offer_of(entry)[:2], entry.place.row))
        )
        quantity = None if entry.line[0].startswith("line") else entry.quantity
        start = entry.values.get("from quantity", minimum.values["min order"] if minimum else quantity)
        if isinstance(start, float) and isinstance(price := entry.values.get("price"), float):
            steps.append(_Step(start, price, entry, minimum))
    steps.sort(key=lambda step: step.start)
    if len({step.start for step in steps}) < len(offer) or len({each.line[1] for each in offer}) > 1:
        return []
    stated = steps[0].start != steps[0].entry.quantity
    return (
        steps
        if steps[-1].price < steps[0].price or (stated and 0 < steps[-1].price == steps[0].price)
        else []
    )


def _discount(step: _Step, first: _Step) -> Entry:
    entry = step.entry
    if step.minimum:
        del step.minimum.values["min order"]
    values: dict[str, Value] = {
        key: entry.values[key] for key in ("supplier", "product") if key in entry.values
    }
    values |= {"from quantity": step.start, "discount": round(1 - step.price / first.price, 12)}
    return replace(entry, sheet="Discounts", values=values, places={**entry.places, "discount": entry.place})
