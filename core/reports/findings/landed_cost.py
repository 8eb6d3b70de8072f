"""From each quote to what a unit costs at our door."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ...analysis.reasons.unit_cost import LandedCosts
from ...data.text.columns import without_empty_columns
from ...problem.problem import Problem

LANDED = "Landed cost"
_MONEY = ("Price", "Less discount", "Duty", "Freight", LANDED)


def landed_table(problem: Problem, costs: LandedCosts, offers: Sequence[int]) -> pd.DataFrame | None:
    """For one unit of each of these offers. None where every landed cost is just the quoted price."""
    chosen, own = list(offers), problem.settings.currency or ""
    currency = [costs.currency[offer] or own for offer in chosen]
    packs = problem.offers.order_multiple[chosen].max(axis=1, initial=0.0)
    quoted, price = costs.quoted[chosen], costs.price[chosen]
    is_foreign = np.array([name != own for name in currency], dtype=bool)
    if np.allclose(costs.total[chosen], price, rtol=1e-12) and not is_foreign.any() and not packs.any():
        return None
    table = pd.DataFrame(
        {
            "Supplier": [problem.suppliers.names[each] for each in problem.offers.supplier[chosen]],
            "Product": [problem.products.names[each] for each in problem.offers.product[chosen]],
            "Sold in packs of": np.where(packs > 0, packs, np.nan),
            "Their price": quoted,
            "In": currency,
            "Rate": np.divide(
                price, quoted, out=np.full(len(chosen), np.nan), where=is_foreign & (quoted > 0)
            ),
            "Price": price,
            "Less discount": costs.discount[chosen],
            "Duty": costs.duty[chosen],
            "Freight": costs.freight[chosen],
            LANDED: costs.total[chosen],
        }
    )
    if not is_foreign.any():
        table = table.drop(columns=["Their price", "In", "Rate"])
    table = without_empty_columns(table, "Sold in packs of", "Less discount", "Duty", "Freight")
    table.attrs = {"money": list(_MONEY), "per unit": [*_MONEY, "Rate"]}
    return table
