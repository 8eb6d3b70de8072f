"""A table to fill in, which keeps what was typed while the user looks at other pages."""

from typing import Any

import pandas as pd
import streamlit as st

_TYPED = "typed into tables"
_MOST_TABLES = 10


def lasting_editor(frame: pd.DataFrame, key: str, **options: Any) -> pd.DataFrame:
    """`st.data_editor` with fixed rows. What was typed lasts until `key` changes or the tab is closed."""
    tables: dict[str, tuple[dict[Any, Any], dict[Any, Any]]] = st.session_state.setdefault(_TYPED, {})
    earlier, latest = tables.pop(key, ({}, {}))
    if key not in st.session_state:  # Streamlit forgets a widget that a page did not draw.
        earlier, latest = earlier | latest, {}
    tables[key] = earlier, latest
    for old in list(tables)[:-_MOST_TABLES]:
        del tables[old]

    def note_typing() -> None:
        latest.clear()
        for place, cells in st.session_state[key]["edited_rows"].items():
            latest.update({(int(place), name): value for name, value in cells.items()})

    # A column of whole numbers would refuse a fraction or a blank.
    start = frame.astype({name: float for _, name in earlier if pd.api.types.is_integer_dtype(frame[name])})
    for (place, name), value in earlier.items():
        start.loc[start.index[place], name] = value
    edited: pd.DataFrame = st.data_editor(start, key=key, on_change=note_typing, **options)
    return edited
