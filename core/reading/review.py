"""Each table as it was read, for the user to confirm or correct."""

from dataclasses import dataclass

from ..data.messages import Place
from .cells.grid import text_of
from .checking.accounting import doubt_about
from .inquiry import ColumnQuestion
from .meaning.mapping import column_question
from .meaning.meaning import Agreement, Meaning, Use

_FIRST_ROWS, _ROWS_LEFT_OUT = 12, 60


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
    agreements: tuple[Agreement, ...]
    question: ColumnQuestion
    """It has a doubt only where the user should look at it."""
    is_failing: bool


def _column_view(use: Use, meaning: Meaning) -> ColumnView:
    profile, dates = use.profile, meaning.using("period")
    if use in dates[1:] and profile.by_the_day:
        return ColumnView(
            profile.index, profile.title, "", "", f"“{dates[0].profile.title}” is read instead."
        )
    reason = "" if use.field else use.reason
    return ColumnView(profile.index, profile.title, use.field, ", ".join(use.across.values()), reason)


def view_of(meaning: Meaning) -> TableView:
    table = meaning.survey.table
    uses = sorted(meaning.uses, key=lambda use: (not use.field, use.profile.index))
    columns = tuple(_column_view(use, meaning) for use in uses)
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
        tuple(meaning.agreements),
        column_question(meaning, doubt_about(meaning)),
        bool(meaning.failing),
    )
