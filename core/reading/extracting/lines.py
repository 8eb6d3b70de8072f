"""The rows that a recipe reads, each with its labels: its own, those written once, and its title's."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from ...data.messages import Fault, Place
from ...data.schema.sheets import SHEETS
from ..cells.grid import Broken, Cell, Grid, text_of
from ..kinds import OTHER_NAMES, ROW_HELPERS, fields_of
from ..recipe import LEFT_OUT, LINE, TITLE, TOTAL, Recipe, RowUse

Label = tuple[str, Place]
_EMPTY = "empty"
_FIGURE = re.compile(r"(?:^-|(?<= )\.|^\.)?\d+(?:[.,']\d+|[ \xa0\u202f]\d{3}\b)*")
DITTO = {'"', "''", "〃", "ditto", "”", "-do-"}


@dataclass(slots=True)
class Line:
    index: int
    use: str
    labels: dict[str, Label]
    """By meaning."""
    aliases: dict[str, list[str]]
    section: str

    def label(self, meaning: str) -> str:
        return found[0] if (found := self.labels.get(meaning)) else ""


@cache
def is_label(meaning: str, kind: str) -> bool:
    """It says what a row is about, rather than giving a figure."""
    keys = SHEETS[fields_of(kind).get(meaning, kind)].keys
    return meaning in ROW_HELPERS or meaning in OTHER_NAMES or any(key.name == meaning for key in keys)


def with_merges_filled(grid: Grid, recipe: Recipe) -> list[list[Cell]]:
    """A merged cell holds for each of its rows, and a price for each product. No quantity counts twice."""
    rows, columns = list(grid.rows), {column.index: column for column in recipe.columns}
    once = ("demand", "quantity", "total") if recipe.kind != "Offers" else ()
    for (top, left), (bottom, right) in grid.markup.merges:
        if top in recipe.body and top < len(rows) and (first := columns.get(left)):
            beside = (each for at, each in columns.items() if left < at <= right and at < len(rows[top]))
            prices = [each.index for each in beside if each.product and each.meaning == "price"]
            last = top if first.meaning in once else min(bottom, len(rows) - 1)
            for row in range(top, last + 1):
                rows[row] = list(rows[row])
                for at in (left, *(prices if first.meaning == "price" else ())):
                    rows[row][at] = rows[top][left]
    for at in (each.index for each in recipe.columns if each.ignores_words):
        for row in recipe.body[: len(rows) - recipe.body.start]:
            rows[row] = [*rows[row][:at], _bare(rows[row][at]), *rows[row][at + 1 :]]
    return rows


def _bare(cell: Cell) -> Cell:
    if isinstance(cell, str):
        cell = re.sub(r"(?<=\d)=(?=\d\d\b)", ".", cell)  # As tills write a decimal mark.
        return found[0] if (found := _FIGURE.search(cell)) and not isinstance(cell, Broken) else ""
    return float(cell) if isinstance(cell, float | int) else ""


class Lines:
    """Follows a table from the top down."""

    def __init__(self, grid: Grid, recipe: Recipe) -> None:
        self.grid, self.recipe, kind = grid, recipe, recipe.kind or ""
        self.rows = with_merges_filled(grid, recipe)
        self.faults: list[Fault] = []
        self.nameless: list[int] = []
        """Rows with figures for which no column, title or row above names a key that they need."""
        used = [column for column in recipe.columns if column.meaning]
        labelling = (each for each in used if is_label(each.meaning, kind) and not each.supplier)
        self._labels = sorted(labelling, key=lambda each: each.meaning in OTHER_NAMES)
        self.figures = [each for each in used if each not in self._labels]
        self._keys = [OTHER_NAMES.get(each.meaning, each.meaning) for each in self._labels]
        needed = {key.name for key in SHEETS[kind].keys if key.required} & {"supplier", "product"}
        self._needed = needed.intersection(self._keys)
        self._held: dict[int, Label] = {}
        self._texts: dict[str, str] = {}
        place = grid.place(min(recipe.headings or recipe.body or (0,)))
        self._titles = {key: (name, place) for key, name in recipe.named.items()}
        self._section = ""

    def __iter__(self) -> Iterator[Line]:
        body, was_title = self.recipe.body, False
        for index, row in self._uses():
            use = row.use if row else LINE
            if use == _EMPTY:
                self._held = self._held if was_title else {}
                continue
            was_title = use == TITLE
            is_no_data = use == TOTAL or (use == LEFT_OUT and self._is_headings(self.rows[index]))
            if index in body and not is_no_data:
                self._take(index)
            if row and use == TITLE:
                self._entitle(row)
            elif use not in (TOTAL, LEFT_OUT) and (line := self._line(index, use, row)):
                yield line

    def _uses(self) -> Iterator[tuple[int, RowUse | None]]:
        """None for a plain line."""
        listed, body = {row.index: row for row in self.recipe.rows}, self.recipe.body
        columns = [each.index for each in self.figures or self._labels]
        for index in (*(each for each in listed if each < body.start), *body):
            cells = self.rows[index]
            if index in listed or any(cells[at] != "" for at in columns):
                yield index, listed.get(index)
            else:
                has_text = any(cells[each.index] != "" for each in self.recipe.columns)
                yield index, RowUse(index, TITLE if has_text else _EMPTY)

    def _is_headings(self, cells: list[Cell]) -> bool:
        texts = ((each.heading, self._text(cells[each.index])) for each in self._labels)
        return any(text and heading.rpartition(" / ")[2] == text for heading, text in texts)

    def _take(self, index: int) -> None:
        cells, held, own = self.rows[index], self._held, dict[int, Label]()
        renamed: set[str] = set()
        for column, key in zip(self._labels, self._keys, strict=True):
            at = column.index
            if (text := self._text(cells[at])) in DITTO:
                own |= {at: held[at]} if at in held else {}
            elif text:
                own[at] = text, Place._make((self.grid.file, self.grid.name, index + 1, at + 1))
                renamed.add(key)
                if key == "product" and (at not in held or held[at][0] != text):
                    renamed.update(("line", "unit"))
        for column, key in zip(self._labels, self._keys, strict=True) if len(own) < len(self._keys) else ():
            if column.written_once and key not in renamed and column.index in held:
                own.setdefault(column.index, held[column.index])
        self._held = own

    def _text(self, cell: Cell) -> str:
        if type(cell) is not str:
            return " ".join(text_of(cell).split())
        if cell not in self._texts:
            self._texts[cell] = " ".join(cell.split())
        return self._texts[cell]

    def _entitle(self, row: RowUse) -> None:
        texts = [text for a in self.recipe.columns if (text := self._text(self.rows[row.index][a.index]))]
        if row.key:
            self._titles[row.key] = row.name, self.grid.place(row.index)
        if row.name and not row.key:
            self._section = row.name
        elif len(texts) <= 2:
            self._section = " ".join(texts)

    def _needs(self, lacking: set[str], index: int) -> bool:
        """A line of a parts list that has only its quantity needs no supplier."""
        filled = {each.meaning for each in self.figures if self.rows[index][each.index] != ""}
        return "product" in lacking or filled != {"demand"}

    def _line(self, index: int, use: str, row: RowUse | None) -> Line | None:
        labels, aliases = self._titles.copy(), dict[str, list[str]]()
        named: set[str] = set()
        if row and row.key:
            at = next((each.index for each in self.recipe.using(row.key)), -1)
            labels[row.key] = self._held[at] = row.name, self.grid.place(index, at)
        for column, key in zip(self._labels, self._keys, strict=True):
            if (label := self._held.get(column.index)) and not (row and row.key == key):
                if key in named:
                    aliases.setdefault(key, []).append(label[0])
                    labels.setdefault(column.meaning, label)
                else:
                    labels[key] = label
                    named.add(key)
                if type(cell := self.rows[index][column.index]) is Broken and key not in ROW_HELPERS:
                    self.faults.append(cell.fault(label[1]))
        if "product detail" in labels and "product" in labels and not (row and row.key):
            name, place = labels["product"]
            labels["product"] = f"{name} ({labels['product detail'][0]})", place
        if use == LINE and (lacking := self._needed - labels.keys()) and self._needs(lacking, index):
            self.nameless.append(index)
            return None
        return Line(index, use, labels, aliases, self._section)
