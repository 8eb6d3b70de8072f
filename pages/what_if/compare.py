"""How do my cases differ?"""

from functools import partial

import streamlit as st

from core.analysis.studies.cases import SavedCase
from core.reports.findings.compare import cases_table, compare_finding
from pages.shared.display import fold, heading, lead, plain, side_by_side
from pages.shared.solving import current_plan
from pages.shared.studies.showing import offer_finding, show_lead, show_moves
from pages.what_if.saved import CURRENT, case_in_force, delete, go_back, save_form, saved_cases


def compare(cases: dict[str, SavedCase]) -> None:
    answer, names = st.container(), list(cases)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        before, after = (
            cases[st.selectbox(label, names, names.index(default), width=260)]
            for label, default in (("From", names[0]), ("To", names[-1]))
        )
        finding = compare_finding(list(cases.values()), before, after)
        st.space("stretch")
        offer_finding(finding)
    with answer:
        show_lead(finding)
        for remark in finding.remarks:
            st.caption(plain(remark))
    side_by_side(cases_table(list(cases.values())), after.name)
    fold("The orders that moved", partial(show_moves, before.orders, after.orders, "cases"))


plan, answer = current_plan(), st.container()
heading("Saved cases")
if plan and plan.outcome:
    save_form(plan)
elif plan:
    st.info("These settings have no plan, so there is nothing to save. You can go back to a saved case.")
saved = saved_cases()
cases = {case.name: case for case in saved}
if saved and plan and plan.outcome:
    now = case_in_force(CURRENT, plan)
    if not any(now.is_same_as(case) for case in saved):
        cases[CURRENT] = now
with answer:
    if len(cases) > 1:
        compare(cases)
    elif saved:
        lead("Now move a slider or change the data, and this page shows what differs from the saved case.")
    else:
        lead("Save this plan, then move a slider or change the data, and this page shows what differs.")
for case in saved:
    with st.container(horizontal=True, vertical_alignment="center", border=True):
        st.markdown(f"**{plain(case.name)}**", width="stretch")
        about = "Restores its data, settings and plan."
        st.button("Go back to it", f"back {case.name}", about, go_back, (case,), icon=":material/history:")
        st.button(
            "Delete", f"delete {case.name}", on_click=delete, args=(case.name,), icon=":material/delete:"
        )
