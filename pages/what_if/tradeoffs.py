"""What does greener cost?"""

from dataclasses import replace
from functools import partial

import streamlit as st

from core.analysis.studies.frontier import AXES, Tradeoffs, tradeoffs
from core.analysis.studies.running.background import Run
from core.plan.priorities import goals_with_data
from core.reports.findings.finding import Finding
from core.reports.findings.tradeoffs import TITLES, next_step, tradeoffs_finding
from pages.shared.display import plain
from pages.shared.session import workspace
from pages.shared.solving import require_plan
from pages.shared.studies.running import show_study, study_options
from pages.shared.studies.showing import offer_finding, show_charts, show_details, show_lead
from pages.what_if.choosing import choose_point

BASES = ("Money, unless that misleads", "Money alone", "Money and risk")


def show(result: Tradeoffs, run: Run[Tradeoffs]) -> Finding:
    result = replace(result, with_risk=result.money_misleads if basis == BASES[0] else basis == BASES[2])
    finding = tradeoffs_finding(result, plan)
    axes = [axis for axis in AXES if finding.charts_in(axis)]
    if run.state == "running":
        show_charts(finding.charts[:1])
        return finding
    if axes:
        axis = wanted if wanted in axes else axes[0]
        show_lead(replace(finding, lead=next_step(plan, result.frontier(axis), axis)), run)
        if about := finding.charts_in(axis)[0].about:
            st.caption(plain(about))
        choose_point(result, plan, axis)
    else:
        show_lead(finding, run)
        if plan.problem.is_paper:
            st.info("The paper's model lets demand go unmet for ever. The practical model meets it.")
            to_practical = partial(workspace().set_settings, {"model": "practical"})
            st.button("Switch to the practical model", on_click=to_practical)
    show_details(finding)
    offer_finding(finding, run)
    return finding


goals = goals_with_data(workspace().problem)
plan, _ = require_plan()
with st.container(horizontal=True, vertical_alignment="center"):
    offered = [axis for axis in AXES if axis in goals]
    wanted = st.segmented_control(
        "Curve",
        offered,
        default=offered[0],
        required=True,
        format_func=TITLES.__getitem__,
        label_visibility="collapsed",
    )
    st.space("stretch")
    with st.popover("Cost shown", icon=":material/payments:"):
        about = "Money alone misleads where a greener plan looks cheaper because it delivers less."
        basis = st.radio(
            "Cost on the curve", BASES, help=about, key="frontier basis", persist_state="session"
        )
    options = study_options()
show_study("trade-offs", partial(tradeoffs, current=plan), options, show)
