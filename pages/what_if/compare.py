"""How do my cases differ?"""

import streamlit as st

from core.reports.findings.compare import MOVED, SIDE_BY_SIDE, compare_finding
from pages.shared.display import heading, lead, plain, show_table
from pages.shared.solving import current_plan
from pages.shared.studies.showing import show_lead, show_moves
from pages.what_if.saved import CURRENT, case_in_force, delete, go_back, save_form, saved_cases

plan = current_plan()
answer = st.container()
if plan and plan.outcome:
    save_form(plan)
elif plan:
    st.info("These settings have no plan, so there is nothing to save. You can go back to a saved case.")
saved = saved_cases()
if not saved:
    with answer:
        lead("There are no saved cases yet.")
        st.markdown(
            "Save this plan, then move a slider or change the data, and this page shows what differs. "
            "Saved cases travel in the plan pack."
        )
    st.stop()

cases = {case.name: case for case in saved}
if plan and plan.outcome:
    cases[CURRENT] = case_in_force(CURRENT, plan)
heading(SIDE_BY_SIDE)
figures = st.container()
heading(MOVED)
with st.container(horizontal=True):
    before = cases[st.selectbox("From", list(cases), width=300)]
    after = cases[st.selectbox("To", list(cases), len(cases) - 1, width=300)]
finding = compare_finding(list(cases.values()), before, after)
with answer:
    show_lead(finding)
with figures:
    show_table(finding.tables[SIDE_BY_SIDE])
show_moves(before.orders, after.orders, "cases")

heading(
    "Saved cases", "Going back restores the case's data, settings and plan. They all travel in the plan pack."
)
for case in saved:
    with st.container(horizontal=True, vertical_alignment="center", border=True):
        st.markdown(f"**{plain(case.name)}**", width="stretch")
        st.button(
            "Go back to it",
            key=f"back {case.name}",
            on_click=go_back,
            args=(case,),
            icon=":material/history:",
        )
        st.button(
            "Delete", key=f"delete {case.name}", on_click=delete, args=(case.name,), icon=":material/delete:"
        )
