"""A one-sheet form for someone to fill in, laid out so that it can be uploaded again."""

from collections.abc import Sequence
from typing import NamedTuple

from openpyxl.styles import Border, PatternFill, Side
from openpyxl.utils import get_column_letter

from ...data.workbook import cells

_TO_FILL = PatternFill("solid", fgColor="FFFBE6")
_LINE = Side("thin", color="D9D9D9")
_BOX = Border(_LINE, _LINE, _LINE, _LINE)


class FormColumn(NamedTuple):
    heading: str
    width: float = 14
    is_text: bool = False
    """So that a part number keeps its leading zeros."""


def form_bytes(
    title: str, instructions: Sequence[str], columns: Sequence[FormColumn], rows: Sequence[Sequence[object]]
) -> bytes:
    """Each row gives its first cells, and the rest are shaded for filling in."""
    workbook = cells.new_workbook()
    sheet = workbook.create_sheet(title)
    cells.put(sheet, 1, 1, title).font = cells.TITLE_FONT
    for row, line in enumerate(instructions, 2):
        cells.put(sheet, row, 1, line)
    header = len(instructions) + 3
    for at, column in enumerate(columns):
        cells.put_header(sheet, header, at + 1, column.heading)
        sheet.column_dimensions[get_column_letter(at + 1)].width = column.width
        for row, given in enumerate(rows, header + 1):
            cell = cells.put(sheet, row, at + 1, given[at] if at < len(given) else None)
            cell.border = _BOX
            if at >= len(given):
                cell.fill = _TO_FILL
            if column.is_text:
                cell.number_format = cells.TEXT_FORMAT
    sheet.row_dimensions[header].height = 34
    sheet.freeze_panes = f"A{header + 1}"
    sheet.sheet_view.showGridLines = False
    cells.fit_to_page_width(sheet)
    return cells.as_bytes(workbook)
