"""Why each offer won or lost, as far as the plan's own figures show it without another solve."""

from collections.abc import Iterator

import numpy as np

from ..plan.plan import Plan
from ..plan.sums import by_product, by_supplier
from ..problem.order_limits import physical_limit
from ..problem.problem import Bools, Problem
from ..problem.rule_scope import barred_by, shares_of
from ..problem.rules import Rule
from ..text.numbers import money, number, percent
from ..text.words import counted, listing
from .comparison import solved_outcome
from .unit_cost import unit_costs
from .wording import product_of, supplier_of, unit_price

_AT_THE_LIMIT = 0.005
_TIE = 1e-6


class Award:
    """A plan by offer: what each one won, what it costs, and the reason."""

    def __init__(self, plan: Plan) -> None:
        self.problem = problem = plan.problem
        self.outcome = solved_outcome(plan)
        self.costs = unit_costs(plan)
        self.units = self.outcome.decisions.orders.sum(axis=1)
        self.spend = self.outcome.spend.sum(axis=1)
        self._bought = by_product(problem, self.units)[problem.offers.product]
        self.share = self.units / np.where(self._bought > 0, self._bought, 1.0)
        self._possible = physical_limit(problem) > 0
        self._barring = {rule: barred_by(problem, rule) for rule in problem.rules}
        self._shares = {r: set(shares_of(problem, r)) for r in problem.rules if r.kind.endswith("share")}
        self._delivered = by_supplier(problem, self.outcome.decisions.orders)

    def rivals(self, offer: int) -> list[int]:
        """Every offer for the same product, this one included, the lowest full cost first."""
        offers = np.flatnonzero(self.problem.offers.product == self.problem.offers.product[offer])
        return [int(each) for each in offers[np.argsort(self.costs.full[offers], kind="stable")]]

    def result(self, offer: int) -> str:
        supplier, product = supplier_of(self.problem, offer), product_of(self.problem, offer)
        if not self.units[offer]:
            return f"{supplier} wins none of {product}."
        share = "all" if self.share[offer] == 1 else percent(self.share[offer])
        spend = money(self.spend[offer], self.problem.settings.currency, short=True)
        return f"{supplier} wins {share} of {product}: {number(self.units[offer])} units for {spend}."

    def reason(self, offer: int) -> str:
        if self.units[offer]:
            return " ".join(filter(None, (self._why(offer), self._held_back(offer))))
        if bar := self.bar(offer):
            return f"{bar[0].upper()}{bar[1:]}."
        return self._why_not(offer) if self._bought[offer] else "The plan buys none of this product."

    def bar(self, offer: int) -> str:
        """What rules the offer out at any price, as a clause; empty if nothing plainly does."""
        problem, left = self.problem, self._possible[offer]
        if np.isnan(self.costs.full[offer]):
            return "every unit is faulty"
        if not left.any():
            return _physical_bar(problem, offer)
        rules = [rule for rule, barred in self._barring.items() if (barred[offer] & left).any()]
        if not self._open_periods(offer).any():
            scored = any(rule.kind == "min score" for rule in rules)
            score = f", with a score of {number(self.costs.score[offer], 2)}" if scored else ""
            return f"it is barred by {listing(map(self._quoted, rules))}{score}"
        zero = [rule for rule in self._share_rules(offer, "max share") if rule.value == 0]
        return f"it is barred by {self._quoted(zero[0])}" if zero else ""

    def _open_periods(self, offer: int) -> Bools:
        left: Bools = self._possible[offer].copy()
        for barred in self._barring.values():
            left &= ~barred[offer]
        return left

    def _why(self, offer: int) -> str:
        full, rivals = self.costs.full, self.rivals(offer)
        if len(rivals) == 1:
            return "It is the only offer."
        best, cost = rivals[0], self._cost(offer)
        if not full[offer] > full[best] * (1 + _TIE):
            other = next(each for each in rivals if each != offer)
            if self._cost(other) == cost:
                return f"It shares the lowest full cost with {self._name(other)}: {cost} a usable unit."
            beside = (
                "" if np.isnan(full[other]) else f", against {self._cost(other)} from {self._name(other)}"
            )
            return f"It has the lowest full cost: {cost} a usable unit{beside}."
        dearer = f"At {cost} a usable unit it is dearer than {self._name(best)} ({self._cost(best)})"
        return f"{dearer}, but {next(self._advantages(offer, best))}."

    def _why_not(self, offer: int) -> str:
        full, winners = self.costs.full, [each for each in self.rivals(offer) if self.units[each]]
        winner = max(winners, key=lambda each: self.units[each])
        if full[offer] <= full[winner] * (1 + _TIE) or full[offer] < full[winners[-1]]:
            if full[offer] > full[winner] * (1 + _TIE):
                winner = winners[-1]
            level = "cheaper than" if full[offer] < full[winner] * (1 - _TIE) else "level with"
            beside = f"{level} {self._name(winner)} ({self._cost(winner)})"
            cause = next(self._advantages(winner, offer, speaking_of_winner=False))
            return f"At {self._cost(offer)} a usable unit it is {beside}, but {cause}."
        gaps = {name: part[offer] - part[winner] for name, part in self.costs.parts.items()}
        return (
            f"A usable unit costs {self._cost(offer)}, against {self._cost(winner)} from "
            f"{self._name(winner)}. The largest difference is in {max(gaps, key=gaps.__getitem__).lower()}."
        )

    def _advantages(self, winner: int, cheaper: int, *, speaking_of_winner: bool = True) -> Iterator[str]:
        """Why a dearer offer has orders, the firmest cause first. There is always a last one."""
        it, rival = ("it", self._name(cheaper)) if speaking_of_winner else (self._name(winner), "it")
        if bar := self.bar(cheaper):
            yield f"{rival} is out of the running ({bar})" if speaking_of_winner else bar
        for rule in self._share_rules(winner, "min share"):
            if self.share[winner] <= rule.value + self._slack(winner):
                yield f"{it} is owed its share by {self._quoted(rule)}"
        if limit := self._limit_reached(cheaper):
            yield f"{rival} is at the limit set by {limit}"
        if merits := self._green_merits(winner, cheaper):
            yield f"{it} {merits}, which your priorities value above the difference"
        if ((self.outcome.decisions.orders[winner] > 0) & ~self._open_periods(cheaper)).any():
            yield f"{rival} cannot deliver in every period in which the goods are needed"
        factors = listing(self._other_factors(cheaper), most=9)
        yield f"the plan as a whole does better this way, once {factors} are counted"

    def _green_merits(self, winner: int, cheaper: int) -> str:
        costs, merits = self.costs, []
        if costs.weighed[winner] >= costs.weighed[cheaper]:
            return ""
        if costs.tonnes[winner] < costs.tonnes[cheaper] * (1 - _AT_THE_LIMIT):
            merits.append(f"emits {percent(1 - costs.tonnes[winner] / costs.tonnes[cheaper], 0)} less")
        if costs.score[winner] > costs.score[cheaper] + 0.05:
            merits.append(
                f"scores {number(costs.score[winner], 1)} against {number(costs.score[cheaper], 1)}"
            )
        return listing(merits)

    def _other_factors(self, offer: int) -> list[str]:
        problem = self.problem
        supplier = problem.offers.supplier[offer]
        factors = {
            "the rules": bool(problem.rules) or problem.carbon.regime == "hard cap",
            "minimum orders": problem.offers.min_order[offer].any(),
            "fixed costs": problem.suppliers.fixed_cost[supplier] > 0,
            "order costs": problem.suppliers.order_cost[supplier].any(),
            "whole trucks": problem.trucks.needed[supplier],
            "risk": len(problem.scenarios) > 1,
        }
        return [*(name for name, applies in factors.items() if applies), "each period's costs"]

    def _held_back(self, offer: int) -> str:
        if self.share[offer] == 1:
            return ""
        larger = max(self.rivals(offer), key=lambda each: self.units[each])
        limit = self._limit_reached(offer)
        if not limit and self.costs.full[offer] < self.costs.full[larger]:
            merits = self._green_merits(larger, offer)
            return merits and f"{self._name(larger)} gets more because it {merits}."
        return f"Its share is at the limit set by {limit}." if limit else ""

    def _limit_reached(self, offer: int) -> str:
        problem, orders = self.problem, self.outcome.decisions.orders[offer]
        for rule in self._share_rules(offer, "max share"):
            if self.units[offer] and self.share[offer] >= rule.value - self._slack(offer):
                return self._quoted(rule)
        supplier = problem.offers.supplier[offer]
        full = orders >= problem.offers.capacity[offer] * (1 - _AT_THE_LIMIT)
        full |= self._delivered[supplier] >= problem.suppliers.capacity[supplier] * (1 - _AT_THE_LIMIT)
        count = int((full & self._possible[offer]).sum())
        return f"its capacity in {counted(count, 'period')}" if count else ""

    def _slack(self, offer: int) -> float:
        """Whole units seldom meet a share exactly."""
        return max(_AT_THE_LIMIT, self.problem.settings.whole_units / float(self._bought[offer]) * (1 - _TIE))

    def _share_rules(self, offer: int, kind: str) -> list[Rule]:
        pair = int(self.problem.offers.supplier[offer]), int(self.problem.offers.product[offer])
        return [rule for rule, pairs in self._shares.items() if rule.kind == kind and pair in pairs]

    def _quoted(self, rule: Rule) -> str:
        return f"the rule “{rule.sentence(self.problem.settings.currency)}”"

    def _name(self, offer: int) -> str:
        return supplier_of(self.problem, offer)

    def _cost(self, offer: int) -> str:
        return unit_price(self.costs.full[offer], self.problem.settings.currency)


def _physical_bar(problem: Problem, offer: int) -> str:
    offers, supplier = problem.offers, problem.offers.supplier[offer]
    periods = problem.economics.deliverable[offer]
    if not periods.any():
        return "its lead time is so long that nothing arrives in time"
    capacity = np.minimum(offers.capacity[offer], problem.suppliers.capacity[supplier])[periods]
    if not capacity.any():
        return "it has no capacity"
    if (offers.min_order[offer, periods] > capacity).all():
        return "its minimum order is above its capacity"
    return "no order fits its capacity and its trucks"
