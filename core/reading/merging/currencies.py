"""All money is compared in the plan's currency, and offers then go back to the one they were quoted in."""

from collections.abc import Sequence
from dataclasses import replace
from statistics import fmean

from ...data.dataset import Dataset, Row, Value
from ...data.messages import Place
from ...data.names import fold
from ...data.text.words import listing
from ..extracting.entry import Entry, Source, sheet_of
from ..extracting.figures import declared
from ..inquiry import Inquiry
from ..recipe import Recipe
from ..values.amounts import tidy
from ..values.money import rate_of
from ..values.units import currency_named

Offer = tuple[str, str]
_QUOTED = ("price", "freight")


def in_plan_currency(tables: list[tuple[Recipe, list[Entry]]], inquiry: Inquiry) -> None:
    """Rates come from a table of them, from a column beside the prices, or from the user."""
    for recipe, entries in (each for each in tables if each[0].using("rate")):
        _learn_rates(recipe, entries, inquiry)
        entries[:] = [each for each in entries if each.sheet != "Currencies" or recipe.kind == "Currencies"]
    for recipe, entries in tables:
        for entry in entries:
            if entry.currency and (rate := rate_of(entry.currency, entry.place, inquiry)) != 1:
                _convert(entry, rate, recipe.kind or "")
    priced = [recipe for recipe, _ in tables if recipe.using("price", "total")]
    named = {column.currency for recipe in priced for column in recipe.columns} - {""}
    if len(named) == 1 and not inquiry.currency and not inquiry.rates:
        inquiry.currency = named.pop()


def _convert(entry: Entry, rate: float, kind: str) -> None:
    money = (name for name in entry.values if declared(name, kind).unit == "money")
    entry.values |= {
        name: tidy(each * rate) for name in money if isinstance(each := entry.values[name], float)
    }
    entry.extended, entry.other_costs = entry.extended and entry.extended * rate, entry.other_costs * rate


def _learn_rates(recipe: Recipe, entries: list[Entry], inquiry: Inquiry) -> None:
    found: dict[str, list[Entry]] = {}
    for entry in entries:
        if entry.name("currency") and isinstance(rate := entry.values.get("rate"), float) and rate > 0:
            found.setdefault(entry.name("currency"), []).append(entry)
    inquiry.currency = inquiry.currency or recipe.using("rate")[0].per
    for currency, own in found.items():
        if (rate := fmean(float(each.values["rate"]) for each in own)) == 1:
            inquiry.currency = inquiry.currency or currency
        else:
            inquiry.rates[currency] = rate
            inquiry.note(
                own[0].place, f"1 {currency} is taken as {rate:g} in the plan's currency.", "assumption"
            )


def _offer(values: "dict[str, Value] | Row") -> Offer:
    found = values.values if isinstance(values, Row) else values
    return fold(str(found.get("supplier", ""))), fold(str(found.get("product", "")))


def _scaled(values: dict[str, Value], factor: float) -> dict[str, Value]:
    return {
        name: float(f"{value * factor:.12g}") if name in _QUOTED and isinstance(value, float) else value
        for name, value in values.items()
    }


def in_quoted_currencies(sources: Sequence[Source], inquiry: Inquiry) -> list[Source]:
    """An offer is in the currency of its latest prices, or in the plan's where these are in several."""
    rates = {currency: rate for currency, rate in inquiry.rates.items() if currency != inquiry.currency}
    if not rates:
        return list(sources)
    currencies: dict[Offer, str] = {}
    for source in sources:
        currencies |= _currencies(source)
    foreign = {offer: currency for offer, currency in currencies.items() if currency in rates}
    named = {
        fold(str(row.values.get("currency"))) for each in sources for row in sheet_of(each, "Currencies")
    }
    new: list[dict[str, Value | None]] = [
        {"currency": currency, "rate": rates[currency]}
        for currency in dict.fromkeys(foreign.values())
        if fold(currency) not in named
    ]
    restated = [
        _restate(each, currencies, rates, inquiry)
        if isinstance(each, Dataset)
        else _quote(each, foreign, rates)
        for each in sources
    ]
    return [*restated, Dataset.of({"Currencies": new})]


def _currencies(source: Source) -> dict[Offer, str]:
    if isinstance(source, Dataset):
        rows = source.rows("Offers")
        found = {_offer(row): "" for row in rows if "price" in row.values}
        return found | {
            _offer(row): currency_named(str(row.values["currency"]))
            for row in rows
            if "currency" in row.values
        }
    quoted: dict[Offer, set[str]] = {}
    for entry in (each for each in source if "price" in each.values and each.sheet == "Offers"):
        quoted.setdefault(_offer(entry.values), set()).add(entry.currency)
    return {offer: own.pop() if len(own) == 1 else "" for offer, own in quoted.items()}


def _quote(entries: list[Entry], foreign: dict[Offer, str], rates: dict[str, float]) -> list[Entry]:
    labels: dict[Offer, Entry] = {}
    for entry in entries:
        if entry.sheet == "Offers" and (currency := foreign.get(_offer(entry.values))):
            entry.values = _scaled(entry.values, 1 / rates[currency])
            if "price" in entry.values:
                values = {key: entry.values[key] for key in ("supplier", "product")} | {"currency": currency}
                labels[_offer(entry.values)] = replace(
                    entry, values=values, places=dict.fromkeys(values, entry.place)
                )
    return [*entries, *labels.values()]


def _restate(
    dataset: Dataset, currencies: dict[Offer, str], rates: dict[str, float], inquiry: Inquiry
) -> Dataset:
    """What stays of an earlier offer follows its new price into that price's currency."""
    own = _currencies(dataset)
    moved = {offer: rates.get(old, 1) / rates.get(currencies[offer], 1) for offer, old in own.items()}
    moved = {offer: factor for offer, factor in moved.items() if factor != 1}
    rows, unsaid = [], dict[str, None]()
    for row in dataset.rows("Offers"):
        if (offer := _offer(row)) in moved:
            values = _scaled(
                {name: value for name, value in row.values.items() if name != "currency"}, moved[offer]
            )
            if not currencies[offer]:
                unsaid[f"{row.values.get('supplier')} ({own[offer]})"] = None
            row = Row(values, row.places)
        rows.append(row)
    if unsaid:
        text = "The new prices name no currency, and are taken to be in the plan's,"
        text += f" unlike the earlier ones of {listing(unsaid)}."
        inquiry.note(Place(), text, "warning")
    return dataset.with_rows("Offers", rows)
