"""The same award as the free share ends, what would change it, and what verified figures could save."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ...data.text.numbers import money
from ...plan.outcome import Outcome
from ...plan.plan import Plan
from ...problem.border.tables import FIRST_YEAR, LAST_YEAR
from ...problem.border.working import Verified, Working
from ...problem.problem import Problem
from ...problem.sums import by_supplier
from ...solver.pricing import price_again
from ...solver.two_step import solve as solve_here
from ..studies.award_changes import what_moves
from ..studies.repricing import best_of
from ..studies.thresholds import PriceSwitch, first_price_switch, mean_price

Solve = Callable[[Problem], Plan]

_MOST_SUPPLIERS = 8
"""Each takes a solve."""


@dataclass(frozen=True)
class Year:
    year: int
    saving: float
    """What planning afresh would take off the cost of the same award."""
    what: str
    """The largest move of business, or "" if the award stands."""


@dataclass(frozen=True)
class Request:
    """A supplier that is charged at default values."""

    supplier: str
    items: tuple[str, ...]
    charge: float
    """What its orders pay now."""
    saving: float
    """If its verified figures brought its charge to 0, and we planned afresh."""
    what: str


@dataclass(frozen=True)
class Outlook:
    years: tuple[Year, ...]
    price_switch: PriceSwitch | None
    requests: tuple[Request, ...]
    untried: int
    """Suppliers at default values beyond those that were solved for."""

    @property
    def first_change(self) -> Year | None:
        return next((each for each in self.years if each.what), None)


def as_in(problem: Problem, year: int) -> Problem:
    return replace(problem, imports=replace(problem.imports, as_in=year))


def years_ahead(problem: Problem) -> range:
    """From the plan's first year to the first with no free share, or the last of the buyer's own."""
    assert problem.border
    last = max([LAST_YEAR, *(each.year for each in problem.imports.tables.years)])
    first = max(FIRST_YEAR, int(problem.border.year.min()))
    return range(first, max(first, last) + 1)


def same_award(problem: Problem, outcome: Outcome) -> dict[int, Outcome]:
    """By year, at the present carbon price."""
    return {year: price_again(as_in(problem, year), outcome.decisions) for year in years_ahead(problem)}


def outlook(plan: Plan, solve: Solve = solve_here) -> Outlook:
    problem, outcome = plan.problem, plan.outcome
    assert outcome and problem.border
    # A rising charge can only move goods that cross the border.
    imports = bool((outcome.decisions.orders * problem.border.tonnes).any())
    later = [year for year in years_ahead(problem) if imports and year > problem.border.year.min()]
    years = tuple(Year(year, *_afresh(as_in(problem, year), outcome, solve)) for year in later)
    unverified = _unverified(problem, outcome)
    requests = (_request(problem, outcome, offers, solve) for offers in unverified[:_MOST_SUPPLIERS])
    return Outlook(
        years,
        _price_switch(plan, outcome, solve) if imports else None,
        tuple(sorted(requests, key=lambda each: -each.saving)),
        len(unverified[_MOST_SUPPLIERS:]),
    )


def _price_switch(plan: Plan, held: Outcome, solve: Solve) -> PriceSwitch | None:
    tried: dict[float, Plan] = {}

    def recording(problem: Problem) -> Plan:
        tried[mean_price(problem)] = found = solve(problem)
        return found

    switch = first_price_switch(plan, recording)
    if switch and switch.price is not None and (moved := tried[switch.price].outcome):
        return replace(switch, what=_shift(plan.problem, held, moved))
    return switch


def _shift(problem: Problem, before: Outcome, after: Outcome) -> str:
    """Who loses business to whom, or "" if the award stands."""
    if not what_moves(problem, before, after):
        return ""
    change = after.spend.sum(axis=1) - before.spend.sum(axis=1)
    lost, won = (by_supplier(problem, np.maximum(sign * change, 0.0)) for sign in (-1, 1))
    net = won - lost
    loser, winner = net.argmin(), net.argmax()
    if not net[loser] < 0 < net[winner]:
        return what_moves(problem, before, after)
    amount, names = money(lost.sum(), problem.settings.currency, short=True), problem.suppliers.names
    mostly = ", mostly" if min(lost[loser] / lost.sum(), won[winner] / won.sum()) < 0.95 else ""
    return f"{amount} of orders move{mostly} from {names[loser]} to {names[winner]}"


def _afresh(problem: Problem, held: Outcome, solve: Solve) -> tuple[float, str]:
    """The saving against the held orders, and what moves. They stay unless the new plan beats them."""
    plan = best_of(solve(problem), [held.decisions], 0.0)
    if plan.outcome is None:
        return 0.0, "no plan is possible" if plan.status == "infeasible" else "no plan was found in time"
    kept = price_again(problem, held.decisions)
    return kept.summary.expected_cost - plan.outcome.summary.expected_cost, _shift(
        problem, kept, plan.outcome
    )


def _unverified(problem: Problem, outcome: Outcome) -> list[list[int]]:
    """Each supplier's offers at default values: the largest bill first, then the most that it could be."""
    border, offers = problem.border, problem.offers
    assert border
    by_supplier: dict[int, list[int]] = {}
    for offer in np.flatnonzero((border.charge * offers.priced).any(axis=1)).tolist():
        if any(
            isinstance(each, Working) and not each.verified for each in border.assessments[offer].values()
        ):
            by_supplier.setdefault(int(offers.supplier[offer]), []).append(offer)
    if_it_won = border.charge.mean(axis=1) * problem.economics.need[offers.product]
    return sorted(
        by_supplier.values(), key=lambda own: (-outcome.border_charge[own].sum(), -if_it_won[own].sum())
    )


def _request(problem: Problem, outcome: Outcome, offers: list[int], solve: Solve) -> Request:
    goods = list(problem.imports.goods)
    for offer in offers:
        goods[offer] = goods[offer]._replace(verified=Verified(embedded=0.0))
    clean = replace(problem, imports=replace(problem.imports, goods=tuple(goods)))
    charge, (further, what) = float(outcome.border_charge[offers].sum()), _afresh(clean, outcome, solve)
    supplier = problem.suppliers.names[problem.offers.supplier[offers[0]]]
    items = dict.fromkeys(problem.products.item[i] for i in problem.offers.product[offers])
    return Request(supplier, tuple(items), charge, charge + max(0.0, further), what)
