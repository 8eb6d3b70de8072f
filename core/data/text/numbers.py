"""Figures with their units. Every page, export and message formats numbers here."""

import math
import re

_MOST_DECIMALS = 6
_SYMBOLS = {"EUR": "€", "USD": "$", "GBP": "£", "JPY": "¥", "INR": "₹"}


def currency_symbol(currency: str | None) -> str:
    label = (currency or "").strip()
    return _SYMBOLS.get(label.upper(), label)


def money_symbol(currency: str | None) -> str:
    """What stands before the digits: "€", or "CHF " with its space."""
    symbol = currency_symbol(currency)
    return f"{symbol} " if symbol[-1:].isalpha() else symbol


def exact(value: float) -> str:
    """A figure that somebody typed, to eight significant digits and never with an exponent."""
    decimals = max(0, 7 - math.floor(math.log10(abs(value)))) if value else 0
    text = number(value, decimals)
    return text.rstrip("0").rstrip(".") if decimals else text


def number(value: float, decimals: int | None = None) -> str:
    """With thousands separators; by default whole from 100 up, and to three significant digits below."""
    if decimals is not None:
        text = f"{abs(value):,.{decimals}f}"
    elif abs(value) >= 100 or abs(value) < 1e-9:
        text = f"{abs(value):,.0f}"
    else:
        text = f"{abs(value):.{2 - math.floor(math.log10(abs(value)))}f}".rstrip("0").rstrip(".")
    return "−" + text if value < 0 and text.strip("0.,") else text


def money(amount: float, currency: str | None, *, short: bool = False) -> str:
    """€1,234 or €12.50; with `short`, millions as €1.23 M."""
    size = abs(amount)
    if short and size >= 1e6:
        digits = f"{size / 1e9:,.2f} bn" if size >= 1e9 else f"{size / 1e6:,.2f} M"
    elif _has_decimals(size, 0) or size >= (1000 if _has_decimals(size, 2) else 100):
        digits = number(size, 0)
    else:
        digits = number(size, 2 if size >= 0.1 else 4)
    sign = "−" if amount < 0 and digits.strip("0.,") else ""
    return f"{sign}{money_symbol(currency)}{digits}"


def price(amount: float, currency: str | None) -> str:
    """A price for one unit: €684.00, €112.50 or €0.0345."""
    digits = number(abs(amount), price_decimals(amount))
    return f"{'−' if amount < 0 and digits.strip('0.,') else ''}{money_symbol(currency)}{digits}"


def price_decimals(amount: float) -> int:
    """Those that it was quoted with. One that was worked out gets two, or three significant digits."""
    size = abs(amount)
    enough = min(max(2, 2 - math.floor(math.log10(size))), _MOST_DECIMALS) if size else 2
    return next((n for n in range(2, max(enough + 1, 4) + 1) if _has_decimals(size, n)), enough)


def _has_decimals(size: float, decimals: int) -> bool:
    return math.isclose(size, round(size, decimals), rel_tol=1e-11, abs_tol=1e-9)


def quantity(amount: float, unit: str | None) -> str:
    """1,200 kg; or 1,200 × box of 200, where the unit has a figure of its own."""
    if not unit:
        return number(amount)
    return f"{number(amount)} × {unit}" if re.search(r"(?<![a-z])\d", unit) else f"{number(amount)} {unit}"


def signed(text: str) -> str:
    """A written figure as a change: +€120, −3 t, and no sign before a nought."""
    return text if text.startswith("−") or not any(digit in text for digit in "123456789") else f"+{text}"


def tonnes(value: float) -> str:
    return f"{number(value)} t"


def in_hundredths(fraction: float, decimals: int = 1) -> float:
    """Less than all never rounds to 100."""
    return min(fraction * 100, 100 - 10.0**-decimals) if 0.99 < fraction < 1 - 1e-7 else fraction * 100


def percent(fraction: float, decimals: int = 1) -> str:
    """12.5 %, without trailing zeros."""
    text = number(in_hundredths(fraction, decimals), decimals)
    return f"{text.rstrip('0').rstrip('.') if decimals else text} %"
