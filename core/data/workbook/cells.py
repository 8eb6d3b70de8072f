"""Cells that hold exactly what they are given, and the look that all our workbooks share."""

import io
import math
from collections.abc import Callable, Mapping, Sequence
from weakref import WeakKeyDictionary

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.worksheet import Worksheet

from ..messages import Fault, InputError, Place
from .long_tables import (
    FORMULA_STARTS,
    LONGEST_TEXT,
    Splice,
    Styles,
    column_xml,
    digits,
    escaped,
    rows_xml,
    spliced,
)

SHORT_TABLE = 200
TEXT_FORMAT = "@"
GREEN, PALE_GREEN, GREY = "1B5E46", "E3F0EA", "5F6B66"
TITLE_FONT = Font(name="Calibri", size=16, bold=True, color=GREEN)
HEADING_FONT = Font(name="Calibri", size=12, bold=True, color=GREEN)
BOLD_FONT = Font(name="Calibri", size=11, bold=True)
WRAPPED = Alignment(wrap_text=True, vertical="top")

_splices: WeakKeyDictionary[Worksheet, list[Splice]] = WeakKeyDictionary()


def new_workbook() -> Workbook:
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    workbook.properties.creator = "Greensource"
    return workbook


def as_bytes(workbook: Workbook) -> bytes:
    buffer = io.BytesIO()
    workbook.save(buffer)
    splices = {sheet.path[1:]: _splices[sheet] for sheet in workbook.worksheets if sheet in _splices}
    return spliced(buffer.getvalue(), splices) if splices else buffer.getvalue()


def put(sheet: Worksheet, row: int, column: int, value: object) -> Cell:
    """Text never becomes a formula or an error, and a number keeps every digit."""
    cell = sheet.cell(row, column)
    assert isinstance(cell, Cell)
    if isinstance(value, bool):
        cell.value = "yes" if value else "no"
    elif isinstance(value, int | float) and math.isfinite(value):
        cell.value = digits(value)
        cell.data_type = "n"
    elif value not in (None, ""):
        _put_text(cell, str(value), sheet.title)
    return cell


def _put_text(cell: Cell, text: str, sheet_name: str) -> None:
    if len(safe := escaped(text)) > LONGEST_TEXT:
        raise _too_long(text, Place("", sheet_name, cell.row, cell.column))
    cell.value = safe
    cell.data_type = "s"
    if text.startswith(FORMULA_STARTS):
        cell.quotePrefix = True  # Stays text when someone edits the cell, too.


def _too_long(text: str, place: Place) -> InputError:
    return InputError([Fault(place, f"“{text[:30]}…” is longer than an Excel cell.", "Shorten it.")])


def put_table(
    sheet: Worksheet,
    top: int,
    columns: Sequence[Sequence[object]],
    dress: Callable[[Cell], None],
    heights: Mapping[int, float] | None = None,
) -> None:
    """Columns of equal length, from column A. `dress` styles a cell, and must go by its column alone.

    Of a table of more than `SHORT_TABLE` rows, only the first and the last can be changed afterwards.
    """
    count, heights = len(columns[0]) if columns else 0, heights or {}
    for place in range(count) if count <= SHORT_TABLE else (0, count - 1):
        sheet.row_dimensions[top + place].height = heights.get(top + place)
        for position, values in enumerate(columns, 1):
            dress(put(sheet, top + place, position, values[place]))
    if count > SHORT_TABLE:
        cells = [_middle(sheet, top, position, values) for position, values in enumerate(columns, 1)]
        _splices.setdefault(sheet, []).append(Splice(top, rows_xml(top + 1, cells, heights)))


def _middle(sheet: Worksheet, top: int, position: int, values: Sequence[object]) -> list[str]:
    first = sheet.cell(top, position)
    assert isinstance(first, Cell)
    styles = []
    for is_quoted in (False, True):
        like_it = Cell(sheet, top, position, style_array=first._style)  # type: ignore[attr-defined]
        like_it.quotePrefix = is_quoted
        styles.append(like_it.style_id)
    try:
        return column_xml(first.column_letter, top + 1, values[1:-1], Styles(*styles))
    except OverflowError as error:
        (row,) = error.args
        raise _too_long(str(values[row - top]), Place("", sheet.title, row, position)) from None


def put_header(sheet: Worksheet, row: int, column: int, text: str, *, strong: bool = True) -> Cell:
    cell = put(sheet, row, column, text)
    cell.font = Font(name="Calibri", size=11, bold=True, color="FFFFFF" if strong else GREEN)
    cell.fill = PatternFill("solid", fgColor=GREEN if strong else PALE_GREEN)
    cell.alignment = Alignment(vertical="center", wrap_text=True)
    return cell


def fit_to_page_width(sheet: Worksheet, *, landscape: bool = True) -> None:
    sheet.page_setup.orientation = "landscape" if landscape else "portrait"
    sheet.page_setup.paperSize = 9  # A4
    sheet.page_setup.fitToHeight = 0
    sheet.page_margins = PageMargins(left=0.5, right=0.5, top=0.5, bottom=0.7, footer=0.3)
    if sheet.sheet_properties.pageSetUpPr:
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
