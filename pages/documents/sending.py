"""What is ordered from whom, and how does it get into the ERP?"""

from collections.abc import Iterator, Sequence
from functools import partial

import streamlit as st

from core.analysis.ordering.supplier_orders import SupplierOrder, dust, placing_periods
from core.data.text.numbers import money
from core.data.text.periods import period_phrase
from core.data.text.words import counted, listing
from core.reports.documents.decision import Decision
from core.reports.documents.erp import PRESETS, erp_table
from core.reports.documents.orders import order_preview
from core.reports.exports.to_send import erp_file, orders_zip
from pages.documents.parts import (
    COLUMNS,
    ask_about_us,
    choose_recipient,
    decision_in_use,
    decision_key,
    preview,
    source_remark,
)
from pages.shared.display import Check, lead, things_to_check
from pages.shared.downloads import download

_ALL = -1


def choose_periods(decision: Decision) -> tuple[int] | None:
    problem = decision.plan.problem
    periods = sorted(set(placing_periods(problem, decision.outcome).values()))
    if len(periods) < 2:
        return None
    chosen = st.selectbox(
        "Orders to place in",
        [_ALL, *periods],
        format_func=lambda t: (
            "All orders" if t == _ALL else f"To place in {period_phrase(problem.periods[t])}"
        ),
        label_visibility="collapsed",
    )
    return None if chosen == _ALL else (chosen,)


def checks(decision: Decision, orders: Sequence[SupplierOrder]) -> Iterator[Check]:
    problem = decision.plan.problem
    lines = [line for order in orders for line in order.lines]
    if any(line.is_past_price for line in lines):
        yield Check(
            "Some prices are what you have paid so far, so their orders ask for them to be confirmed."
        )
    if unquoted := dict.fromkeys(problem.offer_label(line.offer) for line in lines if line.is_by_scenario):
        yield Check(
            f"{listing(unquoted, 3)}: priced only by scenario, so the orders carry the likeliest price."
        )
    if unmeasured := dict.fromkeys(line.item for line in lines if not line.unit):
        yield Check(
            f"There is no unit for {listing(unmeasured, 3)}.", "Add it to Products", "pages/data/tables.py"
        )
    if slight := dict.fromkeys(
        problem.offer_label(offer) for offer, _ in sorted(dust(problem, decision.outcome))
    ):
        yield Check(f"Left out, as far less than one unit: {listing(slight, 3)}.")


def worth(orders: Sequence[SupplierOrder]) -> str:
    return listing(money(order.total, order.currency) for order in orders if order.lines) or "forecast only"


decision = decision_in_use(to_order=True)
answer = st.container()
choices, shown = st.columns(COLUMNS, gap="large")
with choices:
    placed_in = choose_periods(decision)
    actions, recipients, erp = st.container(), st.container(), st.container()
    with st.expander("Who sends them"):
        sender = ask_about_us("company", "person", "order_prefix")
orders, key = decision.orders(sender, placed_in), (decision_key(decision), sender, placed_in)
by_supplier: dict[str, list[SupplierOrder]] = {}
for order in sorted(orders, key=lambda order: not order.lines):
    by_supplier.setdefault(order.supplier, []).append(order)
firm = [order for order in orders if order.lines]
with answer:
    if not orders:
        lead("There is nothing to order.", source_remark(decision))
        st.stop()
    kind = "blanket order" if orders[0].is_blanket else "order"
    is_quoted = not any(line.is_past_price or line.is_by_scenario for order in firm for line in order.lines)
    terms = "in the units and at the prices quoted" if is_quoted else "with prices for suppliers to confirm"
    placing = f"{counted(len(firm), kind)}, {terms}." if firm else "No order is firm yet."
    later = " What follows demand is sent as a forecast." if any(order.forecast for order in orders) else ""
    lead(placing + later, source_remark(decision))
    things_to_check(checks(decision, orders))
with actions:
    download("All orders (Excel)", "orders.zip", partial(orders_zip, decision, sender, placed_in), key=key)
with recipients:
    chosen = choose_recipient({name: worth(own) for name, own in by_supplier.items()}, "order for")
with shown:
    preview(order_preview(by_supplier[chosen], sender, decision.day))
if firm:
    with erp:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            preset = st.selectbox("The same lines, to import into", PRESETS)
            table = erp_table(firm, preset, decision.date, sender.company)
            name = f"order-lines-{preset.lower().replace(' ', '-')}{PRESETS[preset].suffix}"
            download("ERP file", name, partial(erp_file, table, preset), key=key)
        blanket = " It holds the whole expected quantities." if orders[0].is_blanket else ""
        st.caption(PRESETS[preset].advice + blanket)
