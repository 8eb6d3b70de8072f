"""How far the rules raise the cap on an order. Both formulations ask, each with its own usual sizes."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from .arrays import Floats
from .problem import Problem


class OrderSizes(NamedTuple):
    """By offer and period: how large orders can usefully be before the rules have their say."""

    demand: Floats
    """Enough for the product's whole demand."""
    forced: Floats
    """Enough for any of the terms."""
    extra: Floats
    """What a rebate can pay for, on top of either."""


def called_for_by_rules(problem: Problem, usual: OrderSizes) -> Floats:
    """Rules on money come first, since a rule on units may have to match what they call for."""

    def largest(sizes: OrderSizes, *, on_money: bool) -> Floats:
        rules = (rule for rule in problem.rules if ("purchases" in rule.reads) == on_money)
        return reduce(
            np.maximum, (rule.calls_for(problem, sizes) for rule in rules), np.zeros_like(usual.forced)
        )

    by_money = largest(usual, on_money=True)
    padded = np.where(usual.extra > 0, np.maximum(usual.demand, usual.forced) + usual.extra, usual.forced)
    return np.maximum(by_money, largest(usual._replace(forced=np.maximum(padded, by_money)), on_money=False))
