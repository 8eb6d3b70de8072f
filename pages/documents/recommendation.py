"""What do I put before my boss, and who has signed it off?"""

from dataclasses import replace
from functools import partial

import streamlit as st

from core.data.messages import InputError
from core.projects.sign_off import latest_sign_off, sign_off_record
from core.reports.documents.alternatives import alternatives
from core.reports.documents.decision import Decision
from core.reports.documents.recommendation import recommendation
from core.reports.exports.report import html_report
from core.reports.exports.word import word_bytes
from pages.documents.parts import COLUMNS, changed_since_sign_off, decision_in_use, decision_key, preview
from pages.shared.answers import answer_list
from pages.shared.display import bullets, heading, lead, plain, things_to_check
from pages.shared.downloads import download
from pages.shared.saving_checks import levelling_checks
from pages.shared.session import workspace
from pages.shared.tasks import computed


def with_alternatives(decision: Decision) -> Decision:
    """If the search for them is stopped, those that need no solve are used."""
    task = partial(alternatives, decision.plan, by_hand=bool(decision.chosen))
    found = computed("alternatives", task, key=decision.plan.summary, label="Working out the alternatives")
    return replace(decision, alternatives=task(may_solve=False) if found is None else found)


def offer_sign_off(decision: Decision) -> None:
    space = workspace()
    with st.form("sign off", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.text_input("Approved by", max_chars=80, placeholder="Name")
        is_wanted = st.form_submit_button("Sign off", type="primary", icon=":material/verified:")
    st.caption("It freezes the award with its data and settings. Letters and orders then come from it.")
    if not is_wanted:
        return
    # The form was sent from what this tab last showed, which another tab may have changed since.
    if st.session_state.get("to sign off") != (space.project_id, space.revision):
        st.warning("The plan has changed in another tab. Look at it again before you sign it off.")
        return
    try:
        space.save_case(sign_off_record(decision, name, space.title))
    except InputError as error:
        st.error(plain(error))
    else:
        st.rerun()


def offer_withdrawal() -> None:
    space = workspace()
    if record := latest_sign_off(space.saved_cases):
        st.button(
            "Withdraw the sign-off",
            on_click=space.delete_case,
            args=(record["name"],),
            icon=":material/undo:",
        )


def show_annex(decision: Decision) -> None:
    heading("In the annex", "The costs, items, carbon, assumptions and record of changes.")
    if decision.signed_by:
        bullets(each.title for each in decision.sections)
        if len(workspace().sections) > len(decision.sections) and not changed_since_sign_off():
            st.caption(
                "Answers added since the sign-off are not in it. Withdraw it and sign again to add them."
            )
    elif decision.sections:
        answer_list()
    else:
        st.caption("“Add to the report” on other pages adds their answers.")


decision = decision_in_use()
lead(
    f"{decision.standing}."
    if decision.signed_by
    else "Two pages for whoever signs. The award is not signed off yet."
)
if not decision.signed_by:
    things_to_check([*levelling_checks(decision.plan.problem), *decision.plan.notes])
choices, shown = st.columns(COLUMNS, gap="large")
with shown:
    if not decision.signed_by:
        decision = with_alternatives(decision)
    preview(paper := recommendation(decision))
with choices:
    with st.container(horizontal=True):
        key = decision_key(decision), decision.alternatives
        download("Two pages (Word)", "recommendation.docx", partial(word_bytes, paper), key=key)
        about = "One file that opens offline in a browser, and prints to PDF."
        download("With the annex", "report.html", partial(html_report, decision), about, key)
    if decision.signed_by:
        offer_withdrawal()
    else:
        offer_sign_off(decision)
        st.session_state["to sign off"] = workspace().project_id, workspace().revision
    show_annex(decision)
