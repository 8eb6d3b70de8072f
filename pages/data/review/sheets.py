"""A file's sheets as the text that a spreadsheet would show, packed so that large ones take little room."""

import json
import zlib
from dataclasses import dataclass
from datetime import datetime, time

from core.data.messages import InputError
from core.reading.cells.grid import Cell, Formatted, Grid, Spot, text_of
from core.reading.cells.opening import Upload, open_grids

_CELLS_IN_A_BLOCK, _FEWEST_ROWS = 6000, 40
_SAMPLED_ROWS, _FEWEST_LETTERS, _MOST_LETTERS = 200, 8, 400


@dataclass(frozen=True)
class Sheet:
    name: str
    height: int
    letters: tuple[int, ...]
    """How many each column needs room for."""
    block_rows: int
    blocks: tuple[bytes, ...]
    struck: tuple[Spot, ...]
    hidden_rows: tuple[int, ...]

    def rows(self, block: int) -> list[list[str]]:
        rows: list[list[str]] = json.loads(zlib.decompress(self.blocks[block]))
        return rows

    def row(self, row: int) -> list[str]:
        return self.rows(row // self.block_rows)[row % self.block_rows]


def sheets_of(upload: Upload) -> tuple[Sheet, ...]:
    """For a worker. The reading of the file says why there are none."""
    try:
        return tuple(map(_sheet, open_grids(upload, with_results=False)))
    except InputError:
        return ()


def _sheet(grid: Grid) -> Sheet:
    grid = grid.with_texts({(0, len(grid.rows[0])): ""})  # A column for what the file lacks.
    size = max(_FEWEST_ROWS, _CELLS_IN_A_BLOCK // len(grid.rows[0]))
    blocks = tuple(
        zlib.compress(json.dumps([list(map(_shown, row)) for row in grid.rows[top : top + size]]).encode(), 1)
        for top in range(0, len(grid.rows), size)
    )
    markup = grid.markup
    marked = tuple(markup.struck), tuple(markup.hidden_rows)
    return Sheet(grid.name, len(grid.rows), _letters(grid), size, blocks, *marked)


def _letters(grid: Grid) -> tuple[int, ...]:
    """A text with nothing to its right runs on, and so widens no column."""
    widths = [0] * len(grid.rows[0])
    for row in grid.rows[:_SAMPLED_ROWS]:
        is_in_a_table = len(row) - row.count("") >= min(3, len(row) - 1)
        for at, cell in enumerate(row):
            may_run_on = isinstance(cell, str) and not (is_in_a_table or any(row[at + 1 : at + 2]))
            widths[at] = max(widths[at], len(_shown(cell)[: _FEWEST_LETTERS if may_run_on else None]))
    return tuple(widths)


def _shown(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell[:_MOST_LETTERS]
    if isinstance(cell, Formatted) and cell.format.strip("0"):
        return f"{cell * 100:.10g}%" if cell.format == "%" else f"{cell:.10g} {cell.format}"
    if isinstance(cell, datetime) and cell.time() != time():
        return f"{cell:%Y-%m-%d %H:%M}"
    return f"{cell:.10g}" if isinstance(cell, float) and not cell.is_integer() else text_of(cell)
