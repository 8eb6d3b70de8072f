"""Widgets bound to a setting. The workspace holds the value, and a widget only shows and changes it."""

from functools import partial
from typing import Any

import streamlit as st

from core.data.schema.settings import SETTING_DECLARATIONS, Slider
from core.reports.moves.amounts import PRICES, value_text
from pages.shared.display import plain
from pages.shared.session import workspace
from pages.shell.panel.binding import bind


def slider(key: str, disabled: bool = False) -> None:
    _slider(key, disabled, _bound(key))


def both_prices(key: str, disabled: bool = False) -> None:
    """Shows the price of `key`, and moves the other with it."""
    help = "Moves the buy and the sell price together. A buyer feels only the first, and a seller the second."
    _slider(
        key, disabled, _bound(key, "setting_both_prices", PRICES) | {"label": "Carbon price", "help": help}
    )


def _slider(key: str, disabled: bool, bound: dict[str, Any]) -> None:
    space = workspace()
    problem, value = space.problem, getattr(space.problem.settings, key)
    span = SETTING_DECLARATIONS[key].slider_for(problem.settings.model)
    assert span is not None
    stops = slider_stops(span, getattr(space.case.data.problem.settings, key), value)
    write = partial(value_text, problem, key)
    # By what is shown, since two stops must not look alike.
    options = {write(stop): stop for stop in stops} | {write(value): value}
    # The browser names a stop by its text. Where that has changed with the data, it falls back on `value`.
    st.select_slider(
        options=list(options.values()), value=value, format_func=write, disabled=disabled, **bound
    )


def slider_stops(span: Slider, *kept: float) -> list[float]:
    """The steps of the range, and any value in use that is off them or beyond them."""
    return sorted({*span.stops, *kept})


def choice(key: str, titles: dict[str, str], disabled: bool = False) -> None:
    st.selectbox(options=list(titles), format_func=titles.__getitem__, disabled=disabled, **_bound(key))


def switch(key: str, disabled: bool = False) -> None:
    st.toggle(disabled=disabled, **_bound(key))


def figure_box(key: str, step: float, disabled: bool = False) -> None:
    options = _bound(key)
    if SETTING_DECLARATIONS[key].column.default is None:
        options |= {"value": None, "placeholder": "Optional"}
    st.number_input(min_value=0.0, step=step, format="%.10g", disabled=disabled, **options)


def _bound(key: str, widget: str = "", moves: tuple[str, ...] = ()) -> dict[str, Any]:
    setting = SETTING_DECLARATIONS[key]
    options = bind(widget or f"setting_{key}", key, moves or (key,))
    return {"label": setting.label, "help": plain(setting.column.help), **options}
