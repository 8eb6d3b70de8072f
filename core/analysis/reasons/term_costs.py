"""The packs, minimums, charges and rebates that can make the lower unit cost the dearer purchase."""

import math
from collections.abc import Iterator

import numpy as np

from ...data.text.numbers import money, number
from ...plan.outcome import Outcome
from ...problem.arrays import Bools
from ...problem.problem import Problem
from ...problem.rebates import RebateScope, rebate_purchases
from ...problem.sums import by_supplier
from ...problem.terms.free_delivery import is_delivered_free, order_cost_due
from ...problem.terms.order_limits import order_step, smallest_order
from .unit_cost import UnitCosts


class TermCosts:
    def __init__(self, problem: Problem, outcome: Outcome, costs: UnitCosts, is_open: Bools) -> None:
        self._problem, self._outcome, self._unit_cost, self._open = problem, outcome, costs.full, is_open
        self._rebate = -costs.further["Rebate"]
        self._earned = {
            problem.rebates[place].supplier: (place, RebateScope.of(problem, problem.rebates[place]))
            for place in np.flatnonzero(outcome.rebates).tolist()
        }
        self._towards_rebate = rebate_purchases(problem, outcome.spend)
        self._step, self._least = order_step(problem), smallest_order(problem)
        self._purchases, self._order_cost = by_supplier(problem, outcome.spend), order_cost_due(problem)
        self._waived = is_delivered_free(problem, outcome.spend) & (self._order_cost > 0)

    def against(self, loser: int, winner: int) -> Iterator[str]:
        """To follow the loser's name: each term that would undo its gain on the winner's units."""
        suppliers, supplier = self._problem.suppliers, self._problem.offers.supplier[loser]
        periods, units = self._open[loser], self._outcome.decisions.orders[winner].sum()
        step, least = self._step[loser, periods].min(), self._least[loser, periods].min()
        forced = max(least, math.ceil(units / step - 1e-9) * step if step else units)
        gain = units * self._unit_cost[winner] - forced * self._unit_cost[loser]
        if forced > units * (1 + 1e-6) and gain <= 0:
            term = "has a minimum order of" if forced == least else "sells in packs of"
            size = number(least if forced == least else step)
            yield f"{term} {size}, which would mean buying {number(forced)} in place of {number(units)}"
        if self._purchases[supplier].any():
            return
        worth = forced * self._problem.economics.expected_price[loser, periods].max()
        if worth < (minimum := suppliers.min_order_value[supplier, periods].min()):
            yield f"takes no order worth less than {self._money(minimum)}"
        order_cost = self._order_cost[supplier] * (worth < suppliers.free_delivery_from[supplier])
        charges = order_cost[periods].min() + suppliers.fixed_cost[supplier]
        if charges > gain > 0:
            yield f"would save {self._money(gain)} and add {self._money(charges)} in order and fixed costs"

    def rebate(self, winner: int, cheaper: int) -> str:
        """As a clause: that a rebate which outweighs the difference hangs on this order; else empty."""
        supplier = int(self._problem.offers.supplier[winner])
        if supplier not in self._earned:
            return ""
        (place, scope), name = self._earned[supplier], self._problem.suppliers.names[supplier]
        rebate, worth = self._problem.rebates[place], self._outcome.rebates[place]
        if not scope.counted[winner]:
            return ""
        gap = self._unit_cost[winner] + self._rebate[winner] - self._unit_cost[cheaper]
        units = self._outcome.decisions.orders[winner].sum()
        is_needed = self._towards_rebate[place] - self._outcome.spend[winner].sum() < rebate.from_spend
        if (is_needed or scope.rivals[cheaper]) and worth > gap * units:
            return f"without this order {name} would not give its rebate of {self._money(worth)}"
        return ""

    def earns_free_delivery(self, offer: int) -> bool:
        """Whether a delivery is free that without this offer's orders would not be."""
        supplier = self._problem.offers.supplier[offer]
        without = self._purchases[supplier] - self._outcome.spend[offer]
        return bool(
            (self._waived[supplier] & (without < self._problem.suppliers.free_delivery_from[supplier])).any()
        )

    def _money(self, amount: float) -> str:
        return money(amount, self._problem.settings.currency, short=True)
