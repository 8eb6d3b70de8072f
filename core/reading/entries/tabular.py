"""Each figure of a table with the keys of its row and its column, as entries of the sheet it belongs to."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from ...data.dataset import Value
from ...data.messages import Place
from ...schema.sheets import SHEETS
from ..cells.grid import text_of
from ..meaning.labels import DataRow
from ..meaning.meaning import CRITERION_FACTS, Use, is_key
from ..tables.lines import is_year
from ..values.numbers import figure_in, is_dash, says_nothing
from ..values.units import LUMP_SUMS, unit_name
from .entry import Entry
from .figures import Figures
from .offers import price_entry
from .scores import criterion_entries, score_entries

_NO_LIMIT = re.compile(r"unlimited|no limit|no max\w*|no min\w*|no moq|any|∞", re.IGNORECASE)
_UNDECIDED = re.compile(r"tb[acd]|pending|unknown|\?+", re.IGNORECASE)


def table_entries(figures: Figures) -> list[Entry]:
    groups: defaultdict[tuple[object, ...], list[Use]] = defaultdict(list)
    repeats: Counter[tuple[object, ...]] = Counter()
    for use in figures.meaning.values:
        across = tuple(sorted(use.across.items()))
        groups[across, repeats[across, use.field]].append(use)
        repeats[across, use.field] += 1
    entries = list(criterion_entries(figures))
    for row in figures.rows:
        quantity = _quantity(figures, row)
        for uses in groups.values() or [[]]:
            entries += _group_entries(figures, row, uses, quantity)
    return entries


def _quantity(figures: Figures, row: DataRow) -> float | None:
    """Of a line in a tender. A lump sum is one."""
    if figures.meaning.role != "Offers" or not (uses := figures.meaning.using("demand")):
        return None
    cell = figures.cell(row, uses[0]) if "period" not in uses[0].across else ""
    if figure_in(cell) and isinstance(value := figures.value(row, uses[0], "demand"), float):
        return value
    said = (unit_name(text_of(cell)), unit_name(row.label("unit")))
    return 1.0 if LUMP_SUMS.intersection(said) and (says_nothing(cell) or said[0] in LUMP_SUMS) else None


def _keyed(figures: Figures, row: DataRow, uses: list[Use]) -> Entry:
    """An entry with the keys alone."""
    table = figures.table
    line = (
        f"line {row.label('line')}"
        if row.label("line")
        else f"row {row.index + 1}"
        if figures.compares_suppliers
        else ""
    )
    entry = Entry(figures.meaning.role, {}, {}, table.id, line=(line, _section(figures, row)))
    for key, labels in row.labels.items():
        if is_key(key):
            entry.values[key], entry.places[key] = labels[0]
            entry.aliases[key] = [text for text, _ in labels[1:]]
    if entry.aliases.get("period"):
        entry.values["period"] = _with_year(entry.name("period"), entry.aliases["period"])
    for key, label in uses[0].across.items() if uses else ():
        year = entry.name(key) if key == "period" else ""
        entry.values[key] = _with_year(label, [year])
        entry.places[key] = table.grid.place(table.header.stop - 1, uses[0].profile.index)
    if uses and (whose := figures.meaning.survey.whose.get(uses[0].profile)):
        entry.values["supplier"] = text_of(table.grid.rows[row.index][whose.index])
        entry.places["supplier"] = table.grid.place(row.index, whose.index)
    if "from quantity" in entry.values:
        entry.values["from quantity"] = _tier_start(entry.name("from quantity"))
    entry.unit = unit_name(row.label("unit"))
    return entry


def _section(figures: Figures, row: DataRow) -> str:
    """With the size or colour, which makes two lines with one description two products."""
    cells = figures.table.grid.rows[row.index]
    return ", ".join(filter(None, [row.section, *(text_of(cells[at]) for at in figures.variants)]))


def _with_year(label: str, others: list[str]) -> str:
    """One period from a column of years and a column of months, weeks or quarters."""
    year = next(filter(is_year, others), "")
    if not year or year in label or re.search(r"\d{4}", label):
        return label
    return f"{year}-{int(label):02}" if label.isdecimal() and year.isdecimal() else f"{label} {year}"


def _tier_start(text: str) -> Value:
    found = re.match(r"\D*?(\d{1,3}(?:[,. ]\d{3})+|\d+)(\.\d+)?", text)
    if re.match(r"up to|<|≤|under", text, re.IGNORECASE):
        return 0.0
    return float(re.sub(r"\D", "", found[1]) + (found[2] or "")) if found else text


def _group_entries(
    figures: Figures, row: DataRow, uses: list[Use], quantity: float | None
) -> Iterator[Entry]:
    keyed = _keyed(figures, row, uses)
    # A tender's quantity stays one, whatever the row says of the figures under the bidders.
    own = ("demand",) if figures.compares_suppliers else ()
    fields = {use.field if use.field in own else row.field or use.field: use for use in uses}
    if "price" in fields or "total" in fields:
        keyed.quantity = quantity
        yield from price_entry(figures, row, fields, _within("Offers", "price", keyed))
    by_keys: dict[tuple[str, ...], Entry] = {}
    for field, use in fields.items():
        if field == "score" or field in CRITERION_FACTS:
            yield from score_entries(figures, row, use, field, keyed)
        elif (
            field not in ("price", "total")
            and (value := _value(figures, row, use, field, quantity)) is not None
        ):
            entry = _within(figures.sheets[field], field, keyed)
            entry = by_keys.setdefault((entry.sheet, *entry.values), entry)
            entry.values[field] = value
            entry.places[field] = figures.table.grid.place(row.index, use.profile.index)
            _add_unit(entry, figures, row, use, field)
    yield from by_keys.values() or ([keyed] if keyed.sheet == "Rules" else [])


def _within(sheet: str, field: str, keyed: Entry) -> Entry:
    """A copy with only those keys by which that sheet keeps that field."""
    column = SHEETS[sheet].columns[field]
    kept = [key.name for key in SHEETS[sheet].keys if key.name not in column.same_across]
    kept += ["from quantity"] if field == "price" else []
    values = {key: keyed.values[key] for key in kept if key in keyed.values}
    places: dict[str, Place] = {key: keyed.places[key] for key in values}
    if sheet == "Discounts":
        values.setdefault("from quantity", 0.0)
    return Entry(sheet, values, places, keyed.table, keyed.aliases, keyed.unit, keyed.line, keyed.quantity)


def _value(figures: Figures, row: DataRow, use: Use, field: str, quantity: float | None) -> Value | None:
    cell = figures.cell(row, use)
    if field == "demand" and figures.meaning.role == "Offers" and "period" not in use.across:
        return quantity if quantity is not None or says_nothing(cell) else figures.value(row, use, field)
    if field in ("demand", "quantity") and says_nothing(cell) and not _UNDECIDED.fullmatch(text_of(cell)):
        return 0.0 if cell != "" or "period" in use.across else None
    if field in ("demand", "quantity", "value") and not (cell == "" or is_dash(cell)):
        return figures.value(row, use, field)
    if says_nothing(cell) or _NO_LIMIT.fullmatch(text_of(cell)):
        return None
    value = figures.value(row, use, field)
    return None if field == "discount" and value == 0 else value


def _add_unit(entry: Entry, figures: Figures, row: DataRow, use: Use, field: str) -> None:
    heading, figure = figures.amounts(row, use, field).heading, figure_in(figures.cell(row, use))
    if field == "demand":
        entry.unit = unit_name((figure and figure.measure.unit) or entry.unit or heading.unit)
        entry.standby = 1 if figures.meaning.role == "Offers" else 2 * _is_bid_form(figures, entry)
    elif "emission" in field and unit_name(heading.per) not in ("", "each"):
        entry.unit = unit_name(heading.per)


def _is_bid_form(figures: Figures, entry: Entry) -> bool:
    survey = figures.meaning.survey
    return "period" not in entry.values and (survey.topic == "Offers" or survey.has_price_column)
