"""The sheet that turns a scorecard into a case: products down, and the scorecard's suppliers across."""

from collections.abc import Sequence

from .layout import FormColumn, form_bytes

TITLE = "Prices and demand"
_EMPTY_ROWS = 30
_INSTRUCTIONS = (
    "Write one product in each row, how many you need, and what one unit costs from each supplier.",
    "Leave a cell empty where there is no offer. Then upload this file with your scorecard.",
)


def price_sheet(suppliers: Sequence[str]) -> bytes:
    columns = [
        FormColumn("Product", width=32, is_text=True),
        FormColumn("Quantity"),
        *(FormColumn(supplier) for supplier in suppliers),
    ]
    return form_bytes(TITLE, _INSTRUCTIONS, columns, [()] * _EMPTY_ROWS)
