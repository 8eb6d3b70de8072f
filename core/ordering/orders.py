"""Orders by name, so that they outlast the problem that they were planned for."""

from typing import NamedTuple

from ..data.dataset import Dataset
from ..data.names import fold
from ..data.periods import period_identity
from ..plan.outcome import Outcome
from ..problem.problem import Problem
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
