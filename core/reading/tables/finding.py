"""Cutting a sheet into tables: side by side at empty columns, and one below another at rows of headings."""

from collections.abc import Iterator
from itertools import groupby, islice, pairwise

from ..cells.grid import Cell, Grid, text_of
from ..recipe import Cells
from ..values.numbers import figure_in
from .lines import Line
from .table import Table

_ROWS_TO_FIRST_DATA = 8
_LONG_TABLE, _ROWS_OF_TITLES = 300, 15


def find_tables(grid: Grid) -> list[Table]:
    return _on_sheet(grid) or list(filter(None, [_without_headings(grid)]))


def table_at(grid: Grid, cells: Cells, headings: tuple[int, ...] | None) -> Table | None:
    """Where the user points. Without `headings`, they are sought in those cells."""
    rows = range(cells.top, min(cells.bottom + 1, len(grid.rows)))
    columns = range(cells.left, min(cells.right + 1, len(grid.rows[0])))
    if not (rows and columns):
        return None
    if headings is None:
        headings = next((table.headings for table in _stacked(grid, rows, columns)), ())
        skipped = (
            Line(grid.rows[row], columns) for row in range(rows.start, min(headings, default=rows.start))
        )
        if sum(len(line.cells) > 2 for line in skipped) > 10:  # Those rows are lines, and no letterhead.
            headings = () if Line(grid.rows[rows.start], columns).figures else (rows.start,)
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


def _on_sheet(grid: Grid) -> list[Table]:
    found = _cut(grid, range(len(grid.rows)), range(len(grid.rows[0])))
    tables = [block for table in found for block in _by_bidders(table)]
    # Titles at the top and footnotes hold for every table on the sheet.
    notes = _notes_on(grid)
    top = min(tables, key=lambda table: table.header.start).captions if tables else []
    for table in tables:
        table.sheet_captions = [*top, *notes]
    return tables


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
    gaps = [
        (row, below)
        for last, row, below in zip(table.body, table.body[1:], table.body[2:], strict=False)
        if row > last + 1
    ]
    starts = [row for row, below in gaps if table.above and _renames_columns(table, row, below)]
    if not starts:
        yield table
        return
    for start, stop in pairwise([-1, *starts, table.body[-1] + 1]):
        if body := [row for row in table.body if start < row < stop]:
            yield Table(table.grid, table.columns, table.header, table.above if start < 0 else [start], body)


def _renames_columns(table: Table, row: int, below: int) -> bool:
    """The earlier names in another order, or names above the earlier products. Brands are neither."""
    line, first = table.line(row), table.line(below)
    if line.holds_data or not first.holds_data or min(line.cells) < table.first_value:
        return False
    earlier = [cells for each in table.above if line.cells.keys() <= (cells := table.line(each).cells).keys()]
    if not earlier or any(line.cells.items() <= cells.items() for cells in earlier):
        return False
    label = {at: cell for at, cell in first.cells.items() if at < table.first_value}
    again = bool(label) and any(
        label.items() <= table.line(each).cells.items()
        for each in table.body[:_ROWS_TO_FIRST_DATA]
        if each < row
    )
    return again or any(set(line.cells.values()) <= set(cells.values()) for cells in earlier)


def _bands(grid: Grid, rows: range, columns: range) -> list[range]:
    """A block past an empty column is a table of its own if it names its own rows."""
    used = {at: any(grid.rows[row][at] != "" for row in rows) for at in columns}
    blocks = [list(run) for filled, run in groupby(columns, used.__getitem__) if filled]
    starts = [columns.start]
    for block in blocks[1:]:
        left, right = range(starts[-1], block[0]), range(block[0], block[-1] + 1)
        if _names_its_rows(grid, rows, right) and _has_figures(grid, rows, left):
            starts.append(block[0])
    return [range(start, stop) for start, stop in pairwise([*starts, columns.stop])]


def _names_its_rows(grid: Grid, rows: range, columns: range) -> bool:
    lines = (Line(grid.rows[row], columns) for row in rows[:200])
    return any(len(line.cells) > 1 and not line.holds_data and min(line.cells) in line.keys for line in lines)


def _has_figures(grid: Grid, rows: range, columns: range) -> bool:
    return any(Line(grid.rows[row], columns).values for row in rows[:200])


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
    rows, column = table.grid.rows, max(table.line(table.body[-1]).figures, default=None)
    last = table.body[-1]
    for row in islice(order, at, None) if column is not None else ():
        cell = rows[row][column or 0]
        if row != last + 1 or not (
            type(cell) is float or (type(cell) is str and cell[:1].isdigit()) or figure_in(cell)
        ):
            break
        last = row
    taken = last - table.body[-1]
    table.body += range(table.body[-1] + 1, last + 1)
    return at + taken


def _stacked(grid: Grid, rows: range, columns: range) -> list[Table]:
    lines = _Lines(grid, columns)
    order = [row for row in rows if _holds_something(grid.rows[row], columns)]
    tables: list[Table] = []
    loose: list[int] = []
    at = 0
    while at < len(order):
        if tables and not loose and len(tables[-1].body) >= _LONG_TABLE:
            at = _take_like_rows(tables[-1], order, at)
            if at == len(order):
                break
        row, following = order[at], order[at + 1 : at + 1 + 3 * _ROWS_TO_FIRST_DATA]
        in_table = bool(tables) and not loose and order[at - 1] == row - 1
        header = _header_at(row, following, lines, in_table=in_table, first=not tables)
        if header:
            above = [*loose, *(each for each in (row, *following) if each < header.start)]
            if tables and _is_only_quantities(tables[-1], header, lines):
                upper = tables.pop()
                above = [*upper.above, *upper.header, *upper.body]
            if tables and _continues(tables[-1], header, above, lines):
                tables[-1].body += loose
            else:
                tables.append(Table(grid, columns, header, above, []))
            loose = []
            at += 1 + sum(each < header.stop for each in following)
            continue
        loose.append(row)
        if tables and _is_data(lines[row]):
            tables[-1].body += loose
            loose = []
        at += 1
    if tables:
        tables[-1].body += loose
    return [table for table in tables if table.body]


def _is_data(line: Line) -> bool:
    return line.holds_data and not line.is_form_line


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


def _header_at(
    row: int, following: list[int], lines: dict[int, Line], *, in_table: bool, first: bool
) -> range | None:
    line = lines[row]
    if len(line.cells) < 2 or not following or (in_table and not line.is_surely_header):
        return None
    codes_across = first and len(line.cells) > 2 and min(line.cells) in line.keys
    if not line.is_surely_header and line.holds_data and not codes_across:
        return None
    if not (first or line.is_surely_header) and _is_like_its_neighbours(row, following[0], lines):
        return None
    colon = text_of(next(iter(line.cells.values()))).endswith(":")
    if len(line.terms) < 3 and ((colon and line.is_form_line) or lines[following[0]].is_form_line):
        return None
    header = _header_rows(row, following, lines)
    body = [lines[each] for each in following if each >= header.stop][:_ROWS_TO_FIRST_DATA]
    main = lines[header.start]
    for below in body:
        if below.is_surely_header:
            return None
        if below.holds_data and any(at in below.cells for at in main.keys or below.cells):
            headed = {at for each in header for at, cell in lines[each].cells.items() if _may_head(cell)}
            covered = sum(at in headed for at in below.values) >= max(0.8 * len(below.values), 1)
            return header if main.is_surely_header or covered else None
    return header if main.is_surely_header and body else None


def _may_head(cell: Cell) -> bool:
    """Unlike the dash that stands for a missing price."""
    return any(each.isalnum() or each in "#%€£$" for each in text_of(cell))


def _is_like_its_neighbours(row: int, below: int, lines: dict[int, Line]) -> bool:
    """A line with no price still has the category of the next, as no row of headings has."""
    return bool(lines[row - 1].cells) and not lines[below].cells.items().isdisjoint(lines[row].cells.items())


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
