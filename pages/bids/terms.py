"""What must be added to each bid before it can be compared, and the terms that only the buyer knows."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from core.analysis.bids import levelling
from core.analysis.bids.levelling import BASES, INCOTERMS, Footing, Freight
from core.analysis.bids.terms import is_left_out, with_left_out, with_rebates, with_supplier_values
from core.analysis.setup.editing import with_column, with_given_settings
from core.data.dataset import Dataset
from core.data.messages import InputError, refusal
from core.data.schema.sheets import SHEETS
from core.data.text.numbers import currency_symbol
from core.data.text.words import counted, listing
from core.problem.validation.sheets.suppliers import listed
from pages.shared.display import fold, heading, lead, plain
from pages.shared.saving_checks import bidders_footings
from pages.shared.session import workspace
from pages.shared.undo import undo_buttons

_OWN_COLUMNS = ("incoterm", "country", "payment days", "groups", "internal")
_BY_ITEM = "by item"

space = workspace()
problem, suppliers = space.problem, space.problem.suppliers
symbol = currency_symbol(problem.settings.currency)
found = bidders_footings(problem)
config = st.column_config


def _save(change: str, changed: Callable[[], Dataset], settings: Mapping[str, object] | None = None) -> None:
    """What was typed stays on screen if it is refused."""
    try:
        space.edit(changed(), change=change, settings=settings)
    except InputError as error:
        st.error(plain(" ".join(f"{fault.problem} {fault.remedy}" for fault in error.faults)))
    else:
        st.rerun()


def _records(frame: pd.DataFrame) -> list[dict[Any, Any]]:
    """With None for a blank."""
    return [
        {
            name: None if not isinstance(cell, list) and (pd.isna(cell) or cell == "") else cell
            for name, cell in row.items()
        }
        for row in frame.to_dict("records")
    ]


def _row(footing: Footing) -> dict[str, object]:
    supplier, freight = footing.supplier, footing.freight
    has_weights = not np.isnan(levelling.unit_weights(problem)[problem.offers.product[footing.offers]]).all()
    has_some = problem.offers.own_freight[footing.offers].any()
    return {
        "bidder": suppliers.names[supplier],
        "missing": f"⚠ {footing.missing}" if footing.missing else "",
        "incoterm": suppliers.incoterm[supplier],
        "country": suppliers.country[supplier],
        "freight": freight.amount if freight else np.nan,
        "basis": freight.basis if freight else _BY_ITEM if has_some else BASES[0 if has_weights else 1],
        "duty": np.nan if footing.duty is None else round(footing.duty * 100, 10),
        "payment days": suppliers.payment_days[supplier] or np.nan,
        "groups": ", ".join(suppliers.groups[supplier]),
        "internal": bool(suppliers.internal[supplier]),
        "left out": is_left_out(problem, suppliers.names[supplier]),
    }


def _with_row(dataset: Dataset, footing: Footing, old: dict[str, Any], new: dict[str, Any]) -> Dataset:
    """A figure that stands beside lines that lack it, as after a longer bid, goes to those too."""
    changed = {name for name in new if new[name] != old[name]}
    if changed & {"freight", "basis"} or (new["freight"] is not None and footing.lacks_freight.any()):
        if new["freight"] is not None and new["basis"] == _BY_ITEM:
            raise refusal(
                "",
                f"The freight of {new['bidder']} has no unit.",
                f"Choose {listing(BASES).replace(' and ', ' or ')}.",
            )
        if "freight" in changed or new["freight"] is not None:
            freight = None if new["freight"] is None else Freight(new["freight"], new["basis"])
            dataset = levelling.with_freight(dataset, problem, footing.offers, freight)
    if "duty" in changed or (new["duty"] is not None and footing.lacks_duty.any()):
        duty = None if new["duty"] is None else new["duty"] / 100
        dataset = levelling.with_duty(dataset, problem, footing.offers, duty)
    if "left out" in changed:
        dataset = with_left_out(dataset, problem, new["bidder"], left_out=new["left out"])
    return with_supplier_values(
        dataset, new["bidder"], {name: new[name] or None for name in _OWN_COLUMNS if name in changed}
    )


def _terms_form() -> None:
    before = pd.DataFrame(map(_row, found))
    columns = {
        "bidder": config.TextColumn("Bidder", pinned=True),
        "missing": config.TextColumn("Missing") if before["missing"].any() else None,
        "incoterm": config.SelectboxColumn(
            "Incoterm", options=dict.fromkeys(filter(None, [*INCOTERMS, *suppliers.incoterm]))
        ),
        "country": config.TextColumn("Country"),
        "freight": config.NumberColumn(
            f"Our freight{f' ({symbol})' if symbol else ''}",
            min_value=0,
            help="What we pay others to bring its goods here; 0 if nothing.",
        ),
        "basis": config.SelectboxColumn(
            "Freight is", options=dict.fromkeys([*BASES, *before["basis"]]), required=True
        ),
        "duty": config.NumberColumn(
            "Duty (%)", min_value=0, max_value=300, help="Of the price; 0 if there is none."
        ),
        "payment days": config.NumberColumn("Payment days", min_value=0),
        "groups": config.TextColumn(
            "Groups", help="For rules. Separate them with commas, as in: incumbent, local"
        ),
        "internal": config.CheckboxColumn(
            "Internal", help="A store of our own. Its orders stay as they are today."
        ),
        "left out": config.CheckboxColumn("Left out", help="It gets no orders."),
    }
    with st.form(f"terms {space.data_key}", border=False):
        after = st.data_editor(
            before,
            column_config=columns,
            disabled=("bidder", "missing"),
            hide_index=True,
            placeholder="",
            row_height=30,
        )
        with st.container(horizontal=True, vertical_alignment="bottom"):
            capital = st.number_input(
                "Cost of capital, % a year",
                0.0,
                100.0,
                round(problem.settings.cost_of_capital * 100, 10),
                0.5,
                format="%0.12g",
                help="It gives a value to paying later. At 0, payment days count for nothing.",
                width=200,
            )
            is_saved = st.form_submit_button("Save the terms", type="primary")

    def changed() -> Dataset:
        dataset = space.dataset
        for footing, old, new in zip(found, _records(before), _records(after), strict=True):
            dataset = _with_row(dataset, footing, old, new)
        return with_given_settings(dataset, settings) if settings else dataset

    rate = round(capital / 100, 12)
    settings = {} if rate == problem.settings.cost_of_capital else {"cost_of_capital": rate}
    if is_saved:
        _save("Change the bidders' terms", changed, settings)


def _weights_form(items: list[str]) -> None:
    names = dict(zip(problem.products.item, problem.products.description, strict=True))
    before = pd.DataFrame({"Item": items, "Description": [names[item] for item in items], "weight": np.nan})
    with st.form(f"weights {space.data_key}", border=False):
        weight = config.NumberColumn("Kilograms a unit", min_value=0)
        after = st.data_editor(
            before,
            column_config={"weight": weight},
            disabled=("Item", "Description"),
            hide_index=True,
            placeholder="",
        )
        is_saved = st.form_submit_button("Save the weights")
    given: dict[tuple[str, ...], float] = {
        (row["Item"],): row["weight"] for row in _records(after) if row["weight"] is not None
    }
    if is_saved:
        _save("Give weights", lambda: with_column(space.dataset, "Products", "weight", given))


def _rebates_form() -> None:
    declared = SHEETS["Rebates"].columns
    rows = [
        {
            name: declared[name].parse(cell)
            for name, cell in row.values.items()
            if name in declared and str(cell).strip()
        }
        for row in space.dataset.rows("Rebates")
    ]
    before = pd.DataFrame(
        {
            "supplier": pd.Series([row.get("supplier") for row in rows], dtype=object),
            "rebate": pd.Series([row.get("rebate") for row in rows], dtype=float).mul(100).round(10),
            "from spend": pd.Series([row.get("from spend") for row in rows], dtype=float),
            "lots": pd.Series([listed(str(row.get("lots", ""))) for row in rows], dtype=object),
        }
    )
    columns = {
        "supplier": config.SelectboxColumn(
            "Bidder", options=dict.fromkeys([*suppliers.names, *before["supplier"].dropna()])
        ),
        "rebate": config.NumberColumn("Rebate (%)", min_value=0, max_value=100),
        "from spend": config.NumberColumn(
            f"From purchases of{f' ({symbol})' if symbol else ''}", min_value=0, format="localized"
        ),
        "lots": config.MultiselectColumn("If it gets all of these lots", options=problem.products.lots)
        if problem.products.lots
        else None,
    }
    with st.form(f"rebates {space.data_key}", border=False):
        after = st.data_editor(
            before, column_config=columns, num_rows="dynamic", hide_index=True, placeholder="", row_height=30
        )
        is_saved = st.form_submit_button("Save the rebates")
    rebates = (
        row | {"rebate": row["rebate"] and row["rebate"] / 100, "lots": ", ".join(row["lots"] or ())}
        for row in _records(after)
    )
    if is_saved:
        _save("Change the rebates", lambda: with_rebates(space.dataset, rebates))


if lacking := sum(bool(footing.missing) for footing in found):
    lead(f"{counted(lacking, 'bid')} cannot be compared until the freight or the duty is added.")
elif any(suppliers.incoterm):
    lead("No bid lacks freight or duty, as far as the Incoterms tell.")
else:
    lead("No bid gives an Incoterm, so all are taken as delivered and duty paid.")
_terms_form()
weightless = np.isnan(levelling.unit_weights(problem))
if items := list(dict.fromkeys(problem.products.item[line] for line in np.flatnonzero(weightless))):
    fold(
        f"Weights, for freight by the tonne ({counted(len(items), 'item')} without)",
        lambda: _weights_form(items),
        "weights",
    )
heading(
    "Rebates and bundles",
    "Money back from a level of purchases, or for whole lots. A bidder's best row counts.",
)
_rebates_form()
undo_buttons()
