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
from core.schema.settings import SETTING_DECLARATIONS, SettingValue
from pages.shared.session import workspace


@dataclass
class _Bond:
    moves: tuple[str, ...]
    """The settings that the widget changes."""
    agreed: SettingValue
    is_sending: bool = True
    """Until the browser next answers. Sending for longer would pull back a slider that is still moving."""
    overwritten: set[SettingValue] = field(default_factory=set)
    """What the browser may still show, and so send back, if it has missed what was sent."""


@dataclass
class _Bonds:
    by_widget: dict[str, _Bond] = field(default_factory=dict)
    lock: threading.RLock = field(default_factory=threading.RLock)


def bind(widget: str, key: str, moves: tuple[str, ...]) -> dict[str, Any]:
    """The arguments for a widget that shows the setting `key`."""
    bonds = _bonds()
    with bonds.lock:
        value = getattr(workspace().problem.settings, key)
        if widget not in st.session_state or widget not in bonds.by_widget:
            bonds.by_widget[widget] = _Bond(moves, value)
        bond = bonds.by_widget[widget]
        if value != bond.agreed:
            bond.overwritten.add(bond.agreed)
            bond.agreed, bond.is_sending = value, True
        if bond.is_sending:
            st.session_state[widget] = value
        elif st.session_state[widget] != value:
            _take_moves()  # The run that should have done so was overtaken.
            st.rerun()
    return {"key": widget, "on_change": _take_moves}


def _bonds() -> _Bonds:
    bonds: _Bonds = st.session_state.setdefault("bonds of the panel", _Bonds())
    return bonds


def _take_moves() -> None:
    bonds, state = _bonds(), st.session_state
    with bonds.lock:
        shown = {widget: state[widget] for widget in bonds.by_widget if widget in state}
        moved = [widget for widget, value in shown.items() if value != bonds.by_widget[widget].agreed]
        if not moved:
            return
        for widget, value in shown.items():
            bond = bonds.by_widget[widget]
            # A user moves one thing at a time, so beside another move an old value is only an echo.
            if len(moved) > 1 and widget in moved and value in bond.overwritten:
                state[widget], bond.is_sending = bond.agreed, True
                continue
            if widget in moved:
                _set(bond.moves, value)
            bond.agreed, bond.is_sending, bond.overwritten = value, False, set()


def _set(keys: tuple[str, ...], value: SettingValue) -> None:
    space = workspace()
    try:
        space.set_settings(dict.fromkeys(keys, value))
    except InputError as error:
        space.notices.append(f"{SETTING_DECLARATIONS[keys[0]].label} was not changed. {error}")
