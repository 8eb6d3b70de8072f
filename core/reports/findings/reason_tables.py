"""Explanations as tables with a buyer's headings, for the pages and the exports."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ...analysis.reasons.award import Award
from ...analysis.reasons.limits import limit_sentence
from ...analysis.reasons.rule_costs import RuleCost
from ...analysis.reasons.wording import product_of, supplier_of
from ...data.text.columns import marked, without_empty_columns
from ...problem.problem import Problem
from .landed_cost import FULL_COST, WEIGHED


def reasons_table(award: Award, offers: Sequence[int]) -> pd.DataFrame:
    frame = _offers(award, offers).assign(
        Spend=award.spend[list(offers)], Reason=[award.reason(offer) for offer in offers]
    )
    return marked(frame, award.problem.settings.currency)


def bidder_table(award: Award, offers: Sequence[int]) -> pd.DataFrame:
    """For the offers of one supplier."""
    return without_empty_columns(reasons_table(award, offers).drop(columns="Supplier"), "Share", "Spend")


def unit_cost_table(award: Award, offers: Sequence[int]) -> pd.DataFrame:
    """Without the parts that are 0 for all of these offers."""
    costs, chosen = award.costs, list(offers)
    figures = {name: part[chosen] for name, part in costs.parts.items()} | {FULL_COST: costs.full[chosen]}
    figures |= {"CO₂e (kg)": costs.tonnes[chosen] * 1000, "Green score": costs.score[chosen]}
    if not np.allclose(costs.weighed[chosen], costs.full[chosen], equal_nan=True):
        figures[WEIGHED] = costs.weighed[chosen]
    optional = (name for name in figures if name not in ("Price", FULL_COST))
    frame = without_empty_columns(_offers(award, offers).assign(**figures), *optional)
    frame.attrs["per unit"] = [*costs.parts, FULL_COST, WEIGHED]
    return marked(frame, award.problem.settings.currency, frame.attrs["per unit"])


def _offers(award: Award, offers: Sequence[int]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Product": [product_of(award.problem, offer) for offer in offers],
            "Supplier": [supplier_of(award.problem, offer) for offer in offers],
            "Share": award.share[list(offers)],
        }
    )


def rule_costs_table(problem: Problem, costs: Sequence[RuleCost]) -> pd.DataFrame:
    """The figures are the plan with the rule less the plan without it, and blank where that is not known."""
    rows = []
    for cost in costs:
        figures = (cost.difference.cost, cost.difference.tonnes, cost.difference.score)
        is_known = cost.verdict in ("Binds", "Does not bind")
        shown = figures if is_known else (np.nan,) * 3
        rows.append((limit_sentence(problem, cost.limit), cost.verdict, *shown, cost.otherwise))
    columns = ["Rule", "Verdict", "Extra cost", "Extra emissions (t)", "Change in score", "Where it bites"]
    frame = without_empty_columns(pd.DataFrame(rows, columns=columns), *columns[3:])
    return marked(frame, problem.settings.currency, ["Extra cost"])
