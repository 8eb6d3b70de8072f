"""A plan's figures under a buyer's headings, and tables of them."""

from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from ...data.schema.settings import SETTING_DECLARATIONS
from ...data.text.numbers import money, number, percent, tonnes
from ...plan.plan import Plan
from ...plan.priorities import goals_with_data
from ...problem.problem import Problem
from ..reasons import names

COST, TONNES, SCORE = names.EXPECTED_COST, f"{names.EMISSIONS} (t)", names.GREEN_SCORE
FILL, ON_TIME = names.DEMAND_MET, names.MET_ON_TIME
BACKORDERS, COST_SPREAD = "Backorders (units)", "Cost spread"
WAITING = "Backorders (units × periods)"
"""How BACKORDERS is shown, as a unit counts in each period that it waits. Sweeps and cases keep that key."""
CAPPED, CARBON_SPREAD, UNMET = f"{names.COUNTED} (t)", "Carbon spread (t)", "Unmet demand D"
BOUGHT, SOLD, DISTANCE = "Bought (t)", "Sold (t)", "Total distance"
GOAL_HEADINGS = {"cost": "Cost goal z₁", "carbon": "Carbon goal z₂", "green": "Green goal z₃"}
HEADLINE = (COST, TONNES, SCORE, FILL, ON_TIME)
MONEY = (COST, COST_SPREAD, GOAL_HEADINGS["cost"])
SHARES = (FILL, ON_TIME)
OF_THE_PAPER = (UNMET, *GOAL_HEADINGS.values(), DISTANCE)

STATUS_WORDS = {
    "optimal": "Solved",
    "feasible": "Best found in the time",
    "infeasible": "No plan is possible",
    "no plan": "No plan was found",
}
DISTANCE_CAVEAT = (
    "z₁ and z₂ contain ω and λ, and the ideals move with the settings, so the goals and total distances of "
    "different settings do not rank their plans. Compare cost, tonnes, score and backorders instead."
)


def measures(plan: Plan | None) -> dict[str, float]:
    """Those that the data gives a meaning; none without a plan."""
    if plan is None or plan.outcome is None:
        return {}
    problem, outcome, summary = plan.problem, plan.outcome, plan.outcome.summary
    emits, charged = problem.economics.has_emissions, problem.carbon.regime not in ("none", "hard cap")
    allowances = outcome.decisions.allowances
    figures = {
        COST: summary.expected_cost,
        TONNES: summary.total_emissions if emits else None,
        SCORE: summary.average_score,
        FILL: summary.fill_rate,
        ON_TIME: summary.on_time_rate,
        BACKORDERS: outcome.backorder.sum(axis=(0, 1)) @ problem.probability,
        COST_SPREAD: outcome.cost_spread,
        CAPPED: summary.capped_emissions if emits else None,
        CARBON_SPREAD: outcome.carbon_spread if emits else None,
        BOUGHT: allowances.bought.sum() if charged else None,
        SOLD: allowances.sold.sum() if problem.carbon.regime == "trade" else None,
        UNMET: outcome.unmet,
        **{
            GOAL_HEADINGS[name]: goal.value
            for name, goal in plan.goals.items()
            if name in goals_with_data(problem)
        },
        DISTANCE: plan.total_distance,
    }
    return {heading: round(float(value), 6) for heading, value in figures.items() if value is not None}


def as_shown(figures: Mapping[str, float]) -> dict[str, float]:
    return {WAITING if heading == BACKORDERS else heading: value for heading, value in figures.items()}


def shown_measures(plan: Plan | None) -> dict[str, float]:
    """For a page, on which the paper's symbols stand only with the paper's model."""
    figures = as_shown(measures(plan))
    return (
        figures
        if plan is None or plan.problem.is_paper
        else {heading: value for heading, value in figures.items() if heading not in OF_THE_PAPER}
    )


def some_measures(plan: Plan | None, headings: Iterable[str] = HEADLINE) -> dict[str, float]:
    figures = shown_measures(plan)
    return {heading: figures[heading] for heading in headings if heading in figures}


def status_of(plan: Plan | None) -> str:
    return STATUS_WORDS[plan.status] if plan else "Not solved yet"


def figure_text(heading: str, value: float, currency: str | None) -> str:
    if heading in MONEY:
        return money(value, currency, short=True)
    if heading in SHARES:
        return percent(value)
    return tonnes(value) if heading.endswith("(t)") else number(value)


def is_fraction(key: str) -> bool:
    return SETTING_DECLARATIONS[key].column.unit == "fraction"


def table(
    rows: Iterable[Mapping[str, Any]], problem: Problem, money: Iterable[str] = (), shares: Iterable[str] = ()
) -> pd.DataFrame:
    """Marked with what its columns hold, for the pages and the exports."""
    frame = pd.DataFrame(list(rows))
    frame.attrs = {
        "money": [*MONEY, *money],
        "share": [*SHARES, *shares],
        "currency": problem.settings.currency,
    }
    return frame
