"""One table of the products, in which the buyer confirms what each footprint is estimated from."""

from dataclasses import dataclass, replace
from typing import Any

import pandas as pd
import streamlit as st

from core.analysis.setup.carbon import proposed_dollar
from core.analysis.setup.footprints import (
    Line,
    factor_names,
    footprint_lines,
    lacks_dollar,
    set_many,
    with_lines,
)
from core.data.dataset import Dataset
from core.data.text.numbers import money_symbol
from core.problem.inputs import FootprintSource
from core.problem.problem import Problem
from core.problem.validation.build import build_problem
from core.projects.cache import Slot
from pages.shared.display import plain
from pages.shared.session import workspace
from pages.shared.typed import figure_editor

UNSAVED_FOOTPRINTS = "unsaved footprints"
"""The project's value that holds the typed cells, by product. Whoever saves the table removes it."""
_TYPED = ("weight", "material", "sector")
_ROW_PIXELS = 33
_TRIED = Slot[Problem]("footprints tried")


@dataclass
class _Table:
    data_key: str
    given: list[Line]
    start: list[Line]
    """What the editor on screen started from."""
    latest: list[Line]
    round: int = 0


def edit_footprints(name: str, rows_shown: int) -> Dataset | None:
    """The data with the table's answers, not yet validated. None while one is missing.

    What is typed is stored at once, and shows in every such table until it is saved or discarded.
    """
    space = workspace()
    problem, table = space.problem, st.session_state.get(name)
    if table is None or table.data_key != space.data_key:
        given = footprint_lines(problem)
        table = st.session_state[name] = _Table(space.data_key, given, given, given)
    typed = space.kept(UNSAVED_FOOTPRINTS, {})
    lines = [_as_typed(line, _cells(line) | typed.get(line.product, {})) for line in table.given]
    # Streamlit forgets an editor's changes once a page has not drawn it.
    if (
        list(map(_cells, lines)) != list(map(_cells, table.latest))
        or _widget(name, table) not in st.session_state
    ):
        table.start, table.round = lines, table.round + 1
    lines = _edited(problem, table.start, _widget(name, table), rows_shown)
    _keep(table.given, lines)
    table.latest = lines
    by_sector = any(line.source == FootprintSource.SECTOR for line in lines)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        _offer_to_set_many(problem, name, table)
        if not (by_sector and lacks_dollar(space.dataset, problem)):
            return with_lines(space.dataset, lines)
        dollar = _ask_dollar(problem.settings.currency)
    if dollar:
        return with_lines(space.dataset, lines, dollar)
    st.info("Estimates from a sector need the dollar's rate.")
    return None


def problem_of(dataset: Dataset) -> Problem:
    """Built again only when the table has changed."""
    return workspace().cache.get(_TRIED, dataset, lambda: build_problem(dataset))


def _widget(name: str, table: _Table) -> str:
    return f"{name} {table.data_key} {table.round}"


def _cells(line: Line) -> dict[str, Any]:
    return {name: getattr(line, name) for name in _TYPED}


def _keep(given: list[Line], lines: list[Line]) -> None:
    """Only the cells that differ, so that a later change to the data shows in the others."""
    space, typed = workspace(), {}
    for before, line in zip(given, lines, strict=True):
        if cells := {name: value for name, value in _cells(line).items() if value != getattr(before, name)}:
            typed[line.product] = cells
    if typed != space.kept(UNSAVED_FOOTPRINTS, {}):
        space.keep(UNSAVED_FOOTPRINTS, typed or None)


def _edited(problem: Problem, lines: list[Line], key: str, rows_shown: int) -> list[Line]:
    frame = pd.DataFrame(
        {
            "product": [line.name for line in lines],
            "spend": [line.spend for line in lines],
            "weight": pd.Series([line.weight for line in lines], dtype=float),
            "material": pd.Series([line.material for line in lines], dtype=object),
            "sector": pd.Series([line.sector for line in lines], dtype=object),
            "stated": [f"{line.stated} of {line.offers}" for line in lines],
        }
    )
    columns, symbol = st.column_config, money_symbol(problem.settings.currency).replace("%", "%%")
    config = {
        "product": columns.TextColumn("Product", width=380),
        "spend": columns.NumberColumn(
            "Typical spend", format=f"{symbol}%,.0f", help="Demand at the typical price."
        ),
        "weight": columns.NumberColumn("kg per unit", min_value=1e-9, format="%.10g"),
        "material": columns.SelectboxColumn(
            "Material", options=factor_names(problem, "material"), help="Used where there is a weight too."
        ),
        "sector": columns.SelectboxColumn(
            "Or sector", options=factor_names(problem, "sector"), help="A rougher estimate, from the spend."
        ),
        "stated": columns.TextColumn("Suppliers' figures", help="Offers with a figure of their own keep it."),
    }
    edited = figure_editor(
        frame,
        column_config=config,
        disabled=("product", "spend", "stated"),
        hide_index=True,
        width="stretch",  # So that there is room for any material or sector that is chosen.
        height=_ROW_PIXELS * (min(len(lines), rows_shown) + 1) + 3,
        row_height=_ROW_PIXELS,
        placeholder="",
        key=key,
    )
    return [_as_typed(line, row) for line, row in zip(lines, edited.to_dict("records"), strict=True)]


def _as_typed(line: Line, row: dict[Any, Any]) -> Line:
    typed: dict[str, Any] = {name: None if pd.isna(row[name]) else row[name] or None for name in _TYPED}
    return replace(line, **typed, proposed=line.proposed and typed["material"] == line.material)


def _offer_to_set_many(problem: Problem, place: str, table: _Table) -> None:
    word_key, choice_key, weight_key = (f"{place} {part}" for part in ("word", "choice", "weight"))
    choices = {
        f"{name} ({use})": {use: name}
        for use in ("sector", "material")
        for name in factor_names(problem, use)
    }

    def apply(key: str) -> None:
        chosen, st.session_state[key] = st.session_state[key], None
        if chosen:
            values = choices[chosen] if key == choice_key else {"weight": chosen}
            _keep(table.given, set_many(table.latest, st.session_state[word_key], **values))

    missing = sum(line.source == FootprintSource.NONE for line in table.latest)
    st.text_input(
        "Set all whose name contains",
        key=word_key,
        placeholder=f"Empty: the {missing:,} with no footprint" if missing else None,
    )
    st.selectbox(
        "Their sector or material", choices, None, key=choice_key, on_change=apply, args=(choice_key,)
    )
    st.number_input(
        "Their kg per unit",
        0.0,
        None,
        None,
        format="%g",
        key=weight_key,
        on_change=apply,
        args=(weight_key,),
    )


def _ask_dollar(currency: str | None) -> float | None:
    label = f"One US dollar in {plain(currency or 'your currency')}"
    help = "A sector's emissions are published for each dollar spent. A rough rate will do."
    return st.number_input(label, 0.0, None, proposed_dollar(currency), format="%g", help=help)
