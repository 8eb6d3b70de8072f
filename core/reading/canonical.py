"""Our own workbook format, read exactly: nothing is guessed, and nothing is dropped without a word."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date

from ..data.dataset import Dataset, Row, Value
from ..data.messages import Place
from ..data.names import fold, near_match
from ..data.schema.column import Column
from ..data.schema.settings import find_setting
from ..data.schema.sheets import SHEETS, Sheet, criterion_column
from .cells.grid import Broken, Cell, Formatted, Grid, text_of
from .cells.opening import is_result_sheet
from .inquiry import Inquiry
from .values.amounts import Amounts
from .values.dates import order_is_in_doubt, period_labels
from .values.money import currency_of
from .values.numbers import decimal_marks, is_dash

_SHEETS = {fold(name): sheet for name, sheet in SHEETS.items()}
_OUR_OTHER_SHEETS = {"savedcases", "readme", "help", "guide", "lists"}
_SAVED_ALONE = (
    "Settings",
    "Current plan",
    "Rebates",
    "Delivered",
    "Earlier bids",
    *(n for n in SHEETS if "Border" in n),
)
_ROWS_ABOVE_A_HEADER = 20


class RowPlaces(Mapping[str, Place]):
    """The places of one row's cells, made only when asked for, which keeps large workbooks quick."""

    __slots__ = ("_columns", "_row", "_sheet")

    def __init__(self, sheet: Place, row: int, columns: Mapping[str, int]) -> None:
        self._sheet, self._row, self._columns = sheet, row, columns

    def __getitem__(self, column: str) -> Place:
        return Place(self._sheet.file, self._sheet.sheet, self._row + 1, self._columns[column] + 1)

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)


def is_canonical(grids: Sequence[Grid]) -> bool:
    """It states its format, or has Demand and Offers under exactly our headings and no foreign sheet."""
    if grids[0].separator and grids[0].name:
        return True
    named = {fold(grid.name): grid for grid in grids}
    settings = named["settings"].rows[:100] if "settings" in named else []
    if any(fold(text_of(cell)) == "format" for row in settings for cell in row[:-1]) and (
        _header_row(named["settings"], SHEETS["Settings"]) is not None
    ):
        return True
    ours = all(name in _OUR_OTHER_SHEETS or near_match(name, SHEETS) for name in named)
    return ours and all(
        name in named and _is_exact(named[name], _SHEETS[name]) for name in ("demand", "offers")
    )


def named_by_headings(grids: list[Grid]) -> list[Grid]:
    """A text file under all the headings of one of our rarer sheets is that sheet."""
    headings = tuple(map(text_of, grids[0].rows[0])) if len(grids) == 1 and not grids[0].name else ()
    names = [name for name in _SAVED_ALONE if tuple(SHEETS[name].columns) == headings]
    return [replace(grids[0], name=names[0])] if names else grids


def is_ours(grid: Grid) -> bool:
    return fold(grid.name) in _SHEETS


def _is_exact(grid: Grid, sheet: Sheet) -> bool:
    header = [text_of(cell) for cell in grid.rows[0]]
    required = [key.name for key in sheet.keys if key.required]
    if not set(required) <= set(header) <= {"", *sheet.columns}:
        return False
    keys = [header.index(name) for name in required]
    return all(row[at] != "" for row in grid.rows if any(row) for at in keys)


def read_canonical(grids: Sequence[Grid], inquiry: Inquiry) -> Dataset:
    found = [(grid, _SHEETS[fold(grid.name)]) for grid in grids if is_ours(grid)]
    for grid in grids:
        name = fold(grid.name)
        if name not in _SHEETS and name not in _OUR_OTHER_SHEETS and not is_result_sheet(grid.name):
            _report_sheet(grid, [sheet.name for _, sheet in found], inquiry)
    readers = [_SheetReader(grid, sheet, inquiry) for grid, sheet in found]
    marks = decimal_marks(cell for reader in readers for cell in reader.typed_numbers())
    periods = _date_labels(readers, inquiry)
    dataset = Dataset()
    # Settings come first, so that the currency is known before any money is read.
    for reader in sorted(readers, key=lambda each: each.sheet.name != "Settings"):
        name = reader.sheet.name
        dataset = dataset.with_rows(name, (*dataset.rows(name), *reader.rows(marks, periods)))
        if name == "Settings":
            inquiry.currency = inquiry.currency or currency_of(dataset)
    return dataset


def _report_sheet(grid: Grid, present: list[str], inquiry: Inquiry) -> None:
    missing = [sheet for sheet in SHEETS.values() if sheet.name not in present]
    names = {other: sheet.name for sheet in missing for other in (sheet.name, *sheet.other_names)}
    if meant := near_match(grid.name, names):
        remedy = f"Rename it “{names[meant]}” if that is what it is, or remove it."
        inquiry.fault(grid.place(), f"“{grid.name}” is not a sheet of the workbook format.", remedy)
    else:
        text = "This sheet is not part of the workbook format and was not read."
        inquiry.note(grid.place(), f"{text} To have it read, upload it as a file of its own.", "warning")


def _date_labels(readers: list["_SheetReader"], inquiry: Inquiry) -> dict[str, str]:
    """New labels for date cells. Typed labels stay as they are, unless their order is in doubt."""
    cells: dict[Cell, Place] = {}
    for reader in readers:
        if "period" in reader.columns:
            at = reader.columns["period"]
            rows = {cells[at]: row for row, cells in reversed(list(enumerate(reader.body, reader.first)))}
            cells = {cell: reader.grid.place(row, at) for cell, row in reversed(rows.items())} | cells
    every = order_is_in_doubt([text_of(cell) for cell in cells])
    dates = {text_of(cell): place for cell, place in cells.items() if every or isinstance(cell, date)}
    return period_labels(dates, inquiry)


def _header_row(grid: Grid, sheet: Sheet) -> int | None:
    names = {fold(name) for name in sheet.columns}
    for at, row in enumerate(grid.rows[:_ROWS_ABOVE_A_HEADER]):
        labels = [_heading(cell) for cell in row if cell != ""]
        if names.intersection(labels) and (len(labels) > 1 or labels != [fold(sheet.name)]):
            return at
    return None


def _heading(cell: Cell) -> str:
    return fold(text_of(cell).replace("_", " "))


class _SheetReader:
    def __init__(self, grid: Grid, sheet: Sheet, inquiry: Inquiry) -> None:
        self.grid, self.sheet, self.inquiry = grid, sheet, inquiry
        self.columns: dict[str, int] = {}
        header = _header_row(grid, sheet)
        self.first = len(grid.rows) if header is None else header + 1
        self.body = grid.rows[self.first :]
        if header is None:
            remedy = f"Put the headings in row 1: {', '.join(list(sheet.columns)[:5])}."
            inquiry.fault(grid.place(), "The sheet has no row of headings.", remedy)
            return
        if any(any(row) for row in grid.rows[:header]):
            inquiry.note(grid.place(header), "The rows above these headings were not read.")
        for at in range(len(grid.rows[header])):
            self._add_column(header, at)

    def _add_column(self, header: int, at: int) -> None:
        cell, place = self.grid.rows[header][at], self.grid.place(header, at)
        name = next((name for name in self.sheet.columns if fold(name) == _heading(cell)), None)
        if name == "material" and "product" not in map(_heading, self.grid.rows[header]):
            name = None
        if name is None and self.sheet.name == "Scores":
            name = text_of(cell)
        if isinstance(cell, Broken):
            self.inquiry.faults.append(cell.fault(place))
        elif name in self.columns:
            self.inquiry.fault(place, f"There are two columns “{name}”.", "Remove or rename one.")
        elif name:
            self.columns[name] = at
        elif any(text_of(row[at]) for row in self.body):
            self._report_column(text_of(cell), place, {_heading(each) for each in self.grid.rows[header]})

    def _report_column(self, heading: str, place: Place, present: set[str]) -> None:
        missing = [column for column in self.sheet.columns.values() if fold(column.name) not in present]
        names = {other: column.name for column in missing for other in (column.name, *column.other_names)}
        if not heading:
            self.inquiry.note(place, "This column has no heading and was not read.", "warning")
        elif meant := near_match(heading, names) or near_match(heading.split("(")[0], names):
            remedy = f"Rename it “{names[meant]}” if that is what it holds, or remove it."
            self.inquiry.fault(place, f"“{heading}” is not a column of {self.sheet.name}.", remedy)
        else:
            text = f"“{heading}” is not a column of {self.sheet.name} and was not read."
            self.inquiry.note(place, text, "warning")

    def _column(self, name: str) -> Column:
        return self.sheet.columns.get(name) or criterion_column(name)

    def typed_numbers(self) -> Iterator[Cell]:
        for name, at in self.columns.items():
            if self._column(name).kind in ("number", "any"):
                yield from {row[at] for row in self.body if isinstance(row[at], str)}

    def rows(self, marks: set[str], periods: Mapping[str, str]) -> Iterator[Row]:
        columns = [self._values(self._column(name), marks, periods) for name in self.columns]
        names, sheet = list(self.columns), self.grid.place()
        for row, cells in enumerate(zip(*columns, strict=True), self.first):
            values = dict(zip(names, cells, strict=True))
            if "" in cells:
                values = {name: cell for name, cell in values.items() if cell != ""}
            if values:
                yield Row(values, RowPlaces(sheet, row, self.columns))

    def _values(self, column: Column, marks: set[str], periods: Mapping[str, str]) -> list[Value]:
        at = self.columns[column.name]
        cells = [row[at] for row in self.body]
        if column.kind in ("name", "period", "choice"):
            for (row, where), broken in self.grid.markup.broken.items():
                if where == at and row >= self.first:
                    self.inquiry.faults.append(broken.fault(self.grid.place(row, at)))
            labels = [cell.strip() if type(cell) is str else text_of(cell) for cell in cells]
            return [*map(periods.get, labels, labels)] if column.kind == "period" else [*labels]
        if self.sheet.name == "Currencies" or (column.unit == "money" and self._has_own_currencies(column)):
            # The sheet itself says what these are in, so a sign in a cell converts nothing.
            column = replace(column, unit="")
        amounts = Amounts(column, cells, marks, self.inquiry)
        return [
            cell if type(cell) is float or cell == "" else self._unusual(cell, row, amounts)  # type: ignore[misc]
            for row, cell in enumerate(cells, self.first)
        ]

    def _has_own_currencies(self, column: Column) -> bool:
        at = self.columns.get("currency") if column.name in ("price", "freight") else None
        return at is not None and any(row[at] != "" for row in self.body)

    def _unusual(self, cell: Cell, row: int, amounts: Amounts) -> Value:
        if isinstance(cell, bool):
            return cell
        if isinstance(cell, int) or (isinstance(cell, Formatted) and amounts.column.unit != "money"):
            return float(cell)
        kind = amounts.column.kind
        if kind == "any" and "setting" in self.columns:
            setting = find_setting(name := text_of(self.grid.rows[row][self.columns["setting"]]))
            kind = setting.column.kind if setting else "number" if fold(name) == "format" else kind
        if kind != "number" and not isinstance(cell, Broken):
            return text_of(cell)
        if isinstance(cell, Formatted) and cell.format == "%":
            return float(cell)
        place = self.grid.place(row, self.columns[amounts.column.name])
        return "" if is_dash(cell) else amounts.read(cell, place)
