"""What if this setting moves?"""

from functools import partial

import streamlit as st

from core.analysis.studies.grid import grid_problems
from core.analysis.studies.measures import DISTANCE_CAVEAT
from core.analysis.studies.running.background import Run
from core.analysis.studies.sensitivity import Sensitivity, sensitivity
from core.data.messages import InputError
from core.reports.findings.finding import Finding
from core.reports.findings.sensitivity import CHANGES, MARKS, sensitivity_finding
from core.reports.findings.settings import setting_label
from pages.shared.display import fold, heading, plain, show_table
from pages.shared.session import workspace
from pages.shared.setup.opening import offer_risk_setup
from pages.shared.studies.running import show_study, study_options
from pages.shared.studies.showing import offer_finding, show_charts, show_details, show_lead
from pages.what_if.ranges import chosen_range


def show(result: Sensitivity, run: Run[Sensitivity]) -> Finding:
    finding = sensitivity_finding(result)
    show_lead(finding, run, " ".join(finding.remarks))
    show_charts(finding.charts_in("main"), across=3)
    st.caption(MARKS)
    if run.state == "running":
        return finding
    show_charts(finding.charts_in("shares"))
    if CHANGES in finding.tables:
        show_table(finding.tables[CHANGES], download=CHANGES)
    if finding.charts_in("more"):
        fold("More charts", partial(show_charts, finding.charts_in("more"), 3))
    if finding.charts_in("goals"):
        heading("The model's goals", DISTANCE_CAVEAT)
        show_charts(finding.charts_in("goals"))
    show_details(finding, [title for title in finding.tables if title != CHANGES])
    offer_finding(finding, run)
    return finding


problem = workspace().problem
with st.container(horizontal=True, vertical_alignment="bottom"):
    key, values = chosen_range(problem)
    st.space("stretch")
    options = study_options()
if key in ("omega", "lambda_cost", "lambda_carbon"):
    offer_risk_setup()
try:
    grid_problems(problem, [(key, values)])
except InputError as error:
    st.error(
        plain(
            f"{setting_label(problem, key)} cannot take every value in that range. {error.faults[0].remedy}"
        )
    )
    st.stop()
show_study(
    "sensitivity", partial(sensitivity, problem=problem, key=key, values=values), options, show, (key, values)
)
