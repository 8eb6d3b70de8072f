"""What a carbon policy does, in tables and charts."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import pandas as pd

from ...analysis.reasons.costs import net_carbon_cost
from ...analysis.studies import measures as m
from ...analysis.studies.policy import CAP_CHANGES, MAP_PRICE_CHANGES, Policy
from ...analysis.studies.thresholds import PriceSwitch, mean_price
from ...data.text.numbers import money, percent, price, signed, tonnes
from ...data.text.words import counted, single_stops
from ...plan.plan import Plan
from ..charts.curves import Points, curve_chart
from ..charts.studies import heat_map
from ..charts.style import GREY, PALETTE
from .finding import Chart, Finding
from .headline import footprint_caveat
from .settings import CHOICE_TITLES
from .study_parts import award_sentence, axis_of, curve_of, gap_sentence

NAMES = CHOICE_TITLES["regime"]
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
GLANCE, TURNING_POINTS = "At a glance", "Turning points"
_NOTABLE_RATE = 0.005
_WHY_IT_DIPS = (
    "Where a tighter cap costs less, the plan has had to give up some of the cover, green score or lower "
    "total tonnes that it was paying for, or the difference is within the solver's tolerance."
)
_CAP, _PRICE, _BILL = "Cap change", "Carbon price", "Carbon bill"


def policy_finding(result: Policy) -> Finding:
    return Finding(
        "Carbon policy",
        _lead(result),
        [*what_changes(result.price_switch, result.problem.settings.currency), *_cautions(result)],
        [*_regime_charts(result), *_heat_map(result), *_year_chart(result)],
        {title: frame for title, frame in _tables(result).items() if len(frame)},
        [
            "The plan is made afresh under each policy, so its cost includes any move to cleaner and dearer "
            "suppliers. A blank, or the end of a line, means that no plan is possible.",
            "Changes are from the cap and the price in the panel. A price is the mean over the periods.",
            gap_sentence(result.gap),
            award_sentence(),
            *(f"“{NAMES[each]}” is left out, for want of a cap or a price." for each in result.left_out),
            *([m.DISTANCE_CAVEAT] if result.problem.is_paper else []),
        ],
    )


def _lead(result: Policy) -> str:
    if (switch := result.price_switch) is None:
        costs = [m.measures(plan).get(m.COST) for (_, cut), plan in result.regimes.items() if not cut]
        known = [cost for cost in costs if cost is not None]
        if len(known) < 2:
            return "Too few points are solved to compare the policies."
        spread = money(max(known) - min(known), result.problem.settings.currency, short=True)
        return f"The dearest policy costs {spread} more than the cheapest."
    sentence = price_switch_sentence(switch, result.problem.settings.currency)
    if switch.regime == result.problem.carbon.regime:
        return sentence
    return f"Under “{NAMES[switch.regime]}”, {sentence[0].lower()}{sentence[1:]}"


def price_switch_sentence(switch: PriceSwitch, currency: str | None) -> str:
    today = price(round(switch.today, 2), currency)
    if switch.price is None:
        highest = _rough(switch.holds_to, currency)
        return f"The award stands from today's carbon price of {today} a tonne up to {highest}."
    return (
        f"The award first changes at about {_rough(switch.price, currency)} a tonne, against {today} today."
    )


def what_changes(switch: PriceSwitch | None, currency: str | None) -> Iterator[str]:
    if switch and switch.price_at_stop is not None:
        yield single_stops(f"At {price(round(switch.price_at_stop, 2), currency)}, {switch.what}.")


def _rough(amount: float, currency: str | None) -> str:
    return money(float(f"{amount:.3g}"), currency)


def _cautions(result: Policy) -> Iterator[str]:
    if in_force := result.regimes.get((result.problem.carbon.regime, 0.0)):
        yield from footprint_caveat(in_force)
    if result.problem.is_paper:
        yield "In the paper's model a policy also moves the goals' scales, so a stricter one can be cheaper."
    if _service_varies(result):
        yield "The plans differ in the demand met, so a stricter policy can cost less by delivering less."


def _service_varies(result: Policy) -> bool:
    rates = [plan.summary.fill_rate for plan in result.regimes.values() if plan.summary]
    return bool(rates) and max(rates) - min(rates) > _NOTABLE_RATE


def _turning_points(result: Policy) -> Iterator[tuple[str, str, str]]:
    """What happens, its figure, and a word on that."""
    problem, currency = result.problem, result.problem.settings.currency
    cap = float(problem.carbon.quotes.cap.sum()) * (1 + problem.settings.cap_change)
    if result.turning_cap is not None and cap:
        change = result.turning_cap / cap - 1
        where = f"{percent(abs(change))} {'above' if change > 0 else 'below'} the cap in force"
        yield "Cap below which we are a net buyer", tonnes(result.turning_cap), where
    hard = {cut: plan.status for (regime, cut), plan in result.regimes.items() if regime == "hard cap"}
    if failing := [cut for cut, status in hard.items() if status == "infeasible"]:
        cut = max(failing)
        where = f"a cut of {percent(-cut)}, tried in steps of 10 %" if cut else "the cap in force"
        yield "Hard cap that no plan meets", tonnes(cap * (1 + cut)), where
    years = {year: plan.summary.expected_cost for year, plan in result.years.items() if plan.summary}
    if 0 in years and (final := max(years)):
        rise = signed(money(years[final] - years[0], currency, short=True))
        falling = f"with the cap falling {percent(result.yearly_cut)} a year"
        yield f"Cost after {counted(final, 'year')}", rise, falling


def _glance(result: Policy) -> pd.DataFrame:
    headings = [m.TONNES, m.FILL] if _service_varies(result) else [m.TONNES]
    rows = [
        {"Policy": name}
        | m.some_measures(plan, [m.COST])
        | {_BILL: net_carbon_cost(plan.problem, plan.outcome) if plan.outcome else None}
        | m.some_measures(plan, headings)
        for regime, name in NAMES.items()
        if (plan := result.regimes.get((regime, 0.0)))
    ]
    return m.table(rows, result.problem, money=[_BILL])


def _cap_text(change: float) -> str:
    return f"Cut by {percent(-change)}" if change else "In force"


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
        if heading == m.COST and any(_dips(curve.values) for curve in curves):
            about = _WHY_IT_DIPS
        highest = 1.0 if heading == m.FILL else math.inf
        chart = curve_chart(points, curves, axis_of(heading, currency), 300, highest)
        yield Chart(f"{heading} as the cap is cut", chart, about)


def _dips(costs: Sequence[float | None]) -> bool:
    known = [cost for cost in costs if cost is not None]
    return any(later < earlier - 1e-4 * abs(earlier) for earlier, later in pairwise(known))


def _heat_map(result: Policy) -> Iterator[Chart]:
    if not (result.market and result.heat):
        return
    currency = result.problem.settings.currency
    plans = [[result.heat.get((cut, rise)) for rise in MAP_PRICE_CHANGES] for cut in result.map_cuts]
    costs = [[m.measures(plan).get(m.COST) for plan in row] for row in plans]
    texts = [[_cell_text(plan) for plan in row] for row in plans]
    prices = [price(round(mean_price(result.market) * (1 + rise), 2), currency) for rise in MAP_PRICE_CHANGES]
    chart = heat_map(
        prices, list(map(_cap_text, result.map_cuts)), costs, texts, "Carbon price a tonne", "Cap"
    )
    about = f"Under “{NAMES[result.market.carbon.regime]}”. Darker is dearer."
    yield Chart("Cost by cap and carbon price", chart, about)


def _cell_text(plan: Plan | None) -> str:
    if plan and plan.summary:
        return money(plan.summary.expected_cost, plan.problem.settings.currency, short=True)
    return "no plan" if plan else ""


def _year_chart(result: Policy) -> Iterator[Chart]:
    if len(result.years) < 2:
        return
    currency, years = result.problem.settings.currency, sorted(result.years)
    plans = [result.years[year] for year in years]
    missing = [place for place, plan in enumerate(plans) if not plan.outcome]
    names = [f"Year {year}: {tonnes(result.years[year].problem.carbon.cap.sum())}" for year in years]
    points = Points("Years from now", years, names, without_plan=missing)
    curve = curve_of(m.COST, list(map(m.measures, plans)), currency)
    about = f"Each year takes {percent(result.yearly_cut)} of today's cap off. Demand and prices stay."
    yield Chart(
        "Cost as the cap falls each year", curve_chart(points, [curve], axis_of(m.COST, currency), 280), about
    )


def _tables(result: Policy) -> dict[str, pd.DataFrame]:
    def table(rows: Sequence[tuple[dict[str, object], Plan]]) -> pd.DataFrame:
        full = (
            keys | {"Status": m.status_of(plan)} | m.some_measures(plan, _HEADINGS) for keys, plan in rows
        )
        return m.table(full, result.problem, money=[_PRICE], shares=[_CAP])

    return {
        GLANCE: _glance(result),
        TURNING_POINTS: pd.DataFrame(list(_turning_points(result)), columns=["What", "Where", "Detail"]),
        "Policies": table(
            [({"Policy": NAMES[regime], _CAP: cut}, plan) for (regime, cut), plan in result.regimes.items()]
        ),
        "Cap and price": table(
            [({_CAP: cut, _PRICE: mean_price(plan.problem)}, plan) for (cut, _), plan in result.heat.items()]
        ),
        "Falling cap": table(
            [
                ({"Year": year, "Cap (t)": float(plan.problem.carbon.cap.sum())}, plan)
                for year, plan in sorted(result.years.items())
            ]
        ),
    }
