"""What should I do, and what do I get?"""

import streamlit as st

from core.analysis.reasons.today import against_today
from core.data.text.columns import without_empty_columns
from core.plan.tables import award_table, cost_table
from core.reports.charts.overview import award_chart, cost_chart
from core.reports.findings.goals import GOALS_METHOD, goals_table
from core.reports.findings.headline import footprint_caveat, lead_sentence, proof_sentence
from core.reports.findings.saving import COST_FIRST_METHOD, cost_first_sentences, saving_sentences
from pages.award.past_purchases import show_back_test
from pages.shared.display import heading, lead, plain, show_chart, show_notes, show_table
from pages.shared.downloads import csv_download, plan_downloads
from pages.shared.figures import COST, EMISSIONS, FILL_RATE, ON_TIME, SCORE
from pages.shared.moves.cards import show_figures
from pages.shared.session import workspace
from pages.shared.solving import require_plan

space = workspace()
plan, outcome = require_plan()
problem = plan.problem

with st.container(key="warnings"):
    show_notes(note for note in plan.notes if note.level == "warning")
has_orders, orders = problem.current_orders is not None, lead_sentence(problem, outcome)
saving, *remarks = saving_sentences(against_today(plan), with_volume=has_orders)
if not has_orders:
    # With no orders of the buyer's to compare with, the orders themselves are the news.
    lead(orders)
    st.markdown(plain(" ".join([saving, *remarks])))
else:
    lead(saving)
    st.markdown(f"{plain(' '.join(remarks))}  \n{plain(orders)}")
show_back_test(problem)
if len(problem.periods) == 1 and len(problem.suppliers.names) > 1:
    whole = "Compare with whole lots, and with each bidder's whole bid"
    st.page_link("pages/award/awards.py", label=whole, icon=":material/compare_arrows:")
service = (FILL_RATE, ON_TIME) if len(problem.periods) > 1 else (FILL_RATE,)
show_figures(plan, outcome, (COST, EMISSIONS, SCORE, *service), has_caveat=True)

award = without_empty_columns(award_table(problem, outcome), "Emissions (t)", "Green score")
costs = cost_table(problem, outcome)
# A chart of one bar would only repeat the figures above.
charts = [("The award", "Spend with each supplier.", award_chart, "award")] if len(award) > 1 else []
if len(costs) > 1:
    charts.append(("Where the money goes", "The parts add up to the expected cost.", cost_chart, "costs"))
if len(award) == 1:
    st.markdown(f"**{plain(award['Supplier'][0])} gets all of the business.**")
for column, (title, about, chart, key) in zip(
    st.columns(len(charts) or 1, gap="large"), charts, strict=False
):
    with column:
        heading(title, about)
        show_chart(chart(problem, outcome), key)

if premium := cost_first_sentences(plan):
    heading("What the priorities cost")
    st.markdown(plain(" ".join(premium)))
    with st.expander("How this is worked out"):
        st.markdown(f"{COST_FIRST_METHOD}\n\n{GOALS_METHOD}")
        show_table(goals_table(plan))
st.caption(plain(" ".join([*footprint_caveat(plan), "" if space.adopted else proof_sentence(plan)])))

with st.container(horizontal=True, vertical_alignment="center", border=True):
    st.markdown("**For your own side**: the orders, the reasons and the assumptions.", width="stretch")
    chosen = [{"name": "Chosen plan", "chosen_plan": space.adopted.to_record()}] if space.adopted else []
    plan_downloads(plan, space.dataset, [*space.saved_cases, *chosen], space.sections)
st.page_link(
    "pages/orders/orders.py", label="For the suppliers: each one's own order", icon=":material/send:"
)
with st.expander("The award in figures"):
    show_table(award)
    csv_download(award, "award")
show_notes(note for note in plan.notes if note.level != "warning")
