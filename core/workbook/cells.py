"""Cells that hold exactly what they are given, and the look that all our workbooks share."""

import io
import math
import re

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.worksheet import Worksheet

from ..data.messages import Fault, InputError, Place

LONGEST_TEXT = 32_767
TEXT_FORMAT = "@"
GREEN, PALE_GREEN, GREY = "1B5E46", "E3F0EA", "5F6B66"
TITLE_FONT = Font(name="Calibri", size=16, bold=True, color=GREEN)
HEADING_FONT = Font(name="Calibri", size=12, bold=True, color=GREEN)
BOLD_FONT = Font(name="Calibri", size=11, bold=True)
WRAPPED = Alignment(wrap_text=True, vertical="top")

# What XML cannot carry or would alter, and text that already looks like the escape for it.
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")


def new_workbook() -> Workbook:
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    workbook.properties.creator = "Greensource"
    return workbook


def as_bytes(workbook: Workbook) -> bytes:
    buffer = io.BytesIO()
    workbook.save(buffer)
    return buffer.getvalue()


def put(sheet: Worksheet, row: int, column: int, value: object) -> Cell:
    """Text never becomes a formula or an error, and a number keeps every digit."""
    cell = sheet.cell(row, column)
    assert isinstance(cell, Cell)
    if isinstance(value, bool):
        cell.value = "yes" if value else "no"
    elif isinstance(value, int | float) and math.isfinite(value):
        # Given a float, openpyxl writes 16 digits where 17 can be needed.
        cell.value = repr(float(value)).removesuffix(".0")
        cell.data_type = "n"
    elif value not in (None, ""):
        _put_text(cell, str(value), sheet.title)
    return cell


def _put_text(cell: Cell, text: str, sheet_name: str) -> None:
    escaped = _NEEDS_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)
    if len(escaped) > LONGEST_TEXT:
        place = Place("", sheet_name, cell.row, cell.column)
        raise InputError([Fault(place, f"“{text[:30]}…” is longer than an Excel cell.", "Shorten it.")])
    cell.value = escaped
    cell.data_type = "s"
    if text.startswith(("=", "+", "-", "@", "'")):
        cell.quotePrefix = True  # Stays text when someone edits the cell, too.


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
