"""What comes from whom, and when. The charts take rows of `orders_table`."""

import pandas as pd
import plotly.graph_objects as go

from ...data.text.escape import chart_text
from ...data.text.numbers import money, number, quantity
from ...data.text.periods import period_name
from ...problem.problem import Problem
from .bars import Series, stacked_rows
from .style import (
    figure,
    label,
    money_axis,
    name_axis,
    period_axis,
    supplier_colours,
)

MOST_PRODUCTS = 15
_CELL = 0.94


def schedule_chart(problem: Problem, orders: pd.DataFrame) -> go.Figure:
    """The largest products by period of arrival. Each cell is split between its suppliers by quantity."""
    products = _ranked(orders, "Product")[:MOST_PRODUCTS]
    shown = orders[orders["Product"].isin(products)]
    cells = shown.groupby(["Product", "Arrives in"])["Quantity"]
    total = cells.transform("sum")
    period = shown["Arrives in"].map({label: at for at, label in enumerate(problem.periods)})
    shown = shown.assign(
        row=shown["Product"].map({name: at for at, name in enumerate(products)}),
        width=_CELL * shown["Quantity"] / total,
        start=period + _CELL * ((cells.cumsum() - shown["Quantity"]) / total - 0.5),
    )
    colours, units = (
        supplier_colours(problem),
        dict(zip(problem.products.names, problem.products.unit, strict=True)),
    )
    bars = []
    for supplier in _ranked(shown, "Supplier"):
        own = shown[shown["Supplier"] == supplier]
        details = zip(own["Product"], own["Arrives in"], own["Quantity"], strict=True)
        bars.append(
            go.Bar(
                x=own["width"].tolist(),
                y=own["row"].tolist(),
                base=own["start"].tolist(),
                orientation="h",
                width=0.84,
                name=label(supplier, 28),
                marker={"color": colours[supplier], "line": {"width": 0}},
                text=list(map(number, own["Quantity"])),
                textposition="inside",
                insidetextanchor="middle",
                textangle=0,
                textfont={"color": _ink_on(colours[supplier])},
                hoverinfo="text",
                hovertext=[
                    f"<b>{chart_text(product)}</b><br>"
                    + chart_text(
                        f"{quantity(amount, units[product])} from {supplier} in {period_name(arrival)}"
                    )
                    for product, arrival, amount in details
                ],
            )
        )
    return figure(
        bars,
        height=90 + (32 if len(products) <= 8 else 24) * len(products),
        barmode="overlay",
        showlegend=True,
        uniformtext={"minsize": 11, "mode": "hide"},
        xaxis=period_axis(problem.periods) | {"fixedrange": True},
        yaxis=name_axis([f"{name} ({units[name]})" if units[name] else name for name in products], 40)
        | {"fixedrange": True},
    )


def _ink_on(colour: str) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return "#111111" if 0.299 * red + 0.587 * green + 0.114 * blue > 140 else "#FFFFFF"


def product_chart(problem: Problem, orders: pd.DataFrame) -> go.Figure:
    """The spend on the largest products, each split between its suppliers."""
    products, currency = _ranked(orders, "Product")[:MOST_PRODUCTS], problem.settings.currency
    shown, colours, parts = orders[orders["Product"].isin(products)], supplier_colours(problem), []
    for supplier in _ranked(shown, "Supplier"):
        own = shown[shown["Supplier"] == supplier]
        spend = own.groupby("Product")["Spend"].sum().reindex(products, fill_value=0).tolist()
        parts.append(
            Series(supplier, spend, [money(each, currency, short=True) for each in spend], colours[supplier])
        )
    return stacked_rows(products, parts, x_title="Spend", xaxis=money_axis(currency))


def _ranked(orders: pd.DataFrame, column: str) -> list[str]:
    return orders.groupby(column)["Spend"].sum().sort_values(ascending=False, kind="stable").index.tolist()
