"""A plan as tables with a buyer's headings, shared by the pages, the charts and the exports.

Money is in the problem's currency, shares are fractions, and figures are expected values unless a table
has a Scenario column.
"""

import numpy as np
import pandas as pd

from ..data.text.periods import period_name
from ..problem.arrays import Floats
from ..problem.problem import Problem
from ..problem.sums import by_product, by_supplier
from .evaluate import missed_units
from .outcome import Outcome


def _names(names: tuple[str, ...]) -> np.ndarray:
    return np.array(names, dtype=object)


def _ratio(part: Floats, whole: Floats | float, otherwise: float = np.nan) -> Floats:
    ratio = np.full(np.shape(part), otherwise)
    np.divide(part, whole, out=ratio, where=np.asarray(whole) > 0)
    return ratio


def _goods_tonnes(problem: Problem, orders: Floats) -> Floats:
    """By offer and period, upstream included."""
    return orders * (problem.economics.total_emission @ problem.probability)


def orders_table(problem: Problem, outcome: Outcome) -> pd.DataFrame:
    offers, orders, periods = problem.offers, outcome.decisions.orders, _names(problem.periods)
    cell = offer, period = np.nonzero(orders)
    supplier = offers.supplier[offer]
    placed = period - offers.lead_time[offer]
    reached = np.where(
        offers.tier_from[offer] * (1 - 1e-9) <= orders[cell][:, None], offers.tier_from[offer], 0.0
    )
    tier = reached.max(axis=1, initial=0.0)
    table = pd.DataFrame(
        {
            "Supplier": _names(problem.suppliers.names)[supplier],
            "Product": _names(problem.products.names)[offers.product[offer]],
            "Order in": np.where(
                placed >= 0, periods[np.maximum(placed, 0)], f"before {period_name(periods[0])}"
            ),
            "Arrives in": periods[period],
            "Quantity": orders[cell],
            "Unit price": outcome.spend[cell] / orders[cell],
            "Discount": outcome.discount[cell],
            "Tier from": np.where(tier > 0, tier, np.nan),
            "Spend": outcome.spend[cell],
            "Emissions (t)": _goods_tonnes(problem, orders)[cell],
            "Green score": offers.score[cell] if problem.criteria else np.nan,
        }
    )
    return table.iloc[np.lexsort((offers.product[offer], period, supplier))].reset_index(drop=True)


def award_table(problem: Problem, outcome: Outcome) -> pd.DataFrame:
    """The suppliers that win something, the largest first. Their emissions include their trucks."""
    orders = outcome.decisions.orders
    spend, units = (by_supplier(problem, each.sum(axis=1)) for each in (outcome.spend, orders))
    # Where everything is free, units stand in for spend.
    weight = outcome.spend if outcome.spend.any() else orders
    weights = by_supplier(problem, weight.sum(axis=1))
    score = _ratio(by_supplier(problem, (weight * problem.offers.score).sum(axis=1)), weights)
    freight_tonnes = (outcome.decisions.trucks * problem.economics.trip_emission).sum(axis=(1, 2))
    table = pd.DataFrame(
        {
            "Supplier": _names(problem.suppliers.names),
            "Spend": spend,
            "Share of spend": _ratio(weights, weights.sum(), 0.0),
            "Units": units,
            "Products": by_supplier(problem, orders.any(axis=1).astype(float)).astype(int),
            "Emissions (t)": by_supplier(problem, _goods_tonnes(problem, orders).sum(axis=1))
            + freight_tonnes,
            "Green score": score if problem.criteria else np.nan,
        }
    )
    return table[units > 0].sort_values("Share of spend", ascending=False, kind="stable", ignore_index=True)


def cost_table(problem: Problem, outcome: Outcome) -> pd.DataFrame:
    """The parts that are not 0. They add up to the expected cost."""
    parts = ((part, float(amounts @ problem.probability)) for part, amounts in outcome.costs.items())
    return pd.DataFrame([(part, amount) for part, amount in parts if amount], columns=["Cost", "Amount"])


def trucks_table(problem: Problem, outcome: Outcome) -> pd.DataFrame:
    """How full is a figure of the whole delivery, so its kinds of truck share it."""
    trucks, counts = problem.trucks, outcome.decisions.trucks
    cell = supplier, period, kind = np.nonzero(counts)
    full = _ratio(outcome.load, (counts * trucks.capacity).sum(axis=2))[supplier, period]
    room = (counts * trucks.capacity)[cell]
    return pd.DataFrame(
        {
            "Supplier": _names(problem.suppliers.names)[supplier],
            "Period": _names(problem.periods)[period],
            "Truck": [trucks.kinds[each][0] for each in kind],
            "Carrier": [trucks.kinds[each][1] for each in kind],
            "Trucks": counts[cell].astype(int),
            "Load": room * full,
            "Capacity": room,
            "Full": full,
            "Freight": (counts * trucks.cost)[cell],
            "Emissions (t)": (counts * problem.economics.trip_emission)[cell],
        }
    )


def stock_table(problem: Problem, outcome: Outcome) -> pd.DataFrame:
    """Stock and backorders are at the end of each period."""
    columns = {
        "Demand": problem.products.demand,
        "Supply": outcome.supply,
        "Stock": outcome.stock,
        "Backorders": outcome.backorder,
    }
    if problem.products.open_orders.any():
        columns["Open orders"] = problem.products.demand - problem.products.net_demand
    if problem.is_paper:
        columns |= {"Shortage": outcome.shortage, "Surplus": outcome.surplus}
    cells = pd.MultiIndex.from_product(
        [problem.products.names, problem.periods, problem.scenarios], names=["Product", "Period", "Scenario"]
    )
    return pd.DataFrame({name: values.ravel() for name, values in columns.items()}, cells).reset_index()


def service_table(problem: Problem, outcome: Outcome) -> pd.DataFrame:
    """One row for each product, the worst served first."""
    demand, probability = problem.products.demand, problem.probability
    total = demand.sum(axis=1) @ probability
    short = outcome.backorder + outcome.shortage
    never, late = missed_units(problem, outcome.backorder, outcome.shortage)
    peak = short.max(axis=(1, 2))
    period, scenario = np.unravel_index(short.reshape(len(short), -1).argmax(axis=1), short.shape[1:])
    table = pd.DataFrame(
        {
            "Product": _names(problem.products.names),
            "Demand": total,
            "Ordered": by_product(problem, outcome.decisions.orders.sum(axis=1)),
            "Open orders": problem.products.open_orders.sum(axis=1),
            "Demand met": 1 - _ratio(never, total, 0.0),
            "Met on time": 1 - _ratio(late, total, 0.0),
            "Most short": peak,
            "In period": np.where(peak > 0, _names(problem.periods)[period], ""),
            "In scenario": np.where(peak > 0, _names(problem.scenarios)[scenario], ""),
            "Closing stock": outcome.stock[:, -1] @ probability,
        }
    )
    if not problem.products.open_orders.any():
        del table["Open orders"]
    return table.sort_values(
        ["Met on time", "Demand met", "Demand"], ascending=[True, True, False], ignore_index=True
    )


def loop_table(problem: Problem, outcome: Outcome) -> pd.DataFrame:
    """The products of which something comes back from customers, in units."""
    collected, reused = (
        each.sum(axis=1) @ problem.probability for each in (outcome.collected, outcome.remanufactured)
    )
    table = pd.DataFrame(
        {
            "Product": _names(problem.products.names),
            "Collected": collected,
            "Remanufactured": reused,
            "Disposed of": collected - reused,
        }
    )
    table = table.iloc[np.flatnonzero(collected)]
    return table.sort_values("Collected", ascending=False, kind="stable", ignore_index=True)
