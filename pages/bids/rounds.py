"""Who moved which price, and what did the round gain?"""

from functools import partial

import streamlit as st

from core.analysis.bids.feedback import DEFAULT_SECONDS, KINDS, feedback
from core.analysis.bids.movement import Move, moves, problem_at, round_results
from core.analysis.reasons.award import bidders_of
from core.data.messages import InputError
from core.data.rounds import as_correction, current_round
from core.projects.cache import Slot
from core.reading.forms.need import Need
from core.reports.bids import tables
from pages.shared.display import fold, lead, plain, show_table, side_by_side
from pages.shared.paging import page_of
from pages.shared.session import workspace
from pages.shared.solving import require_plan
from pages.shared.tasks import computed
from pages.shared.undo import undo_buttons

_MOVES: Slot[list[Move]] = Slot("moves of a round")
_LINES_A_PAGE = 25

space = workspace()
dataset, problem, last = space.dataset, space.problem, current_round(space.dataset)
currency = problem.settings.currency


def _show_moves() -> None:
    number = last
    if last > 2:
        number = st.segmented_control(
            "Round", range(2, last + 1), default=last, format_func="Round {}".format, required=True
        )
    found = space.cache.get(
        _MOVES,
        (space.key, number),
        lambda: moves(*(problem_at(dataset, problem, n) for n in (number - 1, number))),
    )
    show_table(tables.movers_table(found, currency), download="Who moved")
    fold(
        "Every price that moved",
        lambda: show_table(tables.moves_table(found, currency), download=f"Round {number}"),
    )


def _offer_correction() -> None:
    moved = [name for name in problem.suppliers.names if current_round(dataset, name) > 1]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.selectbox("Whose latest bid only put a mistake right?", moved, width=320)
        if name and st.button("Count it as a correction"):
            space.edit(as_correction(dataset, name), change=f"Count the bid of {name} as a correction")
            st.rerun()


def _show_feedback() -> None:
    plan, _ = require_plan()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.selectbox(
            "Bidder", [problem.suppliers.names[each] for each in bidders_of(problem)], width=280
        )
        kind = st.segmented_control(
            "Feedback", KINDS[1:], default=KINDS[1], format_func=str.capitalize, required=True
        )
    task = partial(feedback, plan, name, kind)
    if told := computed(
        "feedback", task, key=(name, kind), label="Working it out", deadline=2 * DEFAULT_SECONDS
    ):
        table = tables.feedback_table(problem, told).set_index(tables.ITEM)
        side_by_side(table.iloc[page_of(len(table), _LINES_A_PAGE)])
        st.caption(plain(told.note))


if last == 1 and not space.cache.get(Slot[Need]("need"), space.data_key, lambda: Need(dataset)).has_bids:
    lead("Nobody has bid yet. The prices are those that you have paid.")
    st.page_link(
        "pages/documents/forms.py", label="Make a bid form for each supplier", icon=":material/send:"
    )
    st.stop()
if last == 1:
    lead("This is the first round. Add a bidder's next bid on the Data page, and its moves show here.")
else:
    answer = st.container()
    try:
        _show_moves()
    except InputError as error:
        st.error(plain(f"An earlier round does not fit the present data. {error}"))
        st.stop()
    fold("A correction is not a round", _offer_correction)
fold(f"What a bidder could be told for round {last + 1}", _show_feedback, "feedback", is_open=last == 1)
undo_buttons(about="Earlier bids")
if last > 1:
    with answer:
        if results := computed(
            "rounds", partial(round_results, dataset, problem), label="Solving each round"
        ):
            lead(tables.rounds_sentence(results, currency))
            side_by_side(tables.rounds_table(results, currency), marked=f"Round {last}")
