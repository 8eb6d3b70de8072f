"""What could make an award cost more than it says, each with its size."""

from collections.abc import Iterator

import numpy as np

from ...analysis.bids.levelling import footings
from ...analysis.bids.terms import is_left_out
from ...analysis.reasons.today import against_today
from ...analysis.setup.border import likely_importers
from ...data.text.numbers import money, percent
from ...data.text.words import counted, listing, single_stops
from ...plan.outcome import Outcome
from ...problem.problem import Problem
from ...problem.sums import by_product, by_supplier
from ..findings.saving import saving_caveats
from .decision import Decision

_NOTABLE, _LEANING, _RATE_MOVE, _PRICE_MOVE = 0.005, 0.4, 0.1, 0.25


def risks(decision: Decision) -> Iterator[str]:
    """The gravest come first."""
    problem, outcome = decision.plan.problem, decision.outcome
    yield from map(single_stops, _missing_costs(decision))
    yield from saving_caveats(against_today(decision.plan))
    if outcome.spend.any():
        for kind in (_futures, _suppliers, _terms, _currencies):
            yield from map(single_stops, kind(problem, outcome))


def _missing_costs(decision: Decision) -> Iterator[str]:
    problem, names = decision.plan.problem, decision.plan.problem.suppliers.names
    lacking = [
        f"{names[each.supplier]} ({each.missing})"
        for each in footings(decision.dataset, problem)
        if each.missing and not is_left_out(problem, names[each.supplier])
    ]
    if lacking:
        yield f"Some bids look cheaper than they are, since a cost is missing: {listing(lacking, 3)}."
    spend = by_supplier(problem, decision.outcome.spend.sum(axis=1))
    importers = [] if problem.border else likely_importers(problem)
    if winners := [name for name in importers if spend[names.index(name)]]:
        yield f"The EU's border charge is not counted, and may be owed on goods from {listing(winners, 3)}."


def _money(problem: Problem, amount: float) -> str:
    return money(amount, problem.settings.currency, short=True)


def _futures(problem: Problem, outcome: Outcome) -> Iterator[str]:
    summary, worst = outcome.summary, int(outcome.scenario_cost.argmax())
    if summary.fill_rate < 1 - _NOTABLE:
        yield f"{percent(1 - summary.fill_rate)} of the expected demand is not met."
    elif summary.on_time_rate < 1 - _NOTABLE:
        yield f"{percent(1 - summary.on_time_rate)} of the expected demand is met late."
    extra = float(outcome.scenario_cost[worst]) - summary.expected_cost
    if extra > _NOTABLE * abs(summary.expected_cost):
        yield f"In the dearest scenario ({problem.scenarios[worst]}) it costs {_money(problem, extra)} more."


def _suppliers(problem: Problem, outcome: Outcome) -> Iterator[str]:
    names, by_offer = problem.suppliers.names, outcome.spend.sum(axis=1)
    spend = by_supplier(problem, by_offer) * ~problem.suppliers.internal
    if spend.any() and spend.max() >= _LEANING * spend.sum():
        yield f"{percent(spend.max() / spend.sum(), 0)} of the purchases rest on {names[spend.argmax()]}."
    if problem.current_orders is not None:
        new = np.flatnonzero((spend > 0) & (by_supplier(problem, problem.current_orders.sum(axis=1)) == 0))
        if len(new):
            whom = listing((names[each] for each in new), 3)
            yield f"{_money(problem, spend[new].sum())} goes to {whom}, from whom we do not buy today."
    offered = by_product(problem, problem.offers.priced.any(axis=1).astype(float))
    alone = by_product(problem, by_offer) * (offered == 1)
    if alone.any():
        items = {problem.products.item[line] for line in np.flatnonzero(alone)}
        yield f"There is one offer only for {counted(len(items), 'item')}: {_money(problem, alone.sum())}."


def _terms(problem: Problem, outcome: Outcome) -> Iterator[str]:
    if charge := float(outcome.border_charge.sum()):
        yield (
            f"The border charge is an estimate. A carbon price {percent(_PRICE_MOVE)} higher adds at least "
            f"{_money(problem, _PRICE_MOVE * charge)}."
        )
    if earned := [each for each, back in zip(problem.rebates, outcome.rebates, strict=True) if back]:
        whose = listing((problem.suppliers.names[each.supplier] for each in earned), 3)
        yield f"Rebates of {_money(problem, outcome.rebates.sum())} from {whose} need our volumes to hold."


def _currencies(problem: Problem, outcome: Outcome) -> Iterator[str]:
    is_foreign = (problem.offers.rate != 1).any(axis=2) & (outcome.spend > 0)
    if amount := float(outcome.spend[is_foreign].sum()):
        named = listing(problem.currencies[each] for each in np.unique(problem.offers.currency[is_foreign]))
        yield (
            f"{_money(problem, amount)} is priced in {named}. A rate {percent(_RATE_MOVE)} higher adds "
            f"{_money(problem, _RATE_MOVE * amount)}."
        )
