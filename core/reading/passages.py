"""The text that no table accounts for: titles, footnotes and sheets of notes, each with whom it is about."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..data.messages import Place
from ..data.names import core_words
from .cells.grid import Cell, Grid, text_of
from .entries.entry import Entry
from .meaning.clues import is_a_firm
from .meaning.meaning import Meaning
from .meaning.rejected import MARK, NOT_VALID, marks_of, name_words, names_mentioned
from .meaning.ruled_out import DEAD, DEAD_BY_REMARK
from .values.numbers import figure_in

_ROWS_AT_EACH_END, _MOST_SUPPLIERS, _LONGEST_SUMMARY = 200, 300, 50
Read = dict[Meaning, list[Entry]]


class Passage(NamedTuple):
    place: Place
    text: str
    named: tuple[str, ...]
    """The suppliers that it names, or that carry its footnote mark."""
    quoter: str
    """The only supplier with prices on its sheet, or else in its file."""
    is_title: bool

    @property
    def without_names(self) -> str:
        """So that "Acme Transport" says nothing of transport."""
        names = [each for name in self.named for each in (name, " ".join(core_words(name)), name.split()[0])]
        pattern = "|".join(map(re.escape, names))
        return re.sub(rf"(?i)(?<!\w)({pattern})(['’]s)?(?!\w)", "", self.text) if names else self.text


class Suppliers:
    """Finds the suppliers of these offers in free text, also by the first word of a longer name."""

    def __init__(self, read: Read) -> None:
        self.by_meaning = {
            meaning: {entry.name("supplier") for entry in entries if "price" in entry.values} - {""}
            for meaning, entries in read.items()
            if meaning.role == "Offers"
        }
        names = sorted(set().union(*self.by_meaning.values()))[:_MOST_SUPPLIERS]
        self._whole = {core_words(name): name for name in names if len("".join(core_words(name))) > 2}
        firsts = [words[:1] for words in self._whole]
        self._short = {
            words[0]: name
            for words, name in self._whole.items()
            if firsts.count(words[:1]) == 1 and len(words[0]) > 3 and (len(words) > 1 or is_a_firm(name))
        }

    def called(self, text: str) -> str:
        return self._whole.get(name_words(text), "")

    def within(self, text: str) -> list[str]:
        whole = [self._whole[words] for words in names_mentioned(text, self._whole)]
        capitals = {word.casefold() for word in re.findall(r"\b[A-Z]\w+(?! [A-Z])\b", text)}
        return list(
            dict.fromkeys([*whole, *(self._short[word] for word in sorted(capitals & self._short.keys()))])
        )

    def only_one(self, grid: Grid) -> str:
        own = {meaning: names for meaning, names in self.by_meaning.items() if names}
        on_sheet = [names for each, names in own.items() if each.survey.table.grid is grid]
        in_file = [names for each, names in own.items() if each.survey.table.grid.file == grid.file]
        names = set[str]().union(*(on_sheet or in_file))
        return names.pop() if len(names) == 1 else ""


def outer_rows(grid: Grid) -> list[int]:
    rows = range(len(grid.rows))
    return sorted({*rows[:_ROWS_AT_EACH_END], *rows[-_ROWS_AT_EACH_END:]})


def unread_rows(grid: Grid, read: Read) -> Iterator[tuple[int, dict[int, str]]]:
    """The cells, by column, that are in no row of headings or of data."""
    taken = [
        (table.columns, {*table.header, *table.body} - _without_a_reason(meaning))
        for meaning in read
        if (table := meaning.survey.table).grid is grid
        and (meaning.role or len(table.body) > _LONGEST_SUMMARY)
    ]
    for row in outer_rows(grid):
        cells = {
            at: text
            for at, cell in enumerate(grid.rows[row])
            if cell != "" and not any(at in columns and row in rows for columns, rows in taken)
            if (text := " ".join(text_of(cell).split()))
        }
        if cells:
            yield row, cells


def _without_a_reason(meaning: Meaning) -> set[int]:
    """The rows that are left out, less those that their own words have ruled out."""
    return {
        row for row, reason in meaning.left_out.items() if reason not in (DEAD, DEAD_BY_REMARK, NOT_VALID)
    }


def find_passages(grids: Sequence[Grid], read: Read, suppliers: Suppliers) -> list[Passage]:
    return [passage for grid in grids if not grid.hidden for passage in _on_sheet(grid, read, suppliers)]


def _on_sheet(grid: Grid, read: Read, suppliers: Suppliers) -> Iterator[Passage]:
    own = [meaning for meaning in read if meaning.role and meaning.survey.table.grid is grid]
    titles = {row for meaning in own for row in meaning.survey.table.above}
    quoter = suppliers.only_one(grid)
    for row, cells in unread_rows(grid, read):
        for at, text in _labels_with_entries(cells, grid.rows[row]):
            named = suppliers.within(text) or _marked(text, grid, own, suppliers)
            yield Passage(grid.place(row, at), text, tuple(named), quoter, row in titles)


def _labels_with_entries(cells: dict[int, str], row: list[Cell]) -> Iterator[tuple[int, str]]:
    """A label and the one figure beside it are one passage, and so are a mark and its note."""
    items = list(cells.items())
    if len(items) == 2 and re.fullmatch(MARK, items[0][1]):
        yield items[0][0], f"{items[0][1]} {items[1][1]}"
        return
    for (at, text), (beside, entry) in pairwise([*items, (0, "")]):
        if figure_in(text):
            continue
        has_entry = figure_in(entry) and not figure_in(cells.get(beside + 1, ""))
        cell = row[beside]
        shown = f"{cell:.2f}" if isinstance(cell, float) and not cell.is_integer() else entry
        yield at, f"{text.rstrip(': ')}: {shown}" if has_entry else text


def _marked(text: str, grid: Grid, meanings: list[Meaning], suppliers: Suppliers) -> list[str]:
    """Those whose name, row or column has the mark that this footnote starts with."""
    if not (mark := re.match(rf"{MARK}(?=[\s=:-]*\w)", text)):
        return []
    above = {use.profile.index: use.across.get("supplier", "") for each in meanings for use in each.uses}
    found: dict[str, None] = {}
    for row in outer_rows(grid):
        texts = list(map(text_of, grid.rows[row]))
        beside = [name for name in map(suppliers.called, texts) if name]
        for at, each in enumerate(texts):
            if each and not text.endswith(each.strip()[-20:]) and mark[0] in marks_of(each):
                found[suppliers.called(each) or above.get(at) or (beside[0] if len(beside) == 1 else "")] = (
                    None
                )
    return [name for name in found if name]
