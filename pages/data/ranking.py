"""Suppliers by score, as a table and a heat map."""

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from core.charts.style import HEAT, figure, name_axis, rows_height
from core.plan.plan import Plan
from core.plan.sums import by_supplier
from core.plan.tables import award_table
from core.problem.problem import Floats, Problem
from core.text.escape import chart_text
from core.text.numbers import number


def _supplier_means(problem: Problem, scores: Floats) -> Floats:
    """Over the offers and periods that have a price."""
    priced = problem.offers.priced
    counts = by_supplier(problem, priced.sum(axis=1).astype(float))
    return by_supplier(problem, (scores * priced).sum(axis=1)) / np.where(counts, counts, np.nan)


def ranked(problem: Problem) -> pd.Series:
    """Each supplier's score out of 10, the best first."""
    scores = pd.Series(_supplier_means(problem, problem.offers.score), index=list(problem.suppliers.names))
    return scores.dropna().sort_values(ascending=False, kind="stable")


def shares(plan: Plan | None) -> pd.Series:
    """Of the spend, by supplier."""
    if plan is None or plan.outcome is None:
        return pd.Series(dtype=float)
    return award_table(plan.problem, plan.outcome).set_index("Supplier")["Share of spend"]


def heat_map(problem: Problem, suppliers: list[str]) -> go.Figure:
    rows = [problem.suppliers.names.index(name) for name in suppliers]
    by_criterion = problem.offers.criterion_scores
    marks = np.column_stack(
        [_supplier_means(problem, by_criterion[..., at]) for at in range(len(problem.criteria))]
    )
    criteria = [criterion.name for criterion in problem.criteria]
    hover = [[f"{chart_text(supplier)}<br>{chart_text(name)}" for name in criteria] for supplier in suppliers]
    cells = go.Heatmap(
        z=marks[rows],
        zmin=0,
        zmax=10,
        colorscale=HEAT,
        showscale=False,
        xgap=2,
        ygap=2,
        hovertext=hover,
        hovertemplate="%{hovertext}: %{z:.1f} out of 10<extra></extra>",
    )
    # The marks are a trace of their own, which takes the theme's text colour.
    down, across = np.indices((len(rows), len(criteria))).reshape(2, -1)
    texts = [number(mark, 1) for mark in marks[rows].flat]
    figures = go.Scatter(x=across, y=down, text=texts, mode="text", hoverinfo="skip", showlegend=False)
    top = name_axis(criteria, 26) | {"side": "top", "range": [-0.5, len(criteria) - 0.5], "autorange": False}
    return figure([cells, figures], height=rows_height(len(suppliers)), xaxis=top, yaxis=name_axis(suppliers))
