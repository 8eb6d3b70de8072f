"""Lets an answer join the report and the plan pack."""

from functools import partial

import streamlit as st

from core.exports.section import Section
from pages.shared.session import workspace


def offer_for_report(section: Section) -> None:
    """Once added, it is kept up to date for as long as the plan stands."""
    space = workspace()
    add = partial(space.add_section, section, this_plan_only=True)
    if any(each.title == section.title for each in space.sections):
        add()
        remove = partial(space.remove_section, section.title)
        st.button("Take out of the report and plan pack", on_click=remove, icon=":material/check:")
    else:
        st.button("Add to the report and plan pack", on_click=add, icon=":material/post_add:")
