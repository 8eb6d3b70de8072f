"""How far prices and demand may be off, judged from the history. They are proposed, never applied."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...data.dataset import Dataset
from ...data.text.numbers import percent
from .basis import year_behind
from .purchases import Pair, Purchase, kept_purchases
from .year import Year, earlier_years

_LARGEST_SWING = 0.5
_YEARS_OF_DEMAND = 3


@dataclass(frozen=True)
class Swings:
    demand: float | None
    """None with less than two years of history."""
    price: float
    """The mean of `by_offer`, weighted by spend."""
    by_offer: Mapping[Pair, float]
    """For the offers that were paid for in more than one month."""

    @property
    def reason(self) -> str:
        prices = f"a supplier's price typically varied by {percent(self.price, 0)} from month to month"
        if self.demand is None:
            return f"In your history, {prices}."
        demand = f"a product's demand typically differed from the year before by {percent(self.demand, 0)}"
        return (
            f"In your history, {prices}, and {demand}{' or more' if self.demand == _LARGEST_SWING else ''}."
        )


def proposed_swings(dataset: Dataset) -> Swings | None:
    """None without a purchase history."""
    history = kept_purchases(dataset)
    year = year_behind(dataset, history)
    return swings_in(history, year) if year and year.prices else None


def swings_in(history: Sequence[Purchase], year: Year) -> Swings:
    spreads = {pair: spread for pair in year.prices if (spread := _spread(year.by_offer[pair])) is not None}
    spend = sum(map(year.worth, spreads))
    typical = sum(year.worth(pair) * spread for pair, spread in spreads.items()) / spend if spend else 0.0
    return Swings(
        demand=_typical_miss(earlier_years(history, year.last_month)[:_YEARS_OF_DEMAND]),
        price=_as_swing(typical),
        by_offer={pair: _as_swing(spread) for pair, spread in spreads.items()},
    )


def _as_swing(fraction: float) -> float:
    return round(min(fraction, _LARGEST_SWING), 2)


def _spread(lines: Sequence[Purchase]) -> float | None:
    """The standard deviation of the monthly prices over their mean, weighted by units."""
    paid = [(line.quantity, line.spend) for line in lines if line.quantity > 0 and line.spend]
    units, spend = sum(quantity for quantity, _ in paid), sum(total for _, total in paid)
    if len(paid) < 2 or spend <= 0:
        return None
    mean = spend / units
    return (
        math.sqrt(sum(quantity * (total / quantity - mean) ** 2 for quantity, total in paid) / units) / mean
    )


def _typical_miss(pairs: Sequence[tuple[Year, Year]]) -> float | None:
    """The median, weighted by spend, of how far a product's year missed its next."""
    misses = []
    for year, after in pairs:
        for product, rivals in year.rivals.items():
            expected, came = (sum(each.demand.get(product, {}).values()) for each in (year, after))
            misses.append((abs(came - expected) / expected, sum(map(year.worth, rivals))))
    half = sum(weight for _, weight in misses) / 2
    for miss, weight in sorted(misses):
        half -= weight
        if half <= 0:
            return _as_swing(miss)
    return None
