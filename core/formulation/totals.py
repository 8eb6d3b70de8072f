"""The sums over orders and trucks that the constraints and the goals share."""

from collections import defaultdict
from itertools import product as grid

from mip import LinExpr, xsum

from .per_unit import PerUnit
from .variables import Model


class Totals:
    def __init__(self, model: Model) -> None:
        problem, unit = model.problem, PerUnit.of(model.problem)
        self.supply: dict[tuple[int, int, int], LinExpr] = defaultdict(LinExpr)  # [i, t, s], in (26)
        self.goods_cost: dict[int, LinExpr] = defaultdict(LinExpr)  # [s], the terms of (15) in x
        self.capped_tonnes: dict[tuple[int, int], LinExpr] = defaultdict(LinExpr)  # [t, s], (16)
        self.uncapped_tonnes: dict[int, LinExpr] = defaultdict(LinExpr)  # [s]

        def tonnes(t: int, s: int, *, own: bool) -> LinExpr:
            is_capped = own or problem.settings.cap_covers == "all"
            return self.capped_tonnes[t, s] if is_capped else self.uncapped_tonnes[s]

        for ((o, t), order), s in grid(model.orders.items(), model.scenarios):
            self.supply[problem.offers.product[o], t, s].add_term(order, unit.supply[o, t, s])
            self.goods_cost[s].add_term(model.paid_for[o, t], unit.price[o, t, s])
            self.goods_cost[s].add_term(order, unit.other_cost[o, t, s])
            tonnes(t, s, own=True).add_term(order, unit.own_tonnes[o, t, s])
            tonnes(t, s, own=False).add_term(order, unit.upstream_tonnes[o, t, s])

        for ((j, t, k), trucks), s in grid(model.trucks.items(), model.scenarios):
            trip = problem.suppliers.distance[j] * problem.trucks.emission_per_km[j, t, k]  # d · CET
            tonnes(t, s, own=problem.trucks.own[k]).add_term(trucks, trip)

        self.expected_supply = [
            model.expected(xsum(self.supply[i, t, s] for t in model.periods) for s in model.scenarios)
            for i in model.products
        ]
