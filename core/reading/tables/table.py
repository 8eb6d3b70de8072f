"""A table: its body, each column's labels from the top down, and the text around it."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from pathlib import PurePath

from ...data.messages import Place
from ..cells.grid import Cell, Grid, Spot, text_of
from ..recipe import Cells
from ..values.dates import is_date, is_year
from .headings import KEYS, read_heading
from .lines import Line, is_period

Labels = dict[int, str]
_SAMPLE = 300


@dataclass(eq=False)
class Table:
    grid: Grid
    columns: range
    header: range
    """The row of main headings and any further ones below it. Empty where the table has none."""
    above: list[int]
    """Rows of titles, and of headings over groups of columns."""
    body: list[int]
    sheet_captions: list[str] = field(default_factory=list)
    is_pointed: bool = False
    """The user gave its rows of headings, so none is sought above them."""

    @cached_property
    def id(self) -> str:
        """Its file, sheet and first cell, as the user writes them in an answer."""
        corner = self.grid.place(max([self.header.start, *self.above]), self.columns.start)
        return "/".join(filter(None, [self.grid.file, self.grid.name, corner.cell.removeprefix("cell ")]))

    @property
    def place(self) -> Place:
        return self.grid.place(self.header.start)

    @cached_property
    def headings(self) -> tuple[int, ...]:
        return (*self._upper, *self.header)

    @cached_property
    def cells(self) -> Cells:
        rows = [self.grid.rows[row] for row in (*self.header, *self.body)]
        used = [at for at in self.columns if any(cells[at] != "" for cells in rows)]
        lines = (
            row for row in reversed(self.body) if len(self.line(row).cells) > 1 or self.line(row).figures
        )
        last = self.body[-1] if self.is_pointed else next(lines, self.body[-1])
        while last < self.body[-1] and self.line(last + 1).cells:  # Remarks after an empty row stay outside.
            last += 1
        return Cells(min([*self.headings, self.body[0]]), used[0], last, used[-1])

    def line(self, row: int) -> Line:
        return Line(self.grid.rows[row], self.columns)

    @cached_property
    def captions(self) -> list[str]:
        """The text above the table, nearest first. A label and its entry come as one."""
        found: list[str] = []
        for row in reversed(self.above):
            cells = self.line(row).cells
            texts = [text_of(cell) for at, cell in cells.items() if len(cells) <= 4 or at < self.first_value]
            found += texts
            found += [f"{a.rstrip(':')}: {b}" for a, b in zip(texts[::2], texts[1::2], strict=False)]
        return found

    @property
    def surroundings(self) -> list[str]:
        """All that may say what the table is, the most telling first. The file's name is not among them."""
        return [*self.captions, self.grid.name, *self.sheet_captions]

    @property
    def titles_and_file(self) -> list[str]:
        """Where nothing else names the supplier, the file's name may."""
        return [*self.surroundings, PurePath(self.grid.file).stem.replace("_", " ")]

    @cached_property
    def sample(self) -> list[int]:
        """The rows by which its columns are judged."""
        return self.body[:_SAMPLE]

    @cached_property
    def full_lines(self) -> list[dict[int, Cell]]:
        """The filled cells of the sample's rows, without those of section titles and totals."""
        lines = [self.line(row).cells for row in self.sample]
        fullest = max(map(len, lines))
        return [line for line in lines if 2 * len(line) > fullest]

    @cached_property
    def merged(self) -> dict[Spot, Cell]:
        """The value of each cell that a merge covers."""
        rows, last = self.grid.rows, max(self.body, default=0)
        first = min([self.header.start, *self.above])
        return {
            (row, column): rows[top][left]
            for (top, left), (bottom, right) in self.grid.markup.merges
            if first <= top <= last and left in self.columns and rows[top][left] != ""
            for row in range(top, min(bottom, last) + 1)
            for column in range(left, min(right + 1, self.columns.stop))
        }

    @cached_property
    def first_value(self) -> int:
        """The first column after those that name the row."""
        main, sample = self.line(self.header.start), [self.line(row) for row in self.body[:30]]
        recurring = Counter(main.cells.values())
        for at in self.columns:
            if at in main.terms and at not in main.keys and recurring[main.cells[at]] > 1:
                return at
            names_rows = at in main.keys or (at in main.terms and main.terms[at].means("unit", "aside"))
            if not names_rows and any(at in line.values for line in sample):
                return at
        return self.columns.stop

    @cached_property
    def labels(self) -> list[Labels]:
        """For each row of headings, the label over each column."""
        if not self.header:
            return [{}]
        written = [*self._upper.values(), *(self._written(row) for row in self.header)]
        if len(written) == 1:
            return written
        groups = _repeating_groups(written)
        return [*(self._spread(labels, groups, written) for labels in written[:-1]), written[-1]]

    @cached_property
    def _upper(self) -> dict[int, Labels]:
        """The rows above the main headings that have labels over groups of columns."""
        rows = self.above[-10:] if self.header and not self.is_pointed else []
        end = self._letterhead_end(rows) if rows else -1
        shown = (row for row in rows if row > end and row not in self.grid.markup.hidden_rows)
        return {row: labels for row in shown if (labels := self._upper_labels(row))}

    def _letterhead_end(self, rows: list[int]) -> int:
        """An empty row ends it, or its date above a single price. Bidders may stand one row further off."""
        main = self._written(self.header.start)
        reach = 2 if _repeating_groups([main]) else 1
        ends = [a for a, b in pairwise([*rows, self.header.start]) if b - a > reach]
        if reach == 1 and any(read_heading(text).means("price") for text in main.values()):
            ends += (row for row in rows if any(map(is_date, self._written(row).values())))
        return max(ends, default=-1)

    def _written(self, row: int) -> Labels:
        cells = {at: self.merged.get((row, at), self.grid.rows[row][at]) for at in self.columns}
        return {at: " ".join(text.split()) for at, cell in cells.items() if (text := text_of(cell))}

    def _upper_labels(self, row: int) -> Labels:
        written, main = self._written(row), self._written(self.header.start)
        titles = {text for at, text in written.items() if at < self.first_value}
        labels = {at: text for at, text in written.items() if text not in titles and not text.endswith(":")}
        if len(set(labels.values())) == 1 and min(labels) <= self.first_value:
            first = labels[min(labels)]
            labels = labels if is_year(first) or _repeating_groups([main]) else {}
        unheaded = {at: text for at, text in written.items() if at < self.first_value and at not in main}
        return {
            at: text for at, text in unheaded.items() if read_heading(text).means(*KEYS, "line", "unit")
        } | labels

    def _spread(self, labels: Labels, groups: list[list[int]], written: list[Labels]) -> Labels:
        """A label that is written once stands over its group of columns, or else up to the next label."""
        group_of = {at: group for group in groups for at in group}
        spread, last = dict(labels), None
        for at in range(self.first_value, self.columns.stop):
            if at in labels:
                merged = labels[at] == labels.get(at - 1)
                last = None if merged else at
            elif own := [labels[each] for each in group_of.get(at, ()) if each in labels]:
                spread[at] = own[0]
            elif last is not None and at in written[-1]:
                reaches = last not in group_of or is_period(labels[last])
                if reaches and not (
                    at in group_of and read_heading(labels[last]).sure and last < groups[0][0]
                ):
                    spread[at] = labels[last]
        return spread


def _kind(heading: str) -> str:
    fields = read_heading(heading).fields
    return next((name for name in ("price", "total", "unit") if name in fields), (*fields, heading)[0])


def _repeating_groups(written: list[Labels]) -> list[list[int]]:
    """Runs of columns such as unit price and total, which recur for each bidder."""
    kinds = {at: _kind(text) for at, text in sorted(written[-1].items())}
    counts = Counter(kind for at, kind in kinds.items() if read_heading(written[-1][at]).sure)
    counts |= Counter({kind: n for kind, n in Counter(kinds.values()).items() if n == counts["price"]})
    above, groups = written[-2] if written[1:] else {}, list[list[int]]()
    for at in (at for at, kind in kinds.items() if counts[kind] > 1 and kind not in ("product", "line")):
        if not groups or any(kinds[a] == kinds[at] or _differ(above, a, at) for a in groups[-1]):
            groups.append([])
        groups[-1].append(at)
    return groups


def _differ(labels: Labels, one: int, other: int) -> bool:
    return one in labels and other in labels and labels[one] != labels[other]
