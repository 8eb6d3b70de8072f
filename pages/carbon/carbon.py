"""Am I within the cap, what do I trade, and where do the tonnes come from?"""

import numpy as np
import streamlit as st

from core.analysis.idle import needs_carbon_setup
from core.analysis.reasons.costs import net_carbon_cost
from core.data.text.numbers import tonnes
from core.plan.outcome import Outcome
from core.problem.problem import Problem
from core.problem.sums import by_product
from core.reports.charts.carbon import (
    CHARGED,
    MOST_PRODUCTS,
    allowances_chart,
    capped_chart,
    products_chart,
    uncapped_chart,
)
from core.reports.findings.carbon import carbon_finding, counted_title
from pages.shared.display import heading, lead, plain, show_chart, show_table
from pages.shared.downloads import csv_download
from pages.shared.figures import EMISSIONS, Figure
from pages.shared.moves.cards import show_figures
from pages.shared.setup.opening import setup_button
from pages.shared.solving import require_plan


def _counted(problem: Problem, outcome: Outcome) -> float | None:
    return None if problem.carbon.regime == "none" else outcome.summary.capped_emissions


def _cap(problem: Problem, _: Outcome) -> float | None:
    return None if problem.carbon.regime in ("none", "tax") else problem.carbon.cap.sum()


def _cost(problem: Problem, outcome: Outcome) -> float | None:
    return net_carbon_cost(problem, outcome) if problem.carbon.regime in CHARGED else None


plan, outcome = require_plan()
problem, carbon = plan.problem, plan.problem.carbon
finding, over_time = carbon_finding(problem, outcome), len(problem.periods) > 1
lead(finding.lead)
if needs_carbon_setup(problem):
    with st.container(horizontal=True, vertical_alignment="center", border=True):
        st.markdown("A few answers give the plan footprints, a cap and a carbon price.", width="stretch")
        setup_button("carbon", "Answer them", "carbon set-up on the page")
if not problem.economics.has_emissions:
    st.stop()

show_figures(
    plan,
    outcome,
    (
        EMISSIONS,
        Figure(
            counted_title(problem), "tonnes", _counted, "less", "The expected tonnes, not the worst case."
        ),
        Figure("Cap", "tonnes", _cap),
        Figure("Net carbon cost", "money", _cost, "less", "What we pay, less what allowance sales bring in."),
    ),
    has_caveat=True,
)

footprints = outcome.decisions.orders * (problem.offers.emission + problem.offers.upstream_emission)
emitting = np.count_nonzero(by_product(problem, footprints.sum(axis=1)))
if emitting > 1 or finding.remarks:
    largest = f"The {MOST_PRODUCTS} largest of {emitting:,} products." if emitting > MOST_PRODUCTS else ""
    heading("Where the tonnes come from", largest)
for remark in finding.remarks:
    st.markdown(plain(remark))
    st.page_link("pages/data/footprints.py", label="Better footprints", icon=":material/arrow_forward:")
if emitting > 1:
    show_chart(products_chart(problem, outcome), "products")

if over_time and (outcome.summary.capped_emissions or _cap(problem, outcome)):
    title = "Our own emissions" if carbon.regime == "none" else counted_title(problem)
    heading(f"{title}, by period", " ".join(finding.method))
    if outcome.summary.capped_emissions:
        show_chart(capped_chart(problem, outcome), "capped")

if "By period" in finding.tables and problem.economics.has_capped_emissions:
    allowances = outcome.decisions.allowances
    trades = allowances.bought.any() or allowances.sold.any() or allowances.banked.any()
    if carbon.regime in CHARGED and trades and not carbon.settled_once:
        heading("Allowances" if carbon.regime == "trade" else CHARGED[carbon.regime])
        show_chart(allowances_chart(problem, outcome), "allowances")
    show_table(finding.tables["By period"])
    csv_download(finding.tables["By period"], "carbon")

if upstream := sum(float(each.sum()) for each in outcome.uncapped.values()):
    weighed = "The paper's model ignores them." if problem.is_paper else "They count in the carbon priority."
    heading("At suppliers, outside any cap", f"{tonnes(upstream)} that others emit on our behalf. {weighed}")
    if over_time:
        show_chart(uncapped_chart(problem, outcome), "uncapped")
