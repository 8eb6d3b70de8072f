"""Emissions against the cap, and the allowances that make up the difference."""

from collections.abc import Mapping

import numpy as np
import plotly.graph_objects as go

from ...analysis.footprints.coverage import SOURCE_TITLES
from ...data.text.numbers import tonnes
from ...plan.outcome import Outcome
from ...problem.arrays import Floats
from ...problem.inputs import FootprintSource
from ...problem.problem import Problem
from ...problem.sums import by_product
from .bars import Series, period_bars, period_line, stacked_rows
from .style import ACCENT, BAD, GREY, PALETTE, WARN, figure, period_axis

CHARGED = {"trade": "Bought", "penalty": "Fined", "tax": "Taxed"}
MOST_PRODUCTS = 10
_SOURCE_COLOURS = {
    FootprintSource.SUPPLIER: ACCENT,
    FootprintSource.MATERIAL: PALETTE[0],
    FootprintSource.SECTOR: GREY,
    FootprintSource.RIVAL: WARN,
}


def capped_chart(problem: Problem, outcome: Outcome) -> go.Figure:
    """Expected tonnes by source, with the cap and the worst scenario, which the cap has to cover."""
    expected = {name: each @ problem.probability for name, each in outcome.capped.items()}
    traces = _sources(problem, expected, (PALETTE[0], ACCENT, PALETTE[5], GREY, PALETTE[6]))
    worst = np.sum(list(outcome.capped.values()), axis=0).max(axis=1)
    if not np.allclose(worst, np.sum(list(expected.values()), axis=0), rtol=1e-3):
        traces.append(
            period_line(problem.periods, _tonnes("Worst scenario", worst, WARN)).update(mode="markers")
        )
    if problem.carbon.regime not in ("none", "tax") and not problem.carbon.settled_once:
        traces.append(period_line(problem.periods, _tonnes("Cap", problem.carbon.cap, BAD), "dash"))
    return _by_period(problem, traces, 340)


def uncapped_chart(problem: Problem, outcome: Outcome) -> go.Figure:
    return _by_period(problem, _sources(problem, outcome.uncapped, (GREY, PALETTE[6])), 260)


def products_chart(problem: Problem, outcome: Outcome) -> go.Figure:
    """The products with the most tonnes, and how much of each rests on a supplier's own figure."""
    offers = problem.offers
    emitted = outcome.decisions.orders * (offers.emission + offers.upstream_emission)
    totals = by_product(problem, emitted.sum(axis=1))
    largest = np.argsort(-totals, kind="stable")[: min(MOST_PRODUCTS, np.count_nonzero(totals))]
    parts = (
        _tonnes(
            SOURCE_TITLES[source],
            by_product(problem, (emitted * (offers.footprint_source == source)).sum(axis=1))[largest],
            colour,
        )
        for source, colour in _SOURCE_COLOURS.items()
    )
    return stacked_rows([problem.products.names[i] for i in largest], parts, x_title="Tonnes of CO₂e")


def allowances_chart(problem: Problem, outcome: Outcome) -> go.Figure:
    """What is bought above the line, and what is sold below it."""
    allowances, periods = outcome.decisions.allowances, problem.periods
    traces = _sources(problem, {CHARGED[problem.carbon.regime]: allowances.bought}, (WARN,))
    if allowances.sold.any():
        sold = _tonnes("Sold", allowances.sold, ACCENT)._replace(values=(-allowances.sold).tolist())
        traces.append(period_bars(periods, sold))
    if allowances.banked.any():
        traces.append(period_line(periods, _tonnes("In the bank", allowances.banked, PALETTE[0])))
    return _by_period(problem, traces, 260)


def _sources(problem: Problem, sources: Mapping[str, Floats], colours: tuple[str, ...]) -> list[go.Bar]:
    return [
        period_bars(problem.periods, _tonnes(name, amounts, colours[place % len(colours)]))
        for place, (name, amounts) in enumerate(sources.items())
        if amounts.any()
    ]


def _tonnes(name: str, amounts: Floats, colour: str) -> Series:
    return Series(name, amounts.tolist(), list(map(tonnes, amounts)), colour)


def _by_period(problem: Problem, traces: list[go.Bar | go.Scatter], height: int) -> go.Figure:
    return figure(
        traces,
        height=height,
        y_title="Tonnes of CO₂e",
        barmode="relative",
        showlegend=True,
        xaxis=period_axis(problem.periods),
    )
