"""Who gets what, what does it cost against today, and what else could I choose?"""

import streamlit as st

from core.analysis.reasons.today import against_today
from core.data.text.columns import with_total, without_empty_columns
from core.plan.priorities import goals_with_data
from core.plan.tables import award_table, cost_table
from core.reading.inquiry import without_flags
from core.reports.charts.overview import award_chart
from core.reports.findings.goals import GOALS_METHOD, goals_table
from core.reports.findings.headline import footprint_caveat, lead_sentence, proof_sentence
from core.reports.findings.saving import saving_caveats, saving_headline
from core.reports.findings.winners import items_table
from pages.award.cards import award_cards
from pages.award.checks import award_checks
from pages.award.three_plans import choices, show_three_plans
from pages.shared.display import (
    bullets,
    figure_row,
    fold,
    heading,
    lead,
    show_chart,
    show_table,
    things_to_check,
)
from pages.shared.moves.last_move import show_last_move
from pages.shared.session import workspace
from pages.shared.solving import require_plan

plan, outcome = require_plan()
problem, offered = plan.problem, choices()
answer = st.container(key="answer")
costs = cost_table(problem, outcome)
winners, beside = st.columns((5, 6) if offered else (3, 2) if len(costs) > 1 else (4, 1), gap="large")
with winners:  # First, so that the browser draws it while the rest is worked out.
    heading("Who gets what")
    show_chart(award_chart(problem, outcome), "award")

with answer:
    saving = against_today(plan)
    has_today = problem.current_orders is not None
    caveat = next(iter(saving_caveats(saving)), "") if has_today else ""
    lead(saving_headline(saving) if has_today else lead_sentence(problem, outcome), caveat)
    figure_row(award_cards(plan, saving))
    things_to_check(check for check in award_checks(plan, saving) if check.text != caveat)
    show_last_move(plan)


def show_suppliers() -> None:
    table = without_empty_columns(award_table(problem, outcome), "Emissions (t)", "Green score")
    table = with_total(table.drop(columns="Units"), "Spend", "Share of spend", "Emissions (t)")
    show_table(table, download="Award by supplier")


def show_costs() -> None:
    show_table(with_total(costs, "Amount"), download="Costs")


def show_method() -> None:
    proof = (
        "This plan was chosen in place of the one that the priorities give."
        if workspace().adopted
        else proof_sentence(plan)
    )
    notes = [without_flags(note.text) for note in plan.notes if note.level != "warning"]
    bullets(filter(None, [proof, *footprint_caveat(plan), *notes]))
    if offered:
        bullets(
            [
                "The three plans differ only in their priorities. A tonne avoided is priced at all of a "
                "plan's cost over the cheapest, divided by the tonnes that it saves.",
            ]
        )
    if len(goals_with_data(problem)) > 1:
        st.caption(GOALS_METHOD)
        show_table(goals_table(plan))


fold("The award, item by item", lambda: show_table(items_table(problem, outcome), download="Award by item"))
fold("The award, supplier by supplier", show_suppliers)
if offered:
    fold("Where the money goes", show_costs)
fold("Assumptions, and how this is worked out", show_method)
with beside:
    if offered:
        heading("Three plans to choose from")
        show_three_plans(plan, offered)
    elif len(costs) > 1:
        heading("Where the money goes")
        show_costs()
