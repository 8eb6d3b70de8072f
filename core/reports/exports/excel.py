"""Text and tables as sheets that read well on screen and on paper."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from copy import copy

import pandas as pd
from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.styles import Alignment, Border, Font, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange

from ...data.text.columns import TableColumn, table_columns
from ...data.text.shortening import shortened
from ...data.workbook.cells import (
    BOLD_FONT,
    GREEN,
    HEADING_FONT,
    SHORT_TABLE,
    TITLE_FONT,
    WRAPPED,
    as_bytes,
    fit_to_page_width,
    new_workbook,
    put,
    put_header,
    put_table,
)
from ...data.workbook.long_tables import LONGEST_TEXT
from ..findings.finding import Finding

_LONGEST_TITLE, _MOST_ROWS = 31, 1_048_000
_NOT_IN_TITLES = re.compile(r"[\[\]:*?/\\'\x00-\x1f]")
_WIDEST_COLUMN, _NARROWEST_TEXT, _PORTRAIT_WIDTH = 60, 80, 125
_LINE_HEIGHT, _TALLEST_ROW = 15, 409
_RULE, _TOTAL_RULE = Border(bottom=Side("thin", "DDE3E0")), Border(top=Side("thin", GREEN))
_LEFT = Alignment(horizontal="left", vertical="top", wrap_text=True, indent=1)
_RIGHT = Alignment(horizontal="right", vertical="top")


def tables_to_excel(tables: Mapping[str, pd.DataFrame], *, paragraphs: Sequence[str] = ()) -> bytes:
    """A sheet for each table, with the paragraphs above the first."""
    workbook = new_workbook()
    for title, frame in (tables or {"Results": pd.DataFrame()}).items():
        remarks = () if workbook.worksheets else paragraphs
        add_finding(workbook, Finding(title, remarks=remarks, tables={title: frame}))
    return as_bytes(workbook)


def add_finding(workbook: Workbook, finding: Finding, prefix: str = "", currency: str | None = None) -> None:
    """A long table that would share its sheet gets one of its own, on which it can be filtered."""

    def page_for(title: str) -> Page:
        name = f"{prefix} {title[:1].lower()}{title[1:]}" if prefix else title
        page = Page(workbook, name, currency)
        page.paragraph(title, TITLE_FONT)
        return page

    is_shared = len(finding.tables) > 1
    apart = {
        title: frame for title, frame in finding.tables.items() if is_shared and len(frame) > SHORT_TABLE
    }
    first = page_for(finding.title)
    for text in finding.paragraphs:
        first.paragraph(text)
    for title, frame in finding.tables.items():
        if title in apart:
            page = page_for(title)
            page.table("", frame, alone=True)
            page.finish()
            first.paragraph(f"{title}: see the sheet “{page.sheet.title}”.")
        else:
            first.table("" if title == finding.title else title, frame, alone=not is_shared)
    first.finish()


class Page:
    """A sheet that is filled from the top down."""

    def __init__(self, workbook: Workbook, name: str, currency: str | None) -> None:
        self.sheet = workbook.create_sheet(_free_name(workbook, name))
        self._currency = currency
        self._row = 0
        self._widths: dict[int, int] = {}
        self._prose: dict[tuple[int, int], float] = {}
        """By row and column, the length of each text that runs on across the columns to its right."""

    def paragraph(self, text: str, font: Font | None = None) -> None:
        self._row += 1
        cell = put(self.sheet, self._row, 1, text if len(text) < LONGEST_TEXT // 7 else text[:4000] + "…")
        cell.alignment = WRAPPED
        if font:
            cell.font = font
        self._prose[self._row, 1] = len(text) * (1.1 if font and font.b else 1)

    def table(self, title: str, frame: pd.DataFrame, *, alone: bool = False) -> None:
        """A table that is `alone` on its sheet gets filters, and a header that stays in view."""
        self._row += 1
        if title:
            self.paragraph(title, HEADING_FONT)
        if len(frame) > _MOST_ROWS:
            self.paragraph(f"The first {_MOST_ROWS:,} of {len(frame):,} rows, since a sheet holds no more.")
            frame = frame.head(_MOST_ROWS)
            frame.attrs = {**frame.attrs, "has total": False}
        top, has_total = self._row + 1, bool(frame.attrs.get("has total"))
        columns, heights = table_columns(frame, self._currency), dict[int, float]()
        may_run_on = not alone and len(frame) <= SHORT_TABLE
        for position, column in enumerate(columns, 1):
            self._heading(top, position, column)
            lengths = _lengths(column)
            if may_run_on and position == len(columns) and max(lengths, default=0) > _WIDEST_COLUMN:
                # A column of sentences would otherwise widen a column of figures in the other tables.
                self._prose |= {(row, position): length for row, length in enumerate([0, *lengths], top)}
                continue
            width = self._make_room(position, column.heading, lengths, for_filter=alone)
            for row, length in enumerate(lengths, top + 1):
                if length > width - 4:
                    heights[row] = max(heights.get(row, 0), _height(length, width))
        put_table(self.sheet, top + 1, [column.values for column in columns], _dresser(columns), heights)
        for position in range(1, len(columns) + 1) if has_total else ():
            total = self.sheet.cell(top + len(frame), position)
            total.font, total.border = BOLD_FONT, _TOTAL_RULE
        self.sheet.row_dimensions[top].height = 2 * _LINE_HEIGHT + 2
        self._row = top + len(frame)
        if alone and frame.size:
            self.sheet.auto_filter.ref = f"A{top}:{get_column_letter(frame.shape[1])}{self._row - has_total}"
            self.sheet.print_title_rows = f"{top}:{top}"
            self.sheet.freeze_panes = f"A{top + 1}" if top < 8 else None

    def finish(self) -> None:
        widths = [self._widths[position] for position in sorted(self._widths)]
        lacking = max(_NARROWEST_TEXT - sum(widths[column - 1 :]) for _, column in self._prose)
        if lacking > 0:
            widths.append(lacking)
        for position, width in enumerate(widths, 1):
            self.sheet.column_dimensions[get_column_letter(position)].width = width
        for (row, column), length in self._prose.items():
            self._run_on(row, column, length, widths[column - 1 :])
        self.sheet.sheet_view.showGridLines = False
        fit_to_page_width(self.sheet, landscape=sum(widths) > _PORTRAIT_WIDTH)
        if self.sheet.oddFooter is not None:
            self.sheet.oddFooter.center.text = "&A, page &P of &N"

    def _heading(self, top: int, position: int, column: TableColumn) -> None:
        is_text = column.kind == "text"
        heading = put_header(self.sheet, top, position, column.heading)
        heading.alignment = Alignment(
            "left" if is_text else "right", "center", wrap_text=True, indent=is_text
        )

    def _make_room(self, position: int, heading: str, lengths: list[int], *, for_filter: bool) -> int:
        # A heading has two lines, and its filter button covers two characters.
        needed = max([len(heading) // 2 + 1, *map(len, heading.split())]) + 2 * for_filter
        width = min(_WIDEST_COLUMN, max([needed, *lengths]) + 4)
        self._widths[position] = max(self._widths.get(position, 0), width)
        return width

    def _run_on(self, row: int, column: int, length: float, widths: list[int]) -> None:
        """Merges cells to the right, but no wider than a screen."""
        span = next((n for n in range(1, len(widths)) if sum(widths[:n]) >= _PORTRAIT_WIDTH), len(widths))
        if span > 1:
            # `merge_cells` takes a time that grows with the square of their number.
            for position in range(column + 1, column + span):
                _style_like(put(self.sheet, row, position, None), put(self.sheet, row, column, None))
            merged = CellRange(min_col=column, max_col=column + span - 1, min_row=row, max_row=row)
            self.sheet.merged_cells.ranges.add(merged)
        scale, dimension = (self.sheet.cell(row, column).font.sz or 11) / 11, self.sheet.row_dimensions[row]
        dimension.height = max(dimension.height or 0, _height(length, sum(widths[:span]), scale))


def _height(length: float, width: int, scale: float = 1) -> float:
    """Spreadsheet programs do not reliably fit a row to its wrapped text."""
    lines = math.ceil(length * scale / (0.9 * width)) or 1
    return min(_TALLEST_ROW, lines * _LINE_HEIGHT * scale + 4)


def _lengths(column: TableColumn) -> list[int]:
    """Of each text; of figures, which never wrap, only the longest."""
    if column.kind == "text":
        return [len(value if isinstance(value, str) else column.text(value)) for value in column.values]
    given = [value for value in column.values if value is not None]
    return [max(len(column.text(min(given))), len(column.text(max(given))))]


def _dresser(columns: Sequence[TableColumn]) -> Callable[[Cell], None]:
    models: dict[tuple[int, bool], Cell] = {}

    def dress(cell: Cell) -> None:
        model = models.setdefault((cell.column, bool(cell.quotePrefix)), cell)
        if model is not cell:
            _style_like(cell, model)
            return
        column = columns[cell.column - 1]
        cell.alignment, cell.border = _LEFT if column.kind == "text" else _RIGHT, _RULE
        cell.number_format = column.excel_format

    return dress


def _style_like(cell: Cell, model: Cell) -> None:
    """Many times faster than setting each style, which looks it up anew."""
    cell._style = copy(model._style)  # type: ignore[attr-defined]


def _free_name(workbook: Workbook, wanted: str) -> str:
    """Within Excel's rules for the name of a sheet."""
    base = " ".join(_NOT_IN_TITLES.sub(" ", wanted).split()) or "Table"
    taken = {name.casefold() for name in workbook.sheetnames}
    name, count = shortened(base, _LONGEST_TITLE).removesuffix("…"), 1
    while name.casefold() in taken:
        count += 1
        name = f"{base[: _LONGEST_TITLE - 4]} {count}"
    return name
