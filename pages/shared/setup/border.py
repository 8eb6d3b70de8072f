"""The border-charge set-up. It keeps what the files gave, and asks the rest once."""

from dataclasses import replace
from datetime import date
from typing import Any

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.analysis.setup.border import (
    BorderAnswers,
    changes,
    codes_to_ask,
    countries_to_ask,
    held_up_by_the_charge,
    open_questions,
    weights_to_ask,
    with_border,
)
from core.analysis.setup.carbon import price_in_force, price_settings
from core.analysis.setup.editing import with_given_settings
from core.data.dataset import Dataset
from core.data.messages import InputError
from core.data.schema.settings import SettingValue
from core.problem.border.codes import NO_CODE
from core.problem.border.countries import country_code, country_name, country_names
from core.problem.border.imports import calendar_years
from core.problem.border.tables import FIRST_YEAR, THRESHOLD_TONNES
from core.problem.problem import Problem
from core.projects.cache import Slot
from pages.shared.display import plain
from pages.shared.session import workspace
from pages.shared.setup.carbon import ask_price
from pages.shared.setup.opening import close_setup
from pages.shared.typed import figure_editor

_ROW_PIXELS, _MOST_ROWS, _MOST_QUESTIONS = 30, 7.5, 3
"""Half a row shows that there are more."""
_HELD_UP = Slot[tuple[Problem | None]]("held up by the border charge")
_UNSAVED = "unsaved border answers"
"""The project's value that holds the typed cells, by question and name."""
_KILOGRAMS = "kg a unit"
_VIEW = "pages/carbon/border.py"


@st.dialog("Set up the EU's border charge", width="large", on_dismiss=close_setup)
def border_setup() -> None:
    space = workspace()
    problem = space.problem
    st.caption(
        "Importers into the EU pay the carbon price on steel, aluminium, cement, fertiliser and hydrogen. "
        "What your files did not give is proposed from the names: please check it."
    )
    left, right = st.columns((2, 3), gap="medium")
    answers = _ask_about_goods(problem, left, right)
    with right:
        settings = _ask_settings(problem)
        is_open = _show_open_questions(problem, answers)
    with st.container(horizontal=True):
        if st.button("Save", type="primary", disabled=settings is None or is_open) and settings:
            dataset = with_border(space.dataset, changes(problem, answers))
            _save(with_given_settings(dataset, settings), settings, "Set up the border charge")
        if st.button("Switch it off" if problem.border else "It does not apply to us", type="tertiary"):
            off: dict[str, SettingValue] = {"border_charge": False}
            _save(with_given_settings(space.dataset, off), off, "Switch the border charge off")


def ask_border_gaps(dataset: Dataset) -> BorderAnswers | None:
    """For data that is not in use yet. Draws nothing unless it lacks only what the border charge needs."""
    (problem,) = workspace().cache.get(_HELD_UP, dataset, lambda: (held_up_by_the_charge(dataset),))
    if problem is None:
        return None
    with st.container(border=True):
        answers = _ask_about_goods(problem, *st.columns((2, 3), gap="medium"))
        if st.button("Use these answers", type="primary", disabled=_show_open_questions(problem, answers)):
            workspace().keep(_UNSAVED, None)
            return changes(problem, answers)
    return None


def _ask_about_goods(problem: Problem, left: DeltaGenerator, right: DeltaGenerator) -> BorderAnswers:
    with left:
        answers = BorderAnswers(_ask_countries(problem))
    with right:
        answers = replace(answers, codes=_ask_codes(problem, answers))
    with left:
        return replace(answers, weights=_ask_weights(problem, answers))


def _show_open_questions(problem: Problem, answers: BorderAnswers) -> bool:
    """Whether there are any."""
    if questions := open_questions(problem, answers):
        st.warning("  \n".join(map(plain, questions[:_MOST_QUESTIONS])))
    return bool(questions)


def _save(dataset: Dataset, settings: dict[str, SettingValue], change: str) -> None:
    try:
        workspace().edit(dataset, change=change, settings=settings, values={_UNSAVED: None})
    except InputError as error:
        st.error(plain(error))
        return
    close_setup()
    if settings["border_charge"]:
        st.switch_page(_VIEW)
    st.rerun()


def _ask_countries(problem: Problem) -> dict[str, str]:
    asked = {name: each and country_name(each) for name, each in countries_to_ask(problem).items()}
    column = st.column_config.SelectboxColumn(options=list(country_names().values()), width=150)
    chosen = _table(
        "Supplier", "Goods made in", {(name,): (name, each) for name, each in asked.items()}, column
    )
    return {name: code for name, each in chosen.items() if each and (code := country_code(each))}


def _ask_codes(problem: Problem, answers: BorderAnswers) -> dict[str, str]:
    table = st.container()
    with st.container(horizontal=True):
        groups = codes_to_ask(problem, answers, one_by_one=st.toggle("One row for each product"))
        help = f"Eight digits, as on a customs declaration. Write “{NO_CODE}” for other goods."
        with table:
            rows = {each.items: (each.title, each.code) for each in groups}
            typed = _table("Goods", "Customs code", rows, st.column_config.TextColumn(help=help, width=120))
            if not groups:
                st.info("None of your suppliers is outside the EU, so nothing is charged.")
        rest = NO_CODE if not all(typed.values()) and st.checkbox("Those left blank are not covered") else ""
    return {item: (code or "").strip() or rest for item, code in typed.items()}


def _ask_weights(problem: Problem, answers: BorderAnswers) -> dict[str, float]:
    asked = weights_to_ask(problem, answers)
    by_unit = {item: kilograms for item, (_, kilograms) in asked.items() if kilograms}
    column = st.column_config.NumberColumn(min_value=1e-9, format="%.10g", width=100)
    typed = _table(
        "Product", _KILOGRAMS, {(item,): each for item, each in asked.items() if not each[1]}, column
    )
    return by_unit | {item: float(kilograms) for item, kilograms in typed.items() if kilograms}


def _table(
    label: str, question: str, rows: dict[tuple[str, ...], tuple[str, Any]], column: Any
) -> dict[str, Any]:
    """Each row has the names that it answers for, a title and a first answer. Gives the answers by name.

    What is typed is stored at once, so it outlasts a reload, and an earlier answer that changes the rows.
    """
    if not rows:
        return {}
    space, state = workspace(), st.session_state.setdefault(f"border {question}", {"round": 0})
    stored = space.kept(_UNSAVED, {}).get(question, {})
    # Streamlit forgets an editor's changes once a page has not drawn it.
    if state.get("rows") != rows or f"border {question} {state['round']}" not in st.session_state:
        start = [stored.get(names[0], first) for names, (_, first) in rows.items()]
        state |= {"rows": rows, "round": state["round"] + 1, "start": start}
    cells = pd.Series(state["start"], dtype=float if question == _KILOGRAMS else object)
    width = 420 if label == "Goods" else 230
    edited = figure_editor(
        pd.DataFrame({label: [title for title, _ in rows.values()], question: cells}),
        column_config={question: column, label: st.column_config.TextColumn(width=width)},
        disabled=[label],
        hide_index=True,
        height=int(_ROW_PIXELS * min(len(rows), _MOST_ROWS)) + 38,
        row_height=_ROW_PIXELS,
        placeholder="",
        key=f"border {question} {state['round']}",
    )
    answers, typed = {}, dict(stored)
    for (names, (_, first)), cell in zip(rows.items(), edited[question].tolist(), strict=True):
        for name in names:
            answers[name] = typed[name] = None if pd.isna(cell) else cell
            if answers[name] == first:
                del typed[name]
    if typed != stored:
        space.keep(_UNSAVED, space.kept(_UNSAVED, {}) | {question: typed})
    return answers


def _ask_settings(problem: Problem) -> dict[str, SettingValue] | None:
    """None while there is no price."""
    now, settings = problem.settings, dict[str, SettingValue](border_charge=True)
    with st.container(horizontal=True):
        price = ask_price(problem, "That of the EU's allowances: €75 to €82 in 2026.")
        if not all(calendar_years(problem.periods, None)):
            year = int(now.year or max(FIRST_YEAR, date.today().year))
            settings["year"] = float(st.number_input("Year of the imports", 2000, 2100, year))
        help = (
            f"Covered goods besides this plan. Up to {THRESHOLD_TONNES:g} t a year in all, nothing is owed."
        )
        label = "Other imports (t a year)"
        settings["other_imports"] = st.number_input(
            label, 0.0, None, now.other_imports, 10.0, "%g", help=help
        )
    if price is None:
        return None
    if not problem.carbon.quotes.has_scheme:
        settings["regime"] = "none"  # A price alone would otherwise be charged on our own tonnes too.
    return settings if price == price_in_force(problem) else settings | price_settings(price)
