"""What lines of past orders are to the plan: the whole case, or only the orders to compare it with."""

from collections.abc import Iterable, Sequence

from ...data.dataset import Dataset, Row, Value
from ...data.messages import InputError
from ...data.names import fold
from ...data.text.words import counted, listing
from ..entries.common import grouped, pair_of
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
    returns = filter(lambda each: _units(each) < 0, lines)
    drop(files, _left_out(returns, "Returns are left out of today's orders", inquiry))
    return [made, *sources]


def _units(line: Entry) -> float:
    return float(line.values["quantity"])


def _left_out(lines: Iterable[Entry], what: str, inquiry: Inquiry) -> set[Entry]:
    if lines := list(lines):
        rows = listing(str(each.place.row) for each in lines)
        inquiry.note(lines[0].sheet_place, f"{what}, in rows {rows}.", "warning")
    return set(lines)


def _history(files: list[list[Entry]], lines: list[Entry], inquiry: Inquiry) -> Dataset:
    days = {each: extent[0] for each in lines if (extent := extent_of(each.name("period")))}
    purchases = [Purchase(*pair_of(a), days[a], _units(a), a.extended, a.place, a.other_costs) for a in days]
    _left_out((each for each in lines if each not in days), "Lines with no date are left out", inquiry)
    if waiting := [each for own in files for each in own if each.sheet == "Open orders"]:
        text = f"By their status, {counted(len(waiting), 'line')} are still open, and no part of the history."
        inquiry.note(waiting[0].sheet_place, text, "assumption")
    drop(files, {*lines, *waiting})
    try:
        basis = Basis.parse(inquiry.told("history until"), inquiry.told("history limit"))
        case = case_from_history(purchases, basis)
    except InputError as error:
        inquiry.faults += error.faults
        return Dataset()
    inquiry.notes |= dict.fromkeys(case.notes)
    return _with_units(case, lines)


def _with_units(case: Dataset, lines: list[Entry]) -> Dataset:
    """Each item's first unit, which the others were converted to, for its forms and orders."""
    units = {fold(each.name("product")): {"unit": each.about.unit} for each in reversed(lines) if each.unit}
    facts = {pair_of(row)[1]: row.values for row in case.rows("Products")}
    names = dict.fromkeys(pair_of(row)[1] for row in case.rows("Demand"))
    rows = (Row({"product": name, **facts.get(name, {}), **units.get(fold(name), {})}) for name in names)
    return case.with_rows("Products", (row for row in rows if len(row.values) > 1))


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
    return [_like(a, "Demand", ("product", "period"), "demand", _units(a)) for a in lines if _units(a) >= 0]


def _prices(lines: list[Entry], inquiry: Inquiry) -> list[Entry]:
    text = "Each supplier's price is what was paid on average, as no other prices are given."
    inquiry.note(lines[0].sheet_place, text, "assumption")
    paid = grouped((each for each in lines if (each.extended or 0) > 0 and _units(each) > 0), pair_of)
    means = {own[-1]: sum(a.extended or 0 for a in own) / sum(map(_units, own)) for own in paid.values()}
    return [_like(last, "Offers", ("supplier", "product"), "price", tidy(means[last])) for last in means]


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
