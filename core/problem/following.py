"""Orders placed after the firm periods have a part that follows demand.

    units in a scenario = order + surge · following,  where 0 ≤ following ≤ order

The mean of the surge is 0, so the order is still the expected order.
"""

from dataclasses import dataclass

import numpy as np

from .arrays import Bools, Floats, FrozenArrays
from .inputs import Inputs


@dataclass(frozen=True, eq=False)
class Following(FrozenArrays):
    surge: Floats  # offer, scenario; how far its product's demand after the firm periods is above the mean
    is_firm: Bools  # offer, period; whether an order that arrives then is placed in the firm periods

    @classmethod
    def of(cls, problem: Inputs) -> "Following | None":
        """None where all orders, and the allowances, are chosen once for every scenario."""
        if problem.settings.firm_periods is None or problem.is_paper:
            return None
        offers, firm = problem.offers, int(problem.settings.firm_periods)
        later = problem.products.demand[:, firm:].sum(axis=1)
        expected = (later @ problem.probability)[:, None]
        surge = np.divide(later, expected, out=np.ones_like(later), where=expected > 0) - 1
        surge[np.abs(surge) < 1e-12] = 0.0
        return cls(surge[offers.product], np.arange(len(problem.periods)) - offers.lead_time[:, None] < firm)

    @property
    def can_follow(self) -> Bools:
        """By offer and period: not firm, and with something to follow."""
        return np.asarray(~self.is_firm & self.surge.any(axis=1, keepdims=True))
