"""Scores: who is greenest, on what, and how the weights move the award."""

from functools import partial

import pandas as pd
import streamlit as st

from core.solver.two_step import solve
from core.text.numbers import number
from pages.data.ranking import heat_map, ranked, shares
from pages.data.weights import edit_weights, show_effect
from pages.shared.display import heading, lead, show_chart
from pages.shared.session import workspace
from pages.shared.solving import current_plan
from pages.shared.tasks import computed

_SUPPLIERS_AT_FIRST = 20
_RANKING = {
    "Rank": st.column_config.NumberColumn(width=50),
    "Score": st.column_config.ProgressColumn("Score out of 10", min_value=0, max_value=10, format="%.1f"),
    "Share": st.column_config.NumberColumn("Share of spend", format="%.1f %%"),
}

if not workspace().problem.criteria:
    lead("This data has no scores, so no supplier counts as greener than another.")
    st.write("Add your supplier scorecard as it is, or type marks into the Scores table.")
    st.page_link("pages/data/data.py", label="Go to the Data page", icon=":material/arrow_forward:")
    st.stop()

answer = st.container()
heading("Weights and scales", "Change a figure to see what it does to the ranking and the award.")
tried = edit_weights()
effect = st.container()
problem = (tried or workspace()).problem
scores = ranked(problem)
last = f", and {scores.index[-1]} lowest with {number(scores.iloc[-1], 1)}" if len(scores) > 1 else ""
with answer:
    lead(f"{scores.index[0]} scores highest with {number(scores.iloc[0], 1)} out of 10{last}.")

heading("Ranking")
table = pd.DataFrame(
    {"Rank": scores.round(6).rank(method="min", ascending=False), "Supplier": scores.index, "Score": scores}
)
# The ranking needs no plan, so it is shown before the award is known.
ranking = st.empty()
ranking.dataframe(table, column_config=_RANKING, hide_index=True)

heading("Suppliers by criterion", "From 0 (worst) to 10 (best). Marks by product or period are averaged.")
few = len(scores) > _SUPPLIERS_AT_FIRST and not st.toggle(f"Show all {len(scores)} suppliers")
show_chart(heat_map(problem, list(scores.index[: _SUPPLIERS_AT_FIRST if few else None])))

with effect:
    plan = in_force = current_plan()
    if tried:
        plan = computed("weights", partial(solve, problem), key=tried.key, label="Trying these weights")
        show_effect(in_force, plan)
if len(awarded := shares(plan)):
    table = table.assign(Share=100 * awarded.reindex(scores.index, fill_value=0.0))
    ranking.dataframe(table, column_config=_RANKING, hide_index=True)
