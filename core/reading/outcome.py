"""What was read from each file, for the user to confirm or put right."""

from dataclasses import dataclass
from typing import NamedTuple

from .cells.grid import Grid
from .recipe import Recipe


class LineMatch(NamedTuple):
    """A bid's line beside the buyer's item."""

    supplier: str
    key: str
    """By which `Corrections.matches` names the line."""
    description: str
    row: int
    item: str
    """Nothing where it has no match."""
    by: str
    """"number", "confirmed", "proposed" or nothing."""
    candidates: tuple[str, ...] = ()


@dataclass(frozen=True)
class TableReading:
    id: str
    grid: Grid
    recipe: Recipe
    """In full, as it was applied. Its `rows` list every row of the body that is no plain line."""
    said: Recipe
    """Where the table is, and what the user has set. Edit this one, and give it back."""
    result: str = ""
    doubt: str = ""
    """Why the user should say what its columns are."""
    matches: tuple[LineMatch, ...] = ()
    is_known: bool = False
    """Its recipe comes from an earlier file of the same layout."""
    lines: tuple[tuple[int, str], ...] = ()
    """By row, what is used of it."""
    is_empty: bool = False
    has_too_few_matches: bool = False
    """Under half of its lines are the buyer's items, and it is no catalogue that covers most of the need."""


@dataclass(frozen=True)
class FileReading:
    name: str
    grids: tuple[Grid, ...]
    """Also the sheets on which no table was found."""
    tables: tuple[TableReading, ...]
