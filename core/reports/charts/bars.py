"""The two kinds of bar chart that most questions need. All text goes in plain."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import plotly.graph_objects as go

from ...data.text.escape import chart_text
from ...data.text.periods import period_name
from .style import figure, label, name_axis, rows_height

_LETTER = 6.5
"""In pixels."""


class Series(NamedTuple):
    name: str
    values: Sequence[float]
    texts: Sequence[str]
    """Each value with its unit."""
    colour: str


def ranked_bars(
    names: Sequence[str],
    values: Sequence[float],
    texts: Sequence[str],
    colours: Sequence[str] | str,
    longest_name: int = 28,
) -> go.Figure:
    """One bar a row, with its figure beside it in place of an axis."""
    low, high = min([0.0, *values]), max([0.0, *values])
    rows, escaped = list(range(len(names))), list(map(chart_text, texts))
    name_length = min(max(map(len, names), default=0), longest_name)
    bars = {
        "type": "bar",
        "x": list(values),
        "y": rows,
        "orientation": "h",
        "marker": {"color": colours, "cornerradius": 3},
        "hovertext": _hover(names, texts),
        "hoverinfo": "text",
    }
    # On the right of the bar or of zero, where a negative amount cannot run into the names.
    figures = {
        "type": "scatter",
        "x": [max(value, 0.0) for value in values],
        "y": rows,
        "text": [f"\N{EN SPACE}{text}" for text in escaped],
        "mode": "text",
        "textposition": "middle right",
        "cliponaxis": False,
        "hoverinfo": "skip",
    }
    return figure(
        [bars, figures],
        checked=False,  # It is drawn after every move of a slider.
        height=rows_height(len(names)) - 44,
        showlegend=False,
        # Plotly draws the chart a second time if the names need more room than this.
        margin={"l": 32 + _LETTER * name_length, "r": 18 + _LETTER * max(map(len, texts), default=0)},
        xaxis={"visible": False, "range": [low, high or 1.0], "fixedrange": True},
        yaxis=name_axis(names, longest_name) | {"fixedrange": True},
    )


def stacked_rows(names: Sequence[str], parts: Iterable[Series], **layout: Any) -> go.Figure:
    rows = list(range(len(names)))
    bars = [
        go.Bar(x=list(part.values), y=rows, orientation="h", **_look(part, names))
        for part in parts
        if any(part.values)
    ]
    return figure(
        bars,
        height=rows_height(len(names)) + 40,
        barmode="stack",
        showlegend=True,
        yaxis=name_axis(names, 44),
        **layout,
    )


def period_bars(periods: Sequence[str], part: Series) -> go.Bar:
    return go.Bar(
        x=list(range(len(periods))), y=list(part.values), **_look(part, list(map(period_name, periods)))
    )


def period_line(periods: Sequence[str], part: Series, dash: str = "solid") -> go.Scatter:
    places = list(range(len(periods)))
    line = {"dash": dash, "width": 2}
    look = _look(part, list(map(period_name, periods)))
    return go.Scatter(x=places, y=list(part.values), mode="lines+markers", line=line, **look)


def _look(part: Series, places: Sequence[str]) -> dict[str, Any]:
    return {
        "name": label(part.name, 28),
        "marker": {"color": part.colour},
        "hovertext": _hover(places, [f"{part.name}: {text}" for text in part.texts]),
        "hoverinfo": "text",
    }


def _hover(names: Sequence[str], texts: Sequence[str]) -> list[str]:
    return [
        f"<b>{chart_text(name)}</b><br>{chart_text(text)}" for name, text in zip(names, texts, strict=True)
    ]
