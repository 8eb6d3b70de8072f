"""A short document as a list of blocks, which can be written for Word or as HTML. All text is plain."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from ...data.dataset import Value
from ...data.text.numbers import exact, price
from ...data.text.words import counted

PREVIEWED = 40
"""The most lines in the preview of a form or an order."""


@dataclass(frozen=True)
class Text:
    text: str
    style: Literal["title", "heading", "lead", "plain", "quiet", "bullet"] = "plain"


@dataclass(frozen=True)
class Figures:
    """A row of large figures, by label."""

    figures: Mapping[str, str]


@dataclass(frozen=True)
class Table:
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    figures: Sequence[str] = ()
    """The headings of the columns that are set to the right."""
    has_total: bool = False

    def without_empty_columns(self) -> "Table":
        kept = [at for at in range(len(self.headings)) if any(row[at] for row in self.rows)]
        rows = [[row[at] for at in kept] for row in self.rows]
        return Table([self.headings[at] for at in kept], rows, self.figures, self.has_total)


@dataclass(frozen=True)
class Signatures:
    """A line for each role, with the name and the date where they are known."""

    lines: Sequence[tuple[str, str, str]]


SIGNATURE_HEADINGS = ("", "Name", "Date", "Signature")
Block = Text | Figures | Table | Signatures


@dataclass(frozen=True)
class Paper:
    title: str
    blocks: Sequence[Block]


def cell_text(value: Value | None, is_price: bool) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    return price(value, None) if is_price else exact(value)


def lines_left_out(count: int) -> list[Block]:
    return [Text(f"And {counted(count - PREVIEWED, 'more line')}.", "quiet")] if count > PREVIEWED else []
