"""The year so far against the signed award."""

from collections.abc import Callable, Sequence

import pandas as pd

from ...analysis.ordering.orders import Order
from ...analysis.ordering.so_far import SoFar
from ...data.text.columns import with_total
from ...data.text.numbers import money, percent, tonnes
from ...data.text.words import listing
from .finding import Finding

TOTALS, BY_SUPPLIER, BY_PRODUCT, REBATES = "In all", "Spend by supplier", "Volume by product", "Rebates"
_METHOD = (
    "“By the end” is what is delivered, on order and still planned. The saving is on unit costs against "
    "today's, before trucks, rebates and allowances. The tonnes are those of the goods."
)


def so_far_finding(year: SoFar) -> Finding:
    currency = year.award.settings.currency
    signed, delivered, outlook = (_spend(each) for each in (year.signed, year.delivered, year.outlook))
    difference = money(abs(outlook - signed), currency, short=True)
    course = f"{difference} {'above' if outlook > signed else 'below'} it"
    share = percent(delivered / (signed or 1.0), 0)
    lead = (
        f"{share} of the signed {money(signed, currency, short=True)} is delivered. "
        f"You are on course to end {'on it' if abs(outlook - signed) <= 5e-4 * signed else course}."
    )
    by_supplier = _stages(year, ["supplier"], "spend")
    by_supplier.attrs["money"] = list(by_supplier.columns[1:])
    tables = {
        TOTALS: _totals(year),
        BY_SUPPLIER: with_total(by_supplier, *by_supplier.columns[1:]),
        BY_PRODUCT: _stages(year, ["product", "supplier"], "quantity"),
    }
    if year.award.rebates:
        tables[REBATES] = _rebates(year)
    return Finding("The year so far", lead, tables=tables, method=[_METHOD])


def _spend(orders: Sequence[Order]) -> float:
    return sum(order.spend for order in orders)


def _totals(year: SoFar) -> pd.DataFrame:
    currency = year.award.settings.currency
    rows: dict[str, Callable[[Sequence[Order]], str]] = {
        "Purchases": lambda orders: money(_spend(orders), currency)
    }
    if year.award.current_orders is not None:
        rows["Saving on unit costs"] = lambda orders: money(year.saving(orders) or 0.0, currency)
    if any(order.tonnes for order in year.signed):
        rows["Emissions of the goods"] = lambda orders: tonnes(sum(order.tonnes for order in orders))
    stages = (year.signed, year.delivered, year.outlook)
    written = [[name, *map(write, stages)] for name, write in rows.items()]
    return pd.DataFrame(written, columns=["Figure", "Signed", "Delivered", "By the end"])


def _stages(year: SoFar, keys: list[str], figure: str) -> pd.DataFrame:
    stages = {
        "Signed": year.signed,
        "Delivered": year.delivered,
        "On order": year.on_order,
        "By the end": year.outlook,
    }
    rows = pd.DataFrame(
        [(*order, stage) for stage, orders in stages.items() for order in orders],
        columns=[*Order._fields, "stage"],
    )
    table = rows.pivot_table(figure, keys, "stage", "sum").reindex(columns=list(stages)).fillna(0.0)
    table["Against signed"] = table["By the end"] - table["Signed"]
    table = table.sort_values("Signed", ascending=False) if len(keys) == 1 else table
    return table.rename_axis(index=[key.capitalize() for key in keys], columns=None).reset_index()


def _rebates(year: SoFar) -> pd.DataFrame:
    rows = []
    for rebate in year.award.rebates:
        so_far, outlook = year.towards(rebate, year.delivered), year.towards(rebate, year.outlook)
        if outlook is None:
            course = "A rival has some of its lots"
        else:
            course = "On course" if outlook and outlook >= rebate.from_spend * (1 - 1e-7) else "Falls short"
        on = f" on {listing(rebate.lots)}" if rebate.lots else ""
        supplier = year.award.suppliers.names[rebate.supplier]
        rows.append((supplier, percent(rebate.rate) + on, rebate.from_spend, so_far, outlook, course))
    table = pd.DataFrame(rows, columns=["Supplier", "Rebate", "From", "Delivered", "By the end", "Outlook"])
    table.attrs["money"] = ["From", "Delivered", "By the end"]
    return table
