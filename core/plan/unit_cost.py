"""What one ordered unit costs, part by part. The recheck prices plans with it, and all else asks it."""

import numpy as np

from ..problem.arrays import Floats
from ..problem.problem import Problem


def unit_cost(
    problem: Problem, discount: Floats | None = None, paid: Floats | None = None
) -> dict[str, Floats]:
    """Each part by offer, period and scenario, under its label in `Outcome.costs`.

    `discount` and `paid` are by offer and period. A price paid, unless NaN, stands for the offer's price,
    duty and freight. The border charge is that above its threshold. Rebates, trucks and allowances go by the
    whole plan, and are not here.
    """
    offers, economics = problem.offers, problem.economics
    price = offers.price if discount is None else offers.price * (1 - discount[..., None])
    quoted = np.ones((*offers.priced.shape, 1)) if paid is None else np.isnan(paid)[..., None]
    if paid is not None:
        # It is as uncertain as the offer's.
        expected = economics.expected_price[..., None]
        swing = np.divide(offers.price, expected, out=np.ones_like(offers.price), where=expected > 0)
        price = np.where(quoted, price, paid[..., None] * swing)
    parts = {
        "Purchases": price,
        "Duty": price * (offers.duty[..., None] * quoted),
        "Freight": offers.freight * quoted,
        "Own freight": offers.own_freight[..., None] * quoted,
        "Border charge": problem.border.charge[..., None] if problem.border else np.zeros(1),
        "Payment terms": 0.0 - price * economics.payment_credit[:, None, None],
        "Late deliveries": economics.lateness_cost,
        "Returns and remanufacturing": economics.returns_cost,
    }
    return {name: np.broadcast_to(part, price.shape) for name, part in parts.items()}


def expected_unit_cost(problem: Problem, discount: Floats | None = None) -> Floats:
    """By offer and period: all the parts together."""
    return np.asarray(sum(part @ problem.probability for part in unit_cost(problem, discount).values()))
