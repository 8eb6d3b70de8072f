"""A curve on which to pick a point, see what it changes, and adopt it."""

from functools import partial

import streamlit as st

from core.analysis.reasons.comparison import solved_outcome
from core.analysis.studies.frontier import Axis, Point, Tradeoffs, adopted
from core.analysis.studies.moves import named_orders
from core.plan.plan import Plan
from core.reports.findings.figures import A_TONNE, change_table, tonne_price
from core.reports.findings.tradeoffs import chart_of, level_text, next_point, point_name
from pages.shared.display import fold, show_chart, side_by_side
from pages.shared.session import workspace
from pages.shared.studies.showing import show_moves


def choose_point(result: Tradeoffs, current: Plan, axis: Axis) -> None:
    points = result.frontier(axis)
    names = [point_name(point, axis) for point in points]
    chart_key, choice_key = f"frontier {axis}", f"frontier point {axis}"

    def follow_click() -> None:
        for clicked in st.session_state[chart_key].selection.points:
            if clicked["curve_number"] == 0:
                st.session_state[choice_key] = names[clicked["point_index"]]

    if st.session_state.get(choice_key) not in names:
        st.session_state[choice_key] = point_name(next_point(current, points, axis) or points[-1], axis)
    curve, chosen = st.columns((4, 3), gap="large")
    with chosen:
        place = names.index(st.selectbox("Click a point, or choose it here", names, key=choice_key))
        _show_point(current, points[place], axis)
    with curve:
        chart = chart_of(result, current, axis, place)
        show_chart(chart, chart_key, on_select=follow_click, selection_mode="points")
    moves = partial(show_moves, named_orders(current), named_orders(points[place].plan), axis)
    fold("The orders that would move", moves)


def _show_point(current: Plan, point: Point, axis: Axis) -> None:
    ours, theirs = solved_outcome(current).summary, point.outcome.summary
    table = change_table(current.problem, ours, theirs, ("This plan", "That point"))
    if each := tonne_price(theirs, ours, current.problem.settings.currency):
        table.loc[A_TONNE] = ["", "", each]
    side_by_side(table, "That point")
    label = f"{level_text(point.outcome, axis)} on the trade-off curve"
    st.button(
        "Adopt that plan",
        key=f"adopt {axis}",
        type="primary",
        disabled=named_orders(current) == named_orders(point.plan),
        on_click=lambda: workspace().adopt(adopted(current, point, axis), label),
    )
