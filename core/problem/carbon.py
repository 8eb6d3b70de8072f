"""The carbon regime in force, reduced to one form: what is granted, and what a tonne costs or fetches."""

from dataclasses import dataclass

import numpy as np

from ..schema.settings import Regime, Settings
from .problem import CarbonQuotes, Floats, FrozenArrays


@dataclass(frozen=True, eq=False)
class CarbonTerms(FrozenArrays):
    regime: Regime
    """`none` where there is no Carbon sheet, whatever the setting says."""
    cap: Floats  # period; after the cap change, and 0 under a tax or no regime
    granted: Floats  # period; the cap, with the opening allowances in the first period
    buy_price: Floats  # period; the allowance price, fine or tax, and 0 where none applies
    sell_price: Floats  # period; never above the buy price
    banking: bool
    sell_price_lowered: bool

    @classmethod
    def of(cls, quotes: CarbonQuotes, settings: Settings) -> "CarbonTerms":
        regime = settings.regime if quotes.has_scheme else "none"
        nothing = np.zeros_like(quotes.cap)
        buy = quotes.buy_price * (1 + settings.buy_price_change)
        sell = quotes.sell_price * (1 + settings.sell_price_change)
        cap = nothing if regime in ("tax", "none") else quotes.cap * (1 + settings.cap_change)
        if regime == "trade":
            granted = cap.copy()
            granted[0] += settings.opening_allowances
            lowered = bool((sell > buy * (1 + 1e-12)).any())
            return cls(regime, cap, granted, buy, np.minimum(sell, buy), settings.banking, lowered)
        if regime == "penalty":
            buy = np.where(np.isnan(quotes.penalty), buy, quotes.penalty)
        elif regime != "tax":
            buy = nothing
        return cls(regime, cap, cap, buy, nothing, False, False)
