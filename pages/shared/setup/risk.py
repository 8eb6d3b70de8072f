"""The risk set-up: four questions in place of a table of scenarios."""

from dataclasses import replace

import streamlit as st

from core.analysis.setup.risk import RiskAnswers, proposed_risk, typical_lead_time, with_risk
from core.data.messages import InputError
from core.data.text.periods import period_phrase
from core.data.text.words import counted
from core.problem.problem import Problem
from pages.shared.display import plain
from pages.shared.session import workspace
from pages.shared.setup.opening import close_setup, finish_setup


@st.dialog("How far may your figures be off?", width="medium", on_dismiss=close_setup)
def risk_setup() -> None:
    space = workspace()
    proposed = proposed_risk(space.dataset, space.problem)
    with st.form("risk set-up", border=False, enter_to_submit=False):
        answers = _ask_swings(proposed, space.problem) if space.problem.takes_swings else proposed
        if not space.problem.is_paper:
            answers = replace(answers, firm=_ask_firm(proposed.firm, space.problem))
        if not st.form_submit_button("Save", type="primary"):
            return
    try:
        space.edit(
            with_risk(space.dataset, space.problem, answers),
            change="Set up risk",
            settings=answers.settings,
        )
    except InputError as error:
        st.error(plain(error))
    else:
        finish_setup()


def _ask_swings(proposed: RiskAnswers, problem: Problem) -> RiskAnswers:
    if proposed.reason:
        st.markdown(plain(proposed.reason))
    help = "Your figures keep a chance of 50 %. A low and a high case get 25 % each."
    with st.container(horizontal=True):
        demand = percent_box("Demand may be lower or higher by (%)", proposed.demand, help)
        price = percent_box("Prices may be lower or higher by (%)", proposed.price, help)
    fixed = st.multiselect(
        "Whose prices are fixed?",
        problem.suppliers.names,
        sorted(proposed.fixed),
        placeholder="Nobody's",
        help="Caution on cost swings (λ₁) favours these suppliers.",
    )
    by_offer = proposed.by_offer
    if by_offer and not st.checkbox(
        "Where the history shows how an offer's own price varied, use that", True
    ):
        by_offer = {}
    return replace(proposed, demand=demand, price=price, fixed=frozenset(fixed), by_offer=by_offer)


def _ask_firm(proposed: int | None, problem: Problem) -> int | None:
    count = len(problem.periods)

    def title(firm: int) -> str:
        if firm in (0, count):
            return "All: the whole plan is ordered now" if firm else "None: we call off as we need"
        return f"Those placed {'in' if firm == 1 else 'up to'} {period_phrase(problem.periods[firm - 1])}"

    shown = count if proposed is None else min(proposed, count)
    with st.container(gap="xxsmall"):
        chosen = st.selectbox("How far ahead are orders firm?", range(count + 1), shown, title)
        lead_time = typical_lead_time(problem)
        delivery = f"in {counted(lead_time, 'period')}" if lead_time else "within the period"
        st.caption(f"Your suppliers typically deliver {delivery}. Later orders rise and fall with demand.")
    return proposed if chosen == shown else chosen


def percent_box(label: str, fraction: float, help: str | None = None) -> float:
    typed = st.number_input(label, 0.0, 100.0, round(fraction * 100, 8), 5.0, format="%g", help=help)
    return round(typed / 100, 10)
