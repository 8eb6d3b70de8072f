"""Keeps the panel's widgets and the workspace's settings in step.

Either side may move, quick key presses start runs that overlap or are cut short, and the browser sends back
every widget as it last saw it. So no single callback is trusted: the two sides are compared with the last
value that they agreed on.
"""

import threading
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from core.data.messages import InputError
from core.data.schema.settings import SETTING_DECLARATIONS, SettingValue
from pages.shared.session import workspace


@dataclass
class _Binding:
    moves: tuple[str, ...]
    """The settings that the widget changes."""
    agreed: SettingValue
    is_sending: bool = True
    """Until the browser next answers. Sending for longer would pull back a slider that is still moving."""
    overwritten: set[SettingValue] = field(default_factory=set)
    """What the browser may still show, and so send back, if it has missed what was sent."""


@dataclass
class _Bindings:
    by_widget: dict[str, _Binding] = field(default_factory=dict)
    lock: threading.RLock = field(default_factory=threading.RLock)


def bind(widget: str, key: str, moves: tuple[str, ...]) -> dict[str, Any]:
    """The arguments for a widget that shows the setting `key`."""
    bindings = _bindings()
    with bindings.lock:
        value = getattr(workspace().problem.settings, key)
        if widget not in st.session_state or widget not in bindings.by_widget:
            bindings.by_widget[widget] = _Binding(moves, value)
        binding = bindings.by_widget[widget]
        if value != binding.agreed:
            binding.overwritten.add(binding.agreed)
            binding.agreed, binding.is_sending = value, True
        if binding.is_sending:
            st.session_state[widget] = value
        elif st.session_state[widget] != value:
            _take_moves()  # The run that should have done so was overtaken.
            st.rerun()
    return {"key": widget, "on_change": _take_moves}


def _bindings() -> _Bindings:
    bindings: _Bindings = st.session_state.setdefault("bindings of the panel", _Bindings())
    return bindings


def _take_moves() -> None:
    bindings, state = _bindings(), st.session_state
    with bindings.lock:
        shown = {widget: state[widget] for widget in bindings.by_widget if widget in state}
        moved = [widget for widget, value in shown.items() if value != bindings.by_widget[widget].agreed]
        if not moved:
            return
        for widget, value in shown.items():
            binding = bindings.by_widget[widget]
            # A user moves one thing at a time, so beside another move an old value is only an echo.
            if len(moved) > 1 and widget in moved and value in binding.overwritten:
                state[widget], binding.is_sending = binding.agreed, True
                continue
            if widget in moved:
                _set(binding.moves, value)
            binding.agreed, binding.is_sending, binding.overwritten = value, False, set()


def _set(keys: tuple[str, ...], value: SettingValue) -> None:
    space = workspace()
    try:
        space.set_settings(dict.fromkeys(keys, value))
    except InputError as error:
        space.notices.append(f"{SETTING_DECLARATIONS[keys[0]].label} was not changed. {error}")
