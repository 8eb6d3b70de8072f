"""The cells of a form that has come back, as they stand."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...data.dataset import Value
from ...data.messages import Fault, InputError, Place
from ...data.names import fold
from ...data.text.numbers import currency_symbol
from ..cells.grid import Broken, Cell, Grid, text_of
from ..values.numbers import Figure, figure_in, says_nothing
from ..values.units import currency_named, is_currency, same_currency
from . import fields
from .fields import Field, name_of

_HEAD_ROWS = 40
_OUR_WORDS = {
    *(fold(text) for kind, lines in fields.INSTRUCTIONS.items() for text in (kind, *lines)),
    *(fold(each.help) for each in (*fields.TERM_FIELDS, *fields.REBATE_FIELDS)),
}
_NEW_FORM = "Copy its answers into a new form from the Documents page."


class Answer(NamedTuple):
    """In the form's own units. None is a blank."""

    value: Value | None
    place: Place


@dataclass(frozen=True)
class FormLine:
    item: str
    site: str
    quantity: float | None
    unit: str
    was_filled_in: bool
    """Whether we sent it with the supplier's last bid, so that a blank takes something back."""
    answers: dict[Field, Answer]
    place: Place

    @property
    def key(self) -> tuple[str, str]:
        return fold(self.item), fold(self.site)


@dataclass
class Returned:
    place: Place
    facts: dict[str, str] = field(default_factory=dict)
    terms: dict[Field, Answer] = field(default_factory=dict)
    rebates: list[dict[Field, Answer]] = field(default_factory=list)
    lines: list[FormLine] = field(default_factory=list)
    strays: list[tuple[str, Place]] = field(default_factory=list)
    """What was written outside the cells to fill in."""

    @property
    def supplier(self) -> str:
        return self.facts.get(fields.SUPPLIER, "")

    @property
    def is_bid(self) -> bool:
        return fields.ROUND in self.facts

    @property
    def round(self) -> int:
        text = self.facts.get(fields.ROUND, "")
        return int(text) if text.isdecimal() and len(text) < 4 else 0

    def reference_for(self, need: str) -> str:
        """What its reference would be, had it been made as it now stands for that need."""
        head = [self.facts.get(label, "") for label in (fields.SUPPLIER, fields.ROUND, fields.DELIVERY)]
        lines = (
            (each.item, each.site, fields.quantity_text(each.quantity), each.unit) for each in self.lines
        )
        return fields.reference(need, [head, *lines])


def is_form(grids: Sequence[Grid]) -> bool:
    return any(map(_is_form, grids))


def _is_form(grid: Grid) -> bool:
    return any(cell == fields.REFERENCE for row in grid.rows[:_HEAD_ROWS] for cell in row[:3])


def read_forms(grids: Sequence[Grid]) -> list[Returned]:
    """Those of one file. Raises `InputError` with every cell that cannot be read."""
    forms = [_Reader(grid).read() for grid in grids if _is_form(grid)]
    for grid in (each for each in grids if not _is_form(each)):
        forms[0].strays.append((f"the sheet {grid.name}", Place(grid.file)))
    return forms


class _Reader:
    def __init__(self, grid: Grid) -> None:
        self._grid, self._form = grid, Returned(grid.place())
        self._faults: list[Fault] = []
        self._read: set[tuple[int, int]] = set()

    def read(self) -> Returned:
        rows, form = self._grid.rows, self._form
        names = ({name_of(text_of(cell)) for cell in row} for row in rows)
        wanted = {fold(fields.ITEM), fold(fields.UNIT)}
        header = next((at for at, row in enumerate(names) if wanted <= row), None)
        if header is None:
            problem = "The headings of this form have been changed or deleted."
            raise InputError([Fault(form.place, problem, _NEW_FORM)])
        for row in range(header):
            self._read_head(row)
        if not form.supplier or (form.is_bid and not form.round):
            self._faults.append(Fault(form.place, "This form has lost its supplier or its round.", _NEW_FORM))
        self._read_lines(header)
        if self._faults:
            raise InputError(self._faults)
        form.strays += self._strays()
        return form

    def _cell(self, row: int, column: int | None) -> Cell:
        if column is None or column >= len(self._grid.rows[row]):
            return ""
        self._read.add((row, column))
        return self._grid.rows[row][column]

    def _read_head(self, row: int) -> None:
        cells, form = self._grid.rows[row], self._form
        at = next((at for at, cell in enumerate(cells) if cell != ""), 0)
        name, first = name_of(text_of(cells[at])), at + fields.VALUE_COLUMN
        if label := next((each for each in fields.FACTS if fold(each) == name), None):
            form.facts[label] = text_of(self._cell(row, first))
        elif term := next((each for each in fields.TERM_FIELDS if fold(each.name) == name), None):
            form.terms[term] = self._answer(term, row, first)
        elif part := next((each for each in fields.REBATE_FIELDS if fold(each.name) == name), None):
            for number, column in enumerate(range(first, len(cells))):
                form.rebates += [{}] if number == len(form.rebates) else []
                if fold(text_of(cells[column])) not in _OUR_WORDS:
                    form.rebates[number][part] = self._answer(part, row, column)
        else:
            return
        self._read.add((row, at))

    def _read_lines(self, header: int) -> None:
        known = {*map(fold, fields.SHOWN), *(fold(each.name) for each in fields.LINE_FIELDS)}
        columns: dict[str, int] = {}
        for at, cell in enumerate(self._grid.rows[header]):
            if (name := name_of(text_of(cell))) in known and name not in columns:
                columns[name] = at
                self._read.add((header, at))
        asked = {each: columns[fold(each.name)] for each in fields.LINE_FIELDS if fold(each.name) in columns}
        if self._form.is_bid and fields.PRICE not in asked:
            problem = "The heading “Price” has been changed or deleted."
            self._faults.append(Fault(self._grid.place(header), problem, _NEW_FORM))
        for row in range(header + 1, len(self._grid.rows)):
            cells = self._grid.rows[row]
            if "" in (cells[columns[fold(fields.ITEM)]], cells[columns[fold(fields.UNIT)]]):
                continue
            shown = {name: self._cell(row, columns.get(fold(name))) for name in fields.SHOWN}
            quantity = figure_in(shown[fields.QUANTITY])
            line = FormLine(
                text_of(shown[fields.ITEM]),
                text_of(shown[fields.SITE]),
                quantity.value() if quantity else None,
                text_of(shown[fields.UNIT]),
                shown[fields.LAST_PRICE] != "",
                {each: self._answer(each, row, at) for each, at in asked.items()},
                self._grid.place(row),
            )
            self._form.lines.append(line)

    def _answer(self, asked: Field, row: int, column: int) -> Answer:
        cell, place = self._cell(row, column), self._grid.place(row, column)
        if isinstance(cell, Broken):
            self._faults.append(cell.fault(place))
            return Answer(None, place)
        # NA is Namibia, and X may be an item number.
        if text_of(cell) in ("", "-") or (asked.kind != "text" and says_nothing(cell)):
            return Answer(None, place)
        try:
            return Answer(_text(asked, cell) if asked.kind == "text" else self._figure(asked, cell), place)
        except _Unsuitable as error:
            problem = f"“{text_of(cell)}” cannot be read as the {asked.name.strip('… ').lower()}."
            self._faults.append(Fault(place, problem, str(error)))
            return Answer(None, place)

    def _figure(self, asked: Field, cell: Cell) -> float:
        figure = figure_in(cell)
        if figure is None or figure.ambiguous or not self._suits(asked, figure, isinstance(cell, str)):
            raise _Unsuitable("Type a plain number, in the unit and the currency that the form states.")
        if figure.value() < 0 or (asked.is_percent and figure.value() > 100):
            raise _Unsuitable("Type a number from 0 to 100." if asked.is_percent else "Type 0 or more.")
        return figure.value()

    def _suits(self, asked: Field, figure: Figure, is_typed: bool) -> bool:
        """Whether what the cell itself says of its unit agrees with the form."""
        unit, per, factor, currency = figure.measure
        stated = self._form.terms.get(fields.CURRENCY)
        if currency and (is_typed or asked is fields.PRICE):
            named = str(stated and stated.value)
            if asked is not fields.PRICE or not (
                same_currency(currency, named) or currency == currency_symbol(named)
            ):
                return False
        return not per and factor == 1 and unit in ("", asked.measure)

    def _strays(self) -> Iterator[tuple[str, Place]]:
        for row, cells in enumerate(self._grid.rows):
            for column, cell in enumerate(cells):
                if cell != "" and (row, column) not in self._read and fold(text_of(cell)) not in _OUR_WORDS:
                    yield f"“{text_of(cell)[:200]}”", self._grid.place(row, column)


def _text(asked: Field, cell: Cell) -> str:
    text = text_of(cell)
    if asked is fields.CURRENCY:
        if not is_currency(text):
            raise _Unsuitable("Type its three letters, such as EUR.")
        return currency_named(text)
    if asked.choices and text[:3].upper() not in asked.choices:
        raise _Unsuitable(f"Use one of: {', '.join(asked.choices)}.")
    return text[:3].upper() + text[3:] if asked.choices else text


class _Unsuitable(ValueError):
    """Its text is the remedy."""
