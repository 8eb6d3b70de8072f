"""The buyer says what has happened: the orders that were placed, the demand that came, and the stock."""

import math
from collections.abc import Sequence
from zlib import crc32

import pandas as pd
import streamlit as st

from core.analysis.ordering.actuals import as_received, by_product, read_list
from core.analysis.ordering.orders import Order
from core.analysis.ordering.replanning import expected_demand, expected_stock
from core.data.messages import InputError
from core.data.text.periods import period_name
from core.data.text.words import counted, listing
from core.problem.problem import Problem
from core.projects.store.state import new_key
from core.reading.cells.opening import Upload
from pages.shared.display import bullets, plain
from pages.shared.lasting import lasting_editor
from pages.shared.session import workspace

# The project's values, until the plan is made again.
COUNTS, DEMAND, RECEIPTS = "counted stock", "actual demand", "receipts"
_KINDS = {COUNTS: "Stock", DEMAND: "Actual demand", RECEIPTS: "Receipts"}


def _key(table: str, problem: Problem, start: int, rows: object) -> str:
    """What is typed outlasts an edit of the data that leaves these rows, but not planning again."""
    so_far = (
        problem.periods[0],
        start,
        problem.delivered.quantity.sum(),
        problem.products.opening_stock.sum(),
    )
    return f"again {table} {crc32(repr((so_far, rows)).encode())}"


def take_upload(problem: Problem, start: int) -> None:
    space = workspace()
    key = st.session_state.setdefault("again upload", new_key())
    if not (file := st.file_uploader("A list of your products, each with a figure", key=key)):
        return
    try:
        found = read_list(Upload(file.name, file.getvalue()), problem)
        with st.container(horizontal=True, vertical_alignment="bottom"):
            kinds = list(_KINDS) if start else [COUNTS]
            kind = st.segmented_control("It holds", kinds, format_func=_KINDS.__getitem__, key=f"{key} kind")
            only = 0 if len(found.columns) == 1 else None
            column = st.selectbox("In the column", found.columns, only, found.columns.__getitem__, width=240)
        totals = {} if column is None else found.totals(column)
    except InputError as error:
        st.error("This list cannot be used, and nothing has changed.")
        bullets(error.faults[:10])
        return
    if found.unmatched:
        st.warning(plain(f"Not among your products, and left out: {listing(found.unmatched, 8)}."))
    label = f"Use it for {counted(len({product for product, _ in found.keys.values()}), 'product')}"
    if st.button(label, disabled=not (kind and totals)) and kind:
        rows = [[*names, units] for names, units in totals.items()]
        value = rows if kind == RECEIPTS else space.kept(kind, {}) | by_product(totals)
        space.keep(kind, value, f"Upload {_KINDS[kind].lower()}")
        del st.session_state["again upload"]
        st.rerun()


def mark_orders(problem: Problem, start: int, orders: Sequence[Order]) -> tuple[list[Order], list[Order]]:
    """The orders that were placed, as they were, and the planned ones that were not."""
    space, past = workspace(), problem.periods[:start]
    receipts = {(product, supplier): units for product, supplier, units in space.kept(RECEIPTS, [])}
    orders, strays = as_received(orders, receipts, past, problem.periods[start])
    if strays:
        names = listing((" from ".join(filter(None, key)) for key in strays), 5)
        st.warning(plain(f"No order was due for these receipts, so count them into the stock: {names}."))
    table = pd.DataFrame(
        {
            "Placed": [not order.order_in or order.order_in in past for order in orders],
            "Supplier": [order.supplier for order in orders],
            "Product": [order.product for order in orders],
            "Order in": [period_name(order.order_in or "already open") for order in orders],
            "Arrives in": [order.arrives_in for order in orders],
            "Quantity": [round(order.quantity, 3) for order in orders],
        }
    )
    edited = lasting_editor(
        table,
        key=_key("orders", problem, start, [order[:5] for order in orders]),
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
            corrected = order if units == round(order.quantity, 3) else order.with_quantity(float(units))
            placed.append(corrected._replace(arrives_in=period))
        elif order.order_in:
            unplaced.append(order)
    return placed, unplaced


def count_stock(problem: Problem, start: int, placed: Sequence[Order]) -> dict[str, float]:
    demand = None
    with st.container(horizontal=True):
        if start:
            demand = _corrected(
                problem, expected_demand(problem, start), DEMAND, start, "Actual demand", least=0
            )
        return _corrected(
            problem, expected_stock(problem, start, placed, demand), COUNTS, start, "Counted stock"
        )


def _corrected(
    problem: Problem,
    expected: dict[str, float],
    kind: str,
    start: int,
    heading: str,
    least: int | None = None,
) -> dict[str, float]:
    """The buyer's figures have a column of their own, so that they stay when the expected ones change."""
    uploaded = workspace().kept(kind, {})
    table = pd.DataFrame({"Product": list(expected), "Expected": list(expected.values())}).round(3)
    table[heading] = [float(uploaded.get(name, math.nan)) for name in expected]
    edited = lasting_editor(
        table,
        key=_key(kind, problem, start, list(expected)),
        hide_index=True,
        placeholder="as expected",
        disabled=["Product", "Expected"],
        column_config={
            "Expected": st.column_config.NumberColumn(format="localized", alignment="right"),
            heading: st.column_config.NumberColumn(min_value=least),
        },
    )
    return expected | dict(edited[["Product", heading]].dropna().itertuples(index=False))
