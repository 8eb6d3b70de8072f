"""What a table's columns hold, and so how their figures are written."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .numbers import in_hundredths, money_symbol, number, price_decimals
from .periods import period_name

_SHARES = {"Discount", "Share of spend", "Share", "Full", "Demand met", "Met on time", "Probability"}
_MONEY = {"Spend", "Unit price", "Amount", "Freight", "Buy price", "Sell price", "Net cost", "Expected cost"}
_PERIODS = {"Period", "In period", "Order in", "Arrives in"}
_MOST_DECIMALS = 6


@dataclass(frozen=True)
class TableColumn:
    heading: str
    values: list[Any]
    """Plain Python values, with None for a blank."""
    kind: str
    """text, number, money or share"""
    decimals: int
    currency: str | None
    is_price: bool = False
    """Each price has its own decimals, and `decimals` is the most of them."""

    @property
    def holds_periods(self) -> bool:
        return self.kind == "text" and self.heading in _PERIODS

    def text(self, value: object) -> str:
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, str) and self.holds_periods:
            return period_name(value)
        if not isinstance(value, int | float):
            return "" if value is None else str(value)
        if self.kind == "share":
            return f"{number(in_hundredths(value), 1)} %"
        if self.kind == "text":
            return number(value)
        digits = number(value, price_decimals(value) if self.is_price else self.decimals)
        return self._symbol().join(digits.partition("−")[1:]) if digits[0] == "−" else self._symbol() + digits

    @property
    def excel_format(self) -> str:
        if self.kind in ("text", "share"):
            return "0.0%" if self.kind == "share" else "General"
        label = "".join(
            letter for letter in self._symbol()[:20] if letter.isprintable() and letter not in '"\\'
        )
        places = "00".ljust(self.decimals, "#") if self.is_price else "0" * self.decimals
        return (f'"{label}"' if label else "") + "#,##0" + (f".{places}" if places else "")

    def _symbol(self) -> str:
        return money_symbol(self.currency) if self.kind == "money" else ""


def table_columns(frame: pd.DataFrame, currency: str | None = None) -> list[TableColumn]:
    """`frame.attrs` may list the headings of "money", "per unit" and "share" columns, and a "currency"."""
    columns = []
    for label, series in frame.items():
        heading, values = str(label), _plain_values(series)
        given = [value for value in values if value is not None]
        if not given or not set(map(type, given)) <= {int, float}:
            kind = "text"
        elif heading in _SHARES or heading in frame.attrs.get("share", ()):
            kind = "share"
        else:
            kind = "money" if heading in _MONEY or heading in frame.attrs.get("money", ()) else "number"
        is_price = "price" in heading.lower() or heading in frame.attrs.get("per unit", ())
        is_price &= kind in ("money", "number")
        if is_price:
            decimals = max(map(price_decimals, set(given)))
        else:
            decimals = 0 if kind == "text" else _decimals(np.abs(given), kind == "money")
        own_currency = frame.attrs.get("currency", currency)
        columns.append(TableColumn(heading, values, kind, decimals, own_currency, is_price))
    return columns


def _plain_values(series: "pd.Series[Any]") -> list[Any]:
    is_plain = series.dtype.kind in "if" and np.isfinite(series.to_numpy(float, na_value=np.nan)).all()
    return series.tolist() if is_plain else [_plain(value) for value in series.tolist()]


def _plain(value: Any) -> Any:
    if type(value) is str:
        return value or None
    value = value.item() if isinstance(value, np.generic) else value
    if value is None or value is pd.NA or value == "":
        return None
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else "no limit"
    return value


def _decimals(sizes: Any, is_money: bool) -> int:
    """The same for a whole column, so that its digits line up."""
    sizes = sizes[sizes > 1e-9]
    if not len(sizes):
        return 0
    if np.allclose(sizes, sizes.round(), rtol=0, atol=1e-6):
        return 0
    decimals = min(_MOST_DECIMALS, max(0, 2 - math.floor(math.log10(np.median(sizes)))))
    return 2 if is_money and decimals == 1 else decimals


def without_empty_columns(frame: pd.DataFrame, *optional: str) -> pd.DataFrame:
    """Leaves out those of the `optional` columns that are blank or 0 throughout."""
    empty = [name for name in optional if name in frame and not any(map(_plain, frame[name].tolist()))]
    return frame.drop(columns=empty)


def with_total(frame: pd.DataFrame, *summed: str) -> pd.DataFrame:
    total = {frame.columns[0]: "Total"} | {name: frame[name].sum() for name in summed if name in frame}
    result = pd.DataFrame([*frame.to_dict("records"), total], columns=frame.columns)
    result.attrs = {**frame.attrs, "has total": True}
    return result


def marked(frame: pd.DataFrame, currency: str | None, money: Iterable[str] = ()) -> pd.DataFrame:
    """With the headings of its further columns of money."""
    frame.attrs |= {"money": list(money), "currency": currency}
    return frame
