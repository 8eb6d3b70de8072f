"""Orders by name, so that they outlast the problem that they were planned for."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from ...data.dataset import Dataset, Value
from ...data.names import fold
from ...data.periods import period_identity
from ...plan.outcome import Outcome
from ...problem.arrays import Floats
from ...problem.problem import Problem
from .supplier_orders import placing_periods


class Order(NamedTuple):
    supplier: str
    product: str
    """The line, as the problem names it."""
    arrives_in: str
    quantity: float
    order_in: str = ""
    """Blank for one that was placed before the plan."""
    spend: float = 0.0
    tonnes: float = 0.0

    def with_quantity(self, units: float) -> "Order":
        share = units / self.quantity if self.quantity else 0.0
        return self._replace(quantity=units, spend=self.spend * share, tonnes=self.tonnes * share)


def planned_orders(problem: Problem, outcome: Outcome) -> list[Order]:
    """The first to be placed come first."""
    offers, placing, units = problem.offers, placing_periods(problem, outcome), outcome.decisions.orders
    tonnes = units * (problem.economics.total_emission @ problem.probability)
    return [
        Order(
            problem.suppliers.names[offers.supplier[offer]],
            problem.products.names[offers.product[offer]],
            problem.periods[period],
            float(units[offer, period]),
            problem.periods[placing[offer, period]],
            float(outcome.spend[offer, period]),
            float(tonnes[offer, period]),
        )
        for offer, period in sorted(placing, key=placing.__getitem__)
    ]


def order_ranges(problem: Problem, outcome: Outcome) -> dict[tuple[str, str, str], tuple[float, float]]:
    """By supplier, line and period: the least and the most of each order that follows demand."""
    offers, lowest, highest = problem.offers, outcome.lowest, outcome.highest
    return {
        (
            problem.suppliers.names[offers.supplier[offer]],
            problem.products.names[offers.product[offer]],
            problem.periods[period],
        ): (float(lowest[offer, period]), float(highest[offer, period]))
        for offer, period in np.argwhere(highest - lowest > 1e-3 * highest).tolist()
    }


def offer_places(problem: Problem) -> dict[tuple[str, str], int]:
    """By the names of supplier and line."""
    suppliers, products, offers = problem.suppliers.names, problem.products.names, problem.offers
    pairs = zip(offers.supplier.tolist(), offers.product.tolist(), strict=True)
    return {(suppliers[j], products[i]): offer for offer, (j, i) in enumerate(pairs)}


def by_offer(problem: Problem, orders: Iterable[Order]) -> Floats:
    """Units by offer and period of arrival, of those orders whose offer and period the problem has."""
    offer_of, period_of = offer_places(problem), {label: at for at, label in enumerate(problem.periods)}
    units = np.zeros(problem.offers.priced.shape)
    for order in orders:
        if order[:2] in offer_of and order.arrives_in in period_of:
            units[offer_of[order[:2]], period_of[order.arrives_in]] += order.quantity
    return units


def delivered_orders(dataset: Dataset, problem: Problem) -> list[Order]:
    """All that was bought before this plan. Those that arrive within it are also open orders."""
    return _orders_in("Delivered", dataset, problem)


def open_orders(dataset: Dataset, problem: Problem) -> list[Order]:
    """Each has its spend and tonnes where an earlier plan made it."""
    bought = {order[:3]: order for order in delivered_orders(dataset, problem)}
    return [
        bought.get(order[:3], order).with_quantity(order.quantity)
        for order in _orders_in("Open orders", dataset, problem)
    ]


def _orders_in(sheet: str, dataset: Dataset, problem: Problem) -> list[Order]:
    """With names spelt as in the problem, which was built from this dataset."""
    products = problem.products
    lines = {(fold(item), ""): name for item, name in zip(products.item, products.names, strict=True)}
    lines |= {
        (fold(item), fold(site)): name
        for item, site, name in zip(products.item, products.site, products.names, strict=True)
    }
    suppliers = {fold(name): name for name in problem.suppliers.names}
    periods = {period_identity(label): label for label in problem.periods}

    def order(values: Mapping[str, Value]) -> Order:
        supplier, item, site, period = (
            str(values.get(key, "")) for key in ("supplier", "product", "site", "period")
        )
        quantity, spend, tonnes = (float(values.get(key, 0.0)) for key in ("quantity", "spend", "tonnes"))
        line, period = lines.get((fold(item), fold(site)), item), periods.get(period_identity(period), period)
        return Order(suppliers.get(fold(supplier), supplier), line, period, quantity, "", spend, tonnes)

    return [order(row.values) for row in dataset.rows(sheet) if row.values.get("quantity")]
