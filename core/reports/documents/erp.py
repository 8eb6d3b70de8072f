"""The firm order lines as one flat table, to import into an ERP."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

import pandas as pd

from ...analysis.ordering.supplier_orders import Line, SupplierOrder
from ...data.given import as_quoted
from ...data.periods import times_meant

Cells = Mapping[str, str | float | None]


@dataclass(frozen=True)
class Dated:
    """An order with what an ERP needs besides."""

    order: SupplierOrder
    day: date
    company: str

    def due(self, line: Line) -> str:
        """The first day of its period, but not before the order. A period without a date is due at once."""
        label, times = line.deliver_in.strip(), times_meant(line.deliver_in)
        start = date(int(label), 1, 1) if re.fullmatch("2[01][0-9]{2}", label) else self.day
        return max(times[0].start if times and times[0].year else start, self.day).isoformat()


@dataclass(frozen=True)
class Preset:
    suffix: str
    advice: str
    head: Callable[[Dated], Cells]
    line: Callable[[Dated, Line], Cells]
    repeats_head: bool = False
    """Otherwise an order's own fields stand on its first row only, which is how its rows are grouped."""


def _flat_head(dated: Dated) -> Cells:
    order = dated.order
    return {
        "order": order.number,
        "order date": dated.day.isoformat(),
        "supplier": order.supplier,
        "vendor number": order.vendor_number,
        "incoterm": order.incoterm,
        "payment days": order.payment_days,
        "currency": order.currency,
    }


def _flat_line(dated: Dated, line: Line) -> Cells:
    return {
        "item": line.item,
        "description": line.description,
        "supplier item": line.supplier_item,
        "site": line.site,
        "period": line.deliver_in,
        "delivery date": dated.due(line),
        "quantity": line.quantity,
        "unit": line.unit,
        "price": line.price,
        "freight": line.freight,
        "amount": line.amount,
        "our quantity": as_quoted(line.quantity * line.size),
        "our unit": line.our_unit,
    }


def _odoo_head(dated: Dated) -> Cells:
    order = dated.order
    return {
        "id": re.sub(r"\W", "_", order.number),
        "name": order.number,
        "partner_id": order.supplier,
        "currency_id": order.currency,
        "date_order": _at_noon(dated.day.isoformat()),
        "date_planned": _at_noon(min(map(dated.due, order.lines))),
    }


def _odoo_line(dated: Dated, line: Line) -> Cells:
    """In the product's own unit, since the field for another has a different name from version to version."""
    return {
        "order_line/product_id": line.item,
        "order_line/date_planned": _at_noon(dated.due(line)),
        "order_line/product_qty": as_quoted(line.quantity * line.size),
        "order_line/price_unit": as_quoted((line.price + line.freight) / line.size),
    }


def _at_noon(day: str) -> str:
    """So that it is the same day in any time zone."""
    return f"{day} 12:00:00"


def _erpnext_head(dated: Dated) -> Cells:
    return {
        "naming_series": "PUR-ORD-.YYYY.-",
        "supplier": dated.order.vendor_number or dated.order.supplier,
        "company": dated.company,
        "transaction_date": dated.day.isoformat(),
        "currency": dated.order.currency,
        "conversion_rate": dated.order.rate,
    }


def _erpnext_line(dated: Dated, line: Line) -> Cells:
    return {
        "items.item_code": line.item,
        "items.item_name": line.description or line.item,
        "items.schedule_date": dated.due(line),
        "items.qty": line.quantity,
        "items.uom": line.unit,
        "items.conversion_factor": line.size,
        "items.rate": as_quoted(line.price + line.freight),
    }


PRESETS = {
    "Any ERP": Preset(".csv", "Each row has its order's own fields too.", _flat_head, _flat_line, True),
    "Odoo": Preset(
        ".xlsx",
        "It is in your own units, and has no sites. Odoo rounds prices to its “Product Price” decimals.",
        _odoo_head,
        _odoo_line,
    ),
    "ERPNext": Preset(
        ".xlsx",
        "Suppliers, items and units must have these names in ERPNext. It has no warehouses.",
        _erpnext_head,
        _erpnext_line,
    ),
}


def erp_table(orders: Sequence[SupplierOrder], preset: str, day: date, company: str = "") -> pd.DataFrame:
    layout, rows = PRESETS[preset], []
    for dated in (Dated(order, day, company) for order in orders if order.lines):
        head = layout.head(dated)
        for at, line in enumerate(dated.order.lines):
            rows.append(
                {
                    **(head if layout.repeats_head or not at else dict.fromkeys(head)),
                    **layout.line(dated, line),
                }
            )
    return pd.DataFrame(rows, dtype=object)
