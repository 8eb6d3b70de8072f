"""What does greener cost?"""

from dataclasses import replace
from functools import partial

import streamlit as st

from core.analysis.studies.frontier import AXES, Tradeoffs, tradeoffs
from core.analysis.studies.running.background import Run
from core.plan.priorities import goals_with_data
from core.reports.findings.tradeoffs import PAYOFF, TITLES, tradeoffs_finding
from pages.shared.display import heading, show_table
from pages.shared.session import workspace
from pages.shared.solving import require_plan
from pages.shared.studies.running import show_study, study_options
from pages.shared.studies.showing import nothing_to_study, show_charts, show_details, show_lead
from pages.what_if.choosing import choose_point

BASES = ("Money, unless that misleads", "Money alone", "Money and risk")


def show(result: Tradeoffs, run: Run[Tradeoffs]) -> None:
    with_risk = result.money_misleads if basis == BASES[0] else basis == BASES[2]
    result = replace(result, with_risk=with_risk)
    finding = tradeoffs_finding(result, plan)
    show_lead(finding, run)
    axes = [axis for axis in AXES if finding.charts_in(axis)]
    if run.state == "running":
        show_charts([finding.charts_in(axis)[0] for axis in axes])
    elif axes:
        for tab, axis in zip(st.tabs([TITLES[axis] for axis in axes]), axes, strict=True):
            with tab:
                if about := finding.charts_in(axis)[0].about:
                    st.caption(about)
                choose_point(result, plan, axis)
                st.markdown("**Every point on the curve**")
                show_table(finding.tables[TITLES[axis]], height="content")
    elif plan.problem.is_paper:
        st.info(
            "The paper's model lets demand go unmet for ever. "
            "The practical model meets it, so its plans compare."
        )
        st.button(
            "Switch to the practical model", on_click=workspace().set_settings, args=({"model": "practical"},)
        )
    heading(PAYOFF, "The best plan for each goal, with all the priority on it.")
    show_table(finding.tables[PAYOFF])
    show_details(finding, ())


if len(goals_with_data(workspace().problem)) == 1:
    nothing_to_study(
        "There is nothing to trade against cost: the data has no emissions and no green scores.",
        "Set up carbon, or upload a supplier scorecard, to see what greener costs.",
        setup="carbon",
    )
    st.stop()
plan, _ = require_plan()
with st.container(horizontal=True, horizontal_alignment="right"):
    with st.popover("Cost shown", icon=":material/payments:"):
        about = "Money alone misleads where a greener plan looks cheaper because it delivers less."
        basis = st.radio(
            "Cost on the curves", BASES, help=about, key="frontier basis", persist_state="session"
        )
    options = study_options()
show_study("trade-offs", partial(tradeoffs, current=plan), options, show)
