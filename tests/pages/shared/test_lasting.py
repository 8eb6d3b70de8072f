from types import SimpleNamespace

import pandas as pd

from core.projects.store.user_store import UserStore
from core.projects.workspace import Workspace
from pages.shared import lasting


def test_what_was_typed_comes_back_in_a_new_session_until_it_is_forgotten(monkeypatch, tmp_path):
    frame = pd.DataFrame({"placed": [True, True], "units": [1, 2]})

    def drawn(key, typed=None):
        state, space = {}, Workspace(UserStore(tmp_path, "buyer"))

        def editor(start, key, on_change):
            state[key] = {"edited_rows": typed or {}}
            on_change()
            return start

        monkeypatch.setattr(lasting, "workspace", lambda: space)
        monkeypatch.setattr(lasting, "st", SimpleNamespace(session_state=state, data_editor=editor))
        return lasting.lasting_editor(frame, key).to_dict("list")

    drawn("orders", {0: {"placed": False}})
    drawn("orders", {1: {"units": 2.5}})
    assert drawn("orders") == {"placed": [False, True], "units": [1, 2.5]}
    assert drawn("other orders") == frame.to_dict("list")
    lasting.forget_typing("orders")
    assert drawn("orders") == frame.to_dict("list")
