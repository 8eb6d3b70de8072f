"""Explanations as tables with a buyer's headings, for the pages and the exports."""

from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd

from ..explain.award import Award
from ..explain.costs import expected_costs
from ..explain.difference import Difference
from ..explain.limits import limit_sentence
from ..explain.rule_costs import RuleCost
from ..explain.today import Comparison
from ..explain.wording import product_of, supplier_of
from ..plan.sums import by_product, by_supplier
from ..problem.problem import Floats, Problem
from ..text.columns import with_total, without_empty_columns
from ..text.numbers import money, number, tonnes
from .headline import key_figures

OURS = "This plan"
FULL_COST = "Full cost"
WEIGHED = "With your priorities"


def _marked(frame: pd.DataFrame, problem: Problem, money: Iterable[str]) -> pd.DataFrame:
    frame.attrs |= {"money": list(money), "currency": problem.settings.currency}
    return frame


def figures_table(comparison: Comparison, theirs: str, *, ours_first: bool = False) -> pd.DataFrame:
    """The main figures side by side as text, and the second less the first. `theirs` heads their column."""
    problem, sides = comparison.problem, [(theirs, comparison.theirs), (OURS, comparison.ours)]
    headings, (first, second) = zip(*(sides[::-1] if ours_first else sides), strict=True)
    difference = Difference.between(second.summary, first.summary)
    before, after = key_figures(problem, first), key_figures(problem, second)
    changes = {
        "Expected cost": (difference.cost, money(difference.cost, problem.settings.currency)),
        "Emissions, CO₂e": (difference.tonnes, tonnes(difference.tonnes)),
        "Green score": (difference.score, number(difference.score, 2)),
        "Demand met": (difference.fill_rate, f"{number(difference.fill_rate * 100, 1)} points"),
        "Met on time": (difference.on_time_rate, f"{number(difference.on_time_rate * 100, 1)} points"),
    }
    rows = [
        (name, before.get(name, ""), after.get(name, ""), "+" * (change > 0) + text if change else "none")
        for name, (change, text) in changes.items()
        if name in before | after
    ]
    return pd.DataFrame(rows, columns=["Figure", *headings, "Difference"])


def savings_tables(comparison: Comparison, theirs: str) -> dict[str, pd.DataFrame]:
    """The first adds up to the whole saving, and the others to the saving on purchases."""
    problem = comparison.problem

    def table(heading: str, names: Sequence[str], other: Floats, ours: Floats) -> pd.DataFrame:
        frame = pd.DataFrame({heading: names, theirs: other, OURS: ours, "Saving": other - ours})
        frame = frame[(other != 0) | (ours != 0)].sort_values(
            "Saving", key=abs, ascending=False, kind="stable"
        )
        return _marked(with_total(frame, theirs, OURS, "Saving"), problem, (theirs, OURS, "Saving"))

    both = (comparison.theirs, comparison.ours)
    costs = [np.array(list(expected_costs(problem, each).values())) for each in both]
    spend = [each.spend.sum(axis=1) for each in both]
    return {
        "By kind of cost": table("Cost", list(comparison.ours.costs), *costs),
        "Purchases by product": table(
            "Product", problem.products.names, *(by_product(problem, s) for s in spend)
        ),
        "Purchases by supplier": table(
            "Supplier", problem.suppliers.names, *(by_supplier(problem, s) for s in spend)
        ),
    }


def breaches_table(comparison: Comparison) -> pd.DataFrame:
    rows = [(breach.limit.capitalize(), breach.text) for breach in comparison.broken]
    return pd.DataFrame(rows, columns=["Limit", "How it is broken"])


def reasons_table(award: Award, offers: Sequence[int]) -> pd.DataFrame:
    frame = _offers(award, offers).assign(
        Spend=award.spend[list(offers)], Reason=[award.reason(offer) for offer in offers]
    )
    return _marked(frame, award.problem, ())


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
    return _marked(frame, award.problem, frame.attrs["per unit"])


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
    return _marked(frame, problem, ["Extra cost"])
