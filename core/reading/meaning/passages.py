"""The text that no table accounts for: titles, footnotes and sheets of notes, each with whom it is about."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from ...data.messages import Place
from ...data.names import core_words
from ..cells.grid import Cell, Grid, Spot, text_of
from ..extracting.lines import Lines
from ..recipe import TITLE
from ..values.numbers import figure_in, number_in
from ..values.statuses import says_rejected
from ..values.units import duration_in
from ..values.wording import speaks_of_money
from .clues import is_a_firm
from .meaning import Meaning
from .profile import Profile
from .rows import A_REMARK
from .ruled_out import REMARKS, remark_columns

_ROWS_AT_EACH_END, _LONGEST_SUMMARY, _MOST_SUPPLIERS = 200, 50, 300

MARK = r"(\*+|\^+|†+|‡+|#+(?!\s*\d)|[¹²³⁴]|\([a-d1-4]\)|\[[a-d1-4]\])"


class Passage(NamedTuple):
    place: Place
    text: str
    named: tuple[str, ...]
    """The suppliers that it names, or under or beside whose name it stands."""
    quoter: str = ""
    """The only supplier with prices on its sheet, or else in its file."""
    is_title: bool = False
    product: str = ""
    heading: str = ""
    """Of the column of remarks that it stands in."""

    @property
    def without_names(self) -> str:
        """So that "Acme Transport" says nothing of transport."""
        names = [each for name in self.named for each in (name, " ".join(core_words(name)), name.split()[0])]
        pattern = "|".join(map(re.escape, names))
        return re.sub(rf"(?i)(?<!\w)({pattern})(['’]s)?(?!\w)", "", self.text) if names else self.text


class Suppliers:
    """Finds the suppliers of these tables in free text, also by the first word of a longer name."""

    def __init__(self, meanings: Sequence[Meaning]) -> None:
        priced = (each for each in meanings if each.role == "Offers" and each.recipe.using("price", "total"))
        self.by_table = {each: _suppliers_in(each) for each in priced}
        names = sorted(set[str]().union(*self.by_table.values()))[:_MOST_SUPPLIERS]
        self._whole = {core_words(name): name for name in names if len("".join(core_words(name))) > 2}
        firsts = Counter(words[0] for words in self._whole)
        long = (words for words, name in self._whole.items() if words[1:] or is_a_firm(name))
        self._short = {a[0]: self._whole[a] for a in long if firsts[a[0]] == 1 and len(a[0]) > 3}

    def called(self, text: str) -> str:
        return self._whole.get(core_words(re.sub(rf"(?:\s*{MARK})+$", "", text)), "")

    def within(self, text: str) -> list[str]:
        said = f" {' '.join(core_words(f'{text} .'))} "
        whole = [name for words, name in self._whole.items() if f" {' '.join(words)} " in said]
        capitals = {word.casefold() for word in re.findall(r"\b[A-Z]\w+(?! [A-Z])\b", text)}
        return whole + [self._short[word] for word in sorted(capitals & self._short.keys())]

    def only_one(self, tables: Sequence[Meaning]) -> str:
        names = set[str]().union(*(self.by_table.get(each, ()) for each in tables))
        return names.pop() if len(names) == 1 else ""


def _suppliers_in(meaning: Meaning) -> set[str]:
    recipe = meaning.recipe
    down = (name for use in meaning.using("supplier") for name in use.profile.names[:_MOST_SUPPLIERS])
    titles = (row.name for row in recipe.rows if row.key == "supplier")
    return {*down, *titles, *(each.supplier for each in recipe.columns), recipe.supplier or ""} - {""}


def find_passages(grids: Sequence[Grid], meanings: list[Meaning], suppliers: Suppliers) -> Iterator[Passage]:
    """In one file, also the remarks beside its lines."""
    of_the_file = suppliers.only_one(meanings)
    for grid in (each for each in grids if not each.hidden):
        own = [each for each in meanings if each.table.grid is grid]
        if not any(each.is_chosen and each.said.cells is None and not each.role for each in own):
            has_prices = any(each in suppliers.by_table for each in own)
            quoter = suppliers.only_one(own) if has_prices else of_the_file
            yield from _beside_the_added(list(_on_sheet(grid, own, suppliers, quoter)), own)
    for meaning in meanings:
        yield from _remarks(meaning)
        yield from _in_headings(meaning)


def _in_headings(meaning: Meaning) -> Iterator[Passage]:
    for use in meaning.values if meaning.role == "Offers" else ():
        for label in filter(says_rejected, use.profile.labels) if "supplier" in use.across else ():
            yield Passage(use.profile.place, label, (use.across["supplier"],))


def _beside_the_added(passages: list[Passage], own: list[Meaning]) -> list[Passage]:
    """Figures above a table are accounted for while its recipe adds their sum, in some metric unit."""
    added = {round(a.add * 10**power, 6) for table in own for a in table.recipe.columns for power in range(4)}
    figures = {each: number_in(each.text.rpartition(": ")[2]) or 0 for each in passages if each.is_title}
    is_added = round(sum(figures.values()), 6) in added - {0}
    return [each for each in passages if not (is_added and figures.get(each))]


def _on_sheet(grid: Grid, own: list[Meaning], suppliers: Suppliers, quoter: str) -> Iterator[Passage]:
    read = [each for each in own if each.role or each.is_chosen or len(each.table.body) > _LONGEST_SUMMARY]
    titles, under = {row for each in read for row in each.table.above}, _under_bidders(read)
    for row, cells, about in _free_cells(grid, read, suppliers):
        for at, text in _labelled(cells, grid.rows[row]):
            if bidder := under.get((row, at)):
                yield Passage(grid.place(row, at), f"{next(iter(cells.values()))}: {text}", (bidder,))
            elif not suppliers.called(text) and ((row, at) not in under or says_rejected(text)):
                named = tuple(dict.fromkeys(suppliers.within(text) or about[at]))
                yield Passage(grid.place(row, at), text, named, quoter, row in titles)


def _free_cells(
    grid: Grid, read: list[Meaning], suppliers: Suppliers
) -> Iterator[tuple[int, dict[int, str], dict[int, list[str]]]]:
    """Row by row, each with whom it is about: by a footnote's mark, a name beside it, or a name over it."""
    taken, rows = [(each.table.columns, _accounted_rows(each)) for each in read], range(len(grid.rows))
    marked, over = defaultdict[str, list[str]](list), dict[int, list[str]]()
    for row in sorted({*rows[:_ROWS_AT_EACH_END], *rows[-_ROWS_AT_EACH_END:]}):
        cells = {at: " ".join(a.split()) for at, a in enumerate(map(text_of, grid.rows[row])) if a}
        _note_marks(cells, suppliers, marked)
        for at in chain(*(columns for columns, accounted in taken if row in accounted)):
            cells.pop(at, None)
        beside = {at: [name] for at, text in cells.items() if (name := suppliers.called(text))}
        over |= beside if len(beside) > 1 else {}
        # Where a sheet explains one mark twice, the first holds.
        mark = re.match(MARK, next(iter(cells.values()), ""))
        about = marked.pop(mark[0] if mark else "", []) or list(chain(*beside.values())) * (len(beside) == 1)
        yield row, cells, {at: about or over.get(at, []) for at in cells}


def _under_bidders(read: list[Meaning]) -> dict[Spot, str]:
    """The cells of rows of remarks, each with the supplier whose column it is."""
    remarks = ((row.index, each) for each in read for row in each.recipe.rows if row.reason == A_REMARK)
    return {(row, column.index): column.supplier for row, each in remarks for column in each.recipe.columns}


def _note_marks(cells: dict[int, str], suppliers: Suppliers, marked: defaultdict[str, list[str]]) -> None:
    """A footnote is about the suppliers on whose name, or in whose row, its mark stands."""
    for text in cells.values():
        if ending := re.search(rf"(?:{MARK}\s*)+$", text):
            in_row = list(filter(None, map(suppliers.called, cells.values())))
            for mark in re.findall(MARK, ending[0]):
                marked[mark] += in_row if len(in_row) == 1 else filter(None, [suppliers.called(text)])


def _accounted_rows(meaning: Meaning) -> set[int]:
    table, rows = meaning.table, meaning.recipe.rows
    titles = (row.index for row in rows if row.use == TITLE and not meaning.texts(row.index, "total"))
    words = {*titles, *(row.index for row in rows if row.reason == A_REMARK)}
    return {*table.header, *table.body, *(row.index for row in rows if row.use != TITLE)} - words


def _labelled(cells: dict[int, str], row: list[Cell]) -> Iterator[tuple[int, str]]:
    """A label and the one entry beside it are one passage."""
    items = list(cells.items())
    if len(items) == 2 and items[0][1].endswith(":") and not figure_in(items[1][1]):
        items = [(items[0][0], f"{items[0][1]} {items[1][1]}")]
    for (at, text), (beside, entry) in pairwise([*items, (0, "")]):
        figure = figure_in(row[beside]) if entry and not figure_in(cells.get(beside + 1, "")) else None
        if figure and not isinstance(row[beside], str):
            entry = f"{round(figure.value(), 2):.12g} {figure.measure.unit or figure.measure.currency}"
        if not figure_in(text) or duration_in(text):
            yield at, f"{text.rstrip(': ')}: {entry.strip()}" if figure else text


def _remarks(meaning: Meaning) -> Iterator[Passage]:
    """In a table about suppliers as a whole, only those that turn one down."""
    grid, is_compared = meaning.table.grid, meaning.runs_across("supplier")
    columns = list(filter(_may_say_something, remark_columns(meaning)))
    if meaning.role in ("Scores", "Suppliers"):
        columns = [each for each in meaning.unused if any(map(says_rejected, each.names))]
    for line in Lines(grid, meaning.recipe) if columns and not meaning.said.confirmed else ():
        named = () if is_compared or not line.label("supplier") else (line.label("supplier"),)
        for profile in columns:
            if text := " ".join(text_of(grid.rows[line.index][profile.index]).split()):
                place = grid.place(line.index, profile.index)
                yield Passage(place, text, named, product=line.label("product"), heading=profile.own)


def _may_say_something(profile: Profile) -> bool:
    """It is headed as remarks, has words for only some rows, or speaks of money or of packs."""
    is_sparse = 2 * len(profile.cells) <= len(profile.table.body) and not profile.heading.sure
    is_so_headed = profile.says(REMARKS) and not profile.heading.means("incoterm", "payment days")
    texts = (f"{profile.own}: {each}" for each in profile.names[:_ROWS_AT_EACH_END])
    return is_so_headed or is_sparse or any(map(speaks_of_money, texts))
