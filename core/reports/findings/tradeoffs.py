"""What greener costs, in words and pictures."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import pandas as pd
import plotly.graph_objects as go

from ...analysis.reasons.comparison import solved_outcome
from ...analysis.reasons.difference import Difference
from ...analysis.reasons.names import COST_FIRST, THIS_PLAN, as_heading
from ...analysis.studies import measures as m
from ...analysis.studies.frontier import AXES, Axis, Point, Tradeoffs, harm, level, orders_nothing
from ...data.text.numbers import money, number, percent, tonnes
from ...data.text.words import counted
from ...plan.outcome import Outcome
from ...plan.plan import Plan
from ..charts.studies import Dot, frontier_chart
from .finding import Chart, Finding
from .headline import footprint_caveat
from .saving import COST_FIRST_METHOD, a_tonne, cost_first_sentences

TITLES: dict[Axis, str] = {"carbon": "Cost against tonnes", "green": "Cost against green score"}
PAYOFF = "Each goal alone"
WITH_RISK = "Cost plus risk"
_PLANS = {"cost": COST_FIRST, "carbon": "the carbon-first plan", "green": "the score-first plan"}
_STEP_COST = {"carbon": "A tonne, from the row above", "green": "A point, from the row above"}
_LEAST_STEP = {"carbon": 0.01, "green": 0.005}
"""As a share of this plan's figure. A nearer point is so like this plan that its price says nothing."""
_RISK = (
    "Risk is the value that your caution puts on running short and on cost swings. It is not money "
    "that you pay."
)


def tradeoffs_finding(result: Tradeoffs, current: Plan) -> Finding:
    curves = {axis: points for axis in AXES if len(points := result.frontier(axis)) > 1}
    steps = [_next_step(current, points, axis) for axis, points in curves.items()]
    lead, *remarks = steps or [_nothing_to_trade(result)]
    if curves:
        remarks += [" ".join(cost_first_sentences(current)), *_ends(current, curves)]
    tables = {TITLES[axis]: _frontier_table(result, points, axis) for axis, points in curves.items()}
    about = f"The curve adds risk to the cost, so that no plan looks cheap by delivering less. {_RISK}"
    return Finding(
        "Trade-offs",
        lead,
        [*remarks, *_cautions(result, current)],
        [
            Chart(TITLES[axis], chart_of(result, current, axis), about if result.with_risk else "", axis)
            for axis in curves
        ],
        {PAYOFF: _payoff_table(result, current), **tables},
        [
            "Each point is the plan with the lowest cost plus risk that meets a target for tonnes or score, "
            f"to within {percent(result.gap, 2)}. A plan that another beats on both counts is left out.",
            _RISK,
            "Your rules, service level and caution are the same at every point. The share of demand met can "
            "differ, so the tables give it.",
            COST_FIRST_METHOD,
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
        as_heading(name): dot(Point(plan, plan.outcome, result.with_risk))
        for name, plan in ((THIS_PLAN, current), (COST_FIRST, _each_goal_alone(result).get("cost")))
        if plan and plan.outcome and level(plan.outcome, axis) is not None
    }
    titles = (
        "Emissions (t CO₂e), less is greener" if axis == "carbon" else "Green score, more is greener",
        WITH_RISK if result.with_risk else m.COST,
    )
    dots = list(map(dot, result.frontier(axis)))
    return frontier_chart(dots, marks, chosen, titles, current.problem.settings.currency)


def against_this_plan(point: Point, current: Plan, axis: Axis) -> str:
    return _step_words(solved_outcome(current), point, axis)


def _step_words(start: Outcome, point: Point, axis: Axis) -> str:
    """Such as "costs €200 more and emits 4 t less: €50 a tonne"."""
    difference = Difference.between(point.outcome.summary, start.summary)
    currency = point.plan.problem.settings.currency
    return difference.words(currency) + (a_tonne(difference, currency) if axis == "carbon" else "")


def next_point(current: Plan, points: Sequence[Point], axis: Axis) -> Point | None:
    """The first on the curve that is clearly greener than the plan in force."""
    here = harm(solved_outcome(current), axis)
    return next(
        (each for each in points if harm(each.outcome, axis) < here - _LEAST_STEP[axis] * abs(here)), None
    )


def _next_step(current: Plan, points: Sequence[Point], axis: Axis) -> str:
    point = next_point(current, points, axis)
    if point is None:
        greener = "emits clearly less" if axis == "carbon" else "scores clearly higher"
        return f"No plan was found that {greener} than this one."
    # This plan also pays for the other goal, so a step from it would understate the price of this one.
    ours, before = solved_outcome(current), points[max(points.index(point) - 1, 0)].outcome
    is_level = harm(before, axis) <= harm(ours, axis) + _LEAST_STEP[axis] * abs(harm(ours, axis))
    start = before if is_level and before is not point.outcome else ours
    origin = f"{'this plan at ' if start is ours else ''}{level_text(start, axis)}"
    return (
        f"The next step {'down in carbon' if axis == 'carbon' else 'up in score'} on the curve, "
        f"from {origin} to {level_text(point.outcome, axis)}, {_step_words(start, point, axis)}."
    )


def _ends(current: Plan, curves: Mapping[Axis, Sequence[Point]]) -> Iterator[str]:
    """One sentence for each end, so that every figure in it is of the same plan."""
    for axis, (*nearer, final) in curves.items():
        if next_point(current, nearer, axis):
            best = "cleanest" if axis == "carbon" else "best-scored"
            effect = against_this_plan(final, current, axis)
            yield f"Against this plan, the {best} one found, at {level_text(final.outcome, axis)}, {effect}."


def _unit_cost(cheaper: Point, greener: Point, axis: Axis) -> float:
    return (greener.cost - cheaper.cost) / (harm(cheaper.outcome, axis) - harm(greener.outcome, axis))


def _nothing_to_trade(result: Tradeoffs) -> str:
    cheapest = result.payoff.get("cost")
    if cheapest and orders_nothing(cheapest):
        return (
            "The cost-first plan orders nothing at all, so it is also the cleanest, "
            "and there is no curve to draw."
        )
    if not (cheapest and cheapest.outcome) or len(result.payoff) < 2:
        return "Too few plans are solved to say what greener costs."
    return "Greener costs nothing here: no plan was found that is greener than the cost-first plan."


def _cautions(result: Tradeoffs, current: Plan) -> Iterator[str]:
    costs = [point.outcome.summary.expected_cost for axis in AXES for point in result.frontier(axis)]
    if current.cheapest and costs and min(costs) < current.cheapest.expected_cost * (1 - result.gap):
        yield "A plan on a curve can cost less money than the cost-first plan, by taking more risk."
    yield from footprint_caveat(current)
    if current.problem.is_paper and "carbon" in result.payoff:
        yield (
            "In the paper's model the carbon goal is mostly unmet demand, "
            "so its best plan need not emit least."
        )
    if missed := sum(not plan.outcome for *_, plan in result.targets):
        yield f"No plan was found for {counted(missed, 'target')}."
    if early := sum(plan.status == "feasible" for *_, plan in result.targets):
        yield f"Time ran out on {counted(early, 'target')}, so cheaper plans may exist there."


def _each_goal_alone(result: Tradeoffs) -> dict[str, Plan]:
    """To show. The cost-first plan has the Overview's figures, from which a second solve can stray."""
    plans, current = dict(result.payoff), result.current
    if (plan := plans.get("cost")) and plan.outcome and current.cheapest:
        goals = {**plan.outcome.goals, "cost": current.goals["cost"].ideal}
        plans["cost"] = replace(plan, outcome=replace(plan.outcome, summary=current.cheapest, goals=goals))
    return plans


def _payoff_table(result: Tradeoffs, current: Plan) -> pd.DataFrame:
    plans = {THIS_PLAN: current} | {_PLANS[goal]: plan for goal, plan in _each_goal_alone(result).items()}
    proven = all(plan.status == "optimal" for plan in plans.values())
    rows = (
        {"Plan": as_heading(name)}
        | m.some_measures(plan, [*m.HEADLINE, *m.GOAL_HEADINGS.values()])
        | ({} if proven else {"Status": m.status_of(plan)})
        for name, plan in plans.items()
    )
    return m.table(rows, current.problem)


def _frontier_table(result: Tradeoffs, points: Sequence[Point], axis: Axis) -> pd.DataFrame:
    step = _STEP_COST[axis] + (", with risk" if result.with_risk else "")
    rows = (
        {
            **m.some_measures(point.plan),
            **({WITH_RISK: point.cost} if result.with_risk else {}),
            step: _unit_cost(cheaper, point, axis) if cheaper else None,
        }
        for cheaper, point in zip([None, *points], points, strict=False)
    )
    return m.table(rows, result.current.problem, money=[step, WITH_RISK])
