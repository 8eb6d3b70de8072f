"""The cells under a table's columns as values, each in its canonical unit."""

import re
from dataclasses import replace
from functools import cached_property

from ...data.dataset import Value
from ...data.messages import Place
from ...data.schema.column import Column
from ...data.schema.sheets import SHEETS
from ..cells.grid import Cell, text_of
from ..inquiry import Inquiry
from ..meaning.labels import DataRow
from ..meaning.meaning import Meaning, Use, fields_of
from ..tables.headings import read_heading
from ..values.amounts import Amounts
from ..values.numbers import figure_in
from ..values.units import TONNES, Measure, currency_named, measure_in, same_currency

_HELPER_COLUMNS = {
    "total": Column("total", "", unit="money"),
    "price": SHEETS["Offers"].columns["price"],
    "tax rate": Column("tax rate", "", unit="fraction"),
    "rate": Column("rate", ""),
}
_ABOUT_FIGURES = re.compile(r"\b(in|per)\b|[(€$£]|currency|['’]000", re.IGNORECASE)
_VARIANT = re.compile(r"size|colou?r|type|grade|dimensions?|diameter|length|thickness|variant", re.IGNORECASE)
_MASSES = {"Kilograms": "kg", "Tonnes": "t", "Grams": "g"}
_DEFECTS = {"Percent": "%", "Parts per million": "ppm"}
_SHARES_OR_PERCENT = ("tax rate", "duty", "recycled share", "return rate")
_SHARES = ("Percentages: 0.05 is 0.05 %", "Fractions: 0.05 is 5 %")


class Figures:
    def __init__(self, meaning: Meaning, rows: list[DataRow], marks: set[str], inquiry: Inquiry) -> None:
        self.meaning, self.rows, self.marks, self.inquiry = meaning, rows, marks, inquiry
        self.table = meaning.survey.table
        self.sheets = fields_of(meaning.role)
        self.compares_suppliers = meaning.runs_across("supplier")
        unused = (use.profile for use in meaning.uses if not use.field)
        self.variants = [each.index for each in unused if _VARIANT.fullmatch(each.own)]
        self.cells, self._has_measures = self.table.grid.rows, bool(meaning.using("measure"))
        self._currencies = {use.profile.bidder: use.profile.index for use in meaning.using("currency")}
        self._sheet = self.table.grid.file, self.table.grid.name
        self._prices = {use.profile.index: use for use in meaning.using("price") if "product" in use.across}
        self._overruled: set[Use] = set()
        self._amounts: dict[tuple[int, str, str], Amounts] = {}

    @cached_property
    def _stated(self) -> dict[tuple[str, ...], str]:
        """In a sheet of ours, an offer's currency may stand in another row than its price."""
        meaning = self.meaning
        rows = self.table.body if meaning.survey.is_exact and self._currencies else []
        return {
            (*meaning.texts(row, "supplier"), *meaning.texts(row, "product")): currency_named(text)
            for row in rows
            for text in meaning.texts(row, "currency")
        }

    def cell(self, row: DataRow, use: Use) -> Cell:
        """A figure that is merged down several rows holds for each; a quantity is not counted twice."""
        at = use.profile.index
        cell = self.cells[row.index][at]
        if cell != "" or not self.table.merged:
            return cell
        left, merged = self._prices.get(at - 1), self.table.merged
        if left and use.field == "price" and left.across != use.across and (row.index, at) in merged:
            return merged[row.index, at] if merged.get((row.index, at - 1)) == merged[row.index, at] else cell
        shared = use.field not in ("demand", "quantity", "total") or self.meaning.role == "Offers"
        above = self.table.merged.get((row.index - 1, at))
        return (
            above
            if shared and above is not None and above == self.table.merged.get((row.index, at))
            else cell
        )

    def place(self, row: DataRow, use: Use) -> Place:
        return Place._make((*self._sheet, row.index + 1, use.profile.index + 1))

    def value(self, row: DataRow, use: Use, field: str, place: Place | None = None) -> Value:
        amounts, cell = self.amounts(row, use, field), self.cell(row, use)
        if amounts.column.kind not in ("number", "any"):
            return text_of(cell)
        return amounts.read(cell, place or self.place(row, use), self.currency_of_row(row, use))

    def currency(self, row: DataRow, use: Use, field: str) -> str:
        figure = figure_in(self.cell(row, use))
        own = figure.measure.currency if figure else ""
        return own or self.currency_of_row(row, use) or self.amounts(row, use, field).heading.currency

    def currency_of_row(self, row: DataRow, use: Use) -> str:
        """From the column of currencies; of several, the one under the same bidder."""
        labels = row.labels.get("currency")
        if self._currencies and self.meaning.survey.is_exact and use.field not in ("price", "freight"):
            return ""
        if labels and use.profile.measure.currency and use.field in ("price", "total") and not self._stated:
            return self._currency_in_heading(use, currency_named(labels[0][0]), labels[0][1])
        if not labels:
            return self._stated.get((row.label("supplier"), row.label("product")), "") if self._stated else ""
        if len(self._currencies) > 1 and (own := self._currencies.get(use.profile.bidder)) is not None:
            return currency_named(text_of(self.cells[row.index][own]))
        return currency_named(labels[0][0])

    def _currency_in_heading(self, use: Use, beside: str, place: Place) -> str:
        """Under "Price (EUR)" all are in euros, whatever the supplier invoices in. A bare $ says less."""
        own = use.profile.measure.currency
        if same_currency(own, beside) or len(self._currencies) > 1:
            return beside if len(self._currencies) == 1 else own
        if use not in self._overruled:
            self._overruled.add(use)
            text = f"All of “{use.profile.title}” is taken to be in {own}, though this row says {beside}."
            self.inquiry.note(place, f"{text} If it is not, take the currency out of the heading.", "warning")
        return own

    def amounts(self, row: DataRow, use: Use, field: str) -> Amounts:
        key = (use.profile.index, field, row.label("measure") if self._has_measures else "")
        if key not in self._amounts:
            column = _HELPER_COLUMNS.get(field) or SHEETS[self.sheets.get(field, "Offers")].columns.get(field)
            if key[2] or self.table.merged:
                cells = [self.cell(each, use) for each in self.rows if each.label("measure") == key[2]]
            else:
                cells = [self.cells[each.index][key[0]] for each in self.rows]
            measure = measure_in(key[2]) if key[2] else use.profile.measure
            separator = self.table.grid.separator
            amounts = Amounts(
                column or Column(field, ""), cells, self.marks, self.inquiry, measure, separator
            )
            self._amounts[key] = replace(amounts, heading=self._complete(amounts, use))
        return self._amounts[key]

    def _complete(self, amounts: Amounts, use: Use) -> Measure:
        """What the heading leaves unsaid is taken from the titles, or asked."""
        measure, column = amounts.heading, amounts.column
        is_main = column.name in ("price", "total") or (
            column.name == "demand" and self.meaning.role == "Demand"
        )
        texts = [
            text for text in (*self.table.captions, *self.table.sheet_captions) if _ABOUT_FIGURES.search(text)
        ]
        if column.unit == "tonnes":
            titles = (*self.table.captions, self.table.grid.name)
            texts = [text for text in titles if column.name in read_heading(text).fields]
        for said in map(measure_in, texts if is_main or column.unit == "tonnes" else ()):
            measure = Measure(
                measure.unit or said.unit,
                measure.per or said.per,
                measure.factor if measure.factor != 1 or measure.per else said.factor,
                measure.currency or said.currency,
            )
        if column.name == "total":
            return measure._replace(factor=max(measure.factor, 1))
        if column.unit not in ("tonnes", "fraction") or self.meaning.survey.is_exact:
            return measure
        bare = [each.value() for cell in amounts.cells if (each := figure_in(cell)) and not each.measure.unit]
        if not any(bare):
            return measure
        if column.unit == "tonnes" and measure.unit not in TONNES and "emission" in column.name:
            return measure._replace(unit=self._ask_mass(use, column))
        return (
            measure._replace(unit=self._share_unit(use, measure, bare))
            if column.unit == "fraction"
            else measure
        )

    def _ask(self, use: Use, text: str, remedy: str, *options: str) -> str | None:
        return self.inquiry.ask(
            f"{use.field} unit:{self.table.id}", use.profile.place, text, remedy, *options
        )

    def _ask_mass(self, use: Use, column: Column) -> str:
        if use.profile.own.casefold() == column.name:
            return "t"
        text = f"In what unit of CO₂e is “{use.profile.title}”?"
        return _MASSES[self._ask(use, text, "Add kg or t to the heading.", *_MASSES) or "Tonnes"]

    def _share_unit(self, use: Use, measure: Measure, bare: list[float]) -> str:
        if use.field == "probability" or (use.field in _SHARES_OR_PERCENT and measure.unit != "%"):
            return "%" if max(bare) > 1 else ""
        if use.field == "defect rate" and not measure.unit and max(bare) > 1:
            text = f"“{use.profile.title}” holds figures such as {max(bare):g}. In what unit?"
            return _DEFECTS[self._ask(use, text, "Add % or ppm to the heading.", *_DEFECTS) or "Percent"]
        if measure.unit == "%" and max(bare) <= 0.1:
            text = f"“{use.profile.title}” holds figures such as {max(bare):g}. What are they?"
            return "" if self._ask(use, text, "Write them with a % sign.", *_SHARES) == _SHARES[1] else "%"
        return measure.unit
