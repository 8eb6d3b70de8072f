"""All the entries of one buyer's file, made consistent among themselves."""

import re
from collections import defaultdict
from collections.abc import Iterator

from ...data.messages import Place
from ...data.names import fold
from ...data.periods import period_identity
from ...schema.sheets import SHEETS
from ...text.words import listing
from ..inquiry import Inquiry
from ..meaning.meaning import Meaning
from ..meaning.rows import data_rows
from ..values.dates import period_labels
from ..values.numbers import decimal_marks, figure_in
from .entry import Entry
from .figures import Figures
from .offers import fold_quantity_breaks, note_prices
from .tabular import table_entries
from .tender_lines import note_alternates, separate_lines
from .validity import add_validity

_SITE = re.compile(
    r"\b(plant|site|factory|warehouse|region|location|depot|store|customer|werk)\b", re.IGNORECASE
)
_OVERLAPS = ("Add them up", "Use the first", "Use the last")
_BARE_FIGURES = ("Prices of one unit", "Totals for the quantity")


def file_entries(meanings: list[Meaning], inquiry: Inquiry) -> list[Entry]:
    read = [meaning for meaning in meanings if meaning.role]
    figured = (
        use for each in read for use in each.uses if use.holds_values or use.profile.heading.means("total")
    )
    marks = decimal_marks(cell for use in figured for cell in use.profile.cells)
    by_sheet: defaultdict[str, list[Entry]] = defaultdict(list)
    for meaning in read:
        rows = data_rows(meaning, inquiry)
        _tell_totals_from_prices(meaning, [row.index for row in rows], inquiry)
        entries = table_entries(Figures(meaning, rows, marks, inquiry))
        add_validity(entries, rows, inquiry)
        _ask_for_missing_names(meaning, entries, inquiry)
        note_prices(entries, inquiry)
        if any(entry.standby for entry in entries):
            meaning.reason = "Its quantities count as the demand only where no other table gives any."
        entries = list(_without_unsteady_extras(meaning, fold_quantity_breaks(entries, inquiry), inquiry))
        by_sheet[meaning.survey.table.grid.name] += entries
    for entries in by_sheet.values():
        separate_lines(entries, inquiry)
    entries = [entry for each in by_sheet.values() for entry in each]
    # On several sheets, lines with no numbers of their own may be two rounds of the same bids.
    separate_lines([entry for entry in entries if entry.line[0].startswith("line")], inquiry, by_number=True)
    note_alternates(entries, inquiry)
    dated = [entry for entry in entries if "period" in entry.values]
    labels = period_labels({each.name("period"): each.places["period"] for each in _firsts(dated)}, inquiry)
    for entry in dated:
        entry.values["period"] = labels.get(entry.name("period"), entry.values["period"])
    return _settle_overlaps(entries, read, inquiry)


def _firsts(dated: list[Entry]) -> list[Entry]:
    first: dict[str, Entry] = {}
    for entry in dated:
        first.setdefault(entry.name("period"), entry)
    return list(first.values())


def _tell_totals_from_prices(meaning: Meaning, rows: list[int], inquiry: Inquiry) -> None:
    """Bare figures under the bidders' names that are simply added up below may be totals."""
    table = meaning.survey.table
    bare = [
        use for use in meaning.using("price") if not use.profile.heading.fields and "supplier" in use.across
    ]
    said = " ".join(table.surroundings).casefold()
    if (
        not bare
        or not meaning.using("demand")
        or meaning.using("total")
        or re.search("unit (price|cost|rate)|per ", said)
    ):
        return
    at = bare[0].profile.index
    figures = {row: figure.value() for row in table.body if (figure := figure_in(table.grid.rows[row][at]))}
    total = sum(figures.get(row, 0) for row in rows)
    sums = [
        row
        for row in meaning.left_out
        if len(rows) > 1 and total and abs(figures.get(row, 0) / total - 1) < 1e-4
    ]
    if sums:
        text = "The figures under the bidders are added up without their quantities. What are they?"
        remedy = "Write “Unit price” or “Total” under each bidder's name."
        if (
            inquiry.ask(f"totals|{table.id}", table.grid.place(sums[0], at), text, remedy, *_BARE_FIGURES)
            == _BARE_FIGURES[1]
        ):
            for use in bare:
                use.field = "total"


def _ask_for_missing_names(meaning: Meaning, entries: list[Entry], inquiry: Inquiry) -> None:
    table = meaning.survey.table
    for key, question in (
        ("supplier", "Which supplier is this table for?"),
        ("product", "Which product is it for?"),
    ):
        if meaning.using(key):
            continue
        needs = ("price", "score") if key == "supplier" else ("price", "demand")
        unnamed = [
            each for each in entries if key not in each.values and any(name in each.places for name in needs)
        ]
        if unnamed:
            remedy = f"Add a column “{key}”, or a title such as “{key.capitalize()}: its name”."
            name = inquiry.ask(f"{key}|{table.id}", table.place, question, remedy) or f"Unnamed {key}"
            for entry in entries:
                if (
                    entry.sheet != "Criteria"
                    and key in SHEETS[entry.sheet].columns
                    and key not in entry.values
                ):
                    entry.values = {key: name.strip(), **entry.values}
                    entry.places = {key: table.place, **entry.places}


def _without_unsteady_extras(meaning: Meaning, entries: list[Entry], inquiry: Inquiry) -> Iterator[Entry]:
    """A figure for another sheet, such as a distance in a price list, is kept once, if it is steady."""
    seen: dict[tuple[object, ...], object] = {}
    unsteady: dict[str, Place] = {}
    extras = [
        each for each in entries if each.sheet in {"Suppliers", "Products", "Scenarios"} - {meaning.role}
    ]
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
    return (entry for entry in entries if entry not in empty)


def _settle_overlaps(entries: list[Entry], meanings: list[Meaning], inquiry: Inquiry) -> list[Entry]:
    """Two tables with demand for the same product and period are parts of it, or versions of it."""

    def need(entry: Entry) -> tuple[object, ...]:
        return (
            fold(entry.name("product")),
            period_identity(entry.name("period")),
            fold(entry.name("scenario")),
        )

    demand = [entry for entry in entries if entry.sheet == "Demand" and not entry.standby]
    givers: defaultdict[tuple[object, ...], dict[str, Entry]] = defaultdict(dict)
    for entry in demand:
        givers[need(entry)].setdefault(entry.table, entry)
    twice = next((list(each.values()) for each in givers.values() if len(each) > 1), None)
    if not twice:
        return entries
    tables = [
        each.survey.table for each in meanings if each.survey.table.id in {entry.table for entry in twice}
    ]
    if all(_SITE.search(" ".join([*table.captions[:1], table.grid.name])) for table in tables):
        return entries
    first, places = twice[0], listing(str(entry.place._replace(file="")) for entry in twice)
    text = f"The demand for {first.name('product')} is given in more than one table: {places}. Which counts?"
    answer = inquiry.ask(
        f"overlap|{first.place.file}", twice[1].place, text, "Keep one of the tables.", *_OVERLAPS
    )
    if answer == _OVERLAPS[0]:
        return entries
    pick = -1 if answer == _OVERLAPS[2] else 0
    dropped = {entry for entry in demand if entry.table != list(givers[need(entry)])[pick]}
    return [entry for entry in entries if entry not in dropped]
