"""From each quote to what a unit costs at our door."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ...analysis.reasons.unit_cost import LandedCosts, UnitCosts
from ...analysis.reasons.wording import decimals_for, product_of, supplier_of, unit_of
from ...data.text.columns import marked, without_empty_columns
from ...data.text.numbers import money_symbol, number, price
from ...problem.arrays import Floats
from ...problem.problem import Problem

LANDED, FULL_COST, WEIGHED = "Landed price", "Full cost", "With your priorities"


def landed_parts(problem: Problem, costs: LandedCosts, offers: Sequence[int]) -> pd.DataFrame:
    """For one of our units from each of these offers."""
    chosen, own = list(offers), problem.settings.currency or ""
    currency = [costs.currency[offer] or own for offer in chosen]
    packs = problem.offers.order_multiple[chosen].max(axis=1, initial=0.0)
    quoted, parts = costs.quoted[chosen], {name: part[chosen] for name, part in costs.parts.items()}
    is_foreign = np.array([name != own for name in currency], dtype=bool)
    rate = np.divide(
        parts["Price"], quoted, out=np.full(len(chosen), np.nan), where=is_foreign & (quoted > 0)
    )
    table = pd.DataFrame(
        {
            "Supplier": [supplier_of(problem, offer) for offer in chosen],
            "Product": [product_of(problem, offer) for offer in chosen],
            "Sold in packs of": np.where(packs > 0, packs, np.nan),
            **({"Their price": quoted, "In": currency, "Rate": rate} if is_foreign.any() else {}),
            **parts,
            LANDED: costs.total[chosen],
        }
    )
    table = without_empty_columns(table, "Sold in packs of", *list(parts)[1:])
    table.attrs["per unit"] = [*parts, LANDED, "Rate"]
    return marked(table, problem.settings.currency, [*parts, LANDED])


def landed_table(problem: Problem, costs: LandedCosts, offers: Sequence[int]) -> pd.DataFrame | None:
    """None where every landed price is just the quoted one."""
    table = landed_parts(problem, costs, offers)
    return None if list(table) == ["Supplier", "Product", "Price", LANDED] else table


def parts_side_by_side(problem: Problem, costs: UnitCosts, offers: Sequence[int]) -> pd.DataFrame:
    """Written text: the parts down, and rival offers across. A row of noughts is left out."""
    chosen, rows = list(offers), {}
    decimals = max(2, decimals_for(float(costs.landed.total[chosen].min())))

    def add(name: str, amounts: Floats) -> None:
        symbol = money_symbol(problem.settings.currency)
        rows[name] = [
            "" if np.isnan(each) or not each else f"{'−' * (each < 0)}{symbol}{number(abs(each), decimals)}"
            for each in amounts[chosen].tolist()
        ]

    for parts, total, amounts in (
        (costs.landed.parts, LANDED, costs.landed.total),
        (costs.further, FULL_COST, costs.full),
    ):
        used = [name for name, part in parts.items() if np.nan_to_num(part[chosen]).any()]
        for name in used:
            add(name, parts[name])
        if used and used != ["Price"]:
            add(total, amounts)
    if problem.economics.has_emissions:
        rows["CO₂e"] = [
            "" if np.isnan(each) else f"{number(each * 1000)} kg" for each in costs.tonnes[chosen]
        ]
    if problem.criteria:
        rows["Green score"] = [number(each, 1) for each in costs.score[chosen]]
    if not np.allclose(costs.weighed[chosen], costs.full[chosen], equal_nan=True):
        add(WEIGHED, costs.weighed)
    return pd.DataFrame(rows, index=[supplier_of(problem, offer) for offer in chosen]).T


def quote_words(problem: Problem, costs: LandedCosts, offer: int) -> str:
    """As the supplier put it, such as "$780.00 per t, FCA"."""
    offers = problem.offers
    if np.isnan(costs.quoted[offer]):
        return "in several currencies"
    amount = price(
        costs.quoted[offer] * offers.quoted_size[offer], costs.currency[offer] or problem.settings.currency
    )
    prices = offers.price[offer, offers.priced[offer]] / offers.rate[offer, offers.priced[offer]]
    average = "" if np.allclose(prices, prices.mean()) else " on average"
    words = f"{amount} per {offers.quoted_unit[offer] or unit_of(problem, offer)}{average}"
    return ", ".join(filter(None, (words, problem.suppliers.incoterm[offers.supplier[offer]])))
