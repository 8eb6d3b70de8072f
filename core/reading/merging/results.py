"""One line for each table that says what it gives, for the buyer to hold against what they know."""

from collections import defaultdict
from collections.abc import Sequence

from ...data.dataset import Dataset
from ...data.text.numbers import money
from ...data.text.words import counted
from ..extracting.entry import Entry
from ..inquiry import Inquiry
from ..kinds import KINDS, ORDERS, PAID_TODAY
from ..outcome import LineMatch
from .demand import Source

Needs = dict[str, dict[str, float]]
"""By product and site."""


def needs_in(sources: Sequence[Source]) -> Needs:
    """From the last file that gives each product, and of scenarios the first."""
    needs: Needs = {}
    for source in sources:
        rows = [
            each.values
            for each in (source.rows("Demand") if isinstance(source, Dataset) else source)
            if "demand" in each.values
        ]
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
    def count(key: str, noun: str = "", among: list[Entry] = entries) -> str:
        return counted(len({each.values[key] for each in among if key in each.values}), noun or key)

    def worth(amount: float, among: list[Entry]) -> str:
        own = {each.currency for each in among}
        currency = own.pop() if len(own) == 1 else ""
        rate = inquiry.rates.get(currency, 1)
        return (
            f", worth {money(amount / rate, currency or inquiry.currency or None, short=True)}"
            if amount
            else ""
        )

    if priced := [
        each for each in entries if kind == "Offers" and isinstance(each.values.get("price"), float)
    ]:
        is_one = len({each.name("supplier") for each in priced}) == 1
        opening = (
            f"Bid from {priced[0].name('supplier')}"
            if is_one
            else f"Bids from {count('supplier', among=priced)}"
        )
        found = sum(bool(each.item) for each in matches)
        lines = f"{found:,} of {counted(len(matches), 'line')} match{'' if matches[1:] else 'es'} your items"
        lines = lines if matches else count("product", "item", priced)
        value = worth(_value(entries, needs), priced)
        return f"{opening}: {lines}{value}{' at the lowest prices' if value and not is_one else ''}."
    if kind == "Demand":
        paid = [each for each in entries if each.sheet == PAID_TODAY]
        parts = [f"Demand for {count('product', 'item')}"]
        parts += [
            f"{word} {count(key)}"
            for word, key in (("at", "site"), ("in", "period"))
            if any(key in each.values for each in entries)
        ]
        value = worth(_value(paid, needs, "current price"), paid)
        return f"{' '.join(parts)}{value}{' at today’s prices' if value else ''}."
    if kind in ORDERS:
        spend = worth(sum(each.extended or 0 for each in entries), entries)
        return (
            f"{counted(len(entries), 'line')} of {count('product', 'item')} from {count('supplier')}{spend}."
        )
    if kind == "Scores":
        criteria = len({each.values["criterion"] for each in entries if each.sheet == "Scores"})
        return f"Marks for {count('supplier')} on {criteria} {'criterion' if criteria == 1 else 'criteria'}."
    rows = counted(len({each.place.row for each in entries}), "row")
    return (
        f"{'Terms of offers' if kind == 'Offers' else KINDS[kind].partition(':')[0]}: {rows}."
        if kind
        else "Left out."
    )


def _value(entries: list[Entry], needs: Needs, field: str = "price") -> float:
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
