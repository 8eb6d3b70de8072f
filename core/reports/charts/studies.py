"""The frontier, the heat map and the spread of cost. All text goes in plain."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import plotly.graph_objects as go

from ...data.text.escape import chart_text
from ...problem.arrays import Floats
from .curves import upright
from .style import ACCENT, GREY, WARN, figure, money_axis, translucent

_BINS = 50
_MARKS = ((WARN, "diamond"), (GREY, "square"))
# Opaque, so that dark figures stay readable on it in both themes.
_DEARER = ((0.0, "#FDF3DC"), (1.0, "#E69F00"))


class Dot(NamedTuple):
    level: float
    cost: float
    lines: Sequence[str]


def frontier_chart(
    dots: Sequence[Dot],
    marks: Mapping[str, Dot],
    chosen: int | None,
    titles: tuple[str, str],
    currency: str | None,
) -> go.Figure:
    """The frontier is the first trace, so a click's point index is a place in `dots`."""

    def trace(shown: Sequence[Dot], **look: object) -> go.Scatter:
        return go.Scatter(
            x=[dot.level for dot in shown],
            y=[dot.cost for dot in shown],
            hovertext=["<br>".join(map(chart_text, dot.lines)) for dot in shown],
            unselected={"marker": {"opacity": 1}},
            **{"hoverinfo": "text", "mode": "markers", **look},
        )

    line = {"color": ACCENT, "width": 2}
    traces = [trace(dots, name="Best for each target", mode="lines+markers", line=line, marker_size=11)]
    # The first mark is drawn last, since the plan in force may be the cheapest too.
    for (name, dot), (colour, symbol) in reversed([*zip(marks.items(), _MARKS, strict=False)]):
        traces.append(trace([dot], name=name, marker={"color": colour, "size": 14, "symbol": symbol}))
    if chosen is not None:
        ring = {"color": ACCENT, "size": 22, "symbol": "circle-open", "line": {"width": 2}}
        traces.append(trace([dots[chosen]], name="Selected", marker=ring, hoverinfo="skip"))
    chart = figure(traces, height=360, x_title=titles[0], y_title=titles[1], showlegend=True, dragmode=False)
    costs = [dot.cost for dot in (*dots[:-1], *marks.values())]
    axis, span = money_axis(currency), max(costs) - min(costs)
    # The last sliver of a goal can cost so much that the rest of the curve would lie flat.
    if len(dots) > 3 and chosen != len(dots) - 1 and dots[-1].cost > max(costs) + span:
        axis["range"] = [min(costs) - span / 12, max(costs) + span / 4]
    return chart.update_yaxes(axis).update_xaxes(tickformat=",~r")


def heat_map(
    columns: Sequence[str],
    rows: Sequence[str],
    values: Sequence[Sequence[float | None]],
    texts: Sequence[Sequence[str]],
    x_title: str,
    y_title: str,
) -> go.Figure:
    cells = go.Heatmap(
        z=values,
        text=[list(map(chart_text, row)) for row in texts],
        texttemplate="%{text}",
        textfont={"color": "#14201c"},
        colorscale=_DEARER,
        showscale=False,
        hoverinfo="skip",
        xgap=3,
        ygap=3,
    )
    chart = figure([cells], height=300, x_title=x_title, y_title=y_title)
    for axis, names in ((chart.layout.xaxis, columns), (chart.layout.yaxis, rows)):
        ticks = list(map(chart_text, names))
        axis.update(tickvals=list(range(len(names))), ticktext=ticks, showgrid=False, zeroline=False)
    return chart.update_yaxes(autorange="reversed")


def spread_chart(costs: Mapping[str, Floats], worst: Mapping[str, float], currency: str | None) -> go.Figure:
    edges = np.histogram_bin_edges(np.concatenate(list(costs.values())), _BINS)
    chart = figure(x_title="Cost", y_title="Share of futures", showlegend=True)
    for (name, values), colour in zip(costs.items(), (ACCENT, GREY), strict=False):
        chart.add_scatter(
            x=((edges[:-1] + edges[1:]) / 2).tolist(),
            y=(np.histogram(values, edges)[0] / len(values)).tolist(),
            name=chart_text(name),
            mode="lines",
            line={"color": colour, "width": 2, "shape": "hvh"},
            fill="tozeroy",
            fillcolor=translucent(colour, 0.3 if colour == ACCENT else 0.1),
            hovertemplate="%{x}: %{y:.1%} of futures",
        )
        chart.add_shape(upright(worst[name], {"color": colour, "width": 2, "dash": "dash"}))
    return chart.update_xaxes(money_axis(currency)).update_yaxes(tickformat=".0%", nticks=6)
