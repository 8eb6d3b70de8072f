"""Where the award changes: business moves between suppliers, and that gains more than the solver's gap."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ..plan.outcome import Outcome
from ..plan.plan import Plan
from ..plan.sums import by_product
from ..problem.problem import Floats, Problem
from ..problem.rules import Rule
from ..text.numbers import percent
from ..text.words import counted
from .repricing import allowed_at, noise
from .running.crew import Crew

LEAST_MOVE = 0.1
"""The share of a product's units that must change hands."""
_SHARE_SLACK = 0.03


@dataclass(frozen=True)
class Switch:
    point: int
    """The first point at which the old award is no longer good enough."""
    what: str


def product_shares(problem: Problem, outcome: Outcome) -> Floats:
    """By offer: its share of the product's units."""
    units = outcome.decisions.orders.sum(axis=1)
    total = by_product(problem, units)[problem.offers.product]
    return np.asarray(np.divide(units, total, out=np.zeros_like(units), where=total > 0))


def what_moves(problem: Problem, before: Outcome, after: Outcome) -> str:
    """The largest move of business in words, or "" if there is none to speak of."""
    offers = problem.offers
    change = product_shares(problem, after) - product_shares(problem, before)
    moved = np.maximum(*(by_product(problem, np.maximum(sign * change, 0.0)) for sign in (1, -1)))
    products = np.flatnonzero(moved >= LEAST_MOVE)
    if not len(products):
        return ""
    spend = by_product(problem, (before.spend + after.spend).sum(axis=1))
    product = products[(moved * spend)[products].argmax()]
    own = np.where(offers.product == product, change, 0.0)
    name = problem.products.names[product]
    loser, winner = (problem.suppliers.names[offers.supplier[each]] for each in (own.argmin(), own.argmax()))
    if own.min() >= 0:
        text = f"{winner} starts to supply {name}"
    elif own.max() <= 0:
        text = f"{name} is no longer ordered from {loser}"
    else:
        mostly = ", mostly" * bool(min(own.max(), -own.min()) < 0.95 * moved[product])
        text = f"{percent(moved[product], 0)} of {name} moves{mostly} from {loser} to {winner}"
    others = len(products) - 1
    return text + (f", and the split changes on {counted(others, 'other product')}" if others else "")


def real_change(crew: Crew, before: Plan, after: Plan) -> str:
    """What moves, or "" if the old award is within the gap of the new one at the new settings."""
    old, new = before.outcome, after.outcome
    if not (old and new and (what := what_moves(after.problem, old, new))):
        return ""
    good_enough = after.merit(new) + noise(after, crew.precision.gap)

    def will_do(outcome: Outcome | None) -> bool:
        kept = allowed_at(after, outcome.decisions) if outcome else None
        return kept is not None and after.merit(kept) <= good_enough

    if will_do(old):
        return ""
    if not old.decisions.orders.any():
        return what
    # The gain may all come from new quantities or timing, with the move between suppliers a mere tie.
    (replanned,) = crew.solve_all("Checking a change of award", [_with_shares_of(after.problem, old)])
    same_award = replanned.outcome and not what_moves(after.problem, old, replanned.outcome)
    return "" if same_award and will_do(replanned.outcome) else what


def find_switches(crew: Crew, plans: Sequence[Plan]) -> Iterator[Switch]:
    """Each point is set against the last award named, so a slow drift is found once it adds up."""
    held: Plan | None = None
    for point, plan in enumerate(plans):
        if plan.outcome and held is None:
            held = plan
        elif held and (what := real_change(crew, held, plan)):
            held = plan
            yield Switch(point, what)


def _with_shares_of(problem: Problem, outcome: Outcome) -> Problem:
    offers, shares = problem.offers, product_shares(problem, outcome)
    suppliers, products = problem.suppliers.names, problem.products.names
    ordered = by_product(problem, shares)[offers.product] > 0
    rules = [
        Rule("min share", suppliers[j], products[i], value=share - _SHARE_SLACK)
        if share
        else Rule("exclude", suppliers[j], products[i])
        for j, i, share in zip(
            offers.supplier[ordered], offers.product[ordered], shares[ordered], strict=True
        )
        if not 0 < share <= _SHARE_SLACK
    ]
    return problem.with_rules([*problem.rules, *rules])
