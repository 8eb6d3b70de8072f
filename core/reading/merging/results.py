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


class Result:
    def __init__(self, kind: str, entries: list[Entry], needs: Needs, inquiry: Inquiry) -> None:
        self.kind, self.entries, self.inquiry = kind, entries, inquiry
        field = {
            "Offers": "price",
            "Demand": "demand",
            "Products": "opening stock",
            **dict.fromkeys(ORDERS, "quantity"),
        }.get(kind, "")
        self.lines = [each for each in entries if type(each.values.get(field)) is float]
        self.wanted = {
            name: sum(needs.get(name, {}).values()) for name in {each.name("product") for each in entries}
        }
        self.varied = [
            key for key in ("product", "supplier") if len({each.values.get(key) for each in self.lines}) > 1
        ]
        self.bought = _bought(entries, needs, "current price" if kind == "Demand" else "price")
        if kind in ORDERS:
            self.bought = {each: (float(each.values[field]), each.extended or 0) for each in self.lines}

    def summary(self, matches: Sequence[LineMatch]) -> str:
        kind, lines, worth = self.kind, self.lines, self._worth()
        rows = len({each.place.row for each in lines or self.entries})
        items = _count(lines, "product")
        if kind in ORDERS and lines:
            waiting = sum(each.sheet != kind for each in lines)
            worth += f", of which {counted(waiting, 'line')} still open" if waiting else ""
            name = KINDS[kind].partition(":")[0]
            return (
                f"{name}: {counted(len(lines), 'line')} of {items} from {_count(lines, 'supplier')}{worth}."
            )
        if lines and rows > len(
            {tuple(map(each.values.get, ("product", "site", "period", "scenario"))) for each in lines}
        ):
            items += f" on {rows:,} lines"
        if kind == "Offers" and lines:
            wanted = {each.values.get("product") for each in self.entries if each.sheet == "Demand"}
            if unpriced := len(wanted - {each.values.get("product") for each in lines}):
                items += f" priced and {unpriced:,} not"
            found, verb = sum(bool(each.item) for each in matches), "match" if matches[1:] else "matches"
            items = f"{found:,} of {counted(len(matches), 'line')} {verb} your items" if matches else items
            if len({each.values.get("supplier") for each in lines}) == 1:
                return f"Bid from {lines[0].name('supplier')}: {items}{worth}."
            return (
                f"Bids from {_count(lines, 'supplier')}: {items}{worth and f'{worth} at the lowest prices'}."
            )
        if kind == "Demand" and lines:
            keys = (("at", "site"), ("in", "period"))
            where = "".join(
                f" {word} {_count(lines, key)}"
                for word, key in keys
                if any(key in each.values for each in lines)
            )
            return f"Demand for {items}{where}{worth and f'{worth} at today’s prices'}."
        if kind == "Products" and lines:
            stock = sum(float(each.values["opening stock"]) for each in lines)
            return f"Stock of {items}: {exact(stock)} in all."
        if kind == "Scores" and rows:
            count = len({each.values["criterion"] for each in self.entries if each.sheet == "Scores"})
            criteria = f"{count} criteri{'on' if count == 1 else 'a'}"
            return f"Marks for {_count(self.entries, 'supplier')} on {criteria}."
        name = "Terms of offers, with no prices" if kind == "Offers" else KINDS[kind].partition(":")[0]
        return f"{name}: {counted(rows, 'row')}." if rows else "Nothing is read yet." if kind else "Left out."

    def notes(self, rows: Sequence[int], read: list[Entry]) -> tuple[tuple[int, str], ...]:
        """A comparison's row shows its lowest price."""
        if not self.lines:
            return ()
        by_row: dict[int, list[Entry]] = {row: [] for row in rows[:_MOST_ROWS]}
        for entry in (*self.lines, *(each for each in self.entries if each.sheet == "Discounts")):
            by_row.get(entry.place.row - 1, []).append(entry)
        lacking = "No price" if self.kind == "Offers" else "No quantity"
        dropped = {each.place.row - 1 for each in read if "price" in each.values}
        return tuple(
            (row, self._note(own) if own else "Not used" if row in dropped else lacking)
            for row, own in by_row.items()
        )

    def _note(self, own: list[Entry]) -> str:
        entry = next((each for each in own if each in self.bought), own[0])
        need, values = self.wanted[entry.name("product")], entry.values
        if entry.sheet == "Demand":
            part = sum(float(each.values["demand"]) for each in own)
            text = exact(part) + f" of {exact(need)} in all" * (need > part * 1.000001)
        elif entry.sheet == "Products":
            text = exact(float(values["opening stock"]))
        elif entry.sheet == "Discounts":
            share, start = values.get("discount"), values["from quantity"]
            text = (
                f"{number(100 * share)} % off from {exact(start)}"
                if type(share) is type(start) is float
                else ""
            )
        else:
            count, amount = self.bought.get(entry) or (1, float(values["price"]))
            amount /= self.inquiry.rates.get(entry.currency, 1)
            each = price(amount / count, None) if count and amount else ""
            text = f"{exact(count)} × {each} = {number(amount, 2)}" if each else exact(count)
            text = text if entry in self.bought else f"{each or 0}{', not the lowest' * bool(need)}"
        # A name that comes from another row, or from one of several headings, is not plain to see.
        names = (
            entry.name(key)
            for key in self.varied
            if entry.places.get(key, entry.place).row != entry.place.row
        )
        return " · ".join([text, *names])

    def _worth(self) -> str:
        """In the currency of the file, if it has only one."""
        own, amount = {each.currency for each in self.bought}, sum(each for _, each in self.bought.values())
        currency = own.pop() if len(own) == 1 else ""
        amount /= self.inquiry.rates.get(currency, 1)
        return (
            f", worth {money(amount, currency or self.inquiry.currency or None, short=True)}"
            if amount
            else ""
        )


def _count(entries: list[Entry], key: str) -> str:
    return counted(len({each.values.get(key) for each in entries} - {None}), key.replace("product", "item"))


def _bought(entries: list[Entry], needs: Needs, field: str) -> dict[Entry, tuple[float, float]]:
    """The quantity and the amount of the whole need, in whole packs, at the lowest prices after discounts."""
    off: defaultdict[tuple[str, str], float] = defaultdict(float)
    packs: dict[tuple[str, str], float] = {}
    for entry in (each for each in entries if "discount" in each.values or "order multiple" in each.values):
        offer = entry.name("supplier"), entry.name("product")
        start, share, pack = map(entry.values.get, ("from quantity", "discount", "order multiple"))
        if type(start) is type(share) is float and start <= sum(needs.get(offer[1], {}).values()):
            off[offer] = max(off[offer], share)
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
