"""The model of docs/model.md written directly, one variable and one row at a time.

It shares no formulation code with `core.model`, so it serves as an oracle in the property tests, and as the
plain solve in the benchmark.
"""

import time
from collections import defaultdict
from itertools import product as grid

import mip
import numpy as np
from mip import BINARY, CONTINUOUS, INTEGER, xsum

from core.problem.order_limits import order_limit


class PlainModel:
    def __init__(self, problem, need, solver="HiGHS"):
        self.problem, self.settings = problem, problem.settings
        self.model = mip.Model(solver_name=solver)
        self.model.verbose = 0
        self.periods, self.scenarios = range(len(problem.periods)), range(len(problem.scenarios))
        self.products, self.suppliers = (
            range(len(problem.products.names)),
            range(len(problem.suppliers.names)),
        )
        self.money, self.uncapped = [], []
        self.goods, self.capped, self.supply = defaultdict(list), defaultdict(list), defaultdict(list)
        self.stock = {}
        self.solver_seconds = 0.0
        self.add_orders()
        self.add_suppliers()
        self.add_trucks()
        unmet = self.add_planned_stock() if problem.is_paper else self.add_true_stock(need)
        self.add_carbon()
        for rule in problem.rules:
            self.add_rule(rule)
        self.goals = self.build_goals(unmet)

    def mean(self, by_scenario):
        return xsum(float(chance) * by_scenario(s) for s, chance in enumerate(self.problem.probability))

    def add_orders(self):
        offers, products, model = self.problem.offers, self.problem.products, self.model
        limit = order_limit(self.problem.with_rules(r for r in self.problem.rules if "share" in r.kind))
        kind = INTEGER if self.settings.whole_units else CONTINUOUS
        self.units, self.spend, self.limit = {}, {}, limit
        for o, t in np.argwhere(limit > 0).tolist():
            i, j = offers.product[o], offers.supplier[o]
            tiers = [(0.0, 0.0)] + [
                t for t in zip(offers.tier_from[o], offers.tier_discount[o], strict=True) if t[0] < np.inf
            ]
            parts = [model.add_var(ub=limit[o, t], var_type=kind) for _ in tiers]
            if len(tiers) > 1 or offers.min_order[o, t]:
                chosen = [model.add_var(var_type=BINARY) for _ in tiers]
                ends = [start - (1e-3 if kind == INTEGER else 1e-7) for start, _ in tiers[1:]] + [np.inf]
                model += xsum(chosen) <= 1
                for part, on, (start, _), end in zip(parts, chosen, tiers, ends, strict=True):
                    model += part >= float(max(start, offers.min_order[o, t])) * on
                    model += part <= float(min(end, limit[o, t])) * on
            units = self.units[o, t] = xsum(parts)
            paid = xsum(float(1 - discount) * part for part, (_, discount) in zip(parts, tiers, strict=True))
            self.spend[o, t] = float(offers.price[o, t] @ self.problem.probability) * paid
            self.uncapped.append(float(offers.upstream_emission[o, t]) * units)
            for s in self.scenarios:
                at = i, t, s
                returned, collected = products.return_rate[at], products.collect_rate[at]
                back = returned * products.return_reuse[at] + collected * products.collect_reuse[at]
                extra = (
                    self.problem.suppliers.days_late[j, t, s] * offers.late_penalty[o, t]
                    + returned * offers.return_loss[o, t]
                    + (returned + collected) * products.disassembly_cost[at]
                    + back * products.remanufacturing_cost[at]
                    + (returned + collected - back) * products.disposal_cost[at]
                )
                self.goods[s].append(float(offers.price[o, t, s]) * paid + float(extra) * units)
                self.capped[t, s].append(
                    float(offers.emission[o, t] + back * products.remanufacturing_emission[at]) * units
                )
                self.supply[at].append(float((1 - offers.defect_rate[o, t, s]) * (1 + back)) * units)
        self.deliveries = defaultdict(list)
        for o, t in self.units:
            self.deliveries[offers.supplier[o], t].append((o, t))

    def switch_for(self, orders):
        switch = self.model.add_var(var_type=BINARY)
        for order in orders:
            self.model += self.units[order] <= float(self.limit[order]) * switch
        return switch

    def add_suppliers(self):
        suppliers = self.problem.suppliers
        for (j, t), orders in self.deliveries.items():
            if suppliers.capacity[j, t] < np.inf:
                self.model += xsum(self.units[order] for order in orders) <= suppliers.capacity[j, t]
            if suppliers.order_cost[j, t]:
                self.money.append(float(suppliers.order_cost[j, t]) * self.switch_for(orders))
        for j in np.flatnonzero(suppliers.fixed_cost):
            orders = [order for t in self.periods for order in self.deliveries.get((j, t), ())]
            self.money.append(float(suppliers.fixed_cost[j]) * self.switch_for(orders))

    def add_trucks(self):
        problem, trucks = self.problem, self.problem.trucks
        for (j, t), orders in self.deliveries.items():
            if not trucks.needed[j]:
                continue
            counts = {k: self.model.add_var(var_type=INTEGER) for k in np.flatnonzero(trucks.serves[j, t])}
            load = xsum(
                float(problem.products.load[problem.offers.product[o]]) * self.units[o, t] for o, _ in orders
            )
            self.model += load <= xsum(float(trucks.capacity[j, t, k]) * count for k, count in counts.items())
            if problem.is_paper and counts:
                self.model += xsum(counts.values()) <= 1
            for k, count in counts.items():
                self.money.append(float(trucks.cost[j, t, k]) * count)
                emitted = float(problem.suppliers.distance[j] * trucks.emission_per_km[j, t, k]) * count
                for total in (
                    [self.capped[t, s] for s in self.scenarios] if trucks.own[k] else [self.uncapped]
                ):
                    total.append(emitted)

    def add_path(self, i, chance):
        """Stock and backorders by period, and the change in their difference."""
        economics, net = self.problem.economics, float(self.problem.products.opening_stock[i])
        for t in self.periods:
            stock, backorder = self.model.add_var(), self.model.add_var()
            self.money.append(float(chance * economics.holding_cost[i, t]) * stock)
            self.money.append(float(chance * economics.backorder_cost[i, t]) * backorder)
            yield t, stock, backorder, stock - backorder - net
            net = stock - backorder

    def add_true_stock(self, need):
        problem, unmet = self.problem, []
        for i in self.products:
            for s, chance in enumerate(problem.probability):
                for t, stock, backorder, change in self.add_path(i, chance):
                    self.model += change == xsum(self.supply[i, t, s]) - float(
                        problem.products.demand[i, t, s]
                    )
                    self.stock[i, t, s] = stock
                    unmet.append(float(chance * problem.economics.typical_price[i]) * backorder)
            supplied = self.mean(
                lambda s, i=i: xsum(part for t in self.periods for part in self.supply[i, t, s])
            )
            self.require(supplied >= float(need[i]))
        return xsum(unmet)

    def add_planned_stock(self):
        problem, unmet = self.problem, []
        for i in self.products:
            for t, stock, _, change in self.add_path(i, 1.0):
                for s, chance in enumerate(problem.probability):
                    shortage, surplus = self.model.add_var(), self.model.add_var()
                    demand = float(problem.products.demand[i, t, s])
                    self.model += change == xsum(self.supply[i, t, s]) - demand + shortage - surplus
                    self.stock[i, t, s] = stock
                    unmet.append(float(chance) * (shortage + surplus))
        return xsum(unmet)

    def require(self, constraint):
        """Also takes a constraint without variables, which python-mip would drop."""
        self.model += constraint if constraint.expr else self.anchored(constraint)

    def anchored(self, constraint):
        return mip.LinExpr([self.model.add_var(ub=0)], [1.0], constraint.const, constraint.sense)

    def add_carbon(self):
        carbon, model = self.problem.carbon, self.model
        if carbon.regime == "none":
            return
        before, sales = 0, []
        for t in self.periods:
            bought = model.add_var(ub=0 if carbon.regime == "hard cap" else mip.INF)
            sold = model.add_var(ub=mip.INF if carbon.regime == "trade" else 0)
            banked = model.add_var(ub=mip.INF if carbon.banking else 0)
            sales.append(sold)
            model += xsum(sales) <= float(carbon.granted[: t + 1].sum())
            for s in self.scenarios:
                model += xsum(self.capped[t, s]) <= float(carbon.granted[t]) + before + bought - sold - banked
            self.money += [float(carbon.buy_price[t]) * bought, float(-carbon.sell_price[t]) * sold]
            before = banked

    def add_rule(self, rule):
        problem, offers = self.problem, self.problem.offers
        suppliers = [j for j in self.suppliers if rule.supplier in (None, problem.suppliers.names[j])]
        products = [i for i in self.products if rule.product in (None, problem.products.names[i])]
        periods = [t for t in self.periods if rule.period in (None, problem.periods[t])]

        def orders(js, products):
            return [
                (o, t)
                for o, t in self.units
                if offers.supplier[o] in js and offers.product[o] in products and t in periods
            ]

        def total(js, products):
            return xsum(self.units[order] for order in orders(js, products))

        if rule.kind in ("exclude", "min score"):
            for order in orders(suppliers, products):
                if rule.kind == "exclude" or offers.score[order] < rule.value - 1e-9:
                    self.model += self.units[order] <= 0
        elif rule.kind == "max suppliers":
            self.require(xsum(self.switch_for(orders([j], products)) for j in suppliers) <= rule.value)
        elif rule.kind == "budget":
            self.require(xsum(self.spend[order] for order in orders(suppliers, products)) <= rule.value)
        elif rule.kind == "storage":
            for t, s in grid(periods, self.scenarios):
                self.require(
                    xsum(float(problem.products.load[i]) * self.stock[i, t, s] for i in products)
                    <= rule.value
                )
        else:
            for j, i in grid(suppliers, products):
                bidders = set(offers.supplier[offers.product == i])
                if j not in bidders and not (rule.supplier and rule.product):
                    continue
                above = total([j], [i]) - rule.value * total(self.suppliers, [i])
                if rule.kind == "min share":
                    self.require(above >= 0)
                elif rule.product or len(bidders) > 1:
                    self.require(above <= 0)

    def mean_and_spread(self, totals, caution):
        sums = [self.model.add_var(lb=-mip.INF) for _ in self.scenarios]
        deviations = [self.model.add_var() for _ in self.scenarios]
        mean = self.mean(sums.__getitem__)
        for s in self.scenarios:
            self.model += sums[s] == totals[s]
            self.model += deviations[s] >= sums[s] - mean
            self.model += deviations[s] >= mean - sums[s]
        return mean + caution * self.mean(deviations.__getitem__)

    def build_goals(self, unmet):
        """Each one to be minimised, so the green goal is negated."""
        problem, settings, offers = self.problem, self.settings, self.problem.offers
        goods = [xsum(self.goods[s]) for s in self.scenarios]
        capped = [xsum(part for t in self.periods for part in self.capped[t, s]) for s in self.scenarios]
        cost = self.mean_and_spread(goods, settings.lambda_cost) + xsum(self.money) + settings.omega * unmet
        carbon = self.mean_and_spread(capped, settings.lambda_carbon)
        if problem.is_paper:
            points = xsum(
                float(len(problem.criteria) * offers.score[order]) * units
                for order, units in self.units.items()
            )
            return {"cost": cost, "carbon": carbon + settings.omega * unmet, "green": -1 * points}
        worth = problem.economics.typical_price[offers.product] / (problem.economics.outlay or 1.0)
        lost = xsum(
            float(worth[o] * (10 - offers.score[o, t])) * units for (o, t), units in self.units.items()
        )
        return {"cost": cost, "carbon": carbon + xsum(self.uncapped), "green": lost - 10}

    def minimise(self, weights, gap=1e-7, seconds=60):
        """The weighted sum's value and bound; None without a plan. `gap` is absolute."""
        # Scaled goals have coefficients near the solvers' tolerances.
        boost = 1e5
        self.model.objective = mip.minimize(
            xsum(boost * weight * self.goals[goal] for goal, weight in weights.items())
        )
        self.model.max_mip_gap, self.model.max_mip_gap_abs = 0.0, boost * gap
        started = time.perf_counter()
        status = self.model.optimize(max_seconds=seconds)
        self.solver_seconds += time.perf_counter() - started
        if status not in (mip.OptimizationStatus.OPTIMAL, mip.OptimizationStatus.FEASIBLE):
            return None
        value = self.model.objective_value / boost
        return value, self.model.objective_bound / boost if self.model.num_int else value
