"""What a plan saves against what the buyer does today: like for like, and by buying more or less."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from ...plan.evaluate import usable_supply
from ...plan.outcome import Breach
from ...plan.plan import Plan
from ...problem.arrays import Floats, grouped
from ...problem.problem import Problem
from ...problem.sums import by_product
from ...problem.terms.catalog import TERMS
from .comparison import Comparison, compare, solved_outcome
from .names import LOWEST_QUOTES, TODAY

_SAME_ORDER = 0.01
"""Scaled orders this close to ours are ours, so that rounding loses them no discount and adds no truck."""


@dataclass(frozen=True, eq=False)
class Saving:
    name: str
    """Of the baseline, as a plural noun."""
    as_given: Comparison
    like_for_like: Comparison
    """With the baseline scaled, product by product, to the plan's expected usable supply."""

    @property
    def from_volume(self) -> float:
        """The rest of the saving, which comes from buying more or less."""
        return self.as_given.saving - self.like_for_like.saving

    @property
    def broken_limits(self) -> list[list[Breach]]:
        """Those that the baseline breaks. Buying too little counts as volume.

        Orders with a price paid today stand on earlier terms, so only our own limits apply to them.
        """
        terms = {term.name for term in TERMS} if self.has_prices_paid else set()
        return [
            ways for ways in self.as_given.broken_limits if ways[0].limit not in {"service level", *terms}
        ]

    @property
    def has_prices_paid(self) -> bool:
        return self.name == TODAY and not np.isnan(self.as_given.problem.current_prices).all()

    @property
    def is_scaled(self) -> bool:
        return self.like_for_like is not self.as_given


def against_today(plan: Plan) -> Saving:
    """Against the Current plan sheet, or else the lowest quotes. The plan must have an outcome."""
    given = plan.problem.current_orders
    orders = lowest_quote_orders(plan.problem) if given is None else given
    beside = partial(compare, plan, as_today=True)
    as_given, scaled = beside(orders), _scaled_to(plan, orders)
    like_for_like = as_given if np.allclose(scaled, orders, rtol=1e-9) else beside(scaled)
    return Saving(LOWEST_QUOTES if given is None else TODAY, as_given, like_for_like)


def prices_paid(problem: Problem) -> Floats:
    """By line: the average price paid today. NaN unless Current plan gives one for all its orders."""
    if (orders := problem.current_orders) is None:
        return np.full(len(problem.products.names), np.nan)
    spend = by_product(problem, np.where(orders > 0, orders * problem.current_prices, 0.0).sum(axis=1))
    units = by_product(problem, orders.sum(axis=1))
    return spend / np.where(units > 0, units, np.nan)


def expected_supply(problem: Problem, orders: Floats) -> Floats:
    """By product, in usable units."""
    return np.asarray(usable_supply(problem, orders).sum(axis=1) @ problem.probability)


def _scaled_to(plan: Plan, orders: Floats) -> Floats:
    """A product that they do not buy cannot be scaled. It takes our orders, and so counts as volume."""
    problem, ours = plan.problem, solved_outcome(plan).decisions.orders
    wanted, supplied = expected_supply(problem, ours), expected_supply(problem, orders)
    scaled = orders * (wanted / np.where(supplied > 0, supplied, 1.0))[problem.offers.product, None]
    differs = by_product(problem, (~np.isclose(scaled, ours, rtol=_SAME_ORDER)).sum(axis=1).astype(float)) > 0
    is_rescaled = ~np.isclose(wanted, supplied, rtol=1e-9)
    takes_ours = (supplied <= 0) | (is_rescaled & ~differs)
    return np.where(takes_ours[problem.offers.product, None], ours, scaled)


def lowest_quote_orders(problem: Problem) -> Floats:
    """Each period's expected demand, net of stock, open orders and defects, at the lowest price.

    Capacities, minimum orders and rules are ignored. Demand in a period in which nobody can deliver is
    bought in the last period before it in which somebody can, or else in the first one after.
    """
    offers, products, economics = problem.offers, problem.products, problem.economics
    usable = economics.usable @ problem.probability
    price = np.where(economics.deliverable & (usable > 0), economics.expected_price, np.inf)
    due = (products.net_demand @ problem.probability).cumsum(axis=1) - products.opening_stock[:, None]
    orders = np.zeros(price.shape)
    for product, rivals in enumerate(grouped(offers.product, len(products.names))):
        periods = np.flatnonzero(np.isfinite(price[rivals]).any(axis=0)).tolist()
        supplied = 0.0
        for period, following in zip(periods, [*periods[1:], len(problem.periods)], strict=False):
            cell = rivals[price[rivals, period].argmin()], period
            units = max(0.0, due[product, following - 1] - supplied) / usable[cell]
            orders[cell] = abs(np.ceil(units - 1e-9)) if economics.whole_units[product] else units
            supplied += orders[cell] * usable[cell]
    return orders
