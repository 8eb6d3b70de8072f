"""The sums over orders and trucks that the constraints and the goals share."""

from collections import defaultdict
from itertools import product as grid

from mip import LinExpr

from .per_unit import PerUnit
from .variables import Model


class Totals:
    def __init__(self, model: Model) -> None:
        problem, unit = model.problem, PerUnit.of(model.problem)
        self.supply: dict[tuple[int, int, int], LinExpr] = defaultdict(LinExpr)  # [i, t, s], in (26)
        self.goods_cost: dict[int, LinExpr] = defaultdict(LinExpr)  # [s], the terms of (15) in x
        self.capped_tonnes: dict[tuple[int, int], LinExpr] = defaultdict(LinExpr)  # [t, s], (16)
        self.uncapped_tonnes: dict[int, LinExpr] = defaultdict(LinExpr)  # [s]
        # The service level and the spreads count the planned orders, and not what following demand adds.
        self.expected_supply = [LinExpr() for _ in model.products]
        self.planned_cost: dict[int, LinExpr] = defaultdict(LinExpr)  # [s]
        self.planned_tonnes: dict[int, LinExpr] = defaultdict(
            LinExpr
        )  # [s], of the goods; in `paper` the capped

        def tonnes(t: int, s: int, *, own: bool) -> LinExpr:
            is_capped = own or problem.settings.cap_covers == "all"
            return self.capped_tonnes[t, s] if is_capped else self.uncapped_tonnes[s]

        counts_upstream = not problem.is_paper or problem.settings.cap_covers == "all"
        for ((o, t), order), s in grid(model.orders.items(), model.scenarios):
            i, change = problem.offers.product[o], model.change((o, t), s)
            units, own, upstream = order + change, unit.own_tonnes[o, t, s], unit.upstream_tonnes[o, t, s]
            cost = unit.price[o, t, s] * model.paid_for[o, t] + unit.other_cost[o, t, s] * order
            self.supply[i, t, s].add_term(units, unit.supply[o, t, s])
            self.goods_cost[s].add_term(cost + (unit.price[o, t, s] + unit.other_cost[o, t, s]) * change)
            tonnes(t, s, own=True).add_term(units, own)
            tonnes(t, s, own=False).add_term(units, upstream)
            self.expected_supply[i].add_term(order, problem.probability[s] * unit.supply[o, t, s])
            self.planned_cost[s].add_term(cost)
            self.planned_tonnes[s].add_term(order, own + upstream * counts_upstream)

        for ((j, t, k), trucks), s in grid(model.trucks.items(), model.scenarios):
            trip = problem.suppliers.distance[j] * problem.trucks.emission_per_km[j, t, k]  # d · CET
            tonnes(t, s, own=problem.trucks.own[k]).add_term(trucks, trip)
