"""Where the award changes: a tenth or more of a product goes to another supplier."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ...data.text.numbers import percent
from ...data.text.words import counted
from ...plan.outcome import Outcome
from ...plan.plan import Plan
from ...problem.arrays import Floats
from ...problem.problem import Problem
from ...problem.sums import by_product

LEAST_MOVE = 0.1
"""The share of a product's units that must change hands."""


@dataclass(frozen=True)
class Switch:
    point: int
    """The first point with the new award."""
    what: str
    since: int = 0
    """The point whose award it is set against."""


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
        mostly = ", mostly" if min(own.max(), -own.min()) < 0.95 * moved[product] else ""
        text = f"{percent(moved[product], 0)} of {name} moves{mostly} from {loser} to {winner}"
    others = len(products) - 1
    noun = "other line" if any(problem.products.site) else "other product"
    return text + (f", and the split changes on {counted(others, noun)}" if others else "")


def find_switches(plans: Sequence[Plan]) -> Iterator[Switch]:
    """Each point is set against the last award named, so a slow drift is found once it adds up."""
    outcomes = [(point, plan.problem, plan.outcome) for point, plan in enumerate(plans) if plan.outcome]
    if not outcomes:
        return
    since, _, held = outcomes[0]
    for point, problem, outcome in outcomes[1:]:
        if what := what_moves(problem, held, outcome):
            yield Switch(point, what, since)
            since, held = point, outcome
