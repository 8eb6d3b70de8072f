"""Trying other weights and scales, and what they do to the award."""

import streamlit as st

from core.analysis.ranking import Ranking
from core.data.dataset import Dataset
from core.data.messages import InputError
from core.data.text.numbers import percent
from core.data.text.words import listing
from core.plan.plan import Plan
from core.projects.cache import Slot
from core.projects.case import Case, Data
from core.reports.findings.figures import change_table
from pages.data.criteria import edit_criteria
from pages.data.messages import show_faults
from pages.data.ranking import shares
from pages.shared.display import plain, side_by_side
from pages.shared.lasting import forget_typing
from pages.shared.session import workspace

_NOTICEABLE_SHARE = 0.001
_TRIED = Slot[Case]("weights tried")


def edit_weights(ranking: Ranking) -> Case | None:
    """The case with other figures, while the user is trying some."""
    space = workspace()
    key = f"weights {space.data_key}"
    edited = edit_criteria(space.dataset, ranking, key)
    if edited is None:
        return None
    tried = None
    try:
        tried = _tried(edited)
    except InputError as error:
        show_faults(error.faults, "The earlier weights and scales still apply.")
    with st.container(horizontal=True):
        if st.button("Keep these changes", type="primary", disabled=tried is None) and tried:
            space.edit(tried.data.dataset, change="Change the criteria")
            forget_typing(key)
            st.rerun()
        st.button("Back to the earlier ones", on_click=forget_typing, args=(key,))
    return tried


def _tried(dataset: Dataset) -> Case:
    """Remembered, so that the same figures are not validated and solved again on every click."""
    space, rows = workspace(), dataset.rows("Criteria")
    return space.cache.get(
        _TRIED, (space.key, rows), lambda: space.case.with_data(Data.of(dataset, space.title))[0]
    )


def show_effect(before: Plan | None, after: Plan | None) -> None:
    if not (before and after and before.summary and after.summary):
        st.info("There is no plan to compare at the present settings.")
        return
    old, new = shares(before).align(shares(after), fill_value=0.0)
    moved = (new - old)[(new - old).abs() >= _NOTICEABLE_SHARE].sort_values(key=abs, ascending=False)
    changes = (f"{name} goes from {percent(old[name])} to {percent(new[name])}" for name in moved.index)
    st.markdown(
        f"**Of the spend, {plain(listing(changes, 4))}.**" if len(moved) else "**The award stays as it is.**"
    )
    side_by_side(change_table(after.problem, before.summary, after.summary, ("Now", "With these weights")))
