"""How far demand and prices may be off, and whose prices are fixed."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from ...data.dataset import Dataset
from ...problem.problem import Problem
from ...reading.history.swings import proposed_swings
from .editing import with_column, with_given_settings

_USUAL_DEMAND_SWING, _USUAL_PRICE_SWING = 0.15, 0.05


@dataclass(frozen=True)
class RiskAnswers:
    demand: float
    price: float
    fixed: frozenset[str] = frozenset()
    """The suppliers whose prices are."""
    by_offer: Mapping[tuple[str, str], float] = field(default_factory=dict)
    """Price swings by supplier and product, in place of `price`."""
    reason: str = ""
    """Where proposed answers come from."""


def proposed_risk(dataset: Dataset, problem: Problem) -> RiskAnswers:
    """The swings in force, or else those of the purchase history, or else usual ones."""
    settings, fixed = problem.settings, fixed_suppliers(problem)
    if settings.demand_swing or settings.price_swing:
        return RiskAnswers(settings.demand_swing, settings.price_swing, fixed)
    if history := proposed_swings(dataset):
        demand = _USUAL_DEMAND_SWING if history.demand is None else history.demand
        # A price that happened not to move is not a fixed one.
        varied = {offer: swing for offer, swing in history.by_offer.items() if swing}
        return RiskAnswers(demand, history.price or _USUAL_PRICE_SWING, fixed, varied, history.reason)
    return RiskAnswers(_USUAL_DEMAND_SWING, _USUAL_PRICE_SWING, fixed)


def fixed_suppliers(problem: Problem) -> frozenset[str]:
    offers = problem.offers
    swinging = set(offers.supplier[((offers.price_swing != 0) & offers.priced).any(axis=1)].tolist())
    names = problem.suppliers.names
    return frozenset(names[j] for j in np.unique(offers.supplier) if j not in swinging)


def with_risk(dataset: Dataset, problem: Problem, answers: RiskAnswers) -> Dataset:
    """An offer's own price swing stays, unless the answers speak of it."""
    released = fixed_suppliers(problem) - answers.fixed
    swings: dict[tuple[str, ...], float | None] = {}
    for j, i in zip(problem.offers.supplier, problem.offers.product, strict=True):
        supplier, _ = offer = problem.suppliers.names[j], problem.products.names[i]
        if supplier in answers.fixed:
            swings[offer] = 0.0
        elif supplier in released or offer in answers.by_offer:
            swings[offer] = answers.by_offer.get(offer)
    dataset = with_column(dataset, "Offers", "price swing", swings)
    return with_given_settings(dataset, {"demand_swing": answers.demand, "price_swing": answers.price})
