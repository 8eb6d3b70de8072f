"""Explanations as sections of the plan pack and the report."""

from collections.abc import Sequence

from ..charts.reasons import saving_chart, unit_cost_chart
from ..exports.section import Section
from ..plan.plan import Plan
from ..problem.problem import Problem
from ..text.words import counted
from . import tables
from .award import Award
from .difference import Difference
from .rule_costs import RuleCost
from .today import Comparison, against_today
from .unit_cost import METHOD
from .wording import product_of, supplier_of

RULE_COST_METHOD = (
    "Each figure is the plan with the rule less the plan without it, with all other rules kept. Rules "
    "overlap, so the figures do not add up. A rule can save money and still bind, where it stops the plan "
    "from paying for less carbon, a higher score or more safety."
)


def reason_sections(plan: Plan) -> list[Section]:
    """All that can be said without another solve."""
    return [today_section(plan), award_section(plan)]


def today_heading(problem: Problem) -> str:
    return "Cheapest offers" if problem.current_orders is None else "Today"


def today_section(plan: Plan) -> Section:
    comparison, theirs = against_today(plan), today_heading(plan.problem)
    found = {"Side by side": tables.figures_table(comparison, theirs)}
    found |= tables.savings_tables(comparison, theirs)
    if comparison.broken:
        found["Limits broken"] = tables.breaches_table(comparison)
    charts = [saving_chart(comparison)] if comparison.savings_by_cost() else []
    return Section("Against today", [" ".join(comparison.sentences)], charts, found)


def award_section(plan: Plan) -> Section:
    award, product = Award(plan), plan.problem.offers.product
    offers = sorted(range(len(product)), key=lambda offer: (product[offer], -award.units[offer]))
    won = [offer for offer in offers if award.units[offer]]
    lost = [offer for offer in offers if not award.units[offer]]
    found = {
        "Why they won": tables.reasons_table(award, won),
        "Why the others did not": tables.reasons_table(award, lost).drop(columns=["Share", "Spend"]),
        "The full cost of a usable unit": tables.unit_cost_table(award, offers),
    }
    about = f"The plan uses {len(won):,} of {counted(len(offers), 'offer')}."
    return Section(
        "Reasons", [about, METHOD], tables={name: each for name, each in found.items() if len(each)}
    )


def rule_costs_section(problem: Problem, costs: Sequence[RuleCost]) -> Section:
    table = tables.rule_costs_table(problem, costs)
    return Section("Cost of the rules", [RULE_COST_METHOD], tables={"Cost of the rules": table})


def offer_section(award: Award, offer: int, answers: Sequence[str]) -> Section:
    """One offer beside its rivals, with the answers that were asked for."""
    title = f"{supplier_of(award.problem, offer)} for {product_of(award.problem, offer)}"
    table = tables.unit_cost_table(award, award.rivals(offer)).drop(columns="Product")
    paragraphs = [f"{award.result(offer)} {award.reason(offer)}", *answers]
    chart = unit_cost_chart(award, award.rivals(offer), offer)
    return Section(title, paragraphs, [chart], {"The full cost of a usable unit": table})


def by_hand_section(comparison: Comparison, edits: Sequence[str]) -> Section:
    """A manager's version of the orders. Its differences are from our plan."""
    difference = Difference.between(comparison.theirs.summary, comparison.ours.summary)
    verdict = f"With these changes the plan {difference.words(comparison.problem.settings.currency)}."
    found = {"Side by side": tables.figures_table(comparison, "With the changes", ours_first=True)}
    if comparison.broken:
        verdict += f" It breaks {counted(len(comparison.broken), 'limit')}."
        found["Limits broken"] = tables.breaches_table(comparison)
    return Section("Changes by hand", [verdict, *(f"{edit}." for edit in edits)], tables=found)
