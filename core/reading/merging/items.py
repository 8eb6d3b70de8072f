"""The buyer's items are the anchor: each line of a bid is matched to one, or stays in sight."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from operator import attrgetter

from ...data.dataset import Dataset
from ...data.names import Lookalikes, fold
from ...data.text.words import counted, listing
from ..entries.common import grouped
from ..extracting.entry import Entry, Source, entries_in, rows_in
from ..inquiry import Inquiry
from ..matching.lines import Item, Line, Match, match_lines, too_few
from ..outcome import LineMatch

_LONGEST_BID = 3000
"""Beyond that many lines, a catalogue is searched by its numbers and exact descriptions alone."""
_NUMBER = attrgetter("number")
_OPTIONS = ("Accept them", "Leave these lines out")


class Items:
    def __init__(self, sources: Sequence[Source], inquiry: Inquiry) -> None:
        self.inquiry, self.items = inquiry, {fold(item.number): item for item in _items_in(sources)}
        self.confirmed: defaultdict[str, dict[str, str]] = defaultdict(dict)
        for row in (each.values for each in rows_in(sources, "Offers") if "supplier item" in each.values):
            own = self.confirmed[fold(str(row.get("supplier")))]
            own[fold(str(row["supplier item"]))] = str(row.get("product"))
        for supplier, said in inquiry.corrections.matches.items():
            self.confirmed[fold(supplier)] |= {fold(key): item for key, item in said.items()}
        self.lines: defaultdict[str, list[LineMatch]] = defaultdict(list)
        """By table."""
        self._by_file: defaultdict[str, list[Match]] = defaultdict(list)

    def match(self, entries: list[Entry]) -> None:
        """Gives each line that has a match its item's name."""
        lines = (a for a in entries if a.sheet != "Demand" and "product" in a.values) if self.items else ()
        for own in grouped(lines, lambda each: (each.table, each.values.get("supplier"))).values():
            firsts: dict[str, Entry] = {}
            for entry in own:
                if "price" in entry.places:
                    firsts.setdefault(entry.name("product"), entry)
            if firsts:
                self._match_bid(firsts, own)

    def has_too_few(self, file: str) -> bool:
        matches = self._by_file[file]
        return not all(each.item for each in matches) and too_few(matches, list(self.items.values()))

    def _match_bid(self, firsts: dict[str, Entry], entries: list[Entry]) -> None:
        supplier, table = entries[0].name("supplier"), entries[0].table
        matches = self._matches(firsts, self.confirmed[fold(supplier)])
        accepted = self._accepted(matches, firsts)
        settled = accepted if accepted and self.inquiry.questions[f"matches:{table}"].answer else ()
        names: dict[str, str] = {}
        for each, first in zip(matches, firsts.values(), strict=True):
            key, number = each.line.key, each.item.number if each.item else ""
            if number != key and (each.by in ("number", "confirmed") or each in accepted):
                names[key] = number or f"{key} (no item of yours)"
            by, others = "confirmed" if each in settled else each.by, tuple(map(_NUMBER, each.candidates))
            row = first.places["price"].row - 1
            self.lines[table].append(LineMatch(supplier, key, each.line.description, row, number, by, others))
        for entry in entries if names else ():
            if name := names.get(entry.name("product")):
                _rename(entry, name)
        self._doubt_sizes(matches, firsts)
        self._by_file[entries[0].place.file] += matches

    def _matches(self, firsts: dict[str, Entry], said: dict[str, str]) -> list[Match]:
        found, rest = [], []
        for key, entry in firsts.items():
            line = Line(key, entry.about.description or key, (key, *entry.about.aliases.get("product", ())))
            found.append(Match(line, item := self.items.get(fold(key)), "number" if item else ""))
            if not item:
                rest.append(line)
        if not 0 < len(rest) <= _LONGEST_BID:
            return found
        confirmed = {a.key: said[fold(name)] for a in rest for name in a.numbers[::-1] if fold(name) in said}
        taken = {each.item for each in found}
        others = iter(match_lines(rest, [a for a in self.items.values() if a not in taken], confirmed))
        return [each if each.item else next(others) for each in found]

    def _accepted(self, matches: list[Match], firsts: dict[str, Entry]) -> list[Match]:
        """A question where the bid depends on them. Beside lines that match, they are often other goods."""
        proposed = [each for each in matches if each.by == "proposed" and each.item]
        # A near spelling is asked about by itself, when the names of all files are made one.
        proposed = [a for a in proposed if a.item and not Lookalikes([a.item.number]).find(a.line.key)]
        if not proposed:
            return []
        first, pairs = firsts[proposed[0].line.key], _pairs(proposed)
        key, remedy = f"matches:{first.table}", "Add a column with your item numbers."
        if len(proposed) > sum(each.by in ("number", "confirmed") for each in matches):
            lines = counted(len(proposed), "line")
            text = f"By description, {lines} may be for your items: {pairs}. Is that right?"
            answer = self.inquiry.ask(key, first.place, text, remedy, *_OPTIONS)
            return [] if answer == _OPTIONS[1] else proposed
        text = f"Left out, though by description they may be your items: {pairs}."
        return proposed if self.inquiry.assume(key, first.place, text, *_OPTIONS[::-1]) == _OPTIONS[0] else []

    def _doubt_sizes(self, matches: list[Match], firsts: dict[str, Entry]) -> None:
        described = ((a, a.item.description) for a in matches[:_LONGEST_BID] if a.item and a.item.description)
        unlike = (each for each, ours in described if each.line.description not in (each.line.key, ours))
        if odd := [each for each in unlike if each.sizes_differ]:
            text = f"These lines have your item's number, but another size or grade: {_pairs(odd)}."
            self.inquiry.note(firsts[odd[0].line.key].place, text, "warning")


def _items_in(sources: Sequence[Source]) -> Iterator[Item]:
    """A tender's own quantities name no items that its bids could miss."""
    for entry in reversed(entries_in(sources)):
        if entry.sheet == "Demand" and entry.standby != 1:
            yield Item(entry.name("product"), entry.about.description, entry.about.unit)
    for dataset in (each for each in sources if isinstance(each, Dataset)):
        facts: defaultdict[object, dict[str, object]] = defaultdict(dict)
        for row in dataset.rows("Products"):
            facts[row.values.get("product")] |= row.values
        for name in filter(None, dict.fromkeys(row.values.get("product") for row in dataset.rows("Demand"))):
            yield Item(str(name), str(facts[name].get("description", "")), str(facts[name].get("unit", "")))


def _rename(entry: Entry, name: str) -> None:
    """The line's own code is kept as the supplier's number for the item."""
    about = entry.about
    is_a_code = about.description and not about.supplier_item and name not in entry.aliases("product")
    own = entry.name("product") if is_a_code else about.supplier_item
    entry.about = about._replace(aliases={**about.aliases, "product": []}, supplier_item=own)
    entry.values["product"] = name


def _pairs(matches: list[Match]) -> str:
    pairs = (
        (each.line.description, each.item.description or each.item.number) for each in matches if each.item
    )
    return listing((f"“{line}” as “{item}”" for line, item in pairs), 12)
