"""All the entries of one buyer's file, made consistent among themselves."""

import re
from collections import defaultdict

from ...data.messages import Place
from ...data.names import fold
from ...data.periods import period_identity
from ...data.schema.sheets import SHEETS
from ...data.text.words import listing
from ..inquiry import Inquiry
from ..meaning.meaning import Meaning
from ..meaning.rows import data_rows
from ..values.dates import period_labels
from ..values.numbers import decimal_marks
from .breaks import fold_quantity_breaks, has_several_prices, latest_quotes, start_after_limits
from .entry import Entry
from .figures import Figures
from .missing_names import supply_missing_names
from .offers import note_prices
from .quantities import drop_extended_copies, settle_quantities, tell_totals_from_prices
from .recurring import name_recurring
from .tabular import table_entries
from .totals import compare_totals
from .validity import add_validity

_SITE = re.compile(
    r"\b(plant|site|factory|warehouse|region|location|depot|store|customer|werk)\b", re.IGNORECASE
)
_OVERLAPS = ("Add them up", "Use the first", "Use the last")


def file_entries(meanings: list[Meaning], inquiry: Inquiry) -> dict[Meaning, list[Entry]]:
    read = [meaning for meaning in meanings if meaning.role]
    figured = (
        use for each in read for use in each.uses if use.holds_values or use.profile.heading.means("total")
    )
    marks = decimal_marks(cell for use in figured for cell in set(use.profile.cells))
    tables = {meaning: _table_entries(meaning, marks, inquiry) for meaning in read}
    drop_extended_copies(tables, inquiry)
    dated = [entry for entries in tables.values() for entry in entries if "period" in entry.values]
    labels = period_labels({each.name("period"): each.places["period"] for each in _firsts(dated)}, inquiry)
    for entry in dated:
        entry.values["period"] = labels.get(entry.name("period"), entry.values["period"])
    dropped = _overlapping([entry for entries in tables.values() for entry in entries], read, inquiry)
    return {meaning: [each for each in entries if each not in dropped] for meaning, entries in tables.items()}


def _table_entries(meaning: Meaning, marks: set[str], inquiry: Inquiry) -> list[Entry]:
    rows = data_rows(meaning, inquiry)
    tell_totals_from_prices(meaning, rows, inquiry)
    name_recurring(meaning, rows, inquiry)
    figures = Figures(meaning, rows, marks, inquiry)
    entries = table_entries(figures)
    settle_quantities(meaning, entries, inquiry)
    compare_totals(figures, entries)
    add_validity(entries, rows, inquiry)
    supply_missing_names(meaning, entries, inquiry)
    note_prices(entries, meaning.survey, inquiry)
    start_after_limits(meaning, entries)
    meaning.has_repeats = meaning.role == "Offers" and has_several_prices(entries)
    if meaning.has_repeats or meaning.using("from quantity") or meaning.runs_across("from quantity"):
        entries = fold_quantity_breaks(latest_quotes(entries, inquiry), inquiry)
    if any(entry.standby for entry in entries):
        meaning.reason = "Its quantities count as the demand only where no other table gives any."
    return _without_unsteady_extras(meaning, entries, inquiry)


def _firsts(dated: list[Entry]) -> list[Entry]:
    first: dict[str, Entry] = {}
    for entry in dated:
        first.setdefault(entry.name("period"), entry)
    return list(first.values())


def _without_unsteady_extras(meaning: Meaning, entries: list[Entry], inquiry: Inquiry) -> list[Entry]:
    """A figure for another sheet, such as a distance in a price list, is kept once, if it is steady."""
    seen: dict[tuple[object, ...], object] = {}
    unsteady: dict[str, Place] = {}
    sheets = {"Suppliers", "Products", "Scenarios"} - {meaning.role}
    extras = [each for each in entries if each.sheet in sheets and not each.timed]
    if not extras:
        return entries
    _add_up_shipping(extras, inquiry)
    for entry in extras:
        keys = tuple(fold(entry.name(key.name)) for key in SHEETS[entry.sheet].keys)
        for name in [column.name for column in SHEETS[entry.sheet].values if column.name in entry.values]:
            if (*keys, name) not in seen:
                seen[*keys, name] = entry.values[name]
            elif entry.values.pop(name) != seen[*keys, name]:
                unsteady.setdefault(name, entry.places[name])
    for name, place in unsteady.items():
        inquiry.note(
            place,
            f"The {name} differs from row to row where one figure is needed, and is left out.",
            "warning",
        )
        for entry in extras:
            entry.values.pop(name, None)
    empty = {
        each for each in extras if not any(column.name in each.values for column in SHEETS[each.sheet].values)
    }
    return [entry for entry in entries if entry not in empty]


def _add_up_shipping(extras: list[Entry], inquiry: Inquiry) -> None:
    """Lines of shipping add up. Of a charge that is repeated beside each product, the highest is paid."""
    charges: defaultdict[tuple[str, str], list[Entry]] = defaultdict(list)
    for entry in extras:
        if isinstance(entry.values.get("order cost"), float):
            charges[fold(entry.name("supplier")), entry.name("period")].append(entry)
    for own in charges.values():
        amounts = [float(each.values["order cost"]) for each in own]
        are_lines = all(each.extended is not None for each in own)
        if not are_lines and len(set(amounts)) > 1:
            text = (
                f"The shipping of {own[0].name('supplier')} differs from row to row. The highest is charged."
            )
            inquiry.note(own[0].sheet_place, text, "warning")
        for entry in own:
            entry.values["order cost"] = sum(amounts) if are_lines else max(amounts)
    if charges:
        text = "Shipping is charged once for each period in which a supplier delivers anything."
        inquiry.note(extras[0].sheet_place, text, "assumption")


def _overlapping(entries: list[Entry], meanings: list[Meaning], inquiry: Inquiry) -> set[Entry]:
    """Demand that does not count. Two tables for one need are parts of it, or versions of it."""

    def need(entry: Entry) -> tuple[object, ...]:
        return (
            fold(entry.name("product")),
            period_identity(entry.name("period")),
            fold(entry.name("scenario")),
        )

    demand = [entry for entry in entries if entry.sheet == "Demand" and not entry.standby]
    if len({entry.table for entry in demand}) < 2:
        return set()
    givers: defaultdict[tuple[object, ...], dict[str, Entry]] = defaultdict(dict)
    for entry in demand:
        givers[need(entry)].setdefault(entry.table, entry)
    twice = next((list(each.values()) for each in givers.values() if len(each) > 1), None)
    if not twice:
        return set()
    tables = [
        each.survey.table for each in meanings if each.survey.table.id in {entry.table for entry in twice}
    ]
    if all(_SITE.search(" ".join([*table.captions[:1], table.grid.name])) for table in tables):
        return set()
    first, places = twice[0], listing(str(entry.place._replace(file="")) for entry in twice)
    text = f"The demand for {first.name('product')} is given in more than one table: {places}. Which counts?"
    answer = inquiry.ask(
        f"overlap:{first.place.file}", twice[1].place, text, "Keep one of the tables.", *_OVERLAPS
    )
    if answer == _OVERLAPS[0]:
        return set()
    pick = -1 if answer == _OVERLAPS[2] else 0
    return {entry for entry in demand if entry.table != list(givers[need(entry)])[pick]}
