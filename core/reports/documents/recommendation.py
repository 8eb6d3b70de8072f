"""The recommendation: two pages for whoever signs, and an annex for whoever checks."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from ...analysis.bids.matrix import true_bids
from ...analysis.reasons.today import against_today
from ...data.rounds import current_round
from ...data.text.columns import with_total
from ...data.text.numbers import money, percent, signed, tonnes
from ...data.text.words import counted, listing, single_stops
from ...plan.tables import award_table, cost_table
from ...problem.arrays import Ints
from ...problem.problem import Problem
from ...problem.sums import by_supplier
from ...reading.inquiry import without_flags
from ..findings import plan as contents
from ..findings.border import border_finding
from ..findings.carbon import carbon_charts, carbon_finding, carbon_position
from ..findings.finding import Finding
from ..findings.headline import footprint_caveat, horizon
from ..findings.saving import back_test_sentences, saving_headline
from ..findings.winners import items_table
from .alternatives import alternatives
from .decision import Decision
from .paper import Block, Figures, Paper, Signatures, Table, Text
from .risks import risks

_MOST_WINNERS, _MOST_RISKS, _LONGEST_RISK, _LONGEST_LIST = 8, 7, 260, 50
_CHANGES, _ITEMS = "Record of changes", "The award, item by item"
_COST, _TONNES, _AGAINST = "Cost", "Emissions", "Difference"


def recommendation(decision: Decision) -> Paper:
    title = ": ".join(filter(None, ("Recommendation", decision.project)))
    return Paper(
        title, [Text(title, "title"), *_opening(decision), *_weighing(decision), *_closing(decision)]
    )


def _opening(decision: Decision) -> Iterator[Block]:
    plan, problem, summary = decision.plan, decision.plan.problem, decision.outcome.summary
    currency, saving = problem.settings.currency, against_today(plan)
    rounds = current_round(decision.dataset)
    bidders = set(problem.offers.supplier[true_bids(problem, decision.dataset)].tolist())
    field = counted(sum(not problem.suppliers.internal[each] for each in bidders), "supplier")
    field += f" in {rounds} rounds" if rounds > 1 else ""
    scope = f"{counted(len(problem.products.items), 'item')} for {horizon(problem)}, priced by {field}"
    yield Text(f"{decision.day} · {scope} · {decision.standing.partition(' on ' + decision.day)[0]}", "quiet")
    winners = award_table(problem, decision.outcome)
    yield Text(_lead(winners, money(summary.expected_cost, currency, short=True)), "lead")
    gain = saving.like_for_like.saving
    baseline = "today" if problem.current_orders is not None else "lowest quotes"
    figures = {
        "Expected cost": money(summary.expected_cost, currency),
        f"Saving on {baseline}" if gain >= 0 else f"More than {baseline}": money(abs(gain), currency),
    }
    if problem.economics.has_emissions:
        figures["Emissions (estimate)" if footprint_caveat(plan) else "Emissions"] = tonnes(
            summary.total_emissions
        )
    yield Figures(figures | {"Demand met": percent(summary.fill_rate)})
    yield Text(" ".join([saving_headline(saving), *back_test_sentences(plan)[:1]]))
    if len(winners):
        yield Text("The award", "heading")
        yield _award(decision, winners)
        yield Text(_from_purchases_to_cost(decision), "quiet")


def _lead(winners: pd.DataFrame, cost: str) -> str:
    if winners.empty:
        return f"Place no orders, at an expected cost of {cost}."
    first, share = winners["Supplier"].iloc[0], percent(winners["Share of spend"].iloc[0], 0)
    if len(winners) == 1:
        return f"Award everything to {first}, at an expected cost of {cost}."
    return single_stops(
        f"Award to {len(winners)} suppliers, at an expected cost of {cost}. {first} gets {share}."
    )


def _award(decision: Decision, winners: pd.DataFrame) -> Table:
    problem, currency = decision.plan.problem, decision.plan.problem.settings.currency
    is_won = decision.outcome.decisions.orders.any(axis=1)
    today = (
        None if problem.current_orders is None else by_supplier(problem, problem.current_orders.sum(axis=1))
    )
    named = winners if len(winners) <= _MOST_WINNERS else winners.iloc[: _MOST_WINNERS - 1]
    rows = []
    for name, spend, share in zip(named["Supplier"], named["Spend"], named["Share of spend"], strict=True):
        supplier = problem.suppliers.names.index(name)
        lines = problem.offers.product[is_won & (problem.offers.supplier == supplier)]
        what = _supplies(problem, lines)
        is_new = today is not None and not today[supplier]
        rows.append((f"{name} (new)" if is_new else name, what, money(spend, currency), percent(share)))
    if len(rest := winners.iloc[len(named) :]):
        amounts = money(rest["Spend"].sum(), currency), percent(rest["Share of spend"].sum())
        rows.append((counted(len(rest), "other"), "", *amounts))
    rows.append(("Total", "", money(winners["Spend"].sum(), currency), ""))
    return Table(("Supplier", "Supplies", "Purchases", "Share"), rows, ("Purchases", "Share"), has_total=True)


def _supplies(problem: Problem, lines: Ints) -> str:
    products = problem.products
    items = dict.fromkeys(products.description[line] or products.item[line] for line in lines)
    lots = dict.fromkeys(filter(None, (products.lot[line] for line in lines)))
    count = counted(len({products.item[line] for line in lines}), "item")
    if lots:
        return f"{count} in {listing(lots, 3)}"
    return named if len(named := listing(items, len(items))) <= _LONGEST_LIST else count


def _from_purchases_to_cost(decision: Decision) -> str:
    problem = decision.plan.problem
    parts = cost_table(problem, decision.outcome).iloc[1:].sort_values("Amount", key=np.abs, ascending=False)
    others = [
        f"{name.lower()} {signed(money(amount, problem.settings.currency))}"
        for name, amount in parts.itertuples(index=False)
    ]
    return f"The expected cost also counts {listing(others, 7)}." if others else "There are no other costs."


def _weighing(decision: Decision) -> Iterator[Block]:
    plan, problem, ours = decision.plan, decision.plan.problem, decision.outcome.summary
    others = decision.alternatives
    if others is None:
        others = alternatives(plan, by_hand=bool(decision.chosen), may_solve=False)
    currency, emits = problem.settings.currency, problem.economics.has_emissions
    rows = [
        (
            each.name,
            "" if each.cost is None else money(each.cost, currency),
            "" if each.cost is None else signed(money(each.cost - ours.expected_cost, currency)),
            tonnes(each.tonnes) if emits and each.tonnes is not None else "",
            each.why_not,
        )
        for each in others
    ]
    if rows:
        yield Text("The alternatives", "heading")
        headings = ("Alternative", _COST, _AGAINST, _TONNES, "Why not")
        yield Table(headings, rows, (_COST, _AGAINST, _TONNES)).without_empty_columns()
    yield Text("Carbon", "heading")
    border = [finding.lead] if (finding := border_finding(plan)) else []
    yield Text(" ".join([*border, carbon_position(problem, decision.outcome), *footprint_caveat(plan)]))


def _warnings(decision: Decision) -> list[str]:
    return list(map(without_flags, contents.warnings(decision.plan)))


def _closing(decision: Decision) -> Iterator[Block]:
    found, warnings = list(risks(decision)), _warnings(decision)
    shown = [*(each for each in warnings[:2] if len(each) <= _LONGEST_RISK), *found][:_MOST_RISKS]
    if rest := len(found) + len(warnings) - len(shown):
        shown.append(f"The annex has {counted(rest, 'more point')} to check.")
    if shown:
        yield Text("Risks", "heading")
        yield from (Text(each, "bullet") for each in shown)
    yield Text("Approval", "heading")
    signed_off = [("Signed off", decision.signed_by, decision.day)] if decision.signed_by else []
    yield Signatures([("Proposed", "", ""), ("Checked", "", ""), *(signed_off or [("Approved", "", "")])])
    yield Text(
        f"{decision.basis} Made with Greensource. It names every winner, so send it to no bidder.", "quiet"
    )


def annex(decision: Decision) -> list[Finding]:
    """Each period's orders, and why each offer won or lost, are left to the plan pack."""
    plan, problem, outcome = decision.plan, decision.plan.problem, decision.outcome
    costs = {"Where the money goes": with_total(cost_table(problem, outcome), "Amount")}
    points = [*_warnings(decision), *risks(decision)]
    carbon = replace(carbon_finding(problem, outcome), charts=carbon_charts(problem, outcome)[:1])
    items = items_table(problem, outcome)
    parts = (
        Finding("Where the money goes", remarks=contents.comparisons(plan), tables=costs),
        Finding(_ITEMS, tables={_ITEMS: with_total(items, "Spend")}) if len(items) else None,
        border_finding(plan),
        carbon if problem.economics.has_emissions else None,
        Finding("Points to check", remarks=points) if _warnings(decision) or points[_MOST_RISKS:] else None,
        *decision.sections,
        contents.assumptions(plan),
        Finding(_CHANGES, tables=_changes(decision)) if decision.changes else None,
    )
    return list(filter(None, parts))


def sign_off_finding(decision: Decision) -> Finding:
    """For a plan pack, whose other sheets may show a later plan."""
    problem, outcome = decision.plan.problem, decision.outcome
    cost = money(outcome.summary.expected_cost, problem.settings.currency)
    tables = {
        "The signed award": contents.summary_tables(problem, outcome)["The award"],
        **_changes(decision),
    }
    return Finding("Sign-off", f"{decision.standing}, at an expected cost of {cost}.", tables=tables)


def _changes(decision: Decision) -> dict[str, pd.DataFrame]:
    table = pd.DataFrame(decision.changes, columns=["When", "Who", "Change", "Details"])
    return {_CHANGES: table.loc[:, table.astype(bool).any()]} if decision.changes else {}
