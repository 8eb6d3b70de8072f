"""How does the plan compare with what we do today, and with our own changes to it?"""

import streamlit as st

from core.reports.findings.today import BROKEN, SIDE_BY_SIDE, today_finding
from pages.award.by_hand import change_by_hand
from pages.award.comparing import show_breaches, show_side_by_side
from pages.award.past_purchases import show_back_test
from pages.shared.display import heading, lead, plain, show_chart, show_table
from pages.shared.downloads import csv_download
from pages.shared.solving import require_plan

plan, _ = require_plan()
finding = today_finding(plan)
tables = dict(finding.tables)

lead(finding.lead)
for remark in finding.remarks:
    st.markdown(plain(remark))
show_back_test(plan.problem)
show_side_by_side(tables.pop(SIDE_BY_SIDE))
about = list(finding.method)
if plan.problem.current_orders is None:
    unpriced = [note.text for note in plan.notes if note.text.startswith("The current plan")]
    about.append(unpriced[0] if unpriced else "To compare with your own orders, add them on the Data page.")
st.caption(plain(" ".join(about)))
show_breaches(tables.pop(BROKEN, None), "Where they break a limit")

for chart in finding.charts:
    heading(chart.title)
    first, *others = st.tabs(["Chart", *tables])
    with first:
        show_chart(chart.figure, "savings")
    for tab, (title, table) in zip(others, tables.items(), strict=True):
        with tab:
            show_table(table)
            csv_download(table, title)

heading(
    "Change the orders by hand",
    "Type over any quantity to see what it costs. The plan itself stays as it is.",
)
change_by_hand(plan)
