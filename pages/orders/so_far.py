"""How does the year stand against the signed award?"""

import streamlit as st

from core.analysis.ordering.so_far import SoFar
from core.reports.findings.so_far import BY_PRODUCT, BY_SUPPLIER, REBATES, TOTALS, so_far_finding
from pages.shared.answers import answer_button
from pages.shared.display import fold, lead, plain, show_table, side_by_side
from pages.shared.session import workspace
from pages.shared.signed import signed
from pages.shared.solving import require_plan

if (award := signed()) is None:
    lead("Sign the award off, and this view follows your deliveries against it.")
    st.page_link("pages/documents/recommendation.py", label="Sign off", icon=":material/arrow_forward:")
    st.stop()
plan, outcome = require_plan()
year = SoFar.of(
    (award.dataset, award.plan.problem, award.outcome), workspace().dataset, plan.problem, outcome
)
finding = so_far_finding(year)
lead(finding.lead, f"{award.standing}.")
side_by_side(finding.tables[TOTALS].set_index("Figure"))
if not year.delivered:
    st.page_link("pages/orders/again.py", label="Enter what was delivered", icon=":material/event_repeat:")
show_table(finding.tables[BY_SUPPLIER], download=BY_SUPPLIER)
if REBATES in finding.tables:
    show_table(finding.tables[REBATES], download=REBATES)
fold(BY_PRODUCT, lambda: show_table(finding.tables[BY_PRODUCT], download=BY_PRODUCT))
st.caption(plain(" ".join(finding.method)))
answer_button(finding)
