"""What to place now, and what comes from whom in each period."""

import pandas as pd
import streamlit as st

from core.analysis.ordering.orders import open_orders, order_ranges
from core.data.text.columns import with_total, without_empty_columns
from core.data.text.numbers import money, number, percent
from core.data.text.periods import period_phrase
from core.data.text.words import counted, listing
from core.plan.surplus import surplus_notes
from core.plan.tables import orders_table, trucks_table
from core.reports.charts.orders import MOST_PRODUCTS, product_chart, schedule_chart
from pages.shared.display import Card, figure_row, fold, lead, show_chart, show_table, things_to_check
from pages.shared.moves.last_move import show_last_move
from pages.shared.session import workspace
from pages.shared.solving import require_plan

plan, outcome = require_plan()
problem, currency = plan.problem, plan.problem.settings.currency
has_periods = len(problem.periods) > 1
orders, trucks = orders_table(problem, outcome), trucks_table(problem, outcome)
already, ranges = open_orders(workspace().dataset, problem), order_ranges(problem, outcome)


def worth(rows: pd.DataFrame) -> str:
    return money(rows["Spend"].sum(), currency, short=True)


def later_note(count: int) -> str:
    following = f"of which {len(ranges):,} follow" if len(ranges) < count else "following"
    return counted(count, "line") + (f", {following} demand" if ranges else "")


def show_answer(first: str, now: pd.DataFrame) -> None:
    when = f" in {period_phrase(first)}" if has_periods else ""
    suppliers = list(now["Supplier"].unique())
    who = listing(suppliers) if len(suppliers) < 3 else counted(len(suppliers), "supplier")
    lead(f"Order {counted(len(now), 'line')} worth {worth(now)}{when}, from {who}.")
    later = orders.drop(now.index)
    cards = [Card("To place now" if len(later) else "To place", worth(now), counted(len(now), "line"))]
    if len(later):
        cards.append(Card("To place later", worth(later), later_note(len(later))))
    else:
        items = dict(zip(problem.products.names, problem.products.item, strict=True))
        cards.append(Card("Suppliers", number(len(suppliers))))
        cards.append(Card("Items", number(now["Product"].map(items).nunique())))
    if already:
        cards.append(Card("Already on order", number(len(already)), "in none of the costs"))
    if len(trucks):
        full = percent(trucks["Load"].sum() / trucks["Capacity"].sum(), 0)
        cards.append(Card("Truck trips", number(trucks["Trucks"].sum()), f"{full} full"))
    figure_row(cards)


def show_lines(rows: pd.DataFrame, name: str) -> None:
    listed = without_empty_columns(
        rows.drop(columns=["Emissions (t)", "Green score"]), "Discount", "Tier from"
    )
    if "Unit" not in listed and any(problem.products.unit):
        units = dict(zip(problem.products.names, problem.products.unit, strict=True))
        listed.insert(list(listed).index("Quantity") + 1, "Unit", listed["Product"].map(units))
    ends = [
        ranges.get(key) for key in zip(rows["Supplier"], rows["Product"], rows["Arrives in"], strict=True)
    ]
    if any(ends):
        written = [f"between {number(each[0])} and {number(each[1])}" if each else "" for each in ends]
        listed.insert(list(listed).index("Quantity") + 1, "As demand turns out", written)
    if rows["Order in"].nunique() == 1 or rows["Order in"].equals(rows["Arrives in"]):
        listed = listed.drop(columns="Order in" if has_periods else ["Order in", "Arrives in"])
    show_table(with_total(listed, "Spend") if len(listed) <= MOST_PRODUCTS else listed, download=name)


def pick(title: str, names: tuple[str, ...]) -> "pd.Series[bool]":
    key = f"orders {title} {workspace().data_key}"
    chosen = st.multiselect(title, names, placeholder="All", key=key, persist_state="session")
    return orders[title].isin(chosen or names)


def show_all() -> None:
    with st.container(horizontal=True):
        rows = orders[pick("Supplier", problem.suppliers.names) & pick("Product", problem.products.names)]
    if rows.empty:
        st.info("No order matches these filters. Clear one to see more.")
        return
    if len(problem.scenarios) > 1:
        st.caption("Prices are averaged over the scenarios. The orders that you send have them as quoted.")
    show_lines(rows, "Orders")


def show_open() -> None:
    rows = pd.DataFrame(
        [each[:4] for each in already], columns=["Supplier", "Product", "Arrives in", "Quantity"]
    )
    show_table(rows, download="Open orders")


if orders.empty:
    lead("There is nothing to order.")
else:
    first = next(period for period in problem.periods if (orders["Order in"] == period).any())
    now = orders[orders["Order in"] == first]
    show_answer(first, now)
    show_last_move(plan)
    things_to_check(surplus_notes(problem, outcome))
    show_chart((schedule_chart if has_periods else product_chart)(problem, orders), "orders chart")
    if (count := orders["Product"].nunique()) > MOST_PRODUCTS:
        what = "lines" if len(problem.products.sites) > 1 else "products"
        st.caption(f"The chart has the {MOST_PRODUCTS} largest of {count:,} {what}.")
    if len(now) < len(orders):
        fold("To place now", lambda: show_lines(now, "Orders to place now"), is_open=True)
    fold("Every order", show_all, is_open=len(now) == len(orders))
if already:
    fold("Already on order", show_open, is_open=orders.empty)
if len(trucks):
    fold("Trucks", lambda: show_table(without_empty_columns(trucks, "Emissions (t)"), download="Trucks"))
