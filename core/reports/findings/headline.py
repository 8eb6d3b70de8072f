"""A plan in a few lines, for the command line, the plan pack and the report."""

import numpy as np

from ...analysis.footprints.coverage import coverage
from ...analysis.reasons import names
from ...data.text.numbers import money, number, percent, tonnes
from ...data.text.periods import period_phrase
from ...data.text.words import counted
from ...plan.outcome import Outcome
from ...plan.plan import Plan
from ...problem.problem import Problem
from ...problem.sums import by_supplier

_NO_GAP = 5e-5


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
    figures = {names.EXPECTED_COST: money(summary.expected_cost, problem.settings.currency)}
    if problem.economics.has_emissions:
        figures[names.EMISSIONS] = tonnes(summary.total_emissions)
        if problem.carbon.regime != "none":
            figures["Taxed" if problem.carbon.regime == "tax" else names.COUNTED] = tonnes(
                summary.capped_emissions
            )
    if summary.average_score is not None:
        figures[names.GREEN_SCORE] = f"{number(summary.average_score, 2)} of 10"
    figures[names.DEMAND_MET] = percent(summary.fill_rate)
    if len(problem.periods) > 1:
        figures[names.MET_ON_TIME] = percent(summary.on_time_rate)
    return figures


def footprint_caveat(plan: Plan) -> list[str]:
    """To stand beside any claim about tonnes. Empty where every tonne is a supplier's own figure."""
    if not plan.problem.economics.has_emissions:
        return []
    covered = coverage(plan.problem, plan.outcome)
    return [] if covered.is_complete else [covered.sentence]


def proof_sentence(plan: Plan) -> str:
    """Empty for a plan that is not proven, whose notes say so."""
    if plan.status != "optimal" or plan.gap is None:
        return ""
    if plan.gap < _NO_GAP and (plan.gap_money or 0.0) < 0.5:
        return "The plan is proven to be the best for your priorities."
    proof = f"The plan is proven to be {closeness(plan)} for your priorities"
    if plan.gap_money is None:
        return f"{proof}."
    gain = money(plan.gap_money, plan.problem.settings.currency, short=True)
    return f"{proof}: a better one could gain at most {gain}."


def closeness(plan: Plan) -> str:
    """Such as "within 0.3 % of the best". The plan must have a gap."""
    return f"within {percent(max(plan.gap or 0.0, 2 * _NO_GAP), 2)} of the best"
