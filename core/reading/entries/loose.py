"""All the entries of one buyer's file, made consistent among themselves."""

import re
from collections import Counter, defaultdict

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
from .breaks import fold_quantity_breaks, latest_quotes
from .entry import Entry
from .figures import Figures
from .offers import note_prices
from .tabular import table_entries
from .totals import compare_totals
from .validity import add_validity

_SITE = re.compile(
    r"\b(plant|site|factory|warehouse|region|location|depot|store|customer|werk)\b", re.IGNORECASE
)
_OVERLAPS = ("Add them up", "Use the first", "Use the last")
_BARE_FIGURES = ("Prices of one unit", "Totals for the quantity")


def file_entries(meanings: list[Meaning], inquiry: Inquiry) -> dict[Meaning, list[Entry]]:
    read = [meaning for meaning in meanings if meaning.role]
    figured = (
        use for each in read for use in each.uses if use.holds_values or use.profile.heading.means("total")
    )
    marks = decimal_marks(cell for use in figured for cell in set(use.profile.cells))
    tables = {meaning: _table_entries(meaning, marks, inquiry) for meaning in read}
    dated = [entry for entries in tables.values() for entry in entries if "period" in entry.values]
    labels = period_labels({each.name("period"): each.places["period"] for each in _firsts(dated)}, inquiry)
    for entry in dated:
        entry.values["period"] = labels.get(entry.name("period"), entry.values["period"])
    dropped = _overlapping([entry for entries in tables.values() for entry in entries], read, inquiry)
    return {meaning: [each for each in entries if each not in dropped] for meaning, entries in tables.items()}


def _table_entries(meaning: Meaning, marks: set[str], inquiry: Inquiry) -> list[Entry]:
    rows = data_rows(meaning, inquiry)
    _tell_totals_from_prices(meaning, [row.index for row in rows], inquiry)
    figures = Figures(meaning, rows, marks, inquiry)
    entries = table_entries(figures)
    compare_totals(figures, entries)
    add_validity(entries, rows, inquiry)
    _ask_for_missing_names(meaning, entries, inquiry)
    note_prices(entries, inquiry)
    entries = fold_quantity_breaks(latest_quotes(entries, inquiry), inquiry)
    if any(entry.standby for entry in entries):
        meaning.reason = "Its quantities count as the demand only where no other table gives any."
    return _without_unsteady_extras(meaning, entries, inquiry)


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
            inquiry.ask(f"totals:{table.id}", table.grid.place(sums[0], at), text, remedy, *_BARE_FIGURES)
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
        if unnamed and key == "supplier" and _prices_a_product_twice(unnamed):
            meaning.failing = "A product has several prices, but no column is known to name the supplier."
        elif unnamed:
            remedy = f"Add a column “{key}”, or a title such as “{key.capitalize()}: its name”."
            name = inquiry.ask(f"{key}:{table.id}", table.place, question, remedy) or f"Unnamed {key}"
            for entry in entries:
                if (
                    entry.sheet != "Criteria"
                    and key in SHEETS[entry.sheet].columns
                    and key not in entry.values
                ):
                    entry.values = {key: name.strip(), **entry.values}
                    entry.places = {key: table.place, **entry.places}


def _prices_a_product_twice(entries: list[Entry]) -> bool:
    """In most cases, and with nothing to tell the prices apart."""
    plain = [each for each in entries if each.values.keys() == {"product", "price"} and each.quantity is None]
    products = Counter((each.name("product"), each.valid, each.line[1]) for each in plain)
    return 2 * sum(count > 1 for count in products.values()) > len(products)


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
