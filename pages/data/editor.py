"""Every table, edited in place under the same validation as an upload. What is typed is stored at once."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from core.data.dataset import Dataset
from core.data.messages import InputError
from core.data.names import fold
from core.data.schema.column import LARGEST_NUMBER, Column
from core.data.schema.sheets import SHEETS
from core.data.text.words import counted, listing
from core.data.workbook.describe import help_text
from core.projects.edits import Edit, applied, combined, rebased
from core.projects.store.state import new_key
from pages.data.frames import ROW, UNIT, Grid, column_of, heading_of
from pages.data.messages import show_faults
from pages.shared.display import plain
from pages.shared.downloads import csv_download
from pages.shared.session import workspace

UNSAVED = "unsaved edits"
"""The project's value that holds them, by sheet."""
_TABLE, _CLASHES = "edit table", "edit clashes"
_MOST_CLASHES = 10
# Two columns of longer names would push the figures out of sight.
_LONG_NAME, _LONG_NAME_PIXELS = 40, 280


@dataclass
class _Table:
    """The editor on screen. Its widget holds what was typed since it was first drawn."""

    grid: Grid
    project: str
    edits: list[Edit]
    key: str = field(default_factory=lambda: f"edit {new_key()}")


def edit_tables() -> None:
    space = workspace()
    dataset, clashes = space.dataset, []
    unsaved: dict[str, list[Edit]] = {}
    for name, stored in space.kept(UNSAVED, {}).items():
        edits, found = rebased(stored, name, dataset.rows(name))
        unsaved |= {name: edits} if edits else {}
        clashes += found
    sheet = _chosen_sheet(next(iter(unsaved), "Offers" if dataset.rows("Offers") else "Scores"))
    st.caption(f"{SHEETS[sheet].help} Click a cell to change it, or the last row to add one.")
    grid = _show_table(dataset, sheet, unsaved.get(sheet, []))

    # A click counts only for the clashes that were on screen.
    is_informed = st.session_state.get(_CLASHES, []) == clashes
    st.session_state[_CLASHES] = clashes
    if clashes:
        lines = "".join(f"\n- {plain(clash)}" for clash in clashes[:_MOST_CLASHES])
        st.warning(
            f"**The data has changed under your edits.** Check, then save.\n{lines}",
            icon=":material/warning:",
        )
    with st.container(horizontal=True, vertical_alignment="center"):
        saving = st.button("Save changes", type="primary", disabled=not unsaved)
        st.button(
            "Discard changes",
            disabled=not unsaved,
            on_click=space.keep,
            args=(UNSAVED, None, "Discard edits"),
        )
        if unsaved:
            sizes = (f"{counted(len(edits), 'row')} of {name}" for name, edits in unsaved.items())
            st.caption(f"Not yet saved: {listing(sizes)}. They are kept if you leave.")
        else:
            st.space("stretch")
            csv_download(grid.frame[list(grid.names)].rename(columns=_headings(grid)), sheet.lower())
    if saving and unsaved and (is_informed or not clashes):
        _save(dataset, unsaved)


def _chosen_sheet(default: str) -> str:
    st.session_state.setdefault("edited sheet", default)
    chosen = st.pills("Table", list(SHEETS), required=True, key="edited sheet", label_visibility="collapsed")
    return chosen or default


def _show_table(dataset: Dataset, sheet: str, edits: list[Edit]) -> Grid:
    space = workspace()
    table: _Table | None = st.session_state.get(_TABLE)
    wanted = _new_criterion(dataset) if sheet == "Scores" else []
    is_current = (
        table is not None
        and table.key in st.session_state
        and (table.project, table.grid.sheet, table.edits) == (space.project_id, sheet, edits)
        and table.grid.dataset is dataset
        and set(wanted) <= set(table.grid.names)
    )
    if table is None or not is_current:
        grid = Grid(dataset, sheet, _shown_columns(dataset, sheet, edits, wanted), edits)
        table = st.session_state[_TABLE] = _Table(grid, space.project_id, edits)
    config = {
        name: _config(column_of(sheet, name), label, table.grid.frame[name])
        for name, label in _headings(table.grid).items()
    }
    config[ROW] = st.column_config.NumberColumn("Row", disabled=True, width=55)
    config[UNIT] = st.column_config.TextColumn("Unit or values", disabled=True)
    st.data_editor(
        table.grid.frame,
        column_config=config,
        num_rows="dynamic",
        hide_index=True,
        placeholder="",
        key=table.key,
        on_change=_keep_typing,
        args=(table,),
    )
    return table.grid


def _keep_typing(table: _Table) -> None:
    space, sheet = workspace(), table.grid.sheet
    before, table.edits = table.edits, table.grid.with_typing(st.session_state[table.key])
    space.refresh()
    if space.project_id == table.project:
        unsaved = space.kept(UNSAVED, {})
        stored = unsaved.get(sheet, [])
        if space.dataset is table.grid.dataset:
            stored, _ = rebased(stored, sheet, space.dataset.rows(sheet))
        unsaved = unsaved | {sheet: combined(before, table.edits, stored)}
        space.keep(UNSAVED, {name: edits for name, edits in unsaved.items() if edits} or None)


def _save(dataset: Dataset, unsaved: dict[str, list[Edit]]) -> None:
    """All sheets together, since an edit of one may need an edit of another."""
    space = workspace()
    for sheet, edits in unsaved.items():
        dataset = dataset.with_rows(sheet, applied(edits, sheet, dataset.rows(sheet)))
    try:
        space.edit(
            dataset, change=f"Edit {counted(sum(map(len, unsaved.values())), 'row')} of {listing(unsaved, 3)}"
        )
    except InputError as error:
        show_faults(error.faults, "Your changes are still in the table, and not yet saved.")
    else:
        space.keep(UNSAVED, None)
        st.rerun()


def _new_criterion(dataset: Dataset) -> list[str]:
    new = st.text_input("Add a column for a new criterion", key="new criterion", width=320).strip()
    return [new] if new and fold(new) not in map(fold, [*dataset.columns("Scores"), ROW, UNIT]) else []


def _shown_columns(dataset: Dataset, sheet: str, edits: list[Edit], wanted: list[str]) -> list[str]:
    """Those in use come first, so that a narrow window shows the figures."""
    typed = [name for edit in edits for name in edit["now"]]
    used = {name for row in dataset.rows(sheet) for name in row.values}.union(typed, wanted)
    names = dict.fromkeys([*dataset.columns(sheet), *typed, *wanted])
    return sorted(names, key=lambda name: bool(dataset.rows(sheet)) and name not in used)


def _headings(grid: Grid) -> dict[str, str]:
    space = workspace()
    currency = space.problem.settings.currency if space.is_whole else None
    return {name: heading_of(grid.dataset, grid.sheet, name, currency) for name in grid.names}


def _config(column: Column, label: str, cells: Iterable[object]) -> Any:
    help = plain(help_text(column).replace("fraction (5 % is 0.05)", "per cent")).replace("\n", "  \n")
    if column.kind == "number":
        is_share = column.unit == "fraction" and column.maximum < LARGEST_NUMBER
        most = column.maximum * 100 if is_share else None
        return st.column_config.NumberColumn(label, help=help, format="%.10g", max_value=most)
    if column.kind in ("choice", "yes/no"):
        return st.column_config.SelectboxColumn(label, help=help, options=column.choices or ("yes", "no"))
    is_long = any(isinstance(cell, str) and len(cell) > _LONG_NAME for cell in cells)
    return st.column_config.TextColumn(label, help=help, width=_LONG_NAME_PIXELS if is_long else None)
