"""Widgets bound to a setting. The workspace holds the value, and a widget only shows and changes it."""

from functools import lru_cache
from typing import Any

import streamlit as st

from core.data.schema.settings import SETTING_DECLARATIONS, Slider
from core.reports.findings.settings import CHOICE_TITLES, PRICES, given_amount, price_label, writer
from pages.shared.display import plain
from pages.shared.session import workspace
from pages.shell.panel.binding import bind


def slider(key: str, disabled: bool = False) -> None:
    _slider(key, disabled, _bound(key))


def both_prices(key: str, disabled: bool = False) -> None:
    """Shows the price of `key`, and moves the other with it."""
    help = (
        "For a tonne of CO₂e, on average over the periods. Under trading it is the price to buy and to sell."
    )
    label = price_label(workspace().problem)
    _slider(key, disabled, _bound(key, "setting_both_prices", PRICES) | {"label": label, "help": help})


def _slider(key: str, disabled: bool, bound: dict[str, Any]) -> None:
    space = workspace()
    problem, value = space.problem, getattr(space.problem.settings, key)
    span = SETTING_DECLARATIONS[key].slider_for(problem.settings.model)
    assert span is not None
    own = getattr(space.case.data.problem.settings, key)
    texts = _stop_texts(key, span, own, value, given_amount(problem, key), problem.settings.currency)
    # The browser names a stop by its text. Where that has changed with the data, it falls back on `value`.
    st.select_slider(options=list(texts), value=value, format_func=texts.get, disabled=disabled, **bound)


@lru_cache(256)
def _stop_texts(
    key: str, span: Slider, own: float, value: float, given: float, currency: str | None
) -> dict[float, str]:
    write = writer(key, given, currency)
    # By what is shown, since two stops must not look alike.
    stops = {write(stop): stop for stop in slider_stops(span, own, value)} | {write(value): value}
    return {stop: text for text, stop in stops.items()}


def slider_stops(span: Slider, *kept: float) -> list[float]:
    """The steps of the range, and any value in use that is off them or beyond them."""
    return sorted({*span.stops, *kept})


def choice(key: str, disabled: bool = False) -> None:
    titles = CHOICE_TITLES[key]
    st.selectbox(options=list(titles), format_func=titles.__getitem__, disabled=disabled, **_bound(key))


def switch(key: str, disabled: bool = False) -> None:
    st.toggle(disabled=disabled, **_bound(key))


def figure_box(key: str, step: float = 10.0, disabled: bool = False) -> None:
    options = _bound(key)
    if SETTING_DECLARATIONS[key].column.default is None:
        options |= {"value": None, "placeholder": "Optional"}
    st.number_input(min_value=0.0, step=step, format="%.10g", disabled=disabled, **options)


def _bound(key: str, widget: str = "", moves: tuple[str, ...] = ()) -> dict[str, Any]:
    setting = SETTING_DECLARATIONS[key]
    options = bind(widget or f"setting_{key}", key, moves or (key,))
    return {"label": setting.label, "help": plain(setting.column.help), **options}
