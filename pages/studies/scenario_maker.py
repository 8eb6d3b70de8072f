"""Low, base and high scenarios for a user who has one forecast."""

import streamlit as st

from core.data.messages import InputError
from core.studies.scenarios import with_low_and_high
from pages.shared.display import plain
from pages.shared.session import workspace


def offer_scenarios(expanded: bool = False) -> None:
    """Shows nothing where the data already has scenarios."""
    space = workspace()
    if len(space.problem.scenarios) > 1:
        return
    title = (
        "Your data has one forecast. Make low and high scenarios, so that ω and λ have something to act on"
    )
    with st.expander(title, expanded, icon=":material/call_split:"), st.form("scenario maker", border=False):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            demand = st.number_input("Demand, ± %", 0, 90, 15, 5, width=150)
            price = st.number_input("Prices, ± %", 0, 90, 5, 1, width=150)
            wanted = st.form_submit_button("Make the scenarios", type="primary")
        st.caption(
            "Your forecast becomes Base, with a chance of 50 %. "
            "Demand and prices both fall in Low and both rise "
            "in High, with 25 % each. You can edit or undo this on the Data page."
        )
        if wanted:
            try:
                space.edit(with_low_and_high(space.dataset, demand / 100, price / 100))
            except InputError as error:
                st.error(plain(error))
            else:
                st.rerun()
