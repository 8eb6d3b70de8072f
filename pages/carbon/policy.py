"""What would this carbon policy do to us?"""

from functools import partial

import streamlit as st

from core.analysis.studies.policy import EU_YEARLY_CUT, Policy, policy, why_no_policy
from core.analysis.studies.running.background import Run
from core.data.text.numbers import percent
from core.reports.findings.policy import GLANCE, policy_finding
from pages.shared.display import heading, show_table
from pages.shared.session import workspace
from pages.shared.studies.running import show_study, study_options
from pages.shared.studies.showing import nothing_to_study, show_charts, show_details, show_lead


def show(result: Policy, run: Run[Policy]) -> None:
    finding = policy_finding(result)
    show_lead(finding, run)
    heading(
        "The policies side by side",
        "The plan is made afresh under each policy, so its cost includes any move to cleaner and "
        "dearer suppliers. A blank, or the end of a line, means that no plan is possible.",
    )
    if GLANCE in finding.tables:
        show_table(finding.tables[GLANCE])
    show_charts(finding.charts_in("regimes"))
    show_charts(finding.charts_in("heat"))
    if finding.charts_in("years"):
        heading(
            "A cap that falls each year",
            f"Each year takes {percent(result.yearly_cut)} of today's cap off, as the EU's does. "
            "Demand and prices stay as they are.",
        )
        show_charts(finding.charts_in("years"))
    show_details(finding, [title for title in finding.tables if title != GLANCE])


problem = workspace().problem
if why := why_no_policy(problem):
    nothing_to_study(why, "Set up carbon, which asks for the footprints, a cap and a price.", setup="carbon")
    st.stop()
with st.container(horizontal=True, horizontal_alignment="right"):
    with st.popover("Falling cap", icon=":material/trending_down:"):
        title, usual = "Fall each year, % of today's cap", round(EU_YEARLY_CUT * 100, 1)
        cut = st.number_input(title, 0.1, 50.0, usual, 0.1, "%.1f", "policy cut", persist_state="session")
        years = st.number_input("Years", 1, 30, 10, key="policy years", persist_state="session")
    options = study_options()
show_study(
    "policy", partial(policy, problem=problem, yearly_cut=cut / 100, years=years), options, show, (cut, years)
)
