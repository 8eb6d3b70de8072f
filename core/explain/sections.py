"""Explanations as sections of the plan pack and the report."""

from collections.abc import Sequence

from ..exports.section import Section
from ..plan.plan import Plan
from ..problem.problem import Problem
from ..text.words import counted
from . import tables
from .award import Award
from .rule_costs import RuleCost
from .today import against_today
from .unit_cost import METHOD
from .wording import product_of, supplier_of

RULE_COST_METHOD = (
    "Each figure is the plan with the rule less the plan without it, with all other rules kept. Rules "
    "overlap, so the figures do not add up."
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
    return Section("Against today", [" ".join(comparison.sentences)], tables=found)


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
    return Section(title, paragraphs, tables={"The full cost of a usable unit": table})
