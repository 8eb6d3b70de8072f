"""Time has passed. What is left to order, and what has changed?"""

import math
from zlib import crc32

import pandas as pd
import streamlit as st

from core.analysis.ordering.changes import LastPlan, unchanged
from core.analysis.ordering.orders import Order, open_orders, planned_orders
from core.analysis.ordering.replanning import Progress, expected_stock, moved_on
from core.data.messages import InputError
from core.data.text.periods import period_name, period_phrase
from core.data.text.words import counted
from core.reports.findings.replanned import replanned_finding
from pages.shared.display import bullets, heading, lead, plain, show_table
from pages.shared.downloads import csv_download
from pages.shared.lasting import lasting_editor
from pages.shared.report_button import report_button
from pages.shared.session import workspace
from pages.shared.solving import require_plan
from pages.shared.undo import undo_buttons

LAST_PLAN, COUNTS = "last plan", "counted stock"

space = workspace()
plan, outcome = require_plan()
problem = plan.problem
planned = planned_orders(problem, outcome)
orders = [*open_orders(space.dataset, problem), *planned]


def show_changes(last: LastPlan) -> None:
    kept = unchanged(plan, last)
    finding = replanned_finding(problem, outcome, last, kept)
    lead(finding.lead)
    if finding.remarks:
        st.markdown(plain(" ".join(finding.remarks)))
    with st.container(horizontal=True):
        if finding.tables and kept and not kept.broken and st.button("Keep the last plan's orders"):
            space.adopt(kept.in_place_of(plan), "the last plan's orders")
            st.rerun()
        report_button(finding)
        undo_buttons()
    if finding.tables:
        for tab, (title, table) in zip(st.tabs(list(finding.tables)), finding.tables.items(), strict=True):
            with tab:
                show_table(table)
                csv_download(table, f"changes {title.lower()}")
        st.caption(plain(" ".join(finding.method)))


def choose_start() -> int:
    periods = list(map(period_name, problem.periods))
    if len(periods) == 1:
        return 0
    heading("1. When does the new plan start?")
    key = f"again start {space.data_key}"
    return st.selectbox(
        "First period", range(len(periods)), 1, periods.__getitem__, key, width=260, persist_state="session"
    )


def mark_orders(start: int) -> tuple[list[Order], list[Order]]:
    """The orders that were placed, as they were, and the planned ones that were not."""
    past = problem.periods[:start]
    table = pd.DataFrame(
        {
            "Placed": [not order.order_in or order.order_in in past for order in orders],
            "Supplier": [order.supplier for order in orders],
            "Product": [order.product for order in orders],
            "Order in": [period_name(order.order_in or "already open") for order in orders],
            "Arrives in": [order.arrives_in for order in orders],
            "Quantity": [order.quantity for order in orders],
        }
    )
    edited = lasting_editor(
        table,
        key=f"again orders {space.data_key} {start} {crc32(repr(orders).encode())}",
        hide_index=True,
        disabled=["Supplier", "Product", "Order in"],
        column_config={
            "Supplier": st.column_config.Column(width="medium"),
            "Product": st.column_config.Column(width=280),
            "Arrives in": st.column_config.SelectboxColumn(
                options=problem.periods, required=True, format_func=lambda label: period_name(str(label))
            ),
            "Quantity": st.column_config.NumberColumn(min_value=0, required=True, format="localized"),
        },
    )
    placed, unplaced = [], []
    for order, is_placed, period, units in zip(
        orders, edited["Placed"], edited["Arrives in"], edited["Quantity"], strict=True
    ):
        if is_placed:
            placed.append(order._replace(arrives_in=period, quantity=float(units)))
        elif order.order_in:
            unplaced.append(order)
    return placed, unplaced


def count_stock(expected: dict[str, float]) -> dict[str, float]:
    """The buyer's counts are a column of their own, so that they stay when the expected stock changes."""
    key = f"again stock {space.project_id} {space.data_key}"
    counts: dict[str, float] = space.kept(COUNTS, {})
    editor = f"{key} {hash(tuple(expected.values()))}"
    if editor not in st.session_state:
        st.session_state[f"{key} shown"] = [counts.get(name, math.nan) for name in expected]
    table = pd.DataFrame(
        {
            "Product": list(expected),
            "Expected": list(expected.values()),
            "Counted": st.session_state[f"{key} shown"],
        }
    )
    figure = st.column_config.NumberColumn(format="localized")
    edited = st.data_editor(
        table,
        key=editor,
        hide_index=True,
        placeholder="as expected",
        disabled=["Product", "Expected"],
        column_config={"Expected": figure, "Counted": figure},
    )
    typed = {name: float(units) for name, _, units in edited.dropna().to_numpy()}
    if typed != counts and typed != st.session_state.get(f"{editor} typed"):  # Else another tab typed.
        space.keep(COUNTS, typed or None)
    st.session_state[f"{editor} typed"] = typed
    return expected | typed


def plan_again(progress: Progress, unplaced: list[Order]) -> None:
    try:
        last = LastPlan.of(problem, unplaced, progress)
        space.edit(
            moved_on(space.dataset, problem, progress),
            change=f"Plan again from {period_phrase(last.start)}" if progress.start else "Plan again",
            values={LAST_PLAN: last.to_record(), COUNTS: None},
        )
    except InputError as error:
        st.error("The new plan could not be set up, and nothing has changed.")
        bullets(error.faults[:10])
    else:
        st.rerun()


record = space.kept(LAST_PLAN)
if record and record["start"] == problem.periods[0]:
    show_changes(LastPlan.from_record(record))
    form = st.expander("Plan again once more", key=f"again {space.data_key}").container()
else:
    lead("Say what you have ordered and what is in stock, and the rest is planned afresh.")
    form = st.container()

with form:
    start = choose_start()
    step, first = (2, period_phrase(problem.periods[start])) if len(problem.periods) > 1 else (1, "the plan")
    heading(
        f"{step}. Which orders did you place?",
        f"Tick them, and correct any quantity or arrival. Those that arrive before {first} count as "
        "delivered, and the others become open orders."
        if start
        else "Tick them, and they become open orders.",
    )
    placed, unplaced = mark_orders(start)
    heading(
        f"{step + 1}. What is in stock before {first}?",
        "Type your count where it differs, or paste a column from Excel. Below 0 is demand still owed.",
    )
    stock = count_stock(expected_stock(problem, start, placed))
    coming = sum(order.arrives_in in problem.periods[start:] for order in placed)
    with st.container(horizontal=True, vertical_alignment="center"):
        clicked = st.button("Plan again", type="primary", icon=":material/event_repeat:")
        st.caption(f"With {counted(coming, 'open order')}. You can undo it.")
    if clicked:
        plan_again(Progress(start, placed, stock), unplaced)
