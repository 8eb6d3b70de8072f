"""Trying other weights and scales, and what they do to the award."""

from collections.abc import Callable
from functools import partial
from typing import Literal

import pandas as pd
import streamlit as st

from core.data.dataset import Dataset
from core.data.messages import InputError
from core.plan.plan import Plan
from core.text.numbers import money, number, percent, tonnes
from core.text.words import listing
from pages.data.case import Case, adopt, escape
from pages.data.messages import show_faults
from pages.data.ranking import shares

_NOTICEABLE_SHARE = 0.001


def edit_weights(case: Case) -> Case:
    """The case with the figures that are being tried."""
    frame = pd.DataFrame(
        [(each.name, each.weight, each.worst, each.best) for each in case.problem.criteria],
        columns=["criterion", "weight", "worst", "best"],
    )
    helps = {
        "weight": "Its importance beside the others. The weights need not add up to anything.",
        "worst": "The figure that earns 0. Where lower is better, it is the larger one.",
        "best": "The figure that earns 10.",
    }
    config = {
        name: st.column_config.NumberColumn(name.capitalize(), help=help, required=True, format="%.10g")
        for name, help in helps.items()
    }
    config["criterion"] = st.column_config.TextColumn("Criterion", disabled=True)
    key = f"weights {id(case)} {st.session_state.setdefault('weights round', 0)}"
    edited = st.data_editor(frame, column_config=config, hide_index=True, key=key)
    if edited.equals(frame):
        return case
    records = tuple(edited.itertuples(index=False, name=None))
    tried = case
    try:
        tried = _tried(case, records)
    except InputError as error:
        show_faults(error.faults, "The earlier weights and scales still apply.")
    with st.container(horizontal=True):
        st.button("Keep these weights", type="primary", disabled=tried is case, on_click=adopt, args=(tried,))
        if st.button("Back to the earlier ones"):
            st.session_state["weights round"] += 1
            st.rerun()
    return tried


def _tried(case: Case, records: tuple[tuple[str, float, float, float], ...]) -> Case:
    """Remembered, so that the same figures are not solved again on every click."""
    last = st.session_state.get("weights tried")
    if not last or last[:2] != (case, records):
        names = ("criterion", "weight", "worst", "best")
        rows = Dataset.of({"Criteria": [dict(zip(names, record, strict=True)) for record in records]}).rows(
            "Criteria"
        )
        st.session_state["weights tried"] = (
            case,
            records,
            case.with_dataset(case.dataset.with_rows("Criteria", rows)),
        )
    tried: Case = st.session_state["weights tried"][2]
    return tried


def show_effect(before: Plan | None, after: Plan | None) -> None:
    if not (before and after and before.summary and after.summary):
        st.info("There is no plan to compare at the present settings.")
        return
    old, new = shares(before).align(shares(after), fill_value=0.0)
    moved = (new - old)[(new - old).abs() >= _NOTICEABLE_SHARE].sort_values(key=abs, ascending=False)
    changes = (f"{name} goes from {percent(old[name])} to {percent(new[name])}" for name in moved.index)
    st.markdown(
        f"**Of the spend, {escape(listing(changes, 4))}.**" if len(moved) else "**The award stays as it is.**"
    )
    was, now = before.summary, after.summary
    cost, emissions, score = st.columns(3)
    in_money = partial(money, currency=after.problem.settings.currency)
    with cost:
        _metric("Expected cost", now.expected_cost, was.expected_cost, in_money, "inverse")
    with emissions:
        _metric("Emissions", now.total_emissions, was.total_emissions, tonnes, "inverse")
    with score:
        _metric(
            "Green score",
            now.average_score or 0,
            was.average_score or 0,
            partial(number, decimals=2),
            "normal",
        )


def _metric(
    label: str,
    value: float,
    earlier: float,
    shown: Callable[[float], str],
    sense: Literal["normal", "inverse"],
) -> None:
    change = ("+" if value > earlier else "-") + escape(shown(abs(value - earlier)))
    delta = None if shown(value) == shown(earlier) else change
    st.metric(label, escape(shown(value)), delta, delta_color=sense, border=True)
