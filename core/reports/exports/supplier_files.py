"""Orders to send: one Excel file for each supplier, and all of them in a zip."""

import io
import math
import re
import zipfile
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

from openpyxl.styles import Alignment, Border, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from ...analysis.ordering.supplier_orders import Line, SupplierOrder, supplier_orders
from ...analysis.reasons.comparison import solved_outcome
from ...data.dataset import Dataset
from ...data.text.periods import period_title
from ...data.text.words import listing
from ...data.workbook.cells import (
    BOLD_FONT,
    GREY,
    TITLE_FONT,
    as_bytes,
    fit_to_page_width,
    new_workbook,
    put,
    put_header,
)
from ...plan.plan import Plan

_TO_FILL_IN = ("From", "Order number", "Deliver to")
_HEADER_ROW = len(_TO_FILL_IN) + 4
_WIDEST_COLUMN, _LONGEST_NAME, _MOST_DECIMALS = 50, 60, 6
_RULED = Border(bottom=Side(style="hair", color=GREY))


@dataclass(frozen=True)
class _Column:
    heading: str
    value: Callable[[Line], str | float | None]
    least_decimals: int = 0
    is_share: bool = False


def orders_zip(plan: Plan, dataset: Dataset, placed_in: Collection[int] | None = None) -> bytes:
    """The orders to place in these periods, or in any."""
    orders = supplier_orders(plan.problem, solved_outcome(plan), dataset, placed_in)
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, order in zip(file_names(order.supplier for order in orders), orders, strict=True):
            archive.writestr(name, order_workbook(order))
    return buffer.getvalue()


def file_names(suppliers: Iterable[str]) -> list[str]:
    """Each is different, and allowed on every system."""
    names: dict[str, str] = {}
    for supplier in suppliers:
        stem = " ".join(re.sub(r"[^\w&()+,' -]", " ", supplier).split())[:_LONGEST_NAME].strip()
        name, copy = f"Order {stem}".strip(), 1
        while name.casefold() in names:
            copy += 1
            name = f"Order {stem} ({copy})"
        names[name.casefold()] = f"{name}.xlsx"
    return list(names.values())


def order_workbook(order: SupplierOrder) -> bytes:
    workbook = new_workbook()
    sheet = workbook.create_sheet("Order")
    columns = list(_columns(order.lines))
    _write_head(sheet, order.supplier, len(columns))
    for at, column in enumerate(columns, 1):
        _write_column(sheet, at, column, order.lines)
    _write_foot(sheet, order.lines, len(columns))
    sheet.sheet_view.showGridLines = False
    sheet.print_title_rows = f"{_HEADER_ROW}:{_HEADER_ROW}"
    fit_to_page_width(sheet)
    return as_bytes(workbook)


def _columns(lines: Sequence[Line]) -> Iterator[_Column]:
    """Only those that say something for these lines. The first is the product and the last the amount."""
    yield _Column("Product", lambda line: line.product)
    if any(line.lot for line in lines):
        yield _Column("Lot", lambda line: line.lot)
    if any(line.order_in != line.deliver_in for line in lines):
        yield _Column("Order date", lambda line: period_title(line.order_in))
    yield _Column("Delivery", lambda line: period_title(line.deliver_in))
    if any(line.collected for line in lines):
        yield _Column("Transport", lambda line: "We collect" if line.collected else "You deliver")
    yield _Column("Quantity", lambda line: line.quantity)
    if any(line.pack for line in lines):
        yield _Column("Pack size", lambda line: line.pack)
        yield _Column("Packs", lambda line: line.pack and round(line.quantity / line.pack, 6))
        yield _Column("Price per pack", lambda line: line.pack and line.pack * line.price, 2)
    if any(line.discount for line in lines):
        yield _Column("List price per unit", lambda line: line.list_price, 2)
        yield _Column("Discount", lambda line: line.discount or None, is_share=True)
    yield _Column("Price per unit", lambda line: line.price, 2)
    if any(line.freight for line in lines):
        yield _Column("Freight per unit", lambda line: line.freight, 2)
    if any(line.currency for line in lines):
        yield _Column("Currency", lambda line: line.currency)
    yield _Column("Amount", _amount, 2)


def _amount(line: Line) -> float:
    return round(line.amount, 2)


def _write_head(sheet: Worksheet, supplier: str, width: int) -> None:
    put(sheet, 1, 1, "Purchase order").font = TITLE_FONT
    for row, (label, text) in enumerate((("To", supplier), *((each, "") for each in _TO_FILL_IN)), 2):
        put(sheet, row, 1, label).font = BOLD_FONT
        put(sheet, row, 2, text)
        for column in range(1, width + 1):
            sheet.cell(row, column).border = _RULED


def _write_column(sheet: Worksheet, at: int, column: _Column, lines: Sequence[Line]) -> None:
    values = [_tidy(column.value(line)) for line in lines]
    figures = [value for value in values if isinstance(value, float)]
    decimals = _decimals(figures, column.least_decimals)
    number_format = "0.0#%" if column.is_share else f"#,##0.{'0' * decimals}".rstrip(".")
    side = "right" if figures else "left"
    alignment = Alignment(horizontal=side, vertical="top", wrap_text=not figures, indent=1 if at > 1 else 0)
    header = put_header(sheet, _HEADER_ROW, at, column.heading)
    header.alignment = Alignment(horizontal=side, vertical="center", indent=alignment.indent)
    for row, value in enumerate(values, _HEADER_ROW + 1):
        cell = put(sheet, row, at, value)
        cell.alignment, cell.border = alignment, _RULED
        if figures:
            cell.number_format = number_format
    texts = [f"{sum(figures):,.{decimals}f}"] if figures else [str(value or "") for value in values]
    longest = max(map(len, [column.heading, *texts, *(_TO_FILL_IN if at == 1 else ())]))
    sheet.column_dimensions[get_column_letter(at)].width = min(longest + 4, _WIDEST_COLUMN)


def _tidy(value: str | float | None) -> str | float | None:
    return float(f"{value:.12g}") if isinstance(value, float) else value


def _decimals(figures: Sequence[float], least: int) -> int:
    """As few as show every figure as it is, so that quantity times price gives the amount."""
    for decimals in range(least, _MOST_DECIMALS):
        if all(math.isclose(figure, round(figure, decimals), rel_tol=1e-9) for figure in figures):
            return decimals
    return _MOST_DECIMALS


def _write_foot(sheet: Worksheet, lines: Sequence[Line], width: int) -> None:
    row = _HEADER_ROW + len(lines)
    for currency in dict.fromkeys(line.currency for line in lines):
        row += 1
        put(sheet, row, 1, f"Total {currency}".strip()).font = BOLD_FONT
        total = put(
            sheet, row, width, round(sum(_amount(each) for each in lines if each.currency == currency), 2)
        )
        total.font, total.number_format = BOLD_FONT, "#,##0.00"
        total.alignment = Alignment(horizontal="right", indent=1)
    put(sheet, row + 2, 1, _origin_of_prices(lines))
    put(sheet, row + 3, 1, "Amounts leave out duty and any charge for a whole delivery.")


def _origin_of_prices(lines: Sequence[Line]) -> str:
    past = dict.fromkeys(line.product for line in lines if line.is_past_price)
    if not past:
        return "Prices are as quoted."
    which = "Prices" if all(line.is_past_price for line in lines) else f"The prices of {listing(past)}"
    return f"{which} are the averages of our past purchases from you. Please confirm them."
