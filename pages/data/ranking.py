"""Suppliers by score, as a table and a heat map."""

import html

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from core.plan.plan import Plan
from core.plan.sums import by_supplier
from core.plan.tables import award_table
from core.problem.problem import Floats, Problem

_LONGEST_LABEL = 34
_LOW_TO_HIGH = [[0, "#e8a35c"], [0.5, "#f7f4ea"], [1, "#45b0a2"]]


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
    hover = [
        [f"{html.escape(supplier)}<br>{html.escape(name)}" for name in criteria] for supplier in suppliers
    ]
    figure = go.Figure(
        go.Heatmap(
            z=marks[rows],
            zmin=0,
            zmax=10,
            colorscale=_LOW_TO_HIGH,
            showscale=False,
            xgap=2,
            ygap=2,
            texttemplate="%{z:.1f}",
            textfont={"color": "#1a1a1a"},
            hovertext=hover,
            hovertemplate="%{hovertext}: %{z:.1f} out of 10<extra></extra>",
        )
    )
    # Positions stand on the axes, so that names such as 00120 are not taken for numbers.
    for update, names in ((figure.update_xaxes, criteria), (figure.update_yaxes, suppliers)):
        update(
            tickvals=list(range(len(names))),
            ticktext=list(map(_label, names)),
            showgrid=False,
            zeroline=False,
            automargin=True,
        )
    figure.update_xaxes(side="top")
    figure.update_yaxes(autorange="reversed")
    return figure.update_layout(height=110 + 30 * len(suppliers), margin={"l": 0, "r": 0, "t": 10, "b": 0})


def _label(name: str) -> str:
    short = name if len(name) <= _LONGEST_LABEL else name[: _LONGEST_LABEL - 1] + "…"
    return html.escape(short, quote=False).replace("$", "&#36;")
