"""Picks a point on a frontier, shows what it changes, and adopts it."""

import streamlit as st

from core.analysis.studies.frontier import Axis, Point, Tradeoffs, adopted
from core.analysis.studies.moves import named_orders
from core.plan.plan import Plan
from core.reports.findings.tradeoffs import against_this_plan, chart_of, level_text, point_name
from pages.shared.display import plain, show_chart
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

    choice = st.session_state.get(choice_key)
    chart = chart_of(result, current, axis, names.index(choice) if choice in names else None)
    show_chart(chart, chart_key, on_select=follow_click, selection_mode="points")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        label = "Click a point, or choose one here, to see what it changes"
        choice = st.selectbox(label, names, None, key=choice_key, placeholder="No point chosen", width=420)
        if choice is None:
            return
        point = points[names.index(choice)]
        if st.button(
            "Adopt that plan",
            key=f"adopt {axis}",
            type="primary",
            help="Every page and export then shows it.",
        ):
            workspace().adopt(
                adopted(current, point, axis), f"{level_text(point.outcome, axis)} on the trade-off curve"
            )
            st.rerun()
    _show_changes(current, point, axis)


def _show_changes(current: Plan, point: Point, axis: Axis) -> None:
    before, after = named_orders(current), named_orders(point.plan)
    if before == after or current.summary is None:
        st.markdown("That is this plan.")
        return
    st.markdown(plain(f"Against this plan, that one {against_this_plan(point, current, axis)}."))
    show_moves(before, after, axis)
