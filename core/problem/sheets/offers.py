"""Offers, Discounts and Current plan."""

from collections import defaultdict
from typing import TYPE_CHECKING, Any

import numpy as np

from ...text.words import listing
from ..lookup import ALL, Lookup, add_up_repeats
from ..positions import distinct
from ..problem import Bools, Floats, Offers
from ..records import Record
from .source import Source

if TYPE_CHECKING:
    from .scores import Scores


class OfferIndex:
    """Numbers the pairs of supplier and product that have a price."""

    def __init__(self, source: Source) -> None:
        self._source = source
        priced = {_pair(record.values) for record in source.records["Offers"] if "price" in record.values}
        self._position = {pair: offer for offer, pair in enumerate(sorted(priced))}
        self.supplier, self.product = np.array(sorted(priced), dtype=np.int64).reshape(-1, 2).T.copy()

    def __len__(self) -> int:
        return len(self._position)

    def find(self, values: dict[str, Any]) -> int | None:
        return self._position.get(_pair(values))

    def label(self, supplier: int, product: int) -> str:
        axes = self._source.axes
        return f"{axes.product.names[product]} from {axes.supplier.names[supplier]}"

    def unpriced(self, records: list[Record]) -> str:
        """The pairs in these records that have no price, as a list in words."""
        pairs = dict.fromkeys(_pair(record.values) for record in records if self.find(record.values) is None)
        return listing(self.label(*pair) for pair in pairs)


def _pair(values: dict[str, Any]) -> tuple[int, int]:
    return values["supplier"], values["product"]


def read_offers(source: Source, index: OfferIndex, scores: "Scores") -> Offers:
    records, findings = source.records["Offers"], source.findings

    def locate(values: dict[str, Any]) -> tuple[Any, ...] | None:
        offer = index.find(values)
        return None if offer is None else (offer, values.get("period", ALL), values.get("scenario", ALL))

    shape = (len(index), len(source.axes.period), len(source.axes.scenario))
    fields = source.value_fields("Offers", Lookup("Offers", records, shape, locate, findings))
    quoted = ~np.isnan(fields["price"])
    priced = np.asarray(quoted.all(axis=2))
    if not findings.is_spoilt("Offers", "price"):
        _check_prices(source, index, quoted)
    _fill_in_emissions(source, index, priced, fields["emission"], fields["upstream_emission"])
    fields["price"] = np.where(priced[..., None], fields["price"], 0.0)
    fields["capacity"] = np.nan_to_num(fields["capacity"], nan=np.inf)
    tier_from, tier_discount = _read_discounts(source, index)
    return Offers(
        supplier=index.supplier,
        product=index.product,
        priced=priced,
        score=scores.overall,
        criterion_scores=scores.by_criterion,
        tier_from=tier_from,
        tier_discount=tier_discount,
        **fields,
    )


def _check_prices(source: Source, index: OfferIndex, quoted: Bools) -> None:
    records, findings = source.records["Offers"], source.findings
    if not len(index):
        findings.sheet_fault("Offers", "No row gives a price.", "Fill in the price column.")
    elif unpriced := index.unpriced(records):
        findings.warn(f"These rows of Offers have no price, so nothing is ordered from them: {unpriced}.")
    partly = np.asarray(quoted.any(axis=2) & ~quoted.all(axis=2))
    if not partly.any():
        return
    for record in records:
        offer, periods = index.find(record.values), record.values.get("period", ALL)
        if offer is not None and "price" in record.values and partly[offer, periods].any():
            lacking = np.flatnonzero((~quoted[offer] & partly[offer, :, None]).any(axis=0))
            findings.fault(
                record,
                "price",
                f"{index.label(*_pair(record.values))} has a price in some scenarios, but none in "
                f"{listing(source.axes.scenario.names[s] for s in lacking)}.",
                "Give a price for every scenario, or one with a blank scenario.",
            )
            partly[offer] = False


def _fill_in_emissions(
    source: Source, index: OfferIndex, priced: Bools, own: Floats, upstream: Floats
) -> None:
    """Silence earns nothing: an offer with neither figure takes those of its product's dirtiest offer."""
    stated = priced & ~(np.isnan(own) & np.isnan(upstream))
    np.nan_to_num(own, copy=False)
    np.nan_to_num(upstream, copy=False)
    footprint = np.where(stated, own + upstream, -1.0)
    filled: dict[int, None] = {}
    has_figures = np.isin(index.product, index.product[stated.any(axis=1)])
    for offer, period in np.argwhere(priced & ~stated & has_figures[:, None]):
        rivals = np.flatnonzero(index.product == index.product[offer])
        periods = np.array([period]) if stated[rivals, period].any() else np.arange(priced.shape[1])
        cells = np.ix_(rivals, periods)
        # Of two that are equally dirty, the one with more under the cap, whatever the order of the rows.
        dirtiest = np.lexsort((own[cells].ravel(), footprint[cells].ravel()))[-1]
        own[offer, period], upstream[offer, period] = (
            own[cells].flat[dirtiest],
            upstream[cells].flat[dirtiest],
        )
        filled[offer] = None
    if filled:
        names = listing(index.label(index.supplier[offer], index.product[offer]) for offer in filled)
        source.findings.assume(f"Offers with no emission figure take that of their dirtiest rival: {names}.")
    if stated.any() and not has_figures.all():
        names = listing(source.axes.product.names[i] for i in distinct(index.product[~has_figures]))
        source.findings.assume(
            f"No offer for {names} has an emission figure, so they count as emitting nothing."
        )


def _read_discounts(source: Source, index: OfferIndex) -> tuple[Floats, Floats]:
    records = [record for record in source.records["Discounts"] if "discount" in record.values]
    if (unpriced := index.unpriced(records)) and not source.findings.is_spoilt("Offers", "price"):
        source.findings.warn(f"These discounts have no price in Offers to apply to: {unpriced}.")
    thresholds: defaultdict[int, set[float]] = defaultdict(set)
    for record in records:
        if (offer := index.find(record.values)) is not None:
            thresholds[offer].add(record.values["from quantity"])
    tier_from = np.full((len(index), max(map(len, thresholds.values()), default=0)), np.inf)
    for offer, quantities in thresholds.items():
        tier_from[offer, : len(quantities)] = sorted(quantities)

    def locate(values: dict[str, Any]) -> tuple[Any, ...] | None:
        offer = index.find(values)
        return None if offer is None else (offer, np.searchsorted(tier_from[offer], values["from quantity"]))

    return tier_from, Lookup("Discounts", records, tier_from.shape, locate, source.findings).find(
        "discount"
    ).values


def read_current_orders(source: Source, index: OfferIndex, offers: Offers) -> Floats | None:
    records = add_up_repeats("Current plan", source.records["Current plan"], "quantity", source.findings)
    orders = np.zeros(offers.priced.shape)
    for record in records:
        offer, period = index.find(record.values), record.values["period"]
        if offer is not None and offers.priced[offer, period]:
            orders[offer, period] = record.values["quantity"]
        elif record.values["quantity"]:
            source.findings.warn(
                f"The current plan cannot be priced, so it is not compared: it orders "
                f"{index.label(*_pair(record.values))} ({source.findings.place(record, 'quantity')}), "
                f"which has no price for that period in Offers."
            )
            return None
    return orders if records else None
