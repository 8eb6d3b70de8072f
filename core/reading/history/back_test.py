"""A saving found in past prices may not last. This finds what earlier years' savings came to.

With one price for each offer and `available` as the only limit, the best plan buys each product from its
cheapest suppliers first, so no solver is needed.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from ...data.dataset import Dataset
from ...data.names import fold
from ...data.text.numbers import money, number, percent
from ...data.text.words import counted
from .basis import at_past_prices, basis_of
from .months import year_words
from .purchases import SHEET, Pair, Purchase, undated_rows
from .year import Year, earlier_years

METHOD = (
    "Each earlier year's purchases are moved to that year's cheapest suppliers, within the same limit. The "
    "moved and the actual purchases are then both costed at what each supplier charged in the year after. "
    "A supplier that sold none then has its price moved as its rivals' did. Only prices count: rules, "
    "priorities and changes to single offers are left out."
)


@dataclass(frozen=True)
class Trial:
    """One year's award, at its own prices and at the next year's."""

    year: str
    spend: float
    promised: float
    later_spend: float
    """What the year's actual purchases would have cost at the next year's prices."""
    saved: float

    @property
    def promised_share(self) -> float:
        return self.promised / self.spend

    @property
    def saved_share(self) -> float:
        return self.saved / self.later_spend


@dataclass(frozen=True)
class BackTest:
    trials: tuple[Trial, ...]
    """The latest first. There is none with less than two years of history."""
    limit: float | None
    has_quotes: bool
    undated_rows: int
    other_costs: float = 0.0
    """The freight, duty and insurance of the year that the plan repeats."""

    def sentences(self, currency: str | None) -> list[str]:
        """To stand beside the saving."""
        found = self._results(currency)
        if self.has_quotes:
            found.append("That says nothing of what the prices that you added or changed will save.")
        if self.undated_rows:
            rows = counted(self.undated_rows, "row")
            found.append(f"This leaves out {rows} of {SHEET}: write each period as a month, such as 2026-08.")
        return found

    def _results(self, currency: str | None) -> list[str]:
        if not self.trials:
            return [
                "Prices from your history are averages, not quotes, so a saving may not last. "
                "With two years of history, it would be tested on the earlier one."
            ]
        last = self.trials[0]
        amount = f"{money(abs(last.saved), currency, short=True)} ({percent(abs(last.saved_share))})"
        real = f"saved {amount}" if last.saved >= 0 else f"cost {amount} more"
        found = [
            f"A saving found in past prices may not last: a year earlier, the same method promised "
            f"{percent(last.promised_share)}, and at the next year's prices it would really have {real}."
        ]
        if len(self.trials) > 1:
            shares = [trial.saved_share for trial in self.trials]
            found.append(
                f"Over {len(shares)} earlier years, the real saving ran from {percent(min(shares))} "
                f"to {percent(max(shares))}."
            )
        return found


def limit_words(limit: float | None) -> str:
    if limit is None:
        return "any quantity"
    times = {1.0: "", 2.0: "twice "}.get(limit, f"{number(limit)} times ")
    return f"at most {times}what it delivered"


def back_test_of(
    dataset: Dataset, history: list[Purchase], year: Year | None, internal: Collection[str]
) -> BackTest | None:
    """None unless the prices of most of the spend come from the purchase history."""
    unquoted = at_past_prices(dataset, year) if year else []
    if year is None or sum(map(year.worth, unquoted)) <= sum(map(year.worth, year.prices)) / 2:
        return None
    has_quotes = sum("price" in row.values for row in dataset.rows("Offers")) > len(unquoted)
    limit = basis_of(dataset, year).limit
    trials = tuple(
        _trial(*pair, limit, set(map(fold, internal))) for pair in earlier_years(history, year.last_month)
    )
    return BackTest(
        trials, limit, has_quotes, undated_rows(dataset), sum(line.other_costs for line in year.lines)
    )


def cheapest_first(year: Year, limit: float | None, internal: Collection[str]) -> dict[Pair, float]:
    """The year's units of each product, from its cheapest suppliers. Our own stores keep theirs."""
    award = {pair: units for pair, units in year.units.items() if fold(pair[0]) in internal}
    for offers in year.rivals.values():
        rivals = [pair for pair in offers if pair not in award]
        left = sum(year.units[pair] for pair in rivals)
        for pair in rivals:
            award[pair] = left if limit is None else min(left, limit * year.units[pair])
            left -= award[pair]
    return award


def _trial(year: Year, after: Year, limit: float | None, internal: Collection[str]) -> Trial:
    award, later_prices = cheapest_first(year, limit, internal), _later_prices(year, after)
    spend, later_spend = _cost(year.units, year.prices), _cost(year.units, later_prices)
    return Trial(
        year=year_words(year.last_month),
        spend=spend,
        promised=spend - _cost(award, year.prices),
        later_spend=later_spend,
        saved=later_spend - _cost(award, later_prices),
    )


def _later_prices(year: Year, after: Year) -> dict[Pair, float]:
    prices: dict[Pair, float] = {}
    for rivals in year.rivals.values():
        stayed = {pair: year.units[pair] for pair in rivals if pair in after.prices}
        drift = _cost(stayed, after.prices) / _cost(stayed, year.prices) if stayed else 1.0
        prices |= {pair: after.prices.get(pair, drift * year.prices[pair]) for pair in rivals}
    return prices


def _cost(units: Mapping[Pair, float], prices: Mapping[Pair, float]) -> float:
    return sum(quantity * prices[pair] for pair, quantity in units.items())
