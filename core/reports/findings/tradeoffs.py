"""What greener costs. Every difference is from this plan, so a point has one price wherever it is named."""

from collections.abc import Iterator, Sequence

import pandas as pd
import plotly.graph_objects as go

from ...analysis.reasons.comparison import solved_outcome
from ...analysis.reasons.difference import Difference
from ...analysis.reasons.names import THIS_PLAN, as_heading
from ...analysis.studies import measures as m
from ...analysis.studies.frontier import AXES, Axis, Point, Tradeoffs, harm, level, orders_nothing
from ...data.text.numbers import money, number, percent, tonnes
from ...data.text.words import counted
from ...plan.outcome import Outcome
from ...plan.plan import Plan
from ..charts.studies import Dot, frontier_chart
from .figures import A_TONNE, tonne_price
from .finding import Chart, Finding
from .headline import footprint_caveat

TITLES: dict[Axis, str] = {"carbon": "Cost against tonnes", "green": "Cost against green score"}
PAYOFF, WITH_RISK, OVER = "Each goal alone", "Cost plus risk", "Over this plan"
_PLANS = {"cost": "Cheapest", "carbon": "Carbon alone", "green": "Score alone"}
_LEAST_STEP = {"carbon": 0.01, "green": 0.005}
"""As a share of this plan's figure. A nearer point is so like this plan that its price says nothing."""
_RISK = "Risk is the value that your caution puts on running short and on cost swings. You do not pay it."


def tradeoffs_finding(result: Tradeoffs, current: Plan) -> Finding:
    curves = {axis: points for axis in AXES if len(points := result.frontier(axis)) > 1}
    lead, *remarks = [next_step(current, points, axis) for axis, points in curves.items()] or [
        _nothing_to_trade(result)
    ]
    tables = {TITLES[axis]: _frontier_table(result, current, points) for axis, points in curves.items()}
    return Finding(
        "Trade-offs",
        lead,
        remarks,
        [Chart(TITLES[axis], chart_of(result, current, axis), _about(result, axis), axis) for axis in curves],
        tables | {PAYOFF: _payoff_table(result, current)},
        [
            "Each point is the plan with the lowest cost plus risk that meets a target for tonnes or score, "
            f"to within {percent(result.gap, 2)}. A plan that another beats on both counts is left out.",
            _RISK,
            "Your rules and caution are the same at every point, but the share of demand met can differ.",
            *_cautions(result, current),
        ],
    )


def level_text(outcome: Outcome, axis: Axis) -> str:
    reached = level(outcome, axis) or 0.0
    return tonnes(reached) if axis == "carbon" else f"a score of {number(reached, 2)}"


def point_name(point: Point, axis: Axis) -> str:
    cost = money(point.outcome.summary.expected_cost, point.plan.problem.settings.currency)
    return f"{cost} for {level_text(point.outcome, axis)}"


def chart_of(result: Tradeoffs, current: Plan, axis: Axis, chosen: int | None = None) -> go.Figure:
    def dot(point: Point) -> Dot:
        lines = [point_name(point, axis), f"{m.ON_TIME}: {percent(point.outcome.summary.on_time_rate)}"]
        return Dot(level(point.outcome, axis) or 0.0, point.cost, lines)

    marks = {
        name: dot(Point(plan, plan.outcome, result.with_risk))
        for name, plan in ((as_heading(THIS_PLAN), current), (_PLANS["cost"], result.payoff.get("cost")))
        if plan and plan.outcome and level(plan.outcome, axis) is not None
    }
    titles = (
        "Emissions (t CO₂e), less is greener" if axis == "carbon" else "Green score, more is greener",
        WITH_RISK if result.with_risk else m.COST,
    )
    dots = list(map(dot, result.frontier(axis)))
    return frontier_chart(dots, marks, chosen, titles, current.problem.settings.currency)


def next_point(current: Plan, points: Sequence[Point], axis: Axis) -> Point | None:
    """The first on the curve that is clearly greener than the plan in force."""
    here = harm(solved_outcome(current), axis)
    return next(
        (each for each in points if harm(each.outcome, axis) < here - _LEAST_STEP[axis] * abs(here)), None
    )


def next_step(current: Plan, points: Sequence[Point], axis: Axis) -> str:
    point = next_point(current, points, axis)
    if point is None:
        greener = "emits clearly less" if axis == "carbon" else "scores clearly higher"
        return f"No plan was found that {greener} than this one."
    ours, theirs = solved_outcome(current).summary, point.outcome.summary
    change, currency = Difference.between(theirs, ours), current.problem.settings.currency
    gain = (
        f"scores {number(change.score, 2)} higher"
        if axis == "green"
        else f"emits {tonnes(-change.tonnes)} less"
    )
    each = tonne_price(theirs, ours, currency) if axis == "carbon" else ""
    cost = f", at {each} a tonne" if each else f" and {Difference(change.cost).words(currency)}"
    # This plan pays for the other goals too, so a point can look cheap by giving them up.
    lost = [f", but {text}" for text, is_better in change.effects() if not is_better]
    return f"The next greener plan {gain}{cost}{''.join(lost[:1])}."


def _about(result: Tradeoffs, axis: Axis) -> str:
    if result.with_risk:
        return f"The curve adds risk, so that no plan looks cheap by delivering less. {_RISK}"
    cheapest, lowest = result.payoff.get("cost"), result.frontier(axis)[0].outcome.summary
    if not (cheapest and cheapest.summary) or lowest.expected_cost >= cheapest.summary.expected_cost * (
        1 - result.gap
    ):
        return ""
    met = [percent(each.on_time_rate) for each in (lowest, cheapest.summary)]
    service = f": the lowest meets {met[0]} of demand on time, against {met[1]}"
    is_shorter = lowest.on_time_rate < cheapest.summary.on_time_rate and met[0] != met[1]
    return f"Points below “Cheapest” save money by running more risk{service if is_shorter else ''}."


def _nothing_to_trade(result: Tradeoffs) -> str:
    cheapest = result.payoff.get("cost")
    if cheapest and orders_nothing(cheapest):
        return "The cheapest plan orders nothing at all, so it is also the cleanest, and there is no curve."
    if not (cheapest and cheapest.outcome) or len(result.payoff) < 2:
        return "Too few plans are solved to say what greener costs."
    return "Greener costs nothing here: no plan was found that is greener than the cheapest."


def _cautions(result: Tradeoffs, current: Plan) -> Iterator[str]:
    yield from footprint_caveat(current)
    if current.problem.is_paper and "carbon" in result.payoff:
        yield "In the paper's model the carbon goal is mostly unmet demand, so its best need not emit least."
    if missed := sum(not plan.outcome for *_, plan in result.targets):
        yield f"No plan was found for {counted(missed, 'target')}."
    if early := sum(plan.status == "feasible" for *_, plan in result.targets):
        yield f"Time ran out on {counted(early, 'target')}, so cheaper plans may exist there."


def _payoff_table(result: Tradeoffs, current: Plan) -> pd.DataFrame:
    plans = {as_heading(THIS_PLAN): current} | {_PLANS[goal]: plan for goal, plan in result.payoff.items()}
    proven = all(plan.status == "optimal" for plan in plans.values())
    rows = (
        {"Plan": name}
        | m.some_measures(plan, [*m.HEADLINE, *m.GOAL_HEADINGS.values()])
        | ({} if proven else {"Status": m.status_of(plan)})
        for name, plan in plans.items()
    )
    return m.table(rows, current.problem)


def _frontier_table(result: Tradeoffs, current: Plan, points: Sequence[Point]) -> pd.DataFrame:
    def row(point: Point) -> dict[str, float | None]:
        change = Difference.between(point.outcome.summary, solved_outcome(current).summary)
        return {
            **m.some_measures(point.plan),
            **({WITH_RISK: point.cost} if result.with_risk else {}),
            OVER: change.cost,
            **({A_TONNE: change.price_a_tonne} if current.problem.economics.has_emissions else {}),
        }

    return m.table(map(row, points), current.problem, money=[OVER, A_TONNE, WITH_RISK])
