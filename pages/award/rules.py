"""Which rules must every plan keep, and what does each one cost?"""

from functools import partial

import streamlit as st

from core.analysis.reasons.rule_costs import rule_costs, rules_sentence
from core.analysis.reasons.rule_sheet import listed_rules
from core.analysis.reasons.variants import DEFAULT_SECONDS
from core.reports.findings.reasons import RULE_COST_METHOD, rule_costs_finding
from core.solver.workers.worker import report_progress
from pages.award.rule_form import rule_form
from pages.award.rule_list import EDITING, rule_list, show_costs
from pages.shared.answers import answer_button
from pages.shared.conflict import show_conflict
from pages.shared.display import heading, lead, show_notes
from pages.shared.session import workspace
from pages.shared.solving import current_plan
from pages.shared.tasks import computed
from pages.shared.undo import undo_buttons

QUICK_SECONDS = 1.0
"""Where a plan takes longer than this, its rules are priced only on a click."""

space = workspace()
listed = listed_rules(space.dataset, space.problem)
editing = st.session_state.get(EDITING) if st.session_state.get(EDITING) in listed else None

# The rules are drawn before any solve is waited for, so that they can always be changed.
answer = st.container()
places = rule_list(listed)
prices = st.container()
heading("Change the rule" if editing else "Add a rule")
with st.container(border=True):
    rule_form(editing)
undo_buttons(about="Rules")

with answer:
    headline = st.empty()
    plan = current_plan() if places else None
    if plan and plan.status == "infeasible":
        show_conflict(plan, link_to_rules=False)
    else:
        with headline:
            lead(rules_sentence(len(places), sum(not each.active for each in listed)))
    if plan and plan.status == "no plan":
        show_notes(plan.notes)

if plan and plan.outcome:
    with prices:
        costs = computed(
            "rule costs",
            partial(rule_costs, plan, on_progress=report_progress),
            label="Solving without each rule in turn",
            button="Work out what each rule costs" if plan.seconds > QUICK_SECONDS else None,
            deadline=2 * DEFAULT_SECONDS,
            background=True,
        )
        if costs:
            show_costs(costs, places)
            with st.container(horizontal=True, vertical_alignment="center"):
                answer_button(rule_costs_finding(plan.problem, costs))
                st.caption(
                    "Rules overlap, so their costs do not add up.", help=RULE_COST_METHOD, width="content"
                )
            with headline:
                lead(rules_sentence(len(places), sum(not each.active for each in listed), costs))
