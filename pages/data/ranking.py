"""Suppliers by score, as a table and a heat map."""

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from core.charts.style import figure, name_axis, rows_height
from core.plan.plan import Plan
from core.plan.sums import by_supplier
from core.plan.tables import award_table
from core.problem.problem import Floats, Problem
from core.text.escape import chart_text

# Light throughout, so that dark figures can be read on it in either theme.
_LOW_TO_HIGH = ((0, "#eaa55e"), (0.5, "#f5f3ea"), (1, "#4db8a0"))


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
    return figure([cells], height=rows_height(len(suppliers)), xaxis=top, yaxis=name_axis(suppliers))
