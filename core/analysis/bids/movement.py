"""Who moved which price from one round to the next."""

from dataclasses import dataclass
from itertools import compress

import numpy as np

from ...data.dataset import Dataset
from ...data.names import fold
from ...data.rounds import at_round, current_round
from ...problem.arrays import Floats
from ...problem.problem import Problem
from ...problem.validation.build import build_problem
from ...solver.two_step import solve
from ..reasons.names import TODAY
from ..reasons.today import against_today
from ..reasons.unit_cost import offer_costs


@dataclass(frozen=True)
class Move:
    """One bid in two rounds. A price is NaN in a round in which there was none."""

    supplier: str
    line: str
    before: float
    after: float
    """Like `before`, in the plan's currency at today's rate."""
    quantity: float


@dataclass(frozen=True)
class RoundResult:
    number: int
    cost: float | None
    """Of the best award at that round's prices; None if there is none."""
    saving: float | None
    """Against today's orders, if the data has them."""


def problem_at(dataset: Dataset, problem: Problem, number: int) -> Problem:
    """With that round's prices, and the present terms, rules and settings."""
    if number >= current_round(dataset):
        return problem
    earlier = at_round(dataset, number)
    # What has left the tender since has no place in it, and would be a fault.
    items, sites = set(map(fold, problem.products.item)), {"", *map(fold, problem.products.sites)}
    rows = (
        row
        for row in earlier.rows("Offers")
        if fold(str(row.values.get("product"))) in items and fold(str(row.values.get("site", ""))) in sites
    )
    return build_problem(earlier.with_rows("Offers", rows)).with_settings(problem.settings.given_values())


def moves(before: Problem, after: Problem) -> list[Move]:
    """Every bid of either round, moved or not."""
    old, new = _prices(before), _prices(after)
    need: Floats = after.economics.need
    return [
        Move(
            supplier,
            after.products.names[line],
            old.get(key, np.nan),
            new.get(key, np.nan),
            float(need[line]),
        )
        for key in new | old
        for supplier, line in [key]
    ]


def round_results(dataset: Dataset, problem: Problem) -> list[RoundResult]:
    """Each round is solved as the Award page would solve it."""
    results = []
    for number in range(1, current_round(dataset) + 1):
        plan = solve(problem_at(dataset, problem, number))
        saving = against_today(plan) if plan.summary else None
        like_for_like = saving.like_for_like.saving if saving and saving.name == TODAY else None
        results.append(
            RoundResult(number, plan.summary.expected_cost if plan.summary else None, like_for_like)
        )
    return results


def _prices(problem: Problem) -> dict[tuple[str, int], float]:
    offers, names = problem.offers, problem.suppliers.names
    keys = zip((names[each] for each in offers.supplier), offers.product.tolist(), strict=True)
    prices = zip(keys, offer_costs(problem).landed.price.tolist(), strict=True)
    return dict(compress(prices, offers.is_bid.tolist()))
