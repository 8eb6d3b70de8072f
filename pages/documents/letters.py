"""What is each bidder told?"""

from functools import partial

import streamlit as st

from core.data.text.words import counted, listing
from core.reports.documents.letters import letters
from core.reports.exports.to_send import letters_zip
from pages.documents.parts import (
    COLUMNS,
    ask_about_us,
    choose_recipient,
    decision_in_use,
    decision_key,
    preview,
    source_remark,
)
from pages.shared.display import lead
from pages.shared.downloads import download

decision = decision_in_use()
answer = st.container()
choices, shown = st.columns(COLUMNS, gap="large")
actions, recipients, details = choices.container(), choices.container(), choices.empty()
with details.container():
    with_reasons = not decision.chosen and st.toggle(
        "Say why a bid lost", True, help="It names no rival or price."
    )
    with st.expander("Who sends them"):
        sender = ask_about_us("company", "person", "tender")
written = {letter.supplier: letter for letter in letters(decision, sender, with_reasons=with_reasons)}
with answer:
    if not written:
        lead("Nobody has bid yet, so there is nobody to tell.", "Your prices come from past purchases.")
        details.empty()
        st.stop()
    awards = sum(bool(letter.won) for letter in written.values())
    kinds = (
        counted(count, f"{kind} letter")
        for kind, count in (("award", awards), ("regret", len(written) - awards))
        if count
    )
    lead(f"{listing(kinds)}, each with no rival's name or price.", source_remark(decision))
with actions:
    build = partial(letters_zip, decision, sender, with_reasons=with_reasons)
    download("All letters (Word)", "letters.zip", build, key=(decision_key(decision), sender, with_reasons))
with recipients:
    about = {
        name: f"wins {each.won:,} of {counted(each.bid, 'line')}" if each.won else "regret"
        for name, each in written.items()
    }
    chosen = choose_recipient(about, "letter to")
with shown:
    preview(written[chosen].paper)
