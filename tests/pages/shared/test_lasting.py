from types import SimpleNamespace

import pandas as pd

from pages.shared import lasting


def test_what_was_typed_comes_back_after_streamlit_has_forgotten_the_widget(monkeypatch):
    state, frame = {}, pd.DataFrame({"placed": [True, True], "units": [1, 2]})

    def drawn(key, typed=None):
        def editor(start, key, on_change):
            state[key] = {"edited_rows": typed or {}}
            on_change()
            return start

        monkeypatch.setattr(lasting, "st", SimpleNamespace(session_state=state, data_editor=editor))
        start = lasting.lasting_editor(frame, key)
        del state[key]
        return start.to_dict("list")

    drawn("orders", {0: {"placed": False}})
    drawn("orders", {1: {"units": 2.5}})
    assert drawn("orders") == {"placed": [False, True], "units": [1, 2.5]}
    assert drawn("other orders") == frame.to_dict("list")
