"""The plan's currency, and the rate of each other one: from a table of rates, or from the user."""

from statistics import fmean

from ...data.dataset import Dataset
from ...data.messages import Place
from ...data.names import fold
from ..inquiry import Inquiry
from .numbers import figure_in
from .units import currency_in, currency_named, same_currency


def currency_of(dataset: Dataset) -> str:
    for row in dataset.rows("Settings"):
        if fold(str(row.values.get("setting"))) == "currency":
            return currency_in(str(row.values.get("value", "")))
    return ""


def rates_in(dataset: Dataset) -> dict[str, float]:
    """One for each currency: the mean, where it moves by period or scenario."""
    found: dict[str, list[float]] = {}
    for row in dataset.rows("Currencies"):
        if isinstance(rate := row.values.get("rate"), float) and rate > 0:
            found.setdefault(currency_named(str(row.values.get("currency", ""))), []).append(rate)
    return {currency: fmean(rates) for currency, rates in found.items()}


def rate_of(currency: str, place: Place, inquiry: Inquiry) -> float:
    """What one of it is worth in the plan's currency, which is the first that is met with no rate."""
    if currency in (met := inquiry.currencies.setdefault(place.file, set())):
        if currency == inquiry.currency:
            return 1.0
    else:
        met.add(currency)
    if inquiry.currency != currency and inquiry.rates.get(currency, 1) != 1:
        return inquiry.rates[currency]
    key = f"rate:{currency}"
    if key in inquiry.questions:
        return inquiry.rates.get(currency, 1.0)
    is_first = not inquiry.currency and fold(key) not in map(fold, inquiry.corrections.answers)
    if is_first or (same_currency(currency, inquiry.currency) and len(inquiry.currency) < 3):
        inquiry.currency = currency
    return 1.0 if same_currency(currency, inquiry.currency) else _ask(key, currency, place, inquiry)


def _ask(key: str, currency: str, place: Place, inquiry: Inquiry) -> float:
    ours = inquiry.currency or "the plan's currency"
    text = f"This is in {currency}, but other figures are in {ours}. How much is 1 {currency} in {ours}?"
    answer = inquiry.ask(key, place, text, "Add a table with the columns Currency and Rate.")
    typed = figure_in(answer or "1")
    rate = typed.value("," if "," in (answer or "") else ".") if typed else 0.0
    if rate <= 0:
        inquiry.fault(place, f"The exchange rate “{answer}” is not a positive number.", "Type one.")
    elif answer:
        inquiry.rates[currency] = rate
        inquiry.note(Place(), f"1 {currency} is taken as {rate:g} in {ours}.", "assumption")
    return rate if rate > 0 else 1.0
