"""What do we owe at the EU's border, when would that change the award, and whom should we ask?"""

from collections.abc import Iterator
from functools import partial

import streamlit as st

from core.analysis.border.bill import bill_lines
from core.analysis.border.outlook import Outlook, outlook
from core.data.text.numbers import money, number, percent, price
from core.data.text.words import counted
from core.plan.outcome import Outcome
from core.plan.plan import Plan
from core.reports.findings.border import (
    BY_SUPPLIER,
    BY_YEAR,
    WORKING,
    border_finding,
    requests_table,
    standing,
    turning_points,
    with_outlook,
)
from core.reports.findings.finding import Finding
from core.reports.forms.footprint import footprint_forms
from pages.shared.display import Card, bullets, figure_row, fold, heading, lead, plain, show_chart, show_table
from pages.shared.downloads import download
from pages.shared.moves.last_move import show_last_move
from pages.shared.session import workspace
from pages.shared.setup.checks import border_gap
from pages.shared.setup.opening import setup_button
from pages.shared.solving import require_plan
from pages.shared.tasks import computed

_QUICK_SOLVE_SECONDS = 0.5
"""Looking ahead takes some 30 solves, so with slower ones, or after a slider's move, it waits to be asked."""


def _cards(plan: Plan, outcome: Outcome, finding: Finding) -> Iterator[Card]:
    currency, charge = plan.problem.settings.currency, float(outcome.border_charge.sum())
    share = (
        f"{percent(charge / outcome.summary.expected_cost)} of the cost"
        if outcome.summary.expected_cost > 0
        else ""
    )
    yield Card("Border charge", money(charge, currency, short=True), share)
    certificates = sum(line.certificates for line in bill_lines(plan.problem, outcome))
    each = f"at {price(round(charge / certificates, 2), currency)} each"
    yield Card("Certificates", number(certificates), each, help="One for each tonne of CO₂e that is charged.")
    year, free_share, _, last = finding.tables[BY_YEAR].iloc[-1]
    note = f"{percent(free_share)} is free" if free_share else "nothing is free"
    yield Card(f"The same award in {year}", money(last, currency, short=True), note)


def _whom_to_ask(found: Outlook) -> None:
    space = workspace()
    about = "If its verified figures brought its charge to nothing. Real ones seldom go that far."
    heading("Whose verified figures to ask for", about)
    show_table(requests_table(found, space.problem.settings.currency), download="Verified figures to ask for")
    if found.untried:
        st.caption(f"{counted(found.untried, 'other supplier')} with less at stake were not tried.")
    if wanted := {each.supplier: each.items for each in found.requests if each.saving > 0}:
        forms = partial(footprint_forms, wanted, space.dataset)
        label = f"Forms for {counted(len(wanted), 'supplier')}"
        download(label, "verified-figures-forms.zip", forms, "They show no prices and no rivals.")


def _own_tables(finding: Finding) -> None:
    bullets(finding.method)
    st.markdown(
        "The EU revises its tables. To replace them, add the Commission's workbook of default values to your "
        "data, or fill in the tables Border defaults, Border benchmarks and Border years."
    )
    with st.container(horizontal=True):
        st.page_link("pages/data/data.py", label="Add the workbook", icon=":material/arrow_forward:")
        st.page_link("pages/data/tables.py", label="Go to the tables", icon=":material/arrow_forward:")


if not workspace().problem.border:
    lead("Some of these goods may owe the EU's border charge on carbon, if they come from outside the EU.")
    setup_button("border", "Set up the border charge", "border set-up", "primary")
    st.stop()

plan, outcome = require_plan()
finding, currency = border_finding(plan), plan.problem.settings.currency
assert finding and plan.problem.border
with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
    with st.container(gap=None):
        lead(finding.lead)
        st.caption(plain(" ".join([standing(plan.problem), *finding.remarks])))
    setup_button("border", "Origins and codes", "border set-up", "tertiary")
if gap := border_gap(plan.problem):
    with st.container(horizontal=True, vertical_alignment="center"):
        st.warning(plain(gap.text), icon=":material/warning:")
        setup_button("border", gap.button, "border questions", "primary")
if outcome.border_charge.any():
    figure_row(_cards(plan, outcome, finding))
show_last_move(plan)
left, right = st.columns(2, gap="medium")
for chart in finding.charts:
    left.markdown(f"**{plain(chart.title)}**")
    with left:
        show_chart(chart.figure, "years")
with right if finding.charts else left:
    if BY_SUPPLIER in finding.tables:
        show_table(finding.tables[BY_SUPPLIER])
    changes = st.container()
ahead = st.container()
if WORKING in finding.tables:
    heading(WORKING, "Embedded emission with its mark-up, less the free share of the benchmark.")
    show_table(finding.tables[WORKING], download="Border charge")
years = st.container()
fold("How this is worked out, and your own tables", partial(_own_tables, finding))

found = None
if plan.problem.border.charge.any():
    with changes:
        is_unmoved = plan.problem.settings == workspace().case.data.problem.settings
        is_quick = is_unmoved and plan.seconds <= _QUICK_SOLVE_SECONDS
        button = None if is_quick else "When would the award change, and whom should we ask?"
        task = partial(outlook, plan)
        found = computed("border outlook", task, label="Looking ahead", button=button, background=True)
        if found and len(points := turning_points(found, currency)):
            show_table(points)
if found and found.requests:
    with ahead:
        _whom_to_ask(found)
if BY_YEAR in finding.tables:
    table = with_outlook(finding.tables[BY_YEAR], found) if found else finding.tables[BY_YEAR]
    with years:
        fold(BY_YEAR, partial(show_table, table, download="Border charge by year"))
