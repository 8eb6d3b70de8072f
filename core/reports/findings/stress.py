"""What the caution buys and what a lost supplier costs, in words and pictures."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from ...analysis.reasons.names import ONE_FORECAST
from ...analysis.reasons.today import expected_supply
from ...analysis.reasons.wording import quoted
from ...analysis.studies import measures as m
from ...analysis.studies.draws import SHORT_SHARE, Futures, has_cap
from ...analysis.studies.stress import OURS, Loss, Stress, uncovered, within_gap
from ...data.text.columns import without_empty_columns
from ...data.text.numbers import money, number, percent
from ...data.text.words import counted, listing
from ...problem.problem import Problem
from ...problem.sums import by_product
from ...reading.history.back_test import limit_words
from ..charts.studies import spread_chart
from .finding import Chart, Finding

DRAWS, SCENARIOS, LOSSES = "In the simulated futures", "In each scenario", "Losing a supplier"
WORST, SHORT, LATE = "Cost in the dearest 5 %", "Chance of running short", "Demand late or unmet"
OVER, OVER_ONCE = "Chance of passing the cap", "Chance of passing a period's cap"
_EXTRA, _UNCOVERED = "Extra cost", "Value uncovered"
_SHORT_NAME = 24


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
        [spread],
        tables | ({LOSSES: _loss_table(result, losses)} if losses else {}),
        list(_method(result)),
    )


def _lead(result: Stress) -> str:
    currency, ours = result.plan.problem.settings.currency, result.draws[OURS]
    worst = money(ours.worst(ours.cost), currency, short=True)
    return (
        f"This plan runs short in {_chance(ours.chance_short)} of the simulated futures, "
        f"and costs {worst} in the dearest 5 %."
    )


def _assumed(result: Stress) -> str:
    """The lead's figures follow from these sizes, so they must not hide in the method."""
    given = result.uncertainty
    following = " Orders that are not firm follow demand." if result.plan.problem.following else ""
    base = "your forecast" if len(result.plan.problem.scenarios) == 1 else "each scenario"
    return (
        f"In {number(given.draws)} futures, demand typically strays {percent(given.demand)} from {base}, and "
        f"prices {percent(given.price)}.{following} "
        f"Short means over {percent(SHORT_SHARE)} of demand late or unmet."
    )


def _chance(share: float) -> str:
    return (
        "none" if not share else "all" if share == 1 else "under 0.1 %" if share < 0.001 else percent(share)
    )


def _has_cap_by_period(problem: Problem) -> bool:
    return has_cap(problem) and len(problem.periods) > 1 and not problem.carbon.settled_once


def _remarks(result: Stress, losses: list[Loss]) -> Iterator[str]:
    yield _assumed(result)
    if result.average_as_good:
        yield f"By your priorities, {ONE_FORECAST} is about as good."
    if result.average_breaks:
        yield f"{ONE_FORECAST.capitalize()} breaks a limit in your scenarios. {result.average_breaks}"
    if losses:
        yield hardest_loss(result)


def hardest_loss(result: Stress) -> str:
    loss = max(result.losses, key=lambda each: _severity(result, each))
    name = result.plan.problem.suppliers.names[loss.supplier]
    if loss.set_aside:
        return f"The hardest supplier to lose is {name}: no plan keeps your rules without it."
    if within_gap(result, loss) and not _uncovered_names(result, loss):
        return "No single supplier is costly to lose: the others can replace it at no measurable cost."
    return f"The hardest supplier to lose is {name}: {_loss_words(result, loss)}."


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
    return loss.replanned.status == "infeasible" or bool(loss.set_aside), _damage(result, loss)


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
    return f"the new plan costs {money(abs(extra), currency, short=True)} {'more' if extra >= 0 else 'less'}"


def _loss_remark(result: Stress, loss: Loss) -> str:
    said = [] if loss.replanned.status == "optimal" else [f"{m.status_of(loss.replanned)}."]
    if loss.set_aside:
        rules = (quoted(rule.sentence(result.plan.problem.settings.currency)) for rule in loss.set_aside)
        said.append(f"No plan keeps your rules. These figures set aside {listing(rules, 2)}.")
    if names := _uncovered_names(result, loss):
        said.append(f"The others cannot supply all of {listing(names, 3)}.")
    return " ".join(said)


def _loss_table(result: Stress, losses: list[Loss]) -> pd.DataFrame:
    problem = result.plan.problem
    rows = (
        {
            "Supplier lost": problem.suppliers.names[loss.supplier],
            _EXTRA: _extra_cost(result, loss),
            _UNCOVERED: _uncovered_value(result, loss),
            **m.some_measures(loss.replanned, (m.FILL, m.TONNES, m.SCORE)),
            "Remark": _loss_remark(result, loss),
        }
        for loss in losses
    )
    return without_empty_columns(m.table(rows, problem, money=[_EXTRA, _UNCOVERED]), _UNCOVERED, "Remark")


def _draws_table(problem: Problem, draws: Mapping[str, Futures]) -> pd.DataFrame:
    rows = (
        {
            "Plan": name,
            "Average cost": each.mean(each.cost),
            WORST: each.worst(each.cost),
            SHORT: each.chance_short,
            LATE: each.mean(each.late),
        }
        | ({OVER: each.mean(each.over_in_all)} if has_cap(problem) else {})
        | ({OVER_ONCE: each.mean(each.over_in_a_period)} if _has_cap_by_period(problem) else {})
        for name, each in draws.items()
    )
    return m.table(rows, problem, ["Average cost", WORST], [SHORT, LATE, OVER, OVER_ONCE])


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
        f"Each future (seed {given.seed}) picks one of your scenarios by its probability. It then multiplies "
        "each product's demand, each supplier's prices and the capped tonnes by lognormal factors, with "
        f"standard deviations of {percent(given.demand)}, {percent(given.price)} and "
        f"{percent(given.emissions)}. These sizes are assumptions, not measured from your data."
    )
    orders = (
        "Firm orders stay fixed, and later ones follow demand in full, whatever the capacities"
        if problem.following
        else "Orders stay fixed"
    )
    yield (
        f"{orders}. Costs include the charge for being short, and for tonnes beyond those covered. So the "
        "average differs a little from the plan's expected cost."
    )
    if has_cap(problem):
        yield "Tonnes are set against the cap before any allowance is bought, sold or banked."
    yield (
        "A supplier is lost for all periods, and the rest is planned afresh. What cannot be bought elsewhere "
        "is valued at its typical price. A new plan can cost less, by giving up service, carbon or score."
    )
    if (history := problem.back_test) and history.limit:
        yield f"Each of the other suppliers is taken to sell {limit_words(history.limit)}."
