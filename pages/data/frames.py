"""A sheet as a data frame for editing, and back."""

import pandas as pd

from core.data.dataset import Dataset, Row, Value
from core.data.messages import Place
from core.schema.column import YES_NO, Column
from core.schema.sheets import SHEETS, criterion_column

ROW = "#"
_FIRST_ROW = 2


def column_of(sheet: str, name: str) -> Column:
    return SHEETS[sheet].columns.get(name) or criterion_column(name)


def frame_of(dataset: Dataset, sheet: str, names: list[str]) -> pd.DataFrame:
    """Rows are numbered as in the saved workbook."""
    rows = dataset.rows(sheet)
    columns: dict[str, pd.Series] = {ROW: pd.Series(range(_FIRST_ROW, _FIRST_ROW + len(rows)), dtype="Int64")}
    for name in names:
        values = [row.values.get(name) for row in rows]
        if column_of(sheet, name).kind == "number":
            columns[name] = pd.Series(values, dtype="float64")
        else:
            columns[name] = pd.Series(
                [_text(value, column_of(sheet, name)) for value in values], dtype="string"
            )
    return pd.DataFrame(columns)


def _text(value: Value | None, column: Column) -> str | None:
    if value is None:
        return None
    text = repr(value).removesuffix(".0") if isinstance(value, float) else str(value)
    if isinstance(value, bool) or column.kind == "yes/no":
        return "yes" if YES_NO.get(text.casefold()) else "no"
    return str(column.parse(text)) if column.kind == "choice" else text


def rows_of(frame: pd.DataFrame, dataset: Dataset, sheet: str) -> list[Row]:
    """A row that did not change keeps the cells it came from; another is known by its number."""
    old, rows = dataset.rows(sheet), []
    next_number = _FIRST_ROW + len(old)
    for record in frame.to_dict("records"):
        number = record.pop(ROW)
        values = {
            str(name): _value(cell, column_of(sheet, str(name)))
            for name, cell in record.items()
            if not pd.isna(cell) and str(cell).strip()
        }
        if pd.isna(number):
            number, next_number = next_number, next_number + 1
        elif (before := old[int(number) - _FIRST_ROW]).values == values:
            rows.append(before)
            continue
        if values:
            rows.append(Row(values, dict.fromkeys(values, Place("", sheet, int(number)))))
    return rows


def _value(cell: str | float, column: Column) -> Value:
    if column.kind not in ("number", "any"):
        return str(cell).strip()
    try:
        return float(cell)
    except ValueError:
        return str(cell).strip()
