"""Every table, edited in place under the same validation as an upload."""

from typing import Any

import streamlit as st

from core.data.dataset import Dataset
from core.data.messages import InputError
from core.data.names import fold
from core.schema.column import Column
from core.schema.sheets import SHEETS
from core.workbook.describe import help_text
from pages.data.frames import ROW, column_of, frame_of, rows_of
from pages.data.messages import show_faults
from pages.shared.display import plain
from pages.shared.session import workspace


def edit_tables() -> None:
    space = workspace()
    dataset = space.dataset
    sheet = (
        st.pills(
            "Table",
            list(SHEETS),
            default="Offers",
            required=True,
            key="edited sheet",
            label_visibility="collapsed",
        )
        or "Offers"
    )
    st.caption(f"{SHEETS[sheet].help} Click a cell to change it, or the last row to add one.")
    names = _shown_columns(dataset, sheet)
    frame = frame_of(dataset, sheet, names)
    config = {name: _config(column_of(sheet, name)) for name in names}
    config[ROW] = st.column_config.NumberColumn("Row", disabled=True, width=55)
    drafts: int = st.session_state.setdefault("edit round", 0)
    key = f"edit {sheet} {space.data_key} {drafts}"
    edited = st.data_editor(
        frame, column_config=config, num_rows="dynamic", hide_index=True, placeholder="", key=key
    )
    changed = any(st.session_state[key].values())
    with st.container(horizontal=True):
        saving = st.button("Save changes", type="primary", disabled=not changed)
        if st.button("Cancel", disabled=not changed):
            st.session_state["edit round"] += 1
            st.rerun()
    if saving:
        try:
            space.edit(dataset.with_rows(sheet, rows_of(edited, dataset, sheet)))
        except InputError as error:
            show_faults(error.faults, "Your changes are still in the table, and not yet saved.")
        else:
            st.rerun()


def _shown_columns(dataset: Dataset, sheet: str) -> list[str]:
    """Those in use come first, so that a narrow window shows the figures."""
    used = {name for row in dataset.rows(sheet) for name in row.values}
    names = sorted(dataset.columns(sheet), key=lambda name: bool(used) and name not in used)
    if sheet == "Scores":
        new = st.text_input("Add a column for a new criterion", key="new criterion", width=320).strip()
        names += [new] if new and fold(new) not in map(fold, [*names, ROW]) else []
    return names


def _config(column: Column) -> Any:
    label, help = column.name[:1].upper() + column.name[1:], plain(help_text(column)).replace("\n", "  \n")
    if column.kind == "number":
        return st.column_config.NumberColumn(label, help=help, format="%.10g")
    if column.kind in ("choice", "yes/no"):
        return st.column_config.SelectboxColumn(label, help=help, options=column.choices or ("yes", "no"))
    return st.column_config.TextColumn(label, help=help)
