"""Widgets bound to a setting. The workspace holds the value, and a widget only shows and changes it."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from core.data.messages import InputError
from core.schema.settings import SETTING_DECLARATIONS, Slider

from .display import plain
from .session import workspace

_UNCONFIRMED = "settings not yet seen in the browser"


def slider(key: str, disabled: bool = False) -> None:
    space, setting = workspace(), SETTING_DECLARATIONS[key]
    settings = space.problem.settings
    span = setting.slider_for(settings.model)
    assert span is not None
    given = getattr(space.case.data.problem.settings, key)
    stops = slider_stops(span, given, getattr(settings, key))
    write = _writer(key)
    # By what is shown, since two stops must not look alike.
    options = {write(stop): stop for stop in stops} | {write(getattr(settings, key)): getattr(settings, key)}
    st.select_slider(options=list(options.values()), format_func=write, disabled=disabled, **_bound(key))


def slider_stops(span: Slider, *kept: float) -> list[float]:
    """The steps of the range, and any value in use that is off them or beyond them."""
    count = round((span.high - span.low) / span.step)
    return sorted({round(span.low + place * span.step, 10) + 0.0 for place in range(count + 1)} | set(kept))


def choice(key: str, titles: dict[str, str], disabled: bool = False) -> None:
    st.selectbox(options=list(titles), format_func=titles.__getitem__, disabled=disabled, **_bound(key))


def switch(key: str, disabled: bool = False) -> None:
    st.toggle(disabled=disabled, **_bound(key))


def figure_box(key: str, step: float, disabled: bool = False) -> None:
    options = _bound(key)
    options |= {"value": None, "placeholder": "Optional"} if key == "carbon_value" else {}
    st.number_input(min_value=0.0, step=step, format="%g", disabled=disabled, **options)


def _writer(key: str) -> Callable[[float], str]:
    if key.endswith("change"):
        return lambda value: f"{value * 100:+.8g} %".replace("-", "−") if value else "as given"
    if SETTING_DECLARATIONS[key].column.unit == "fraction":
        return lambda value: f"{value * 100:.8g} %".replace("-", "−")
    return lambda value: f"{value:,.8g}"


def _bound(key: str) -> dict[str, Any]:
    setting, widget = SETTING_DECLARATIONS[key], f"setting_{key}"
    value = getattr(workspace().problem.settings, key)
    # A run that is cut short never reaches the browser, so a value is sent until the panel is next used.
    # Sending it for longer would pull back a slider that is still moving.
    unconfirmed = st.session_state.setdefault(_UNCONFIRMED, set())
    if widget not in st.session_state or st.session_state[widget] != value:
        unconfirmed.add(widget)
    if widget in unconfirmed:
        st.session_state[widget] = value
    return {
        "label": setting.label,
        "help": plain(setting.column.help),
        "key": widget,
        "on_change": _apply,
        "args": (key, widget),
    }


def _apply(key: str, widget: str) -> None:
    space = workspace()
    st.session_state.pop(_UNCONFIRMED, None)
    try:
        space.set_settings({key: st.session_state[widget]})
    except InputError as error:
        space.notices.append(f"{SETTING_DECLARATIONS[key].label} was not changed. {error}")
