"""What does the caution buy?"""

from functools import partial

import pandas as pd
import streamlit as st

from core.analysis.studies.draws import Uncertainty
from core.analysis.studies.running.background import Run
from core.analysis.studies.stress import OURS, Stress, stress
from core.data.text.columns import table_columns
from core.reports.findings.finding import Finding
from core.reports.findings.stress import DRAWS, LOSSES, hardest_loss, stress_finding
from pages.shared.display import heading, lead, show_table, side_by_side
from pages.shared.session import workspace
from pages.shared.setup.opening import offer_risk_setup
from pages.shared.solving import require_plan
from pages.shared.studies.running import show_study, study_options
from pages.shared.studies.showing import offer_finding, show_charts, show_details


def show(result: Stress, run: Run[Stress]) -> Finding:
    finding = stress_finding(result)
    with answer.container(gap=None):
        lead(finding.lead, finding.remarks[0])
    spread, figures = st.columns((4, 3), gap="large")
    with spread:
        show_charts(finding.charts)
    with figures:
        plans, *columns = table_columns(finding.tables[DRAWS])
        texts = {each.heading: list(map(each.text, each.values)) for each in columns}
        side_by_side(pd.DataFrame(texts, plans.values).T, OURS)
        if len(plans.values) > 1:
            st.caption("The one-forecast plan is made for the average, with no care for the scenarios.")
    if result.losses and run.state != "running":
        heading("If we lose a supplier", hardest_loss(result))
        show_table(finding.tables[LOSSES], download=LOSSES)
    show_details(finding, [title for title in finding.tables if title not in (DRAWS, LOSSES)])
    offer_finding(finding, run)
    return finding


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
with st.container(horizontal=True):
    answer = st.container().empty()
    with answer:
        lead("How does this plan fare if demand and prices stray, or a supplier fails?")
    uncertainty, options = chosen_uncertainty(), study_options()
offer_risk_setup()
study = partial(stress, plan=plan, uncertainty=uncertainty)
show_study("stress", study, options, show, (uncertainty, workspace().adopted, plan.status, plan.summary))
