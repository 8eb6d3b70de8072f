"""What calamine does not report of an old .xls file: errors, formats and hidden rows."""

import io

import xlrd

from .formats import format_meaning
from .grid import Broken, Markup


def xls_markup(content: bytes) -> dict[str, Markup]:
    """By sheet name."""
    book = xlrd.open_workbook(
        file_contents=content,
        formatting_info=True,
        ragged_rows=True,
        logfile=io.StringIO(),
        ignore_workbook_corruption=True,
    )
    codes = {key: each.format_str or "" for key, each in book.format_map.items()}
    meanings = [format_meaning(codes.get(style.format_key, "")) for style in book.xf_list]
    struck = [bool(book.font_list[style.font_index].struck_out) for style in book.xf_list]
    found = {}
    for sheet in book.sheets():
        markup = found[sheet.name] = Markup(
            hidden_rows={row for row, info in sheet.rowinfo_map.items() if info.hidden},
            hidden_columns={column for column, info in sheet.colinfo_map.items() if info.hidden},
        )
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    markup.broken[row, column] = Broken(
                        xlrd.error_text_from_code.get(int(cell.value), "#N/A")
                    )
                elif cell.ctype == xlrd.XL_CELL_NUMBER and meanings[cell.xf_index or 0]:
                    markup.formats[row, column] = meanings[cell.xf_index or 0]
                if cell.value != "":
                    markup.struck.update([(row, column)] if struck[cell.xf_index or 0] else ())
                    markup.span = (row + 1, max(markup.span[1], column + 1))
    return found
