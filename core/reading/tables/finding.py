"""Cutting a sheet into tables: side by side at empty columns, and one below another at rows of headings."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import groupby, pairwise

from ..cells.grid import Cell, Grid, text_of
from ..recipe import Cells
from ..values.numbers import figure_in
from .lines import Line
from .table import Table

_WORDED = re.compile(r"[^\W_]|[#%€£$]")
_ROWS_TO_FIRST_DATA = 8
_LONG_TABLE, _ROWS_OF_TITLES = 300, 15


def find_tables(grid: Grid) -> list[Table]:
    found = _cut(grid, range(len(grid.rows)), range(len(grid.rows[0])))
    tables, notes = [block for table in found for block in _by_bidders(table)], _notes_on(grid)
    # Titles at the top and footnotes hold for every table on the sheet.
    for table in tables:
        table.sheet_captions = [*min(tables, key=lambda each: each.header.start).captions, *notes]
    return tables or list(filter(None, [_without_headings(grid)]))


def table_at(grid: Grid, cells: Cells, headings: tuple[int, ...] | None) -> Table | None:
    """Where the user points. Without `headings`, they are sought in those cells."""
    rows = range(cells.top, min(cells.bottom + 1, len(grid.rows)))
    columns = range(cells.left, min(cells.right + 1, len(grid.rows[0])))
    if not (rows and columns):
        return None
    if headings is None:
        headings = next((table.headings for table in _stacked(grid, rows, columns)), ())
        first, last = (
            Line(grid.rows[row], columns) for row in (rows.start, max(headings, default=rows.start))
        )
        skipped = [Line(grid.rows[row], columns) for row in range(rows.start, min(headings, default=0))]
        # Many rows, or a first row as full as the headings, are the table and no letterhead.
        is_full = headings and len(first.cells) >= len(last.cells) > 1 and (skipped or first.holds_data)
        if is_full or sum(len(line.cells) > 2 for line in skipped) > 10:
            headings = () if first.figures else (rows.start,)
    header = range(min(headings), max(headings) + 1) if headings else range(rows.start, rows.start)
    body = [row for row in rows if row >= header.stop and _holds_something(grid.rows[row], columns)]
    if not body:
        return None
    before = range(max(header.start - _ROWS_OF_TITLES, 0), header.start)
    above = [row for row in before if _holds_something(grid.rows[row], columns)]
    return Table(grid, columns, header, above, body, _notes_on(grid), is_pointed=True)


def _notes_on(grid: Grid) -> list[str]:
    lone = [next(cell for cell in row if cell != "") for row in grid.rows if len(row) - row.count("") == 1]
    return [text for cell in lone[:50] if len(text := text_of(cell)) > 20]


def _without_headings(grid: Grid) -> Table | None:
    """Rows of names and figures, whose columns the user can still name."""
    columns = range(len(grid.rows[0]))
    body = [row for row, cells in enumerate(grid.rows) if _holds_something(cells, columns)]
    lines = [Line(grid.rows[row], columns) for row in body[:_LONG_TABLE]]
    data = [row for row, line in zip(body, lines, strict=False) if 0 < len(line.figures) < len(line.cells)]
    if len(data) < max(2, len(lines) / 2):
        return None
    first = body.index(data[0])
    return Table(grid, columns, range(data[0], data[0]), body[:first], body[first:])


def _cut(grid: Grid, rows: range, columns: range) -> Iterator[Table]:
    bands = _bands(grid, rows, columns)
    if len(bands) > 1:
        for band in bands:
            yield from _cut(grid, rows, band)
        return
    tables = _stacked(grid, rows, columns)
    for table in tables:
        own = range(min(table.above, default=table.header.start), table.body[-1] + 1)
        if len(tables) > 1 and len(_bands(grid, own, columns)) > 1:
            yield from _cut(grid, own, columns)
        else:
            yield table


def _by_bidders(table: Table) -> Iterator[Table]:
    """After an empty row, other names may stand over the columns, with no headings below them."""
    steps = zip(table.body, table.body[1:], table.body[2:], strict=False) if table.above else ()
    starts = [row for last, row, below in steps if row > last + 1 and _renames_columns(table, row, below)]
    yield from [] if starts else [table]
    for start, stop in pairwise([-1, *starts, table.body[-1] + 1]) if starts else ():
        if body := [row for row in table.body if start < row < stop]:
            yield Table(table.grid, table.columns, table.header, table.above if start < 0 else [start], body)


def _renames_columns(table: Table, row: int, below: int) -> bool:
    """The earlier names in another order, or names above the earlier products. Brands are neither."""
    line, first = table.line(row), table.line(below)
    if line.holds_data or not first.holds_data or min(line.cells) < table.first_value:
        return False
    earlier = [cells for each in table.above if line.cells.keys() <= (cells := table.line(each).cells).keys()]
    label = {(at, cell) for at, cell in first.cells.items() if at < table.first_value}
    before = table.body[: min(table.body.index(row), _ROWS_TO_FIRST_DATA)]
    is_again = any(set() < label <= set(table.line(each).cells.items()) for each in before)
    if any(line.cells.items() <= cells.items() for cells in earlier):
        return False
    return any(is_again or set(line.cells.values()) <= set(cells.values()) for cells in earlier)


def _bands(grid: Grid, rows: range, columns: range) -> list[range]:
    """A block past an empty column is a table of its own if it names its own rows."""
    runs = groupby(columns, lambda at: any(grid.rows[row][at] != "" for row in rows))
    starts = [columns.start]
    for block in [list(run) for filled, run in runs if filled][1:]:
        left, right = _Lines(grid, range(starts[-1], block[0])), _Lines(grid, range(block[0], block[-1] + 1))
        lines = (line for line in map(right.__getitem__, rows[:200]) if len(line.cells) > 1)
        names_its_rows = any(min(line.cells) in line.keys and not line.holds_data for line in lines)
        starts += [block[0]] * (names_its_rows and any(left[row].values for row in rows[:200]))
    return [range(start, stop) for start, stop in pairwise([*starts, columns.stop])]


class _Lines(dict[int, Line]):
    """Made when first asked for, since most rows of a long table never are."""

    def __init__(self, grid: Grid, columns: range) -> None:
        self.grid, self.columns = grid, columns

    def __missing__(self, row: int) -> Line:
        return self.setdefault(row, Line(self.grid.rows[row], self.columns))


def _holds_something(cells: list[Cell], columns: range) -> bool:
    return bool(text_of(cells[columns.start])) or any(map(text_of, cells[columns.start : columns.stop]))


def _take_like_rows(table: Table, order: list[int], at: int) -> int:
    """A long table goes on while each next row has a number under its last column of them. Returns where."""
    rows, body = table.grid.rows, table.body
    for column in table.line(body[-1]).figures[-1:] if len(body) >= _LONG_TABLE else ():
        while at < len(order) - 1 and order[at] == body[-1] + 1:
            cell = rows[order[at]][column]
            if not (type(cell) is float or (type(cell) is str and cell[:1].isdigit()) or figure_in(cell)):
                break
            body.append(order[at])
            at += 1
    return at


def _stacked(grid: Grid, rows: range, columns: range) -> list[Table]:
    lines, order = _Lines(grid, columns), [row for row in rows if _holds_something(grid.rows[row], columns)]
    tables: list[Table] = []
    loose, at = list[int](), 0
    while at < len(order):
        follows = bool(tables) and not loose
        at = _take_like_rows(tables[-1], order, at) if follows and tables[-1].body else at
        row, following = order[at], order[at + 1 : at + 1 + 3 * _ROWS_TO_FIRST_DATA]
        in_table = follows and order[at - 1] == row - 1
        if header := _header_at(row, following, lines, in_table=in_table, first=not tables):
            above = [*loose, *(each for each in (row, *following) if each < header.start)]
            _start(Table(grid, columns, header, above, []), tables, loose, lines)
            loose, at = [], bisect_left(order, header.stop)
            continue
        loose.append(row)
        if tables and lines[row].holds_data and not lines[row].is_form_line:
            tables[-1].body += loose
            loose = []
        at += 1
    for table in tables[-1:]:
        table.body += loose
    return [table for table in tables if table.body]


def _start(table: Table, tables: list[Table], loose: list[int], lines: dict[int, Line]) -> None:
    if tables and _is_only_quantities(tables[-1], table.header, lines):
        upper = tables.pop()
        table.above = [*upper.above, *upper.header, *upper.body]
    if tables and _continues(tables[-1], table.header, table.above, lines):
        tables[-1].body += loose
    else:
        tables.append(table)


def _is_only_quantities(table: Table, header: range, lines: dict[int, Line]) -> bool:
    """Products and their quantities, right above further headings, are headings too."""
    if table.body != [header.start - 1] or lines[table.header.start].periods:
        return False
    line = lines[table.body[0]]
    return min(line.cells) in line.terms and line.terms[min(line.cells)].means("demand")


def _continues(table: Table, header: range, between: list[int], lines: dict[int, Line]) -> bool:
    """The same headings again, after a page break, or in a new section under the same bidders."""
    if [lines[row].cells for row in header] != [lines[row].cells for row in table.header]:
        return False
    cells = lines[header.start].cells
    names_are_above = len(header) == 1 and len(set(cells.values())) < len(cells)
    earlier = [lines[row].cells for row in table.above]
    between = [row for row in between if lines[row].cells not in earlier]
    titles_only = all(max(lines[row].cells) < table.first_value for row in between)
    return not between or (names_are_above and titles_only)


def _header_at(row: int, rest: list[int], lines: _Lines, *, in_table: bool, first: bool) -> range | None:
    if len((line := lines[row]).cells) < 2 or not rest:
        return None
    is_a_form = (line.label.endswith(":") and line.is_form_line) or lines[rest[0]].is_form_line
    may_head = line.is_surely_header or (not in_table and _may_head(row, rest[0], lines, first))
    if not may_head or (is_a_form and len(line.terms) < 3):
        return None
    header = _header_rows(row, rest, lines)
    return header if _heads(header, [lines[each] for each in rest if each >= header.stop], lines) else None


def _may_head(row: int, below: int, lines: dict[int, Line], is_first: bool) -> bool:
    """Codes may run across the first table. A line with no price still has the category of the next."""
    line = lines[row]
    if is_first:
        return not line.holds_data or (len(line.cells) > 2 and min(line.cells) in line.keys)
    is_like_the_next = lines[row - 1].cells and not lines[below].cells.items().isdisjoint(line.cells.items())
    return not (line.holds_data or is_like_the_next)


def _heads(header: range, body: list[Line], lines: dict[int, Line]) -> bool:
    """The first data below it has words over its figures, unlike the dash that stands for a missing price."""
    main = lines[header.start]
    for below in body[:_ROWS_TO_FIRST_DATA]:
        if below.is_surely_header:
            return False
        if below.holds_data and below.cells.keys() & (main.keys or below.cells):
            cells = (each for row in header for each in lines[row].cells.items())
            headed = {at for at, cell in cells if at in below.values and _WORDED.search(text_of(cell))}
            return main.is_surely_header or len(headed) >= max(0.8 * len(below.values), 1)
    return main.is_surely_header and bool(body)


def _header_rows(row: int, following: list[int], lines: dict[int, Line]) -> range:
    """The main headings, which may be further down than `row`, and the lesser ones below them."""
    start = end = row
    for below in following:
        line, main = lines[below], lines[start]
        if line.is_surely_header and (len(line.keys), len(line.terms)) >= (len(main.keys), len(main.terms)):
            start = end = below
        elif below > end + 1 or (line.holds_data and line.figures):
            break
        elif line.is_surely_header or not any(at in line.cells for at in (min(main.cells), *main.keys)):
            end = below
        else:
            break
    return range(start, end + 1)
