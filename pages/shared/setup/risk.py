"""The risk set-up: three questions in place of a table of scenarios."""

from dataclasses import replace

import streamlit as st

from core.analysis.setup.risk import RiskAnswers, proposed_risk, with_risk
from core.data.messages import InputError
from pages.shared.display import plain
from pages.shared.moves.reference import BEFORE_RISK, plan_at_hand
from pages.shared.session import workspace
from pages.shared.setup.opening import close_setup, finish_setup


@st.dialog("How far may your figures be off?", width="medium", on_dismiss=close_setup)
def risk_setup() -> None:
    space = workspace()
    proposed = proposed_risk(space.dataset, space.problem)
    with st.form("risk set-up", border=False, enter_to_submit=False):
        answers = _ask(proposed, space.problem.suppliers.names)
        st.caption(
            "Your figures stay the likeliest case, with a chance of 50 %. A low and a high case get 25 % "
            "each, and demand and prices move together in them."
        )
        if not st.form_submit_button("Save", type="primary"):
            return
    before = plan_at_hand(space.case)
    try:
        space.edit(
            with_risk(space.dataset, space.problem, answers),
            change="Set up risk",
            settings={"demand_swing": answers.demand, "price_swing": answers.price},
        )
    except InputError as error:
        st.error(plain(error))
    else:
        space.cache.put(BEFORE_RISK, space.key, before)
        finish_setup("pages/award/overview.py")


def _ask(proposed: RiskAnswers, suppliers: tuple[str, ...]) -> RiskAnswers:
    if proposed.reason:
        st.markdown(plain(proposed.reason))
    with st.container(horizontal=True):
        demand = percent_box("Demand may be lower or higher by (%)", proposed.demand)
        price = percent_box("Prices may be lower or higher by (%)", proposed.price)
    fixed = st.multiselect(
        "Whose prices are fixed?",
        suppliers,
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


def percent_box(label: str, fraction: float, help: str | None = None) -> float:
    typed = st.number_input(label, 0.0, 100.0, round(fraction * 100, 8), 5.0, format="%g", help=help)
    return round(typed / 100, 10)
