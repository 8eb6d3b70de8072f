"""Where could I run short?"""

import pandas as pd
import streamlit as st

from core.data.text.columns import without_empty_columns
from core.data.text.numbers import number, percent
from core.data.text.periods import period_phrase
from core.data.text.words import counted
from core.plan.tables import loop_table, service_table, stock_table
from core.problem.assumptions import offered
from core.reports.charts.stock import loop_chart, service_chart, stock_chart, supply_chart
from pages.shared.display import heading, lead, show_chart, show_table
from pages.shared.downloads import csv_download
from pages.shared.figures import FILL_RATE, ON_TIME, Figure
from pages.shared.moves.cards import show_figures
from pages.shared.session import workspace
from pages.shared.solving import require_plan

FIGURES = (
    FILL_RATE,
    ON_TIME,
    Figure(
        "Products at risk",
        "count",
        lambda _, outcome: float((outcome.backorder + outcome.shortage).any(axis=(1, 2)).sum()),
        "less",
        "Products that run short in at least one period of one scenario.",
    ),
    Figure(
        "Closing stock",
        "money",
        lambda problem, outcome: float(
            problem.economics.typical_price @ outcome.stock[:, -1] @ problem.probability
        ),
        help="The expected stock after the last period, at typical prices.",
    ),
)

plan, outcome = require_plan()
problem = plan.problem
has_scenarios = len(problem.scenarios) > 1


def answer(short: pd.DataFrame) -> str:
    if short.empty:
        return f"Nothing runs short{', in any scenario' if has_scenarios else ''}."
    worst = short.iloc[0]
    scenario = f" in the scenario “{worst['In scenario']}”" if has_scenarios else ""
    several = f"{counted(len(short), 'product')} could run short. {worst['Product']} is served worst"
    is_offered = offered(problem)[problem.products.names.index(worst["Product"])]
    return (
        f"{several if len(short) > 1 else worst['Product'] + ' could run short'}: up to "
        f"{number(worst['Most short'])} units short in {period_phrase(worst['In period'])}{scenario}."
        f"{'' if is_offered else ' No supplier has a price for it.'}"
    )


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
    heading("Period by period", "Stock and backorders are at the end of each period.")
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
    with st.expander("This product in figures"):
        table = stock_table(problem, outcome)
        rows = table[table["Product"] == problem.products.names[product]]
        show_table(rows.drop(columns=["Product"] if has_scenarios else ["Product", "Scenario"]))
        csv_download(rows, "stock")


def show_loop(loop: pd.DataFrame) -> None:
    collected, reused = loop["Collected"].sum(), loop["Remanufactured"].sum()
    heading(
        "What comes back from customers",
        f"Of {number(collected)} units collected, {number(reused)} ({percent(reused / collected, 0)}) are "
        f"remanufactured and {number(collected - reused)} are disposed of.",
    )
    show_chart(loop_chart(problem, outcome), "loop")
    with st.expander("The closed loop in figures"):
        show_table(loop)


service = service_table(problem, outcome)
short = service[service["Most short"] > 0]
lead(answer(short))
show_figures(plan, outcome, [each for each in FIGURES if each is not ON_TIME or len(problem.periods) > 1])
if len(problem.periods) > 1:
    show_product(service)

heading("By product", "The worst served come first.")
with st.container():
    if (service["Met on time"] < 1).sum() > 1:
        show_chart(service_chart(problem, outcome), "service")
listed = without_empty_columns(service, "Most short", "In period", "In scenario", "Closing stock")
if len(problem.periods) == 1:
    listed = listed.drop(columns=["Met on time", "In period"], errors="ignore")
show_table(listed if has_scenarios else listed.drop(columns="In scenario", errors="ignore"))
csv_download(listed, "service")

if len(loop := loop_table(problem, outcome)):
    show_loop(loop)
