"""What comes from whom, and when. The charts take rows of `orders_table`, so that they follow a filter."""

from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from ...data.text.escape import chart_text
from ...data.text.numbers import money, number, quantity
from ...data.text.periods import period_name
from ...data.text.words import counted
from ...problem.arrays import Floats
from ...problem.problem import Problem
from .bars import Series, period_bars, stacked_rows
from .style import (
    GREY,
    figure,
    label,
    labels,
    money_axis,
    name_axis,
    period_axis,
    supplier_colours,
    translucent,
)

MOST_SUPPLIERS = 9
MOST_PRODUCTS = 15
_NODE_GAP = 16
_CELL = 0.94


def schedule_chart(problem: Problem, orders: pd.DataFrame) -> go.Figure:
    """The largest products by period of arrival. Each cell is split between its suppliers by quantity."""
    products = _ranked(orders, "Product", "Spend")[:MOST_PRODUCTS]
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
    for supplier in _ranked(shown, "Supplier", "Spend"):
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
        yaxis=name_axis(products, 36) | {"fixedrange": True},
    )


def period_chart(problem: Problem, orders: pd.DataFrame, measure: str = "Spend") -> go.Figure:
    """`measure` is Spend or Quantity."""
    parts = _by_supplier(problem, orders, measure, "Arrives in", list(problem.periods))
    return figure(
        [period_bars(problem.periods, part) for part in parts],
        height=360,
        y_title="Spend" if measure == "Spend" else "Units",
        barmode="stack",
        showlegend=True,
        xaxis=period_axis(problem.periods),
        yaxis=_amount_axis(problem, measure),
    )


def product_chart(problem: Problem, orders: pd.DataFrame, measure: str = "Spend") -> go.Figure:
    """The largest products, each split between its suppliers."""
    products = _ranked(orders, "Product", measure)[:MOST_PRODUCTS]
    shown = orders[orders["Product"].isin(products)]
    parts = _by_supplier(problem, shown, measure, "Product", products)
    title = "Spend" if measure == "Spend" else "Units"
    return stacked_rows(products, parts, x_title=title, xaxis=_amount_axis(problem, measure))


def flow_chart(problem: Problem, orders: pd.DataFrame, measure: str = "Spend") -> go.Figure:
    """A Sankey diagram from suppliers to products, with the smallest of each put together."""
    orders = orders[orders[measure] > 0]
    source, suppliers = _grouped(orders, "Supplier", measure, MOST_PRODUCTS)
    target, products = _grouped(orders, "Product", measure, MOST_PRODUCTS)
    flows = orders[measure].groupby([source, target]).sum()
    colours, write = supplier_colours(problem), _writer(problem, measure)
    tints = [colours.get(name, GREY) for name in suppliers]
    sold, bought = (flows.groupby(level=level).sum().to_numpy() for level in (0, 1))
    names, totals, rows = [*suppliers, *products], [*sold, *bought], max(len(suppliers), len(products))
    height = 110 + 34 * rows
    left, right = (_centres(amounts, height, rows) for amounts in (sold, bought))
    sankey = go.Sankey(
        arrangement="fixed",
        node={
            "x": [0.001] * len(suppliers) + [0.999] * len(products),
            "y": [*left, *right],
            "color": tints + [GREY] * len(products),
            "customdata": [
                chart_text(f"{name}: {write(each)}") for name, each in zip(names, totals, strict=True)
            ],
            "hovertemplate": "%{customdata}<extra></extra>",
            "line": {"width": 0},
            "pad": _NODE_GAP,
            "thickness": 14,
        },
        link={
            "source": [j for j, _ in flows.index],
            "target": [len(suppliers) + i for _, i in flows.index],
            "value": flows.tolist(),
            "color": [translucent(tints[j], 0.3) for j, _ in flows.index],
            "customdata": [
                chart_text(f"{suppliers[j]} to {products[i]}: {write(amount)}")
                for (j, i), amount in zip(flows.index, flows, strict=True)
            ],
            "hovertemplate": "%{customdata}<extra></extra>",
        },
    )
    # Plotly would write the names across the flows, so they stand in the margins.
    return figure(
        [sankey],
        height=height + 24,
        margin={"l": _room_for(suppliers, 30), "r": _room_for(products, 52), "t": 12, "b": 12},
        annotations=[*_names_beside(suppliers, left, 0, 30), *_names_beside(products, right, 1, 52)],
    )


def _centres(amounts: Floats, height: int, rows: int) -> list[float]:
    """Of one side's nodes, from the top and as shares of the height. The fuller side has `rows` nodes."""
    sizes = amounts / (amounts.sum() or 1.0) * (height - _NODE_GAP * (rows - 1))
    gap = (height - sizes.sum()) / max(len(sizes) - 1, 1)
    centres = (sizes.cumsum() - sizes / 2 + gap * np.arange(len(sizes))) / height
    return [float(centre) for centre in centres.clip(0.001, 0.999)]


def _room_for(names: list[str], most: int) -> float:
    widths = (sum(8.4 if letter.isupper() else 6.2 for letter in name[:most]) for name in names)
    return 20 + max(widths)


def _names_beside(names: list[str], centres: list[float], side: int, most: int) -> list[dict[str, object]]:
    place = {"x": side, "xanchor": "left" if side else "right", "xshift": 10 if side else -10}
    place |= {"xref": "paper", "yref": "paper", "yanchor": "middle", "showarrow": False}
    return [
        {"text": name, "y": 1 - centre, **place}
        for name, centre in zip(labels(names, most), centres, strict=True)
    ]


def _ranked(orders: pd.DataFrame, column: str, measure: str) -> list[str]:
    return orders.groupby(column)[measure].sum().sort_values(ascending=False, kind="stable").index.tolist()


def _grouped(
    orders: pd.DataFrame, column: str, measure: str, most: int
) -> tuple["pd.Series[int]", list[str]]:
    """Each row's place among the largest names, and those names. The last may stand for all the rest."""
    names = _ranked(orders, column, measure)
    places = orders[column].map({name: min(place, most - 1) for place, name in enumerate(names)})
    if len(names) > most:
        names[most - 1 :] = [counted(len(names) - most + 1, f"other {column.lower()}")]
    return places, names


def _by_supplier(
    problem: Problem, orders: pd.DataFrame, measure: str, along: str, places: list[str]
) -> list[Series]:
    group, names = _grouped(orders, "Supplier", measure, MOST_SUPPLIERS)
    colours, write = supplier_colours(problem), _writer(problem, measure)
    parts = []
    for place, name in enumerate(names):
        amounts = orders[group == place].groupby(along)[measure].sum().reindex(places, fill_value=0).tolist()
        parts.append(Series(name, amounts, list(map(write, amounts)), colours.get(name, GREY)))
    return parts


def _writer(problem: Problem, measure: str) -> Callable[[float], str]:
    if measure == "Spend":
        return partial(money, currency=problem.settings.currency, short=True)
    return lambda units: f"{number(units)} units"


def _amount_axis(problem: Problem, measure: str) -> dict[str, object]:
    return money_axis(problem.settings.currency) if measure == "Spend" else {}
