"""A canonical row in the making, with what the merge still needs to know about it."""

from dataclasses import dataclass, field
from datetime import date
from typing import Literal, NamedTuple

from ...data.dataset import Row, Value
from ...data.messages import Place
from ..meaning.clues import Known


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


@dataclass(slots=True, eq=False)
class Entry:
    sheet: str
    values: dict[str, Value]
    places: dict[str, Place]
    table: str = ""
    aliases: dict[str, list[str]] = field(default_factory=dict)
    """By key, other names on the same row, such as a code beside a description."""
    unit: str = ""
    """What the product is counted in, or a score is measured in."""
    line: tuple[str, str] = ("", "")
    """In a tender: "line 7", or "row 9" where lines have no numbers, and the section."""
    quantity: float | None = None
    valid: Validity = ALWAYS
    withdrawn: bool = False
    """The supplier makes no offer."""
    standby: int = 0
    """Above 0 for a quantity that is the demand only where no other is given; the lowest comes first."""
    context: str = ""
    """Text that may give a criterion's scale, or what was unusual about a price."""
    lot: str = ""
    pack: Pack | None = None
    currency: str = ""
    """In which the price was quoted. Every value is in the plan's."""
    extended: float | None = None
    """The money for the whole line, as the file has it."""
    is_proven: bool = False
    """A total in the file bears the price out, or the user named its column."""
    timed: Timed = ""
    """What a lead time is counted in, or a capacity is for, while the plan's periods are not yet known."""
    quoted_on: str = ""

    def name(self, key: str) -> str:
        name = self.values.get(key, "")
        return name if type(name) is str else str(name)

    @property
    def place(self) -> Place:
        return next(reversed(self.places.values()))

    @property
    def sheet_place(self) -> Place:
        return Place(*self.place[:2])

    def is_needed(self, known: Known) -> bool:
        return any(
            known.has("need", name) for name in (self.name("product"), *self.aliases.get("product", ()))
        )

    def row(self) -> Row:
        return Row(self.values, self.places)
