"""The orders that differ between plans, which may be plans for different data."""

from collections import defaultdict
from collections.abc import Mapping

import pandas as pd

from ...plan.plan import Plan

Orders = Mapping[tuple[str, str, str], float]
"""Units by product, supplier and period."""


def named_orders(plan: Plan) -> Orders:
    problem, offers = plan.problem, plan.problem.offers
    if plan.outcome is None:
        return {}
    orders = plan.outcome.decisions.orders
    products, suppliers = problem.products.names, problem.suppliers.names
    return {
        (products[offers.product[offer]], suppliers[offers.supplier[offer]], problem.periods[period]): float(
            orders[offer, period]
        )
        for offer, period in zip(*orders.nonzero(), strict=True)
    }


def moved_orders(before: Orders, after: Orders, by_period: bool = False) -> pd.DataFrame:
    """By product and supplier, or down to the period. The products with the largest moves come first."""
    keys = ["Product", "Supplier", "Arrives in"][: 3 if by_period else 2]
    totals: list[dict[tuple[str, ...], float]] = [{}, {}]
    for total, orders in zip(totals, (before, after), strict=True):
        for order, units in orders.items():
            total[order[: len(keys)]] = total.get(order[: len(keys)], 0.0) + units
    old, new = totals
    changes = {cell: new.get(cell, 0.0) - old.get(cell, 0.0) for cell in old | new}
    moved = {
        cell: change for cell, change in changes.items() if abs(change) > 1e-6 * max(1, old.get(cell, 0))
    }
    size: dict[str, float] = defaultdict(float)
    for cell, change in moved.items():
        size[cell[0]] += abs(change)
    rows = [
        (*cell, old.get(cell, 0.0), new.get(cell, 0.0), moved[cell])
        for cell in sorted(moved, key=lambda cell: (-size[cell[0]], cell[:2]))
    ]
    return pd.DataFrame(rows, columns=[*keys, "Units before", "Units after", "Change"])
