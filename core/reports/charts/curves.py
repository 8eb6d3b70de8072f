"""Figures over the points of a study. All text goes in plain, and None is a point with no plan."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import plotly.graph_objects as go

from ...data.text.escape import chart_text
from .style import ACCENT, BAD, GREY, WARN, figure, label, translucent

_LEAST_SPAN = 0.04
"""Of the figures' size: an axis any narrower would draw the solver's gap as a trend."""


class Curve(NamedTuple):
    name: str
    values: Sequence[float | None]
    texts: Sequence[str]
    colour: str = ACCENT
    dash: str = "solid"


@dataclass(frozen=True)
class Points:
    """The horizontal axis of a study, and what is marked along it."""

    title: str
    places: Sequence[float]
    names: Sequence[str]
    axis: Mapping[str, Any] = field(default_factory=dict)
    switches: Sequence[int] = ()
    without_plan: Sequence[int] = ()
    now: float | None = None


def curve_chart(
    points: Points,
    curves: Sequence[Curve],
    y_axis: Mapping[str, Any],
    height: int = 250,
    highest: float = math.inf,
) -> go.Figure:
    lines = [
        go.Scatter(
            mode="lines+markers",
            line={"color": curve.colour, "dash": curve.dash, "width": 2},
            marker={"size": 6},
            **_trace(points, curve),
        )
        for curve in curves
    ]
    values = [value for curve in curves for value in curve.values if value is not None]
    chart = figure(lines, height=height, x_title=points.title, showlegend=len(curves) > 1)
    return _marked(chart.update_yaxes({**y_axis, **_calm_range(values, highest)}), points)


def shares_chart(points: Points, curves: Sequence[Curve]) -> go.Figure:
    """Bars stand evenly, whatever the steps between the points."""
    places = list(range(len(points.places)))
    ticks = {"tickvals": places, "ticktext": list(map(chart_text, points.names))}
    even = Points(points.title, places, points.names, ticks, (), points.without_plan)
    bars = [go.Bar(marker={"color": curve.colour}, **_trace(even, curve)) for curve in curves]
    chart = figure(bars, height=340, x_title=points.title, barmode="stack", showlegend=True)
    for point in points.switches:
        chart.add_shape(upright(point - 0.5, {"color": WARN, "width": 2, "dash": "dash"}))
    return _marked(chart.update_yaxes(tickformat=".0%", range=[0, 1]), even, margin=0.6)


def upright(x: float, line: Mapping[str, Any]) -> dict[str, Any]:
    """A line from bottom to top. Plotly's own `add_vline` is too slow for charts that are redrawn."""
    return {"type": "line", "x0": x, "x1": x, "yref": "paper", "y0": 0, "y1": 1, "line": line}


def _trace(points: Points, curve: Curve) -> dict[str, Any]:
    hover = [
        f"<b>{chart_text(name)}</b><br>{chart_text(f'{curve.name}: {text}')}"
        for name, text in zip(points.names, curve.texts, strict=True)
    ]
    return {
        "x": list(points.places),
        "y": list(curve.values),
        "name": label(curve.name, 40),
        "hovertext": hover,
        "hoverinfo": "text",
    }


def _calm_range(values: Sequence[float], highest: float) -> dict[str, Any]:
    low, high = min(values, default=0.0), max(values, default=0.0)
    span = max((high - low) * 1.2, _LEAST_SPAN * max(abs(low), abs(high))) or 1.0
    bottom = min((low + high - span) / 2, highest + span / 25 - span)
    if low >= 0:
        bottom = max(bottom, -span / 25)
    return {"range": [bottom, bottom + span], "nticks": 6, "zeroline": False}


def _marked(chart: go.Figure, points: Points, margin: float = 0.0) -> go.Figure:
    places = points.places
    for point in points.switches:
        band = {"type": "rect", "x1": places[point], "fillcolor": translucent(WARN, 0.16), "layer": "below"}
        chart.add_shape(upright(places[point - 1], {"width": 0}) | band)
    for point in points.without_plan:
        chart.add_annotation(
            x=places[point],
            y=0.5,
            yref="paper",
            text="no plan",
            textangle=-90,
            showarrow=False,
            font_color=BAD,
        )
    low, high = min(places), max(places)
    if points.now is not None and low <= points.now <= high:
        chart.add_shape(upright(points.now, {"color": GREY, "width": 1, "dash": "dot"}))
    margin = margin or (high - low) * 0.05 or 1.0
    return chart.update_xaxes(
        {"range": [low - margin, high + margin], "showgrid": False, "zeroline": False, **points.axis}
    )
