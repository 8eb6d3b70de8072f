"""What a study has to show. All text is plain."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import pandas as pd
import plotly.graph_objects as go

from ...charts.curves import Curve
from ...charts.style import ACCENT, money_axis
from ...exports.section import Section
from ...text.escape import chart_text
from ...text.numbers import percent
from ..measures import MONEY, SHARES, figure_text


@dataclass(frozen=True)
class Chart:
    title: str
    figure: go.Figure
    about: str = ""


@dataclass(frozen=True)
class Finding:
    title: str
    lead: str
    remarks: Sequence[str] = ()
    charts: Mapping[str, Sequence[Chart]] = field(default_factory=dict)
    """In groups, by the name that the page knows them by."""
    tables: Mapping[str, pd.DataFrame] = field(default_factory=dict)
    method: Sequence[str] = ()

    @property
    def paragraphs(self) -> list[str]:
        return [self.lead, *self.remarks, *self.method]

    def section(self) -> Section:
        figures = [_titled(chart) for group in self.charts.values() for chart in group]
        return Section(self.title, self.paragraphs, figures, self.tables)


def _titled(chart: Chart) -> go.Figure:
    title = {
        "text": chart_text(chart.title),
        "x": 0,
        "y": 1,
        "yanchor": "top",
        "pad": {"t": 8},
        "font_size": 14,
    }
    room = 80 if chart.figure.layout.showlegend else 36
    return go.Figure(chart.figure).update_layout(
        title=title, margin_t=room, height=chart.figure.layout.height + room
    )


def curve_of(
    heading: str,
    figures: Sequence[Mapping[str, float]],
    currency: str | None,
    name: str = "",
    colour: str = ACCENT,
    dash: str = "solid",
) -> Curve:
    values = [each.get(heading) for each in figures]
    texts = ["" if value is None else figure_text(heading, value, currency) for value in values]
    return Curve(name or heading, values, texts, colour, dash)


def axis_of(heading: str, currency: str | None) -> dict[str, Any]:
    if heading in MONEY:
        return money_axis(currency)
    return {"tickformat": ".1~%"} if heading in SHARES else {"tickformat": ",~r"}


def gap_sentence(gap: float) -> str:
    return (
        f"Each point is solved to within {percent(gap, 2)} of the best, and its plan is priced at the other "
        "points, which keep it if it is better."
    )


def award_sentence() -> str:
    return (
        "The award counts as changed when at least 10 % of a product changes supplier, and the old split, "
        "even with its quantities planned afresh, is worse by more than that gap."
    )
