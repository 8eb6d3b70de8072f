"""The buyer's items are the anchor: each line of a bid is matched to one, or stays in sight."""

from collections import defaultdict
from collections.abc import Sequence

from ...data.dataset import Dataset
from ...data.names import Lookalikes, fold
from ...data.text.words import counted, listing
from ..extracting.entry import Entry
from ..inquiry import Inquiry
from ..matching.lines import Item, Line, Match, match_lines, too_few
from ..outcome import LineMatch
from .demand import Source

_LONGEST_BID = 3000
"""Beyond that many unmatched lines, a catalogue is searched by its numbers and exact descriptions alone."""
_OPTIONS = ("Accept them", "Leave these lines out")
Matched = dict[str, tuple[list[LineMatch], bool]]
"""By table: its lines, and whether too few of them are the buyer's items."""


def items_in(sources: Sequence[Source]) -> dict[str, Item]:
    """By their folded numbers. A tender's own quantities name no items that its bids could miss."""
    items: dict[str, Item] = {}
    for source in sources:
        if isinstance(source, Dataset):
            facts: defaultdict[str, dict[str, object]] = defaultdict(dict)
            for row in source.rows("Products"):
                facts[fold(str(row.values.get("product")))] |= row.values
            for name in dict.fromkeys(
                str(row.values["product"]) for row in source.rows("Demand") if "product" in row.values
            ):
                own = facts[fold(name)]
                items[fold(name)] = Item(name, str(own.get("description", "")), str(own.get("unit", "")))
        else:
            for entry in (each for each in source if each.sheet == "Demand" and each.standby != 1):
                name = entry.name("product")
                items.setdefault(fold(name), Item(name, entry.about.description, entry.about.unit))
    return items


def match_items(sources: Sequence[Source], inquiry: Inquiry) -> Matched:
    """Gives each line that has a match its item's name."""
    items, bids = items_in(sources), defaultdict[tuple[str, str], list[Entry]](list)
    for entry in (each for source in sources if items and isinstance(source, list) for each in source):
        if entry.sheet != "Demand" and "product" in entry.values:
            bids[entry.table, entry.name("supplier")].append(entry)
    confirmed: defaultdict[str, dict[str, str]] = defaultdict(dict)
    for row in (row.values for each in sources if isinstance(each, Dataset) for row in each.rows("Offers")):
        if "supplier item" in row:
            confirmed[fold(str(row.get("supplier")))][str(row["supplier item"])] = str(row.get("product"))
    for supplier, said in inquiry.corrections.matches.items():
        confirmed[fold(supplier)] |= said
    lines: defaultdict[str, list[LineMatch]] = defaultdict(list)
    by_file: defaultdict[str, list[Match]] = defaultdict(list)
    files: dict[str, str] = {}
    for (table, supplier), entries in bids.items():
        if firsts := {each.name("product"): each for each in reversed(entries) if "price" in each.places}:
            firsts = dict(reversed(firsts.items()))
            matches = _matches(firsts, items, confirmed[fold(supplier)])
            by_file[files.setdefault(table, entries[0].place.file)] += matches
            lines[table] += _settled(matches, firsts, entries, inquiry)
    poor = {file for file, matches in by_file.items() if too_few(matches, list(items.values()))}
    return {table: (own, files[table] in poor) for table, own in lines.items()}


def _matches(firsts: dict[str, Entry], items: dict[str, Item], confirmed: dict[str, str]) -> list[Match]:
    lines = [
        Line(name, each.about.description or name, (name, *each.aliases("product")))
        for name, each in firsts.items()
    ]
    found = {line: Match(line, item, "number") for line in lines if (item := items.get(fold(line.key)))}
    if 0 < len(rest := [line for line in lines if line not in found]) <= _LONGEST_BID:
        said = {fold(key): item for key, item in confirmed.items()}
        confirmed = {
            line.key: said[fold(name)] for line in rest for name in line.numbers[::-1] if fold(name) in said
        }
        taken = {match.item for match in found.values()}
        found |= zip(
            rest,
            match_lines(rest, [each for each in items.values() if each not in taken], confirmed),
            strict=True,
        )
    return [found.get(line) or Match(line, None, "") for line in lines]


def _settled(
    matches: list[Match], firsts: dict[str, Entry], entries: list[Entry], inquiry: Inquiry
) -> list[LineMatch]:
    supplier = entries[0].name("supplier")
    # A near spelling is asked about by itself, when the names of all files are made one.
    proposed = [
        each
        for each in matches
        if each.by == "proposed" and each.item and not Lookalikes([each.item.number]).find(each.line.key)
    ]
    sure = [each for each in matches if each.by in ("number", "confirmed")]
    is_accepted = bool(proposed) and _accepts(
        proposed, firsts[proposed[0].line.key], inquiry, must=len(proposed) > len(sure)
    )
    if is_accepted and inquiry.questions[f"matches:{entries[0].table}"].answer:
        matches = [each._replace(by="confirmed") if each in proposed else each for each in matches]
    names = {
        each.line.key: each.item.number if each.item else ""
        for each in (*sure, *(proposed if is_accepted else ()))
    }
    for entry in entries if any(key != name for key, name in names.items()) else ():
        key = entry.name("product")
        if (name := names.get(key, key)) != key:
            is_a_code = (
                entry.about.description
                and not entry.about.supplier_item
                and name not in entry.aliases("product")
            )
            entry.about = entry.about._replace(
                aliases={**entry.about.aliases, "product": []},
                supplier_item=key if is_a_code else entry.about.supplier_item,
            )
            entry.values["product"] = name or f"{key} (no item of yours)"
    if odd := [
        each
        for each in sure
        if each.item
        and each.item.description
        and each.line.description != each.line.key
        and each.sizes_differ
    ]:
        text = f"These lines have your item's number, but another size or grade: {_pairs(odd)}."
        inquiry.note(firsts[odd[0].line.key].place, text, "warning")
    return [
        LineMatch(
            supplier,
            each.line.key,
            each.line.description,
            firsts[each.line.key].place.row - 1,
            each.item.number if each.item else "",
            each.by,
            tuple(item.number for item in each.candidates),
        )
        for each in matches
    ]


def _pairs(matches: list[Match]) -> str:
    return listing(
        (
            f"“{each.line.description}” as “{each.item.description or each.item.number}”"
            for each in matches
            if each.item
        ),
        12,
    )


def _accepts(proposed: list[Match], first: Entry, inquiry: Inquiry, *, must: bool) -> bool:
    """A question where the bid depends on them. Beside lines that match, they are often other goods."""
    key, lines = f"matches:{first.table}", counted(len(proposed), "line")
    if must:
        text = f"By description, {lines} may be for your items: {_pairs(proposed)}. Is that right?"
        return (
            inquiry.ask(key, first.place, text, "Add a column with your item numbers.", *_OPTIONS)
            != _OPTIONS[1]
        )
    text = f"Left out, though by description they may be your items: {_pairs(proposed)}."
    return inquiry.assume(key, first.place, text, *_OPTIONS[::-1]) == _OPTIONS[0]
