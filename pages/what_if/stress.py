"""What does the caution buy?"""

from functools import partial

import streamlit as st

from core.analysis.studies.draws import Uncertainty
from core.analysis.studies.running.background import Run
from core.analysis.studies.stress import Stress, stress
from core.reports.findings.stress import DRAWS, LOSSES, stress_finding
from pages.shared.display import show_table
from pages.shared.session import workspace
from pages.shared.setup.opening import offer_risk_setup
from pages.shared.solving import require_plan
from pages.shared.studies.running import show_study, study_options
from pages.shared.studies.showing import show_charts, show_details, show_lead


def show(result: Stress, run: Run[Stress]) -> None:
    finding = stress_finding(result)
    show_lead(finding, run)
    show_charts(finding.charts_in("spread"))
    show_table(finding.tables[DRAWS])
    if LOSSES in finding.tables:
        show_charts(finding.charts_in("losses"))
    show_details(finding, [title for title in finding.tables if title != DRAWS])


def chosen_uncertainty() -> Uncertainty:
    usual = Uncertainty()

    def swing(label: str, default: float) -> float:
        title = f"{label}: typical swing, %"
        return st.number_input(title, 0, 100, round(default * 100), key=title, persist_state="session") / 100

    with st.popover("Simulation", icon=":material/casino:"):
        return Uncertainty(
            swing("Demand", usual.demand),
            swing("Prices", usual.price),
            swing("Emissions", usual.emissions),
            st.number_input("Futures", 1000, 50_000, usual.draws, 1000, key="draws", persist_state="session"),
            st.number_input("Seed", 0, 10**6, usual.seed, key="seed", persist_state="session"),
        )


plan, _ = require_plan()
with st.container(horizontal=True, horizontal_alignment="right"):
    uncertainty, options = chosen_uncertainty(), study_options()
offer_risk_setup()
study = partial(stress, plan=plan, uncertainty=uncertainty)
show_study("stress", study, options, show, (uncertainty, workspace().adopted, plan.status, plan.summary))
