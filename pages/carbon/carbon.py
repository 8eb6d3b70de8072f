"""Am I within the cap, what is the bill, and where do the tonnes come from?"""

from collections.abc import Iterator
from functools import partial

import streamlit as st

from core.analysis.footprints.billed import billed_tonnes
from core.analysis.footprints.coverage import coverage
from core.analysis.reasons.costs import net_carbon_cost
from core.data.text.numbers import money, tonnes
from core.plan.outcome import Outcome
from core.problem.problem import Problem
from core.reports.findings.carbon import (
    BILL,
    BY_PERIOD,
    BY_SOURCE,
    CHARGED,
    cap_chart,
    carbon_finding,
    counted_title,
    origin_chart,
)
from core.reports.findings.finding import Chart
from core.reports.findings.policy import NAMES
from pages.shared.display import (
    Card,
    Check,
    figure_row,
    fold,
    lead,
    plain,
    show_chart,
    show_table,
    things_to_check,
)
from pages.shared.moves.last_move import show_last_move
from pages.shared.setup.checks import carbon_checks
from pages.shared.setup.opening import setup_button
from pages.shared.solving import require_plan


def _cards(problem: Problem, outcome: Outcome) -> Iterator[Card]:
    carbon, covered, total = problem.carbon, coverage(problem, outcome), outcome.summary.total_emissions
    sure = "some goods are missing" if covered.missing else "an estimate" if covered.has_estimates else ""
    yield Card(
        "All emissions", tonnes(total), sure, help="Expected tonnes of CO₂e, yours and your suppliers'."
    )
    if carbon.regime != "none" and problem.economics.has_capped_emissions:
        yield from _cap_cards(problem, outcome)
    if problem.border:
        yield Card("Border charge", money(outcome.border_charge.sum(), problem.settings.currency, short=True))


def _cap_cards(problem: Problem, outcome: Outcome) -> Iterator[Card]:
    carbon = problem.carbon
    billed, cap = billed_tonnes(problem, outcome), float(carbon.cap.sum())
    whose = "only our own" if problem.settings.cap_covers == "own" else "suppliers' included"
    at_worst = ", at worst" if tonnes(billed) != tonnes(outcome.summary.capped_emissions) else ""
    yield Card(counted_title(problem), tonnes(billed), whose + at_worst)
    if carbon.regime != "tax":
        is_over = billed > cap * (1 + 1e-6)
        standing = f"{tonnes(abs(billed - cap))} {'over' if is_over else 'to spare'}"
        yield Card("Cap", tonnes(cap), standing, "bad" if is_over else "good")
    if carbon.regime in CHARGED:
        net = net_carbon_cost(problem, outcome)
        amount = money(abs(net), problem.settings.currency, short=True)
        yield Card("Earned from allowances" if net < 0 else "Carbon bill", amount, NAMES[carbon.regime])


def _checks(problem: Problem, outcome: Outcome) -> list[Check]:
    covered, checks = coverage(problem, outcome), carbon_checks(problem)
    if problem.economics.has_emissions and not covered.is_complete:
        checks.append(Check(covered.sentence, "Better footprints", "pages/data/footprints.py"))
    return checks


def _show(chart: Chart | None, key: str) -> None:
    if chart:
        st.markdown(f"**{plain(chart.title)}** :small[:gray[{plain(chart.about) or ' '}]]")
        show_chart(chart.figure, key)


plan, outcome = require_plan()
problem = plan.problem
finding = carbon_finding(problem, outcome)
lead(finding.lead)
if not (problem.carbon.quotes.has_scheme and problem.economics.has_capped_emissions):
    with st.container(horizontal=True, vertical_alignment="center", border=True):
        footprints = "" if problem.economics.has_emissions else "footprints, "
        st.markdown(f"A few answers give the plan {footprints}a cap and a carbon price.", width="stretch")
        setup_button("carbon", "Answer them", "carbon set-up on the page")
if problem.economics.has_emissions:
    if len(cards := list(_cards(problem, outcome))) > 1:  # One alone would only repeat the lead.
        figure_row(cards)
    show_last_move(plan)
things_to_check(_checks(problem, outcome))

if BILL in finding.tables:
    left, right = st.columns((5, 4), gap="medium")
    with left:
        _show(cap_chart(problem, outcome), "cap")
    with right:
        st.markdown(f"**{BILL}**" if problem.carbon.regime in CHARGED else "**Against the cap**")
        show_table(finding.tables[BILL], download="Carbon bill")
if problem.economics.has_emissions:
    _show(origin_chart(problem, outcome), "products")
for title in (BY_PERIOD, BY_SOURCE):
    if title in finding.tables:
        fold(title, partial(show_table, finding.tables[title], download=f"Carbon {title.lower()}"))
if not problem.border:
    setup_button("border", "Set up the EU's border charge", "border set-up on the page", "tertiary")
