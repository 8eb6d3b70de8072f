"""A plan in a few lines, for the command line, the plan pack and the report."""

import numpy as np

from ..plan.outcome import Outcome
from ..plan.plan import Plan
from ..plan.sums import by_supplier
from ..problem.problem import Problem
from ..problem.rules import period_phrase
from ..text.numbers import money, number, percent, tonnes
from ..text.words import counted


def horizon(problem: Problem) -> str:
    first, last = period_phrase(problem.periods[0]), period_phrase(problem.periods[-1])
    return first if len(problem.periods) == 1 else f"{first} to {last}"


def lead_sentence(problem: Problem, outcome: Outcome) -> str:
    orders = outcome.decisions.orders
    cost = money(outcome.summary.expected_cost, problem.settings.currency, short=True)
    if not orders.any():
        return f"Place no orders, at an expected cost of {cost}."
    suppliers = int(np.count_nonzero(by_supplier(problem, orders.sum(axis=1))))
    placed = counted(int(np.count_nonzero(orders)), "order")
    return f"Place {placed} with {counted(suppliers, 'supplier')}, at an expected cost of {cost}."


def key_figures(problem: Problem, outcome: Outcome) -> dict[str, str]:
    summary = outcome.summary
    figures = {"Expected cost": money(summary.expected_cost, problem.settings.currency)}
    if problem.economics.has_emissions:
        figures["Emissions, CO₂e"] = tonnes(summary.total_emissions)
        if problem.carbon.regime != "none":
            figures["Counted against the cap"] = tonnes(summary.capped_emissions)
    if summary.average_score is not None:
        figures["Green score"] = f"{number(summary.average_score, 1)} of 10"
    return figures | {"Demand met": percent(summary.fill_rate), "Met on time": percent(summary.on_time_rate)}


def proof_sentence(plan: Plan) -> str:
    """Empty for a plan that is not proven, whose notes say so."""
    if plan.status != "optimal" or plan.gap is None:
        return ""
    closeness = f"within {percent(plan.gap, 2)} of the best" if plan.gap >= 5e-5 else "the best"
    return f"The plan is proven to be {closeness} for these priorities."
