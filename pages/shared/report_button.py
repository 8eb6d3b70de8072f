"""The one button by which a finding joins the report and the plan pack."""

from functools import partial

import streamlit as st

from core.reports.findings.finding import Finding
from pages.shared.session import workspace


def report_button(finding: Finding, *, outlasts_plan: bool = False) -> None:
    """It is kept as the page last showed it, until the plan changes or, if it outlasts that, the data."""
    space, key = workspace(), f"report {finding.title}"
    add = partial(space.add_section, finding, this_plan_only=not outlasts_plan)
    if any(each.title == finding.title for each in space.sections):
        add()
        remove = partial(space.remove_section, finding.title)
        st.button("Take out of the report", key, on_click=remove, icon=":material/check:")
    else:
        about = "It then stands in the report and the plan pack, on the Overview page."
        st.button("Add to the report", key, about, on_click=add, icon=":material/post_add:")
