"""A table to fill in, whose typing is stored with the project, and so outlasts other pages and a reload."""

from typing import Any

import pandas as pd
import streamlit as st

from core.projects.store.state import new_key

from .session import workspace

_TYPED = "typed into tables"
"""The project's value: for each table its key and its cells, as row, column and content. The latest last."""
_MOST_TABLES = 10
Cells = dict[tuple[int, str], Any]


def lasting_editor(frame: pd.DataFrame, key: str, **options: Any) -> pd.DataFrame:
    """`st.data_editor` with fixed rows. `key` must change with the rows, and be the same after a restart."""
    project = workspace().project_id
    widget, earlier = st.session_state.get(_place(key), (new_key(), {}))
    if widget not in st.session_state:  # Streamlit forgets a widget that a page did not draw.
        widget, earlier = st.session_state[_place(key)] = new_key(), _typed(key)

    def note_typing() -> None:
        rows = st.session_state[widget]["edited_rows"]
        latest = {(int(row), name): value for row, cells in rows.items() for name, value in cells.items()}
        if workspace().project_id == project:
            _keep(key, earlier | latest)

    # A column of whole numbers would refuse a fraction or a blank.
    start = frame.astype({name: float for _, name in earlier if pd.api.types.is_integer_dtype(frame[name])})
    for (row, name), value in earlier.items():
        start.loc[start.index[row], name] = value
    edited: pd.DataFrame = st.data_editor(start, key=widget, on_change=note_typing, **options)
    return edited


def forget_typing(key: str) -> None:
    """Once it is saved or given up. An Undo would otherwise bring it back with the earlier data."""
    st.session_state.pop(_place(key), None)
    _keep(key, {})


def _place(key: str) -> str:
    return f"{_TYPED} {workspace().project_id} {key}"


def _typed(key: str) -> Cells:
    cells = dict(workspace().kept(_TYPED, [])).get(key, [])
    return {(row, name): value for row, name, value in cells}


def _keep(key: str, cells: Cells) -> None:
    space = workspace()
    tables = [table for table in space.kept(_TYPED, []) if table[0] != key]
    if cells:
        tables.append([key, [[row, name, value] for (row, name), value in cells.items()]])
    space.keep(_TYPED, tables[-_MOST_TABLES:] or None)
