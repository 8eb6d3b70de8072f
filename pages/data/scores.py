"""Scores: who is greenest, on what, and how the weights move the award."""

import pandas as pd
import streamlit as st

from core.text.numbers import number
from pages.data.case import current, escape, solved
from pages.data.ranking import heat_map, ranked, shares
from pages.data.weights import edit_weights, show_effect

_SUPPLIERS_AT_FIRST = 20

case = current()
st.title("Scores")
if not case.problem.criteria:
    st.info(
        "This data has no scores, so the plan weighs only cost and carbon. On the Data page, add your "
        "supplier scorecard as it is, or type marks into the Scores table.",
        icon=":material/info:",
    )
    st.stop()

lead = st.empty()
st.header("Weights and scales")
st.caption(
    "Change a figure to see what it does to the ranking and the award. Nothing is kept until you say so."
)
tried = edit_weights(case)
effect = st.container()
scores = ranked(tried.problem)
best, worst = (f"**{escape(scores.index[at])}**" for at in (0, -1))
rest = f", and {worst} lowest with {number(scores.iloc[-1], 1)}" if len(scores) > 1 else ""
lead.markdown(f"{best} scores highest with {number(scores.iloc[0], 1)} out of 10{rest}.")

st.header("Ranking")
ranking_slot = st.empty()
st.header("Suppliers by criterion")
st.caption("Each mark is put on 0 (worst) to 10 (best). Marks by product or period are averaged.")
few = len(scores) > _SUPPLIERS_AT_FIRST and not st.toggle(f"Show all {len(scores)} suppliers")
shown = list(scores.index[: _SUPPLIERS_AT_FIRST if few else None])
st.plotly_chart(heat_map(tried.problem, shown), config={"displayModeBar": False})

table = pd.DataFrame(
    {"Rank": scores.round(6).rank(method="min", ascending=False), "Supplier": scores.index, "Score": scores}
)
config = {
    "Rank": st.column_config.NumberColumn(width=60),
    "Score": st.column_config.ProgressColumn("Score out of 10", min_value=0, max_value=10, format="%.1f"),
    "Share": st.column_config.NumberColumn("Share of the spend", format="%.1f %%"),
}
# The ranking needs no plan, so it is shown before the award is known.
ranking_slot.dataframe(table, column_config=config, hide_index=True)
with effect:
    plan = solved(tried.problem)
    if tried is not case:
        show_effect(solved(case.problem), plan)
if len(awarded := shares(plan)):
    table["Share"] = 100 * awarded.reindex(scores.index, fill_value=0.0)
    ranking_slot.dataframe(table, column_config=config, hide_index=True)
