"""A price: from a unit price, a total, or words such as "No bid"."""

from ...data.dataset import Value
from ...data.text.words import listing
from ..cells.grid import Cell
from ..inquiry import Inquiry
from ..meaning.labels import DataRow
from ..meaning.meaning import Use
from ..meaning.survey import Survey
from ..values.amounts import tidy
from ..values.money import rate_of
from ..values.numbers import figure_in, plain_number, says_free, says_included, says_no_bid, says_nothing
from ..values.units import PRICE_UNITS, measure_in, pack_in, unit_name
from .entry import Entry
from .figures import Figures

_DERIVED, _ZERO, DISAGREES, _NO_QUANTITY = "derived", "zero", "disagrees", "no quantity"
_LONGEST_QUOTE = 100
"""In a longer list, what is odd about a product that nobody needs is not worth a word."""
_FREE = "free"
_INCLUDED = ("No offer for this line alone", "A price of 0")
_PRICE_NOTES = {
    _FREE: ("warning", "Read as free of charge, even if nothing else is bought from that supplier: {}."),
    _DERIVED: ("info", "Only a total is given for {}, so the unit price is the total over the quantity."),
    _ZERO: ("warning", "A price of 0 is taken as no offer: {}."),
    DISAGREES: (
        "warning",
        "The total is not the unit price times the quantity for {}. The unit price is used.",
    ),
    _NO_QUANTITY: ("warning", "A total with no quantity gives no unit price, and is left out: {}."),
}


def read_price(figures: Figures, row: DataRow, fields: dict[str, Use], entry: Entry) -> bool:
    """Whether the row says anything of a price. The entry's `context` says what was unusual about it."""
    unit_price, whole = fields.get("price"), fields.get("total")
    if unit_price and not whole and _read_plain_price(figures, row, unit_price, entry):
        return True
    source = "price" if unit_price else "total"
    cells = {source: figures.cell(row, fields[source])}
    place = figures.place(row, fields[source])
    price = total = None
    if unit_price and figure_in(cells["price"]):
        price = _per_unit(figures.value(row, unit_price, "price", place), figures, row, unit_price, entry)
    if whole and figure_in(cells.setdefault("total", figures.cell(row, whole))):
        total = figures.value(row, whole, "total")
    if isinstance(price, float) and price and isinstance(total, float) and total and entry.quantity:
        slack = max(0.01 * abs(total), 0.006 * entry.quantity)
        entry.is_proven = abs(price * entry.quantity - total) <= slack
        entry.extended = total if entry.is_proven or _has_extras(fields) else None
        entry.context = "" if entry.extended else DISAGREES
    elif not price and isinstance(total, float) and total and not says_no_bid(cells.get("price", "")):
        source, entry.context, entry.is_proven = "total", _DERIVED if entry.quantity else _NO_QUANTITY, True
        price, place = (
            tidy(total / entry.quantity) if entry.quantity else None,
            figures.place(row, fields["total"]),
        )
    elif price is None and (worded := _in_words(cells, entry)):
        source, price = worded, _worded_price(figures, row, fields[worded], entry)
    elif price is None and not says_nothing(cells[source]):
        price = figures.value(row, fields[source], source)
    if price == 0 and entry.context != _FREE and not figures.meaning.survey.is_exact:
        price, entry.context = None, _ZERO
    entry.places["price"] = place
    if price is not None:
        entry.values["price"] = price
        entry.currency = figures.currency(row, fields[source], source)
        if entry.quantity and isinstance(price, float):
            entry.extended = entry.extended if _has_extras(fields) and total else price * entry.quantity
        return True
    # In a comparison of suppliers a blank is no bid; in a list it only leaves the price as it was.
    compared = bool({"supplier", "product"} & fields[source].across.keys())
    entry.withdrawn = (compared or cells[source] != "") and "from quantity" not in entry.values
    return entry.withdrawn or bool(entry.context)


def _read_plain_price(figures: Figures, row: DataRow, use: Use, entry: Entry) -> bool:
    """The short way for a number above 0 with nothing to it, which most prices in a long list are."""
    price = plain_number(figures.cells[row.index][use.profile.index])
    if not price or (heading := figures.amounts(row, use, "price").heading).factor != 1:
        return False
    place = entry.places["price"] = figures.place(row, use)
    entry.currency = figures.currency_of_row(row, use) or heading.currency
    if entry.currency and (rate := rate_of(entry.currency, place, figures.inquiry)) != 1:
        price = tidy(price * rate)
    if heading.per or "unit" in row.labels or "price unit" in row.labels:
        price = float(_per_unit(price, figures, row, use, entry))
    entry.values["price"] = price
    entry.extended = price * entry.quantity if entry.quantity else None
    return True


def _has_extras(fields: dict[str, Use]) -> bool:
    """That a line's total may include."""
    return not {"discount", "freight", "duty", "order cost", "tax rate"}.isdisjoint(fields)


def _in_words(cells: dict[str, Cell], entry: Entry) -> str:
    """The field that says "N/C" or "Included"."""
    said = [name for name, cell in cells.items() if says_free(cell) or says_included(cell)]
    return next((name for name in said if name == "price" or entry.quantity or len(cells) == 1), "")


def _worded_price(figures: Figures, row: DataRow, use: Use, entry: Entry) -> float | None:
    if figures.meaning.using("demand") and figures.compares_suppliers and entry.quantity is None:
        return None
    if says_included(cell := figures.cell(row, use)):
        place = figures.place(row, use)
        text = f"“{cell}” puts the price in other lines, which may go to another supplier. How is it read?"
        remedy = "Type the price, “No charge” or “No bid”."
        if figures.inquiry.ask(f"included:{place.file}", place, text, remedy, *_INCLUDED) != _INCLUDED[1]:
            return None
    entry.context = _FREE
    return 0.0


def _per_unit(price: Value, figures: Figures, row: DataRow, use: Use, entry: Entry) -> Value:
    """Takes in a price for 100 or 1,000, and notes the unit that the price is for."""
    own = figure_in(figures.cell(row, use))
    per = (own and own.measure.per) or figures.amounts(row, use, "price").heading.per
    lot = row.label("price unit") or row.label("unit")
    if not (per or lot):
        return price
    if row.label("price unit") in PRICE_UNITS and isinstance(price, float):
        return tidy(price / PRICE_UNITS[lot])
    said = (
        measure_in(f"per {lot.removeprefix('per ').removeprefix('/')}") if lot and not pack_in(lot) else None
    )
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


def note_prices(entries: list[Entry], survey: Survey, inquiry: Inquiry) -> None:
    unusual = [entry for entry in entries if entry.context and entry.sheet == "Offers"]
    if survey.is_needed and len(survey.table.body) > _LONGEST_QUOTE:
        unusual = [entry for entry in unusual if entry.is_needed(survey.known)]
    for kind, (level, text) in _PRICE_NOTES.items():
        if found := [entry for entry in unusual if entry.context == kind]:
            named = (
                f"{each.name('product')} from {each.name('supplier')} ({each.place.cell})" for each in found
            )
            place = found[0].sheet_place
            inquiry.note(place, text.format(listing(named, 4)), "warning" if level == "warning" else "info")
