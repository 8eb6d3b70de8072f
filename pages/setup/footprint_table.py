"""One table of the products, in which the buyer confirms what each footprint is estimated from."""

from dataclasses import dataclass, replace
from typing import Any

import pandas as pd
import streamlit as st

from core.data.dataset import Dataset
from core.footprints.lines import Line, factor_names, footprint_lines, lacks_dollar, set_many, with_lines
from core.problem.build import build_problem
from core.problem.problem import FootprintSource, Problem
from core.setup.carbon import proposed_dollar
from core.text.numbers import money_symbol
from pages.shared.display import plain
from pages.shared.session import workspace

_ROW_PIXELS = 33


@dataclass
class _Table:
    """What the editor starts from. Setting many lines at once starts it afresh."""

    key: str
    lines: list[Line]
    latest: list[Line]
    round: int = 0


def edit_footprints(name: str, key: object, rows_shown: int) -> Dataset | None:
    """The data with the table's answers, not yet validated. None while one is missing.

    The table starts again from the data whenever `key` changes.
    """
    space = workspace()
    problem, table = space.problem, st.session_state.get(name)
    if table is None or table.key != f"{name} {key}":
        lines = footprint_lines(problem)
        table = st.session_state[name] = _Table(f"{name} {key}", lines, lines)
    widget = f"{table.key} {table.round}"
    if widget not in st.session_state:  # Streamlit forgets an editor's changes while another page is open.
        table.lines = table.latest
    table.latest = lines = _edited(problem, table.lines, widget, rows_shown)
    by_sector = any(line.source == FootprintSource.SECTOR for line in lines)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        _offer_to_set_many(problem, table)
        if not (by_sector and lacks_dollar(space.dataset, problem)):
            return with_lines(space.dataset, lines)
        dollar = _ask_dollar(problem.settings.currency)
    if dollar:
        return with_lines(space.dataset, lines, dollar)
    st.info("Estimates from a sector need the dollar's rate.")
    return None


def problem_of(dataset: Dataset) -> Problem:
    """Built again only when the table has changed."""
    space = workspace()
    if space.memo.get("footprints tried", (None,))[0] != dataset:
        space.memo["footprints tried"] = (dataset, build_problem(dataset))
    problem: Problem = space.memo["footprints tried"][1]
    return problem


def _edited(problem: Problem, lines: list[Line], key: str, rows_shown: int) -> list[Line]:
    frame = pd.DataFrame(
        {
            "product": [line.product for line in lines],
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
        "spend": columns.NumberColumn("Spend", format=f"{symbol}%,.0f", help="Demand at the typical price."),
        "weight": columns.NumberColumn("kg per unit", min_value=1e-9, format="%.10g"),
        "material": columns.SelectboxColumn(
            "Material", options=factor_names(problem, "material"), help="Used where there is a weight too."
        ),
        "sector": columns.SelectboxColumn(
            "Or sector", options=factor_names(problem, "sector"), help="A rougher estimate, from the spend."
        ),
        "stated": columns.TextColumn("Suppliers' figures", help="Offers with a figure of their own keep it."),
    }
    edited = st.data_editor(
        frame,
        column_config=config,
        disabled=("product", "spend", "stated"),
        hide_index=True,
        height=_ROW_PIXELS * (min(len(lines), rows_shown) + 1) + 3,
        row_height=_ROW_PIXELS,
        placeholder="",
        key=key,
    )
    return [_as_typed(line, row) for line, row in zip(lines, edited.to_dict("records"), strict=True)]


def _as_typed(line: Line, row: dict[Any, Any]) -> Line:
    typed: dict[str, Any] = {
        name: None if pd.isna(row[name]) else row[name] or None for name in ("weight", "material", "sector")
    }
    return replace(line, **typed, proposed=line.proposed and typed["material"] == line.material)


def _offer_to_set_many(problem: Problem, table: _Table) -> None:
    word_key, choice_key, weight_key = (f"{table.key} {part}" for part in ("word", "choice", "weight"))
    choices = {
        f"{name} ({use})": {use: name}
        for use in ("sector", "material")
        for name in factor_names(problem, use)
    }

    def apply(key: str) -> None:
        chosen, st.session_state[key] = st.session_state[key], None
        if chosen:
            values = choices[chosen] if key == choice_key else {"weight": chosen}
            table.latest = set_many(table.latest, st.session_state[word_key], **values)
            table.round += 1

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
