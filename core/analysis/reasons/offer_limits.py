"""What bars an offer, and which limits its orders reach. These are facts of the plan, found with no solve."""

import numpy as np

from ...data.text.numbers import money, quantity
from ...data.text.words import counted, listing
from ...plan.outcome import Outcome
from ...problem.arrays import Bools, Ints
from ...problem.border.tables import THRESHOLD_TONNES
from ...problem.problem import Problem
from ...problem.rules.rule import Rule
from ...problem.rules.sharing import ShareRule
from ...problem.sums import by_supplier
from ...problem.supply import stocks
from ...problem.terms.order_limits import order_step, physical_limit, smallest_order
from ...problem.threshold import import_years
from .wording import quoted

_NEARLY = 0.999
_SLACK_OF_SPEND = 0.005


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
        stock_of, left = stocks(problem)
        drawn = np.bincount(stock_of + 1, self._units, len(left) + 1)[stock_of + 1]
        self._available = np.append(left, np.inf)[stock_of]
        self._is_sold_out = (drawn > 0) & (drawn + self._step * _NEARLY >= self._available * _NEARLY)
        self._at_threshold = np.zeros(len(orders), dtype=bool)
        for year in import_years(problem):
            one_more = year.tonnes.max(axis=1) * np.maximum(self._step, 1.0)
            is_full = (orders * year.tonnes).sum() + one_more > year.room
            self._at_threshold |= year.is_exempt(orders) & is_full & (one_more > 0)
        self._at_most: dict[int, Rule] = {}
        self._at_least: dict[int, list[tuple[ShareRule, Ints]]] = {}
        """With each rule, the party of each supplier."""
        self._no_room: dict[int, Rule] = {}
        self._no_share: dict[int, Rule] = {}
        for rule in problem.rules:
            if isinstance(rule, ShareRule):
                self._note_shares(rule, outcome)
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
        if self._is_sold_out[offer]:
            products, line = self._problem.products, self._problem.offers.product[offer]
            shared = " for all sites" if products.item.count(products.item[line]) > 1 else ""
            return f"has only {quantity(self._available[offer], products.unit[line])} available{shared}"
        if self._at_threshold[offer]:
            return f"has no room left in the {THRESHOLD_TONNES:g} t that are free of the border charge"
        full = self.full[offer]
        if not (full if periods is None else full & periods).any():
            return ""
        when = "" if len(full) == 1 else f" in {int(full.sum())} of {counted(len(full), 'period')}"
        return f"delivers all that it can{when}"

    def is_ruled_out(self, offer: int) -> bool:
        """Whether its `bar` is one of our rules, and not its own terms."""
        return offer in self._no_share if self._is_open[offer] else bool(self._possible[offer].any())

    def is_at_a_rule(self, offer: int) -> bool:
        """The same of its `ceiling`."""
        return offer in self._at_most or bool(self._at_threshold[offer])

    def floor(self, offer: int, rival: int) -> str:
        """A rule that owes it just the share that it has, which the rival's orders would not count for."""
        own, other = self._problem.offers.supplier[[offer, rival]]
        rules = (rule for rule, party_of in self._at_least.get(offer, ()) if party_of[own] != party_of[other])
        return next(map(self._quoted, rules), "")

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
        return {*self._at_most.values(), *(rule for rules in self._at_least.values() for rule, _ in rules)}

    def _note_shares(self, rule: ShareRule, outcome: Outcome) -> None:
        problem, offers, (least, most) = self._problem, self._problem.offers, rule.share_range()
        portions, theirs, whole = rule.standing(problem, outcome)
        if not len(whole):
            return
        table = np.full((portions.party_of.max() + 2, portions.pool_of.max() + 2), -1)
        table[portions.party, portions.pool] = range(len(whole))
        portion = table[portions.party_of[offers.supplier], portions.pool_of[offers.product]]
        covered, theirs, whole = portion >= 0, theirs[portion], whole[portion]
        # Whole units and packs seldom meet a share exactly.
        slack = np.maximum(self._step * _NEARLY, whole * (1 - _NEARLY))
        if rule.in_money:
            lump = (smallest_order(problem) * problem.economics.expected_price).max(axis=1)
            slack = np.maximum(lump * _NEARLY, whole * _SLACK_OF_SPEND)
        for noted, applies in (
            (self._no_share, covered & (most == 0)),
            (self._at_most, covered & (theirs > 0) & (most < 1) & (theirs + slack >= most * whole)),
        ):
            noted |= dict.fromkeys(np.flatnonzero(applies).tolist(), rule)
        for offer in np.flatnonzero(
            covered & (self._units > 0) & (least > 0) & (theirs - slack <= least * whole)
        ):
            self._at_least.setdefault(int(offer), []).append((rule, portions.party_of))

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
        return f"the rule {quoted(rule.sentence(self._problem.settings.currency))}"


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
