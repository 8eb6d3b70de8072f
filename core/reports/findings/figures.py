"""A plan's headline figures, and tables that set several plans' figures side by side."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

import pandas as pd

from ...analysis.reasons import names
from ...analysis.reasons.difference import Difference
from ...data.text.numbers import money, number, percent, signed, tonnes
from ...plan.outcome import Summary
from ...plan.plan import Plan
from ...problem.problem import Problem

A_TONNE = "For each tonne avoided"
_NO_CHANGE = "no change"


@dataclass(frozen=True)
class Figure:
    label: str
    unit: Literal["money", "tonnes", "score", "share"]
    read: Callable[[Summary], float | None]
    change: Callable[[Difference], float]
    more_is_better: bool
    help: str

    def text(self, summary: Summary, currency: str | None, *, short: bool = False) -> str:
        value = self.read(summary)
        if value is None:
            return ""
        if self.unit == "money":
            return money(value, currency, short=short)
        if self.unit == "share":
            return percent(value)
        return tonnes(value) if self.unit == "tonnes" else number(value, 2)

    def change_text(self, difference: Difference, currency: str | None) -> str:
        if not (change := self.change(difference)):
            return _NO_CHANGE
        if self.unit == "money":
            return signed(money(change, currency, short=True))
        if self.unit == "share":
            return signed(f"{number(change * 100, 1)} points")
        return signed(tonnes(change) if self.unit == "tonnes" else number(change, 2))


# fmt: off
COST = Figure(names.EXPECTED_COST, "money", lambda s: s.expected_cost, lambda d: d.cost, False,
              "Goods, freight, stock and carbon, averaged over the scenarios.")
EMISSIONS = Figure(names.EMISSIONS, "tonnes", lambda s: s.total_emissions, lambda d: d.tonnes, False,
                   "Expected tonnes of CO₂e, whether they count against a cap or not.")
SCORE = Figure(names.GREEN_SCORE, "score", lambda s: s.average_score, lambda d: d.score, True,
               "The suppliers' scores out of 10, weighted by spend.")
FILL_RATE = Figure(names.DEMAND_MET, "share", lambda s: s.fill_rate, lambda d: d.fill_rate, True,
                   "The share of expected demand that is met by the end of the last period.")
ON_TIME = Figure(names.MET_ON_TIME, "share", lambda s: s.on_time_rate, lambda d: d.on_time_rate, True,
                 "The share of expected demand that is met in the period when it is needed.")
# fmt: on


def figures_for(problem: Problem) -> list[Figure]:
    """Those to which the data gives a meaning."""
    optional = ((EMISSIONS, problem.economics.has_emissions), (SCORE, bool(problem.criteria)))
    service = [FILL_RATE, ON_TIME] if len(problem.periods) > 1 else [FILL_RATE]
    return [COST, *(figure for figure, has_data in optional if has_data), *service]


def plans_table(problem: Problem, plans: Mapping[str, Summary | None]) -> pd.DataFrame:
    """As text: a column for each plan, and a row for each figure."""
    figures, currency = figures_for(problem), problem.settings.currency
    known = [summary for summary in plans.values() if summary]
    if all(percent(each.on_time_rate) == percent(each.fill_rate) for each in known):
        figures = [figure for figure in figures if figure is not ON_TIME]
    columns = {
        name: [figure.text(summary, currency) if summary else "" for figure in figures]
        for name, summary in plans.items()
    }
    return pd.DataFrame(columns, [figure.label for figure in figures])


def change_table(
    problem: Problem, before: Summary, after: Summary, headings: tuple[str, str]
) -> pd.DataFrame:
    """`plans_table` for two plans, with the second less the first."""
    table = plans_table(problem, dict(zip(headings, (before, after), strict=True)))
    difference, currency = Difference.between(after, before), problem.settings.currency
    changes = {figure.label: figure.change_text(difference, currency) for figure in figures_for(problem)}
    is_same = table.iloc[:, 0] == table.iloc[:, 1]  # Else 99.9 % and 99.9 % could differ by 0.1 points.
    return table.assign(Change=[_NO_CHANGE if is_same[label] else changes[label] for label in table.index])


def choices_table(problem: Problem, plans: Mapping[str, Plan | None]) -> pd.DataFrame:
    """The first plan is the cheapest. None is one that is still being solved."""
    summaries = {name: plan.summary if plan else None for name, plan in plans.items()}
    table, currency = plans_table(problem, summaries), problem.settings.currency
    cheapest, *others = summaries.values()
    rows = dict(zip(table.index, table.to_numpy().tolist(), strict=True))
    rows[COST.label] = [
        COST.text(plan.summary, currency) if plan and plan.summary else "no plan" if plan else "…"
        for plan in plans.values()
    ]
    costs = [each.expected_cost if each else None for each in summaries.values()]
    if cheapest and any(each.expected_cost < cheapest.expected_cost - 0.005 for each in others if each):
        # The cheapest is so only once shortages and swings count.
        costs = [plan.outcome.goals["cost"] if plan and plan.outcome else None for plan in plans.values()]
        with_risk = ["" if cost is None else money(cost, currency) for cost in costs]
        rows = {COST.label: rows[COST.label], "Cost with risk": with_risk} | rows
    least = costs[0]
    rows["Over the cheapest"] = [""] + [
        ""
        if cost is None or least is None
        else COST.change_text(Difference(round(cost - least, 2)), currency)
        for cost in costs[1:]
    ]
    if problem.economics.has_emissions:
        rows[A_TONNE] = [""] + [
            tonne_price(each, cheapest, currency) if each and cheapest else "" for each in others
        ]
    return pd.DataFrame(list(rows.values()), list(rows), list(plans))


def tonne_price(greener: Summary, other: Summary, currency: str | None) -> str:
    """All of the extra cost, over the tonnes avoided. Empty unless money buys tonnes."""
    each = Difference.between(greener, other).price_a_tonne
    return money(round(each, 0 if each >= 10 else 2), currency) if each else ""
