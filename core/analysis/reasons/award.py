"""Why each offer won or lost, as far as the plan's own figures show it without another solve."""

from collections.abc import Iterator

import numpy as np

from ...data.text.numbers import money, number, percent
from ...data.text.words import listing, single_stops
from ...plan.plan import Plan
from ...problem.sums import by_product
from .comparison import solved_outcome
from .offer_limits import OfferLimits
from .term_costs import TermCosts
from .unit_cost import unit_costs
from .wording import product_of, supplier_of, unit_price

_TIE = 1e-6
_CLEANER, _BETTER_SCORE = 0.005, 0.05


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
        self._limits = OfferLimits(problem, self.outcome)
        self._terms = TermCosts(problem, self.outcome, self.costs.full, self._limits.open)
        self._rivals: dict[int, list[int]] = {}
        self._winners: dict[int, list[int]] = {}
        self._product: list[int] = problem.offers.product.tolist()
        for offer in np.argsort(self.costs.full, kind="stable").tolist():
            self._rivals.setdefault(self._product[offer], []).append(offer)
            if self.units[offer]:
                self._winners.setdefault(self._product[offer], []).append(offer)
        self._cost_texts: dict[int, str] = {}

    def rivals(self, offer: int) -> list[int]:
        """Every offer for the same product, this one included, the lowest full cost first."""
        return self._rivals[self._product[offer]]

    def result(self, offer: int) -> str:
        supplier, product = supplier_of(self.problem, offer), product_of(self.problem, offer)
        if not self.units[offer]:
            return f"{supplier} wins none of {product}."
        share = "all" if self.share[offer] == 1 else percent(self.share[offer])
        units = "1 unit" if self.units[offer] == 1 else f"{number(self.units[offer])} units"
        return f"{supplier} wins {share} of {product}: {units} for {self._money(self.spend[offer])}."

    def reason(self, offer: int) -> str:
        return single_stops(self._reason(offer))

    def _reason(self, offer: int) -> str:
        if self.units[offer]:
            return " ".join(filter(None, (self._why(offer), self._held_back(offer))))
        if bar := self.bar(offer):
            return f"{bar[0].upper()}{bar[1:]}."
        return self._why_not(offer) if self._bought[offer] else self._why_none(self._product[offer])

    def bar(self, offer: int) -> str:
        """What rules the offer out however low its price, as a clause; empty if nothing plainly does."""
        if np.isnan(self.costs.full[offer]):
            return "every unit is faulty"
        if bar := self._limits.bar(offer):
            return bar
        least = self._limits.out_of_reach(offer)
        return least and f"all that it can deliver is worth less than its minimum order value of {least}"

    def _why_none(self, product: int) -> str:
        products = self.problem.products
        held = {"stock": products.opening_stock[product], "open orders": products.open_orders[product].sum()}
        cover = listing(name for name, units in held.items() if units)
        if cover and not self.problem.economics.need[product]:
            return f"The plan buys none of this product, since the need is covered by {cover}."
        return "The plan buys none of this product."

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
        return f"{dearer}, but {next(self._causes(offer, best, about=offer))}."

    def _why_not(self, offer: int) -> str:
        full, winners = self.costs.full, self._winners[self._product[offer]]
        winner = max(winners, key=self.units.__getitem__)
        if full[offer] <= full[winner] * (1 + _TIE) or full[offer] < full[winners[-1]]:
            if full[offer] > full[winner] * (1 + _TIE):
                winner = winners[-1]
            level = "cheaper than" if full[offer] < full[winner] * (1 - _TIE) else "level with"
            beside = f"{level} {self._name(winner)} ({self._cost(winner)})"
            cause = next(self._causes(winner, offer, about=offer))
            return f"At {self._cost(offer)} a usable unit it is {beside}, but {cause}."
        gaps = {name: part[offer] - part[winner] for name, part in self.costs.parts.items()}
        return (
            f"A usable unit costs {self._cost(offer)}, against {self._cost(winner)} from "
            f"{self._name(winner)}. The largest difference is in {max(gaps, key=gaps.__getitem__).lower()}."
        )

    def _causes(self, winner: int, cheaper: int, about: int) -> Iterator[str]:
        """Why a dearer offer has orders, the firmest cause first. There is always a last one."""
        it, rival = ("it" if each == about else self._name(each) for each in (winner, cheaper))
        limits, periods = self._limits, self.outcome.decisions.orders[winner] > 0
        if bar := self.bar(cheaper):
            yield f"{rival} is out of the running ({bar})"
        if rule := limits.floor(winner):
            yield f"{it} is owed its share by {rule}"
        if ceiling := limits.ceiling(cheaper, periods):
            yield f"{rival} {ceiling}"
        if rule := limits.no_room(cheaper):
            yield f"{rule} leaves no room for {rival}"
        if not self.units[cheaper]:
            yield from (f"{rival} {term}" for term in self._terms.against(cheaper, winner))
        if merits := self._green_merits(winner, cheaper):
            yield f"{it} {merits}, which your priorities value above the difference"
        if (periods & ~limits.open[cheaper]).any():
            yield f"{rival} cannot deliver in every period in which the goods are needed"
        if self._terms.earns_free_delivery(winner):
            yield f"this order is what earns free delivery from {self._name(winner)}"
        is_level = self.costs.full[cheaper] >= self.costs.full[winner] * (1 - _TIE)
        factors = listing(self._other_factors(cheaper), most=9)
        yield f"the plan does {'as well' if is_level else 'better'} this way, once {factors} are counted"

    def _green_merits(self, winner: int, cheaper: int) -> str:
        costs, merits = self.costs, []
        if costs.weighed[winner] >= costs.weighed[cheaper]:
            return ""
        if costs.tonnes[winner] < costs.tonnes[cheaper] * (1 - _CLEANER):
            merits.append(f"emits {percent(1 - costs.tonnes[winner] / costs.tonnes[cheaper], 0)} less")
        if costs.score[winner] > costs.score[cheaper] + _BETTER_SCORE:
            merits.append(
                f"scores {number(costs.score[winner], 1)} against {number(costs.score[cheaper], 1)}"
            )
        return listing(merits)

    def _other_factors(self, offer: int) -> list[str]:
        problem, offers, suppliers = self.problem, self.problem.offers, self.problem.suppliers
        supplier = offers.supplier[offer]
        factors = {
            "the rules": bool(problem.rules) or problem.carbon.regime == "hard cap",
            "packs": offers.order_multiple[offer].any(),
            "minimum orders": offers.min_order[offer].any() or suppliers.min_order_value[supplier].any(),
            "fixed costs": suppliers.fixed_cost[supplier] > 0,
            "order costs": suppliers.order_cost[supplier].any(),
            "whole trucks": problem.trucks.serves[supplier].any(),
            "risk": len(problem.scenarios) > 1,
        }
        rest = "each period's costs" if len(problem.periods) > 1 else "all other costs"
        return [*(name for name, applies in factors.items() if applies), rest]

    def _held_back(self, offer: int) -> str:
        if self.share[offer] == 1:
            return ""
        if ceiling := self._limits.ceiling(offer):
            return f"It {ceiling}."
        larger = max(self._winners[self._product[offer]], key=self.units.__getitem__)
        if self.costs.full[offer] >= self.costs.full[larger]:
            return ""
        free = "then delivers free" if self._terms.earns_free_delivery(larger) else ""
        merits = self._green_merits(larger, offer) or free
        return merits and f"{self._name(larger)} gets more because it {merits}."

    def _name(self, offer: int) -> str:
        return supplier_of(self.problem, offer)

    def _money(self, amount: float) -> str:
        return money(amount, self.problem.settings.currency, short=True)

    def _cost(self, offer: int) -> str:
        if offer not in self._cost_texts:
            self._cost_texts[offer] = unit_price(
                float(self.costs.full[offer]), self.problem.settings.currency
            )
        return self._cost_texts[offer]
