"""Orders by name, so that they outlast the problem that they were planned for."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ...data.dataset import Dataset
from ...data.names import fold
from ...data.periods import period_identity
from ...plan.outcome import Outcome
from ...problem.arrays import Floats
from ...problem.problem import Problem
from .supplier_orders import placing_periods


class Order(NamedTuple):
    supplier: str
    product: str
    arrives_in: str
    quantity: float
    order_in: str = ""
    """Blank for an open order."""
    spend: float = 0.0


def planned_orders(problem: Problem, outcome: Outcome) -> list[Order]:
    """The first to be placed come first."""
    offers, placing = problem.offers, placing_periods(problem, outcome)
    return [
        Order(
            problem.suppliers.names[offers.supplier[offer]],
            problem.products.names[offers.product[offer]],
            problem.periods[period],
            float(outcome.decisions.orders[offer, period]),
            problem.periods[placing[offer, period]],
            float(outcome.spend[offer, period]),
        )
        for offer, period in sorted(placing, key=placing.__getitem__)
    ]


def by_offer(problem: Problem, orders: Iterable[Order]) -> Floats:
    """Units by offer and period of arrival. Raises `KeyError` for an unknown offer or period."""
    suppliers, products, offers = problem.suppliers.names, problem.products.names, problem.offers
    offer_of = {
        (suppliers[j], products[i]): offer
        for offer, (j, i) in enumerate(zip(offers.supplier, offers.product, strict=True))
    }
    period_of = {label: period for period, label in enumerate(problem.periods)}
    units = np.zeros(offers.priced.shape)
    for order in orders:
        units[offer_of[order.supplier, order.product], period_of[order.arrives_in]] += order.quantity
    return units


def open_orders(dataset: Dataset, problem: Problem) -> list[Order]:
    """With products and periods spelt as in the problem, which was built from this dataset."""
    products = {fold(name): name for name in problem.products.names}
    periods = {period_identity(label): label for label in problem.periods}
    return [
        Order(
            str(row.values.get("supplier", "")),
            products[fold(str(row.values["product"]))],
            periods[period_identity(str(row.values["period"]))],
            float(quantity),
        )
        for row in dataset.rows("Open orders")
        if isinstance(quantity := row.values.get("quantity"), int | float) and quantity
    ]
