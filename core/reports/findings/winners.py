"""Who supplies each item, and at what price."""

import numpy as np
import pandas as pd

from ...data.text.columns import without_empty_columns
from ...plan.outcome import Outcome
from ...problem.problem import Problem
from ...problem.sums import by_product


def items_table(problem: Problem, outcome: Outcome) -> pd.DataFrame:
    """A row for each item and winner, over all periods. A price is after discounts."""
    offers, products = problem.offers, problem.products
    units, spend = outcome.decisions.orders.sum(axis=1), outcome.spend.sum(axis=1)
    won = np.flatnonzero(units)
    won = won[np.lexsort((-units[won], offers.product[won]))]
    product = offers.product[won]
    table = pd.DataFrame(
        {
            "Item": [products.names[each] for each in product],
            "Supplier": [problem.suppliers.names[each] for each in offers.supplier[won]],
            "Share": units[won] / by_product(problem, units)[product],
            "Quantity": units[won],
            "Unit": [products.unit[each] for each in product],
            "Unit price": spend[won] / units[won],
            "Spend": spend[won],
        }
    )
    return without_empty_columns(table, "Unit")
