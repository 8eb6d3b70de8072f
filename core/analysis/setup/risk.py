"""How far demand and prices may be off, whose prices are fixed, and how far ahead orders are firm."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from ...data.dataset import Dataset
from ...data.schema.settings import SettingValue
from ...problem.problem import Problem
from ...reading.history.swings import proposed_swings
from ..footprints.coverage import even_spend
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
    firm: int | None = None
    """In how many first periods the orders placed are firm. None keeps them all so."""

    @property
    def settings(self) -> dict[str, SettingValue]:
        firm = None if self.firm is None else float(self.firm)
        return {"demand_swing": self.demand, "price_swing": self.price, "firm_periods": firm}


def proposed_risk(dataset: Dataset, problem: Problem) -> RiskAnswers:
    """The answers in force, or else the swings of the purchase history, or else usual ones."""
    settings, fixed = problem.settings, fixed_suppliers(problem)
    firm = None if settings.firm_periods is None else int(settings.firm_periods)
    if settings.demand_swing or settings.price_swing or not problem.takes_swings:
        return RiskAnswers(settings.demand_swing, settings.price_swing, fixed, firm=firm)
    if (firm is None or firm >= len(problem.periods)) and not problem.is_paper:
        firm = proposed_firm_periods(problem)
    return replace(_proposed_swings(dataset, fixed), firm=firm)


def typical_lead_time(problem: Problem) -> int:
    """In periods: half of the spend comes within it."""
    lead_time, spend = problem.offers.lead_time, even_spend(problem).sum(axis=1)
    order = np.argsort(lead_time)
    return int(lead_time[order][np.searchsorted(spend[order].cumsum(), spend.sum() / 2)])


def proposed_firm_periods(problem: Problem) -> int:
    """A supplier wants about as much notice of a change as it takes to deliver, and a period at least.

    An award for a single period is called off as needed.
    """
    periods, lead_time = len(problem.periods), typical_lead_time(problem)
    return max(1, min(lead_time, periods - lead_time - 1)) if periods > 1 else 0


def _proposed_swings(dataset: Dataset, fixed: frozenset[str]) -> RiskAnswers:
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
    if not problem.takes_swings:
        return with_given_settings(dataset, answers.settings)
    released = fixed_suppliers(problem) - answers.fixed
    swings: dict[tuple[str, ...], float | None] = {}
    for j, i in zip(problem.offers.supplier, problem.offers.product, strict=True):
        supplier, _ = offer = problem.suppliers.names[j], problem.products.item[i]
        if supplier in answers.fixed:
            swings[offer] = 0.0
        elif supplier in released or offer in answers.by_offer:
            swings[offer] = answers.by_offer.get(offer)
    dataset = with_column(dataset, "Offers", "price swing", swings)
    return with_given_settings(dataset, answers.settings)
