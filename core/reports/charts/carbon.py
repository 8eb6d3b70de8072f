"""Emissions against the cap, where they come from, and the border charge over the years."""

from collections.abc import Mapping

import numpy as np
import plotly.graph_objects as go

from ...analysis.footprints.billed import billed_tonnes, counted_by_period, covers_the_worst
from ...analysis.footprints.coverage import SOURCE_TITLES
from ...data.text.numbers import money, tonnes
from ...plan.outcome import Outcome
from ...problem.arrays import Floats
from ...problem.inputs import FootprintSource
from ...problem.problem import Problem
from ...problem.sums import by_product, by_supplier
from .bars import Series, period_bars, period_line, ranked_bars, stacked_rows
from .style import ACCENT, BAD, GREY, PALETTE, WARN, figure, money_axis, period_axis, supplier_colours

MOST_PRODUCTS = 8
SOURCE_NAMES = {"Upstream": "At suppliers"}
_SOURCE_COLOURS = {
    FootprintSource.SUPPLIER: ACCENT,
    FootprintSource.MATERIAL: PALETTE[0],
    FootprintSource.SECTOR: GREY,
    FootprintSource.RIVAL: WARN,
}


def capped_chart(problem: Problem, outcome: Outcome) -> go.Figure:
    """Expected tonnes by source against the cap. Under one cap for the whole plan, they add up."""
    carbon, periods = problem.carbon, problem.periods

    def shown(by_period: Floats) -> Floats:
        return by_period.cumsum(axis=0) if carbon.settled_once else by_period

    expected = {name: shown(each @ problem.probability) for name, each in outcome.capped.items()}
    traces = _sources(problem, expected, (PALETTE[0], ACCENT, PALETTE[5], PALETTE[0], PALETTE[6]))
    worst = shown(counted_by_period(outcome)).max(axis=1)
    if covers_the_worst(problem) and not np.allclose(worst, sum(expected.values()), rtol=1e-3):
        traces.append(period_line(periods, _tonnes("Worst scenario", worst, WARN)).update(mode="markers"))
    if carbon.regime not in ("none", "tax"):
        cap = np.full(len(periods), carbon.cap.sum()) if carbon.settled_once else carbon.cap
        traces.append(period_line(periods, _tonnes("Cap", cap, BAD), "dash").update(mode="lines"))
    return _by_period(problem, traces, 290)


def standing_chart(problem: Problem, outcome: Outcome, counted: str) -> go.Figure:
    """For a plan of one period."""
    bars = [(counted, billed_tonnes(problem, outcome), ACCENT)]
    if problem.carbon.regime != "tax":
        bars.append(("Cap", float(problem.carbon.cap.sum()), BAD))
    if outside := outcome.summary.total_emissions - outcome.summary.capped_emissions:
        bars.append(("Suppliers', not counted", outside, GREY))
    names, values, colours = zip(*bars, strict=True)
    return ranked_bars(names, values, list(map(tonnes, values)), colours)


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


def years_chart(problem: Problem, years: Mapping[int, Outcome]) -> go.Figure:
    """The border charge of the same orders in each year, by supplier."""
    currency, labels = problem.settings.currency, list(map(str, years))
    charges = np.array([by_supplier(problem, each.border_charge.sum(axis=1)) for each in years.values()])
    traces = [
        period_bars(
            labels, Series(name, amounts.tolist(), [money(each, currency) for each in amounts], colour)
        )
        for (name, colour), amounts in zip(supplier_colours(problem).items(), charges.T, strict=True)
        if amounts.any()
    ]
    xaxis, yaxis = period_axis(labels), money_axis(currency)
    return figure(traces, height=270, barmode="stack", showlegend=True, xaxis=xaxis, yaxis=yaxis)


def _sources(problem: Problem, sources: Mapping[str, Floats], colours: tuple[str, ...]) -> list[go.Bar]:
    return [
        period_bars(
            problem.periods, _tonnes(SOURCE_NAMES.get(name, name), amounts, colours[place % len(colours)])
        )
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
        xaxis=period_axis(problem.periods, most_ticks=6),
    )
