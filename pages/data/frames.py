"""A sheet as a data frame for editing, and what is typed into it as edits."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import pandas as pd

from core.data.dataset import Dataset, Value
from core.data.names import fold
from core.data.schema.column import YES_NO, Column
from core.data.schema.settings import SETTING_DECLARATIONS
from core.data.schema.sheets import SHEETS, criterion_column
from core.data.workbook.describe import unit_text
from core.projects.edits import FIRST_ROW, Edit, Typing, Values
from pages.shared.typed import figure_text, typed_figure

ROW, ABOUT = "#", "# about"
"""Columns that only inform."""
Touched = dict[int, Values]
"""What the lines that were typed in now hold, by their place in the table. A deleted one is empty."""
_FIRST_VALUES = 4
"""How many columns of values an empty sheet starts with."""
_UNIT_WORDS = {"fraction": "%", "tonnes": "t CO₂e", "load": "load units"}
# Figures whose unit is not declared, because another cell decides it.
_UNITS_BY_ROW = {
    ("Criteria", "weight"): "relative",
    ("Criteria", "worst"): "on its own scale",
    ("Criteria", "best"): "on its own scale",
    ("Factors", "primary"): "in the row's unit",
    ("Factors", "recycled"): "in the row's unit",
    ("Rebates", "lots"): "lots won",
    ("Rules", "value"): "a share is a fraction",
}


def column_of(sheet: str, name: str) -> Column:
    return SHEETS[sheet].columns.get(name) or criterion_column(name)


def columns_in_use(dataset: Dataset, sheet: str, edits: Sequence[Edit], added: Sequence[str]) -> list[str]:
    """With those that a new row cannot do without. Those that were `added` come last, where they are seen."""
    declared, rows = SHEETS[sheet], dataset.rows(sheet)
    used = {name: None for row in rows for name in row.values} | {
        name: None for edit in edits for name in edit["now"]
    }
    needed = [
        key.name for key in declared.keys if key.required or not (rows or key.name in ("site", "scenario"))
    ]
    needed += [column.name for column in declared.values[: 0 if rows else _FIRST_VALUES]]
    names = [name for name in {**declared.columns, **used} if name in used or name in needed]
    keys = [key.name for key in declared.keys if key.name in (*names, *added)]
    price = ["price", "currency"] if {"price", "currency"} <= {*names, *added} else []
    return list(dict.fromkeys([*keys, *price, *(name for name in names if name not in added), *added]))


def heading_of(dataset: Dataset, sheet: str, name: str, currency: str | None) -> str:
    """With its unit, such as "Price (EUR per unit)"."""
    column, title = column_of(sheet, name), "CN code" if name == "cn code" else name[:1].upper() + name[1:]
    if name not in SHEETS[sheet].columns:
        return f"{title} ({_scale(dataset, name)})"
    unit, per = _UNIT_WORDS.get(column.unit, column.unit), column.per
    if unit == "money":
        is_quoted = sheet in ("Offers", "Earlier bids") and name in ("price", "freight")
        has_others = is_quoted and any("currency" in row.values for row in dataset.rows(sheet))
        unit = "row's currency" if has_others else currency or unit
    if (sheet, name) == ("Currencies", "rate"):
        per = "unit of the currency"
    unit = _UNITS_BY_ROW.get((sheet, name), f"{unit} per {per}" if per else unit)
    return f"{title} ({unit})" if unit else title


def _scale(dataset: Dataset, criterion: str) -> str:
    declared = (row.values for row in dataset.rows("Criteria"))
    found = next((each for each in declared if fold(str(each.get("criterion"))) == fold(criterion)), {})
    worst, best = (
        _text(found.get(end, SHEETS["Criteria"].columns[end].default), criterion_column(end))
        for end in ("worst", "best")
    )
    return f"{worst} worst, {best} best"


@dataclass(frozen=True, eq=False)
class Grid:
    """What a table starts from when it is drawn: the saved rows, with the edits made until then."""

    dataset: Dataset
    sheet: str
    names: Sequence[str]
    edits: Sequence[Edit] = ()

    @cached_property
    def _lines(self) -> list[Edit]:
        edited = {edit["index"]: edit for edit in self.edits}
        saved = (
            edited.get(index) or Edit(index=index, was=row.values, now=row.values)
            for index, row in enumerate(self.dataset.rows(self.sheet))
        )
        return [
            line for line in (*saved, *(each for each in self.edits if each["index"] is None)) if line["now"]
        ]

    @cached_property
    def frame(self) -> pd.DataFrame:
        """All as text, so that whatever is typed reaches us."""
        numbers = pd.Series([line["index"] for line in self._lines], dtype="Int64") + FIRST_ROW
        columns: dict[str, pd.Series] = {ROW: numbers}
        for name in self.names:
            column = column_of(self.sheet, name)
            columns[name] = pd.Series(
                [_text(line["now"].get(name), column) for line in self._lines], dtype="string"
            )
            if any(about := self._about(name)):
                columns[ABOUT] = pd.Series(about, dtype="string")
        return pd.DataFrame(columns)

    @cached_property
    def figures(self) -> pd.DataFrame:
        """The same, with numbers as numbers."""
        table = self.frame[list(self.names)].copy()
        for name in (each for each in self.names if column_of(self.sheet, each).kind == "number"):
            table[name] = pd.to_numeric(table[name], errors="coerce")
        return table

    def touched(self, typed: Mapping[str, Any]) -> Touched:
        """From the state of Streamlit's editor."""
        lines = {int(place): cells for place, cells in typed["edited_rows"].items()}
        lines |= dict(enumerate(typed["added_rows"], len(self._lines)))
        touched = {place: self._with_cells(self._line(place)["now"], cells) for place, cells in lines.items()}
        return touched | {place: {} for place in typed["deleted_rows"]}

    def typings(self, before: Touched, after: Touched) -> list[Typing]:
        lines = ((place, self._line(place)) for place in sorted({*before, *after}))
        typings = (
            Typing(line["index"], line["was"], before.get(place, line["now"]), after.get(place, line["now"]))
            for place, line in lines
        )
        return [each for each in typings if each.seen != each.typed]

    def _line(self, place: int) -> Edit:
        return self._lines[place] if place < len(self._lines) else Edit(index=None, was={}, now={})

    def _about(self, name: str) -> list[str]:
        """What stands beside a column: a setting's unit, or what an item number is."""
        if (self.sheet, name) == ("Settings", "value"):
            return [_setting_unit(line["now"]) for line in self._lines]
        if name != "product" or self.sheet == "Products":
            return []
        products = (row.values for row in self.dataset.rows("Products"))
        known = {each.get(name): str(each["description"]) for each in products if "description" in each}
        return [known.get(line["now"].get(name), "") for line in self._lines] if known else []

    def _with_cells(self, values: Values, cells: Mapping[str, Any]) -> Values:
        result = dict(values)
        for name in (each for each in cells if each in self.names):
            if cells[name] is None or not str(cells[name]).strip():
                result.pop(name, None)
            else:
                result[name] = _value(cells[name], column_of(self.sheet, name))
        return result


def _setting_unit(values: Values) -> str:
    name = fold(str(values.get("setting", "")))
    columns = (each.column for each in SETTING_DECLARATIONS.values())
    return next((unit_text(column) for column in columns if fold(column.name) == name), "")


def _text(value: Value | None, column: Column) -> str | None:
    if value is None:
        return None
    if column.unit == "fraction" and isinstance(value, int | float):
        value = round(value * 100.0, 10)
    text = figure_text(value) if isinstance(value, float) else str(value)
    if isinstance(value, bool) or column.kind == "yes/no":
        return "yes" if YES_NO.get(text.casefold()) else "no"
    return " ".join(text.replace("_", " ").casefold().split()) if column.kind == "choice" else text


def _value(cell: str | float, column: Column) -> Value:
    """What is no number, or could be either of two, stays text, and is pointed out."""
    text = str(cell).strip()
    if column.kind not in ("number", "any"):
        return text
    is_share = column.unit == "fraction"
    if (figure := typed_figure(text.removesuffix("%" * is_share))) is None:
        return text
    return round(figure / 100, 14) if is_share else figure
