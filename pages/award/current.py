"""How does the plan compare with what we do today?"""

from functools import partial

import streamlit as st

from core.reports.findings.today import BROKEN, SIDE_BY_SIDE, today_finding
from pages.award.comparing import show_breaches, show_figures
from pages.award.past_purchases import show_back_test
from pages.shared.display import bullets, fold, heading, lead, plain, show_chart, show_table
from pages.shared.solving import require_plan

plan, _ = require_plan()
finding = today_finding(plan)
tables = dict(finding.tables)

lead(finding.lead)
figures, *beside = st.columns(1 + len(finding.charts[:1]), gap="large")
with figures:
    heading(SIDE_BY_SIDE)
    show_figures(tables.pop(SIDE_BY_SIDE))
    for remark in finding.remarks:
        st.caption(plain(remark))
for column, chart in zip(beside, finding.charts, strict=False):
    with column:
        heading(chart.title)
        show_chart(chart.figure, "savings")
if plan.problem.current_orders is None:
    unpriced = [note.text for note in plan.notes if note.text.startswith("The current plan")]
    label = unpriced[0] if unpriced else "To compare with your own orders, add them on the Data page"
    st.page_link("pages/data/data.py", label=plain(label), icon=":material/upload:")
show_back_test(plan.problem)
show_breaches(tables.pop(BROKEN, None), "Where they break a limit")
for title, table in tables.items():
    fold(title, partial(show_table, table, download=title))
fold("How this is worked out", partial(bullets, finding.method))
