"""Where could I run short?"""

from functools import partial

import pandas as pd
import streamlit as st

from core.analysis.ordering.cover import cover, has_uncertain_demand
from core.data.text.columns import without_empty_columns
from core.data.text.numbers import money, number, percent, quantity
from core.data.text.periods import period_phrase
from core.data.text.words import counted
from core.plan.tables import loop_table, service_table, stock_table
from core.problem.assumptions import offered
from core.reports.charts.stock import loop_chart, stock_chart, supply_chart
from pages.shared.display import Card, figure_row, fold, lead, show_chart, show_table
from pages.shared.session import workspace
from pages.shared.solving import require_plan
from pages.shared.tasks import computed

plan, outcome = require_plan()
problem = plan.problem
has_scenarios, has_periods = len(problem.scenarios) > 1, len(problem.periods) > 1


def show_answer(short: pd.DataFrame) -> None:
    if short.empty:
        lead(f"Nothing runs short{', in any scenario' if has_scenarios else ''}.")
        return
    worst = short.iloc[0]
    product = problem.products.names.index(worst["Product"])
    most = quantity(worst["Most short"], problem.products.unit[product] or "units")
    when = f" in {period_phrase(worst['In period'])}" if has_periods else ""
    case = f", in the scenario “{worst['In scenario']}”" if has_scenarios else ""
    lead(
        f"{worst['Product']} could be {most} short{when}{case}.",
        "" if offered(problem)[product] else "No supplier has a price for it.",
    )


def cards(short: pd.DataFrame) -> list[Card]:
    closing = float(problem.economics.typical_price @ outcome.stock[:, -1] @ problem.probability)
    return [
        Card("Demand met", percent(outcome.summary.fill_rate)),
        *([Card("Met on time", percent(outcome.summary.on_time_rate))] if has_periods else []),
        Card("Products at risk", number(len(short)), f"of {counted(len(problem.products.names), 'product')}"),
        Card("Stock at the end", money(closing, problem.settings.currency, short=True), "at typical prices"),
    ]


def scenario_title(place: int) -> str:
    if place < 0:
        return "Expected, over all scenarios"
    return f"{problem.scenarios[place]} ({percent(problem.probability[place], 0)} likely)"


def choose(service: pd.DataFrame) -> tuple[int, int | None]:
    """Until the user chooses, the worst product in its worst scenario."""
    data, worst = workspace().data_key, service.iloc[0]
    with st.container(horizontal=True):
        name = st.selectbox(
            "Product",
            list(map(str, service["Product"])),
            key=f"stock product {data}",
            persist_state="session",
        )
        scenario = -1
        if has_scenarios:
            scenario = st.selectbox(
                "Scenario",
                range(-1, len(problem.scenarios)),
                index=problem.scenarios.index(worst["In scenario"]) + 1 if worst["Most short"] else 0,
                format_func=scenario_title,
                key=f"stock scenario {data}",
                persist_state="session",
            )
    return problem.products.names.index(name), None if scenario < 0 else scenario


def show_product(service: pd.DataFrame) -> None:
    product, scenario = choose(service)
    left, right = st.columns(2, gap="large")
    with left:
        show_chart(supply_chart(problem, outcome, product, scenario), "supply")
    with right:
        if any(
            each[product].any()
            for each in (outcome.stock, outcome.backorder, outcome.shortage, outcome.surplus)
        ):
            show_chart(stock_chart(problem, outcome, product, scenario), "stock")
        else:
            st.info("Supply matches demand in every period, so there is no stock and no backorder.")
    fold("This product in figures", lambda: show_figures(problem.products.names[product]))


def show_figures(product: str) -> None:
    table = stock_table(problem, outcome)
    rows = table[table["Product"] == product]
    st.caption("Stock and backorders are at the end of each period.")
    show_table(rows.drop(columns=["Product"] if has_scenarios else ["Product", "Scenario"]), download="Stock")


def show_service() -> None:
    listed = without_empty_columns(service, "Most short", "In period", "In scenario", "Closing stock")
    unused = ([] if has_periods else ["Met on time", "In period"]) + (
        [] if has_scenarios else ["In scenario"]
    )
    show_table(listed.drop(columns=unused, errors="ignore"), download="Service")


def show_cover() -> None:
    if not (found := computed("cover", partial(cover, problem), label="Planning without cover")):
        return
    currency = problem.settings.currency
    cards = [
        Card("The cover costs", money(found.cost, currency, short=True), percent(found.share)),
        Card("Stock that you still own", money(found.still_owned, currency, short=True), "at typical prices"),
        Card("Spent for good", money(found.cost - found.still_owned, currency, short=True)),
    ]
    figure_row(cards, "cover")
    table = pd.DataFrame(
        {"Product": problem.products.names, "Safety stock": found.safety_stock, "Unit": problem.products.unit}
    )
    show_table(without_empty_columns(table, "Unit"), download="Safety stock")
    st.caption(
        "The cheapest plan against the cheapest if all went as expected, each to within 0.5 %. "
        "The stock is that of an average period."
    )


def show_loop() -> None:
    show_chart(loop_chart(problem, outcome), "loop")
    show_table(loop, download="Returns")


service, loop = service_table(problem, outcome), loop_table(problem, outcome)
short = service[service["Most short"] > 0]
show_answer(short)
figure_row(cards(short))
if has_periods:
    show_product(service)
if has_uncertain_demand(problem):
    fold("Safety stock, and what the cover costs", show_cover, is_open=not workspace().is_large)
fold("Every product, the worst served first", show_service, is_open=not has_periods)
if len(loop):
    fold("What comes back from customers", show_loop)
