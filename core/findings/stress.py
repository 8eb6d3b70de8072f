"""What the caution buys and what a lost supplier costs, in words and pictures."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from ..charts.bars import ranked_bars
from ..charts.studies import spread_chart
from ..charts.style import BAD, GREY, WARN
from ..explain.difference import Difference
from ..problem.problem import Problem
from ..studies import measures as m
from ..studies.draws import SHORT_SHARE, Futures, has_cap
from ..studies.stress import AVERAGE, OURS, Loss, Stress, uncovered, within_gap
from ..text.numbers import money, number, percent
from ..text.words import counted
from .finding import Chart, Finding, grouped

DRAWS, SCENARIOS, LOSSES = "In the draws", "In each scenario", "Losing a supplier"
WORST, SHORT, OVER, LATE = "Worst 5 %", "Chance of running short", "Chance over the cap", "Demand late"
_EXTRA, _UNCOVERED = "Extra cost", "Value uncovered"
_MOST_BARS, _SHORT_NAME = 12, 24


def stress_finding(result: Stress) -> Finding:
    problem = result.plan.problem
    losses = sorted(result.losses, key=lambda loss: _severity(result, loss), reverse=True)
    costs = {name: each.cost for name, each in result.draws.items()}
    worst = {name: each.worst(each.cost) for name, each in result.draws.items()}
    about = "A dashed line is the average of that plan's worst 5 %."
    spread = Chart("The spread of cost", spread_chart(costs, worst, problem.settings.currency), about)
    tables = {DRAWS: _draws_table(problem, result.draws), SCENARIOS: _scenarios_table(result)}
    return Finding(
        "Stress test",
        _lead(result),
        list(_remarks(result, losses)),
        grouped(spread=[spread], losses=list(_loss_chart(result, losses))),
        tables | ({LOSSES: _loss_table(result, losses)} if losses else {}),
        list(_method(result)),
    )


def _lead(result: Stress) -> str:
    currency, ours, average = (
        result.plan.problem.settings.currency,
        result.draws[OURS],
        result.draws.get(AVERAGE),
    )
    short, worst = percent(ours.chance_short, 0), money(ours.worst(ours.cost), currency, short=True)
    if average is None or result.average_as_good:
        mean = money(ours.mean(ours.cost), currency, short=True)
        text = (
            f"This plan costs {mean} on average and {worst} in the worst 5 % of draws, "
            f"and runs short in {short} of them."
        )
        return (
            text
            + " It does no better or worse than a plan for the average scenario." * result.average_as_good
        )
    extra = ours.mean(ours.cost) - average.mean(average.cost)
    verb = "costs" if extra >= 0 else "saves"
    theirs = percent(average.chance_short, 0)
    if short == theirs:
        late = [percent(each.mean(each.late)) for each in (ours, average)]
        effect = f"Both run short in {short} of draws, with {late[0]} of demand late against {late[1]}"
    else:
        way = "cuts" if ours.chance_short < average.chance_short else "raises"
        effect = f"It {way} the chance of running short from {theirs} to {short}"
    return (
        f"Against a plan for the average scenario, the caution {verb} "
        f"{money(abs(extra), currency, short=True)}. {effect}."
    )


def _remarks(result: Stress, losses: list[Loss]) -> Iterator[str]:
    problem, ours = result.plan.problem, result.draws[OURS]
    if (average := result.draws.get(AVERAGE)) and not result.average_as_good:
        worst = [
            money(each.worst(each.cost), problem.settings.currency, short=True) for each in (ours, average)
        ]
        yield f"The worst 5 % of draws cost {worst[0]}, against {worst[1]} without the caution."
    if len(problem.scenarios) == 1:
        yield "With one forecast the plan keeps no buffer, so any rise in demand can leave it short."
    if result.average_breaks:
        yield f"The plan for the average breaks a limit in your scenarios. {result.average_breaks}"
    if has_cap(problem):
        yield f"Emissions are over the cap in {percent(ours.mean(ours.over_cap))} of draws."
    if losses and within_gap(result, losses[0]) and not _uncovered_names(result, losses[0]):
        yield "No single supplier is costly to lose: the others can replace it at no measurable cost."
    elif losses:
        name = problem.suppliers.names[losses[0].supplier]
        yield f"The hardest supplier to lose is {name}: {_loss_words(result, losses[0])}."


def _extra_cost(result: Stress, loss: Loss) -> float | None:
    new, old = loss.replanned.summary, result.plan.summary
    return new.expected_cost - old.expected_cost if new and old else None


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
        more = f", and {money(extra, currency, short=True)} more cost" * (extra >= 1)
        return f"{value} of {what} uncovered{more}"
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
        "planned afresh. A new plan can cost less, "
        "where it leaves demand unmet or gives up carbon or score."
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
            "Status": m.status_of(loss.replanned) + ", share rules waived" * loss.shares_waived,
            "Products uncovered": "; ".join(_uncovered_names(result, loss)),
        }
        for loss in losses
    )
    return m.table(rows, problem, money=[_EXTRA, _UNCOVERED])


def _draws_table(problem: Problem, draws: Mapping[str, Futures]) -> pd.DataFrame:
    rows = (
        {
            "Plan": name,
            "Average cost": each.mean(each.cost),
            "Standard deviation": float(each.cost.std()),
            WORST: each.worst(each.cost),
            SHORT: each.chance_short,
            LATE: each.mean(each.late),
        }
        | ({OVER: each.mean(each.over_cap)} if has_cap(problem) else {})
        for name, each in draws.items()
    )
    return m.table(rows, problem, ["Average cost", "Standard deviation", WORST], [SHORT, LATE, OVER])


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
        | ({m.CAPPED: each.tonnes[s]} if problem.economics.has_emissions else {})
        for s, scenario in enumerate(problem.scenarios)
        for name, each in result.scenarios.items()
    )
    return m.table(rows, problem, ["Cost"], [LATE])


def _method(result: Stress) -> Iterator[str]:
    given, problem = result.uncertainty, result.plan.problem
    yield (
        f"Each of the {number(given.draws)} draws (seed {given.seed}) picks "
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
        "meet the same draws. Cost is money, without "
        "the ω and λ terms; tonnes beyond those covered are paid for at the buy price."
    )
    yield (
        f"A draw runs short when more than {percent(SHORT_SHARE)} of its "
        "units are not delivered in their own period."
    )
    if has_cap(problem):
        span = (
            "over the whole horizon, before trading" if problem.carbon.regime == "trade" else "in any period"
        )
        yield f"It is over the cap when its capped emissions exceed the allowances granted {span}."
