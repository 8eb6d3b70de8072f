"""The look of every chart. The colours read on a light and on a dark page."""

from collections.abc import Iterable, Sequence
from typing import Any

import plotly.graph_objects as go

from ...data.text.escape import chart_text
from ...data.text.numbers import money_symbol
from ...data.text.periods import period_name
from ...data.text.shortening import shortened, told_apart
from ...problem.problem import Problem

# After Okabe and Ito, and Paul Tol: told apart with any common colour blindness.
PALETTE = (
    "#2A7FC1",
    "#E69F00",
    "#009E73",
    "#CC79A7",
    "#D55E00",
    "#7CC4EE",
    "#7461C2",
    "#CDBE4A",
    "#A03E68",
)
ACCENT, GREY = "#1B9478", "#93A19C"
GOOD, BAD, WARN = ACCENT, "#D55E00", "#E69F00"

_LINE = "rgba(128,140,135,0.25)"
_AXIS = {"gridcolor": _LINE, "zerolinecolor": _LINE, "automargin": True, "title": {"standoff": 10}}
# The dashboard lays its theme's fonts and colours over these; the report takes them as they are.
_TEMPLATE = {
    "layout": {
        "font": {"family": "system-ui, sans-serif", "size": 12, "color": "#33423C"},
        "paper_bgcolor": "rgba(0,0,0,0)",
        "plot_bgcolor": "rgba(0,0,0,0)",
        "xaxis": _AXIS,
        "yaxis": _AXIS,
    }
}
# 6,000 and 14,000 as in the text, where Plotly would write 6000 and 14k.
_TICKS = {"separatethousands": True, "minexponent": 5}
_SHADES = ((0, 0.0), (255, 0.45), (0, 0.3))


def figure(
    traces: Iterable[Any] = (),
    *,
    height: int = 320,
    x_title: str = "",
    y_title: str = "",
    checked: bool = True,
    **layout: Any,
) -> go.Figure:
    """The titles are plain text. `layout` is Plotly's, and overrides the defaults.

    Plotly's check is most of the time. Without it, the traces and the layout may use none of its shorthand.
    """
    defaults = {
        "template": _TEMPLATE,
        "height": height,
        "colorway": list(PALETTE),
        "margin": {"l": 8, "r": 8, "t": 12, "b": 8},
        "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom", "traceorder": "normal"},
        "hoverlabel": {"namelength": -1, "align": "left"},
        "bargap": 0.3,
        "xaxis": {"title": {"text": chart_text(x_title)}, "automargin": True, **_TICKS},
        "yaxis": {"title": {"text": chart_text(y_title)}, "automargin": True, **_TICKS},
    }
    return go.Figure(list(traces), _merged(defaults, layout), _validate=checked)


def _merged(defaults: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    """What `update_layout` does, in a fraction of its time."""
    return defaults | {
        key: _merged(defaults[key], value)
        if isinstance(value, dict) and isinstance(defaults.get(key), dict)
        else value
        for key, value in changes.items()
    }


def supplier_colours(problem: Problem) -> dict[str, str]:
    """By place in the data, so that no setting changes a supplier's colour."""
    return {name: _colour(place) for place, name in enumerate(problem.suppliers.names)}


def _colour(place: int) -> str:
    lap, hue = divmod(place, len(PALETTE))
    towards, share = _SHADES[lap % len(_SHADES)]
    return "#" + "".join(f"{round(part + (towards - part) * share):02X}" for part in _parts(PALETTE[hue]))


def _parts(colour: str) -> bytes:
    return bytes.fromhex(colour[1:])


def translucent(colour: str, opacity: float) -> str:
    return f"rgba({','.join(map(str, _parts(colour)))},{opacity})"


def label(text: str, most: int = 32) -> str:
    return chart_text(shortened(text, most))


def labels(names: Sequence[str], most: int = 32) -> list[str]:
    return list(map(chart_text, told_apart(names, most)))


def rows_height(rows: int) -> int:
    return 70 + max(rows, 1) * (32 if rows <= 12 else 24)


def name_axis(names: Sequence[str], most: int = 32) -> dict[str, Any]:
    """For rows drawn at 0, 1, 2 …, from the top. Names that shorten alike stay separate rows."""
    return {
        "tickmode": "array",
        "tickvals": list(range(len(names))),
        "ticktext": labels(names, most),
        "range": [len(names) - 0.5, -0.5],
        "ticklabelstandoff": 6,
        "showgrid": False,
        "zeroline": False,
    }


def period_axis(periods: Sequence[str], most_ticks: int = 12) -> dict[str, Any]:
    """For periods drawn at 0, 1, 2 …, which Plotly then cannot take for dates."""
    places = range(0, len(periods), -(-len(periods) // most_ticks))
    return {
        "tickmode": "array",
        "tickvals": list(places),
        "ticktext": [label(period_name(periods[place]), 16) for place in places],
        "range": [-0.6, len(periods) - 0.4],
        "showgrid": False,
        "zeroline": False,
    }


def money_axis(currency: str | None) -> dict[str, Any]:
    return {"tickprefix": chart_text(money_symbol(currency))}
