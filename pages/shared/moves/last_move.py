"""What the user's last change did to the plan, and why it did no more."""

from functools import partial

import streamlit as st

from core.analysis.studies.moves import moved_orders, named_orders
from core.plan.plan import Plan
from core.reports.findings.figures import change_table, figures_for
from core.reports.moves.move import Move
from core.reports.moves.next_move import key_to_search, next_move
from core.reports.moves.standstill import stands_still, why_orders_stay
from pages.shared.display import plain, show_table, side_by_side
from pages.shared.moves.reference import Shown, forget_move, pin, pinned, shown_before, unpin
from pages.shared.session import workspace
from pages.shared.tasks import computed

_MOST_NAMED = 3


def show_last_move(plan: Plan) -> None:
    """Against the plan that the user saw before, or the pinned one. It draws nothing before any change."""
    with st.container(key="move"):
        held = pinned()
        before = held or shown_before()
        if before and (move := Move.between(before.plan, plan)):
            _show_move(move, before, is_pinned=held is not None)
        elif held:
            st.button("Unpin the settings, which have no plan", on_click=unpin, type="tertiary")


@st.fragment
def _show_move(move: Move, before: Shown, is_pinned: bool) -> None:
    space = workspace()
    changes = move.settings_moved
    if before.data_key != space.data_key:
        changes = ["Your change of the data"]
    elif len(changes) > _MOST_NAMED:
        changes = [f"Your change of {len(changes)} settings"]
    if before.chosen != (chosen := space.adopted.label if space.adopted else ""):
        changes.append("The plan that you chose" if chosen else "Back to the solved plan")
    is_sliders_alone = before.data_key == space.data_key and not (chosen or before.chosen)
    words, figures = st.columns(2, gap="medium")
    with figures:
        headings = ("Pinned" if is_pinned else "Before", "Now")
        table = change_table(move.after.problem, move.old.summary, move.new.summary, headings)
        shared = {figure.label for figure in figures_for(move.before.problem)}
        side_by_side(table[table.index.isin(shared)])
    with words, st.container(gap="xsmall"):
        st.markdown(f"**{plain('; '.join(changes) or 'These settings are pinned')}**")
        reasons = []
        is_still = is_sliders_alone and bool(move.keys) and stands_still(move)
        if "feasible" in (move.before.status, move.after.status):
            reasons, is_still = ["A solve was stopped early, which may explain part of this."], False
        elif is_still:
            reasons = why_orders_stay(move)
        elif move.after.problem.is_paper and move.keys:
            reasons = ["In the paper's model a setting also moves the goals' scales."]
        st.markdown(plain(" ".join([move.orders_moved, *reasons])))
        answer = st.container()
        with st.container(horizontal=True, vertical_alignment="center"):
            if not move.keeps_orders:
                _moved_orders(move)
            _buttons(before, is_pinned)
            found = _next_move(move) if is_still else None
        if found:
            answer.markdown(f"**{plain(found)}**")


def _next_move(move: Move) -> str | None:
    """It takes some 15 solves, so it waits to be asked."""
    if not (key := key_to_search(move)):
        return None
    old, new = (getattr(plan.problem.settings, key) for plan in (move.before, move.after))
    upward = (new or 0) > (old or 0)
    return computed(
        "next move",
        partial(next_move, move.after, key, upward),
        key=(key, upward),
        label="Looking",
        button="What would move them?",
        background=True,
    )


def _moved_orders(move: Move) -> None:
    menu = st.popover("Orders that moved", type="tertiary", key="moved orders", on_change="rerun")
    if menu.open:
        before, after = named_orders(move.before), named_orders(move.after)
        table = moved_orders(before, after)
        with menu:
            show_table(moved_orders(before, after, by_period=True) if table.empty else table, width=700)


def _buttons(before: Shown, is_pinned: bool) -> None:
    if is_pinned:
        actions = {"Unpin": unpin}
    elif before.data_key == workspace().data_key and not before.chosen:
        actions = {"Keep comparing with “Before”": partial(pin, before), "Close": forget_move}
    else:
        actions = {"Close": forget_move}
    for label, action in actions.items():
        if st.button(label, key=f"move {label}", type="tertiary"):
            action()
            st.rerun()
