"""What it costs to cover uncertain demand: the best plan, against the best for demand that is known."""

from dataclasses import dataclass, replace

import numpy as np

from ...problem.arrays import Floats
from ...problem.problem import Problem
from ...solver.without_ideals import attempt

_GAP, _SECONDS = 0.001, 20.0


@dataclass(frozen=True, eq=False)
class Cover:
    cost: float
    share: float
    """Of the cost with known demand."""
    still_owned: float
    """The part of the cost that is further stock at the end, at typical prices."""
    safety_stock: Floats
    """By product: the further stock that is expected, in an average period."""


def has_uncertain_demand(problem: Problem) -> bool:
    return not problem.is_paper and bool(np.ptp(problem.products.demand, axis=2).any())


def cover(problem: Problem) -> Cover | None:
    """None if either has no plan."""
    products, probability = problem.products, problem.probability
    expected = np.repeat((products.demand @ probability)[..., None], len(probability), axis=2)
    known = replace(problem, products=replace(products, demand=expected), takes_swings=False)
    ours, theirs = (attempt(each, _GAP, _SECONDS).outcome for each in (problem, known))
    if not (ours and theirs):
        return None
    cost, further = (
        ours.summary.expected_cost - theirs.summary.expected_cost,
        (ours.stock - theirs.stock) @ probability,
    )
    owned = float(problem.economics.typical_price @ further[:, -1])
    share = cost / (theirs.summary.expected_cost or 1.0)
    return Cover(cost, share, min(max(owned, 0.0), max(cost, 0.0)), np.maximum(further.mean(axis=1), 0.0))
