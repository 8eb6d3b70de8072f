"""Footprints: what the tonnes rest on, and whom to ask for better figures."""

from functools import partial

import pandas as pd
import streamlit as st

from core.analysis.footprints.asking import LEAST_DOUBT, Question, value_of_a_tonne, whom_to_ask
from core.analysis.footprints.coverage import DOUBTFUL_RATIO, coverage, doubtful_figures
from core.analysis.footprints.tables import offers_table, questions_table, unstated_offers
from core.data.messages import InputError
from core.data.text.numbers import money, percent
from core.data.text.words import counted, listing
from core.plan.outcome import Outcome
from core.plan.plan import Plan
from core.reports.forms.footprint import footprint_forms
from pages.data.messages import show_faults
from pages.shared.display import heading, lead, plain, show_table
from pages.shared.downloads import csv_download, download
from pages.shared.session import workspace
from pages.shared.setup.footprint_table import UNSAVED_FOOTPRINTS, edit_footprints, problem_of
from pages.shared.solving import current_plan

_PIXELS = {"Supplier": 200, "Product": 300, "Why": 330, "From": 160}


def _estimates() -> None:
    space = workspace()
    heading(
        "Estimates",
        "Largest spend first. Check what we propose from the names. "
        "A weight and a material give the better estimate, and a sector needs nothing more.",
    )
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
    problem, questions = plan.problem, whom_to_ask(plan, outcome)
    heading("Whom to ask")
    st.markdown(plain(_answer(plan, outcome, questions)))
    if questions:
        _show(questions_table(questions), "whom-to-ask")
    everyone = unstated_offers(problem)
    ask_all = not questions or st.toggle(f"Ask about all {counted(len(everyone), 'offer')} with no figure")
    wanted: dict[str, list[str]] = {}
    for supplier, product in everyone if ask_all else [(each.supplier, each.product) for each in questions]:
        wanted.setdefault(supplier, []).append(product)
    with st.container(horizontal=True, vertical_alignment="center"):
        label, help = f"Forms for {counted(len(wanted), 'supplier')}", "They show no prices and no rivals."
        download(label, "footprint-forms.zip", partial(footprint_forms, wanted), help, ask_all)
        st.caption("Upload the answers on the Data page, with “Add to my data”.", width="stretch")
    with st.expander("How this is worked out"):
        st.markdown(
            "Each offer with orders is set against each rival that has room, on the cost, score and tonnes "
            f"of a usable unit. An estimate may be off by its swing, and by {percent(LEAST_DOUBT, 0)} at "
            "least. Both are listed if that could reverse their order. Order costs, minimum orders and rules "
            "may still hold the award."
        )


def _answer(plan: Plan, outcome: Outcome, questions: list[Question]) -> str:
    value = value_of_a_tonne(plan, outcome)
    worth = (
        f"With a tonne worth {money(value, plan.problem.settings.currency)} to this plan, " if value else ""
    )
    if questions:
        suppliers = counted(len({each.supplier for each in questions}), "supplier")
        said = (
            f"{worth}the real footprints of {counted(len(questions), 'offer')} from {suppliers} could change"
        )
        return f"{said[0].upper()}{said[1:]} the award."
    if value:
        return (
            f"{worth}no likely footprint would change the award. Real figures would still firm up the total."
        )
    return "No footprint can change the award, since at these settings a supplier's tonne counts for nothing."


def _show(table: pd.DataFrame, name: str) -> None:
    show_table(table, column_config={each: st.column_config.Column(width=_PIXELS[each]) for each in _PIXELS})
    csv_download(table, name)


answer = st.container()
_estimates()
with answer:
    plan = current_plan()
    problem = workspace().problem
    covered = coverage(problem, plan.outcome if plan else None)
    lead(covered.split if problem.economics.has_emissions else "No product has a footprint yet.")
    st.markdown(plain(" ".join(covered.limits)))
    if doubtful := doubtful_figures(problem):
        warning = (
            f"These figures are {DOUBTFUL_RATIO} times above or below all their rivals', or more: "
            f"{listing(doubtful)}. Is each for a piece and not a pack, and in the right unit?"
        )
        st.warning(plain(warning), icon=":material/warning:")
if plan and plan.outcome and problem.economics.has_emissions and unstated_offers(problem):
    _whom_to_ask(plan, plan.outcome)
if problem.economics.has_emissions:
    heading("Every offer", "What one unit is taken to emit, and where that figure comes from.")
    _show(offers_table(problem), "footprints")
