"""Under the headline figures: what the sliders have changed, and why the orders stay where they do."""

from collections.abc import Callable
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.analysis.studies.moves import moved_orders, named_orders
from core.plan.plan import Plan
from core.reports.findings.headline import footprint_caveat
from core.reports.moves.move import Move
from core.reports.moves.next_move import key_to_search, next_move
from core.reports.moves.standstill import CARBON_KEYS, stands_still, why_orders_stay
from pages.shared.display import plain, show_table
from pages.shared.moves.finishing import at_the_end
from pages.shared.moves.reference import BEFORE_RISK, Reference, pin, plan_at_hand, reference, unpin
from pages.shared.session import workspace
from pages.shared.tasks import computed

_QUICK_SOLVE_SECONDS = 4
"""The search takes some 15 solves, so with slower ones it waits to be asked."""
_MOST_ROWS = 500


def explain_move(
    plan: Plan,
    last_shown: Plan | None,
    place: DeltaGenerator,
    draw_cards: Callable[[Plan | None], None],
    has_caveat: bool,
) -> None:
    """`draw_cards` gets the plan to compare with, a second time if that has to be solved first."""
    space, against = workspace(), reference()
    if swung := Move.between(space.cache.find(BEFORE_RISK, space.key), plan):
        place.info(plain(swung.cost_of_swings), icon=":material/tune:")
    if against.case.key == space.key and not space.adopted:
        draw_cards(None)
        if against.is_pinned:
            with place.container(horizontal=True, vertical_alignment="center"):
                st.caption("This case is pinned. Move a slider to compare with it.", width="content")
                _pin_buttons(against, is_in_force=True)
        return
    earlier = plan_at_hand(against.case)
    draw_cards(earlier)

    def explain() -> None:
        with place:
            found = earlier or against.solved_plan()
            if found and found is not earlier:
                draw_cards(found)
            if found:
                with st.container(border=True, gap="xsmall"):
                    _explain(against, Move.between(found, plan), Move.between(last_shown, plan), has_caveat)

    if earlier:
        explain()
    else:
        at_the_end(explain)


def _explain(against: Reference, move: Move | None, last_step: Move | None, has_caveat: bool) -> None:
    if move is None:
        st.markdown(f"There is no plan at {against.name} to compare with.")
        _pin_buttons(against)
        return
    changes = [*move.settings_moved, *(["The plan that you chose"] if workspace().adopted else [])]
    st.caption(plain(" · ".join(changes)))
    st.markdown(f"**Against {against.name}, {plain(move.effects)}** {plain(move.orders_moved)}")
    # The last step comes first: it is the slider in the user's hand that has to answer for itself.
    steps = [] if workspace().adopted else [each for each in (last_step, move) if each and each.keys]
    if last_step and last_step.keys == move.keys and stands_still(move):
        steps = steps[-1:]
    if "feasible" in (move.before.status, move.after.status) and not workspace().adopted:
        st.caption("A solve was stopped early, so part of this difference may come from that.")
    elif still := next(filter(stands_still, steps), None):
        _why(still, is_whole_move=still is move)
    if move.after.problem.is_paper and not move.keeps_orders:
        st.caption(
            "In the paper's model a setting also moves the goals' scales, so a figure can go either way."
        )
    if not has_caveat and steps and CARBON_KEYS.intersection(steps[0].keys):
        for caveat in footprint_caveat(move.after):
            st.caption(plain(caveat))
    with st.container(horizontal=True, vertical_alignment="center"):
        if not move.keeps_orders:
            menu = st.popover("Orders that moved", type="tertiary", key="moved orders", on_change="rerun")
            if menu.open:
                with menu:
                    _show_moved_orders(move)
        _pin_buttons(against)


def _why(move: Move, is_whole_move: bool) -> None:
    unmoved = "the orders as they were" if move.keeps_orders else "the award as it was"
    opening = [] if is_whole_move else [f"Your last step left {unmoved}."]
    reasons, line, waiting = [*opening, *why_orders_stay(move)], st.empty(), st.container(key="searching")
    line.markdown(plain(" ".join(reasons)))
    if not (key := key_to_search(move)):
        return
    old, new = (getattr(plan.problem.settings, key) for plan in (move.before, move.after))
    upward, is_quick = new > old, move.after.seconds <= _QUICK_SOLVE_SECONDS

    def finish() -> None:
        with waiting:
            found = computed(
                "next move",
                partial(next_move, move.after, key, upward),
                key=(key, upward),
                label="Looking for what would move them",
                button=None if is_quick else "What would move them?",
                background=True,
            )
        if found:
            line.markdown(f"{plain(' '.join(reasons))} **{plain(found)}**")

    at_the_end(finish)


def _show_moved_orders(move: Move) -> None:
    before, after = named_orders(move.before), named_orders(move.after)
    table = moved_orders(before, after)
    table = moved_orders(before, after, by_period=True) if table.empty else table
    show_table(table.head(_MOST_ROWS), width=700)
    if len(table) > _MOST_ROWS:
        st.caption(f"The first {_MOST_ROWS} of {len(table):,}, the products with the largest moves first.")


def _pin_buttons(against: Reference, is_in_force: bool = False) -> None:
    if not is_in_force:
        help = "Compare further moves with the settings as they are now."
        st.button("Pin this case", on_click=pin, help=help, type="tertiary", icon=":material/push_pin:")
    if against.is_pinned:
        help = "Compare with the data's own settings again."
        st.button("Unpin", on_click=unpin, help=help, type="tertiary", icon=":material/keep_off:")
