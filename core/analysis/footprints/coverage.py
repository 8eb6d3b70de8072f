"""How much of the spend has a supplier's own footprint, an estimate, or neither."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ...data.text.numbers import percent
from ...data.text.words import listing
from ...plan.outcome import Outcome
from ...problem.arrays import Floats, Ints, grouped
from ...problem.inputs import FootprintSource
from ...problem.problem import Problem
from ...problem.sums import by_product

DOUBTFUL_RATIO = 10
SOURCE_TITLES = {
    FootprintSource.SUPPLIER: "Supplier's figure",
    FootprintSource.MATERIAL: "Estimate from weight",
    FootprintSource.SECTOR: "Estimate from spend",
    FootprintSource.RIVAL: "Dirtiest rival's figure",
    FootprintSource.NONE: "No footprint",
}
_PHRASES = {
    FootprintSource.SUPPLIER: "suppliers' own figures",
    FootprintSource.MATERIAL: "estimates from weight and material",
    FootprintSource.SECTOR: "estimates from spend and sector",
    FootprintSource.RIVAL: "only the dirtiest rival's figure",
    FootprintSource.NONE: "no footprint at all",
}


@dataclass(frozen=True)
class Coverage:
    shares: Mapping[FootprintSource, float]
    """Of the spend, for the sources that have any."""
    is_of_a_plan: bool
    material_tells_apart: bool
    """Whether estimates from weight differ between the suppliers of any product."""

    @property
    def is_complete(self) -> bool:
        """Whether every tonne is a supplier's own figure."""
        return self.shares.keys() <= {FootprintSource.SUPPLIER}

    @property
    def has_estimates(self) -> bool:
        return bool(self.shares.keys() - {FootprintSource.SUPPLIER, FootprintSource.NONE})

    @property
    def missing(self) -> float:
        return self.shares.get(FootprintSource.NONE, 0.0)

    @property
    def split(self) -> str:
        parts = (f"{_share(share)} has {_PHRASES[source]}" for source, share in self.shares.items())
        spend = "this plan's spend" if self.is_of_a_plan else "the spend at typical prices"
        return f"Of {spend}, {listing(parts)}." if self.shares else ""

    @property
    def limits(self) -> list[str]:
        """What the tonnes can and cannot show."""
        said = []
        if FootprintSource.SECTOR in self.shares:
            said.append(
                "An estimate from spend shows roughly how large a footprint is, but it is the same for every "
                "supplier, so it cannot show who is cleaner."
            )
        if FootprintSource.MATERIAL in self.shares:
            said.append(
                "An estimate from weight tells suppliers apart only by recycled share and transport."
                if self.material_tells_apart
                else "With no recycled shares or distances, an estimate from weight shows how large a "
                "footprint is, but not who is cleaner."
            )
        if self.missing:
            said.append("Goods with no footprint are not clean: their tonnes are missing from every total.")
        return said

    @property
    def sentence(self) -> str:
        return " ".join([self.split, *self.limits])


def coverage(problem: Problem, outcome: Outcome | None = None) -> Coverage:
    """Of a plan's spend; without one, as if every offer had an equal part of its product's."""
    offers = problem.offers
    spend = even_spend(problem) if outcome is None else outcome.spend
    total = spend.sum() or 1.0
    amounts = {source: float(spend[offers.footprint_source == source].sum()) for source in SOURCE_TITLES}
    by_weight = (offers.footprint_source == FootprintSource.MATERIAL) & offers.priced
    return Coverage(
        {source: amount / total for source, amount in amounts.items() if amount > 0},
        outcome is not None,
        bool(offers_differ(problem, np.where(by_weight, offers.upstream_emission, np.nan))),
    )


def doubtful_figures(problem: Problem) -> list[str]:
    """The offers whose own figure is so far from all their rivals' that its unit may be wrong."""
    source, tonnes = offer_footprints(problem)
    doubtful = []
    for offers in grouped(problem.offers.product):
        known = offers[(tonnes[offers] > 0) & (source[offers] != FootprintSource.RIVAL)]
        for offer in known[source[known] == FootprintSource.SUPPLIER] if len(known) > 1 else ():
            ratios = tonnes[offer] / tonnes[known[known != offer]]
            if ratios.min() >= DOUBTFUL_RATIO or ratios.max() <= 1 / DOUBTFUL_RATIO:
                doubtful.append(problem.offer_label(offer))
    return doubtful


def offer_footprints(problem: Problem) -> tuple[Ints, Floats]:
    """By offer: its footprint's source, an estimate if any period has one, and its mean tonnes a unit."""
    offers = problem.offers
    unstated = offers.priced & (offers.footprint_source != FootprintSource.SUPPLIER)
    period = np.where(unstated.any(axis=1), unstated.argmax(axis=1), offers.priced.argmax(axis=1))
    source = offers.footprint_source[np.arange(len(period)), period]
    return source, offer_means(problem, offers.emission + offers.upstream_emission)


def offer_means(problem: Problem, by_period: Floats) -> Floats:
    """Over the periods with a price."""
    priced = problem.offers.priced
    return np.asarray((by_period * priced).sum(axis=1) / np.maximum(priced.sum(axis=1), 1))


def item_name(problem: Problem, product: int) -> str:
    """Without its site, on which neither a footprint nor a customs code depends."""
    products = problem.products
    return products.names[product].removesuffix(f" at {products.site[product]}")


def first_of_each_bid(problem: Problem) -> Ints:
    """One offer for each supplier and item, whatever the sites."""
    offers, products = problem.offers, problem.products
    bid = offers.supplier * len(products.items) + products.item_of[offers.product]
    return np.sort(np.unique(bid, return_index=True)[1])


def product_spend(problem: Problem) -> Floats:
    """By product: its expected demand at its typical price."""
    demand = problem.products.demand.sum(axis=1) @ problem.probability
    return np.asarray(demand * problem.economics.typical_price)


def even_spend(problem: Problem) -> Floats:
    """By offer and period."""
    offers = problem.offers
    cells = by_product(problem, offers.priced.sum(axis=1).astype(float))
    return offers.priced * (product_spend(problem) / np.maximum(cells, 1))[offers.product, None]


def range_by_product(problem: Problem, figures: Floats) -> tuple[Floats, Floats]:
    """By product: the least and the most of these figures by offer and period. NaN is left out."""
    low, high = np.full((2, len(problem.products.names)), np.nan)
    priced = np.where(problem.offers.priced, figures, np.nan)
    np.fmin.at(low, problem.offers.product, np.fmin.reduce(priced, axis=1))
    np.fmax.at(high, problem.offers.product, np.fmax.reduce(priced, axis=1))
    return low, high


def offers_differ(problem: Problem, figures: Floats) -> bool:
    """Whether the figures, by offer and period, differ within any product."""
    low, high = range_by_product(problem, figures)
    return bool((high - low > 1e-9 * high).any())


def _share(share: float) -> str:
    return "less than 0.1 %" if share < 0.001 else percent(share, 1 if share < 0.01 or share > 0.99 else 0)
