"""Who wins the business."""

import plotly.graph_objects as go

from ...data.text.numbers import money, percent
from ...data.text.words import counted
from ...plan.outcome import Outcome
from ...plan.tables import award_table
from ...problem.problem import Problem
from .bars import ranked_bars
from .style import GREY, supplier_colours

MOST_SUPPLIERS = 8


def award_chart(problem: Problem, outcome: Outcome) -> go.Figure:
    table, colours = award_table(problem, outcome), supplier_colours(problem)
    named = len(table) if len(table) <= MOST_SUPPLIERS else MOST_SUPPLIERS - 1
    top, rest = table.iloc[:named], table.iloc[named:]
    names, spend, shares = (top[column].tolist() for column in ("Supplier", "Spend", "Share of spend"))
    tints = [colours[name] for name in names]
    if len(rest):
        names.append(counted(len(rest), "other"))
        spend.append(rest["Spend"].sum())
        shares.append(rest["Share of spend"].sum())
        tints.append(GREY)
    currency = problem.settings.currency
    texts = [
        f"{money(amount, currency, short=True)} · {percent(share, 0 if share >= 0.01 else 1)}"
        for amount, share in zip(spend, shares, strict=True)
    ]
    return ranked_bars(names, shares, texts, tints)
