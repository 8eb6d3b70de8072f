"""The lots, schedules and alternates of a tender, and its lines that share a description."""

import re
from collections import Counter
from dataclasses import dataclass, field
from functools import cache
from itertools import chain, combinations, product, starmap

from ...data.messages import Place
from ...data.names import fold
from ...data.text.words import counted, listing
from ..extracting.entry import Entry
from ..inquiry import Inquiry, flag
from ..tables.table import Table
from .breaks import priced_offers
from .common import grouped, pair_of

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
    lots, dropped = list[_Lot](), set[Entry]()
    for new in filter(None, starmap(_as_a_lot, tables.items())):
        if lot := next((each for each in lots if _is_the_same(each, new, dropped, inquiry)), None):
            lot.entries += new.entries
            lot.lines |= new.lines
            lot.bidders |= new.bidders
        else:
            lots.append(new)
    _find_forms(tables, lots)
    for lot in lots:
        _separate_lines(lot.entries, inquiry)
        for entry in lot.entries:
            entry.lot = entry.lot or _lot_of(entry.line[1], lot, lots)
    _separate_lots(lots, inquiry)
    _note_unlike_sheets(lots, inquiry)
    return dropped | _choose_alternates([entry for lot in lots for entry in lot.entries], inquiry)


def _as_a_lot(table: Table, entries: list[Entry]) -> _Lot | None:
    bids = [each for each in entries if each.quantity is not None and "price" in each.places]
    label = next(filter(None, map(_lot_in, (table.grid.name, *table.captions[:1]))), "")
    lines = {(fold(each.name("product")), each.quantity) for each in bids}
    bidders = {fold(each.name("supplier")) for each in bids}
    return _Lot(table, label, lines, bidders, list(entries)) if bids else None


def _lot_in(title: str) -> str:
    return _without_paperwork(title) if _LOT.search(title) and len(title) < 60 else ""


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
        is_a_form = any(2 * len(lines & lot.lines) > len(lines) for lot in own)
        for entry in needs * (is_a_form and not any("period" in each.values for each in needs)):
            entry.standby = 2


def _is_the_same(lot: _Lot, new: _Lot, dropped: set[Entry], inquiry: Inquiry) -> bool:
    """Further bidders, another round or a later file, rather than something more to buy."""
    one, other, has_a_label = lot.table.grid, new.table.grid, bool(lot.label or new.label)
    same_bidders, shared = lot.bidders & new.bidders, lot.products & new.products
    if lot.label and new.label:
        same_lines = 2 * len(lot.lines & new.lines) > min(len(lot.lines), len(new.lines))
        return fold(lot.label) == fold(new.label) or (same_lines and not same_bidders)
    if one.file != other.file or one is other or not same_bidders:
        return bool(shared) or (not has_a_label and one.name == other.name)
    are_rounds = lot.lines == new.lines or bool(_ROUND.search(f"{one.name}\n{other.name}"))
    return are_rounds and bool(shared) and not has_a_label and _drop_a_round(lot, new, dropped, inquiry)


def _drop_a_round(lot: _Lot, new: _Lot, dropped: set[Entry], inquiry: Inquiry) -> bool:
    text = f"The sheets {lot.table.grid.name} and {new.table.grid.name} price the same lines. Which count?"
    remedy = "Name them as lots, or keep one."
    if (answer := inquiry.ask(f"rounds:{new.table.id}", new.table.place, text, remedy, *_TWICE)) == _TWICE[0]:
        return False
    loser = new if answer == _TWICE[1] else lot
    twice = set(product({"", *lot.bidders & new.bidders}, lot.products & new.products))
    dropped.update(each for each in loser.entries if tuple(map(fold, pair_of(each))) in twice)
    loser.entries = [each for each in loser.entries if each not in dropped]
    return True


def _lot_of(section: str, lot: _Lot, lots: list[_Lot]) -> str:
    in_one_file = sum(each.table.grid.file == lot.table.grid.file for each in lots) > 1
    named = "" if section in lot.table.captions[1:] else _lot_in(section)
    return named or (lot.name if lot.label or in_one_file else "")


def _separate_lines(entries: list[Entry], inquiry: Inquiry) -> None:
    """Two lines of a table with one description are two things to buy, each with its own bids."""
    files = grouped((each for each in entries if each.quantity is not None), lambda each: each.place.file)
    offers = chain.from_iterable(map(priced_offers, files.values()))
    repeated = {_product(own[0]): own[0] for own in offers if len({a.line for a in own}) == len(own) > 1}
    names = listing(entry.name("product") for entry in repeated.values())
    for name, own in grouped(entries if repeated else (), _product).items():
        lines = {each.line for each in own}
        numbers_differ = len(dict(lines)) == len(lines)
        for entry in own * (name in repeated):
            _qualify(entry, entry.line[0] * numbers_differ or ", ".join(filter(None, entry.line[::-1])))
    for first in list(repeated.values())[:1]:
        text = "Each line with the same description is a product of its own, and all are bought:"
        inquiry.note(first.sheet_place, f"{text} {names}.", "assumption")


def _product(entry: Entry) -> str:
    return fold(entry.name("product"))


def _qualify(entry: Entry, label: str) -> None:
    entry.values["product"] = f"{entry.name('product')} ({label})" if label else entry.name("product")
    entry.about = entry.about._replace(aliases={**entry.about.aliases, "product": []})


def _separate_lots(lots: list[_Lot], inquiry: Inquiry) -> None:
    products = {lot: set(map(_product, lot.entries)) - {""} for lot in lots if lots[1:]}
    shared = {name for name, count in Counter(chain(*products.values())).items() if count > 1}
    sharing = [lot for lot, own in products.items() if own & shared]
    for lot in sharing:
        is_unique = [each.name for each in lots].count(lot.name) == 1
        for entry in (each for each in lot.entries if _product(each) in shared):
            _qualify(entry, lot.name if is_unique else lot.table.id)
    if sharing:
        _note_lots(sharing, len(shared), inquiry)


def _note_lots(lots: list[_Lot], shared: int, inquiry: Inquiry) -> None:
    text = f"{listing(lot.name for lot in lots)} are read as separate lots. They share "
    text += f"{counted(shared, 'description')}, and each lot's line is bought."
    is_plain = any(lot.label for lot in lots)
    if not is_plain and (copy := _find_copy(lots)):
        undo = flag("answer", f"table:{copy.table.id}=nothing")
        text += f" If {copy.name} only repeats them, answer {undo}."
    else:
        is_plain = is_plain or any(lot.products != lots[0].products for lot in lots)
    inquiry.note(Place(lots[0].table.grid.file), text, "assumption" if is_plain else "warning")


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
    @cache
    def alternate(*labels: str) -> str:
        return next(filter(_ALTERNATE.search, labels), "")

    lines, dropped = (each for each in entries if "product" in each.values), set()
    for name, own in grouped(lines, lambda a: alternate(a.lot, *a.line[::-1], a.name("product"))).items():
        count = counted(len({entry.name("product") for entry in own}), "line")
        text = f"“{name}” is optional, and its {count} will be bought like the base bid."
        answer = name and inquiry.assume(f"alternate:{name}", own[0].sheet_place, text, *_ALTERNATES)
        if answer == _ALTERNATES[1]:
            dropped.update(own)
    return dropped
