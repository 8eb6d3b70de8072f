"""Mentioning what the user cannot see in their own file."""

from collections.abc import Container

from ...data.text.words import listing
from ..inquiry import Inquiry, Level
from ..recipe import letter
from .grid import Grid


def note_hidden(
    grid: Grid, inquiry: Inquiry, rows: Container[int], columns: Container[int], level: Level = "warning"
) -> None:
    """Of the `rows` and `columns` that were read."""
    unseen = [row for row in sorted(grid.markup.hidden_rows) if row in rows and any(grid.rows[row])]
    hidden = (at for at in sorted(grid.markup.hidden_columns) if at in columns)
    letters = listing(letter(at) for at in hidden if any(row[at] for row in grid.rows))
    if grid.code_page:
        text = f"It was read as {grid.code_page} text. If its letters look wrong, save it as CSV UTF-8."
        inquiry.note(grid.place(), text, "assumption")
    if pages := listing(map(str, grid.markup.scanned_pages)):
        inquiry.note(grid.place(), f"Pages that are scans were not read: {pages}.", "warning")
    if grid.hidden:
        inquiry.note(grid.place(), "This sheet is hidden, and was read all the same.", "warning")
    if unseen:
        numbers = listing(str(row + 1) for row in unseen)
        inquiry.note(grid.place(), f"Hidden rows were read like the others: {numbers}.", level)
    if letters:
        inquiry.note(grid.place(), f"Hidden columns were read like the others: {letters}.", "warning")
