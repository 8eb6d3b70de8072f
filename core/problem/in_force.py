"""Works the settings into the figures that depend on them: interest, sector estimates and swings."""

from dataclasses import replace

import numpy as np

from ..data.schema.settings import Settings
from .economics import Economics
from .inputs import AnyInputs, FootprintSource
from .scenarios import with_swings, without_swings


def first_settled(problem: AnyInputs) -> AnyInputs:
    """From the figures as the data gives them."""
    return with_swings(_with_sector_estimates(_regrown(problem, old_rate=0.0)))


def resettled(problem: AnyInputs, settings: Settings) -> AnyInputs:
    old_rate = problem.settings.interest_rate
    problem = replace(without_swings(problem), settings=settings)
    if settings.interest_rate != old_rate:
        problem = _with_sector_estimates(_regrown(problem, old_rate))
    return with_swings(problem)


def _regrown(problem: AnyInputs, old_rate: float) -> AnyInputs:
    """Money given without a period grows by the interest rate (equations 34-42)."""
    rate = problem.settings.interest_rate
    if rate == old_rate:
        return problem
    growth = ((1 + rate) / (1 + old_rate)) ** np.arange(len(problem.periods))
    for (part_name, field), grows in problem.growing.items():
        part = getattr(problem, part_name)
        amounts = getattr(part, field)
        by_period = growth.reshape(1, -1, *[1] * (amounts.ndim - 2))
        grown = replace(part, **{field: np.where(grows, amounts * by_period, amounts)})
        problem = replace(problem, **{part_name: grown})
    return problem


def _with_sector_estimates(problem: AnyInputs) -> AnyInputs:
    """By the typical price, since an offer's own would make the cheapest look the greenest."""
    offers = problem.offers
    by_sector = offers.footprint_source == FootprintSource.SECTOR
    if not by_sector.any():
        return problem
    estimate = (Economics.of(problem).typical_price * problem.products.tonnes_per_money)[offers.product, None]
    upstream = np.where(by_sector, estimate, offers.upstream_emission)
    return replace(problem, offers=replace(offers, upstream_emission=upstream))
