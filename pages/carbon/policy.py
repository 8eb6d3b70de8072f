"""What would this carbon policy do to us?"""

from functools import partial

import streamlit as st

from core.analysis.studies.policy import EU_YEARLY_CUT, Policy, policy
from core.analysis.studies.running.background import Run
from core.reports.findings.finding import Finding
from core.reports.findings.policy import GLANCE, TURNING_POINTS, policy_finding
from pages.shared.display import Card, figure_row, plain, show_chart, show_table
from pages.shared.session import workspace
from pages.shared.studies.running import show_study, study_options
from pages.shared.studies.showing import offer_finding, show_details, show_lead


def show(result: Policy, run: Run[Policy]) -> Finding:
    finding = policy_finding(result)
    if run.state != "running":
        show_lead(finding, run)
        st.caption(plain(" ".join(finding.remarks)))
        if TURNING_POINTS in finding.tables:
            figure_row(Card(*row) for row in finding.tables[TURNING_POINTS].to_numpy())
    left, right = st.columns(2, gap="medium")
    with left:
        if GLANCE in finding.tables:
            show_table(finding.tables[GLANCE])
        offer_finding(finding, run)
    if charts := {chart.title: chart for chart in finding.charts}:
        with right:
            chart = charts[
                st.selectbox("Chart", list(charts), key="policy chart", label_visibility="collapsed")
            ]
            show_chart(chart.figure, "policy")
            if chart.about:
                st.caption(plain(chart.about))
    if run.state != "running":
        show_details(finding, [title for title in finding.tables if title not in (GLANCE, TURNING_POINTS)])
    return finding


answer = st.container()
with st.container(horizontal=True):
    with st.popover("Falling cap", icon=":material/trending_down:"):
        title, usual = "Fall each year, % of today's cap", round(EU_YEARLY_CUT * 100, 1)
        cut = st.number_input(title, 0.1, 50.0, usual, 0.1, "%.1f", "policy cut", persist_state="session")
        years = st.number_input("Years", 1, 30, 10, key="policy years", persist_state="session")
    options = study_options()
with answer:
    study = partial(policy, problem=workspace().problem, yearly_cut=cut / 100, years=years)
    show_study("policy", study, options, show, (cut, years))
