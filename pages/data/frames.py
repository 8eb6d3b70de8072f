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
from core.projects.edits import FIRST_ROW, Edit, Values

ROW, UNIT = "#", "# unit"
_UNIT_WORDS = {"fraction": "%", "tonnes": "t CO₂e", "load": "load units"}
# Figures whose unit is not declared, because another cell decides it.
_UNITS_BY_ROW = {
    ("Criteria", "weight"): "relative",
    ("Criteria", "worst"): "on its own scale",
    ("Criteria", "best"): "on its own scale",
    ("Factors", "primary"): "in the row's unit",
    ("Factors", "recycled"): "in the row's unit",
    ("Rules", "value"): "a share is a fraction",
}


def column_of(sheet: str, name: str) -> Column:
    return SHEETS[sheet].columns.get(name) or criterion_column(name)


def heading_of(dataset: Dataset, sheet: str, name: str, currency: str | None) -> str:
    """With its unit, such as "Price (EUR per unit)"."""
    column, title = column_of(sheet, name), name[:1].upper() + name[1:]
    if name not in SHEETS[sheet].columns:
        return f"{title} ({_scale(dataset, name)})"
    unit, per = _UNIT_WORDS.get(column.unit, column.unit), column.per
    if unit == "money":
        is_quoted = sheet == "Offers" and name in ("price", "freight")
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
    def _lines(self) -> list[tuple[int | None, Values]]:
        edited = {edit["index"]: edit["now"] for edit in self.edits}
        saved = [
            (index, edited.get(index, row.values)) for index, row in enumerate(self.dataset.rows(self.sheet))
        ]
        added = [(None, edit["now"]) for edit in self.edits if edit["index"] is None]
        return [line for line in (*saved, *added) if line[1]]

    @cached_property
    def frame(self) -> pd.DataFrame:
        numbers = pd.Series([index for index, _ in self._lines], dtype="Int64") + FIRST_ROW
        columns: dict[str, pd.Series] = {ROW: numbers}
        for name in self.names:
            column, cells = column_of(self.sheet, name), [values.get(name) for _, values in self._lines]
            if column.kind == "number":
                figures = pd.to_numeric(pd.Series(cells, dtype=object), errors="coerce").astype("float64")
                columns[name] = (figures * 100).round(10) if column.unit == "fraction" else figures
            else:
                columns[name] = pd.Series([_text(cell, column) for cell in cells], dtype="string")
        if self.sheet == "Settings":
            columns[UNIT] = pd.Series([_setting_unit(values) for _, values in self._lines], dtype="string")
        return pd.DataFrame(columns)

    def with_typing(self, typed: Mapping[str, Any]) -> list[Edit]:
        """All the edits, given the state of Streamlit's editor."""
        lines = dict(enumerate(self._lines))
        for place, cells in typed["edited_rows"].items():
            index, values = lines[int(place)]
            lines[int(place)] = index, self._with_cells(values, cells)
        for place in typed["deleted_rows"]:
            del lines[place]
        now = dict(lines.values())
        edits = [
            Edit(index=index, was=dict(row.values), now=dict(now.get(index, {})))
            for index, row in enumerate(self.dataset.rows(self.sheet))
            if now.get(index) != row.values
        ]
        added = [values for index, values in lines.values() if index is None]
        added += [self._with_cells({}, cells) for cells in typed["added_rows"]]
        return edits + [Edit(index=None, was={}, now=values) for values in added if values]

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
    text = repr(value).removesuffix(".0") if isinstance(value, float) else str(value)
    if isinstance(value, bool) or column.kind == "yes/no":
        return "yes" if YES_NO.get(text.casefold()) else "no"
    return " ".join(text.replace("_", " ").casefold().split()) if column.kind == "choice" else text


def _value(cell: str | float, column: Column) -> Value:
    if column.kind not in ("number", "any"):
        return str(cell).strip()
    try:
        figure = float(cell)
    except ValueError:
        return str(cell).strip()
    return round(figure / 100, 14) if column.unit == "fraction" else figure
