"""The tables in use, edited in place under the same validation as an upload. Typing is stored at once."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import streamlit as st

from core.data.messages import InputError
from core.data.names import fold
from core.data.schema.column import Column
from core.data.schema.sheets import SHEETS
from core.data.text.words import counted, listing
from core.data.workbook.describe import help_text
from core.projects.edits import Edit
from core.projects.store.state import new_key
from core.projects.unsaved import UNSAVED, Doubt, doubts, keep_typing, save_edits, unsaved_edits
from pages.data.frames import ABOUT, ROW, Grid, Touched, column_of, columns_in_use, heading_of
from pages.data.messages import show_faults
from pages.shared.display import plain
from pages.shared.downloads import csv_download
from pages.shared.session import workspace

_TABLE, _DOUBTS, _SHEET, _ADDED = "edit table", "edit doubts", "edited sheet", "edit added"
_MOST_DOUBTS = 10
# Two columns of longer names would push the figures out of sight.
_LONG_NAME, _LONG_NAME_PIXELS = 40, 280


@dataclass
class _Table:
    """The editor on screen. Its widget holds what was typed since it was first drawn."""

    grid: Grid
    project: str
    edits: list[Edit] | None
    """Those that it shows. None once it is out of date."""
    touched: Touched = field(default_factory=dict)
    key: str = field(default_factory=lambda: f"edit {new_key()}")


def edit_tables() -> None:
    space = workspace()
    unsaved = unsaved_edits(space)
    sheet = _chosen_sheet(list(unsaved))
    edits = unsaved.get(sheet, [])
    names = columns_in_use(space.dataset, sheet, edits, _added().get(sheet, []))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(f"{SHEETS[sheet].help} Click a cell to change it, or the last row to add one.")
        _offer_columns(sheet, names)
    grid = _show_table(sheet, names, edits)

    # A click on Save counts only if these were on screen.
    to_check = doubts(unsaved)
    is_informed = all(doubt in st.session_state.get(_DOUBTS, []) for doubt in to_check)
    st.session_state[_DOUBTS] = to_check
    _show_doubts(to_check)
    with st.container(horizontal=True, vertical_alignment="center"):
        saving = st.button("Save changes", type="primary", disabled=not unsaved)
        discard = partial(space.keep, UNSAVED, None, "Discard edits")
        st.button("Discard changes", disabled=not space.kept(UNSAVED), on_click=discard)
        if unsaved:
            sizes = (f"{counted(len(each), 'row')} of {name}" for name, each in unsaved.items())
            st.caption(f"Not yet saved: {listing(sizes)}. They are kept if you leave.")
        else:
            st.space("stretch")
            csv_download(grid.figures.rename(columns=_headings(grid)), sheet.lower())
    if saving and unsaved and is_informed:
        try:
            save_edits(space)
        except InputError as error:
            show_faults(error.faults, "Your changes are still in the table, and not yet saved.")
        else:
            st.rerun()


def _added() -> dict[str, list[str]]:
    """The sheets and columns that the user has asked for, and may not have filled in yet."""
    added: dict[str, list[str]] = st.session_state.setdefault(f"{_ADDED} {workspace().project_id}", {})
    return added


def _chosen_sheet(edited: list[str]) -> str:
    wanted = {*workspace().dataset.tables, *edited, *_added()}
    shown = [name for name, sheet in SHEETS.items() if name in wanted or sheet.required]
    if st.session_state.get(_SHEET) not in shown:
        st.session_state[_SHEET] = next(name for name in (*edited, "Offers", *shown) if name in wanted)

    def add() -> None:
        st.session_state[_SHEET] = chosen = st.session_state["add table"]
        _added().setdefault(chosen, [])

    with st.container(horizontal=True, vertical_alignment="center"):
        st.pills("Table", shown, required=True, key=_SHEET, label_visibility="collapsed", wrap=True)
        if rest := [name for name in SHEETS if name not in shown]:
            st.menu_button(
                "Add a table", rest, key="add table", on_click=add, type="tertiary", icon=":material/add:"
            )
    return str(st.session_state[_SHEET])


def _offer_columns(sheet: str, shown: list[str]) -> None:
    """Scores takes any name, for a new criterion."""
    key, rest = f"add column {sheet}", [name for name in SHEETS[sheet].columns if name not in shown]

    def add() -> None:
        name, st.session_state[key] = " ".join((st.session_state[key] or "").split()), None
        name = next((each for each in (*shown, *rest, ROW, ABOUT) if fold(each) == fold(name)), name)
        if name not in ("", ROW, ABOUT):
            _added().setdefault(sheet, []).append(name)

    if rest or sheet == "Scores":
        st.selectbox(
            "Add a column",
            rest,
            None,
            lambda name: name[:1].upper() + name[1:],
            key=key,
            on_change=add,
            placeholder="Add a column, or type a criterion" if sheet == "Scores" else "Add a column",
            accept_new_options=sheet == "Scores",
            label_visibility="collapsed",
            width=270 if sheet == "Scores" else 200,
        )


def _show_table(sheet: str, names: list[str], edits: list[Edit]) -> Grid:
    space = workspace()
    table: _Table | None = st.session_state.get(_TABLE)
    is_current = (
        table is not None
        and table.key in st.session_state
        and (table.project, table.grid.sheet, table.edits) == (space.project_id, sheet, edits)
        and table.grid.dataset is space.dataset
        and set(names) <= set(table.grid.names)
    )
    if table is None or not is_current:
        grid = Grid(space.dataset, sheet, names, edits)
        table = st.session_state[_TABLE] = _Table(grid, space.project_id, edits)
    config = {
        name: _config(column_of(sheet, name), label, table.grid.frame[name])
        for name, label in _headings(table.grid).items()
    }
    config[ROW] = st.column_config.NumberColumn("Row", disabled=True, width=55)
    about = "Unit or values" if sheet == "Settings" else "Description"
    config[ABOUT] = st.column_config.TextColumn(about, disabled=True)
    st.data_editor(
        table.grid.frame,
        column_config=config,
        num_rows="dynamic",
        width="content",
        hide_index=True,
        placeholder="",
        key=table.key,
        on_change=_keep_typing,
        args=(table,),
    )
    return table.grid


def _keep_typing(table: _Table) -> None:
    space, grid = workspace(), table.grid
    before, table.touched = table.touched, grid.touched(st.session_state[table.key])
    space.refresh()
    if space.project_id == table.project:
        was_current = table.edits == unsaved_edits(space).get(grid.sheet, [])
        keep_typing(space, grid.sheet, grid.typings(before, table.touched))
        table.edits = unsaved_edits(space).get(grid.sheet, []) if was_current else None


def _show_doubts(to_check: list[Doubt]) -> None:
    for place, doubt in enumerate(to_check[:_MOST_DOUBTS]):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(plain(doubt.text), icon=":material/warning:")
            for label, typing in doubt.choices:
                choose = partial(keep_typing, workspace(), doubt.sheet, [typing])
                st.button(plain(label), f"doubt {place} {label}", on_click=choose)
    if len(to_check) > _MOST_DOUBTS:
        st.caption(f"There are {len(to_check) - _MOST_DOUBTS:,} more to check.")


def _headings(grid: Grid) -> dict[str, str]:
    space = workspace()
    currency = space.problem.settings.currency if space.is_whole else None
    return {name: heading_of(grid.dataset, grid.sheet, name, currency) for name in grid.names}


def _config(column: Column, label: str, cells: Iterable[object]) -> Any:
    help = plain(help_text(column).replace("fraction (5 % is 0.05)", "per cent")).replace("\n", "  \n")
    if column.kind == "number":
        return st.column_config.TextColumn(label, help=help, alignment="right")
    if column.kind in ("choice", "yes/no"):
        return st.column_config.SelectboxColumn(label, help=help, options=column.choices or ("yes", "no"))
    is_long = any(isinstance(cell, str) and len(cell) > _LONG_NAME for cell in cells)
    return st.column_config.TextColumn(label, help=help, width=_LONG_NAME_PIXELS if is_long else None)
