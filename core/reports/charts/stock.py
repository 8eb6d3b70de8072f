"""Where the plan could run short, and what comes back from customers."""

import numpy as np
import plotly.graph_objects as go

from ...data.text.numbers import quantity
from ...plan.outcome import Outcome
from ...plan.tables import loop_table
from ...problem.arrays import Floats
from ...problem.problem import Problem
from .bars import Series, period_bars, period_line, stacked_rows
from .style import ACCENT, BAD, GREY, PALETTE, WARN, figure, period_axis

MOST_PRODUCTS = 12
_UNITS = "units"


def supply_chart(problem: Problem, outcome: Outcome, product: int, scenario: int | None) -> go.Figure:
    """A product's supply against its demand, in one scenario or as expected."""
    supply, demand = (
        _path(problem, each[product], scenario) for each in (outcome.supply, problem.products.demand)
    )
    unit = problem.products.unit[product] or _UNITS
    traces = [
        period_bars(problem.periods, _units("Usable supply", supply, PALETTE[5], unit)),
        period_line(problem.periods, _units("Demand", demand, PALETTE[6], unit)),
    ]
    if (placed := problem.products.open_orders[product]).any():
        traces.insert(0, period_bars(problem.periods, _units("Open orders", placed, GREY, unit)))
    return _by_period(problem, traces, unit)


def stock_chart(problem: Problem, outcome: Outcome, product: int, scenario: int | None) -> go.Figure:
    """Stock above the line, and what is short below it."""
    parts = [("Stock", outcome.stock, ACCENT, 1), ("Backorders", outcome.backorder, BAD, -1)]
    if problem.is_paper:
        parts += [("Surplus", outcome.surplus, GREY, 1), ("Shortage", outcome.shortage, WARN, -1)]
    unit = problem.products.unit[product] or _UNITS
    traces = [
        period_bars(
            problem.periods, _units(name, _path(problem, each[product], scenario), colour, unit, sign)
        )
        for name, each, colour, sign in parts
    ]
    return _by_period(problem, traces, unit)


def loop_chart(problem: Problem, outcome: Outcome) -> go.Figure:
    table = loop_table(problem, outcome).head(MOST_PRODUCTS)
    parts = (("Remanufactured", ACCENT), ("Disposed of", GREY))
    return stacked_rows(
        table["Product"].tolist(),
        [_units(name, table[name].to_numpy(), colour) for name, colour in parts],
        x_title="Units collected",
    )


def _path(problem: Problem, by_period_and_scenario: Floats, scenario: int | None) -> Floats:
    weights = problem.probability if scenario is None else np.eye(len(problem.scenarios))[scenario]
    return by_period_and_scenario @ weights


def _units(name: str, units: Floats, colour: str, unit: str = _UNITS, sign: int = 1) -> Series:
    return Series(name, (sign * units).tolist(), [quantity(each, unit) for each in units], colour)


def _by_period(problem: Problem, traces: list[go.Bar | go.Scatter], unit: str) -> go.Figure:
    return figure(
        traces,
        height=300,
        y_title=f"Quantity ({unit})",
        barmode="relative",
        xaxis=period_axis(problem.periods, 6),
    )
