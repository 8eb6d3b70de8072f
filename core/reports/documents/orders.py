"""What an order says, for its file and for its preview."""

from collections.abc import Sequence

import pandas as pd

from ...analysis.ordering.supplier_orders import Line, SupplierOrder
from ...data.dataset import Value
from ...data.text.numbers import number, percent
from ...data.text.periods import period_title
from ...data.text.words import listing
from .decision import Sender
from .paper import PREVIEWED, Block, Paper, Table, Text, cell_text, lines_left_out

FORECAST = "Forecast: not an order, and it will follow our demand"
MONEY = ("List price", "Price", "Freight", "Amount")


def lines_table(lines: Sequence[Line]) -> pd.DataFrame:
    """Only the columns that say something for these lines. Money is for one unit, but for the amount."""
    is_discounted = any(line.discount for line in lines)
    is_ahead = any(line.order_in != line.deliver_in for line in lines)
    is_collected = any(line.collected for line in lines)
    rows = [
        {
            "Item": line.item,
            "Description": line.description,
            "Your item": line.supplier_item,
            "Site": line.site,
            "Order date": period_title(line.order_in) if is_ahead else "",
            "Delivery": period_title(line.deliver_in),
            "Transport": ("We collect" if line.collected else "You deliver") if is_collected else "",
            "Quantity": line.quantity,
            "At least": line.span and line.span[0],
            "At most": line.span and line.span[1],
            "Unit": line.unit,
            "In packs of": line.pack,
            "List price": line.list_price if is_discounted else None,
            "Discount": line.discount or None,
            "Price": line.price,
            "Freight": line.freight or None,
            "Amount": line.amount,
        }
        for line in lines
    ]
    table = pd.DataFrame(rows).replace("", None).dropna(axis="columns", how="all")
    table.attrs = {"money": MONEY, "per unit": MONEY[:-1]}
    return table


def facts_of(order: SupplierOrder, sender: Sender, day: str) -> dict[str, str]:
    """What is blank is for the buyer to fill in."""
    facts = {"Date": day, "From": sender.company, "Contact": sender.person, "To": order.supplier}
    terms = {"Vendor number": order.vendor_number, "Incoterm": order.incoterm, "Payment": order.payment}
    if order.is_blanket:
        terms["Quantities"] = "Expected, and not firm: we call them off"
    return facts | {name: text for name, text in (terms | {"Currency": order.currency}).items() if text}


def origin_of_prices(lines: Sequence[Line]) -> str:
    unquoted = dict.fromkeys(line.item for line in lines if line.is_past_price or line.is_by_scenario)
    if not unquoted:
        return "Prices are as quoted, each for one unit."
    which = (
        "Prices"
        if len(unquoted) == len({line.item for line in lines})
        else f"The prices of {listing(unquoted)}"
    )
    is_past = not any(line.is_by_scenario for line in lines)
    basis = "what we have paid you so far, on average" if is_past else "what we expect to pay"
    return f"{which} are {basis}. Please confirm them."


def order_preview(orders: list[SupplierOrder], sender: Sender, day: str) -> Paper:
    blocks: list[Block] = []
    for order in orders:
        for title, lines in ((order.title, order.lines), (FORECAST, order.forecast)):
            if lines:
                facts = (f"{label}: {text}" for label, text in facts_of(order, sender, day).items() if text)
                blocks += [Text(title, "heading" if blocks else "title"), Text(" · ".join(facts))]
                blocks += [
                    _lines(lines_table(lines[:PREVIEWED]), sum(line.amount for line in lines)),
                    *lines_left_out(len(lines)),
                ]
    return Paper("Order", blocks)


def _lines(table: pd.DataFrame, total: float) -> Table:
    def text(heading: str, value: Value) -> str:
        if pd.isna(value) or isinstance(value, str):
            return value if isinstance(value, str) else ""
        if heading in ("Amount", "Discount"):
            return number(value, 2) if heading == "Amount" else percent(value, 2)
        return cell_text(value, heading in table.attrs["per unit"])

    rows = [[text(*cell) for cell in row.items()] for row in table.to_dict("records")]  # type: ignore[arg-type]
    rows.append(["Total", *[""] * (len(table.columns) - 2), number(total, 2)])
    figures = ("Quantity", "At least", "At most", "In packs of", "Discount", *table.attrs["money"])
    return Table(list(table.columns), rows, figures, has_total=True)
