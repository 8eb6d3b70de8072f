"""What has been bought so far, and what will have been by the end, against the signed award."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...data.dataset import Dataset
from ...plan.outcome import Outcome
from ...plan.unit_cost import unit_cost
from ...problem.arrays import Floats
from ...problem.inputs import Rebate
from ...problem.problem import Problem
from ...problem.sums import by_product
from .orders import Order, delivered_orders, offer_places, planned_orders


@dataclass(frozen=True, eq=False)
class SoFar:
    award: Problem
    """As it was signed."""
    signed: list[Order]
    delivered: list[Order]
    on_order: list[Order]
    to_order: list[Order]
    """Up to the end of the award."""

    @classmethod
    def of(
        cls, signed: tuple[Dataset, Problem, Outcome], dataset: Dataset, problem: Problem, outcome: Outcome
    ) -> "SoFar":
        signed_data, award, signed_outcome = signed
        bought = delivered_orders(dataset, problem)
        return cls(
            award,
            [*delivered_orders(signed_data, award), *planned_orders(award, signed_outcome)],
            [order for order in bought if order.arrives_in not in problem.periods],
            [order for order in bought if order.arrives_in in problem.periods],
            [order for order in planned_orders(problem, outcome) if order.arrives_in in award.periods],
        )

    @property
    def outlook(self) -> list[Order]:
        return [*self.delivered, *self.on_order, *self.to_order]

    def saving(self, orders: Iterable[Order]) -> float | None:
        """Of these orders against today's unit costs, before trucks, rebates and allowances.

        None without today's orders. A product that is not bought today saves nothing.
        """
        if self.award.current_orders is None:
            return None
        (today, extras), offer_of = self._unit_costs, offer_places(self.award)
        line_of = {name: at for at, name in enumerate(self.award.products.names)}
        gains = [
            order.quantity
            * (
                today[line_of[order.product]]
                - (extras[offer_of[order[:2]]] if order[:2] in offer_of else 0.0)
            )
            - order.spend
            for order in orders
            if order.product in line_of
        ]
        return float(np.nansum(gains))

    @cached_property
    def _unit_costs(self) -> tuple[Floats, Floats]:
        """By product, what a unit costs today; and by offer, what comes on top of its price."""
        award, priced, units = self.award, self.award.offers.priced, self.award.current_orders
        assert units is not None
        paid = sum(part @ award.probability for part in unit_cost(award, paid=award.current_prices).values())
        money, amount = (by_product(award, each.sum(axis=1)) for each in (paid * units, units))
        extras = sum(
            part @ award.probability for name, part in unit_cost(award).items() if name != "Purchases"
        )
        return money / np.where(amount > 0, amount, np.nan), (extras * priced).sum(axis=1) / np.maximum(
            priced.sum(axis=1), 1
        )

    def towards(self, rebate: Rebate, orders: Iterable[Order]) -> float | None:
        """The purchases that count towards it; None if a rival has some of its lots."""
        products, supplier = self.award.products, self.award.suppliers.names[rebate.supplier]
        in_lots = {name for name, lot in zip(products.names, products.lot, strict=True) if lot in rebate.lots}
        counted = [order for order in orders if order.product in in_lots or not rebate.lots]
        if rebate.lots and any(order.supplier != supplier for order in counted):
            return None
        return sum(order.spend for order in counted if order.supplier == supplier)
