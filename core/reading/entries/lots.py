"""The lots, schedules and alternates of a tender, and its lines that share a description."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import combinations

from ...data.names import fold
from ...data.text.words import counted, listing
from ..extracting.entry import Entry
from ..inquiry import Inquiry, flag
from ..tables.table import Table
from .breaks import priced_offers

_ALTERNATE = re.compile(
    r"\balternates?\b|\balternative \w\b|\b(add)?alt\b\W*\w\b|\boptional\b|\boption \w\b"
    r"|\badditive (bid|item)|\bvariante\b",
    re.IGNORECASE,
)
_LOT = re.compile(
    r"\b(lot|los|lote|lotto|perceel|schedule|package|section|phase|division|part|group|area|zone)\W+\w"
    rf"|\blot\d|\bbase bid\b|{_ALTERNATE.pattern}",
    re.IGNORECASE,
)
_PAPERWORK = re.compile(r"(?<!base )\bbids?\b|\b(tab(ulation)?|comparison|prices|quotes)\b", re.IGNORECASE)
_ROUND = re.compile(
    r"round|\brev(ised|ision)?\b|final|bafo|initial|original|\bold\b|\bnew\b|updated|\bv\d", re.I
)
_TWICE = ("Both are bought", "Only the first counts", "Only the last counts")
_ALTERNATES = ("Include it", "Leave it out")


@dataclass(eq=False)
class _Lot:
    """One or more tables with the same lines."""

    table: Table
    label: str
    """From the sheet's name or the title, where that names a lot."""
    lines: set[tuple[str, float | None]]
    bidders: set[str]
    entries: list[Entry] = field(default_factory=list)

    @property
    def name(self) -> str:
        table = self.table
        return self.label or _without_paperwork(table.grid.name) or f"from row {table.header.start + 1}"

    @property
    def products(self) -> set[str]:
        return {product for product, _ in self.lines}


def _without_paperwork(title: str) -> str:
    return " ".join(_PAPERWORK.sub("", title).split()).strip(" -–:,")


def sort_into_lots(tables: dict[Table, list[Entry]], inquiry: Inquiry) -> set[Entry]:
    """Names each line's lot, and keeps the lots' lines apart. Returns the entries that do not count."""
    lots: list[_Lot] = []
    dropped: set[Entry] = set()
    for table, entries in tables.items():
        bids = [each for each in entries if each.quantity is not None and "price" in each.places]
        if bids:
            titles = [
                text
                for text in (table.grid.name, *table.captions[:1])
                if _LOT.search(text) and len(text) < 60
            ]
            lines = {(fold(each.name("product")), each.quantity) for each in bids}
            bidders = {fold(each.name("supplier")) for each in bids}
            _place(
                _Lot(table, _without_paperwork(next(iter(titles), "")), lines, bidders, list(entries)),
                lots,
                dropped,
                inquiry,
            )
    _find_forms(tables, lots)
    for lot in lots:
        _separate_lines(lot.entries, inquiry)
        for entry in lot.entries:
            entry.lot = _lot_of(entry, lot, lots)
    _separate_lots(lots, inquiry)
    _note_unlike_sheets(lots, inquiry)
    return dropped | _choose_alternates([entry for lot in lots for entry in lot.entries], inquiry)


def _note_unlike_sheets(lots: list[_Lot], inquiry: Inquiry) -> None:
    """Lots of one tender have the same bidders. A sheet with others may be a working, and nothing to buy."""
    for first, lot in combinations(lots, 2):
        is_one_file = first.table.grid.file == lot.table.grid.file
        is_needed = any(each.standby == 1 for each in lot.entries)
        is_unlike = first.table.labels[-1:] != lot.table.labels[-1:] and not first.bidders & lot.bidders
        if is_one_file and is_needed and is_unlike and not lot.label:
            undo = flag("answer", f"table:{lot.table.id}=nothing")
            text = f"Its quantities are bought as well as those of {first.name}."
            inquiry.note(lot.table.place, f"{text} To leave them out, answer {undo}.", "warning")


def _find_forms(tables: dict[Table, list[Entry]], lots: list[_Lot]) -> None:
    """A list of a lot's own lines beside its bids is the form that went out, and no further demand."""
    for table, entries in tables.items():
        own = [lot for lot in lots if lot.table.grid.file == table.grid.file]
        needs = [each for each in entries if own and each.sheet == "Demand" and not each.standby]
        lines = {(fold(each.name("product")), each.values["demand"]) for each in needs}
        if (
            lines
            and not any("period" in each.values for each in needs)
            and any(2 * len(lines & lot.lines) > len(lines) for lot in own)
        ):
            for entry in needs:
                entry.standby = 2


def _place(new: _Lot, lots: list[_Lot], dropped: set[Entry], inquiry: Inquiry) -> None:
    for lot in lots:
        if _is_the_same(lot, new, dropped, inquiry):
            lot.entries += new.entries
            lot.lines |= new.lines
            lot.bidders |= new.bidders
            return
    lots.append(new)


def _is_the_same(lot: _Lot, new: _Lot, dropped: set[Entry], inquiry: Inquiry) -> bool:
    """Further bidders, another round or a later file, rather than something more to buy."""
    same_lines = 2 * len(lot.lines & new.lines) > min(len(lot.lines), len(new.lines))
    same_bidders, shared = lot.bidders & new.bidders, lot.products & new.products
    if lot.label and new.label:
        return fold(lot.label) == fold(new.label) or (same_lines and not same_bidders)
    if lot.table.grid.file != new.table.grid.file or not same_bidders or lot.table.grid is new.table.grid:
        return bool(shared) or not (lot.label or new.label or lot.table.grid.name != new.table.grid.name)
    are_rounds = lot.lines == new.lines or any(_ROUND.search(each.table.grid.name) for each in (lot, new))
    if lot.label or new.label or not (shared and are_rounds):
        return False
    text = f"The sheets {lot.table.grid.name} and {new.table.grid.name} price the same lines. Which count?"
    answer = inquiry.ask(
        f"rounds:{new.table.id}", new.table.place, text, "Name them as lots, or keep one.", *_TWICE
    )
    if answer != _TWICE[0]:
        loser = new if answer == _TWICE[1] else lot
        dropped.update(
            each
            for each in loser.entries
            if fold(each.name("product")) in shared and fold(each.name("supplier")) in {"", *same_bidders}
        )
        loser.entries = [each for each in loser.entries if each not in dropped]
    return answer != _TWICE[0]


def _lot_of(entry: Entry, lot: _Lot, lots: list[_Lot]) -> str:
    if entry.lot:
        return entry.lot
    section = entry.line[1]
    if _LOT.search(section) and len(section) < 60 and section not in lot.table.captions[1:]:
        return _without_paperwork(section)
    in_one_file = sum(each.table.grid.file == lot.table.grid.file for each in lots) > 1
    return lot.name if lot.label or in_one_file else ""


def _separate_lines(entries: list[Entry], inquiry: Inquiry) -> None:
    """Two lines of a table with one description are two things to buy, each with its own bids."""
    by_file: defaultdict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        if entry.quantity is not None:
            by_file[entry.place.file].append(entry)
    repeated = {
        fold(offer[0].name("product")): offer[0]
        for own in by_file.values()
        for offer in priced_offers(own)
        if len({each.line for each in offer}) == len(offer) > 1
    }
    if not repeated:
        return
    names = listing(entry.name("product") for entry in repeated.values())
    text = f"Each line with the same description is a product of its own, and all are bought: {names}."
    inquiry.note(next(iter(repeated.values())).sheet_place, text, "assumption")
    lines: defaultdict[str, set[tuple[str, str]]] = defaultdict(set)
    affected = [each for each in entries if fold(each.name("product")) in repeated]
    for entry in affected:
        lines[fold(entry.name("product"))].add(entry.line)
    for entry in affected:
        others = lines[fold(entry.name("product"))]
        numbers_differ = len({line for line, _ in others}) == len(others)
        _qualify(
            entry,
            entry.line[0] if numbers_differ and entry.line[0] else ", ".join(filter(None, entry.line[::-1])),
        )


def _qualify(entry: Entry, label: str) -> None:
    entry.values["product"] = f"{entry.name('product')} ({label})" if label else entry.name("product")
    entry.about = entry.about._replace(aliases={**entry.about.aliases, "product": []})


def _separate_lots(lots: list[_Lot], inquiry: Inquiry) -> None:
    if len(lots) < 2:
        return
    homes: defaultdict[str, list[_Lot]] = defaultdict(list)
    for lot in lots:
        for product in {fold(each.name("product")) for each in lot.entries} - {""}:
            homes[product].append(lot)
    shared = {product: own for product, own in homes.items() if len(own) > 1}
    for lot in lots:
        is_unique = sum(each.name == lot.name for each in lots) == 1
        for entry in lot.entries:
            if fold(entry.name("product")) in shared:
                _qualify(entry, lot.name if is_unique else lot.table.id)
    if shared:
        sharing = list(dict.fromkeys(lot for own in shared.values() for lot in own))
        text = f"{listing(lot.name for lot in sharing)} are read as separate lots. They share "
        text += f"{counted(len(shared), 'description')}, and each lot's line is bought."
        is_plain = any(lot.label for lot in sharing) or any(
            lot.products != sharing[0].products for lot in sharing
        )
        if not any(lot.label for lot in sharing) and (copy := _find_copy(sharing)):
            undo = flag("answer", f"table:{copy.table.id}=nothing")
            text, is_plain = f"{text} If {copy.name} only repeats them, answer {undo}.", False
        inquiry.note(
            sharing[0].table.place._replace(sheet="", row=0), text, "assumption" if is_plain else "warning"
        )


def _find_copy(lots: list[_Lot]) -> _Lot | None:
    """One that has the very same quantities and bids for most lines of an earlier one."""
    figures = {
        lot: {(each.quantity, each.values["price"]) for each in lot.entries if "price" in each.values}
        for lot in lots
    }
    for first, later in combinations(lots, 2):
        fewest = min(len(figures[first]), len(figures[later]))
        if 4 * len(figures[first] & figures[later]) > 3 * fewest > 6:
            return later
    return None


def _choose_alternates(entries: list[Entry], inquiry: Inquiry) -> set[Entry]:
    alternates: defaultdict[str, list[Entry]] = defaultdict(list)
    names: dict[tuple[str, ...], str] = {}
    for entry in (each for each in entries if "product" in each.values):
        labels = (entry.lot, entry.line[1], entry.line[0], entry.name("product"))
        if labels not in names:
            names[labels] = next(filter(_ALTERNATE.search, labels), "")
        if names[labels]:
            alternates[names[labels]].append(entry)
    dropped: set[Entry] = set()
    for name, own in alternates.items():
        lines = list(dict.fromkeys(entry.name("product") for entry in own))
        key, place = f"alternate:{name}", own[0].sheet_place
        text = (
            f"“{name}” is optional, and its {counted(len(lines), 'line')} will be bought like the base bid."
        )
        if inquiry.assume(key, place, text, *_ALTERNATES) == _ALTERNATES[1]:
            dropped.update(own)
    return dropped
