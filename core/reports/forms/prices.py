"""The sheet that turns a scorecard into a case: products down, and the scorecard's suppliers across."""

from collections.abc import Sequence

from openpyxl.utils import get_column_letter

from ...data.workbook import cells
from .layout import BOX, TO_FILL

TITLE = "Prices and demand"
_EMPTY_ROWS, _HEADER = 30, 5
_INSTRUCTIONS = (
    "Write one product in each row, how many you need, and what one unit costs from each supplier.",
    "Leave a cell empty where there is no offer. Then upload this file with your scorecard.",
)


def price_sheet(suppliers: Sequence[str]) -> bytes:
    workbook = cells.new_workbook()
    sheet = workbook.create_sheet(TITLE)
    cells.put(sheet, 1, 1, TITLE).font = cells.TITLE_FONT
    for row, line in enumerate(_INSTRUCTIONS, 2):
        cells.put(sheet, row, 1, line)
    for column, heading in enumerate(("Product", "Quantity", *suppliers), 1):
        cells.put_header(sheet, _HEADER, column, heading)
        sheet.column_dimensions[get_column_letter(column)].width = 32 if column == 1 else 14
        for row in range(_HEADER + 1, _HEADER + 1 + _EMPTY_ROWS):
            cell = cells.put(sheet, row, column, None)
            cell.border, cell.fill = BOX, TO_FILL
            if column == 1:
                cell.number_format = cells.TEXT_FORMAT  # A part number keeps its leading zeros.
    sheet.row_dimensions[_HEADER].height = 34
    sheet.freeze_panes = f"A{_HEADER + 1}"
    sheet.sheet_view.showGridLines = False
    cells.fit_to_page_width(sheet)
    return cells.as_bytes(workbook)
