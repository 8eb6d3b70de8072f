"""What if this setting moves?"""

from functools import partial

import streamlit as st

from core.analysis.idle import idle_settings
from core.analysis.studies.grid import grid_problems
from core.analysis.studies.measures import DISTANCE_CAVEAT
from core.analysis.studies.running.background import Run
from core.analysis.studies.sensitivity import Sensitivity, sensitivity
from core.data.messages import InputError
from core.reports.findings.sensitivity import MARKS, sensitivity_finding
from pages.shared.display import heading, plain
from pages.shared.session import workspace
from pages.shared.setup.opening import offer_risk_setup
from pages.shared.studies.running import show_study, study_options
from pages.shared.studies.showing import nothing_to_study, show_charts, show_details, show_lead
from pages.what_if.ranges import chosen_range


def show(result: Sensitivity, run: Run[Sensitivity]) -> None:
    finding = sensitivity_finding(result)
    show_lead(finding, run)
    if result.switches:
        st.caption(MARKS)
    show_charts(finding.charts_in("real"))
    show_charts(finding.charts_in("shares"))
    if finding.charts_in("goals"):
        heading("The model's goals", DISTANCE_CAVEAT)
        show_charts(finding.charts_in("goals"))
    show_details(finding)


problem = workspace().problem
with st.container(horizontal=True, vertical_alignment="bottom"):
    key, values = chosen_range(problem)
    options = study_options()
offer_risk_setup()
if why := idle_settings(problem).get(key):
    nothing_to_study(
        "This setting has nothing to act on.", f"{why} Choose another setting, or change the data."
    )
    st.stop()
try:
    grid_problems(problem, [(key, values)])
except InputError as error:
    st.error(plain(error.faults[0]))
    st.stop()
show_study(
    "sensitivity", partial(sensitivity, problem=problem, key=key, values=values), options, show, (key, values)
)
