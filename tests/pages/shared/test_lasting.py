from types import SimpleNamespace

import pandas as pd
import pytest
import streamlit as st

from core.projects.store.user_store import UserStore
from core.projects.workspace import Workspace
from pages.shared import lasting, typed

FRAME = pd.DataFrame({"placed": [True, True], "units": [1, 2]})
CONFIG = {"units": st.column_config.NumberColumn("Units", min_value=0)}


class Tab:
    """Stands in for Streamlit, whose tests cannot type into a table."""

    column_config = st.column_config

    def __init__(self, store, monkeypatch):
        self.space, self.session_state, self.warnings = Workspace(store), {}, []
        self.monkeypatch = monkeypatch

    def data_editor(self, start, key, on_change, **_):
        self.widget = SimpleNamespace(
            on_change=on_change, **self.session_state.setdefault(key, {"edited_rows": {}})
        )
        for row, cells in self.widget.edited_rows.items():
            start = start.copy()
            start.loc[row, list(cells)] = list(cells.values())
        return start

    def warning(self, text, icon):
        self.warnings.append(text.replace("\\", ""))

    def draw(self, key="orders", typing=None):
        self.monkeypatch.setattr(lasting, "workspace", lambda: self.space)
        for module in (lasting, typed):
            self.monkeypatch.setattr(module, "st", self)
        if typing:
            self.widget.edited_rows.update(typing)
            self.widget.on_change()
        self.space.refresh()
        return lasting.lasting_editor(FRAME, key, column_config=CONFIG).to_dict("list")


@pytest.fixture
def new_tab(monkeypatch, tmp_path):
    def opened():
        tab = Tab(UserStore(tmp_path, "buyer"), monkeypatch)
        tab.draw()
        return tab

    return opened


def test_what_two_tabs_typed_comes_back_in_a_new_session_until_it_is_forgotten(new_tab):
    first, second = new_tab(), new_tab()
    first.draw(typing={0: {"placed": False}, 1: {"units": "8"}})
    both = {"placed": [False, True], "units": [1, 2.5]}
    assert second.draw(typing={1: {"units": "2,5"}}) == first.draw() == new_tab().draw() == both
    assert second.space.notices == ["units, row 2: another tab had typed 8. Your 2,5 replaces it."]
    assert first.draw("other orders") == FRAME.to_dict("list")
    lasting.forget_typing("orders")
    assert first.draw() == new_tab().draw() == FRAME.to_dict("list")


@pytest.mark.parametrize(("text", "remedy"), [("1,250", "Type it like"), ("-1", "Use 0 or more")])
def test_a_figure_that_cannot_be_used_is_named_and_left_out(new_tab, text, remedy):
    tab = new_tab()
    assert tab.draw(typing={1: {"units": text}}) == FRAME.to_dict("list")
    assert f"Units: “{text}” is left out. {remedy}" in tab.warnings[0]
    assert new_tab().draw() == FRAME.to_dict("list")
