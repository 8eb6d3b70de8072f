"""How does the plan compare with what we do today, and with our own changes to it?"""

import streamlit as st

from core.explain.today import against_today
from core.findings.reasons import today_finding
from pages.reasons.by_hand import change_by_hand
from pages.reasons.comparing import show_breaches, show_side_by_side
from pages.shared.display import heading, lead, plain, show_chart, show_table
from pages.shared.solving import require_plan

plan, _ = require_plan()
comparison, finding = against_today(plan), today_finding(plan)
tables = dict(finding.tables)

lead(f"{comparison.sentence} {comparison.caveat}".strip())
if comparison.remarks:
    st.markdown(plain(" ".join(comparison.remarks)))
if plan.problem.current_orders is None:
    unpriced = [note.text for note in plan.notes if note.text.startswith("The current plan")]
    advice = "To compare with your own orders, add a Current plan sheet on the Data page."
    st.caption(plain(unpriced[0] if unpriced else advice))
show_side_by_side(tables.pop("Side by side"))
show_breaches(tables.pop("Limits broken", None), f"Limits that {comparison.name} breaks")

if finding.charts:
    heading("Where the difference comes from")
    chart, *others = st.tabs(["Chart", *tables])
    with chart:
        show_chart(finding.charts[0].figure, "savings")
    for tab, table in zip(others, tables.values(), strict=True):
        with tab:
            show_table(table)

heading(
    "Change our orders by hand",
    "Type over any quantity to see what it costs. The plan itself stays as it is.",
)
change_by_hand(plan)
