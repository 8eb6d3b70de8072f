"""A table to fill in, whose typing is stored with the project, and so outlasts other pages and a reload."""

from dataclasses import dataclass, field
from typing import Any

import pandas as pd
import streamlit as st

from core.projects.store.state import new_key

from .session import workspace
from .typed import Cells, figure_editor

_TYPED = "typed into tables"
"""The project's value: for each table its key and its cells, as row, column and content. The latest last."""
_MOST_TABLES = 10


@dataclass
class _Table:
    """The editor on screen. Its widget holds what was typed since it was first drawn."""

    at_first: Cells
    shown: Cells
    widget: str = field(default_factory=new_key)


def lasting_editor(frame: pd.DataFrame, key: str, **options: Any) -> pd.DataFrame:
    """`figure_editor`, for all tabs. `key` must change with the rows, and be the same after a restart."""
    space, stored = workspace(), _cells(workspace().kept(_TYPED), key)
    project, place = space.project_id, f"{_TYPED} {space.project_id} {key}"
    table = st.session_state.get(place)
    # Streamlit forgets a widget that a page did not draw.
    if table is None or table.widget not in st.session_state or table.shown != stored:
        table = st.session_state[place] = _Table(stored, stored)

    def note_typing() -> None:
        rows = st.session_state[table.widget]["edited_rows"]
        typed = {(int(row), name): value for row, cells in rows.items() for name, value in cells.items()}
        seen, table.shown = table.shown, table.at_first | typed
        if space.project_id == project:
            space.update(_TYPED, lambda tables: _with_typing(tables, key, seen, table.shown))

    return figure_editor(frame, table.widget, table.at_first, on_change=note_typing, **options)


def forget_typing(key: str) -> None:
    """Once it is saved or given up. An Undo would otherwise bring it back with the earlier data."""
    workspace().update(_TYPED, lambda tables: _with_cells(tables, key, {}))


def _with_typing(tables: Any, key: str, seen: Cells, shown: Cells) -> object:
    stored = _cells(tables, key)
    typed = {cell: value for cell, value in shown.items() if cell not in seen or seen[cell] != value}
    for (row, name), value in typed.items():
        if stored.get((row, name), value) not in (value, seen.get((row, name))):
            workspace().notices.append(
                f"{name}, row {row + 1}: another tab had typed {stored[row, name]}. Your {value} replaces it."
            )
    return _with_cells(tables, key, stored | typed)


def _cells(tables: Any, key: str) -> Cells:
    return {(row, name): value for row, name, value in dict(tables or []).get(key, [])}


def _with_cells(tables: Any, key: str, cells: Cells) -> object:
    tables = [table for table in tables or [] if table[0] != key]
    if cells:
        tables.append([key, [[row, name, value] for (row, name), value in cells.items()]])
    return tables[-_MOST_TABLES:] or None
