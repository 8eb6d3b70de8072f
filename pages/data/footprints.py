"""Footprints: what the tonnes rest on, and whom to ask for better figures."""

from collections.abc import Iterator
from functools import partial

import streamlit as st

from core.analysis.footprints.asking import Question, value_of_a_tonne, whom_to_ask
from core.analysis.footprints.coverage import DOUBTFUL_RATIO, Coverage, coverage, doubtful_figures
from core.analysis.footprints.tables import offers_table, questions_table, unstated_offers
from core.data.messages import InputError
from core.data.text.numbers import money
from core.data.text.words import counted
from core.plan.outcome import Outcome
from core.plan.plan import Plan
from core.problem.problem import Problem
from core.reports.forms.footprint import footprint_forms
from pages.data.messages import show_faults
from pages.shared.display import Check, fold, heading, lead, plain, show_table, things_to_check
from pages.shared.downloads import download
from pages.shared.session import workspace
from pages.shared.setup.checks import stale_cap
from pages.shared.setup.footprint_table import UNSAVED_FOOTPRINTS, edit_footprints, problem_of
from pages.shared.solving import current_plan


def _estimates() -> None:
    space = workspace()
    st.caption("For offers with no figure. Check what we propose from the names. A material beats a sector.")
    dataset = edit_footprints("footprints of the page", rows_shown=10)
    if dataset is None or dataset == space.dataset:
        return
    try:
        with st.container(horizontal=True, vertical_alignment="center"):
            if st.button("Save these estimates", type="primary"):
                space.edit(dataset, change="Estimate footprints", values={UNSAVED_FOOTPRINTS: None})
                st.rerun()
            if space.kept(UNSAVED_FOOTPRINTS):
                st.button(
                    "Discard changes",
                    on_click=space.keep,
                    args=(UNSAVED_FOOTPRINTS, None, "Discard footprints"),
                )
            st.caption(plain(f"Not saved yet. {coverage(problem_of(dataset)).split}"), width="stretch")
    except InputError as error:
        show_faults(error.faults, "The earlier footprints still apply.")


def _whom_to_ask(plan: Plan, outcome: Outcome) -> None:
    space, questions = workspace(), whom_to_ask(plan, outcome)
    heading("Whom to ask", _answer(plan, outcome, questions))
    if questions:
        show_table(questions_table(questions), download="Whom to ask")
    everyone = unstated_offers(plan.problem)
    with st.container(horizontal=True, vertical_alignment="center"):
        ask_all = not questions or st.toggle(f"All {counted(len(everyone), 'offer')} with no figure")
        wanted: dict[str, list[str]] = {}
        for supplier, item in everyone if ask_all else [(each.supplier, each.item) for each in questions]:
            wanted.setdefault(supplier, []).append(item)
        label, help = f"Forms for {counted(len(wanted), 'supplier')}", "They show no prices and no rivals."
        forms = partial(footprint_forms, wanted, space.dataset)
        download(label, "footprint-forms.zip", forms, help, ask_all)
        st.caption("Add the answers to your data when they come back.", width="stretch")


def _answer(plan: Plan, outcome: Outcome, questions: list[Question]) -> str:
    if not (value := value_of_a_tonne(plan, outcome)):
        return "At these settings a supplier's tonne counts for nothing, so no footprint changes the award."
    worth = f"With a tonne worth {money(value, plan.problem.settings.currency)} to this plan,"
    if not questions:
        return f"{worth} no likely footprint would change the award."
    suppliers = counted(len({each.supplier for each in questions}), "supplier")
    offers = counted(len(questions), "offer")
    return f"{worth} the real footprints of {offers} from {suppliers} could change the award."


def _checks(problem: Problem, covered: Coverage) -> Iterator[Check]:
    yield from filter(None, [stale_cap(problem)])
    for offer in doubtful_figures(problem):
        yield Check(
            f"The figure for {offer} is {DOUBTFUL_RATIO} times above or below all its rivals', or more. "
            "Is it for a piece and not a pack, and in the right unit?"
        )
    yield from map(Check, covered.limits)


answer = st.container()
_estimates()
with answer:
    plan = current_plan()
    problem = workspace().problem
    covered = coverage(problem, plan.outcome if plan else None)
    lead(covered.split if problem.economics.has_emissions else "No product has a footprint yet.")
    if problem.economics.has_emissions:
        things_to_check(_checks(problem, covered))
if plan and plan.outcome and problem.economics.has_emissions and unstated_offers(problem):
    _whom_to_ask(plan, plan.outcome)
if problem.economics.has_emissions:
    fold("Every offer's footprint", lambda: show_table(offers_table(problem), download="Footprints"))
