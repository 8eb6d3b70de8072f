"""Why did this supplier win, or why not?"""

import streamlit as st

from core.analysis.bids.matrix import true_bids
from core.analysis.reasons.award import bidders_of, bids_of
from core.analysis.reasons.wording import product_of
from core.data.text.words import counted
from core.problem.sums import by_supplier
from core.reports.findings.reason_tables import bidder_table
from core.reports.findings.reasons import bidder_sentence
from pages.bids.one_bid import award_of, show_bid
from pages.shared.display import lead, show_table
from pages.shared.paging import page_of
from pages.shared.saving_checks import standing_buttons
from pages.shared.session import workspace
from pages.shared.solving import require_plan

_LINES_A_PAGE = 25

plan, _ = require_plan()
award, problem = award_of(plan), plan.problem
names = problem.suppliers.names
spend = by_supplier(problem, award.spend)
ranked = [names[each] for each in sorted(bidders_of(problem), key=lambda each: -spend[each])]

with st.container(horizontal=True, vertical_alignment="center"):
    name = st.selectbox(
        "Supplier", ranked, key="bidder", label_visibility="collapsed", width=280, persist_state="session"
    )
    supplier = names.index(name)
    offers = bids_of(problem, supplier).tolist()
    offer = st.selectbox(
        "Item",
        offers,
        key=f"bid of {name} {workspace().data_key}",
        index=None if len(offers) > 1 else 0,
        format_func=lambda offer: product_of(problem, offer),
        placeholder="All its bids; choose one for the detail",
        label_visibility="collapsed",
        width=340,
    )
    standing_buttons(problem, supplier)

stand_ins = set(offers if offer is None else [offer]).difference(
    true_bids(problem, workspace().dataset).tolist()
)
remark = (
    f"It sent no bid for {counted(len(stand_ins), 'line')} here: today's price stands in."
    if stand_ins
    else ""
)
if offer is None:
    lead(bidder_sentence(award, supplier), remark)
    offers.sort(key=lambda offer: -award.spend[offer])
    show_table(bidder_table(award, offers[page_of(len(offers), _LINES_A_PAGE)]), download="Reasons")
else:
    lead(award.result(offer), remark)
    show_bid(plan, offer)
