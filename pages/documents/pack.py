"""The whole case in one workbook, for our own side."""

from functools import partial

import streamlit as st

from core.reports.exports.pack import plan_pack
from core.solver.workers.worker import report_progress
from pages.documents.parts import decision_key, plan_in_force
from pages.shared.answers import answer_list
from pages.shared.display import bullets, heading, lead
from pages.shared.downloads import download
from pages.shared.session import workspace
from pages.shared.signed import signed

space, decision, award = workspace(), plan_in_force(), signed()
lead("One workbook with the plan and all its data. It holds every bid, so keep it on your side.")
chosen = [{"name": "Chosen plan", "chosen_plan": space.adopted.to_record()}] if space.adopted else []
names = [str(each.get("name")) for each in space.saved_cases]
build = partial(
    plan_pack,
    decision.plan,
    space.dataset,
    saved_cases=[*space.saved_cases, *chosen],
    sections=decision.sections,
    chosen=decision.chosen,
    signed=award,
    on_progress=report_progress,
)
download("Plan pack (Excel)", "plan.xlsx", build, key=(decision_key(decision), *names))
bullets(
    [
        "The plan in force: its orders, stock, carbon, and why each offer won or lost",
        *([f"The signed award, with its record of changes. {award.standing}"] if award else []),
        "The data, the settings and any saved cases. Uploading the pack restores them all",
    ]
)
if decision.sections:
    heading("Answers that you have added")
    answer_list()
else:
    st.caption("“Add to the report” on other pages adds their answers.")
