"""What is used of a table and of each of its rows, for the buyer to hold against what they know."""

import math
from collections import defaultdict
from collections.abc import Sequence

from ...data.text.numbers import exact, money, number, price
from ...data.text.words import counted
from ..extracting.entry import Entry, Source, sheet_of
from ..inquiry import Inquiry
from ..kinds import KINDS, ORDERS
from ..outcome import LineMatch

Needs = dict[str, dict[str, float]]
"""By product and site."""
_MOST_ROWS = 3000
_NOTHING = ("Left out.", "Nothing is read yet.")
_FIGURES = {"Offers": "price", "Demand": "demand", "Products": "opening stock"}


def needs_in(sources: Sequence[Source]) -> Needs:
    """From the last file that gives each product, and of scenarios the first."""
    needs: Needs = {}
    for source in sources:
        rows = [
            each.values for each in sheet_of(source, "Demand") if type(each.values.get("demand")) is float
        ]
        first = next((row["scenario"] for row in rows if "scenario" in row), None)
        own: Needs = defaultdict(lambda: defaultdict(float))
        for row in (each for each in rows if each.get("scenario", first) == first):
            own[str(row.get("product"))][str(row.get("site", ""))] += float(row["demand"])
        needs |= own
    return needs


class Result:
    def __init__(self, kind: str, entries: list[Entry], needs: Needs, inquiry: Inquiry) -> None:
        self.kind, self.entries, self.inquiry = kind, entries, inquiry
        self.field = "quantity" if kind in ORDERS else _FIGURES.get(kind, "")
        self.lines = [each for each in entries if type(each.values.get(self.field)) is float]
        self.wanted = {name: sum(needs.get(name, {}).values()) for name in _names(entries, "product")}
        self.bought = _bought(entries, needs, "current price" if kind == "Demand" else "price")
        if kind in ORDERS:
            self.bought = {each: (self._sum([each]), each.extended or 0) for each in self.lines}

    def _sum(self, entries: list[Entry]) -> float:
        return sum(float(each.values[self.field]) for each in entries)

    def summary(self, matches: Sequence[LineMatch]) -> str:
        kind, lines, worth, name = self.kind, self.lines, self._worth(), KINDS[self.kind].partition(":")[0]
        rows, items = len({each.place.row for each in lines or self.entries}), _count(lines, "product")
        if kind == "Scores" and rows:
            count = len({each.values["criterion"] for each in self.entries if each.sheet == "Scores"})
            criteria = "1 criterion" if count == 1 else f"{count} criteria"
            return f"Marks for {_count(self.entries, 'supplier')} on {criteria}."
        if not lines:
            name = "Terms of offers, with no prices" if kind == "Offers" else name
            return f"{name}: {counted(rows, 'row')}." if rows else _NOTHING[bool(kind)]
        if kind in ORDERS:
            waiting = sum(each.sheet != kind for each in lines)
            worth += f", of which {counted(waiting, 'line')} still open" if waiting else ""
            items += f" from {_count(lines, 'supplier')}"
            return f"{name}: {counted(len(lines), 'line')} of {items}{worth}."
        if rows > len({tuple(map(a.values.get, ("product", "site", "period", "scenario"))) for a in lines}):
            items += f" on {rows:,} lines"
        if kind == "Demand":
            keys = (("at", "site"), ("in", "period"))
            items += "".join(f" {word} {_count(lines, key)}" for word, key in keys if _names(lines, key))
            return f"Demand for {items}{worth and f'{worth} at today’s prices'}."
        if kind == "Products":
            return f"Stock of {items}: {exact(self._sum(lines))} in all."
        needed = [each for each in self.entries if each.values.get("demand")]
        unpriced = _names(needed, "product") - _names(lines, "product")
        items += f" priced and {len(unpriced):,} not" if unpriced else ""
        found, verb = sum(bool(each.item) for each in matches), "match" if matches[1:] else "matches"
        items = f"{found:,} of {counted(len(matches), 'line')} {verb} your items" if matches else items
        if len(_names(lines, "supplier")) < 2:
            return f"Bid from {lines[0].name('supplier')}: {items}{worth}."
        return f"Bids from {_count(lines, 'supplier')}: {items}{worth and f'{worth} at the lowest prices'}."

    def notes(self, rows: Sequence[int], read: list[Entry]) -> tuple[tuple[int, str], ...]:
        by_row: dict[int, list[Entry]] = {row: [] for row in rows[:_MOST_ROWS] if self.lines}
        for entry in (*self.lines, *(each for each in self.entries if each.sheet == "Discounts")):
            by_row.get(entry.place.row - 1, []).append(entry)
        dropped = {each.place.row - 1: "Not used" for each in read if "price" in each.values}
        lacking = "No price" if self.kind == "Offers" else "No quantity"
        keys = [key for key in ("product", "supplier") if len(_names(self.lines, key)) > 1]
        notes = {row: self._note(own, keys) for row, own in by_row.items() if own}
        return tuple((row, notes.get(row) or dropped.get(row, lacking)) for row in by_row)

    def _note(self, own: list[Entry], keys: list[str]) -> str:
        """A comparison's row shows its lowest price. A name from another row is not plain to see."""
        entry = next((each for each in own if each in self.bought), own[0])
        need, share = self.wanted.get(entry.name("product"), 0), entry.values.get("discount")
        if entry.sheet == "Discounts":
            start = entry.name("from quantity").removesuffix(".0")
            text = f"{number(100 * share) if type(share) is float else '?'} % off from {start}"
        elif self.kind in ("Demand", "Products"):
            is_a_part = self.kind == "Demand" and need > self._sum(own) * 1.000001
            text = exact(self._sum(own)) + f" of {exact(need)} in all" * is_a_part
        else:
            count, amount = self.bought.get(entry) or (1, self._sum([entry]))
            amount /= self.inquiry.rates.get(entry.currency, 1)
            each = price(amount / (count or 1), None)
            text = exact(count) + f" × {each} = {number(amount, 2)}" * bool(amount or self.kind == "Offers")
            text = text if entry in self.bought else each + ", not the lowest" * bool(need)
        carried = (key for key in keys if entry.places.get(key, entry.place).row != entry.place.row)
        return " · ".join([text, *map(entry.name, carried)])

    def _worth(self) -> str:
        """In the currency of the file, if it has only one."""
        own = {each.currency for each in self.bought}
        currency = own.pop() if len(own) == 1 else ""
        amount = sum(each for _, each in self.bought.values()) / self.inquiry.rates.get(currency, 1)
        shown = money(amount, currency or self.inquiry.currency or None, short=True)
        return f", worth {shown}" if amount else ""


def _names(entries: list[Entry], key: str) -> set[str]:
    return {each.name(key) for each in entries} - {""}


def _count(entries: list[Entry], key: str) -> str:
    return counted(len(_names(entries, key)), key.replace("product", "item"))


def _bought(entries: list[Entry], needs: Needs, field: str) -> dict[Entry, tuple[float, float]]:
    """The quantity and the amount of the whole need, in whole packs, at the lowest prices after discounts."""
    off, packs = dict[tuple[str, str], float](), dict[tuple[str, str], float]()
    for entry in (each for each in entries if "discount" in each.values or "order multiple" in each.values):
        offer = entry.name("supplier"), entry.name("product")
        start, share, pack = map(entry.values.get, ("from quantity", "discount", "order multiple"))
        if type(start) is type(share) is float and start <= sum(needs.get(offer[1], {}).values()):
            off[offer] = max(off.get(offer, 0), share)
        packs |= {offer: pack} if type(pack) is float and pack > 0 else {}
    lowest: dict[tuple[str, str], tuple[float, float, Entry]] = {}
    for entry in (each for each in entries if type(each.values.get(field)) is float):
        offer, own = (entry.name("supplier"), product := entry.name("product")), entry.name("site")
        for site, need in (each for each in needs.get(product, {}).items() if own in ("", each[0])):
            count = math.ceil(need / packs[offer] - 1e-9) * packs[offer] if offer in packs else need
            amount = count * float(entry.values[field]) * (1 - off.get(offer, 0))
            if amount < lowest.get((product, site), (math.inf,))[0]:
                lowest[product, site] = amount, count, entry
    bought: dict[Entry, tuple[float, float]] = {}
    for amount, count, entry in lowest.values():
        before = bought.get(entry, (0, 0))
        bought[entry] = before[0] + count, before[1] + amount
    return bought
