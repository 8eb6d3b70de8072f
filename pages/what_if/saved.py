"""Saving the case in force by name, and going back to one."""

import streamlit as st

from core.analysis.studies.cases import SavedCase, damaged
from core.data.messages import InputError
from core.plan.plan import Plan
from core.projects.adopted import Adopted
from core.projects.entries import UNREADABLE
from core.projects.sources import sources_record, with_sources
from pages.shared.display import plain
from pages.shared.session import workspace

CURRENT = "This plan"
MOST_CASES = 30


def saved_cases() -> list[SavedCase]:
    """One that is damaged is reported, and stays until it is deleted."""
    cases = {}
    for place, record in enumerate(workspace().saved_cases):
        try:
            case = SavedCase.from_record(record)
        except InputError as error:
            with st.container(horizontal=True, vertical_alignment="center"):
                st.warning(plain(error))
                st.button("Delete it", key=f"damaged {place}", on_click=delete, args=(record.get("name"),))
        else:
            cases[case.name] = case
    return list(cases.values())


def case_in_force(name: str, plan: Plan) -> SavedCase:
    space = workspace()
    return SavedCase.of(name, space.title, space.dataset, plan)


def save_form(plan: Plan) -> None:
    with st.form("save case", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.text_input("Save this plan as", placeholder="Base case", max_chars=60, width=330).strip()
        wanted = st.form_submit_button("Save case", type="primary", icon=":material/bookmark_add:")
    if not wanted:
        return
    space = workspace()
    if name in (CURRENT, *(record.get("name") for record in space.saved_cases)):
        st.error(plain(f"The name “{name}” is taken. Choose another, or delete that case first."))
    elif len(space.saved_cases) >= MOST_CASES:
        st.error(f"There is room for {MOST_CASES} cases. Delete one first.")
    elif not name:
        st.error("Type a name for the case.")
    else:
        chosen = space.adopted and space.adopted.to_record()
        more = {"plan": chosen, "sources": sources_record(space.dataset)}
        space.save_case(case_in_force(name, plan).to_record() | more)


def delete(name: str) -> None:
    workspace().delete_case(name)


def go_back(case: SavedCase) -> None:
    space = workspace()
    record = next((each for each in space.saved_cases if each["name"] == case.name), {})
    try:
        dataset, problem = case.restored()
        dataset = with_sources(dataset, record.get("sources"))
        adopted = Adopted.from_record(record["plan"], problem) if record.get("plan") else None
        space.go_back(case.name, dataset, case.title, case.settings.given_values(), adopted)
    except UNREADABLE:
        space.notices.append(str(damaged(case.name)))
