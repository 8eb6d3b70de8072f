"""Why did this supplier win, or why not?"""

import streamlit as st

from core.analysis.reasons.award import Award
from core.analysis.reasons.unit_cost import METHOD
from core.reports.findings.reason_tables import WEIGHED
from core.reports.findings.reasons import FULL_COSTS, offer_finding
from pages.bids.choosing import choose_offer, show_other_bids
from pages.bids.questions import ask_questions
from pages.shared.display import heading, lead, plain, show_chart, show_table
from pages.shared.report_button import report_button
from pages.shared.solving import require_plan

plan, _ = require_plan()
award = Award(plan)
offer = choose_offer(award)
lead(award.result(offer))
st.markdown(plain(award.reason(offer)))

rivals = offer_finding(award, offer, ())
for chart in rivals.charts:
    show_chart(chart.figure, "unit costs")
for title, table in rivals.tables.items():
    st.markdown(f"**{title}**")
    show_table(table)
with st.expander("How a usable unit is costed"):
    st.markdown(METHOD)
    if WEIGHED in rivals.tables[FULL_COSTS]:
        st.markdown(
            f"“{WEIGHED}” adds what your priorities would pay to be rid of its tonnes and to score 10."
        )

questions = st.container()
heading("All of its offers")
show_other_bids(award, offer)
with questions:
    report_button(offer_finding(award, offer, ask_questions(plan, award, offer)))
