"""What cover costs: the cheapest plan, against the cheapest with every uncertain figure at its average."""

from dataclasses import dataclass

import numpy as np

from ...problem.arrays import Floats
from ...problem.problem import Problem
from ...solver.without_ideals import attempt
from ..studies.scenarios import average_scenario

_GAP, _SECONDS = 0.005, 10.0


@dataclass(frozen=True, eq=False)
class Cover:
    cost: float
    share: float
    """Of the cost where all is known."""
    still_owned: float
    """The part of the cost that is further stock at the end, at typical prices."""
    safety_stock: Floats
    """By product: the further stock that is expected, in an average period."""


def has_uncertain_demand(problem: Problem) -> bool:
    return not problem.is_paper and bool(np.ptp(problem.products.demand, axis=2).any())


def cover(problem: Problem) -> Cover | None:
    """None without a plan. Cost alone decides, or the two would differ by what they pay to be green."""
    problem = problem.with_settings(weight_cost=1, weight_carbon=0, weight_green=0, carbon_value=None)
    known, probability = average_scenario(problem), problem.probability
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
