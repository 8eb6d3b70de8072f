"""What, from whom, when?"""

from collections.abc import Callable

import numpy as np
import pandas as pd
import streamlit as st

from core.data.text.columns import without_empty_columns
from core.data.text.numbers import money, percent
from core.data.text.periods import period_name, period_phrase
from core.data.text.words import counted
from core.plan.outcome import Outcome
from core.plan.surplus import surplus_notes
from core.plan.tables import orders_table, trucks_table
from core.reports.charts.orders import MOST_PRODUCTS, flow_chart, period_chart, product_chart, trucks_chart
from core.reports.findings.headline import lead_sentence
from pages.orders.sending import show_open_orders, show_sending
from pages.shared.display import heading, lead, plain, show_chart, show_notes, show_table
from pages.shared.downloads import csv_download
from pages.shared.figures import COST, Figure
from pages.shared.moves.cards import show_figures
from pages.shared.session import workspace
from pages.shared.solving import require_plan


def spend_unless_all(outcome: Outcome) -> float | None:
    """No card where it would only repeat the expected cost."""
    spend = float(outcome.spend.sum())
    return None if np.isclose(spend, outcome.summary.expected_cost, rtol=1e-9) else spend


FIGURES = (
    COST,
    Figure("Spend with suppliers", "money", lambda _, outcome: spend_unless_all(outcome), "less"),
    Figure("Orders", "count", lambda _, outcome: float(np.count_nonzero(outcome.decisions.orders))),
    Figure("Truck trips", "count", lambda _, outcome: outcome.decisions.trucks.sum() or None),
)

plan, outcome = require_plan()
problem, currency = plan.problem, plan.problem.settings.currency
has_periods = len(problem.periods) > 1
VIEWS = ("Supplier to product", "By product", *(["By period"] if has_periods else []))


def first_step(orders: pd.DataFrame) -> str:
    periods = [period for period in problem.periods if (orders["Order in"] == period).any()]
    if len(periods) < 2:
        return ""
    due = orders[orders["Order in"] == periods[0]]
    worth = money(due["Spend"].sum(), currency, short=True)
    return f" Start with {counted(len(due), 'order')} worth {worth} in {period_phrase(periods[0])}."


def pick(title: str, names: tuple[str, ...], shown: Callable[[str], str] = str) -> list[str]:
    key = f"orders {title} {workspace().data_key}"
    return st.multiselect(
        title, names, format_func=shown, placeholder="All", key=key, persist_state="session"
    )


def matching(table: pd.DataFrame, wanted: dict[str, list[str]]) -> pd.DataFrame:
    for column, names in wanted.items():
        table = table[table[column].isin(names)] if names else table
    return table


def show_allocation(orders: pd.DataFrame) -> None:
    with st.container(horizontal=True, horizontal_alignment="distribute"):
        view, measure = (
            st.segmented_control(
                title,
                options,
                default=options[0],
                required=True,
                key=f"orders {title}",
                label_visibility="collapsed",
                persist_state="session",
            )
            for title, options in (
                ("View", VIEWS),
                ("Measure", ("Spend", "Quantity") if orders["Spend"].any() else ("Quantity",)),
            )
        )
    chart = {"Supplier to product": flow_chart, "By product": product_chart, "By period": period_chart}[view]
    show_chart(chart(problem, orders, measure), f"orders chart {view}")
    if chart is not period_chart and (count := orders["Product"].nunique()) > MOST_PRODUCTS:
        st.caption(f"The largest of {count:,} products are named. Filter above to see any other.")


def show_trucks(trucks: pd.DataFrame) -> None:
    full = percent(trucks["Load"].sum() / trucks["Capacity"].sum(), 0)
    heading("Trucks", f"{counted(int(trucks['Trucks'].sum()), 'trip')}, on average {full} full.")
    show_chart(trucks_chart(problem, trucks), "trucks")
    with st.expander("Every delivery"):
        show_table(without_empty_columns(trucks, "Emissions (t)"))
        csv_download(trucks, "trucks")


everything = orders_table(problem, outcome)
lead(lead_sentence(problem, outcome) + first_step(everything))
if everything.empty:
    show_open_orders(problem)
    st.stop()
show_figures(plan, outcome, FIGURES)
show_notes(note for note in surplus_notes(problem, outcome) if note.level == "warning")
show_sending(plan, outcome)

with st.container(horizontal=True):
    suppliers = pick("Suppliers", problem.suppliers.names)
    products = pick("Products", problem.products.names)
    periods = pick("Arriving in", problem.periods, period_name) if has_periods else []
orders = matching(everything, {"Supplier": suppliers, "Product": products, "Arrives in": periods})
if orders.empty:
    st.info("No order matches these filters. Clear one to see more.")
    st.stop()
show_allocation(orders)

heading("The orders")
st.caption(
    plain(
        f"{counted(len(orders), 'order')} worth {money(orders['Spend'].sum(), currency)}. Unit prices are "
        f"after discounts{', and averaged over the scenarios' if len(problem.scenarios) > 1 else ''}."
    )
)
listed = without_empty_columns(orders, "Discount", "Tier from", "Emissions (t)", "Green score")
if everything["Order in"].equals(everything["Arrives in"]):
    listed = listed.drop(columns="Order in" if has_periods else ["Order in", "Arrives in"])
# To the digit, as in the suppliers' files, where other tables would round 170.4 to 170.
show_table(listed, column_config={"Quantity": st.column_config.NumberColumn(format="localized")})
if has_periods:
    label = "Placed some? Mark them, and plan again"
    st.page_link("pages/orders/again.py", label=label, icon=":material/event_repeat:")
show_open_orders(problem)

trucks = matching(trucks_table(problem, outcome), {"Supplier": suppliers, "Period": periods})
if products:
    # Whole deliveries, since the chosen products share their trucks with others.
    trucks = trucks.merge(
        orders[["Supplier", "Arrives in"]].drop_duplicates().set_axis(["Supplier", "Period"], axis=1)
    )
if len(trucks):
    show_trucks(trucks)
