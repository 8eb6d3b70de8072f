"""Why each offer won or lost, as far as the plan's own figures show it without another solve."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...data.text.numbers import money, number, percent, quantity
from ...data.text.words import listing, single_stops
from ...plan.plan import Plan
from ...problem.arrays import Ints, distinct
from ...problem.problem import Problem
from ...problem.sums import by_product
from .comparison import solved_outcome
from .offer_limits import OfferLimits
from .term_costs import TermCosts
from .unit_cost import unit_costs
from .wording import product_of, supplier_of, unit_of, unit_price

_TIE = 1e-6
_CLEANER, _BETTER_SCORE = 0.005, 0.05
_POLICY = "The award follows our sourcing policy, which left no room for this offer."
_OVERALL = "The award went by the total cost and the terms of all the items together."
_OWN_TERMS = "The minimum, the pack or the charges that come with this offer outweighed its price."
_FOR_BIDDER = {
    "price": "Its price was not the best.",
    "own freight": "It cost us more in all, mainly in the freight that we would pay.",
    "the rebate": _OVERALL,  # A rival's terms are its own.
}


class _Cause(NamedTuple):
    clause: str
    for_bidder: str = _OVERALL
    """For the cheaper offer's supplier, and so without a rival, a price or a rule."""


def bids_of(problem: Problem, supplier: int) -> Ints:
    """Its offers, without those that are there only for today's orders."""
    return np.flatnonzero((problem.offers.supplier == supplier) & problem.offers.is_bid)


def bidders_of(problem: Problem) -> Ints:
    return distinct(problem.offers.supplier[problem.offers.is_bid])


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
        self._terms = TermCosts(problem, self.outcome, self.costs, self._limits.open)
        self._rivals: dict[int, list[int]] = {}
        self._winners: dict[int, list[int]] = {}
        self._product: list[int] = problem.offers.product.tolist()
        self._is_bid, ranked = problem.offers.is_bid, np.argsort(self.costs.full, kind="stable")
        for offer in ranked[self._is_bid[ranked]].tolist():
            self._rivals.setdefault(self._product[offer], []).append(offer)
            if self.units[offer]:
                self._winners.setdefault(self._product[offer], []).append(offer)
        self._has_losses = bool((problem.economics.usable != 1).any())
        self._cost_texts: dict[int, str] = {}

    def rivals(self, offer: int) -> list[int]:
        """Every bid for the same line, the lowest full cost first."""
        return self._rivals.get(self._product[offer], [])

    def winners(self, offer: int) -> list[int]:
        """Those of them that have orders."""
        return self._winners.get(self._product[offer], [])

    def result(self, offer: int) -> str:
        supplier, product = supplier_of(self.problem, offer), product_of(self.problem, offer)
        if not self.units[offer]:
            return f"{supplier} wins none of {product}."
        share = "all" if self.share[offer] == 1 else percent(self.share[offer])
        unit = self.problem.products.unit[self._product[offer]]
        units = quantity(self.units[offer], unit or ("unit" if self.units[offer] == 1 else "units"))
        return f"{supplier} wins {share} of {product}: {units} for {self._money(self.spend[offer])}."

    def reason(self, offer: int) -> str:
        return single_stops(self._reason(offer))

    def reason_for_bidder(self, offer: int) -> str:
        """What its own supplier may be told: no rival's name or price, and none of our rules."""
        if self.units[offer]:
            return "Awarded in full." if self.share[offer] == 1 else "Awarded in part."
        if bar := self.bar(offer):
            return _POLICY if self._limits.is_ruled_out(offer) else f"The offer could not be used: {bar}."
        if not self._bought[offer]:
            return "We are not ordering this item."
        winner = self._beaten_by(offer)
        if not self._is_dearer(offer, winner):
            return next(self._causes(winner, offer, about=offer)).for_bidder
        part = self._largest_gap(offer, winner)
        return _FOR_BIDDER.get(part, f"It cost us more in all, mainly in {part}.")

    def _reason(self, offer: int) -> str:
        if self.units[offer]:
            return " ".join(filter(None, (self._why(offer), self._held_back(offer))))
        if bar := self.bar(offer):
            return f"{bar[0].upper()}{bar[1:]}."
        return self._why_not(offer) if self._bought[offer] else self._why_none(self._product[offer])

    def bar(self, offer: int) -> str:
        """What rules the offer out however low its price, as a clause; empty if nothing plainly does."""
        if np.isnan(self.costs.full[offer]):
            return "every unit is faulty" if self._is_bid[offer] else "it made no bid"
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
        if self._is_internal(offer):
            return "It is internal, so its orders stay as they are today."
        if len(rivals) == 1:
            return "It is the only offer."
        best, cost = rivals[0], f"{self._cost(offer)} {self._each(offer)}"
        if not self._is_dearer(offer, best):
            other = next(each for each in rivals if each != offer)
            if self._cost(other) == self._cost(offer):
                return f"It shares the lowest full cost with {self._name(other)}: {cost}."
            beside = (
                "" if np.isnan(full[other]) else f", against {self._cost(other)} from {self._name(other)}"
            )
            return f"It has the lowest full cost: {cost}{beside}."
        dearer = f"At {cost} it is dearer than {self._name(best)} ({self._cost(best)})"
        return f"{dearer}, but {next(self._causes(offer, best, about=offer)).clause}."

    def _why_not(self, offer: int) -> str:
        winner, cost = self._beaten_by(offer), f"{self._cost(offer)} {self._each(offer)}"
        if self._is_dearer(offer, winner):
            return (
                f"It costs {cost}, against {self._cost(winner)} from {self._name(winner)}. "
                f"The largest difference is in {self._largest_gap(offer, winner)}."
            )
        level = "cheaper than" if self._is_dearer(winner, offer) else "level with"
        cause = next(self._causes(winner, offer, about=offer)).clause
        return f"At {cost} it is {level} {self._name(winner)} ({self._cost(winner)}), but {cause}."

    def _beaten_by(self, offer: int) -> int:
        """The largest winner, unless this offer is dearer than that and yet cheaper than another."""
        winners = self.winners(offer)
        largest = max(winners, key=self.units.__getitem__)
        is_between = self._is_dearer(offer, largest) and self._is_dearer(winners[-1], offer)
        return winners[-1] if is_between else largest

    def _is_dearer(self, offer: int, than: int) -> bool:
        return bool(self.costs.full[offer] > self.costs.full[than] * (1 + _TIE))

    def _largest_gap(self, offer: int, winner: int) -> str:
        gaps = {name: part[offer] - part[winner] for name, part in self.costs.parts.items()}
        name = max(gaps, key=gaps.__getitem__).lower()
        return f"the {name}" if name in ("border charge", "rebate") else name

    def _causes(self, winner: int, cheaper: int, about: int) -> Iterator[_Cause]:
        """Why a dearer offer has orders, the firmest cause first. There is always a last one."""
        it, rival = ("it" if each == about else self._name(each) for each in (winner, cheaper))
        limits, periods = self._limits, self.outcome.decisions.orders[winner] > 0
        if bar := self.bar(cheaper):
            yield _Cause(f"{rival} is out of the running ({bar})")
        if self._is_internal(winner) or self._is_internal(cheaper):
            inside = it if self._is_internal(winner) else rival
            yield _Cause(f"{inside} is internal, and keeps the orders that it has today", _POLICY)
        if rule := limits.floor(winner, cheaper):
            yield _Cause(f"{it} is owed its share by {rule}", _POLICY)
        if ceiling := limits.ceiling(cheaper, periods):
            own = f"The offer could not be used: it {ceiling}."
            yield _Cause(f"{rival} {ceiling}", _POLICY if limits.is_at_a_rule(cheaper) else own)
        if rule := limits.no_room(cheaper):
            yield _Cause(f"{rule} leaves no room for {rival}", _POLICY)
        if rebate := self._terms.rebate(winner, cheaper):
            yield _Cause(rebate)
        if not self.units[cheaper]:
            yield from (
                _Cause(f"{rival} {term}", _OWN_TERMS) for term in self._terms.against(cheaper, winner)
            )
        if merits := self._green_merits(winner, cheaper):
            greener = "Another offer did better on emissions or the green score, which also counted."
            yield _Cause(f"{it} {merits}, which your priorities value above the difference", greener)
        if (periods & ~limits.open[cheaper]).any():
            late = "cannot deliver in every period in which the goods are needed"
            yield _Cause(f"{rival} {late}", f"The offer {late}.")
        if self._terms.earns_free_delivery(winner):
            yield _Cause(f"this order is what earns free delivery from {self._name(winner)}")
        factors, how = listing(self._other_factors(cheaper), most=9), self._is_dearer(winner, cheaper)
        yield _Cause(f"the plan does {'better' if how else 'as well'} this way, once {factors} are counted")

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
            "rebates": bool(problem.rebates),
            "the border charge's threshold": bool(problem.border) and not self.outcome.border_charge.any(),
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
        for other in self.winners(offer):
            if self._is_dearer(other, offer) and (rule := self._limits.floor(other, offer)):
                return f"{self._name(other)} is owed its share by {rule}."
        larger = max(self._winners[self._product[offer]], key=self.units.__getitem__)
        if self.costs.full[offer] >= self.costs.full[larger]:
            return ""
        free = "then delivers free" if self._terms.earns_free_delivery(larger) else ""
        merits = self._green_merits(larger, offer) or free
        return merits and f"{self._name(larger)} gets more because it {merits}."

    def _is_internal(self, offer: int) -> bool:
        return bool(self.problem.suppliers.internal[self.problem.offers.supplier[offer]])

    def _each(self, offer: int) -> str:
        unit = unit_of(self.problem, offer)
        return f"per {'usable ' if self._has_losses else ''}{'piece' if unit == 'pcs' else unit}"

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
