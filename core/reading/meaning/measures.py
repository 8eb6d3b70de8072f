"""What a column's figures are measured in: from its heading, the titles around it, or the user."""

import re
from dataclasses import replace
from itertools import chain

from ...data.names import core_words
from ..cells.grid import Cell
from ..extracting.figures import declared
from ..extracting.prices import says_gross
from ..inquiry import Inquiry
from ..kinds import ORDERS
from ..recipe import ColumnUse, DecimalMark
from ..tables.headings import read_heading, words_of
from ..values.amounts import Amounts
from ..values.numbers import figure_in, number_in, says_included
from ..values.tax import tax_included, tax_rate_in
from ..values.units import CONTAINERS, TONNES, Measure, currency_in, duration_in, measure_in, plain
from .meaning import Meaning, Use
from .profile import Profile

_ABOUT_FIGURES = re.compile(r"\b(in|per)\b|[(€$£]|currency|['’]000", re.IGNORECASE)
_HUNDREDTHS = re.compile(r"\b(pence|(euro|us)? ?cents)\b|\((p|ct|¢)[)/]|\b(p|ct|cent)/|¢")
_YEARLY = re.compile(r"annual|year|\byr\b|\bp\.? ?a\b|jahr|annuel|anual")
_PER_CURRENCY = re.compile(r"(?:\bper|\bto|/|\bje|\bpro) ?(?:1 ?|one )?(\S+?)\W*$|\b1 ?(\S+) ?=")
_BY_THE_PIECE = {"each", "ea", "piece", "pc", "pcs", "stuck", "stk", "unitaire", "unitario", "stuckprei"}
_MASSES = {"Kilograms": "kg", "Tonnes": "t", "Grams": "g"}
_DEFECTS = {"Percent": "%", "Parts per million": "ppm"}
_SHARES = {"Percentages: 0.05 is 0.05 %": "%", "Fractions: 0.05 is 5 %": ""}
_DUTIES = {"A percentage of the price": "", "Money for each unit": "money"}
_DISCOUNTS = {"A percentage off the price": "%", "Money off each unit": "money", "Already in the price": ""}
_IN_PERCENT_ABOVE_1 = ("probability", "tax rate", "duty", "recycled share", "return rate", "rebate")
_INCLUDED = ("No offer for this line alone", "A price of 0")
_GROUPED = re.compile(r"[.,，．]\d{3}")
_BLANK = ColumnUse(-1)
Cells = dict[Cell, int]
"""Those of a column, each with its first row."""


class Measures:
    """`marks` are the decimal marks that the whole file proves."""

    def __init__(self, meaning: Meaning, marks: set[str], inquiry: Inquiry) -> None:
        self.meaning, self.table, self.marks, self.inquiry = meaning, meaning.table, marks, inquiry
        self.notes = [*self.table.captions, *self.table.sheet_captions]
        self.fields = {use.field for use in meaning.uses}
        self.priced = {tuple(use.across.items()) for use in meaning.using("price")}
        self.bases = [(name, a.profile.own) for a in meaning.using("tax basis") for name in a.profile.names]
        self.lacks_rates = any(says_gross(*each) and tax_rate_in(each[0]) is None for each in self.bases)
        self.titles = [measure_in(text) for text in self.notes if _ABOUT_FIGURES.search(text)]
        self.currency = next((each.currency for each in self.titles if each.currency), None)

    def of(self, column: ColumnUse, use: Use) -> ColumnUse:
        """A column that is left out has its heading's measure too, for when the user takes it in."""
        if use.field and not use.holds_values:
            return column
        profile, (unit, per, factor, currency) = use.profile, self._measure(use)
        is_money = use.field in ("price", "total")
        count, factor = (float(round(1 / factor)), 1.0) if factor < 1 else (1.0, factor)
        coins = _HUNDREDTHS.search(plain(" ".join([profile.title, *self.table.captions])))
        if coins and profile.numeric and (is_money or not use.field):
            factor, currency = 0.01, currency or "GBP" * ("p" in coins[0])
        unit = "" if is_money else unit
        column = replace(column, unit=unit, per=per, count=count, factor=factor, currency=currency)
        if not use.field:
            gross, tax = bool(tax_included(profile.title)), tax_rate_in(profile.title) or 0.0
            return replace(column, gross=gross, tax=tax)
        cells = {self.table.grid.rows[row][column.index]: row for row in reversed(self.meaning.lines)}
        column = replace(column, decimal_mark=self._decimal_mark(use, cells))
        return (
            self._taxed(self._priced(column, use, cells), use) if is_money else self._term(column, use, cells)
        )

    def _measure(self, use: Use) -> Measure:
        """What the heading leaves unsaid is taken from the titles."""
        titles = self.titles if use.field in ("price", "total", self.meaning.role.lower()) else []
        if "emission" in use.field:
            texts = (*self.table.captions, self.table.grid.name)
            titles = [measure_in(text) for text in texts if use.field in read_heading(text).fields]
        unit, per, factor, currency = use.profile.measure
        for said in titles:
            factor = factor if factor != 1 or per else said.factor
            unit, per = unit or said.unit.strip("%"), per or said.per
        return Measure(unit, per, factor, currency)

    def _decimal_mark(self, use: Use, cells: Cells) -> DecimalMark | None:
        marked = (cell for cell in cells if type(cell) is str and _GROUPED.search(cell))
        doubtful = {cell: figure for cell in marked if (figure := figure_in(cell)) and figure.ambiguous}
        if not doubtful or self.meaning.said.decimal_mark or (use.profile.said or _BLANK).decimal_mark:
            return None
        grid, cell = self.table.grid, min(doubtful, key=cells.__getitem__)
        if use.field == "rate" and self.meaning.role != "Currencies":
            return "," if "," in cell else "."
        column, place = declared(use.field, self.meaning.role), grid.place(cells[cell], use.profile.index)
        amounts = Amounts(column, list(cells), self.marks, self.inquiry, separator=grid.separator)
        return "," if amounts.mark(doubtful[cell], cell, place) == "," else "."

    def _priced(self, column: ColumnUse, use: Use, cells: Cells) -> ColumnUse:
        words = set(words_of(use.profile.own))
        if column.per in ("", "unit", "item") and self.fields & {"pack size", "unit"}:
            per = "piece" if words & _BY_THE_PIECE else min(words & CONTAINERS, default=column.per)
            column = replace(column, per=per)
        said = {a for a in cells if type(a) is str and not a[:1].isdigit() and says_included(a)}
        is_settled = not said or (use.profile.said or _BLANK).included_is_free
        if is_settled or (row := self._first_line(use, said)) is None:
            return column
        place, remedy = self.table.grid.place(row, column.index), "Type the price, “No charge” or “No bid”."
        text = "“Included” puts the price in other lines, which may go to another supplier. How is it read?"
        answer = self.inquiry.ask(f"included:{place.file}", place, text, remedy, *_INCLUDED)
        return replace(column, included_is_free=answer == _INCLUDED[1])

    def _first_line(self, use: Use, said: set[str]) -> int | None:
        """That says so. In a tender, a row with no quantity or unit is a remark."""
        meaning, is_a_tender = self.meaning, "demand" in self.fields and "supplier" in use.across
        cells, at = self.table.grid.rows, use.profile.index
        rows = (row for row in meaning.lines if cells[row][at] in said and row not in meaning.rows)
        return next((row for row in rows if not is_a_tender or meaning.texts(row, "demand", "unit")), None)

    def _taxed(self, column: ColumnUse, use: Use) -> ColumnUse:
        profile, own = use.profile, use.profile.said or _BLANK
        has_a_price = self.meaning.role not in ORDERS and tuple(use.across.items()) in self.priced
        if use.field == "total" and has_a_price:
            return column
        said = self._said_of_tax(use)
        gross, rate = bool(tax_included(said)), tax_rate_in(said) or own.tax
        is_waived = own.heading and not (own.gross or self.bases)
        if (gross or self.lacks_rates) and not (rate or "tax rate" in self.fields or is_waived):
            rate = self._ask_tax(profile)
        if gross or self.bases:
            text = f"Tax is taken out of the prices under “{profile.title}”."
            self.inquiry.note(profile.place, text, "assumption")
        return replace(column, gross=gross, tax=rate)

    def _said_of_tax(self, use: Use) -> str:
        notes = (self._about(use, note) for note in self.notes if tax_included(note) is not None)
        texts = chain(reversed(use.profile.labels), *notes)
        return next((text for text in texts if tax_included(text) is not None), "")

    def _ask_tax(self, profile: Profile) -> float:
        text = f"“{profile.title}” includes tax. At what rate, in percent? 0 leaves it in."
        remedy = "Put the rate in the heading, as in “incl. 20 % VAT”."
        answer = self.inquiry.ask(f"tax:{self.table.id}/{profile.letter}", profile.place, text, remedy)
        if (percent := number_in(answer or "0")) is not None and 0 <= percent < 100:
            return percent / 100
        self.inquiry.fault(profile.place, f"“{answer}” is no tax rate.", "Give one such as 20.")
        return 0.0

    def _about(self, price: Use, note: str) -> list[str]:
        """What a note says of these prices. A clause that names other bidders alone says nothing of them."""
        bidders = {use: core_words(use.across.get("supplier", ""))[:1] for use in self.meaning.values}
        parts = re.split(r";|\. |, (?=[A-Z])| but | while ", note)
        clauses = {each: set(re.findall(r"\w{3,}", plain(each))) for each in parts}
        if set(chain(*bidders.values())).isdisjoint(chain(*clauses.values())):
            return [note]
        return [each for each, words in clauses.items() if words.intersection(bidders.get(price, ()))]

    def _term(self, column: ColumnUse, use: Use, cells: Cells) -> ColumnUse:
        profile, is_ours = use.profile, self.meaning.survey.is_exact
        if use.field in ("lead time", "payment days"):
            in_periods = use.field == "lead time" and (is_ours or "period" in plain(profile.title))
            unit = duration_in(" ".join([profile.title, *self.table.captions[:1]]))
            return replace(column, unit="periods" if in_periods else unit)
        if use.field == "capacity" and _YEARLY.search(plain(profile.title)):
            return replace(column, per="year")
        if use.field == "rate" and (found := _PER_CURRENCY.search(profile.title)):
            return replace(column, per=currency_in(found[1] or found[2]), currency="")
        return column if is_ours or (profile.said or _BLANK).unit else self._with_unit(column, use, cells)

    def _with_unit(self, column: ColumnUse, use: Use, cells: Cells) -> ColumnUse:
        kept_in = declared(use.field, self.meaning.role).unit
        figures = map(figure_in, cells) if kept_in in ("tonnes", "fraction") else ()
        if not any(bare := [each.value() for each in figures if each and not each.measure.unit]):
            return column
        if kept_in == "fraction":
            return self._share(column, use, max(bare))
        if column.unit in TONNES or "emission" not in use.field or use.profile.own.casefold() == use.field:
            return column
        unit = self._ask(use, f"{use.field} unit", "In what unit of CO₂e is", _MASSES, "t")
        return replace(column, unit=unit)

    def _share(self, column: ColumnUse, use: Use, largest: float) -> ColumnUse:
        profile, unit = use.profile, column.unit
        if use.field == "duty" and self._is_money(column, use):
            unit = "money"
        elif use.field == "discount" and not profile.in_percent and (profile.priced or largest > 1):
            if not (unit := self._ask(use, "discount", "What is", _DISCOUNTS, "")):
                use.leave_out("It is already in the price.")
                return replace(column, meaning="", reason=use.reason)
        elif use.field == "defect rate" and not unit and largest > 1:
            unit = self._ask(use, "defect rate unit", "In what unit is", _DEFECTS, "%")
        elif use.field == "probability" or (unit != "%" and use.field in _IN_PERCENT_ABOVE_1):
            unit = "%" if largest > 1 else unit.strip("%")
        elif unit == "%" and largest <= 0.1:
            opening = f"What are figures such as {largest:g} under"
            unit = self._ask(use, f"{use.field} unit", opening, _SHARES, "%")
        return replace(column, unit=unit)

    def _is_money(self, column: ColumnUse, duty: Use) -> bool:
        if duty.profile.in_percent or duty.profile.own == "duty" or duty.profile.says(r"rates?\b|zollsatz"):
            return False
        is_said = duty.profile.priced or column.per or duty.profile.says("cost|amount|unit|each")
        return bool(is_said or self._ask(duty, "duty", "What is", _DUTIES, ""))

    def _ask(self, use: Use, kind: str, opening: str, units: dict[str, str], meanwhile: str) -> str:
        text, remedy = f"{opening} “{use.profile.title}”?", "Add the unit to its heading."
        answer = self.inquiry.ask(f"{kind}:{self.table.id}", use.profile.place, text, remedy, *units)
        return units[answer] if answer else meanwhile
