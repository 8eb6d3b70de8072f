"""Workbooks of our own and buyers' files put together, with what was read from each table."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import chain

from ..data.dataset import Dataset
from ..data.messages import Place
from ..data.text.words import listing
from .buyers_files import Read, read_buyers_files
from .cells.grid import Grid
from .checking.doubts import doubt_about
from .checking.totals import check_amounts, check_counts
from .extracting.entry import Entry, entries_in
from .inquiry import ColumnQuestion, Inquiry, flag
from .meaning.guessing import column_question
from .meaning.meaning import Meaning
from .merging.items import Items
from .merging.merge import aligned, merge
from .merging.results import Needs, Result, needs_in
from .outcome import FileReading, TableReading
from .tables.pointing import fingerprint_of, layout_of
from .values.money import rates_in

_MOST_COLUMN_QUESTIONS = 3


def combine(
    files: list[list[Grid]],
    exact: dict[int, Dataset],
    earlier: Sequence[Dataset],
    inquiry: Inquiry,
    step: Callable[[str], None],
) -> tuple[Dataset, list[FileReading], list[ColumnQuestion]]:
    """`exact` has the files that are in our own format, by their position."""
    for dataset in (*earlier, *exact.values()):
        inquiry.rates |= rates_in(dataset)
    loose = {at: grids for at, grids in enumerate(files) if at not in exact}
    found = read_buyers_files(list(loose.values()), [*earlier, *exact.values()], inquiry, step)
    read = dict(zip(loose, found, strict=True))
    step("Putting the files together")
    given = [exact[at] if at in exact else list(chain(*read[at].values())) for at in range(len(files))]
    sources, items = aligned([*earlier, *given], inquiry)
    needs, kept = needs_in(sources), defaultdict(list)
    for entry in entries_in(sources):
        kept[entry.table].append(entry)
    tables = {at: _tables(own, items, needs, kept, inquiry) for at, own in read.items()}
    readings = [FileReading(files[at][0].file, tuple(files[at]), own) for at, own in tables.items()]
    for meaning in (each for each in chain(*found) if each.role == "Products"):
        _add_up_stock([a for a in kept[meaning.table.id] if type(a.values.get("opening stock")) is float])
    dataset = merge(sources, inquiry)
    doubted = [each for own in read.values() for each in own if _doubt(each, own)]
    return dataset, readings, _put_doubts(dataset, doubted, inquiry)


def _add_up_stock(entries: list[Entry]) -> None:
    """A stock list has a row for each shelf or batch. Beside a need, the figure is only repeated."""
    held: defaultdict[tuple[str, str], float] = defaultdict(float)
    for each in entries:
        held[each.name("product"), each.name("site")] += float(each.values["opening stock"])
    for each in entries:
        each.values["opening stock"] = held[each.name("product"), each.name("site")]


def _doubt(meaning: Meaning, read: Read) -> str:
    """A few lines above a larger table that is used are its letterhead."""
    table = meaning.table
    below = (each.table for each in read if each.role and each.table.grid is table.grid)
    is_a_head = any(a.body[0] > table.body[-1] and len(a.body) > len(table.body) for a in below)
    return "" if is_a_head and not meaning.role and len(table.body) < 4 else doubt_about(meaning)


def _tables(
    read: Read, items: Items, needs: Needs, kept: Mapping[str, list[Entry]], inquiry: Inquiry
) -> tuple[TableReading, ...]:
    tables, prints = [], {grid: fingerprint_of(grid) for grid in {each.table.grid for each in read}}
    for meaning, entries in read.items():
        table, matches = meaning.table, items.lines[meaning.table.id]
        too_few = bool(matches) and items.has_too_few(table.grid.file)
        grid, doubt = table.grid, _doubt(meaning, read)
        used = Result(meaning.role, kept[table.id] if meaning.role == "Offers" else entries, needs, inquiry)
        result = used.summary(matches)
        if any(each.standby for each in kept[table.id]):
            check_counts(meaning, entries, used.wanted, inquiry)
            check_amounts(meaning, used.bought, inquiry)
        if too_few:
            others = listing((f"“{each.description}”" for each in matches if not each.item), 3)
            inquiry.note(table.place, f"{result} The others, such as {others}, are left out.", "warning")
        elif meaning.role or not doubt:
            inquiry.note(table.place, result if meaning.role else f"This table is left out. {meaning.reason}")
        layout = layout_of(grid, table.headings, table.cells)
        recipe = replace(meaning.recipe, file=grid.file, fingerprint=prints[grid], layout=layout)
        # An edit must not change the kind that the user was looking at.
        is_open = (asked := inquiry.questions.get(f"holds:{table.id}")) and not asked.answer
        kind = meaning.said.kind if is_open or not meaning.role else meaning.role
        said = replace(meaning.said, cells=table.cells, kind=kind, confirmed=False)
        shown = meaning.is_known, used.notes(meaning.lines, entries), not entries, too_few
        tables.append(TableReading(table.id, grid, recipe, said, result, doubt, tuple(matches), *shown))
    return tuple(tables)


def _put_doubts(dataset: Dataset, meanings: list[Meaning], inquiry: Inquiry) -> list[ColumnQuestion]:
    """What is not understood is a question where the plan needs it, and a warning where it may not."""
    is_whole = bool(dataset.rows("Demand")) and any("price" in row.values for row in dataset.rows("Offers"))
    doubted = sorted(meanings, key=lambda each: (bool(each.role), -len(each.table.body)))
    asked = [each for each in doubted if each.failing] or ([] if is_whole else _lacking(doubted, inquiry))
    for meaning in (each for each in doubted if not each.role and each not in asked):
        advice = column_question(meaning, "").flags or flag("column", "HEADING=MEANING")
        text = "This table is not understood, and is left out. To have it read, name its columns, as in"
        inquiry.note(meaning.table.place, f"{text} {advice}.", "warning")
    for file, why in inquiry.unused_files:
        if is_whole:
            inquiry.note(Place(file), f"{why} It adds nothing to the plan.", "warning")
        else:
            remedy = "Give its columns headings such as Supplier, Product, Price and Quantity."
            inquiry.fault(Place(file), why, remedy)
    return _ask(asked[:_MOST_COLUMN_QUESTIONS], inquiry)


def _lacking(doubted: list[Meaning], inquiry: Inquiry) -> list[Meaning]:
    """The larger tables that are not understood at all, or else those that are only in part."""
    lacking = [each for each in doubted if each.role in ("", "Demand", "Offers", "Current plan")]
    most = max((len(each.table.body) for each in lacking), default=0)
    unknown = [each for each in lacking if not each.role and 4 * len(each.table.body) >= most]
    return unknown or [each for each in lacking if each.role and not inquiry.faults]


def _ask(asked: list[Meaning], inquiry: Inquiry) -> list[ColumnQuestion]:
    """What follows from a table that is wrongly read would only hide the one question that matters."""
    sheets = {each.table.place[:2] for each in asked if each.failing or not each.role}
    inquiry.faults = [each for each in inquiry.faults if each.place[:2] not in sheets]
    questions = inquiry.questions.items()
    inquiry.questions = {key: each for key, each in questions if each.answer or each.place[:2] not in sheets}
    return [column_question(each, doubt_about(each)) for each in asked]
