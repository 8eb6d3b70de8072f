"""Whom do we ask for a bid, and what will each of them see?"""

from datetime import date
from functools import partial

import streamlit as st

from core.analysis.bids.feedback import KINDS, Kind
from core.data.rounds import current_round
from core.data.text.words import counted
from core.projects.cache import Slot
from core.reading.forms.need import Need
from core.reports.forms.bid import Hints, Request, asked_lines, bid_form
from core.reports.forms.preview import form_preview
from core.reports.forms.rounds import bid_forms, hints_for
from core.solver.workers.worker import report_progress
from pages.documents.parts import COLUMNS, ask_about_us, choose_recipient, preview, sender
from pages.shared.display import lead, things_to_check
from pages.shared.downloads import download
from pages.shared.saving_checks import levelling_checks
from pages.shared.session import workspace
from pages.shared.solving import require_plan
from pages.shared.tasks import computed

_NEED, _INVITED = Slot[Need]("need"), "invited suppliers"
_FEEDBACK = {
    "none": "None",
    "rank": "Rank",
    "traffic light": "Traffic light",
    "winning price": "Price that would win",
}
_LONGEST_NAME = 200


def choose_invited(need: Need) -> list[str]:
    """Only additions and removals are kept, so that a supplier who joins the data later is asked too."""
    space, known = workspace(), need.known_suppliers
    kept = space.kept(_INVITED, {"added": [], "removed": []})
    options = list(dict.fromkeys([*known, *kept["added"]]))
    invited = [name for name in options if name not in kept["removed"]]
    key = f"invited {space.project_id} {hash(tuple(invited))}"

    def keep() -> None:
        chosen = [name.strip()[:_LONGEST_NAME] for name in st.session_state[key] if name.strip()]
        added, removed = (
            [name for name in chosen if name not in known],
            [name for name in known if name not in chosen],
        )
        space.keep(_INVITED, {"added": added, "removed": removed})

    st.multiselect(
        "Suppliers",
        options,
        invited,
        key=key,
        on_change=keep,
        accept_new_options=True,
        placeholder="Type a name",
    )
    return invited


def choose_reply_day(number: int) -> date | None:
    space, name = workspace(), f"reply to round {number} by"
    kept = space.kept(name)
    key = f"{name} {space.project_id} {kept}"

    def keep() -> None:
        space.keep(name, st.session_state[key] and st.session_state[key].isoformat())

    day = date.fromisoformat(kept) if kept else None
    st.date_input("Reply by", day, key=key, on_change=keep, format="DD.MM.YYYY")
    return day


def feedback_for(invited: list[str], kind: Kind) -> dict[str, Hints] | None:
    if kind == "none":
        return {}
    plan, _ = require_plan()
    task = partial(hints_for, plan, invited, kind, report_progress)
    return computed("feedback", task, key=(kind, tuple(invited)), label="Working out the feedback")


space = workspace()
need = space.cache.get(_NEED, space.data_key, lambda: Need(space.dataset))
if not any(line.quantity > 0 for line in need.lines.values()):
    lead("A bid form needs a list of what you want to buy.")
    st.page_link("pages/data/data.py", label="Add it on the Data page", icon=":material/upload:")
    st.stop()

answer = st.container()
choices, shown = st.columns(COLUMNS, gap="large")
with choices:
    has_bids, latest = need.has_bids, current_round(space.dataset)
    number, kind, every_line = 1, KINDS[0], True
    if has_bids:
        left, right = st.columns((2, 3))
        number = left.selectbox(
            "Round", (latest + 1, latest), help="A second bid in a round replaces the first."
        )
        kind = right.selectbox(
            "Feedback", KINDS, format_func=_FEEDBACK.__getitem__, disabled=not space.is_whole
        )
        if kind == "winning price":
            st.caption("This tells a bidder roughly what its best rival costs you.")
    actions, recipients = st.container(), st.container()
    with st.expander("Whom to ask, and by when", expanded=not has_bids):
        invited = choose_invited(need)
        if has_bids:
            every_line = st.toggle("Also ask for the items that a bidder left out")
        ask_about_us("tender")
        day = choose_reply_day(number)
request = Request(sender().tender, number, f"{day.day} {day:%B %Y}" if day else "", every_line)
with answer:
    lead(
        f"Round {number}: {counted(len(invited), 'form')} to send, each with no rival's name or price."
        if invited
        else "Type the names of the suppliers to ask.",
        "Add the filled-in forms on the Data page. They are read exactly as they stand.",
    )
    if kind != "none" and space.is_whole:
        things_to_check(levelling_checks(space.problem))
if invited:
    with recipients:
        about = {name: counted(len(asked_lines(need, name, request)), "line") for name in invited}
        chosen = choose_recipient(about, "form for")
    with shown:
        hints = feedback_for(invited, kind if space.is_whole else "none")
        if hints is not None:
            preview(form_preview(bid_form(need, chosen, request, hints.get(chosen))))
    if hints is not None:
        with actions:
            build = partial(bid_forms, space.dataset, invited, request, hints)
            download(
                "All forms (Excel)", f"bid-forms-round-{number}.zip", build, key=(request, kind, *invited)
            )
