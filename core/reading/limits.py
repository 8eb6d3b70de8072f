"""What is refused at once, because it would take the memory of the machine."""

from collections.abc import Iterable, Mapping
from typing import Protocol

from ..data.dataset import Value
from ..data.messages import Fault, InputError, Place
from .cells.grid import Grid

LONGEST_NAME, MOST_COLUMNS = 2_000, 4_000
_NAMES = ("supplier", "product", "site", "period", "scenario", "criterion")


class _Named(Protocol):
    @property
    def values(self) -> Mapping[str, Value]: ...
    @property
    def places(self) -> Mapping[str, Place]: ...


def check_columns(grid: Grid) -> None:
    """A stray cell far to the right is harmless, so only filled cells count."""
    for row, cells in enumerate(grid.rows if len(grid.rows[0]) > MOST_COLUMNS else ()):
        if (count := len(cells) - cells.count("")) > MOST_COLUMNS:
            problem = f"This row fills {count:,} columns, and the limit is {MOST_COLUMNS:,}."
            raise InputError([Fault(grid.place(row), problem, "Give a row to each offer or period instead.")])


def check_names(rows: Iterable[_Named]) -> None:
    for row in rows:
        for key, name in row.values.items():
            if type(name) is str and len(name) > LONGEST_NAME and key in _NAMES:
                problem = f"This {key} has {len(name):,} characters, and the limit is {LONGEST_NAME:,}."
                raise InputError([Fault(row.places.get(key, Place()), problem, "Shorten it.")])
