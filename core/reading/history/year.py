"""Twelve months of a history: what was bought from whom, and at what price."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property

from .months import YEAR
from .purchases import Pair, Purchase, without_dust


class Year:
    def __init__(self, history: Iterable[Purchase], last_month: int) -> None:
        self.last_month = last_month
        self.months = range(last_month - YEAR + 1, last_month + 1)
        self.lines = [line for line in history if line.month in self.months]

    @cached_property
    def by_offer(self) -> dict[Pair, list[Purchase]]:
        found = defaultdict(list)
        for line in self.lines:
            found[line.pair].append(line)
        return dict(found)

    @cached_property
    def demand(self) -> dict[str, dict[int, float]]:
        """By product and month, for the products with any."""
        by_product = defaultdict(list)
        for line in self.lines:
            by_product[line.product].append(line)
        return {product: units for product, lines in by_product.items() if (units := _monthly(lines))}

    @cached_property
    def deliveries(self) -> dict[Pair, dict[int, float]]:
        """By offer and month, for the offers with any."""
        return {
            pair: units
            for pair, lines in self.by_offer.items()
            if pair[1] in self.demand and (units := _monthly(lines))
        }

    @cached_property
    def prices(self) -> dict[Pair, float]:
        """For the offers with a delivery that was paid for."""
        return {pair: price for pair in self.deliveries if (price := _price(self.by_offer[pair]))}

    @cached_property
    def units(self) -> dict[Pair, float]:
        """What each offer with a price delivered."""
        return {pair: sum(self.deliveries[pair].values()) for pair in self.prices}

    @cached_property
    def rivals(self) -> dict[str, list[Pair]]:
        """By product: its offers with a price, the cheapest first."""
        found = defaultdict(list)
        for pair in sorted(self.prices, key=lambda pair: (self.prices[pair], pair)):
            found[pair[1]].append(pair)
        return dict(found)

    def worth(self, pair: Pair) -> float:
        return self.units[pair] * self.prices[pair]


def earlier_years(history: Sequence[Purchase], last_month: int) -> list[tuple[Year, Year]]:
    """Each year that the history covers in full, with the one after it, the latest first."""
    first = min((line.month for line in history), default=last_month)
    years = [Year(history, end) for end in range(last_month, first + YEAR - 2, -YEAR)]
    return [
        (year, after) for year, after in zip(years[1:], years, strict=False) if year.units and after.units
    ]


def _monthly(lines: Iterable[Purchase]) -> dict[int, float]:
    """Returns net off, down to 0."""
    net: defaultdict[int, float] = defaultdict(float)
    for line in lines:
        net[line.month] += line.quantity
    return {month: without_dust(units) for month, units in net.items() if units > 1e-9}


def _price(lines: Sequence[Purchase]) -> float | None:
    """Spend over units. Where most went back, the small remainder would give a wild price."""
    net_units, net_spend = _paid(lines)
    units, spend = _paid([line for line in lines if line.quantity > 0])
    if net_units >= units / 2 and net_spend > 0:
        units, spend = net_units, net_spend
    return without_dust(spend / units) if units > 0 and spend > 0 else None


def _paid(lines: Sequence[Purchase]) -> tuple[float, float]:
    return sum(line.quantity for line in lines if line.spend), sum(line.spend or 0.0 for line in lines)
