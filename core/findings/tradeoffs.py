"""What greener costs, in words and pictures."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import pandas as pd
import plotly.graph_objects as go

from ..charts.studies import Dot, frontier_chart
from ..plan.plan import Plan
from ..studies import measures as m
from ..studies.frontier import AXES, Axis, Point, Tradeoffs, harm, level, orders_nothing
from ..text.columns import without_empty_columns
from ..text.numbers import money, number, percent, tonnes
from ..text.words import counted, listing
from .finding import Chart, Finding

TITLES: dict[Axis, str] = {"carbon": "Cost against tonnes", "green": "Cost against green score"}
PAYOFF = "Each goal alone"
RISK, WITH_RISK = "Risk terms", "Cost with risk"
_BASIS = {
    True: "Cost here includes those risk terms, so that no plan looks cheap by delivering less.",
    False: "Cost here is the money alone, without those risk terms.",
}
_NOTABLE_RATE = 0.01
_PLANS = {"cost": "Least cost and risk", "carbon": "Best on carbon", "green": "Best score"}
_STEP_COST = {"carbon": "Each further tonne", "green": "Each further point"}


def tradeoffs_finding(result: Tradeoffs, current: Plan) -> Finding:
    curves = {axis: points for axis in AXES if len(points := result.frontier(axis)) > 1}
    sentences = [_range_sentence(result, points, axis) for axis, points in curves.items()]
    lead, *remarks = sentences or [_nothing_to_trade(result)]
    tables = {TITLES[axis]: _frontier_table(result, points, axis) for axis, points in curves.items()}
    return Finding(
        "Trade-offs",
        lead,
        [*remarks, *_remarks(result, current, curves.get("carbon", [])), *_reckless_ends(curves)],
        [Chart(TITLES[axis], chart_of(points, current, axis), group=axis) for axis, points in curves.items()],
        {PAYOFF: _payoff_table(result, current), **tables},
        [
            "Each point is the plan with the lowest cost goal that meets "
            "a target for tonnes or score, to within "
            f"{percent(result.gap, 2)}. A plan that another beats on both counts is left out.",
            "Your rules, service level, ω and λ₁ are the same at every point. The cost goal is the "
            "expected cost plus the risk terms that ω and λ₁ weigh. "
            "The share of demand met can differ between points, so the tables give it.",
            _BASIS[result.with_risk],
        ],
    )


def level_text(point: Point, axis: Axis) -> str:
    reached = level(point.outcome, axis) or 0.0
    return tonnes(reached) if axis == "carbon" else f"score {number(reached, 2)}"


def point_name(point: Point, axis: Axis) -> str:
    return f"{level_text(point, axis)} at {money(point.cost, point.plan.problem.settings.currency)}"


def service_text(point: Point) -> str:
    risk = money(point.risk, point.plan.problem.settings.currency, short=True)
    return f"{percent(point.outcome.summary.on_time_rate)} on time, with risk terms of {risk}"


def chart_of(points: Sequence[Point], current: Plan, axis: Axis, chosen: int | None = None) -> go.Figure:
    currency = current.problem.settings.currency

    def dot(point: Point, *more: str) -> Dot:
        lines = [point_name(point, axis), service_text(point), *more]
        return Dot(level(point.outcome, axis) or 0.0, point.cost, lines)

    dots = [dot(points[0])] + [
        dot(greener, f"{_STEP_COST[axis]}: {money(_unit_cost(cheaper, greener, axis), currency)}")
        for cheaper, greener in pairwise(points)
    ]
    shown = current.outcome and level(current.outcome, axis) is not None
    here = dot(Point(current, current.outcome, points[0].with_risk)) if current.outcome and shown else None
    title = "Emissions (t CO₂e), less is greener" if axis == "carbon" else "Green score, more is greener"
    return frontier_chart(dots, here, chosen, (title, _cost_title(points[0])), currency)


def _cost_title(point: Point) -> str:
    return WITH_RISK if point.with_risk else m.COST


def _unit_cost(cheaper: Point, greener: Point, axis: Axis) -> float:
    return (greener.cost - cheaper.cost) / (harm(cheaper.outcome, axis) - harm(greener.outcome, axis))


def _within_gap(result: Tradeoffs, cheaper: Point, greener: Point) -> bool:
    dearer = greener.outcome.goals["cost"] - cheaper.outcome.goals["cost"]
    return dearer <= result.gap * cheaper.plan.goals["cost"].scale


def _range_sentence(result: Tradeoffs, points: Sequence[Point], axis: Axis) -> str:
    currency, first, final = result.current.problem.settings.currency, points[0], points[-1]
    start, end = harm(first.outcome, axis), harm(final.outcome, axis)

    decimals = 1 if start - end > 0.5 else 2

    def gain(point: Point) -> str:
        reached = harm(point.outcome, axis)
        if axis == "carbon":
            return percent(1 - reached / start, 0 if end < 0.95 * start else 1)
        return f"{number(-reached, decimals)}"

    def price(point: Point) -> str:
        if _within_gap(result, first, point):
            return "too little to measure"
        each = f", or {money(round(_unit_cost(first, point, axis), 2), currency)} a tonne" * (
            axis == "carbon"
        )
        return money(point.cost - first.cost, currency, short=True) + each

    opening = (
        f"From the cheapest plan's {tonnes(start)}, cutting emissions by"
        if axis == "carbon"
        else f"Raising the cheapest plan's green score from {number(-start, decimals)} to"
    )
    middle = min(points[1:], key=lambda point: abs(harm(point.outcome, axis) - (start + end) / 2))
    text = f"{opening} {gain(middle)} costs {price(middle)}."
    return text if middle is final else f"{text} Going all the way, to {gain(final)}, costs {price(final)}."


def _nothing_to_trade(result: Tradeoffs) -> str:
    cheapest = result.payoff.get("cost")
    if cheapest and orders_nothing(cheapest):
        return (
            "The cheapest plan orders nothing at all, so it is also the cleanest, "
            "and there is no curve to draw."
        )
    if not (cheapest and cheapest.outcome) or len(result.payoff) < 2:
        return "Too few plans are solved to say what greener costs."
    return "Greener costs nothing here: no plan was found that is greener than the cheapest."


def _remarks(result: Tradeoffs, current: Plan, points: Sequence[Point]) -> Iterator[str]:
    if result.with_risk and any(point.risk for point in points):
        yield "These costs include the risk of running short and of cost swings, as ω and λ₁ weigh it."
    if current.outcome and points:
        here, currency = Point(current, current.outcome), current.problem.settings.currency
        emitted = harm(here.outcome, "carbon")
        steps = [step for step in pairwise(points) if harm(step[1].outcome, "carbon") < emitted * (1 - 1e-6)]
        if steps:
            each = money(round(_unit_cost(*steps[0], "carbon"), 2), currency)
            yield (
                f"The current plan emits {tonnes(emitted)}. At that level, "
                f"each further tonne avoided costs about {each}."
            )
    if current.problem.is_paper and "carbon" in result.payoff:
        yield (
            "In the paper's model the carbon goal is mostly unmet demand, "
            "so its best plan need not emit least."
        )
    if missed := sum(not plan.outcome for *_, plan in result.targets):
        yield f"No plan was found for {counted(missed, 'target')}."
    if early := sum(plan.status == "feasible" for *_, plan in result.targets):
        yield f"Time ran out on {counted(early, 'target')}, so cheaper plans may exist there."


def _reckless_ends(curves: Mapping[Axis, Sequence[Point]]) -> Iterator[str]:
    """A plan for one goal alone pays no heed to ω, which its money does not show."""
    ends = {
        level_text(final, axis): final.outcome.summary.on_time_rate
        for axis, (*others, final) in curves.items()
        if final.outcome.summary.on_time_rate
        < min(each.outcome.summary.on_time_rate for each in others) - _NOTABLE_RATE
    }
    if ends:
        yield (
            f"Going all the way ({listing(ends)}) also gives up caution: as little as "
            f"{percent(min(ends.values()))} of demand is met on time."
        )


def _payoff_table(result: Tradeoffs, current: Plan) -> pd.DataFrame:
    plans = {_PLANS[goal]: plan for goal, plan in result.payoff.items()} | {"Current": current}
    goals = list(m.GOAL_HEADINGS.values()) if current.problem.is_paper else []
    proven = all(plan.status == "optimal" for plan in plans.values())
    rows = (
        {"Plan": name}
        | dict.fromkeys(m.some_measures(current))
        | m.some_measures(plan, [*m.HEADLINE, *goals])
        | ({RISK: Point(plan, plan.outcome).risk} if plan.outcome and not goals else {})
        | ({} if proven else {"Status": m.status_of(plan)})
        for name, plan in plans.items()
    )
    return m.table(rows, current.problem, money=[RISK])


def _frontier_table(result: Tradeoffs, points: Sequence[Point], axis: Axis) -> pd.DataFrame:
    rows: list[dict[str, object]] = []
    for cheaper, point in zip([None, *points], points, strict=False):
        rows.append(
            {
                _cost_title(point): point.cost,
                **m.some_measures(point.plan, m.HEADLINE[:3]),
                _STEP_COST[axis]: _unit_cost(cheaper, point, axis) if cheaper else None,
                m.FILL: point.outcome.summary.fill_rate,
                m.ON_TIME: point.outcome.summary.on_time_rate,
                RISK: point.risk,
                "Step": "within the gap" if cheaper and _within_gap(result, cheaper, point) else "",
            }
        )
    frame = m.table(rows, result.current.problem, money=[_STEP_COST[axis], RISK, WITH_RISK])
    return without_empty_columns(frame, RISK, "Step")
