"""A canonical row in the making, with what the merge still needs to know about it."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Literal, NamedTuple

from ...data.dataset import Dataset, Row, Value
from ...data.messages import Place


class Validity(NamedTuple):
    start: date
    stop: date
    """The first day on which the price no longer holds."""


ALWAYS = Validity(date.min, date.max)
Timed = Literal["days", "year", "unknown", ""]


class Pack(NamedTuple):
    size: float
    unit: str
    """What the size is measured in; nothing for pieces."""
    priced: Literal["pack", "piece", "as needed", ""]
    """What the price is for, where the table shows it. "As needed" is whatever its own quantities count."""
    heading: Place


class About(NamedTuple):
    """What a line says beside its keys and figures."""

    aliases: dict[str, list[str]]
    """By key, its other names, such as a code beside a description."""
    description: str = ""
    supplier_item: str = ""
    unit: str = ""
    """As it is written."""


@dataclass(slots=True, eq=False)
class Entry:
    sheet: str
    values: dict[str, Value]
    places: dict[str, Place]
    table: str = ""
    about: About = field(default_factory=lambda: About({}))
    unit: str = ""
    """What the product is counted in, or a score is measured in."""
    line: tuple[str, str] = ("", "")
    """In a tender: "line 7", or "row 9" where lines have no numbers, and the section."""
    quantity: float | None = None
    lot: str = ""
    valid: Validity = ALWAYS
    quoted_on: str = ""
    withdrawn: bool = False
    """The supplier makes no offer."""
    standby: int = 0
    """Above 0 for a quantity that is the demand only where no other is given; the lowest comes first."""
    context: str = ""
    """Text that may give a criterion's scale, or what was unusual about a price."""
    pack: Pack | None = None
    quoted: tuple[str, float] = ("", 1.0)
    """What the quoted price was for, and how many of `unit` that is."""
    currency: str = ""
    """Of its money, as the file has it."""
    extended: float | None = None
    """The money for the whole line."""
    other_costs: float = 0.0
    is_proven: bool = False
    """A total in the file bears the price out, or the user named its column."""
    timed: Timed = ""
    """What a lead time is counted in, or a capacity is for, while the plan's periods are not yet known."""

    def name(self, key: str) -> str:
        name = self.values.get(key, "")
        return name if type(name) is str else str(name)

    def aliases(self, key: str) -> list[str]:
        return self.about.aliases.get(key, [])

    @property
    def place(self) -> Place:
        return next(reversed(self.places.values()))

    @property
    def sheet_place(self) -> Place:
        return Place(*self.place[:2])

    def row(self) -> Row:
        return Row(self.values, self.places)


Source = Dataset | list[Entry]
"""A workbook of our own, or the entries of one buyer's file."""


def files_in(sources: Sequence[Source]) -> list[list[Entry]]:
    return [source for source in sources if isinstance(source, list)]


def entries_in(sources: Sequence[Source]) -> list[Entry]:
    return [entry for own in files_in(sources) for entry in own]


def rows_in(sources: Sequence[Source], sheet: str) -> list[Row]:
    """Of the workbooks alone."""
    return [row for source in sources if isinstance(source, Dataset) for row in source.rows(sheet)]


def sheet_of(source: Source, sheet: str) -> Sequence[Row | Entry]:
    return source.rows(sheet) if isinstance(source, Dataset) else [a for a in source if a.sheet == sheet]


def gives(sources: Sequence[Source], sheet: str, column: str) -> bool:
    return any(column in row.values for source in sources for row in sheet_of(source, sheet))


def drop(files: list[list[Entry]], gone: Collection[Entry]) -> None:
    for own in files if gone else ():
        own[:] = [entry for entry in own if entry not in gone]
