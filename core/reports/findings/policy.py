"""What a carbon policy does, in words and pictures."""

import math
from collections.abc import Iterator, Sequence

import pandas as pd

from ...analysis.reasons import names
from ...analysis.reasons.costs import net_carbon_cost
from ...analysis.studies import measures as m
from ...analysis.studies.policy import CAP_CHANGES, MAP_PRICE_CHANGES, Policy
from ...analysis.studies.thresholds import PriceSwitch, mean_price, with_price
from ...data.text.columns import without_empty_columns
from ...data.text.numbers import money, percent, tonnes
from ...data.text.words import counted, single_stops
from ...plan.plan import Plan
from ..charts.curves import Points, curve_chart
from ..charts.studies import heat_map
from ..charts.style import GREY, PALETTE
from .finding import Chart, Finding, grouped
from .headline import footprint_caveat
from .settings import setting_text
from .study_parts import award_sentence, axis_of, curve_of, gap_sentence

NAMES = {
    "trade": "Cap and trade",
    "penalty": "Cap with a fine",
    "tax": "Carbon tax",
    "hard cap": "Hard cap",
    "none": "No carbon policy",
}
_LOOKS = dict(
    zip(
        NAMES,
        zip((*PALETTE[:4], GREY), ("solid", "dash", "dashdot", "solid", "dot"), strict=True),
        strict=True,
    )
)
_HEADINGS = (
    m.COST,
    m.TONNES,
    m.CAPPED,
    m.BOUGHT,
    m.SOLD,
    m.SCORE,
    m.FILL,
    *m.GOAL_HEADINGS.values(),
    m.DISTANCE,
)
GLANCE = "At a glance"
_GLANCE_CUT, _NOTABLE_RATE = -0.3, 0.005
_CHARGES, _AFTER_CUT = "Of which carbon charges", "Cost with the cap cut by 30 %"
_AT_FULL_CAP = "Cost at the full cap"
_CAP, _PRICE = "Cap change", "Carbon price"


def policy_finding(result: Policy) -> Finding:
    leading = " ".join(filter(None, (_price_sentence(result), _turning_sentence(result))))
    remarks = list(map(single_stops, _remarks(result)))
    lead = leading or (remarks.pop(0) if remarks else "Too few points are solved to compare the policies.")
    return Finding(
        "Carbon policy",
        lead,
        remarks,
        grouped(
            regimes=list(_regime_charts(result)),
            heat=list(_heat_map(result)),
            years=list(_year_charts(result)),
        ),
        {title: frame for title, frame in _tables(result).items() if len(frame)},
        [
            "Cap changes are from the cap in the data, and carbon prices are the mean over the periods.",
            gap_sentence(result.gap),
            award_sentence(),
            *(f"“{NAMES[regime]}” is left out. {why}" for regime, why in result.left_out.items()),
            *([m.DISTANCE_CAVEAT] if result.problem.is_paper else []),
        ],
    )


def _cap_text(change: float) -> str:
    return setting_text("cap_change", change)


def _turning_sentence(result: Policy) -> str:
    change = result.turning_cap
    if change is None:
        return ""
    if change <= -1 + 1e-9:
        return "Under trading we never turn buyer, however far the cap falls."
    cap = tonnes(float(result.problem.carbon.quotes.cap.sum()) * (1 + change))
    if change <= 0:
        return (
            "Under trading we buy more allowances than we sell once the full cap is cut "
            f"by {percent(-change)}, to {cap} in all."
        )
    return (
        "Under trading we buy more allowances than we sell until the full cap is "
        f"raised by {percent(change)}, to {cap} in all."
    )


def _price_sentence(result: Policy) -> str:
    switch = result.price_switch
    if switch is None:
        return ""
    sentence = price_switch_sentence(switch, result.problem.settings.currency)
    if switch.regime == result.problem.carbon.regime:
        return sentence
    return f"Under “{NAMES[switch.regime]}”, {sentence[0].lower()}{sentence[1:]}"


def price_switch_sentence(switch: PriceSwitch, currency: str | None) -> str:
    def price(amount: float) -> str:
        return money(float(f"{amount:.3g}"), currency)

    today = money(round(switch.today, 2), currency)
    if switch.price is None:
        return (
            f"The award stands from today's carbon price of {today} a tonne up to {price(switch.holds_to)}."
        )
    return f"The award first changes at about {price(switch.price)} a tonne, against {today} today."


def _remarks(result: Policy) -> Iterator[str]:
    currency, switch = result.problem.settings.currency, result.price_switch
    if switch and switch.price_at_stop is not None:
        yield f"With the carbon price at {money(round(switch.price_at_stop, 2), currency)}, {switch.what}."
    if in_force := result.regimes.get((result.problem.carbon.regime, 0.0)):
        yield from footprint_caveat(in_force)
    if result.problem.is_paper:
        yield (
            "In the paper's model a policy also moves the goals' scales, "
            "so a stricter one can come out cheaper."
        )
    if change := result.problem.settings.cap_change:
        full = float(result.problem.carbon.quotes.cap.sum())
        yield (
            f"The policies are compared from the full cap of {tonnes(full)}. This plan and the falling cap "
            f"start from the panel's {tonnes(full * (1 + change))}."
        )
    if _service_varies(result):
        yield "The plans differ in the demand met, so a stricter policy can cost less by delivering less."
    hard = [
        cut
        for (regime, cut), plan in result.regimes.items()
        if regime == "hard cap" and plan.status == "infeasible"
    ]
    if hard:
        yield (
            "No plan can meet a hard cap "
            f"{f'cut by {percent(-max(hard))} or more' if max(hard) else 'even uncut'}."
        )
    years = {year: plan.summary.expected_cost for year, plan in result.years.items() if plan.summary}
    if 0 in years and (final := max(years)):
        rise = years[final] - years[0]
        yield (
            f"If the cap falls by {percent(result.yearly_cut)} of today's each year, the same demand costs "
            f"{money(abs(rise), currency, short=True)} {'more' if rise >= 0 else 'less'} "
            f"after {counted(final, 'year')}."
        )


def _service_varies(result: Policy) -> bool:
    rates = [plan.summary.fill_rate for plan in result.regimes.values() if plan.summary]
    return bool(rates) and max(rates) - min(rates) > _NOTABLE_RATE


def _glance(result: Policy) -> pd.DataFrame:
    rows: list[dict[str, object]] = []
    for regime, name in NAMES.items():
        if plan := result.regimes.get((regime, 0.0)):
            cut = result.regimes.get((regime, _GLANCE_CUT))
            rows.append(
                {"Policy": name}
                | m.some_measures(plan, [m.COST])
                | {_CHARGES: net_carbon_cost(plan.problem, plan.outcome) if plan.outcome else None}
                | m.some_measures(plan, [m.TONNES, m.FILL])
                | {_AFTER_CUT: m.measures(cut).get(m.COST)}
            )
    table = m.table(rows, result.problem, money=[_CHARGES, _AFTER_CUT, _AT_FULL_CAP])
    if result.problem.settings.cap_change:
        table = table.rename(columns={m.COST: _AT_FULL_CAP})
    return without_empty_columns(table, _AFTER_CUT)


def _regime_charts(result: Policy) -> Iterator[Chart]:
    if len(result.cuts) < 2:
        return
    currency = result.problem.settings.currency
    cuts = [0.0 - change for change in CAP_CHANGES]
    points = Points(
        "Cut in the cap", cuts, [f"Cap cut by {percent(cut)}" for cut in cuts], {"tickformat": ".0%"}
    )
    figures = {
        regime: [m.measures(result.regimes.get((regime, change))) for change in CAP_CHANGES]
        for regime in NAMES
        if regime not in result.left_out
    }
    goals = (m.GOAL_HEADINGS["carbon"], m.DISTANCE) if result.problem.is_paper else ()
    service = (m.FILL,) if _service_varies(result) else ()
    for heading in (m.COST, m.TONNES, *service, *goals):
        curves = [
            curve_of(heading, each, currency, NAMES[regime], *_LOOKS[regime])
            for regime, each in figures.items()
        ]
        about = m.DISTANCE_CAVEAT if heading in goals else ""
        highest = 1.0 if heading == m.FILL else math.inf
        yield Chart(heading, curve_chart(points, curves, axis_of(heading, currency), 330, highest), about)


def _heat_map(result: Policy) -> Iterator[Chart]:
    if not (result.market and result.heat):
        return
    currency = result.problem.settings.currency
    plans = [[result.heat.get((cut, rise)) for rise in MAP_PRICE_CHANGES] for cut in result.map_cuts]
    costs = [[m.measures(plan).get(m.COST) for plan in row] for row in plans]
    texts = [[_cell_text(plan) for plan in row] for row in plans]
    prices = [
        money(round(mean_price(with_price(result.market, rise)), 2), currency) for rise in MAP_PRICE_CHANGES
    ]
    chart = heat_map(
        prices, list(map(_cap_text, result.map_cuts)), costs, texts, "Carbon price a tonne", _CAP
    )
    about = f"Under “{NAMES[result.market.carbon.regime]}”. Darker is dearer."
    yield Chart("Expected cost, by cap and carbon price", chart, about)


def _cell_text(plan: Plan | None) -> str:
    if plan and plan.summary:
        return money(plan.summary.expected_cost, plan.problem.settings.currency, short=True)
    return "no plan" if plan else ""


def _year_charts(result: Policy) -> Iterator[Chart]:
    if len(result.years) < 2:
        return
    currency, years, plans = result.problem.settings.currency, list(result.years), list(result.years.values())
    missing = [place for place, plan in enumerate(plans) if not plan.outcome]
    points = Points("Years from now", years, [f"Year {year}" for year in years], without_plan=missing)
    figures = [m.measures(plan) | {"Cap (t)": float(plan.problem.carbon.cap.sum())} for plan in plans]
    yield Chart(
        "Expected cost, year by year",
        curve_chart(points, [curve_of(m.COST, figures, currency)], axis_of(m.COST, currency), 280),
    )
    curves = [
        curve_of(m.CAPPED, figures, None, names.COUNTED),
        curve_of("Cap (t)", figures, None, "Cap", GREY, "dash"),
    ]
    yield Chart("The cap and our tonnes", curve_chart(points, curves, axis_of(m.CAPPED, None), 280))


def _tables(result: Policy) -> dict[str, pd.DataFrame]:
    def table(rows: Sequence[tuple[dict[str, object], Plan]]) -> pd.DataFrame:
        full = (
            keys | {"Status": m.status_of(plan)} | m.some_measures(plan, _HEADINGS) for keys, plan in rows
        )
        return m.table(full, result.problem, money=[_PRICE], shares=[_CAP])

    return {
        GLANCE: _glance(result),
        "Policies": table(
            [({"Policy": NAMES[regime], _CAP: cut}, plan) for (regime, cut), plan in result.regimes.items()]
        ),
        "Cap and price": table(
            [({_CAP: cut, _PRICE: mean_price(plan.problem)}, plan) for (cut, _), plan in result.heat.items()]
        ),
        "Falling cap": table(
            [
                ({"Year": year, _CAP: plan.problem.settings.cap_change}, plan)
                for year, plan in result.years.items()
            ]
        ),
    }
