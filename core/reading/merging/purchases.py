"""What lines of past orders are to the plan: the whole case, or only the orders to compare it with."""

from collections import defaultdict
from collections.abc import Sequence

from ...data.dataset import Dataset, Row, Value
from ...data.messages import InputError
from ...data.names import fold
from ...data.text.words import counted, listing
from ..extracting.entry import Entry, Source, drop, entries_in, files_in, gives
from ..history.basis import Basis
from ..history.case import case_from_history
from ..history.purchases import Purchase
from ..inquiry import Inquiry
from ..values.amounts import tidy
from ..values.dates import extent_of
from ..values.units import size_in
from .demand import WHOLE_TERM


def use_purchases(sources: Sequence[Source], inquiry: Inquiry) -> list[Source]:
    """Where nothing else gives the demand or the prices, the purchases do, ahead of all other files."""
    files, bought = files_in(sources), (each for each in entries_in(sources) if each.sheet == "Current plan")
    if not (lines := [each for each in bought if isinstance(each.values["quantity"], float)]):
        return list(sources)
    _note_units(lines, inquiry)
    has_demand, is_priced = gives(sources, "Demand", "demand"), any(each.extended for each in lines)
    if not has_demand and is_priced and any(map(extent_of, {each.name("period") for each in lines})):
        return [_history(files, lines, inquiry), *sources]
    made = [] if has_demand else _demand(lines, inquiry)
    made += [] if gives(sources, "Offers", "price") or not is_priced else _prices(lines, inquiry)
    if returns := [each for each in lines if float(each.values["quantity"]) < 0]:
        rows = listing(str(each.place.row) for each in returns)
        inquiry.note(
            returns[0].sheet_place, f"Returns are left out of today's orders, in rows {rows}.", "warning"
        )
        drop(files, set(returns))
    return [made, *sources]


def _history(files: list[list[Entry]], lines: list[Entry], inquiry: Inquiry) -> Dataset:
    extents = {entry: extent_of(entry.name("period")) for entry in lines}
    purchases = [
        Purchase(
            *names, extent[0], float(each.values["quantity"]), each.extended, each.place, each.other_costs
        )
        for each, extent in extents.items()
        if extent and (names := (each.name("supplier"), each.name("product")))
    ]
    if undated := [each for each, extent in extents.items() if not extent]:
        rows = listing(str(each.place.row) for each in undated)
        inquiry.note(undated[0].sheet_place, f"Lines with no date are left out, in rows {rows}.", "warning")
    if waiting := [each for own in files for each in own if each.sheet == "Open orders"]:
        text = f"By their status, {counted(len(waiting), 'line')} are still open, and no part of the history."
        inquiry.note(waiting[0].sheet_place, text, "assumption")
    drop(files, {*lines, *waiting})
    try:
        case = case_from_history(
            purchases, Basis.parse(inquiry.told("history until"), inquiry.told("history limit"))
        )
    except InputError as error:
        inquiry.faults += error.faults
        return Dataset()
    inquiry.notes |= dict.fromkeys(case.notes)
    return _with_units(case, lines)


def _with_units(case: Dataset, lines: list[Entry]) -> Dataset:
    """Each item's first unit, which the others were converted to, for its forms and orders."""
    units = {fold(each.name("product")): each.about.unit for each in reversed(lines) if each.unit}
    products = {str(row.values["product"]): {"product": row.values["product"]} for row in case.rows("Demand")}
    products |= {str(row.values["product"]): dict(row.values) for row in case.rows("Products")}
    for name, values in products.items():
        if unit := units.get(fold(name)):
            values["unit"] = unit
    return case.with_rows("Products", (Row(values) for values in products.values() if len(values) > 1))


def _note_units(lines: list[Entry], inquiry: Inquiry) -> None:
    """Masses and volumes are converted to the first unit of each item. Packs and pieces cannot be."""
    firsts: dict[str, Entry] = {}
    unlike: dict[str, tuple[Entry, Entry]] = {}
    for entry in (each for each in lines if each.unit):
        first = firsts.setdefault(fold(entry.name("product")), entry)
        if size := size_in(entry.unit, first.unit):
            entry.values["quantity"] = tidy(float(entry.values["quantity"]) * size)
        else:
            unlike.setdefault(first.name("product"), (first, entry))
    if unlike:
        names = listing(
            (f"{name} ({one.about.unit} and {other.about.unit})" for name, (one, other) in unlike.items()), 4
        )
        text = f"These were bought in two units, which are compared as they stand: {names}."
        inquiry.note(next(iter(unlike.values()))[1].place, text, "warning")


def _like(entry: Entry, sheet: str, keys: tuple[str, ...], field: str, value: float) -> Entry:
    values: dict[str, Value] = {key: entry.values[key] for key in keys if key in entry.values}
    places = {key: entry.places[key] for key in values} | {field: entry.place}
    return Entry(sheet, values | {field: value}, places, entry.table, entry.about, entry.unit)


def _demand(lines: list[Entry], inquiry: Inquiry) -> list[Entry]:
    inquiry.note(lines[0].sheet_place, "What was ordered is the demand, as no other is given.", "assumption")
    bought = (each for each in lines if float(each.values["quantity"]) >= 0)
    return [
        _like(each, "Demand", ("product", "period"), "demand", float(each.values["quantity"]))
        for each in bought
    ]


def _prices(lines: list[Entry], inquiry: Inquiry) -> list[Entry]:
    text = "Each supplier's price is what was paid on average, as no other prices are given."
    inquiry.note(lines[0].sheet_place, text, "assumption")
    paid: defaultdict[tuple[str, str], list[Entry]] = defaultdict(list)
    for entry in lines:
        if (entry.extended or 0) > 0 and float(entry.values["quantity"]) > 0:
            paid[entry.name("supplier"), entry.name("product")].append(entry)
    prices = []
    for own in paid.values():
        price = sum(each.extended or 0 for each in own) / sum(float(each.values["quantity"]) for each in own)
        prices.append(_like(own[-1], "Offers", ("supplier", "product"), "price", tidy(price)))
    return prices


def date_orders(entries: list[Entry], periods: Sequence[str], inquiry: Inquiry) -> list[Entry]:
    """In a plan of one period with no date, every order falls in it. Otherwise an order needs a date."""
    orders = [entry for entry in entries if entry.sheet in ("Current plan", "Open orders")]
    undated = [entry for entry in orders if "period" not in entry.values]
    if len(periods) == 1:
        for entry in orders if periods[0] == WHOLE_TERM else undated:
            entry.values["period"] = periods[0]
            entry.places = {"period": entry.place, **entry.places}
    elif undated and periods:
        text = (
            "These orders have no dates, and are left out. Add a column with the day on which each arrives."
        )
        inquiry.note(undated[0].sheet_place, text, "warning")
        gone = set(undated)
        return [entry for entry in entries if entry not in gone]
    return entries
