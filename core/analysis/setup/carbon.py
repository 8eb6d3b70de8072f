"""What counts, the cap and the price of a tonne."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, Context
from typing import Any, Literal

import numpy as np

from ...data.dataset import Dataset
from ...data.schema.settings import SettingValue
from ...plan.outcome import Decisions
from ...problem.arrays import Floats
from ...problem.problem import Problem
from ...problem.sums import by_product
from ..footprints.coverage import offer_means
from .editing import with_given_settings

USUAL_EMISSION_SWING = 0.3
USUAL_CUT = 0.1
# EU allowances at auction averaged about this in 2025.
_USUAL_PRICE = 75.0
_NEAR_THE_DOLLAR = {"": 1.0, "USD": 1.0, "EUR": 0.9, "GBP": 0.75, "CHF": 0.85, "CAD": 1.4, "AUD": 1.5}
_NOTABLE_DRIFT = 0.02


@dataclass(frozen=True)
class CarbonAnswers:
    """None leaves a figure as it is, with any move of its slider."""

    covers: Literal["own", "all"]
    cap: float | None = None
    """In tonnes, before the cut."""
    cut: float = 0.0
    price: float | None = None
    swing: float | None = None

    def settings(self, problem: Problem) -> dict[str, SettingValue]:
        """Those that the answers change."""
        now = problem.settings
        changes: dict[str, SettingValue] = (
            {"cap_covers": self.covers} if self.covers != now.cap_covers else {}
        )
        if self.swing is not None:
            changes["emission_swing"] = self.swing
        if self.price is not None:
            changes |= price_settings(self.price)
        if self.cap is not None:
            changes |= {"cap": self.cap, "cap_change": 0.0 - self.cut}
            if now.regime == "none":
                changes["regime"] = "trade"
            if now.firm_periods is None and not problem.is_paper:
                # Every order stays firm, but allowances are then bought for the tonnes that come about.
                changes["firm_periods"] = float(len(problem.periods))
        return changes


def price_settings(price: float) -> dict[str, SettingValue]:
    return {"carbon_price": price, "buy_price_change": 0.0, "sell_price_change": 0.0}


def with_carbon(dataset: Dataset, problem: Problem, answers: CarbonAnswers) -> Dataset:
    return with_given_settings(dataset, answers.settings(problem))


def as_cap(tonnes: float) -> float:
    """A figure that can be typed. Rounded up, or those very tonnes would break it as a hard cap."""
    return float(Context(prec=10, rounding=ROUND_CEILING).create_decimal(f"{tonnes:.14g}"))


def even_orders(problem: Problem) -> Floats:
    """The need, shared equally among each product's offers."""
    priced = problem.offers.priced
    cells = np.maximum(by_product(problem, priced.sum(axis=1).astype(float)), 1)
    return priced * (problem.economics.need / cells)[problem.offers.product, None]


def cap_basis(problem: Problem, decisions: Decisions, cap: float) -> dict[str, Any]:
    """As JSON, what a cap is measured from: each offer's name, units, following units and tonnes."""
    units = decisions.orders.sum(axis=1)
    following = 0 * units if decisions.following is None else decisions.following.sum(axis=1)
    of_a_unit, of_following = _unit_tonnes(problem)
    figures = np.column_stack((units, following, units * of_a_unit + following * of_following))
    offers = [
        [_offer_name(problem, each), *figures[each].tolist()] for each in np.flatnonzero(units).tolist()
    ]
    return {"cap": cap, "offers": offers}


def measured_again(problem: Problem, basis: dict[str, Any]) -> dict[str, Any] | None:
    """The basis at the present footprints. None if it hardly differs, or the cap is no longer its own."""
    if problem.settings.cap != basis["cap"]:
        return None
    of_a_unit, of_following = _unit_tonnes(problem)
    places = {_offer_name(problem, offer): offer for offer in range(len(of_a_unit))}
    offers, drift = [], 0.0
    for name, units, following, then in basis["offers"]:
        at = places.get(tuple(name))
        now = then if at is None else float(units * of_a_unit[at] + following * of_following[at])
        offers.append([name, units, following, now])
        drift += now - then
    if abs(drift) <= _NOTABLE_DRIFT * basis["cap"]:
        return None
    return {"cap": as_cap(max(0.0, basis["cap"] + drift)), "offers": offers}


def _offer_name(problem: Problem, offer: int) -> tuple[str, ...]:
    products, product = problem.products, problem.offers.product[offer]
    supplier = problem.suppliers.names[problem.offers.supplier[offer]]
    return supplier, products.item[product], products.site[product]


def _unit_tonnes(problem: Problem) -> tuple[Floats, Floats]:
    """By offer: the expected tonnes of a unit, and what it adds that the unit follows demand."""
    tonnes = problem.economics.capped_emission
    surge = problem.following.surge[:, None] if problem.following else 0.0
    of_a_unit, of_following = (
        offer_means(problem, each @ problem.probability) for each in (tonnes, tonnes * surge)
    )
    return of_a_unit, of_following


def proposed_dollar(currency: str | None) -> float | None:
    """A rough rate, for the buyer to confirm. A sector's factor is far rougher."""
    return _NEAR_THE_DOLLAR.get((currency or "").upper())


def price_in_force(problem: Problem) -> float | None:
    """As the slider shows it: the mean over the periods, or the last where one cap covers them all."""
    quotes = problem.carbon.quotes.buy_price
    quoted = float(quotes[-1] if problem.carbon.settled_once else quotes.mean())
    return None if np.isnan(quoted) else round(quoted * (1 + problem.settings.buy_price_change), 2)


def proposed_price(problem: Problem) -> float | None:
    if (price := price_in_force(problem)) is not None:
        return price
    return _USUAL_PRICE if proposed_dollar(problem.settings.currency) else None
