"""A sheet as rows of cells, whatever kind of file it came from. Rows and columns count from 0."""

import re
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time, timedelta

from ...data.messages import Fault, InputError, Place

Cell = float | int | str | bool | date | time | timedelta
"""A blank cell is the empty string."""
Spot = tuple[int, int]

MAX_FILE_BYTES = 50 * 2**20
MAX_UNPACKED_BYTES = 300 * 2**20
MAX_CELLS = 4_000_000
"""That hold something."""
MAX_SPAN = 12_000_000
"""Up to the last cell in use. Empty cells take little memory, but not none."""


class Formatted(float):
    """A number whose cell format says something: a percentage, a currency or leading zeros."""

    format: str


class Broken(str):
    """An error cell, such as #REF!, or a formula that has no stored value."""

    def fault(self, place: Place) -> Fault:
        if self.startswith("="):
            remedy = "Open the file in a spreadsheet program and save it again, or type the value."
            return Fault(place, "This formula has no stored value.", remedy)
        return Fault(place, f"The cell shows the error {self}.", "Mend its formula, or type the value.")


UNCALCULATED = Broken("=…")


@dataclass
class Markup:
    """What a workbook says about a sheet beyond its values."""

    broken: dict[Spot, Broken] = field(default_factory=dict)
    formats: dict[Spot, str] = field(default_factory=dict)
    merges: list[tuple[Spot, Spot]] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    struck: set[Spot] = field(default_factory=set)
    """Cells whose text is struck through, wholly or in part."""
    scanned_pages: list[int] = field(default_factory=list)
    """The pages of a PDF that are pictures, and so were not read."""
    split_rows: dict[int, Fault] = field(default_factory=dict)
    """Of a text file: those with more values than there are headings."""
    span: Spot = (0, 0)
    """Rows and columns up to the last cell in use, where that may be large."""


@dataclass(eq=False)
class Grid:
    file: str
    name: str
    rows: list[list[Cell]]
    """All of one length."""
    markup: Markup = field(default_factory=Markup)
    hidden: bool = False
    separator: str = ""
    code_page: str = ""
    """The one that was assumed for a text file that is not Unicode."""

    def place(self, row: int = -1, column: int = -1) -> Place:
        return Place(self.file, self.name, row + 1, column + 1)

    def with_texts(self, texts: dict[Spot, str]) -> "Grid":
        """One more column may be typed beside the last."""
        spare: list[Cell] = [""] * any(column >= len(self.rows[0]) for _, column in texts)
        rows = [cells + spare for cells in self.rows]
        for (row, column), text in texts.items():
            if row < len(rows) and column < len(rows[row]):
                rows[row][column] = float(text) if re.fullmatch(r"-?(0|[1-9]\d*)(\.\d+)?", text) else text
        return replace(self, rows=rows)


def text_of(cell: Cell) -> str:
    """The cell as a name or label."""
    if isinstance(cell, str):
        return cell.strip()
    if isinstance(cell, bool):
        return "TRUE" if cell else "FALSE"
    if isinstance(cell, Formatted) and not cell.format.strip("0") and cell.is_integer():
        return f"{cell:0{len(cell.format)}.0f}"
    if isinstance(cell, float):
        return f"{cell:.0f}" if cell.is_integer() and abs(cell) < 1e18 else f"{cell:.15g}"
    return str(cell.date() if isinstance(cell, datetime) else cell)


def check_span(count: int, last: Place) -> None:
    if count > MAX_SPAN:
        problem = f"Up to here the file spans {count:,} cells, and the limit is {MAX_SPAN:,}."
        raise InputError([Fault(last, problem, "Delete any stray cell far from the tables.")])


def check_cell_count(count: int, place: Place) -> None:
    if count > MAX_CELLS:
        problem = f"Up to here the file has {count:,} filled cells, and the limit is {MAX_CELLS:,}."
        raise InputError([Fault(place, problem, "Delete the rows, columns and sheets that are not needed.")])


def filled_cells(rows: list[list[Cell]]) -> int:
    return sum(len(row) - row.count("") for row in rows)
