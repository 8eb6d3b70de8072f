"""The one question for a table that is not understood: which column is which?"""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from core.reading.inquiry import ColumnQuestion, Corrections

_ASKED = {
    "supplier": "The supplier",
    "product": "The product",
    "price": "The price of one unit",
    "quantity": "The quantity",
    "date": "The date",
    "total": "The line's total",
}
_NONE = "None of them"
_IN_A_ROW = 3


def columns_form(
    question: ColumnQuestion, key: str, corrections: Corrections, correct: Callable[[Corrections], None]
) -> None:
    def described(heading: str) -> str:
        return f"{heading}: {' · '.join(question.samples[heading])}" if heading else _NONE

    def read() -> None:
        said = {st.session_state[f"{key} {meaning}"]: meaning for meaning in _ASKED}
        said |= dict.fromkeys(st.session_state[f"{key} bidders"], "bidder")
        said.pop("", None)
        # What we took for one of these, and the user did not choose again, is not to be read so.
        said = dict.fromkeys(question.guess, "ignore") | said
        correct(replace(corrections, layouts={**corrections.layouts, question.layout: said}))

    def leave_out() -> None:
        correct(replace(corrections, roles={**corrections.roles, question.table: ""}))

    options, guessed = ["", *question.samples], {meaning: name for name, meaning in question.guess.items()}
    with st.form(key, border=False):
        slots = [slot for _ in range(0, len(_ASKED), _IN_A_ROW) for slot in st.columns(_IN_A_ROW)]
        for slot, (meaning, label) in zip(slots, _ASKED.items(), strict=True):
            at = options.index(guessed.get(meaning, ""))
            slot.selectbox(label, options, at, format_func=described, key=f"{key} {meaning}")
        st.multiselect(
            "Or, where each supplier has a column of prices, those columns",
            options[1:],
            [name for name, meaning in question.guess.items() if meaning == "bidder"],
            format_func=described,
            placeholder=_NONE,
            key=f"{key} bidders",
        )
        with st.container(horizontal=True):
            st.form_submit_button("Read it this way", type="primary", on_click=read)
            st.form_submit_button("Leave this table out", on_click=leave_out)
