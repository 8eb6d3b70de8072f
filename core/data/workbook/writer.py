"""A dataset as the canonical workbook."""

import re
from collections.abc import Sequence
from pathlib import Path

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.comments import Comment
from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from ..dataset import Dataset, Row, Value
from ..names import fold
from ..schema.column import Column
from ..schema.settings import SETTING_DECLARATIONS, Settings, find_setting
from ..schema.sheets import FORMAT_VERSION, SCORES, SETTINGS, SHEETS, Sheet, criterion_column
from .cells import TEXT_FORMAT, as_bytes, fit_to_page_width, new_workbook, put_header, put_table
from .describe import help_text
from .guidance import LAST_ROW, guide
from .saving import save_whole

# Where each kind of name is first given. The other sheets offer those names in a drop-down.
_NAME_SOURCES = {"product": "Demand", "period": "Demand", "scenario": "Demand", "supplier": "Offers"}
_PLAIN_COUNT = re.compile(r"[1-9][0-9]{0,2}")
_WIDEST_COLUMN = 90
_RIGHT = Alignment(horizontal="right", vertical="center")


def workbook_bytes(dataset: Dataset, settings: Settings | None = None) -> bytes:
    workbook = new_workbook()
    add_input_sheets(workbook, dataset, settings)
    return as_bytes(workbook)


def write_workbook(dataset: Dataset, path: Path | str, settings: Settings | None = None) -> None:
    save_whole(Path(path), workbook_bytes(dataset, settings))


def add_input_sheets(workbook: Workbook, dataset: Dataset, settings: Settings | None = None) -> None:
    """Appends the sheets in use. `settings` replace the dataset's own."""
    dataset = dataset.with_rows(SETTINGS.name, _setting_rows(dataset, settings))
    for name, sheet in SHEETS.items():
        if sheet.required or dataset.rows(name):
            add_sheet(workbook, sheet, dataset.columns(name), dataset.rows(name))


def _setting_rows(dataset: Dataset, settings: Settings | None) -> list[Row]:
    rows = list(dataset.rows(SETTINGS.name))
    if settings:
        # Only those that were chosen, so that the rest still follow the model after a reload.
        rows = [
            Row({"setting": SETTING_DECLARATIONS[key].column.name, "value": value})
            for key, value in settings.given_values().items()
            if value is not None
        ]
    rows = [row for row in rows if fold(str(row.values.get("setting"))) != "format"]
    return [Row({"setting": "format", "value": float(FORMAT_VERSION)}), *rows]


def add_sheet(workbook: Workbook, declared: Sheet, names: Sequence[str], rows: Sequence[Row]) -> None:
    sheet = workbook.create_sheet(declared.name)
    columns = [declared.columns.get(name) or criterion_column(name) for name in names]
    values = [
        _values(column, [row.values.get(name) for row in rows])
        for name, column in zip(names, columns, strict=True)
    ]
    for position, column in enumerate(columns, 1):
        _add_heading(sheet, position, column, declared)
        _size_column(sheet, position, column, values[position - 1])

    def dress(cell: Cell) -> None:
        # A period that is a number stays one.
        if _is_label(columns[cell.column - 1]) and not (cell.value and cell.data_type == "n"):
            cell.number_format = TEXT_FORMAT

    put_table(sheet, 2, values, dress)
    if declared is SETTINGS:
        _guide_settings(sheet, rows)
    sheet.row_dimensions[1].height = 22
    sheet.freeze_panes = "A2"
    sheet.print_title_rows = "1:1"
    fit_to_page_width(sheet)


def _add_heading(sheet: Worksheet, position: int, column: Column, declared: Sheet) -> None:
    heading = put_header(sheet, 1, position, column.name, strong=column in declared.keys)
    heading.comment = Comment(help_text(column), "Greensource", width=320, height=110)
    if column.kind == "number":
        heading.alignment = _RIGHT
    if declared is not SETTINGS and (column.name in declared.columns or declared is not SCORES):
        letter = get_column_letter(position)
        guide(sheet, f"{letter}2:{letter}{LAST_ROW}", column, _suggestions(column, declared))


def _suggestions(column: Column, declared: Sheet) -> str:
    source = _NAME_SOURCES.get(column.name)
    if source in (None, declared.name):
        return ""
    letter = get_column_letter(list(SHEETS[source].columns).index(column.name) + 1)
    return f"{source}!${letter}$2:${letter}${LAST_ROW}"


def _is_label(column: Column) -> bool:
    return column.kind in ("name", "period")


def _values(column: Column, values: list[Value | None]) -> Sequence[object]:
    """Periods 1, 2, 3 … are written as numbers, since as text Excel would flag every one of them."""
    if column.kind != "period":
        return values
    counts = {
        each: int(each) for each in set(values) if isinstance(each, str) and _PLAIN_COUNT.fullmatch(each)
    }
    return [counts.get(each, each) if isinstance(each, str) else each for each in values]


def _size_column(sheet: Worksheet, position: int, column: Column, values: Sequence[object]) -> None:
    is_label = _is_label(column)
    dimension = sheet.column_dimensions[get_column_letter(position)]
    longest = max((len(value) for value in values if isinstance(value, str)), default=0)
    dimension.width = min(_WIDEST_COLUMN, max(longest, len(column.name), 18 if is_label else 9) + 3)
    if is_label:
        dimension.number_format = TEXT_FORMAT  # A part number typed later keeps its leading zeros.


def _guide_settings(sheet: Worksheet, rows: Sequence[Row]) -> None:
    for number, row in enumerate(rows, 2):
        sheet.cell(number, 2).alignment = _RIGHT
        if setting := find_setting(str(row.values.get("setting"))):
            guide(sheet, f"B{number}", setting.column)
