"""The orders to send, and those that have been sent."""

from functools import partial

import pandas as pd
import streamlit as st

from core.analysis.ordering.orders import open_orders
from core.analysis.ordering.supplier_orders import placing_periods, supplier_orders
from core.data.text.periods import period_phrase
from core.data.text.words import listing
from core.plan.outcome import Outcome
from core.plan.plan import Plan
from core.problem.problem import Problem
from core.reports.exports.supplier_files import orders_zip
from pages.shared.display import heading, plain, show_table
from pages.shared.downloads import download
from pages.shared.session import workspace

_ALL = -1


def show_sending(plan: Plan, outcome: Outcome) -> None:
    problem, dataset = plan.problem, workspace().dataset
    periods = sorted(set(placing_periods(problem, outcome).values()))
    with st.container(horizontal=True, vertical_alignment="center", border=True):
        about = st.container().empty()
        chosen = _choose_period(problem, periods) if len(periods) > 1 else _ALL
        placed_in = None if chosen == _ALL else (chosen,)
        download(
            "Orders to send",
            "orders.zip",
            partial(orders_zip, plan, dataset, placed_in),
            "One Excel file for each supplier. Send these, never the plan pack: it holds every bid.",
            key=(plan.summary, placed_in),
        )
    orders = supplier_orders(problem, outcome, dataset, placed_in)
    past = sum(line.is_past_price for order in orders for line in order.lines)
    prices = (
        "Prices from your history are averages, so each file asks for them to be confirmed." if past else ""
    )
    about.markdown(
        f"**A file for each supplier ({len(orders):,}),** with its own lines and prices, and "
        f"nothing about rivals. {prices}"
    )
    if unquoted := [f"{product} from {order.supplier}" for order in orders for product in order.unquoted]:
        st.caption(
            plain(
                f"Your data prices {listing(unquoted, 3)} only by scenario, so the files carry the likeliest "
                "price. Check it before you send them."
            )
        )


def _choose_period(problem: Problem, periods: list[int]) -> int:
    return st.selectbox(
        "Orders to place in",
        [_ALL, *periods],
        format_func=lambda t: (
            "All orders" if t == _ALL else f"To place in {period_phrase(problem.periods[t])}"
        ),
        key=f"orders to place {workspace().data_key}",
        label_visibility="collapsed",
        width=210,
    )


def show_open_orders(problem: Problem) -> None:
    if orders := open_orders(workspace().dataset, problem):
        heading(
            "Already on order", "The plan counts on these. They are in none of its costs, or files to send."
        )
        rows = [(each.supplier, each.product, each.arrives_in, each.quantity) for each in orders]
        show_table(pd.DataFrame(rows, columns=["Supplier", "Product", "Arrives in", "Quantity"]))
