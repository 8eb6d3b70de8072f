"""What bars an offer, and which limits its orders reach. These are facts of the plan, found with no solve."""

import numpy as np

from ...data.text.numbers import money, number
from ...data.text.words import counted, listing
from ...plan.outcome import Outcome
from ...problem.arrays import Bools
from ...problem.problem import Problem
from ...problem.rules.rule import Rule
from ...problem.sums import by_product, by_supplier
from ...problem.terms.order_limits import order_step, physical_limit

_NEARLY = 0.999


class OfferLimits:
    def __init__(self, problem: Problem, outcome: Outcome) -> None:
        self._problem, offers, orders = problem, problem.offers, outcome.decisions.orders
        self._units, most = orders.sum(axis=1), physical_limit(problem)
        self._possible = most > 0
        self._barring = {rule: barred for rule in problem.rules if (barred := rule.barred(problem)).any()}
        self.open: Bools = self._possible.copy()
        """By offer and period: whether it may deliver at all."""
        for barred in self._barring.values():
            self.open &= ~barred
        supplier_full = by_supplier(problem, orders) >= problem.suppliers.capacity * _NEARLY
        self.full: Bools = self._possible & ((orders >= most * _NEARLY) | supplier_full[offers.supplier])
        """By offer and period: whether it delivers all that it can."""
        self._step = order_step(problem).max(axis=1)
        self._at_most: dict[int, Rule] = {}
        self._at_least: dict[int, Rule] = {}
        self._no_room: dict[int, Rule] = {}
        self._no_share: dict[int, Rule] = {}
        for rule in problem.rules:
            self._note_shares(rule)
            self._note_supplier_limits(rule)
        prices = problem.economics.expected_price
        largest_basket = by_supplier(problem, np.where(self.open & (prices > 0), most, 0.0) * prices)
        too_small = largest_basket < problem.suppliers.min_order_value * _NEARLY
        self._below_minimum_value = np.asarray((too_small[offers.supplier] | ~self.open).all(axis=1))
        self._is_open = np.asarray(self.open.any(axis=1))

    def bar(self, offer: int) -> str:
        """What rules the offer out, as a clause; empty if nothing plainly does."""
        if self._is_open[offer]:
            return f"it is barred by {self._quoted(self._no_share[offer])}" if offer in self._no_share else ""
        if not self._possible[offer].any():
            return _physical_bar(self._problem, offer)
        rules = (
            rule for rule, barred in self._barring.items() if (barred[offer] & self._possible[offer]).any()
        )
        return f"it is barred by {listing(map(self._quoted, rules))}"

    def ceiling(self, offer: int, periods: Bools | None = None) -> str:
        """To follow its name: a limit that it has reached, in any of these periods. Else empty."""
        if offer in self._at_most:
            return f"has the most that {self._quoted(self._at_most[offer])} allows"
        available = self._problem.offers.available[offer]
        if self._units[offer] and self._units[offer] + self._step[offer] * _NEARLY >= available * _NEARLY:
            return f"has only {number(available)} available"
        full = self.full[offer]
        if not (full if periods is None else full & periods).any():
            return ""
        when = "" if len(full) == 1 else f" in {int(full.sum())} of {counted(len(full), 'period')}"
        return f"delivers all that it can{when}"

    def floor(self, offer: int) -> str:
        """The rule that owes it just the share that it has; else empty."""
        return self._quoted(self._at_least[offer]) if offer in self._at_least else ""

    def no_room(self, offer: int) -> str:
        """A rule on several products, all of whose places other suppliers fill; else empty."""
        return self._quoted(self._no_room[offer]) if offer in self._no_room else ""

    def out_of_reach(self, offer: int) -> str:
        """Its supplier's minimum order value, where all its goods together cannot reach that; else empty."""
        if not self._below_minimum_value[offer]:
            return ""
        problem = self._problem
        least = problem.suppliers.min_order_value[problem.offers.supplier[offer]].min()
        return money(least, problem.settings.currency)

    def rules_reached(self) -> set[Rule]:
        return {*self._at_most.values(), *self._at_least.values()}

    def _note_shares(self, rule: Rule) -> None:
        problem, offers = self._problem, self._problem.offers
        suppliers, products, least, most = rule.shares(problem)
        if not len(products):
            return
        count = len(problem.products.names)
        covered = np.isin(offers.supplier * count + offers.product, suppliers * count + products)
        bought = by_product(problem, self._units)[offers.product]
        # Whole units and packs seldom meet a share exactly.
        slack, won = np.maximum(self._step * _NEARLY, bought * (1 - _NEARLY)), covered & (self._units > 0)
        for noted, applies in (
            (self._no_share, covered & (most == 0)),
            (self._at_most, won & (most < 1) & (self._units + slack >= most * bought)),
            (self._at_least, won & (least > 0) & (self._units - slack <= least * bought)),
        ):
            noted |= dict.fromkeys(np.flatnonzero(applies).tolist(), rule)

    def _note_supplier_limits(self, rule: Rule) -> None:
        offers = self._problem.offers
        for products, most in rule.supplier_limits(self._problem):
            if len(products) == 1:
                continue  # It could simply take a winner's place.
            covered = np.flatnonzero(np.isin(offers.product, products))
            used = np.unique(offers.supplier[covered[self._units[covered] > 0]])
            if len(used) >= most:
                self._no_room |= dict.fromkeys(
                    covered[~np.isin(offers.supplier[covered], used)].tolist(), rule
                )

    def _quoted(self, rule: Rule) -> str:
        return f"the rule “{rule.sentence(self._problem.settings.currency)}”"


def _physical_bar(problem: Problem, offer: int) -> str:
    offers, supplier = problem.offers, problem.offers.supplier[offer]
    periods = problem.economics.deliverable[offer]
    if not periods.any():
        return "its lead time is so long that nothing arrives in time"
    if not offers.available[offer]:
        return "it has none available"
    capacity = np.minimum(offers.capacity[offer], problem.suppliers.capacity[supplier])[periods]
    if not capacity.any():
        return "it has no capacity"
    for size, least in (("its minimum order", offers.min_order), ("one pack", offers.order_multiple)):
        for room, most in (("its capacity", capacity), ("what it has available", offers.available[offer])):
            if (least[offer, periods] > most).all():
                return f"{size} is above {room}"
    return "no order fits its terms and its trucks"
