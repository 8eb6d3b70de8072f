"""What a buyer should know about a plan before signing it."""

from collections.abc import Iterator

import numpy as np

from ..data.messages import Note
from ..data.text.numbers import number, percent
from ..data.text.words import listing
from ..problem.assumptions import by_level, offered, problem_notes
from ..problem.sums import exceeds
from .outcome import Outcome
from .plan import Plan
from .surplus import surplus_notes

# A cost ideal below this share of the spend makes the paper's cost distance swamp the other goals.
_TINY_IDEAL = 0.1
_WORTH_MENTIONING = 0.005
_CANNOT_COVER = "Shortfall: offers, capacities and lead times cannot cover the need. It falls short for {}."
_SHORTFALL = {
    "least": _CANNOT_COVER,
    "some": f"{_CANNOT_COVER} A plan with a smaller shortfall may exist.",
    "none": "Shortfall: the search found no plan that covers the whole need in the time allowed, though one "
    "may exist. Allow it more time. This plan falls short for {}.",
}


def plan_notes(plan: Plan) -> tuple[Note, ...]:
    """Warnings first, and the shortfall first of those."""
    problem, outcome = plan.problem, plan.outcome
    notes = [*_shortfall(plan), *_ending(plan)]
    if outcome:
        notes += [*surplus_notes(problem, outcome), *_goals(plan, outcome)]
    return by_level((*notes, *problem_notes(problem)))


def _shortfall(plan: Plan) -> Iterator[Note]:
    problem, products = plan.problem, plan.problem.products
    need = problem.economics.need
    covered = plan.outcome.supply.sum(axis=1) @ problem.probability if plan.outcome else plan.need
    short = np.flatnonzero(exceeds(need, np.maximum(covered, plan.need)) & offered(problem))
    if len(short):
        worst_first = short[
            np.argsort(((covered - need) * problem.economics.typical_price)[short], kind="stable")
        ]
        amounts = (
            f"{products.names[i]} by {number(need[i] - covered[i])} of {products.amount(i, need[i], 'units')}"
            for i in worst_first
        )
        yield Note(_SHORTFALL[plan.shortfall_proof].format(listing(amounts, 10)), "warning")


def _ending(plan: Plan) -> Iterator[Note]:
    if plan.status == "feasible":
        proof = "" if plan.gap is None else f" It is proven to be within {percent(plan.gap, 2)} of the best."
        yield Note(
            f"The search stopped early. This plan keeps every limit, but a better one may exist.{proof}",
            "warning",
        )
    elif plan.status == "no plan":
        yield Note("The search stopped before it found a plan. Allow it more time.", "warning")
    elif plan.status == "infeasible":
        yield Note("No plan can keep all of the rules and limits together.", "warning")


def _goals(plan: Plan, outcome: Outcome) -> Iterator[Note]:
    problem = plan.problem
    reasons = {
        "cost": "its ideal is 0",
        "carbon": "its ideal is 0" if problem.economics.has_emissions else "the data has no emissions",
        "green": "there is nothing to weigh the scores by" if problem.criteria else "the data has no scores",
    }
    for name, goal in plan.goals.items():
        if not goal.scale:
            yield Note(f"The {name} goal drops out, because {reasons[name]}.")
    if not any(goal.weight for goal in plan.goals.values() if goal.scale):
        yield Note("No goal has a priority, so this is the cheapest plan.")
    if problem.settings.carbon_value is not None and (problem.is_paper or not problem.settings.weight_cost):
        yield Note("Our own value of a tonne applies only in the practical model, with a priority on cost.")
    if not problem.is_paper:
        return
    if plan.goals["cost"].ideal < _TINY_IDEAL * outcome.spend.sum():
        size = "negative" if plan.goals["cost"].ideal < 0 else "tiny beside the spend"
        yield Note(
            f"The cost ideal is {size}, so distances from it can swamp or distort the other goals.", "warning"
        )
    if outcome.summary.fill_rate < 1 - _WORTH_MENTIONING:
        undelivered = percent(1 - outcome.summary.fill_rate)
        yield Note(
            f"The paper's model may leave demand unmet for ever: here {undelivered} is never delivered.",
            "warning",
        )
