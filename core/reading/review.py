"""Each table as it was read, for the user to confirm or correct."""

from collections import defaultdict
from dataclasses import dataclass

from ..data.messages import Place
from ..data.names import near_match
from ..text.words import counted, listing
from .cells.grid import text_of
from .inquiry import Inquiry
from .meaning.across import NO_SUPPLIER
from .meaning.meaning import Meaning, fields_of
from .meaning.rejected import NOT_VALID
from .meaning.rows import A_CREDIT, NO_NAME

_FIRST_ROWS, _ROWS_LEFT_OUT = 12, 60
_WARNED_ROWS = {
    NO_NAME: "Rows with figures but no name",
    A_CREDIT: "Rows that only deduct from the bids",
    NOT_VALID: "Rows whose bid is marked as not valid",
}


@dataclass(frozen=True)
class ColumnView:
    index: int
    heading: str
    field: str
    label: str
    """Whose or when its figures are."""
    reason: str
    """Why it is left out."""


@dataclass(frozen=True)
class RowView:
    index: int
    cells: tuple[str, ...]
    reason: str
    """Why it is left out."""


@dataclass(frozen=True)
class TableView:
    id: str
    place: Place
    role: str
    reason: str
    """Why it is left out."""
    row_count: int
    columns: tuple[ColumnView, ...]
    rows: tuple[RowView, ...]
    """The first ones, and those that are left out."""
    constants: tuple[tuple[str, str], ...]


def view_of(meaning: Meaning) -> TableView:
    table = meaning.survey.table
    uses = sorted(meaning.uses, key=lambda use: use.profile.index)
    columns = tuple(
        ColumnView(
            use.profile.index,
            use.profile.title,
            use.field,
            ", ".join(use.across.values()),
            "" if use.field else use.reason,
        )
        for use in uses
    )
    shown = sorted({*table.body[:_FIRST_ROWS], *list(meaning.left_out)[:_ROWS_LEFT_OUT], *meaning.put_back})
    rows = tuple(
        RowView(
            row,
            tuple(text_of(table.grid.rows[row][each.index]) for each in columns),
            meaning.left_out.get(row, ""),
        )
        for row in shown
    )
    count = len(table.body) - len(meaning.left_out)
    return TableView(
        table.id,
        table.place,
        meaning.role,
        meaning.reason,
        count,
        columns,
        rows,
        tuple(meaning.constants.items()),
    )


def note_reading(meaning: Meaning, inquiry: Inquiry) -> None:
    """Says in one note what the table was taken for, and warns of what may have been missed."""
    table = meaning.survey.table
    if not meaning.role:
        inquiry.note(table.place, f"This table is left out. {meaning.reason}")
        return
    named = [f"for the {key} {name}" for key, name in meaning.constants.items()]
    text = (
        " ".join([f"Read as {meaning.role}", *named])
        + f" ({counted(len(table.body) - len(meaning.left_out), 'row')})."
    )
    unused = [use for use in meaning.uses if not use.field and use.profile.cells]
    if titles := [f"“{use.profile.title}”" for use in unused if use.profile.title]:
        text += f" Columns left out: {listing(titles)}."
    by_reason: defaultdict[str, list[str]] = defaultdict(list)
    for row, reason in meaning.left_out.items():
        by_reason[reason].append(str(row + 1))
    if meaning.left_out:
        text += f" Rows left out: {listing(str(row + 1) for row in meaning.left_out)}."
    inquiry.note(table.place, f"{text} {meaning.reason}".strip())
    for reason, rows in _WARNED_ROWS.items():
        if reason in by_reason:
            inquiry.note(table.grid.place(), f"{rows} are left out: {listing(by_reason[reason])}.", "warning")
    for use in (
        each for each in unused if each.profile.heading.means("pack size") and each.profile.largest > 1
    ):
        text = f"Prices are not divided by “{use.profile.own}”. Check that the demand counts the same unit."
        inquiry.note(table.place, text, "warning")
    for use in (each for each in unused if each.reason == NO_SUPPLIER and each.profile.filled):
        if use.profile.heading.means("price"):
            text = "These prices have no bidder's name over them, and are left out."
            text += " Check that each name stands over its own prices."
            inquiry.note(table.grid.place(table.header.stop - 1, use.profile.index), text, "warning")
    missing = [name for name in fields_of(meaning.role) if not meaning.using(name)]
    for use in unused:
        if use.profile in meaning.survey.free and (meant := near_match(use.profile.own, missing)):
            place = table.grid.place(table.header.stop - 1, use.profile.index)
            inquiry.note(place, f"“{use.profile.own}” is left out. Did you mean “{meant}”?", "warning")
