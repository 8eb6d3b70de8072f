"""A footprint for each offer whose supplier gives none: an estimate, or else its dirtiest rival's."""

from dataclasses import replace

import numpy as np

from ....data.text.words import listing
from ...arrays import Bools, Floats, Ints, distinct, grouped
from ...inputs import FootprintSource, Offers
from ...problem import Problem
from .factors import Factors
from .source import Source


def with_footprints(problem: Problem, source: Source, factors: Factors) -> Offers:
    """Sector estimates are only marked here, since they follow the prices in force."""
    offers = problem.offers
    lacking = (offers.priced | ~np.isnan(problem.current_prices)) & (
        offers.footprint_source == FootprintSource.NONE
    )
    estimate = _from_material(problem, factors)
    has_sector = np.array([bool(sector) for sector in problem.products.sector])[offers.product, None]
    has_figures = np.isin(offers.product, offers.product[(offers.priced & ~lacking).any(axis=1)])
    origin = np.select(
        [~lacking, ~np.isnan(estimate), has_sector, has_figures[:, None]],
        [offers.footprint_source, FootprintSource.MATERIAL, FootprintSource.SECTOR, FootprintSource.RIVAL],
        FootprintSource.NONE,
    )
    own = offers.emission.copy()
    upstream = np.where(origin == FootprintSource.MATERIAL, estimate, offers.upstream_emission)
    _take_dirtiest_rivals(offers.product, origin, own, upstream)
    _require_dollar(problem, source, offers.product[(origin == FootprintSource.SECTOR).any(axis=1)])
    _note_origins(problem, source, origin)
    return replace(offers, emission=own, upstream_emission=upstream, footprint_source=origin)


def _from_material(problem: Problem, factors: Factors) -> Floats:
    """By offer and period, in tonnes; NaN without a weight and a material."""
    offers, suppliers = problem.offers, problem.suppliers
    primary, recycled = (each[offers.product, None] for each in factors.named("material"))
    # Where trucks serve a supplier, their own emissions are counted already.
    carriage = suppliers.distance * factors.named("transport")[0] / 1000 * ~problem.trucks.needed
    per_tonne = (1 - offers.recycled_share) * primary + offers.recycled_share * recycled
    tonnes = problem.products.weight[offers.product, None] / 1000
    return np.asarray(tonnes * (per_tonne + carriage[offers.supplier, None]))


def _take_dirtiest_rivals(product: Ints, origin: Ints, own: Floats, upstream: Floats) -> None:
    """Silence earns nothing."""
    stated = origin == FootprintSource.SUPPLIER
    footprint = np.where(stated, own + upstream, -1.0)
    offers_of = grouped(product)
    for offer, period in np.argwhere(origin == FootprintSource.RIVAL):
        rivals = offers_of[product[offer]]
        periods = np.array([period]) if stated[rivals, period].any() else np.arange(origin.shape[1])
        cells = np.ix_(rivals, periods)
        # Of two that are equally dirty, the one with more under the cap, whatever the order of the rows.
        dirtiest = np.lexsort((own[cells].ravel(), footprint[cells].ravel()))[-1]
        own[offer, period] = own[cells].flat[dirtiest]
        upstream[offer, period] = upstream[cells].flat[dirtiest]


def _require_dollar(problem: Problem, source: Source, by_sector: Ints) -> None:
    unrated = by_sector[np.isnan(problem.products.tonnes_per_money[by_sector])]
    findings = source.findings
    if (
        not len(unrated)
        or findings.is_spoilt("Products", "sector")
        or findings.is_spoilt("Currencies", "rate")
    ):
        return
    records = (each for each in source.records["Products"] if "sector" in each.values)
    findings.fault(
        next(each for each in records if each.values["product"] == unrated[0]),
        "sector",
        "A sector's emission factor is for each US dollar spent, and there is no rate for USD.",
        f"Add a row to Currencies with what one USD costs in {problem.settings.currency or 'your currency'}, "
        "or set the plan's currency to USD.",
    )


def _note_origins(problem: Problem, source: Source, origin: Ints) -> None:
    offers, products, findings = problem.offers, problem.products, source.findings

    def from_source(wanted: FootprintSource) -> Bools:
        return np.asarray(((origin == wanted) & offers.priced).any(axis=1))

    def products_of(chosen: Bools) -> str:
        return listing(products.names[i] for i in distinct(offers.product[chosen]))

    if names := products_of(from_source(FootprintSource.MATERIAL)):
        findings.assume(
            f"Where a supplier gives no footprint, it is estimated from weight and material for {names}."
        )
    if names := products_of(from_source(FootprintSource.SECTOR)):
        findings.assume(
            f"Where a supplier gives no footprint, it is estimated from sector and typical price for "
            f"{names}. That sizes the footprint, but cannot tell one supplier from another."
        )
    borrowed = np.flatnonzero(from_source(FootprintSource.RIVAL))
    if names := listing(map(problem.offer_label, borrowed.tolist())):
        findings.assume(f"Offers with no emission figure take that of their dirtiest rival: {names}.")
    if origin.any() and (names := products_of(from_source(FootprintSource.NONE))):
        findings.warn(
            f"No offer for {names} has an emission figure, so their tonnes are missing from every total. "
            "Give a figure, a weight and material, or a sector."
        )
    half_given = np.array([bool(name) for name in products.material]) & np.isnan(products.weight)
    unestimated = from_source(FootprintSource.NONE) | from_source(FootprintSource.RIVAL)
    if names := products_of(half_given[offers.product] & unestimated):
        findings.warn(f"A material gives no estimate without a weight, which is missing for {names}.")
