"""Offers, Discounts and Current plan."""

from collections import defaultdict
from typing import TYPE_CHECKING, Any

import numpy as np

from ....data.text.numbers import percent
from ....data.text.words import listing
from ...arrays import Bools, Floats
from ...inputs import FootprintSource, Offers, Suppliers
from ..lookup import ALL, Lookup, add_up_repeats
from ..records import Record
from .currencies import Rates
from .source import Source

if TYPE_CHECKING:
    from .scores import Scores

_UNDELIVERED = ("EXW", "FCA", "FAS", "FOB", "CFR", "CIF", "CPT", "CIP")
_IF_BLANK = {
    "capacity": np.inf,
    "available": np.inf,
    "order_multiple": 0,
    "emission": 0,
    "upstream_emission": 0,
}


class OfferIndex:
    """Numbers the pairs of supplier and product that have a price."""

    def __init__(self, source: Source) -> None:
        self._source = source
        records = source.records["Offers"] + source.records["Current plan"]
        priced = {_pair(record.values) for record in records if "price" in record.values}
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
        # A row for all sites is of use if any one of them has a price.
        used = {record.index for record in records if self.find(record.values) is not None}
        pairs = dict.fromkeys(_pair(record.values) for record in records if record.index not in used)
        return listing(self.label(*pair) for pair in pairs)


def _pair(values: dict[str, Any]) -> tuple[int, int]:
    return values["supplier"], values["product"]


def read_offers(
    source: Source, index: OfferIndex, scores: "Scores", rates: Rates, suppliers: Suppliers
) -> tuple[Offers, tuple[str, ...]]:
    """The offers, with only the footprints that suppliers give, and the currencies that they are in."""
    records, findings = source.records["Offers"], source.findings

    def locate(values: dict[str, Any]) -> tuple[Any, ...] | None:
        offer = index.find(values)
        return None if offer is None else (offer, values.get("period", ALL), values.get("scenario", ALL))

    shape = (len(index), len(source.axes.period), len(source.axes.scenario))
    lookup = Lookup("Offers", records, shape, locate, findings)
    fields = source.value_fields("Offers", lookup)
    quoted = ~np.isnan(fields["price"])
    priced = np.asarray(quoted.all(axis=2))
    if not findings.is_spoilt("Offers", "price"):
        _check_prices(source, index, quoted)
    currencies, currency = lookup.find_names("currency")
    currency = currency[..., 0].copy()
    rate = rates.of_offers(currencies, currency, priced)
    stated = priced & ~(np.isnan(fields["emission"]) & np.isnan(fields["upstream_emission"]))
    for name, if_blank in _IF_BLANK.items():
        fields[name] = np.nan_to_num(fields[name], nan=if_blank)
    fields["price"] = np.where(priced[..., None], fields["price"] * rate, 0.0)
    fields["freight"] = fields["freight"][..., None] * rate
    if ("offers", "freight") in source.growing:
        source.growing["offers", "freight"] = source.growing["offers", "freight"][..., None]
    _check_duties(source)
    _check_carriage(source, suppliers)
    tier_from, tier_discount = _read_discounts(source, index)
    own_lead_time = np.minimum(fields.pop("lead_time"), len(source.axes.period))
    lead_time = np.where(np.isnan(own_lead_time), suppliers.lead_time[index.supplier], own_lead_time)
    by_offer = Lookup(
        "Offers", records, shape[:1], lambda values: (locate(values) or ())[:1] or None, findings
    )

    def labels(column: str) -> tuple[str, ...]:
        names, found = by_offer.find_names(column, str)
        return tuple(names[position] for position in found)

    offers = Offers(
        lead_time=lead_time.astype(np.int64),
        quoted_unit=labels("quoted unit"),
        supplier_item=labels("supplier item"),
        origin=tuple(
            own or suppliers.country[j] for own, j in zip(labels("origin"), index.supplier, strict=True)
        ),
        supplier=index.supplier,
        product=index.product,
        priced=priced,
        rate=rate,
        currency=currency,
        footprint_source=np.where(stated, FootprintSource.SUPPLIER, FootprintSource.NONE),
        emission_multiplier=np.ones(shape),
        score=scores.overall,
        criterion_scores=scores.by_criterion,
        tier_from=tier_from,
        tier_discount=tier_discount,
        **fields,
    )
    return offers, currencies


def _check_duties(source: Source) -> None:
    if record := next((each for each in source.records["Offers"] if each.values.get("duty", 0) >= 1), None):
        source.findings.warn(
            f"A duty is {percent(record.values['duty'])} of the price "
            f"({source.findings.place(record, 'duty')}). If that is not meant, write 2 % as 0.02."
        )


def _check_carriage(source: Source, suppliers: Suppliers) -> None:
    """A freight of 0 is an answer, and so is a truck."""
    records = source.records["Offers"]
    covered = {_pair(each.values) for each in records if each.values.keys() & {"freight", "own freight"}}
    lacking = {
        each.values["supplier"]
        for each in records
        if "price" in each.values and _pair(each.values) not in covered
    }
    hauled = {each.values.get("supplier") for each in source.records["Trucks"]}
    names = listing(
        f"{suppliers.names[j]} ({suppliers.incoterm[j]})"
        for j in sorted(lacking - hauled)
        if suppliers.incoterm[j][:3].upper() in _UNDELIVERED
    )
    if names and None not in hauled:
        source.findings.warn(
            f"These bids do not include delivery and have no freight, so they look cheaper than they are: "
            f"{names}. Give their own freight, or 0."
        )


def _check_prices(source: Source, index: OfferIndex, quoted: Bools) -> None:
    records, findings = source.records["Offers"], source.findings
    if not quoted.any():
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


def read_current_orders(source: Source, index: OfferIndex, offers: Offers) -> tuple[Floats | None, Floats]:
    """Today's orders, and their prices where given. Rows for one order at several prices have their mean."""
    findings, records = source.findings, source.records["Current plan"]
    orders, units, money = np.zeros((3, *offers.priced.shape))
    for record in (each for each in records if "price" in each.values):
        cell, quantity = (
            (index.find(record.values), record.values["period"]),
            record.values.get("quantity", 0.0),
        )
        units[cell] += quantity
        money[cell] += quantity * record.values["price"]
    prices = np.divide(money, units, out=np.full(units.shape, np.nan), where=units > 0)
    absent = np.setdiff1d(offers.supplier, offers.supplier[offers.is_bid]) if units.any() else ()
    if names := listing(source.axes.supplier.names[j] for j in absent):
        findings.warn(
            f"Today's orders go to {names}, with no bid in Offers. If there is one, spell the name alike."
        )
    records = add_up_repeats("Current plan", records, "quantity", findings)
    for record in records:
        offer, period = index.find(record.values), record.values["period"]
        if offer is not None and (offers.priced[offer, period] or units[offer, period]):
            orders[offer, period] += record.values["quantity"]
        elif record.values["quantity"]:
            findings.warn(
                f"The current plan cannot be priced, so it is not compared: it orders "
                f"{index.label(*_pair(record.values))} ({findings.place(record, 'quantity')}), "
                f"which has no price for that period, there or in Offers."
            )
            return None, prices
    return orders if records else None, prices
