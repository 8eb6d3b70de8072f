"""A table's cells as values, each in the unit that our workbook keeps it in."""

import re
from collections.abc import Callable
from functools import cache, cached_property
from typing import NamedTuple

from ...data.dataset import Value
from ...data.messages import Place
from ...data.schema.column import Column
from ...data.schema.sheets import SHEETS
from ..cells.grid import Broken, Cell, Grid, text_of
from ..kinds import fields_of
from ..recipe import ColumnUse, Recipe
from ..values.amounts import factor_for, tidy
from ..values.numbers import figure_in, is_dash, plain_number, says_free, says_included, says_nothing
from ..values.statuses import has_no_stock, says_in_stock
from ..values.units import (
    DURATIONS,
    NO_MEASURE,
    Measure,
    currency_named,
    duration_in,
    measure_in,
    same_currency,
)
from ..values.wording import incoterm_in
from .lines import Line, Lines

_NO_LIMIT = re.compile(r"unlimited|no limit|no max\w*|no min\w*|no moq|any|never|∞|>.*", re.IGNORECASE)
_UNDECIDED = re.compile(r"tb[acd]|pending|unknown|\?+|not (given|stated|known|provided)", re.IGNORECASE)
_DURATION = re.compile(r"(?:\d+\s*(?:-|–|to)\s*)?(\d+(?:\.\d+)?)\s*(?:\w+ )?[^\W\d]*\W*")
_MONEY = ("total", "price", "current price", "other costs", "money")
Price = float | None


class Unread(NamedTuple):
    """Words that stand for a figure, and are taken as none."""

    place: Place
    text: str
    meaning: str


@cache
def declared(meaning: str, kind: str) -> Column:
    if meaning in _MONEY or meaning == "tax rate":
        return Column(meaning, "", unit="money" if meaning in _MONEY else "fraction")
    found = SHEETS[fields_of(kind).get(meaning, kind)].columns.get(meaning)
    return found if found and meaning != "rate" else Column(meaning, "")


class Figures:
    def __init__(self, grid: Grid, recipe: Recipe) -> None:
        self.grid, self.recipe, self.kind = grid, recipe, recipe.kind or ""
        self.lines = Lines(grid, recipe)
        self.rows = self.lines.rows
        self.unread: list[Unread] = []
        self._currencies = {each.supplier: each.index for each in recipe.using("currency") if each.supplier}
        self._factors: dict[tuple[object, ...], float | None] = {}

    @cached_property
    def _stated(self) -> dict[tuple[str, str], str]:
        """In a sheet of ours, an offer's currency may stand in another row than its price."""
        lines = Lines(self.grid, self.recipe) if self.recipe.using("currency") else ()
        stating = (line for line in lines if "currency" in line.labels)
        return {(each.label("supplier"), each.label("product")): each.label("currency") for each in stating}

    def cell(self, line: Line, column: ColumnUse) -> Cell:
        return self.rows[line.index][column.index]

    def place(self, line: Line, column: ColumnUse) -> Place:
        return Place._make((self.grid.file, self.grid.name, line.index + 1, column.index + 1))

    def measure(self, line: Line, column: ColumnUse) -> Measure:
        """Where a row says what its figures are, it also says in what unit."""
        said = measure_in(line.label("measure")) if "measure" in line.labels else NO_MEASURE
        factor = column.factor / (1 if column.meaning == "total" else column.count)
        factor = factor if said.factor == 1 else said.factor
        unit, per = said.unit or column.unit, said.per or column.per
        return Measure(unit, per, factor, said.currency or column.currency)

    def number(self, line: Line, column: ColumnUse, meaning: str) -> Value:
        """Text that is no number stays text, for validation to report."""
        cell, own = self.rows[line.index][column.index], NO_MEASURE
        if (value := plain_number(cell)) is None:
            if not (figure := figure_in(cell)):
                if isinstance(cell, Broken):
                    self.lines.faults.append(cell.fault(self.place(line, column)))
                return text_of(cell)
            value, own = figure.value(column.decimal_mark or self.recipe.decimal_mark or "."), figure.measure
        key = column.index, meaning, own, line.label("measure")
        if key not in self._factors:
            self._factors[key] = factor_for(declared(meaning, self.kind), self.measure(line, column), own)
        if (factor := self._factors[key]) is None:
            return text_of(cell)
        if column.add and value:
            return tidy(value * factor + column.add * factor / column.factor)
        return value if factor == 1 else tidy(value * factor)

    def currency(self, line: Line, column: ColumnUse) -> str:
        """The cell's, its column's, its row's or the table's. A later one may say which dollar a $ is."""
        cell, at = self.rows[line.index][column.index], self._currencies.get(column.supplier)
        figure = None if type(cell) is float else figure_in(cell)
        beside = line.label("currency") if at is None else text_of(self.rows[line.index][at])
        if self.recipe.is_ours and column.meaning not in ("price", "freight"):
            beside = ""
        elif self.recipe.is_ours and not beside:
            beside = self._stated.get((line.label("supplier"), line.label("product")), "")
        found = figure.measure.currency if figure else ""
        of_column = self.measure(line, column).currency if "measure" in line.labels else column.currency
        for each in (of_column, beside and currency_named(beside), self.recipe.currency):
            if each and (not found or (len(found) < 3 and same_currency(found, each))):
                found = each
        return found

    def value(self, line: Line, column: ColumnUse, meaning: str, price: float | None) -> Value | None:
        """None where the cell gives none."""
        cell = self.cell(line, column)
        if plain_number(cell) is None and not figure_in(cell):
            text = text_of(cell)
            if meaning in ("demand", "quantity", "value"):
                return self._count_in_words(line, column, meaning)
            if meaning == "available" and has_no_stock(text):
                return 0.0
            if says_nothing(cell) or _NO_LIMIT.fullmatch(text):
                return self.skip(line, column, meaning) if _UNDECIDED.fullmatch(text) else None
        if read := _READERS.get(meaning):
            return read(self, line, column, meaning, price)
        is_number = declared(meaning, self.kind).kind in ("number", "any")
        return self.number(line, column, meaning) if is_number else text_of(cell)

    def _count_in_words(self, line: Line, column: ColumnUse, meaning: str) -> Value | None:
        cell = self.cell(line, column)
        if meaning != "value" and says_nothing(cell) and not _UNDECIDED.fullmatch(text_of(cell)):
            return 0.0 if cell != "" or column.period else None
        return None if not text_of(cell) or is_dash(cell) else self.number(line, column, meaning)

    def skip(self, line: Line, column: ColumnUse, meaning: str) -> Value | None:
        self.unread.append(Unread(self.place(line, column), text_of(self.cell(line, column)), meaning))
        return None

    def time_unit(self, line: Line, column: ColumnUse) -> str:
        return duration_in(f"{text_of(self.cell(line, column))} {line.label('measure')}") or column.unit


def _stock(figures: Figures, line: Line, column: ColumnUse, meaning: str, _: Price) -> Value | None:
    """ "500+" promises at least that many, and "Yes" enough."""
    if isinstance(value := figures.number(line, column, meaning), float):
        return max(value, 0.0)
    return None if says_in_stock(str(value)) else figures.skip(line, column, meaning)


def _share(figures: Figures, line: Line, column: ColumnUse, meaning: str, price: Price) -> Value | None:
    """Of the price, also where it is given in money."""
    if column.unit != "money":
        share = figures.number(line, column, meaning)
        return share or (None if meaning == "discount" else share)
    if not isinstance(amount := figures.number(line, column, "money"), float):
        return amount
    if not amount and not (price and meaning == "duty"):
        return None
    return tidy(amount / price) if price else figures.skip(line, column, meaning)


def _charge(figures: Figures, line: Line, column: ColumnUse, meaning: str, price: Price) -> Value | None:
    cell = figures.cell(line, column)
    if says_free(cell) or says_included(cell):
        return 0.0
    if (figure := figure_in(cell)) and (figure.measure.unit or column.unit) == "%":
        return tidy(price * figure.value() / 100) if price and "freight" in meaning else text_of(cell)
    return figures.number(line, column, meaning)


def _above_zero(figures: Figures, line: Line, column: ColumnUse, meaning: str, _: Price) -> Value | None:
    return figures.number(line, column, meaning) or None


def _days(figures: Figures, line: Line, column: ColumnUse, meaning: str, _: Price) -> Value | None:
    """The longer end of "8-10 weeks", and the 30 of "Net 30". With no unit, the figure as it stands."""
    text = text_of(figures.cell(line, column))
    numbers = re.findall(r"\d+(?:\.\d+)?", text) if meaning == "payment days" else []
    found = _DURATION.fullmatch(numbers[-1] if numbers and "%" not in text else text)
    if not found:
        return None if says_in_stock(text) else figures.skip(line, column, meaning)
    return tidy(float(found[1]) * DURATIONS.get(figures.time_unit(line, column), 1))


def _incoterm(figures: Figures, line: Line, column: ColumnUse, meaning: str, _: Price) -> Value | None:
    return incoterm_in(text_of(figures.cell(line, column)).upper()) or figures.skip(line, column, meaning)


def _rate(figures: Figures, line: Line, column: ColumnUse, meaning: str, _: Price) -> Value | None:
    """Given `per` the plan's currency, it says how much of the other one that buys."""
    rate = figures.number(line, column, meaning)
    return tidy(1 / rate) if column.per and isinstance(rate, float) and rate else rate


_READERS: dict[str, Callable[[Figures, Line, ColumnUse, str, Price], Value | None]] = {
    "available": _stock,
    "incoterm": _incoterm,
    "rate": _rate,
    **dict.fromkeys(("discount", "duty"), _share),
    **dict.fromkeys(("freight", "own freight", "order cost"), _charge),
    **dict.fromkeys(("order multiple", "weight"), _above_zero),
    **dict.fromkeys(("lead time", "payment days"), _days),
}
