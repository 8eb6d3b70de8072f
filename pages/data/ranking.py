"""Suppliers by score, as a table and a heat map."""

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from core.analysis.ranking import Ranking
from core.data.text.escape import chart_text
from core.plan.plan import Plan
from core.plan.tables import award_table
from core.reports.charts.style import figure, labels, name_axis, rows_height
from pages.shared.display import heading, show_chart, show_table

_SUPPLIERS_AT_FIRST, _LEVEL_CRITERIA = 20, 4
# Light throughout, so that dark figures can be read on it in either theme.
_LOW_TO_HIGH = ((0, "#eaa55e"), (0.5, "#f5f3ea"), (1, "#4db8a0"))


def shares(plan: Plan | None) -> pd.Series:
    """Of the spend, by supplier."""
    if plan is None or plan.outcome is None:
        return pd.Series(dtype=float)
    return award_table(plan.problem, plan.outcome).set_index("Supplier")["Share of spend"]


def show_ranking(ranking: Ranking, plan: Plan | None = None, download: str = "") -> None:
    table = pd.DataFrame({"Rank": ranking.ranks, "Supplier": ranking.suppliers, **ranking.scores})
    if len(awarded := shares(plan)):
        table["Share of spend"] = awarded.reindex(ranking.suppliers, fill_value=0.0).to_numpy()
    show_table(table, download=download)


def show_marks(ranking: Ranking) -> None:
    heading("Suppliers by criterion", "From 0 (worst) to 10 (best). Marks by product or period are averaged.")
    count = len(ranking.suppliers)
    few = count > _SUPPLIERS_AT_FIRST and not st.toggle(f"Show all {count} suppliers")
    show_chart(heat_map(ranking, _SUPPLIERS_AT_FIRST if few else count))


def heat_map(ranking: Ranking, count: int) -> go.Figure:
    """Of the best `count` suppliers."""
    suppliers = list(ranking.suppliers[:count])
    criteria = [criterion.name for criterion in ranking.criteria]
    hover = [[f"{chart_text(supplier)}<br>{chart_text(name)}" for name in criteria] for supplier in suppliers]
    cells = go.Heatmap(
        z=ranking.marks[:count],
        zmin=0,
        zmax=10,
        colorscale=_LOW_TO_HIGH,
        texttemplate="%{z:.1f}",
        textfont={"color": "#14201c", "size": 13},
        showscale=False,
        xgap=2,
        ygap=2,
        hovertext=hover,
        hovertemplate="%{hovertext}: %{z:.1f} out of 10<extra></extra>",
    )
    top = name_axis(criteria, 26) | {"side": "top", "range": [-0.5, len(criteria) - 0.5], "autorange": False}
    if len(criteria) <= _LEVEL_CRITERIA:
        top |= {"ticktext": [name.replace(" ", "<br>") for name in labels(criteria, 26)], "tickangle": 0}
    return figure([cells], height=rows_height(len(suppliers)) + 50, xaxis=top, yaxis=name_axis(suppliers))
