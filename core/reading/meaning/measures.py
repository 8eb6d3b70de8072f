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
        profile, measure = use.profile, self._measure(use)
        count, factor = (round(1 / measure.factor), 1.0) if measure.factor < 1 else (1, measure.factor)
        if use.field and not use.holds_values:
            return column
        unit = "" if use.field in ("price", "total") else measure.unit
        column = replace(column, unit=unit, per=measure.per, count=float(count), factor=factor)
        is_money = use.field in ("", "price", "total") and profile.numeric
        if is_money and (coins := _HUNDREDTHS.search(plain(" ".join([profile.title, *self.table.captions])))):
            column = replace(column, factor=0.01, currency="GBP" if "p" in coins[0] else "")
        column = replace(column, currency=measure.currency or column.currency)
        if not use.holds_values:
            return replace(
                column, gross=bool(tax_included(profile.title)), tax=tax_rate_in(profile.title) or 0.0
            )
        cells = [self.table.grid.rows[row][column.index] for row in self.meaning.lines]
        column = replace(column, decimal_mark=self._decimal_mark(use, cells))
        if use.field in ("price", "total"):
            return self._taxed(self._priced(column, use, cells), use)
        return self._term(column, use, cells)

    def _measure(self, use: Use) -> Measure:
        """What the heading leaves unsaid is taken from the titles."""
        measure, table = use.profile.measure, self.table
        titles = (
            self.titles if use.field in ("price", "total") or use.field == self.meaning.role.lower() else []
        )
        if "emission" in use.field:
            own = (
                text for text in (*table.captions, table.grid.name) if use.field in read_heading(text).fields
            )
            titles = list(map(measure_in, own))
        for said in titles:
            factor = measure.factor if measure.factor != 1 or measure.per else said.factor
            measure = Measure(
                measure.unit or said.unit.strip("%"), measure.per or said.per, factor, measure.currency
            )
        return measure

    def _decimal_mark(self, use: Use, cells: list[Cell]) -> DecimalMark | None:
        marked = {cell for cell in cells if type(cell) is str and ("." in cell or "," in cell)}
        doubtful = {cell: figure for cell in marked if (figure := figure_in(cell)) and figure.ambiguous}
        if (
            not doubtful
            or self.meaning.said.decimal_mark
            or (use.profile.said and use.profile.said.decimal_mark)
        ):
            return None
        row, cell = next(
            (row, cell) for row, cell in zip(self.meaning.lines, cells, strict=True) if cell in doubtful
        )
        if use.field == "rate" and self.meaning.role != "Currencies":
            return "," if "," in str(cell) else "."
        grid, column = self.table.grid, declared(use.field, self.meaning.role)
        amounts = Amounts(column, cells, self.marks, self.inquiry, separator=grid.separator)
        return (
            "," if amounts.mark(doubtful[str(cell)], cell, grid.place(row, use.profile.index)) == "," else "."
        )

    def _priced(self, column: ColumnUse, use: Use, cells: list[Cell]) -> ColumnUse:
        meaning, words = self.meaning, set(words_of(use.profile.own))
        if column.per in ("", "unit", "item") and self.fields & {"pack size", "unit"}:
            per = "piece" if words & _BY_THE_PIECE else min(words & CONTAINERS, default=column.per)
            column = replace(column, per=per)
        said = {
            cell
            for cell in set(cells)
            if type(cell) is str and cell[:1] not in "0123456789" and says_included(cell)
        }
        rows = (row for row, cell in zip(meaning.lines, cells, strict=True) if cell in said) if said else ()
        is_a_tender = "demand" in self.fields and "supplier" in use.across
        lines = (
            row
            for row in rows
            if row not in meaning.rows and (not is_a_tender or meaning.texts(row, "demand", "unit"))
        )
        if (row := next(lines, None)) is None or (use.profile.said and use.profile.said.included_is_free):
            return column
        place, remedy = self.table.grid.place(row, column.index), "Type the price, “No charge” or “No bid”."
        text = "“Included” puts the price in other lines, which may go to another supplier. How is it read?"
        answer = self.inquiry.ask(f"included:{place.file}", place, text, remedy, *_INCLUDED)
        return replace(column, included_is_free=answer == _INCLUDED[1])

    def _taxed(self, column: ColumnUse, use: Use) -> ColumnUse:
        meaning, profile = self.meaning, use.profile
        if use.field == "total" and meaning.role not in ORDERS and tuple(use.across.items()) in self.priced:
            return column
        said = self._said_of_tax(use)
        gross, rate = bool(tax_included(said)), tax_rate_in(said) or (profile.said and profile.said.tax)
        is_waived = profile.said and profile.said.heading and not (profile.said.gross or self.bases)
        if (gross or self.lacks_rates) and not (rate or "tax rate" in self.fields or is_waived):
            rate = self._ask_tax(profile)
        if gross or self.bases:
            self.inquiry.note(
                profile.place, f"Tax is taken out of the prices under “{profile.title}”.", "assumption"
            )
        return replace(column, gross=gross, tax=rate or 0.0)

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
        bidders = {use.across.get("supplier", "") for use in self.meaning.values}
        firsts = {name: words[0] for name in bidders if (words := core_words(name)) and len(words[0]) > 2}
        clauses = {
            each: re.findall(r"\w+", plain(each))
            for each in re.split(r";|\. |, (?=[A-Z])| but | while ", note)
        }
        if not any(word in words for words in clauses.values() for word in firsts.values()):
            return [note]
        return [
            each for each, words in clauses.items() if firsts.get(price.across.get("supplier", "")) in words
        ]

    def _term(self, column: ColumnUse, use: Use, cells: list[Cell]) -> ColumnUse:
        title, is_ours = use.profile.title, self.meaning.survey.is_exact
        if use.field in ("lead time", "payment days"):
            in_periods = use.field == "lead time" and (is_ours or "period" in plain(title))
            unit = duration_in(" ".join([title, *self.table.captions[:1]]))
            return replace(column, unit="periods" if in_periods else unit)
        if use.field == "capacity" and _YEARLY.search(plain(title)):
            return replace(column, per="year")
        if use.field == "rate" and (found := _PER_CURRENCY.search(title)):
            return replace(column, per=currency_in(found[1] or found[2]), currency="")
        kept_in = declared(use.field, self.meaning.role).unit
        if kept_in not in ("tonnes", "fraction") or is_ours or (use.profile.said and use.profile.said.unit):
            return column
        bare = [each.value() for cell in set(cells) if (each := figure_in(cell)) and not each.measure.unit]
        if not any(bare):
            return column
        if kept_in == "fraction":
            return self._share(column, use, max(bare))
        if column.unit in TONNES or "emission" not in use.field or use.profile.own.casefold() == use.field:
            return column
        return replace(
            column, unit=self._ask(use, f"{use.field} unit", "In what unit of CO₂e is", _MASSES, "t")
        )

    def _share(self, column: ColumnUse, use: Use, largest: float) -> ColumnUse:
        profile, unit, words = use.profile, column.unit, set(words_of(use.profile.own))
        if use.field == "duty" and not (
            profile.in_percent or profile.own == "duty" or {"rate", "zollsatz"} & words
        ):
            is_money = profile.priced or column.per or {"cost", "amount", "unit", "each"} & words
            if is_money or self._ask(use, "duty", "What is", _DUTIES, ""):
                return replace(column, unit="money")
        if use.field == "discount" and not profile.in_percent and (profile.priced or largest > 1):
            if not (unit := self._ask(use, "discount", "What is", _DISCOUNTS, "")):
                use.leave_out("It is already in the price.")
                return replace(column, meaning="", reason=use.reason)
        elif use.field == "defect rate" and not unit and largest > 1:
            unit = self._ask(use, "defect rate unit", "In what unit is", _DEFECTS, "%")
        elif use.field == "probability" or (unit != "%" and use.field not in ("defect rate", "discount")):
            unit = "%" if largest > 1 and use.field in _IN_PERCENT_ABOVE_1 else "" if unit == "%" else unit
        elif unit == "%" and largest <= 0.1:
            unit = self._ask(
                use, f"{use.field} unit", f"What are figures such as {largest:g} under", _SHARES, "%"
            )
        return replace(column, unit=unit)

    def _ask(self, use: Use, kind: str, opening: str, units: dict[str, str], meanwhile: str) -> str:
        text, remedy = f"{opening} “{use.profile.title}”?", "Add the unit to its heading."
        answer = self.inquiry.ask(f"{kind}:{self.table.id}", use.profile.place, text, remedy, *units)
        return units[answer] if answer else meanwhile
