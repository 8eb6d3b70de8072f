"""What the caution buys and what a lost supplier costs, in words and pictures."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from ...analysis.reasons.difference import Difference
from ...analysis.reasons.names import ONE_FORECAST
from ...analysis.reasons.today import expected_supply
from ...analysis.studies import measures as m
from ...analysis.studies.draws import SHORT_SHARE, Futures, has_cap
from ...analysis.studies.stress import AVERAGE, OURS, Loss, Stress, uncovered, within_gap
from ...data.text.numbers import money, number, percent
from ...data.text.words import counted
from ...problem.problem import Problem
from ...problem.sums import by_product
from ...reading.history.back_test import limit_words
from ..charts.bars import ranked_bars
from ..charts.studies import spread_chart
from ..charts.style import BAD, GREY, WARN
from .finding import Chart, Finding, grouped

DRAWS, SCENARIOS, LOSSES = "In the simulated futures", "In each scenario", "Losing a supplier"
WORST, SHORT, OVER, LATE = "Dearest 5 %", "Chance of running short", "Over the cap in all", "Late or unmet"
OVER_ONCE = "Over it in some period"
_EXTRA, _UNCOVERED = "Extra cost", "Value uncovered"
_MOST_BARS, _SHORT_NAME = 12, 24


def stress_finding(result: Stress) -> Finding:
    problem = result.plan.problem
    losses = sorted(result.losses, key=lambda loss: _severity(result, loss), reverse=True)
    costs = {name: each.cost for name, each in result.draws.items()}
    worst = {name: each.worst(each.cost) for name, each in result.draws.items()}
    about = "A dashed line is the average of that plan's dearest 5 %."
    spread = Chart("The spread of cost", spread_chart(costs, worst, problem.settings.currency), about)
    tables = {DRAWS: _draws_table(problem, result.draws)}
    if len(problem.scenarios) > 1:
        tables[SCENARIOS] = _scenarios_table(result)
    return Finding(
        "Stress test",
        _lead(result),
        list(_remarks(result, losses)),
        grouped(spread=[spread], losses=list(_loss_chart(result, losses))),
        tables | ({LOSSES: _loss_table(result, losses)} if losses else {}),
        list(_method(result)),
    )


def _lead(result: Stress) -> str:
    currency, ours = result.plan.problem.settings.currency, result.draws[OURS]
    worst = money(ours.worst(ours.cost), currency, short=True)
    return (
        f"In {_chance(ours.chance_short)} of {number(len(ours.cost))} simulated futures, this plan runs "
        f"short, with over {percent(SHORT_SHARE)} of demand late or unmet. "
        f"In the dearest 5 % it costs {worst}."
    )


def _assumed(result: Stress) -> str:
    """The lead's figures follow from these sizes, so they must not hide in the method."""
    given = result.uncertainty
    base = "your forecast" if len(result.plan.problem.scenarios) == 1 else "each scenario"
    return (
        f"The futures assume that demand typically strays {percent(given.demand)} from {base}, and prices "
        f"{percent(given.price)}. Their costs include the charge for being short."
    )


def _chance(share: float) -> str:
    return (
        "none" if not share else "all" if share == 1 else "under 0.1 %" if share < 0.001 else percent(share)
    )


def _against_one_forecast(result: Stress) -> Iterator[str]:
    problem, ours, theirs = result.plan.problem, result.draws[OURS], result.draws.get(AVERAGE)
    if len(problem.scenarios) == 1:
        yield "With one forecast the plan allows for no swing, so a rise in demand can leave it short."
    elif theirs and result.average_as_good:
        yield f"By your priorities, {ONE_FORECAST} is about as good."
    elif theirs:
        currency, extra = problem.settings.currency, ours.mean(ours.cost) - theirs.mean(theirs.cost)
        late = [percent(each.mean(each.late)) for each in (theirs, ours)]
        yield (
            f"{ONE_FORECAST.capitalize()}, which takes no care over the scenarios, costs "
            f"{money(abs(extra), currency, short=True)} {'less' if extra >= 0 else 'more'} on average in "
            f"these futures, and runs short in {_chance(theirs.chance_short)}. It leaves {late[0]} of demand "
            f"late or unmet, against {late[1]} for this plan."
        )
    if result.average_breaks:
        yield f"{ONE_FORECAST.capitalize()} breaks a limit in your scenarios. {result.average_breaks}"


def _cap_sentence(problem: Problem, ours: Futures) -> str:
    in_all, once = ours.mean(ours.over_in_all), ours.mean(ours.over_in_a_period)
    if not (in_all or once):
        return "The cap is exceeded in none of the futures."
    text = f"The tonnes of the whole plan exceed its cap in {_chance(in_all)} of the futures"
    if not _has_cap_by_period(problem):
        return f"{text}."
    return f"{text}, and at least one period exceeds its own cap in {_chance(once)} of them."


def _has_cap_by_period(problem: Problem) -> bool:
    return has_cap(problem) and len(problem.periods) > 1 and not problem.carbon.settled_once


def _remarks(result: Stress, losses: list[Loss]) -> Iterator[str]:
    problem = result.plan.problem
    yield _assumed(result)
    yield from _against_one_forecast(result)
    if has_cap(problem):
        yield _cap_sentence(problem, result.draws[OURS])
    if losses and within_gap(result, losses[0]) and not _uncovered_names(result, losses[0]):
        yield "No single supplier is costly to lose: the others can replace it at no measurable cost."
    elif losses:
        name = problem.suppliers.names[losses[0].supplier]
        yield f"The hardest supplier to lose is {name}: {_loss_words(result, losses[0])}."
        if (history := problem.back_test) and history.limit and _uncovered_names(result, losses[0]):
            yield (
                "That counts only the suppliers in your data, and takes each to sell "
                f"{limit_words(history.limit)}."
            )


def _extra_cost(result: Stress, loss: Loss) -> float | None:
    """Where need goes uncovered, only what the goods that are still bought cost over their former prices.

    The change in expected cost would then be mostly the charge for being short, less the goods not bought.
    """
    new, old, problem = loss.replanned.outcome, result.plan.outcome, result.plan.problem
    if not (new and old):
        return None
    if not uncovered(result.plan, loss).any():
        return new.summary.expected_cost - old.summary.expected_cost
    spend, old_spend = (by_product(problem, each.spend.sum(axis=1)) for each in (new, old))
    units, old_units = (expected_supply(problem, each.decisions.orders) for each in (new, old))
    had = old_units > 0
    return round(float((spend[had] - old_spend[had] * units[had] / old_units[had]).sum()), 2) + 0.0


def _uncovered_value(result: Stress, loss: Loss) -> float:
    return float(uncovered(result.plan, loss) @ result.plan.problem.economics.typical_price)


def _uncovered_names(result: Stress, loss: Loss) -> list[str]:
    return [result.plan.problem.products.names[each] for each in np.flatnonzero(uncovered(result.plan, loss))]


def _damage(result: Stress, loss: Loss) -> float:
    """What goes uncovered, and any extra cost. Goods that cannot be bought are no saving."""
    value, extra = _uncovered_value(result, loss), _extra_cost(result, loss) or 0.0
    return value + max(extra, 0.0) if value else extra


def _severity(result: Stress, loss: Loss) -> tuple[bool, float]:
    return loss.replanned.status == "infeasible", _damage(result, loss)


def _loss_words(result: Stress, loss: Loss) -> str:
    currency, extra = result.plan.problem.settings.currency, _extra_cost(result, loss)
    if extra is None:
        return m.status_of(loss.replanned).lower()
    if names := _uncovered_names(result, loss):
        value = money(_uncovered_value(result, loss), currency, short=True)
        what = (
            names[0] if len(names) == 1 and len(names[0]) <= _SHORT_NAME else counted(len(names), "product")
        )
        more = f", and the rest costs {money(extra, currency, short=True)} more" if extra >= 1 else ""
        return f"{value} worth of {what} cannot be bought elsewhere{more}"
    if within_gap(result, loss):
        return "replaced at no measurable cost"
    assert loss.replanned.summary and result.plan.summary
    change = Difference.between(loss.replanned.summary, result.plan.summary)
    worse = [text for text, better in change.effects() if not better]
    but = f", but {worse[0]}" if extra < 0 and worse else ""
    return (
        f"the new plan costs {money(abs(extra), currency, short=True)} "
        f"{'more' if extra >= 0 else 'less'}{but}"
    )


def _loss_chart(result: Stress, losses: list[Loss]) -> Iterator[Chart]:
    if not (shown := losses[:_MOST_BARS]):
        return
    values = [_uncovered_value(result, loss) for loss in shown]
    bars = [_damage(result, loss) for loss in shown]
    chart = ranked_bars(
        [result.plan.problem.suppliers.names[loss.supplier] for loss in shown],
        bars,
        [_loss_words(result, loss) for loss in shown],
        [BAD if value else WARN if bar > 0 else GREY for value, bar in zip(values, bars, strict=True)],
    )
    about = (
        "Each supplier is lost for the whole horizon, and the rest is "
        "planned afresh. What cannot be bought elsewhere is valued at its typical price. A new plan can "
        "cost less, where it leaves demand unmet or gives up carbon or score."
    )
    yield Chart("If we lose a supplier", chart, about)


def _loss_table(result: Stress, losses: list[Loss]) -> pd.DataFrame:
    problem = result.plan.problem
    rows = (
        {
            "Supplier lost": problem.suppliers.names[loss.supplier],
            _EXTRA: _extra_cost(result, loss),
            _UNCOVERED: _uncovered_value(result, loss),
            **m.some_measures(loss.replanned, (m.FILL, m.TONNES, m.SCORE)),
            "Status": m.status_of(loss.replanned) + (", share rules waived" if loss.shares_waived else ""),
            "Products uncovered": "; ".join(_uncovered_names(result, loss)),
        }
        for loss in losses
    )
    return m.table(rows, problem, money=[_EXTRA, _UNCOVERED])


def _draws_table(problem: Problem, draws: Mapping[str, Futures]) -> pd.DataFrame:
    rows = (
        {
            "Plan": name,
            "Average cost in them": each.mean(each.cost),
            WORST: each.worst(each.cost),
            SHORT: each.chance_short,
            LATE: each.mean(each.late),
        }
        | ({OVER: each.mean(each.over_in_all)} if has_cap(problem) else {})
        | ({OVER_ONCE: each.mean(each.over_in_a_period)} if _has_cap_by_period(problem) else {})
        for name, each in draws.items()
    )
    return m.table(rows, problem, ["Average cost in them", WORST], [SHORT, LATE, OVER, OVER_ONCE])


def _scenarios_table(result: Stress) -> pd.DataFrame:
    problem = result.plan.problem
    rows = (
        {
            "Scenario": scenario,
            "Probability": each.weight[s],
            "Plan": name,
            "Cost": each.cost[s],
            LATE: each.late[s],
        }
        | ({m.CAPPED: each.tonnes[s]} if has_cap(problem) else {})
        for s, scenario in enumerate(problem.scenarios)
        for name, each in result.scenarios.items()
    )
    return m.table(rows, problem, ["Cost"], [LATE])


def _method(result: Stress) -> Iterator[str]:
    given, problem = result.uncertainty, result.plan.problem
    yield (
        f"Each of the {number(given.draws)} futures (seed {given.seed}) picks "
        "one of your scenarios by its probability. "
        "It then multiplies each product's demand, each supplier's prices "
        "and the capped emissions by lognormal "
        f"factors with a mean of 1 and standard deviations of {percent(given.demand)}, "
        f"{percent(given.price)} and "
        f"{percent(given.emissions)}. A factor lasts the whole horizon, "
        "and half of its variance is shared by all "
        "products or suppliers. These sizes are assumptions, not measured from your data."
    )
    yield (
        "Orders, trucks and allowance trades stay fixed, and both plans "
        "meet the same futures. Tonnes beyond those covered are paid for at the buy price. "
        "The average cost therefore differs a little from the plan's expected cost."
    )
    yield (
        f"A future runs short when more than {percent(SHORT_SHARE)} of its "
        "units are not delivered in their own period."
    )
    if has_cap(problem):
        yield "Tonnes are set against the cap before any allowance is bought, sold or banked."
