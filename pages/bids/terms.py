"""What must be added to each bid before it can be compared, and the terms that only the buyer knows."""

from typing import Any
from zlib import crc32

import numpy as np
import pandas as pd
import streamlit as st

from core.analysis.bids.levelling import BASES, INCOTERMS, unit_weights
from core.analysis.bids.terms import Terms, with_rebates, with_terms
from core.analysis.setup.editing import with_column, with_given_settings
from core.data.dataset import Dataset
from core.data.messages import InputError
from core.data.text.numbers import currency_symbol
from core.data.text.words import counted
from core.problem.validation.build import build_problem
from pages.shared.display import fold, heading, lead, plain
from pages.shared.lasting import forget_typing, lasting_editor
from pages.shared.saving_checks import bidders_footings
from pages.shared.session import workspace
from pages.shared.undo import undo_buttons

_MOST_FAULTS = 3
Records = list[dict[Any, Any]]

space = workspace()
problem, config = space.problem, st.column_config
symbol = currency_symbol(problem.settings.currency)
money = f" ({symbol})" if symbol else ""
footings = bidders_footings(problem)
terms = [Terms.of(problem, footing) for footing in footings]
typed_in: list[str] = []


def _edited(name: str, before: pd.DataFrame, columns: dict[str, Any], *disabled: str) -> Records:
    """The rows as typed, with None for a blank; nothing if they are as they were."""

    def records(frame: pd.DataFrame) -> Records:
        cells = frame.astype(object).where(frame.notna(), None).to_dict("records")
        return [{column: None if cell == "" else cell for column, cell in row.items()} for row in cells]

    key = f"{name} {crc32(repr(records(before)).encode())}"
    options = {"hide_index": True, "placeholder": "", "row_height": 30, "disabled": disabled}
    after = records(lasting_editor(before, key, column_config=columns, **options))
    typed_in.append(key)
    return [] if after == records(before) else after


def _bidders_table() -> Records:
    before = pd.DataFrame(map(vars, terms)).astype(dict.fromkeys(("freight", "duty", "payment_days"), float))
    before = before.astype({"incoterm": "string"}).fillna(dict.fromkeys(("missing", "country", "groups"), ""))
    incoterms = dict.fromkeys(filter(None, (*INCOTERMS, *problem.suppliers.incoterm)))
    freight = "What we pay others to bring its goods here; 0 if nothing."
    columns = {
        "bidder": config.TextColumn("Bidder", pinned=True),
        "missing": config.TextColumn("Missing") if any(each.missing for each in terms) else None,
        "incoterm": config.SelectboxColumn("Incoterm", options=incoterms),
        "country": config.TextColumn("Country"),
        "freight": config.NumberColumn(f"Our freight{money}", min_value=0, help=freight),
        "basis": config.SelectboxColumn(
            "Freight is", options=dict.fromkeys([*BASES, *before["basis"]]), required=True
        ),
        "duty": config.NumberColumn("Duty (%)", min_value=0, max_value=300, help="Of the price; 0 if none."),
        "payment_days": config.NumberColumn("Payment days", min_value=0),
        "groups": config.TextColumn("Groups", help="For rules, with commas between, as in: incumbent, local"),
        "internal": config.CheckboxColumn("Internal", help="A store of our own. Its orders stay as today."),
        "left_out": config.CheckboxColumn("Left out", help="It gets no orders."),
    }
    return _edited("terms", before, columns, "bidder", "missing")


def _weights_table(lines: list[int]) -> Records:
    items = {problem.products.item[line]: problem.products.description[line] for line in lines}
    before = pd.DataFrame({"Item": items.keys(), "Description": items.values(), "weight": np.nan})
    columns = {"weight": config.NumberColumn("Kilograms a unit", min_value=0)}
    return _edited("weights", before, columns, "Item", "Description")


def _rebates_table() -> Records:
    """With blank rows for new ones."""
    names, lots = problem.suppliers.names, problem.products.lots
    rows = [
        (names[each.supplier], round(each.rate * 100, 10), each.from_spend or np.nan, list(each.lots))
        for each in problem.rebates
    ]
    blanks: list[tuple[Any, ...]] = [(None, np.nan, np.nan, [])] * 2
    before = pd.DataFrame([*rows, *blanks], columns=["supplier", "rebate", "from spend", "lots"])
    before["supplier"] = before["supplier"].astype("string")
    columns = {
        "supplier": config.SelectboxColumn("Bidder", width="medium", options=names),
        "rebate": config.NumberColumn("Rebate (%)", min_value=0, max_value=100, help="0 takes the row away."),
        "from spend": config.NumberColumn(f"From purchases of{money}", min_value=0),
        "lots": config.MultiselectColumn("If it gets all of these lots", options=lots) if lots else None,
    }
    return _edited("rebates", before, columns)


def _changed(bidders: Records, weights: Records, rebates: Records) -> Dataset:
    dataset, weighed = space.dataset, problem
    if weights:
        dataset = with_column(
            dataset, "Products", "weight", {(row["Item"],): row["weight"] for row in weights}
        )
        weighed = build_problem(dataset)
    for footing, old, new in zip(footings, terms, [Terms(**row) for row in bidders] or terms, strict=True):
        dataset = with_terms(dataset, weighed, footing, old, new)
    for row in rebates:
        row |= {"rebate": row["rebate"] and row["rebate"] / 100, "lots": ", ".join(row["lots"] or ())}
    return with_rebates(dataset, rebates) if rebates else dataset


def _save(bidders: Records, weights: Records, rebates: Records, settings: dict[str, float]) -> None:
    """What was typed stays on screen if it is refused."""
    try:
        dataset = with_given_settings(_changed(bidders, weights, rebates), settings)
        space.edit(dataset, change="Change the bidders' terms", settings=settings)
    except InputError as error:
        for fault in error.faults[:_MOST_FAULTS]:
            st.error(plain(f"{fault.place.sheet or 'Freight'}: {fault.problem} {fault.remedy}"))
        return
    for key in typed_in:
        forget_typing(key)
    st.rerun()


if lacking := sum(bool(each.missing) and not each.left_out for each in terms):
    lead(f"{counted(lacking, 'bid')} cannot be compared until the freight or the duty is added.")
elif any(each.incoterm for each in terms):
    lead("No bid lacks freight or duty, as far as the Incoterms tell.")
else:
    lead("No bid gives an Incoterm, so all are taken as delivered and duty paid.")
new_terms, new_weights = _bidders_table(), Records()
bar, refusals = st.container(horizontal=True, vertical_alignment="bottom"), st.container()
if weightless := np.flatnonzero(np.isnan(unit_weights(problem))).tolist():
    fold(
        "Weights, for freight by the tonne", lambda: new_weights.extend(_weights_table(weightless)), "weights"
    )
heading(
    "Rebates and bundles",
    "Money back from a level of purchases, or for whole lots. A bidder's best row counts.",
)
new_rebates, rate = _rebates_table(), problem.settings.cost_of_capital
with bar:
    capital = st.number_input(
        "Cost of capital, % a year",
        0.0,
        100.0,
        round(rate * 100, 10),
        0.5,
        format="%0.12g",
        help="It gives a value to paying later. At 0, payment days count for nothing.",
        width=200,
    )
    new_rate = {} if np.isclose(capital / 100, rate) else {"cost_of_capital": round(capital / 100, 12)}
    is_saved = st.button("Save the terms", type="primary")
    if new_terms or new_weights or new_rebates or new_rate:
        st.caption(":orange[Not saved yet]", width="content")
    undo_buttons()
if is_saved:
    with refusals:
        _save(new_terms, new_weights, new_rebates, new_rate)
