"""Money back on the plan's purchases. Of a supplier's rebates that are earned, the one worth most counts."""

from dataclasses import dataclass

import numpy as np

from .arrays import Bools, Floats
from .inputs import Rebate
from .problem import Problem


@dataclass(frozen=True, eq=False)
class RebateScope:
    """What decides one rebate."""

    counted: Bools  # offer; the purchases that it is paid on
    rivals: Bools  # offer; an order for any of these forfeits it
    delivered: float
    """The purchases before the plan that count."""
    is_open: bool
    """False if a rival has already delivered some of its lots."""

    @classmethod
    def of(cls, problem: Problem, rebate: Rebate) -> "RebateScope":
        offers, past = problem.offers, problem.delivered
        in_lots = np.array([lot in rebate.lots for lot in problem.products.lot])
        lines, theirs = in_lots | (not rebate.lots), offers.supplier == rebate.supplier
        from_them = past.supplier == rebate.supplier
        return cls(
            counted=theirs & lines[offers.product],
            rivals=~theirs & in_lots[offers.product],
            delivered=float(past.spend[from_them & lines[past.product]].sum()),
            is_open=not (past.quantity[~from_them & in_lots[past.product]] > 0).any(),
        )


def rebate_purchases(problem: Problem, spend: Floats) -> Floats:
    """By rebate: the purchases that count towards it, for the plan's purchases by offer and period."""
    scopes = (RebateScope.of(problem, rebate) for rebate in problem.rebates)
    return np.array([spend[scope.counted].sum() + scope.delivered for scope in scopes])


def rebates_earned(problem: Problem, orders: Floats, spend: Floats) -> Floats:
    """By rebate: the money that comes back."""
    money, best = np.zeros(len(problem.rebates)), dict[int, tuple[float, int]]()
    for place, rebate in enumerate(problem.rebates):
        scope = RebateScope.of(problem, rebate)
        purchases = float(spend[scope.counted].sum()) + scope.delivered
        if scope.is_open and purchases >= rebate.from_spend * (1 - 1e-7) and not orders[scope.rivals].any():
            worth = rebate.rate * purchases, place
            best[rebate.supplier] = max(worth, best.get(rebate.supplier, worth))
    for amount, place in best.values():
        money[place] = amount
    return money


def worth_buying_for_rebates(problem: Problem) -> Floats:
    """By offer: the most money that it can pay to spend on goods that are not needed.

    That stops at the threshold, and costs no more than the rebate on the threshold brings.
    """
    most = np.zeros(len(problem.offers.product))
    net_cost = np.maximum(1 - problem.economics.payment_credit, 1e-9)
    for rebate in problem.rebates:
        scope = RebateScope.of(problem, rebate)
        extra = np.minimum(rebate.from_spend - scope.delivered, rebate.rate * rebate.from_spend / net_cost)
        most = np.maximum(most, extra * scope.counted)
    return most
