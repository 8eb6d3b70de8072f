"""The files that follow an award: letters, orders, and the order lines for an ERP."""

import math
from collections.abc import Sequence
from itertools import groupby

import pandas as pd
from openpyxl.styles import Alignment, Border, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from ...analysis.ordering.supplier_orders import Line, SupplierOrder
from ...data.workbook.cells import (
    BOLD_FONT,
    GREY,
    TITLE_FONT,
    as_bytes,
    fit_to_page_width,
    new_workbook,
    put,
    put_header,
    put_table,
)
from ..documents.decision import Decision, Sender
from ..documents.erp import PRESETS
from ..documents.letters import letters
from ..documents.orders import FORECAST, MONEY, facts_of, lines_table, origin_of_prices
from .archive import zipped
from .csv_file import safe_csv
from .word import word_bytes

_WIDEST_COLUMN, _MOST_DECIMALS, _LABEL_WIDTH = 44, 8, 11
_RULED = Border(bottom=Side(style="hair", color=GREY))


def letters_zip(decision: Decision, sender: Sender, *, with_reasons: bool = True) -> bytes:
    written = letters(decision, sender, with_reasons=with_reasons)
    return zipped((letter.file_name, word_bytes(letter.paper)) for letter in written)


def orders_zip(decision: Decision, sender: Sender, placed_in: Sequence[int] | None = None) -> bytes:
    """The orders to place in these periods, or in any."""
    by_supplier = groupby(decision.orders(sender, placed_in), key=lambda order: order.supplier)
    return zipped(
        (f"Order {supplier}.xlsx", order_workbook(list(orders), sender, decision.day))
        for supplier, orders in by_supplier
    )


def order_workbook(orders: Sequence[SupplierOrder], sender: Sender, day: str) -> bytes:
    """One supplier's: a sheet for each order, and one for its forecast."""
    workbook = new_workbook()
    for order in orders:
        which = f" {order.currency[:10]}" if len(orders) > 1 and order.currency.isalnum() else ""
        facts = facts_of(order, sender, day)
        if order.lines:
            where = {} if all(line.site for line in order.lines) else {"Deliver to": ""}
            sheet = workbook.create_sheet(f"Order{which}")
            _write(sheet, order.title, facts | where, order.lines, order.currency)
        if order.forecast:
            sheet = workbook.create_sheet(f"Forecast{which}")
            _write(sheet, FORECAST, facts, order.forecast, order.currency)
    return as_bytes(workbook)


def _write(sheet: Worksheet, title: str, facts: dict[str, str], lines: Sequence[Line], currency: str) -> None:
    table, header = lines_table(lines), len(facts) + 4
    width, row = len(table.columns), header + len(lines) + 1
    put(sheet, 1, 1, title).font = TITLE_FONT
    for at, (label, text) in enumerate(facts.items(), 3):
        put(sheet, at, 1, label).font = BOLD_FONT
        put(sheet, at, 2, text)
        for column in range(1, min(width, 4) + 1):
            sheet.cell(at, column).border = _RULED
    for column, heading in enumerate(table.columns, 1):
        values = [None if pd.isna(value) else value for value in table[heading].tolist()]
        _write_column(sheet, header, column, heading, values)
    put(sheet, row, 1, f"Total {currency}".strip()).font = BOLD_FONT
    total = put(sheet, row, width, round(sum(line.amount for line in lines), 2))
    total.font, total.number_format = BOLD_FONT, "#,##0.00"
    total.alignment = Alignment(horizontal="right")
    put(sheet, row + 2, 1, origin_of_prices(lines))
    put(sheet, row + 3, 1, "Amounts leave out VAT, duty, rebates and any charge for a whole delivery.")
    sheet.sheet_view.showGridLines = False
    sheet.print_title_rows = f"{header}:{header}"
    fit_to_page_width(sheet)
    if sheet.oddFooter is not None:
        sheet.oddFooter.center.text = "Page &P of &N"


def _write_column(
    sheet: Worksheet, top: int, at: int, heading: str, values: list[str | float | None]
) -> None:
    figures = [value for value in values if isinstance(value, float)]
    side = "right" if figures else "left"
    alignment = Alignment(horizontal=side, vertical="top", wrap_text=True, indent=at > 1 and not figures)
    put_header(sheet, top, at, heading).alignment = alignment
    least, longest = 2 if heading in MONEY else 0, max(len(heading), _LABEL_WIDTH if at == 1 else 0)
    for row, value in enumerate(values, top + 1):
        cell = put(sheet, row, at, value)
        cell.alignment, cell.border = alignment, _RULED
        if isinstance(value, float):
            decimals = _decimals(value, least)
            cell.number_format = "0.0#%" if heading == "Discount" else f"#,##0.{'0' * decimals}".rstrip(".")
            longest = max(longest, len(f"{value:,.{decimals}f}"))
        else:
            longest = max(longest, len(value or ""))
    if heading == "Amount":
        longest = max(longest, len(f"{sum(figures):,.2f}"))
    sheet.column_dimensions[get_column_letter(at)].width = min(longest + 5, _WIDEST_COLUMN)


def _decimals(figure: float, least: int) -> int:
    """As few as show it as it is, so that quantity times price gives the amount."""
    enough = (n for n in range(least, _MOST_DECIMALS) if math.isclose(figure, round(figure, n), rel_tol=1e-9))
    return next(enough, _MOST_DECIMALS)


def _is_whole(cell: object) -> bool:
    return isinstance(cell, float) and cell.is_integer()


def erp_file(table: pd.DataFrame, preset: str) -> bytes:
    if PRESETS[preset].suffix == ".csv":
        rows = [[int(cell) if _is_whole(cell) else cell for cell in row] for row in table.to_numpy()]
        return safe_csv(pd.DataFrame(rows, columns=table.columns, dtype=object))
    workbook = new_workbook()
    sheet = workbook.create_sheet("Orders")
    for column, heading in enumerate(table.columns, 1):
        letter = put(sheet, 1, column, heading).column_letter
        sheet.column_dimensions[letter].width = max(len(str(cell)) for cell in (heading, *table[heading])) + 3
    put_table(sheet, 2, [table[heading].tolist() for heading in table.columns], lambda cell: None)
    fit_to_page_width(sheet)
    return as_bytes(workbook)
