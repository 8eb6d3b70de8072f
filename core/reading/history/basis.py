"""The two choices that turn a history into a case: which months, and how much a supplier can deliver."""

import math
from dataclasses import dataclass
from statistics import mode

from ...data.dataset import Dataset
from ...data.messages import Fault, InputError, Place
from ...data.names import fold
from .months import YEAR, day_meant, month_of
from .purchases import Pair, Purchase, kept_purchases
from .year import Year

DEFAULT_LIMIT = 2.0
_NO_LIMIT = ("none", "no", "nolimit")
_MOST_TIMES = 1000


@dataclass(frozen=True)
class Basis:
    last_month: int | None = None
    """The last of the 12 months that are used. None is that of the latest purchase."""
    limit: float | None = DEFAULT_LIMIT
    """`available`, as a multiple of what the supplier delivered. None is no limit."""

    @classmethod
    def parse(cls, last_month: str | None = None, limit: str | None = None) -> "Basis":
        """From the user's words, where None is the default. Raises `InputError`."""
        return cls(_month(last_month) if last_month else None, _limit(limit) if limit else DEFAULT_LIMIT)


def _month(text: str) -> int:
    if day := day_meant(text):
        return month_of(day)
    remedy = "Give the last month to use with its year, such as 2026-08."
    raise InputError([Fault(Place(), f"“{text}” is not a month of the purchase history.", remedy)])


def _limit(text: str) -> float | None:
    if fold(text) in _NO_LIMIT:
        return None
    try:
        times = float(text)
    except ValueError:
        times = math.nan
    if 1 <= times <= _MOST_TIMES:
        return times
    remedy = (
        f"Give how many times its past deliveries a supplier can sell, from 1 to {_MOST_TIMES}, or “none”."
    )
    raise InputError([Fault(Place(), f"“{text}” is not a limit on each supplier.", remedy)])


def year_behind(dataset: Dataset, history: list[Purchase]) -> Year | None:
    """The year of the history that the case's periods repeat."""
    if not history:
        return None
    labels = {str(row.values.get("period", "")) for row in dataset.rows("Demand")}
    days = [day for label in labels if (day := day_meant(label))]
    if not days:
        return None
    return Year(history, min(month_of(max(days)) - YEAR, history[-1].month))


def offer_figures(dataset: Dataset, column: str) -> dict[Pair, float]:
    """A column of Offers by folded names, where it is given for all periods and scenarios."""
    return {
        (fold(str(row.values.get("supplier"))), fold(str(row.values.get("product")))): float(figure)
        for row in dataset.rows("Offers")
        if isinstance(figure := row.values.get(column), int | float)
        and not row.values.keys() & {"period", "scenario"}
    }


def folded(pair: Pair) -> Pair:
    return fold(pair[0]), fold(pair[1])


def basis_of(dataset: Dataset, year: Year) -> Basis:
    """As the data now stands. Where the user has edited some limits, it is the commonest."""
    available = offer_figures(dataset, "available")
    times = [round(available.get(folded(pair), math.inf) / units, 3) for pair, units in year.units.items()]
    usual = mode(times) if times else math.inf
    return Basis(year.last_month, max(1.0, usual) if math.isfinite(usual) else None)


def at_past_prices(dataset: Dataset, year: Year) -> list[Pair]:
    """The offers whose price no quote has replaced."""
    prices = offer_figures(dataset, "price")
    return [
        pair
        for pair, price in year.prices.items()
        if math.isclose(prices.get(folded(pair), 0.0), price, rel_tol=1e-6)
    ]


def unpaid_products(year: Year | None) -> frozenset[str]:
    """By folded name: those that came only free, or with no price, in the year that the case repeats."""
    return frozenset(map(fold, year.demand.keys() - year.rivals.keys() if year else ()))


def past_prices(dataset: Dataset) -> dict[Pair, float]:
    """By folded names: the average prices that the case was made with. Empty without a history."""
    history = kept_purchases(dataset)
    year = year_behind(dataset, history)
    return {folded(pair): price for pair, price in year.prices.items()} if year else {}
