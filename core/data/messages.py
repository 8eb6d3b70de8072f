"""What the user is told about their data. All text here is plain, never markup."""

from collections.abc import Iterable
from dataclasses import dataclass
from os import PathLike
from typing import Literal, NamedTuple


class Place(NamedTuple):
    """A cell, or as much of one as is known. Rows and columns count from 1, and 0 is unknown."""

    file: str = ""
    sheet: str = ""
    row: int = 0
    column: int = 0

    @property
    def cell(self) -> str:
        letters, rest = "", self.column
        while rest:
            rest, letter = divmod(rest - 1, 26)
            letters = chr(ord("A") + letter) + letters
        if not self.row:
            return f"column {letters}" if letters else ""
        return f"cell {letters}{self.row}" if letters else f"row {self.row}"

    def __str__(self) -> str:
        return ", ".join(filter(None, (self.file, self.sheet and f"sheet {self.sheet}", self.cell)))


@dataclass(frozen=True)
class Fault:
    """Something that must be put right before there can be a plan."""

    place: Place
    problem: str
    remedy: str

    def __str__(self) -> str:
        where = str(self.place)
        return f"{where + ': ' if where else ''}{self.problem} {self.remedy}"


@dataclass(frozen=True)
class Note:
    """A warning needs the buyer's attention, an assumption is a default that shaped the plan."""

    text: str
    level: Literal["warning", "assumption", "info"] = "info"

    def __str__(self) -> str:
        return self.text


class InputError(ValueError):
    """The input cannot be used; `faults` lists every reason."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(dict.fromkeys(faults))
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


def refusal(file: str | PathLike[str], problem: str, remedy: str) -> InputError:
    """For a fault of a whole file."""
    return InputError([Fault(Place(str(file)), problem, remedy)])
