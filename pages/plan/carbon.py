"""Am I under the cap, and what do I trade?"""

import streamlit as st

from core.charts.carbon import CHARGED, allowances_chart, capped_chart, uncapped_chart
from core.explain.costs import net_carbon_cost
from core.findings.carbon import carbon_finding, carbon_position
from core.plan.outcome import Outcome
from core.problem.problem import Problem
from core.text.numbers import tonnes
from pages.shared.display import heading, lead, show_chart, show_table
from pages.shared.downloads import csv_download
from pages.shared.figures import EMISSIONS, Figure, show_figures
from pages.shared.solving import require_plan


def _capped(problem: Problem, outcome: Outcome) -> float | None:
    return None if problem.carbon.regime == "none" else outcome.summary.capped_emissions


def _cap(problem: Problem, _: Outcome) -> float | None:
    return None if problem.carbon.regime in ("none", "tax") else problem.carbon.cap.sum()


def _cost(problem: Problem, outcome: Outcome) -> float | None:
    return net_carbon_cost(problem, outcome) if problem.carbon.regime in CHARGED else None


plan, outcome = require_plan()
problem, regime = plan.problem, plan.problem.carbon.regime
lead(carbon_position(problem, outcome))
if not problem.economics.has_emissions and regime == "none":
    st.info("To plan for carbon, give each offer an emission figure, and add a cap in the Carbon table.")
    st.page_link("pages/data/data.py", label="Go to the Data page", icon=":material/arrow_forward:")
    st.stop()

counted_title = {"tax": "Taxed", "none": "Direct"}.get(regime, "Counted against the cap")
show_figures(
    plan,
    outcome,
    (
        EMISSIONS,
        Figure(counted_title, "tonnes", _capped, "less"),
        Figure("Cap", "tonnes", _cap),
        Figure("Net carbon cost", "money", _cost, "less", "What we pay, less what allowance sales bring in."),
    ),
)

if outcome.summary.capped_emissions or _cap(problem, outcome):
    covers = regime != "none" and len(problem.scenarios) > 1
    heading(
        "Emissions by source",
        "The bars are expected tonnes. The cap and any charge cover each period's worst scenario." * covers,
    )
    show_chart(capped_chart(problem, outcome), "capped")

if regime != "none":
    heading("Allowances" if regime == "trade" else "By period")
    allowances = outcome.decisions.allowances
    if regime in CHARGED and (allowances.bought.any() or allowances.sold.any() or allowances.banked.any()):
        show_chart(allowances_chart(problem, outcome), "allowances")
    by_period = carbon_finding(problem, outcome).tables["By period"]
    show_table(by_period)
    csv_download(by_period, "carbon")

if upstream := sum(float(each.sum()) for each in outcome.uncapped.values()):
    heading(
        "Upstream, outside the cap",
        f"{tonnes(upstream)} that others emit on our behalf. They need no allowances"
        + (
            ", and the paper's model ignores them."
            if problem.is_paper
            else ", but count in the carbon priority."
        ),
    )
    show_chart(uncapped_chart(problem, outcome), "uncapped")
