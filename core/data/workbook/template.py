"""The empty workbook to fill in."""

from collections.abc import Sequence

from openpyxl.worksheet.worksheet import Worksheet

from ..dataset import Row
from ..schema.settings import SETTING_DECLARATIONS
from ..schema.sheets import FORMAT_VERSION, SCORES, SETTINGS, SHEETS
from .cells import (
    GREEN,
    HEADING_FONT,
    TITLE_FONT,
    WRAPPED,
    as_bytes,
    fit_to_page_width,
    new_workbook,
    put,
    put_header,
)
from .describe import COLUMN_HEADINGS, SETTING_HEADINGS, column_rows, setting_row
from .writer import add_sheet

_SUGGESTED_CRITERIA = ("environmental management", "green product", "recyclability", "low toxicity")
_INSTRUCTIONS = (
    "1. Fill in Demand and Offers. They are enough for a plan; every other sheet may stay empty.",
    "2. Keep the headings in row 1. Select a cell under one to see what it means and its unit.",
    "3. Dark headings say what a row is about. Leave a period or scenario blank to mean all of them.",
    "4. In Scores, rename the criteria or add your own. Marks are 0 to 10, or as Criteria says.",
    "5. Save the file, and upload it on the Data page.",
    "Example: Demand “Resin, 2027-01, 400” and Offers “Acme, Resin, price 12.50” make a complete case.",
)


def template_bytes() -> bytes:
    workbook = new_workbook()
    _write_read_me(workbook.create_sheet("Read me"))
    settings = [Row({"setting": "format", "value": float(FORMAT_VERSION)})]
    settings += [Row({"setting": each.column.name}) for each in SETTING_DECLARATIONS.values()]
    for sheet in SHEETS.values():
        names = (*sheet.columns, *(_SUGGESTED_CRITERIA if sheet is SCORES else ()))
        add_sheet(workbook, sheet, names, settings if sheet is SETTINGS else ())
        if sheet.required:
            workbook[sheet.name].sheet_properties.tabColor = GREEN
    return as_bytes(workbook)


def _write_read_me(page: Worksheet) -> None:
    put(page, 1, 1, "Greensource workbook").font = TITLE_FONT
    for row, line in enumerate(_INSTRUCTIONS, 3):
        put(page, row, 1, line)
    for sheet in SHEETS.values():
        title = f"{sheet.name}{' (needed)' if sheet.required else ''}: {sheet.help}"
        if sheet is SETTINGS:
            _append_table(page, title, SETTING_HEADINGS, [*map(setting_row, SETTING_DECLARATIONS.values())])
        else:
            _append_table(page, title, COLUMN_HEADINGS, column_rows(sheet))
    for letter, width in zip("ABCD", (26, 100, 34, 28), strict=True):
        page.column_dimensions[letter].width = width
    page.sheet_view.showGridLines = False
    fit_to_page_width(page)


def _append_table(
    page: Worksheet, title: str, headings: Sequence[str], rows: Sequence[Sequence[str]]
) -> None:
    top = page.max_row + 2
    put(page, top, 1, title).font = HEADING_FONT
    for column, heading in enumerate(headings, 1):
        put_header(page, top + 1, column, heading, strong=False)
    for row, texts in enumerate(rows, top + 2):
        for column, text in enumerate(texts, 1):
            put(page, row, column, text).alignment = WRAPPED
