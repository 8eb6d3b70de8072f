"""What a line is about: its names, its dates, and the quantity from which its price holds."""

import re
from datetime import date, timedelta

from ...data.dataset import Value
from ...data.periods import times_meant
from ...data.schema.sheets import SHEETS
from ..cells.grid import text_of
from ..kinds import fields_of
from ..recipe import ColumnUse
from ..values.dates import ends_of, extent_of, is_date, is_year, serial_day
from ..values.numbers import number_in
from ..values.units import currency_named, pack_in, unit_name
from .entry import ALWAYS, About, Entry, Validity
from .figures import Figures, Unread
from .lines import Line

HOST = re.compile(r"(?:https?://|www\.)(?:www\d?\.)?([\w-]+(?:\.[\w-]+)+)", re.IGNORECASE)
_NOTHING_MORE = About({})


class Keys:
    def __init__(self, figures: Figures, table: str) -> None:
        self.figures, self.recipe, self.table, kind = figures, figures.recipe, table, figures.kind
        homes = fields_of(kind).items()
        self.declared = {name: key for name, sheet in homes for key in SHEETS[sheet].keys if key.name == name}
        self.compares_suppliers = any(a.supplier or a.supplier_in is not None for a in self.recipe.columns)
        self._variants = [each.index for each in self.recipe.using("variant")]
        self._pick = -1 if self.recipe.date_order == "month first" else 0
        self._days: dict[str, str] = {}

    def of_line(self, line: Line) -> Entry:
        """An entry with no figure yet."""
        labels, entry = line.labels, Entry(self.figures.kind, {}, {}, self.table, _NOTHING_MORE)
        for key, (text, place) in labels.items():
            if key in self.declared:
                others, entry.places[key] = line.aliases.get(key, []), place
                entry.values[key] = text if key == "product" else self._value(key, text, others)
        self._describe(line, entry)
        if "valid from" in labels or "valid to" in labels:
            entry.valid = self._validity(line)
        if "quoted on" in labels and (extent := self._extent(line.label("quoted on"))):
            entry.quoted_on = str(extent[0])
        if self.recipe.sections and line.section:
            self._take_section(line, entry)
        return entry

    def _describe(self, line: Line, entry: Entry) -> None:
        number, unit, entry.lot = line.label("line"), line.label("unit"), line.label("lot")
        if unit or line.aliases:
            entry.unit = "pack" if unit and pack_in(unit) else unit_name(unit)
            entry.about = About(line.aliases, line.label("description"), line.label("supplier item"), unit)
        section = entry.lot or line.section
        for at in self._variants:
            section = ", ".join(filter(None, [section, text_of(self.figures.rows[line.index][at])]))
        entry.line = (
            f"line {number}" if number else f"row {line.index + 1}" * self.compares_suppliers,
            section,
        )

    def _take_section(self, line: Line, entry: Entry) -> None:
        if self.recipe.sections == "rivals" and "product" in entry.values:
            rival, place = " ".join([entry.name("supplier"), entry.name("product")]), entry.places["product"]
            named = bool(self.recipe.using("supplier")) or self.compares_suppliers
            entry.values |= {"supplier": entry.name("supplier") if named else rival.strip()}
            entry.values["product"] = line.section.rstrip(": ")
            entry.places, entry.about = {"supplier": place} | entry.places, _NOTHING_MORE
        elif self.recipe.sections == "lots":
            entry.lot = entry.lot or line.section.rstrip(": ")

    def under(self, column: ColumnUse, line: Line, keyed: Entry) -> Entry:
        """With what the column's heading names."""
        entry = copied(keyed, keyed.sheet)
        grid, cells = self.figures.grid, self.figures.rows[line.index]
        heading = grid.place(max(self.recipe.headings or (-1,)), column.index)
        for key, name in column.named.items():
            entry.values[key], entry.places[key] = self._value(key, name, [entry.name(key)]), heading
        if column.product and (detail := line.label("product detail")):
            entry.values["product"] = f"{column.product} ({detail})"
        if column.from_quantity_in is not None:
            entry.values["from quantity"] = _start(text_of(cells[column.from_quantity_in]))
        elif column.from_quantity is not None:
            entry.values["from quantity"] = column.from_quantity
        if column.supplier_in is not None:
            entry.values["supplier"] = text_of(cells[column.supplier_in])
            entry.places["supplier"] = grid.place(line.index, column.supplier_in)
        return entry

    def _value(self, key: str, text: str, others: list[str]) -> Value:
        if key == "supplier":
            return host[1].casefold() if "." in text and (host := HOST.match(text)) else text
        if key == "period":
            return self._day(_with_year(text, others) if others else text)
        if key == "from quantity":
            return _start(text)
        if key == "currency":
            return currency_named(text)
        is_number = key in self.declared and self.declared[key].kind == "number"
        return number if is_number and (number := number_in(text)) is not None else text

    def _day(self, text: str) -> str:
        if text not in self._days:
            is_in_doubt = is_date(text) and len(times_meant(text)) > 1
            self._days[text] = str(times_meant(text)[self._pick].start) if is_in_doubt else text
        return self._days[text]

    def _extent(self, text: str) -> tuple[date, date] | None:
        day = serial_day(text)
        return (day, day + timedelta(1)) if day else extent_of(self._day(text))

    def _validity(self, line: Line) -> Validity:
        days = list(ALWAYS)
        for end, text in enumerate(ends_of(line.label("valid from"), line.label("valid to"))):
            if extent := text and self._extent(text):
                days[end] = extent[end]
            elif text:
                place = (line.labels.get("valid to") or line.labels["valid from"])[1]
                self.figures.unread.append(Unread(place, text, "date"))
        return Validity(*days)


def copied(entry: Entry, sheet: str) -> Entry:
    own = (entry.about, entry.unit, entry.line, entry.quantity, entry.lot, entry.valid, entry.quoted_on)
    return Entry(sheet, entry.values.copy(), entry.places.copy(), entry.table, *own)


def _with_year(label: str, others: list[str]) -> str:
    """One period from a column of years and a column of months, weeks or quarters."""
    year = next(filter(is_year, others), "")
    if not year or year in label or re.search(r"\d{4}", label) or is_date(label):
        return label
    return f"{year}-{int(label):02}" if label.isdecimal() and year.isdecimal() else f"{label} {year}"


def _start(text: str) -> Value:
    """Of a quantity break, such as "100–499"."""
    found = re.match(r"\D*?(\d{1,3}(?:[,. ]\d{3})+|\d+)(\.\d+)?", text)
    if re.match(r"up to|<|≤|under|any|all", text, re.IGNORECASE):
        return 0.0
    return float(re.sub(r"\D", "", found[1]) + (found[2] or "")) if found else text
