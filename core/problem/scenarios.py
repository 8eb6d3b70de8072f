"""Other scenarios for the same data: the three that the swings make, or any that a study wants."""

from collections.abc import Callable
from dataclasses import fields, replace
from typing import Any, TypeVar

import numpy as np

from .arrays import Floats
from .economics import Economics
from .inputs import AnyInputs, FootprintSource, Inputs, Offers, Products, Suppliers

Part = TypeVar("Part", Offers, Products, Suppliers)
Remake = Callable[[Any], Any]
"""From an array whose last axis is the old scenarios to one whose last axis is the new."""

ONE_SCENARIO = "Expected"
SWING_SCENARIOS = ("Low", "Base", "High")
_DIRECTION = np.array([-1.0, 0.0, 1.0])
_PROBABILITY = np.array([0.25, 0.5, 0.25])
_BASE = slice(1, 2)


def is_swung(problem: Inputs) -> bool:
    """Whether its scenarios are those of the swings."""
    return problem.takes_swings and len(problem.scenarios) > 1


def price_swings(problem: Inputs) -> Floats:
    """By offer and period."""
    offers = problem.offers
    return np.where(np.isnan(offers.price_swing), problem.settings.price_swing, offers.price_swing)


def emission_swings(problem: Inputs) -> Floats:
    """By offer and period. The setting leaves a supplier's own figure alone."""
    offers = problem.offers
    is_estimate = ~np.isin(offers.footprint_source, (FootprintSource.SUPPLIER, FootprintSource.NONE))
    by_setting = is_estimate * problem.settings.emission_swing
    return np.where(np.isnan(offers.emission_swing), by_setting, offers.emission_swing)


def has_swings(problem: Inputs) -> bool:
    settings, offers = problem.settings, problem.offers
    in_settings = settings.demand_swing or settings.price_swing or settings.emission_swing
    return bool(in_settings or (offers.price_swing > 0).any() or (offers.emission_swing > 0).any())


def with_swings(problem: AnyInputs) -> AnyInputs:
    """Low, Base and High in place of one scenario, where any swing is above 0."""
    if len(problem.scenarios) > 1 or not problem.takes_swings or not has_swings(problem):
        return problem
    tripled = _remade(problem, SWING_SCENARIOS, _PROBABILITY, lambda values: values.repeat(3, axis=-1))
    demand = tripled.products.demand * (1 + problem.settings.demand_swing * _DIRECTION)
    offers = replace(
        tripled.offers,
        price=tripled.offers.price * (1 + price_swings(problem)[..., None] * _DIRECTION),
        emission_multiplier=1 + emission_swings(problem)[..., None] * _DIRECTION,
    )
    return replace(tripled, products=replace(tripled.products, demand=demand), offers=offers)


def without_swings(problem: AnyInputs) -> AnyInputs:
    if not is_swung(problem):
        return problem
    return _remade(problem, (ONE_SCENARIO,), np.ones(1), lambda values: values[..., _BASE].copy())


def with_equal_scenarios(problem: AnyInputs, count: int, remake: Remake) -> AnyInputs:
    """With `count` equally likely scenarios, which no later change of a swing or of interest moves."""
    # Stock costs that default to a share of the price must not move with the new scenarios' prices.
    economics = Economics.of(problem)
    products = replace(
        problem.products, holding_cost=economics.holding_cost, backorder_cost=economics.backorder_cost
    )
    held = replace(problem, products=products, takes_swings=False, growing={})
    return _remade(held, tuple(map(str, range(1, count + 1))), np.full(count, 1 / count), remake)


def _remade(problem: AnyInputs, names: tuple[str, ...], probability: Floats, remake: Remake) -> AnyInputs:
    def remade(part: Part) -> Part:
        arrays = {each.name: getattr(part, each.name) for each in fields(part)}
        return replace(
            part, **{name: remake(each) for name, each in arrays.items() if by_scenario(name, each)}
        )

    def by_scenario(name: str, values: object) -> bool:
        return getattr(values, "ndim", 0) == 3 and name != "criterion_scores"

    return replace(
        problem,
        scenarios=names,
        probability=probability,
        products=remade(problem.products),
        suppliers=remade(problem.suppliers),
        offers=remade(problem.offers),
    )
