"""How one table is read. A recipe is immutable and plain JSON. Rows and columns count from 0.

The user's recipe may be partial: a part that is None, and a column or row that is not listed, is proposed.
"""

import dataclasses
import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import Any, Literal, NamedTuple, get_args

from ..data.messages import Place
from .kinds import KINDS, TERMS, fields_of, row_uses_for

Sections = Literal["lots", "alternates", "rivals"]
"""All are bought; only the first is; or each is one need, and its rows are rival offers for it."""
Repeats = Literal["mean", "latest"]
DateOrder = Literal["day first", "month first"]
DecimalMark = Literal[".", ","]
NAMED = ("supplier", "site", "product", "period", "scenario")
"""What a heading, a title or the whole table can name."""
LINE, TITLE, TOTAL, LEFT_OUT = "line", "title", "total", ""


class Cells(NamedTuple):
    """With its last row and column, and with the headings."""

    top: int
    left: int
    bottom: int
    right: int

    def __str__(self) -> str:
        return f"{letter(self.left)}{self.top + 1}:{letter(self.right)}{self.bottom + 1}"

    def overlaps(self, other: "Cells") -> bool:
        rows = self.top <= other.bottom and other.top <= self.bottom
        return rows and self.left <= other.right and other.left <= self.right


@dataclass(frozen=True)
class ColumnUse:
    """A figure is read as `cell * factor + add`, for `count` of the unit `per`."""

    index: int
    meaning: str = LEFT_OUT
    heading: str = ""
    unit: str = ""
    """What the figures count, such as "kg", "%" or "working days"; "money" for a duty or a discount."""
    currency: str = ""
    per: str = ""
    count: float = 1.0
    factor: float = 1.0
    add: float = 0.0
    gross: bool = False
    """The prices include tax, at the rate `tax` unless a column gives one."""
    tax: float = 0.0
    included_is_free: bool = False
    """ "Included" is a price of 0, rather than no offer."""
    supplier: str = ""
    site: str = ""
    product: str = ""
    period: str = ""
    scenario: str = ""
    criterion: str = ""
    weight: float | None = None
    direction: str = ""
    """Of the criterion, such as "lower is better"."""
    from_quantity: float | None = None
    supplier_in: int | None = None
    """The column that names, row by row, whose figures these are."""
    from_quantity_in: int | None = None
    written_once: bool = False
    """A blank takes the label above it, up to an empty row. A weight is shared by the rows that it heads."""
    decimal_mark: DecimalMark | None = None
    """Where it is not the table's."""
    ignores_words: bool = False
    """Each cell is its first figure, whatever stands around that, or else is blank."""
    reason: str = ""
    """Why it is left out."""

    @property
    def named(self) -> dict[str, str]:
        return {key: name for key in (*NAMED, "criterion") if (name := getattr(self, key))}


@dataclass(frozen=True)
class RowUse:
    """A row that is not listed is a line if it has figures, and otherwise a title."""

    index: int
    use: str = LEFT_OUT
    """One of `row_uses_for` the table's kind."""
    reason: str = ""
    key: str = ""
    name: str = ""
    """The `key`, such as the supplier, of this line or of the lines under this title; else the section."""


@dataclass(frozen=True)
class Term:
    """What a bid says in words. With no supplier, it holds for all in the table."""

    meaning: str
    value: float | str
    supplier: str = ""
    product: str = ""
    currency: str = ""
    from_spend: float = 0.0
    lots: str = ""
    row: int | None = None
    column: int | None = None
    """The cell that says it, if it is on the table's sheet."""


@dataclass(frozen=True)
class Typed:
    """What the user has typed over a cell."""

    row: int
    column: int
    text: str = ""


@dataclass(frozen=True)
class Recipe:
    sheet: str = ""
    cells: Cells | None = None
    """None for the whole sheet."""
    headings: tuple[int, ...] | None = None
    kind: str | None = None
    """One of `KINDS`, where "" is nothing."""
    columns: tuple[ColumnUse, ...] = ()
    rows: tuple[RowUse, ...] = ()
    terms: tuple[Term, ...] | None = None
    supplier: str | None = None
    site: str | None = None
    product: str | None = None
    period: str | None = None
    scenario: str | None = None
    currency: str | None = None
    decimal_mark: DecimalMark | None = None
    date_order: DateOrder | None = None
    sections: Sections | None = None
    repeats: Repeats | None = None
    once_each: bool | None = None
    """With no column of quantities, each line is for one."""
    apart: bool | None = None
    """Each row is an item of its own, though another has its name."""
    without: tuple[str, ...] = ()
    """Meanings that are proposed for no column."""
    typed: tuple[Typed, ...] = ()
    confirmed: bool = False
    """Nothing more is proposed for it."""
    file: str = ""
    fingerprint: str = ""
    """Of the sheet that it was made for. A recipe without one holds for any file of that name."""
    layout: tuple[str, ...] = ()
    """The text of each row of headings, by which it is proposed again for another file."""

    @cached_property
    def is_ours(self) -> bool:
        """Every column is headed as in our workbook, and so means what it does there."""
        fields = fields_of(self.kind or "")
        return all(each.heading in fields and each.meaning in ("", each.heading) for each in self.columns)

    @property
    def named(self) -> dict[str, str]:
        return {key: name for key in NAMED if (name := getattr(self, key))}

    @property
    def body(self) -> range:
        """The rows below the headings."""
        if self.cells is None:
            return range(0)
        return range(max([self.cells.top - 1, *(self.headings or ())]) + 1, self.cells.bottom + 1)

    def using(self, *meanings: str) -> list[ColumnUse]:
        return [column for column in self.columns if column.meaning in meanings]

    def column(self, index: int) -> ColumnUse:
        return next((each for each in self.columns if each.index == index), ColumnUse(index))

    def with_columns(self, *columns: ColumnUse) -> "Recipe":
        by_index = {each.index: each for each in (*self.columns, *columns)}
        return replace(self, columns=tuple(by_index[at] for at in sorted(by_index)))

    def with_rows(self, *rows: RowUse) -> "Recipe":
        by_index = {each.index: each for each in (*self.rows, *rows)}
        return replace(self, rows=tuple(by_index[at] for at in sorted(by_index)))

    def to_json(self) -> dict[str, Any]:
        """Rows and columns as a spreadsheet shows them, and no part that has its default."""
        found = _changed(self)
        if self.cells:
            found["cells"] = str(self.cells)
        if self.headings is not None:
            found["headings"] = [row + 1 for row in self.headings]
        found |= {name: list(found[name]) for name in _TEXTS if name in found}
        for name, (_, place) in _RECORDS.items():
            if name in found:
                found[name] = [_shown(_changed(each), place) for each in found[name]]
        return found

    @classmethod
    def from_json(cls, data: object) -> "Recipe":
        """Raises `ValueError` with what is wrong."""
        parts = dict(_record(data, "A recipe"))
        if "cells" in parts:
            parts["cells"] = cells_in(parts["cells"])
        if "headings" in parts:
            parts["headings"] = tuple(sorted(map(_row, _listed(parts["headings"], "headings"))))
        parts |= {name: tuple(map(str, _listed(parts[name], name))) for name in _TEXTS if name in parts}
        for name, (kind, place) in _RECORDS.items():
            if name in parts:
                records = (_record(each, f"Each of the {name}") for each in _listed(parts[name], name))
                parts[name] = tuple(_built(kind, _counted(each, place)) for each in records)
        recipe: Recipe = _built(cls, parts)
        recipe.check()
        return recipe

    def check(self) -> None:
        """Raises `ValueError` for a part that no table can have."""
        _one_of(self.kind, KINDS, "kind of table")
        kinds = list(KINDS) if self.kind is None or not self.kind else [self.kind]
        for column in self.columns:
            _one_of(column.meaning, ["", *chain(*map(fields_of, kinds))], "meaning")
            _one_of(column.decimal_mark, get_args(DecimalMark), "decimal mark")
            if column.count <= 0 or column.factor == 0 or not 0 <= column.tax < 1:
                limits = "a count above 0, a factor other than 0, and a tax from 0 to below 1"
                raise ValueError(f"Column {letter(column.index)} needs {limits}.")
        for row in self.rows:
            _one_of(row.use, chain(*map(row_uses_for, kinds)), "use of a row")
            _one_of(row.key, ("", *NAMED), "key")
        for term in self.terms or ():
            _one_of(term.meaning, TERMS, "term")
            if isinstance(term.value, str) != (term.meaning == "incoterm"):
                raise ValueError(f"“{term.value}” cannot be the {term.meaning}.")
        _one_of(self.decimal_mark, get_args(DecimalMark), "decimal mark")
        _one_of(self.date_order, get_args(DateOrder), "order of dates")
        _one_of(self.sections, get_args(Sections), "way to take sections")
        _one_of(self.repeats, get_args(Repeats), "way to take repeated marks")


def letter(column: int) -> str:
    return Place(column=column + 1).cell.removeprefix("column ")


_COLUMNS = ("column", "supplier_in", "from_quantity_in")
_TEXTS = ("layout", "without")
_RECORDS = {"columns": (ColumnUse, "column"), "rows": (RowUse, "row"), "terms": (Term, "")}
_RECORDS |= {"typed": (Typed, "")}


def _changed(part: Any) -> dict[str, Any]:
    values = ((field, getattr(part, field.name)) for field in dataclasses.fields(part))
    return {field.name: value for field, value in values if value != field.default}


def _shown(record: dict[str, Any], place: str) -> dict[str, Any]:
    named = {place if name == "index" else name: value for name, value in record.items()}
    return {a: letter(b) if a in _COLUMNS else b + 1 if a == "row" else b for a, b in named.items()}


def _counted(record: Mapping[str, Any], place: str) -> dict[str, Any]:
    if place and place not in record:
        raise ValueError(f"Each of the {place}s needs its “{place}”.")
    counted = {a: column_at(b) if a in _COLUMNS else _row(b) if a == "row" else b for a, b in record.items()}
    return {"index" if name == place else name: value for name, value in counted.items()}


def _record(data: object, what: str) -> Mapping[str, Any]:
    if not isinstance(data, Mapping):
        raise ValueError(f"{what} must stand in braces, with the name of each part.")
    return {name: value for name, value in data.items() if value is not None}


def _listed(data: object, name: str) -> list[Any]:
    if not isinstance(data, list):
        raise ValueError(f"The {name} must be a list.")
    return data


def _row(number: object) -> int:
    if type(number) is not int or number < 1:
        raise ValueError(f"“{number}” is no row's number.")
    return number - 1


def column_at(letters: object) -> int:
    if not isinstance(letters, str) or not re.fullmatch("[A-Z]{1,3}", letters.upper()):
        raise ValueError(f"“{letters}” is no column's letter.")
    digits = [ord(each) - ord("A") + 1 for each in reversed(letters.upper())]
    return int(sum(digit * 26**at for at, digit in enumerate(digits))) - 1


def cells_in(text: object) -> Cells:
    found = re.fullmatch(r"([A-Za-z]+)(\d{1,7}):([A-Za-z]+)(\d{1,7})", str(text))
    if not found:
        raise ValueError(f"“{text}” is no range of cells, such as A4:F20.")
    left, right = sorted((column_at(found[1]), column_at(found[3])))
    top, bottom = sorted((_row(int(found[2])), _row(int(found[4]))))
    return Cells(top, left, bottom, right)


def _built(kind: Any, parts: dict[str, Any]) -> Any:
    fields = {field.name: field for field in dataclasses.fields(kind)}
    for name, value in parts.items():
        _one_of(name, fields, "part of a recipe")
        allowed = get_args(fields[name].type) or (fields[name].type,)
        if type(value) in (int, float) and float in allowed and math.isfinite(value):
            parts[name] = float(value)
        elif isinstance(value, tuple) or (type(value) in allowed and type(value) is not float):
            continue
        elif not isinstance(value, str) or {float, bool, int} & set(allowed):
            raise ValueError(f"“{value}” cannot be the {name}.")
    for name, field in fields.items():
        if field.default is dataclasses.MISSING and name not in parts:
            raise ValueError(f"Each term or typed cell needs its “{name}”.")
    return kind(**parts)


def _one_of(value: str | None, allowed: Iterable[str], what: str) -> None:
    if value is not None and value not in (names := list(dict.fromkeys(allowed))):
        raise ValueError(f"“{value}” is no {what}. Use one of: {', '.join(f'“{each}”' for each in names)}.")
