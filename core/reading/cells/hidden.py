"""Mentioning what the user cannot see in their own file."""

from ...text.words import listing
from ..inquiry import Inquiry
from .grid import Grid


def note_hidden(grid: Grid, inquiry: Inquiry) -> None:
    rows = [row for row in sorted(grid.markup.hidden_rows) if row < len(grid.rows) and any(grid.rows[row])]
    columns = [
        at
        for at in sorted(grid.markup.hidden_columns)
        if at < len(grid.rows[0]) and any(row[at] for row in grid.rows)
    ]
    if grid.code_page:
        inquiry.note(
            grid.place(),
            f"Its accents were read as {grid.code_page} text. If they look wrong, save it as CSV UTF-8.",
        )
    if grid.hidden:
        inquiry.note(grid.place(), "This sheet is hidden, and was read all the same.", "warning")
    if rows:
        inquiry.note(
            grid.place(),
            f"Hidden rows were read like the others: {listing(str(row + 1) for row in rows)}.",
            "warning",
        )
    if columns:
        letters = listing(grid.place(column=at).cell.removeprefix("column ") for at in columns)
        inquiry.note(grid.place(), f"Hidden columns were read like the others: {letters}.", "warning")
