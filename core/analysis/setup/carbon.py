"""What counts, the cap and the price of a tonne."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, Context
from typing import Literal

import numpy as np

from ...data.dataset import Dataset
from ...data.schema.settings import Regime, SettingValue
from ...problem.arrays import Floats
from ...problem.problem import Problem
from ...problem.sums import by_product
from ...solver.pricing import price_orders
from .editing import with_given_settings

USUAL_EMISSION_SWING = 0.3
USUAL_CUT = 0.1
# EU allowances at auction averaged about this in 2025.
_USUAL_PRICE = 75.0
_NEAR_THE_DOLLAR = {"": 1.0, "USD": 1.0, "EUR": 0.9, "GBP": 0.75, "CHF": 0.85, "CAD": 1.4, "AUD": 1.5}


@dataclass(frozen=True)
class CarbonAnswers:
    covers: Literal["own", "all"]
    cap: float
    """In tonnes, before the cut."""
    cut: float
    price: float
    swing: float
    regime: Regime = "trade"

    @property
    def own_settings(self) -> dict[str, SettingValue]:
        """The cut is not among them. It stays a move of the cap's slider, so that its cost is shown."""
        return {
            "regime": self.regime,
            "cap_covers": self.covers,
            "cap": self.cap,
            "carbon_price": self.price,
            "emission_swing": self.swing,
            "cap_change": 0.0,
            "buy_price_change": 0.0,
            "sell_price_change": 0.0,
        }

    @property
    def settings(self) -> dict[str, SettingValue]:
        return self.own_settings | {"cap_change": 0.0 - self.cut}


@dataclass(frozen=True)
class Counted:
    """The tonnes of some orders that count against the cap."""

    expected: float
    worst: float
    """In the worst scenario, which a cap has to cover."""

    @property
    def cap(self) -> float:
        """A figure that can be typed. Rounded up, or those very orders would break it as a hard cap."""
        return float(Context(prec=10, rounding=ROUND_CEILING).create_decimal(f"{self.worst:.14g}"))


def with_carbon(dataset: Dataset, answers: CarbonAnswers) -> Dataset:
    return with_given_settings(dataset, answers.own_settings)


def counted_tonnes(problem: Problem, orders: Floats | None) -> Counted:
    """Without orders, for the need shared equally among each product's offers."""
    if orders is None:
        priced = problem.offers.priced
        cells = np.maximum(by_product(problem, priced.sum(axis=1).astype(float)), 1)
        orders = priced * (problem.economics.need / cells)[problem.offers.product, None]
    by_scenario = np.sum(list(price_orders(problem, orders).capped.values()), axis=(0, 1))
    return Counted(float(by_scenario @ problem.probability), float(by_scenario.max()))


def proposed_dollar(currency: str | None) -> float | None:
    """A rough rate, for the buyer to confirm. A sector's factor is far rougher."""
    return _NEAR_THE_DOLLAR.get((currency or "").upper())


def proposed_price(problem: Problem) -> float | None:
    quotes = problem.carbon.quotes.buy_price
    if not np.isnan(quotes[-1]):
        return float(quotes[-1])
    return _USUAL_PRICE if proposed_dollar(problem.settings.currency) else None
