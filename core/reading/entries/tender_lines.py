"""The lines of a tender: those that share a description, and those that are only alternates."""

import re
from collections import defaultdict

from ...data.names import fold
from ...text.words import listing
from ..inquiry import Inquiry
from .entry import Entry
from .offers import priced_offers

_ALTERNATE = re.compile(
    r"\balternates?\b|\balternative \w\b|\balt\b\W*\w\b|\boptional\b|\badditive (bid|item)", re.IGNORECASE
)


def separate_lines(entries: list[Entry], inquiry: Inquiry, *, by_number: bool = False) -> None:
    """Two lines of a tender with one description are two things to buy, each with its own bids."""
    repeated = {
        fold(offer[0].name("product")): offer[0]
        for offer in priced_offers([each for each in entries if each.quantity is not None])
        if len({each.line[0] if by_number else each.line for each in offer}) == len(offer) > 1
    }
    if repeated:
        names = listing(entry.name("product") for entry in repeated.values())
        text = f"Each line with the same description is a product of its own, and all are bought: {names}."
        inquiry.note(next(iter(repeated.values())).sheet_place, text, "assumption")
    lines: defaultdict[str, set[tuple[str, str]]] = defaultdict(set)
    affected = [each for each in entries if fold(each.name("product")) in repeated]
    for entry in affected:
        lines[fold(entry.name("product"))].add(entry.line)
    for entry in affected:
        others = lines[fold(entry.name("product"))]
        numbers_differ = by_number or len({line for line, _ in others}) == len(others)
        label = (
            entry.line[0] if numbers_differ and entry.line[0] else ", ".join(filter(None, entry.line[::-1]))
        )
        entry.values["product"] = f"{entry.name('product')} ({label})" if label else entry.name("product")
        entry.aliases = {**entry.aliases, "product": []}


def note_alternates(entries: list[Entry], inquiry: Inquiry) -> None:
    found = [
        entry
        for entry in entries
        if entry.standby
        and _ALTERNATE.search(" ".join([*entry.line, entry.name("product"), entry.place.sheet]))
    ]
    if found:
        names = listing(dict.fromkeys(entry.name("product") for entry in found))
        text = f"Alternates are read like the base bid: {names}. Leave out the rows that you will not buy."
        inquiry.note(found[0].sheet_place, text, "warning")
