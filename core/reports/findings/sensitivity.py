"""What a setting does, in words and pictures."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from ...analysis.reasons.difference import Difference
from ...analysis.reasons.names import ONE_FORECAST, as_heading
from ...analysis.studies import measures as m
from ...analysis.studies.sensitivity import Sensitivity
from ...data.text.escape import chart_text
from ...data.text.numbers import percent
from ...data.text.words import counted, listing, single_stops
from ...plan.plan import Plan
from ...problem.sums import by_supplier
from ..charts.curves import Curve, Points, curve_chart, shares_chart
from ..charts.style import BAD, GREY, PALETTE, supplier_colours
from .finding import Chart, Finding, grouped
from .settings import CHOICE_TITLES, given_amount, setting_label, value_text
from .study_parts import award_sentence, axis_of, curve_of, gap_sentence

MARKS = "A dotted line marks the current setting, and a shaded band a step on which the award changes."
CHANGES = "Where the award changes"
_MOST_SUPPLIERS, _MAIN_CHARTS, _MOST_TICKS = 9, 3, 4
_FOR_SERVICE = ("omega", "service_level")
_GOALS = (*m.GOAL_HEADINGS.values(), m.DISTANCE)
Figures = Sequence[Mapping[str, float]]


def sensitivity_finding(result: Sensitivity) -> Finding:
    label = setting_label(result.problem, result.key)
    points, figures = _points(result), [m.shown_measures(plan) for plan in result.plans]
    real = [m.COST, m.TONNES, m.FILL, m.SCORE, m.WAITING, m.COST_SPREAD, m.UNMET]
    real += [m.CARBON_SPREAD] if result.key == "lambda_carbon" else []
    shares = [_shares(plan) for plan in result.plans]
    tables = {"Figures": _table(result, figures), "Supplier shares": _shares_table(result, shares)}
    charts = [*_charts(result, points, figures, real), *_trades(result, points, figures)]
    if result.switches:
        changes = [
            (points.names[each.since], points.names[each.point], each.what) for each in result.switches
        ]
        tables[CHANGES] = pd.DataFrame(changes, columns=["From", "To", "What changes in the award"])
    if result.deterministic:
        tables["One-forecast plan, in the scenarios"] = _table(
            result, list(map(m.shown_measures, result.deterministic_priced))
        )
        tables["One-forecast plan, on its forecast"] = _table(
            result, list(map(m.shown_measures, result.deterministic))
        )
    return Finding(
        f"Sensitivity: {label}",
        _lead(result, points),
        list(map(single_stops, _remarks(result, points))),
        grouped(
            main=charts[:_MAIN_CHARTS],
            more=charts[_MAIN_CHARTS:],
            shares=[_shares_chart(result, points, shares)] if len(_largest_first(shares)) > 1 else [],
            goals=list(_charts(result, points, figures, _GOALS)),
        ),
        tables,
        [
            MARKS,
            gap_sentence(result.gap),
            award_sentence(),
            *([m.DISTANCE_CAVEAT] if result.problem.is_paper else []),
        ],
    )


def _points(result: Sensitivity) -> Points:
    names = [value_text(result.problem, result.key, value).partition(" (")[0] for value in result.values]
    now = getattr(result.problem.settings, result.key)
    axis: dict[str, object] = {"tickformat": ".1~%"} if m.is_fraction(result.key) else {}
    places = [
        float(each) for each in result.values if isinstance(each, int | float) and not isinstance(each, bool)
    ]
    if len(places) < len(names):
        places, now = list(range(len(names))), result.values.index(now) if now in result.values else None
        axis = {"tickvals": places, "ticktext": list(map(chart_text, names))}
    elif given_amount(result.problem, result.key):
        step = -(-len(places) // _MOST_TICKS)
        axis = {"tickvals": places[::step], "ticktext": list(map(chart_text, names[::step]))}
    return Points(
        setting_label(result.problem, result.key),
        places,
        names,
        axis,
        [switch.point for switch in result.switches or ()],
        [point for point, plan in enumerate(result.plans) if plan and not plan.outcome],
        now,
    )


def _lead(result: Sensitivity, points: Points) -> str:
    found = [
        (name, plan) for name, plan in zip(points.names, result.plans, strict=True) if plan and plan.summary
    ]
    if len(found) < 2:
        if None in result.plans:
            return "Too few points are solved to say what this setting does."
        return f"There is a plan only at {found[0][0]}." if found else "No value in this range has a plan."
    (low, first), (high, final) = found[0], found[-1]
    assert first.summary and final.summary
    change = Difference.between(final.summary, first.summary)
    # The cost, and the one thing that this setting is most likely to be moved for.
    other = (
        Difference(fill_rate=change.fill_rate)
        if result.key in _FOR_SERVICE
        else Difference(tonnes=change.tonnes)
    )
    effect = replace(other, cost=change.cost).words(result.problem.settings.currency)
    if change == Difference():
        summaries = (plan.summary for _, plan in found if plan.summary)
        steady = all(Difference.between(each, first.summary) == change for each in summaries)
        effect = (
            "has the same figures throughout" if steady else "ends where it began, with some movement between"
        )
    return f"As “{points.title}” goes from {low} to {high}, the plan {effect}."


def _step(points: Points, point: int) -> str:
    return f"between {points.names[point - 1]} and {points.names[point]}"


def _remarks(result: Sensitivity, points: Points) -> Iterator[str]:
    if result.switches:
        yield f"The award first changes {_step(points, result.switches[0].point)}."
    elif result.switches is not None and sum(bool(plan and plan.outcome) for plan in result.plans) > 1:
        yield "The award stands throughout."
    if points.without_plan:
        yield f"There is no plan at {listing(points.names[point] for point in points.without_plan)}."
    named = [(name, plan) for name, plan in zip(points.names, result.plans, strict=True) if plan]
    if early := [name for name, plan in named if plan.status == "feasible"]:
        yield f"Time ran out at {listing(early)}, so a better plan may exist there."
    if lowered := [name for name, plan in named if plan.problem.carbon.sell_price_lowered]:
        yield (
            f"At {listing(lowered)} the sell price would be above the buy price, "
            "which allows endless profit, "
            "so it is lowered to the buy price."
        )


def _charts(
    result: Sensitivity, points: Points, figures: Figures, headings: Sequence[str]
) -> Iterator[Chart]:
    currency = result.problem.settings.currency
    for heading in headings:
        values = {each[heading] for each in figures if heading in each}
        if values <= {0} or (heading in m.SHARES and values == {1} and not result.deterministic):
            continue
        curves = [
            curve_of(
                heading, figures, currency, "Plan for the scenarios" if result.deterministic else "The plan"
            )
        ]
        if result.deterministic:
            # As in the paper, the goals stand beside the deterministic model's own.
            own = heading in _GOALS
            theirs = list(map(m.shown_measures, result.deterministic if own else result.deterministic_priced))
            name = "Deterministic model" if own else as_heading(ONE_FORECAST)
            curves.append(curve_of(heading, theirs, currency, name, GREY, "dash"))
        highest = 1.0 if heading in m.SHARES else np.inf
        yield Chart(heading, curve_chart(points, curves, axis_of(heading, currency), highest=highest))


def _trades(result: Sensitivity, points: Points, figures: Figures) -> Iterator[Chart]:
    kinds = [(m.BOUGHT, "Bought or charged", BAD), (m.SOLD, "Sold", PALETTE[0])]
    curves = [
        curve_of(heading, figures, None, name, colour)
        for heading, name, colour in kinds
        if any(heading in each for each in figures)
    ]
    if curves:
        yield Chart("Allowances traded (t)", curve_chart(points, curves, axis_of(m.SOLD, None)))


def _shares(plan: Plan | None) -> dict[str, float]:
    if not (plan and plan.outcome and plan.outcome.spend.any()):
        return {}
    spend = by_supplier(plan.problem, plan.outcome.spend.sum(axis=1))
    return {plan.problem.suppliers.names[each]: spend[each] / spend.sum() for each in np.flatnonzero(spend)}


def _largest_first(shares: Figures) -> list[str]:
    names = dict.fromkeys(name for each in shares for name in each)
    return sorted(names, key=lambda name: -sum(each.get(name, 0.0) for each in shares))


def _shares_chart(result: Sensitivity, points: Points, shares: Figures) -> Chart:
    names, colours = _largest_first(shares), supplier_colours(result.problem)
    shown = names if len(names) <= _MOST_SUPPLIERS else names[: _MOST_SUPPLIERS - 1]
    groups = [(name, [name], colours[name]) for name in shown]
    if rest := names[len(shown) :]:
        groups.append((counted(len(rest), "other"), rest, GREY))
    curves = []
    for title, members, colour in groups:
        values = [sum(each.get(name, 0.0) for name in members) for each in shares]
        curves.append(Curve(title, values, list(map(percent, values)), colour))
    return Chart("Each supplier's share of spend", shares_chart(points, curves))


def _table(result: Sensitivity, figures: Figures, shares: Sequence[str] = ()) -> pd.DataFrame:
    label = setting_label(result.problem, result.key)
    titles = CHOICE_TITLES.get(result.key, {})
    values = [titles.get(str(value), value) for value in result.values]
    rows = (
        {label: value, "Status": m.status_of(plan), **each}
        for value, plan, each in zip(values, result.plans, figures, strict=True)
    )
    return m.table(rows, result.problem, shares=[*shares, *[label] * m.is_fraction(result.key)])


def _shares_table(result: Sensitivity, shares: Figures) -> pd.DataFrame:
    headings = {name: f"{name} (share)" for name in _largest_first(shares)}
    rows = [{heading: each.get(name, 0.0) for name, heading in headings.items() if each} for each in shares]
    return _table(result, rows, list(headings.values()))
