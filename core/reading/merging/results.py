"""One line for each table that says what it gives, for the buyer to hold against what they know."""

from collections import defaultdict
from collections.abc import Sequence

from ...data.text.numbers import money
from ...data.text.words import counted
from ..extracting.entry import Entry, Source, sheet_of
from ..inquiry import Inquiry
from ..kinds import KINDS, ORDERS, PAID_TODAY
from ..outcome import LineMatch

Needs = dict[str, dict[str, float]]
"""By product and site."""


def needs_in(sources: Sequence[Source]) -> Needs:
    """From the last file that gives each product, and of scenarios the first."""
    needs: Needs = {}
    for source in sources:
        rows = [each.values for each in sheet_of(source, "Demand") if "demand" in each.values]
        first = next((row["scenario"] for row in rows if "scenario" in row), None)
        own: Needs = defaultdict(lambda: defaultdict(float))
        for row in (
            each
            for each in rows
            if each.get("scenario", first) == first and isinstance(each["demand"], float)
        ):
            own[str(row.get("product"))][str(row.get("site", ""))] += float(row["demand"])
        needs |= own
    return needs


def result_of(
    kind: str, entries: list[Entry], matches: Sequence[LineMatch], needs: Needs, inquiry: Inquiry
) -> str:
    if kind == "Offers" and (
        priced := [each for each in entries if isinstance(each.values.get("price"), float)]
    ):
        return _of_bids(priced, matches, _worth(_value(entries, needs, "price"), priced, inquiry))
    if kind == "Demand":
        paid = [each for each in entries if each.sheet == PAID_TODAY]
        keys = (("for", "product"), ("at", "site"), ("in", "period"))
        parts = (
            f"{word} {_count(entries, key)}"
            for word, key in keys
            if any(key in each.values for each in entries)
        )
        worth = _worth(_value(paid, needs, "current price"), paid, inquiry)
        return f"Demand {' '.join(parts) or 'for nothing'}{worth and f'{worth} at today’s prices'}."
    if kind in ORDERS:
        spend = _worth(sum(each.extended or 0 for each in entries), entries, inquiry)
        bought = f"{_count(entries, 'product')} from {_count(entries, 'supplier')}"
        return f"{counted(len(entries), 'line')} of {bought}{spend}."
    return _of_others(kind, entries) if kind else "Left out."


def _of_bids(priced: list[Entry], matches: Sequence[LineMatch], worth: str) -> str:
    found, verb = sum(bool(each.item) for each in matches), "match" if matches[1:] else "matches"
    lines = (
        f"{found:,} of {counted(len(matches), 'line')} {verb} your items"
        if matches
        else _count(priced, "product")
    )
    if len({each.values.get("supplier") for each in priced}) == 1:
        return f"Bid from {priced[0].name('supplier')}: {lines}{worth}."
    return f"Bids from {_count(priced, 'supplier')}: {lines}{worth and f'{worth} at the lowest prices'}."


def _of_others(kind: str, entries: list[Entry]) -> str:
    if kind == "Scores":
        criteria = len({each.values["criterion"] for each in entries if each.sheet == "Scores"})
        return (
            f"Marks for {_count(entries, 'supplier')} on {criteria} criteri{'on' if criteria == 1 else 'a'}."
        )
    name = "Terms of offers, with no prices" if kind == "Offers" else KINDS[kind].partition(":")[0]
    return f"{name}: {counted(len({each.place.row for each in entries}), 'row')}."


def _count(entries: list[Entry], key: str) -> str:
    return counted(len({each.values.get(key) for each in entries} - {None}), key.replace("product", "item"))


def _worth(amount: float, entries: list[Entry], inquiry: Inquiry) -> str:
    """In the currency of the file, if it has only one."""
    own = {each.currency for each in entries}
    currency = own.pop() if len(own) == 1 else ""
    shown = money(amount / inquiry.rates.get(currency, 1), currency or inquiry.currency or None, short=True)
    return f", worth {shown}" if amount else ""


def _value(entries: list[Entry], needs: Needs, field: str) -> float:
    """Of the whole need, at the lowest price after the discount that it earns."""
    off: defaultdict[tuple[str, str], float] = defaultdict(float)
    for entry in (each for each in entries if each.sheet == "Discounts"):
        offer, start, share = (
            (entry.name("supplier"), entry.name("product")),
            entry.values["from quantity"],
            entry.values.get("discount"),
        )
        if (
            isinstance(start, float)
            and isinstance(share, float)
            and start <= sum(needs.get(offer[1], {}).values())
        ):
            off[offer] = max(off[offer], share)
    lowest: dict[tuple[str, str], float] = {}
    for entry in (each for each in entries if isinstance(each.values.get(field), float)):
        product = entry.name("product")
        for site in (each for each in needs.get(product, ()) if entry.name("site") in ("", each)):
            price = float(entry.values[field]) * (1 - off.get((entry.name("supplier"), product), 0))
            lowest[product, site] = min(price, lowest.get((product, site), price))
    return sum(price * needs[product][site] for (product, site), price in lowest.items())
