"""The reasons for a plan, as findings."""

from collections.abc import Sequence

import numpy as np

from ...analysis.bids.matrix import true_bids
from ...analysis.reasons.award import Award, bids_of
from ...analysis.reasons.rule_costs import RuleCost
from ...analysis.reasons.unit_cost import METHOD
from ...analysis.reasons.wording import product_of, supplier_of
from ...data.dataset import Dataset
from ...data.text.numbers import money
from ...data.text.words import counted
from ...plan.plan import Plan
from ...problem.problem import Problem
from . import reason_tables as tables
from .back_test import back_test_finding
from .finding import Finding
from .landed_cost import landed_table
from .today import today_finding

FULL_COSTS, LANDED_COSTS = "The full cost of a usable unit", "From the quote to our door"
RULE_COST_METHOD = (
    "Each figure is the plan with the rule less the plan without it, with all other rules kept. Rules "
    "overlap, so the figures do not add up. A rule can save money and still bind, where it stops the plan "
    "from paying for less carbon, a higher score or more safety."
)


def reason_findings(plan: Plan, dataset: Dataset) -> list[Finding]:
    """All that can be said without another solve."""
    back_test = plan.problem.back_test
    history = [back_test_finding(back_test, plan.problem.settings.currency)] if back_test else []
    return [today_finding(plan), *history, award_finding(plan, dataset)]


def award_finding(plan: Plan, dataset: Dataset) -> Finding:
    award, product = Award(plan), plan.problem.offers.product
    offers = sorted(
        np.flatnonzero(plan.problem.offers.is_bid).tolist(),
        key=lambda offer: (product[offer], -award.units[offer]),
    )
    won = [offer for offer in offers if award.units[offer]]
    lost = [offer for offer in offers if not award.units[offer]]
    found = {
        "Why they won": (won, tables.reasons_table(award, won)),
        "Why the others did not": (lost, tables.reasons_table(award, lost).drop(columns=["Share", "Spend"])),
        FULL_COSTS: (offers, tables.unit_cost_table(award, offers)),
        LANDED_COSTS: (offers, landed_table(plan.problem, award.costs.landed, offers)),
    }
    bids, shown = true_bids(plan.problem, dataset), {}
    for name, (rows, table) in found.items():
        if rows and table is not None:
            table.loc[~np.isin(rows, bids), "Supplier"] += " (no bid: today's price)"
            shown[name] = table
    about = f"The plan uses {len(won):,} of {counted(len(offers), 'offer')}."
    return Finding("Reasons", about, tables=shown, method=[METHOD])


def bidder_sentence(award: Award, supplier: int) -> str:
    problem, its = award.problem, bids_of(award.problem, supplier)
    name, lines, won = (
        problem.suppliers.names[supplier],
        counted(len(its), "line"),
        (award.units[its] > 0).sum(),
    )
    if not won:
        return f"{name} wins nothing of the {lines} that it has a price for."
    spend = money(award.spend[its].sum(), problem.settings.currency, short=True)
    return f"{name} has orders on {won:,} of the {lines} that it has a price for, worth {spend}."


def rule_costs_finding(problem: Problem, costs: Sequence[RuleCost]) -> Finding:
    table = tables.rule_costs_table(problem, costs)
    return Finding("Cost of the rules", tables={"Cost of the rules": table}, method=[RULE_COST_METHOD])


def offer_finding(award: Award, offer: int, answers: Sequence[str]) -> Finding:
    """One offer beside its rivals, with the answers that were asked for."""
    title = f"{supplier_of(award.problem, offer)} for {product_of(award.problem, offer)}"
    rivals = award.rivals(offer)
    found = {
        LANDED_COSTS: landed_table(award.problem, award.costs.landed, rivals),
        FULL_COSTS: tables.unit_cost_table(award, rivals),
    }
    return Finding(
        title,
        f"{award.result(offer)} {award.reason(offer)}",
        answers,
        tables={name: table.drop(columns="Product") for name, table in found.items() if table is not None},
    )
