"""Scores: who is greenest, on what, and how the weights move the award."""

from functools import partial

import streamlit as st

from core.analysis.ranking import has_marks, rank_suppliers
from core.solver.two_step import solve
from pages.data.ranking import show_marks, show_ranking
from pages.data.weights import edit_weights, show_effect
from pages.shared.display import heading, lead
from pages.shared.session import workspace
from pages.shared.solving import current_plan
from pages.shared.tasks import computed

space = workspace()
if not has_marks(space.dataset):
    lead("This data has no scores, so no supplier counts as greener than another.")
    st.write("Add your supplier scorecard as it is, or type marks into the Scores table.")
    st.page_link("pages/data/data.py", label="Upload a scorecard", icon=":material/upload:")
    st.stop()

answer, (left, right) = st.container(), st.columns(2, gap="large")
heading("Weights and scales", "Change a figure or a tick to see what it does to the ranking and the award.")
ranking = rank_suppliers(space.dataset, space.problem)
tried = edit_weights(ranking)
effect = st.container()
if tried:
    ranking = rank_suppliers(tried.data.dataset, tried.problem)
with answer:
    lead(ranking.sentence)

with left:
    heading("Ranking")
    # The ranking needs no plan, so it is shown before the award is known.
    table = st.empty()
    with table:
        show_ranking(ranking)
with right:
    show_marks(ranking)

with effect:
    plan = in_force = current_plan()
    if tried:
        task = partial(solve, tried.problem)
        plan = computed("weights", task, key=tried.key, label="Trying these weights")
        show_effect(in_force, plan)
if plan:
    with table:
        show_ranking(ranking, plan, "Ranking")
