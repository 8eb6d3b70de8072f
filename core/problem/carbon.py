"""The carbon regime in force, reduced to one form: what is granted, and what a tonne costs or fetches."""

from dataclasses import dataclass, replace

import numpy as np

from ..data.schema.settings import Regime, Settings
from .arrays import Floats, FrozenArrays, Ints
from .border.imports import BorderRates, calendar_years
from .inputs import CarbonQuotes, Inputs


@dataclass(frozen=True, eq=False)
class CarbonTerms(FrozenArrays):
    regime: Regime
    """`none` where there is no Carbon sheet, cap or carbon price, whatever the setting says."""
    settled_once: bool
    """Whether one cap covers the whole plan. It then stands in the last period, as do the trades."""
    quotes: CarbonQuotes
    """With the settings `cap` and `carbon price` in place, and before the three changes."""
    cap: Floats  # period; after the cap change, and 0 under a tax or no regime
    granted: Floats  # period; the cap, with the opening allowances
    buy_price: Floats  # period; the allowance price, fine or tax, and 0 where none applies
    sell_price: Floats  # period; never above the buy price
    sells: bool = False
    """Whether spare allowances are sold. They are not where nothing could ever use them."""
    banking: bool = False
    sell_price_lowered: bool = False

    @classmethod
    def of(cls, quotes: CarbonQuotes, settings: Settings, *, can_emit: bool) -> "CarbonTerms":
        quotes = _under_settings(quotes, settings)
        regime = settings.regime if quotes.has_scheme else "none"
        has_cap = regime not in ("tax", "none")
        once = has_cap and settings.cap is not None
        nothing = np.zeros_like(quotes.cap)
        cap = quotes.cap * (1 + settings.cap_change) if has_cap else nothing
        buy = quotes.buy_price * (1 + settings.buy_price_change)
        sell = quotes.sell_price * (1 + settings.sell_price_change)
        if regime == "penalty":
            buy = np.where(np.isnan(quotes.penalty), buy, quotes.penalty)
        elif regime in ("hard cap", "none"):
            buy = nothing
        if once:
            buy, sell = np.full_like(buy, buy[-1]), np.full_like(sell, sell[-1])
        terms = cls(regime, once, quotes, cap, cap, buy, nothing)
        if regime != "trade":
            return terms
        granted = cap.copy()
        granted[-1 if once else 0] += settings.opening_allowances
        return replace(
            terms,
            granted=granted,
            sell_price=np.minimum(sell, buy),
            sells=can_emit,
            banking=settings.banking and can_emit and not once,
            sell_price_lowered=bool((sell > buy * (1 + 1e-12)).any()),
        )

    @property
    def settled_in(self) -> Ints:
        """By period: the period whose allowances cover its tonnes."""
        periods = len(self.cap)
        return np.full(periods, periods - 1) if self.settled_once else np.arange(periods)

    def settled(self, tonnes: Floats) -> Floats:
        """Tonnes by period, and any further axes, moved to the periods in which they are settled."""
        due = np.zeros_like(tonnes)
        np.add.at(due, self.settled_in, tonnes)
        return due


def border_rates(problem: Inputs) -> BorderRates | None:
    """At each period's buy price, under any regime. None while the charge is off."""
    settings = problem.settings
    if not settings.border_charge:
        return None
    price = _under_settings(problem.quotes, settings).buy_price * (1 + settings.buy_price_change)
    return BorderRates.of(problem.imports, calendar_years(problem.periods, settings.year), price)


def _under_settings(quotes: CarbonQuotes, settings: Settings) -> CarbonQuotes:
    periods = len(quotes.cap)
    if settings.carbon_price is not None:
        price, nobody = np.full(periods, settings.carbon_price), ("",) * periods
        quotes = replace(quotes, buy_price=price, sell_price=price, buy_from=nobody, sell_to=nobody)
        quotes = replace(quotes, has_scheme=True, cap=np.nan_to_num(quotes.cap))
    if settings.cap is not None:
        quotes = replace(quotes, has_scheme=True, cap=np.append(np.zeros(periods - 1), settings.cap))
    return quotes
