"""What should I do, and what do I get?"""

import streamlit as st

from core.charts.overview import award_chart, cost_chart
from core.explain.today import against_today
from core.findings.headline import lead_sentence, proof_sentence
from core.findings.premium import goals_table, premium_sentences
from core.plan.tables import award_table
from core.text.columns import without_empty_columns
from pages.shared.display import heading, lead, plain, show_chart, show_notes, show_table
from pages.shared.downloads import plan_downloads
from pages.shared.figures import COST, EMISSIONS, FILL_RATE, ON_TIME, SCORE, show_figures
from pages.shared.session import workspace
from pages.shared.solving import require_plan

space = workspace()
plan, outcome = require_plan()
problem = plan.problem

with st.container(key="warnings"):
    show_notes(note for note in plan.notes if note.level == "warning")
today = against_today(plan)
lead(f"{today.sentence} {today.caveat}")
st.markdown(f"{plain(' '.join(today.remarks))}  \n{plain(lead_sentence(problem, outcome))}")
show_figures(plan, outcome, (COST, EMISSIONS, SCORE, FILL_RATE, ON_TIME))

award = without_empty_columns(award_table(problem, outcome), "Emissions (t)", "Green score")
left, right = st.columns(2, gap="large")
with left:
    heading("The award", "Spend with each supplier.")
    if award.empty:
        st.info("Nothing needs to be ordered.")
    else:
        show_chart(award_chart(problem, outcome), "award")
with right:
    heading("Where the money goes", "The parts add up to the expected cost.")
    show_chart(cost_chart(problem, outcome), "costs")

left, right = st.columns(2, gap="large")
with left:
    heading("What the priorities cost")
    st.markdown(plain(" ".join(premium_sentences(plan))))
    if not space.adopted:
        st.caption(plain(proof_sentence(plan)))
with right:
    heading("Each goal beside its ideal")
    show_table(goals_table(plan))
    st.caption(
        "An ideal is the best for that goal alone. Goals count risk and every unit bought, so they can "
        "differ from the figures above."
    )

with st.container(horizontal=True, vertical_alignment="center", border=True):
    st.markdown("**Send it on**, with the orders, the reasons and the assumptions.", width="stretch")
    chosen = [{"name": "Chosen plan", "chosen_plan": space.adopted.to_record()}] if space.adopted else []
    plan_downloads(plan, space.dataset, [*space.saved_cases, *chosen], space.sections)
with st.expander("The award in figures"):
    show_table(award)
show_notes(note for note in plan.notes if note.level != "warning")
