"""The cap and the carbon prices in tonnes and money, and not as changes from the data."""

import numpy as np

from ...data.schema.settings import SettingValue
from ...data.text.numbers import money, tonnes
from ...problem.problem import Problem
from ..findings.settings import setting_text

PRICES = ("buy_price_change", "sell_price_change")


def amount_text(problem: Problem, key: str, value: SettingValue) -> str:
    """What a change of the cap or a price comes to; nothing for other settings, or without a figure.

    A price that differs by period is given as its mean.
    """
    quotes = problem.carbon.quotes
    given = {
        "cap_change": quotes.cap.sum(),
        "buy_price_change": quotes.buy_price.mean(),
        "sell_price_change": quotes.sell_price.mean(),
    }.get(key, np.nan)
    if problem.carbon.settled_once and key in PRICES:
        given = (quotes.buy_price if key == PRICES[0] else quotes.sell_price)[-1]
    if not (quotes.has_scheme and given > 0 and isinstance(value, float)):
        return ""
    amount = float(given * (1 + value))
    return tonnes(amount) if key == "cap_change" else money(amount, problem.settings.currency)


def value_text(problem: Problem, key: str, value: SettingValue) -> str:
    """Such as "2,400 t (−20 %)"."""
    text, amount = setting_text(key, value, problem.settings.currency), amount_text(problem, key, value)
    if not amount:
        return text
    return f"{amount} ({text})" if value else amount
