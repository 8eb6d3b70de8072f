"""What the rules on a share have in common: of an item's units, or of purchases."""

from abc import abstractmethod
from collections.abc import Iterator
from typing import TYPE_CHECKING, ClassVar, NamedTuple

import numpy as np

from ...data.messages import Note
from ...data.schema.column import Column
from ...data.text.numbers import percent
from ...data.text.words import listing
from ..arrays import Bools, Floats, Ints, distinct, grouped
from ..order_sizes import OrderSizes
from ..problem import Problem
from ..sums import exceeds
from ..terms.baskets import lowest_price
from ..terms.order_limits import order_step
from .rule import Rule, Shares

if TYPE_CHECKING:
    from ...formulation.variables import Model as Formulation
    from ...plan.outcome import Outcome
    from ...solver.model.model import Model

SHARE = Column("share", "A share over the whole plan.", unit="fraction", maximum=1)

# Shares in whole percent can always be met exactly by this many steps.
_STEPS_FOR_EXACT_SHARES = 100.0
# Room for what rebates and other rules add to the purchases that a share is measured against.
_SPEND_MARGIN = 2.0


class Portions(NamedTuple):
    """The shares that a rule limits, each a party's of a pool. -1 is outside every party or pool."""

    party: Ints  # portion
    pool: Ints  # portion
    party_of: Ints  # supplier, and then one entry for former suppliers
    pool_of: Ints  # product

    def tally(self, supplier: Ints, product: Ints, amounts: Floats) -> tuple[Floats, Floats]:
        """By portion: the party's amount, and the whole pool's."""
        table = np.zeros((self.party_of.max() + 2, self.pool_of.max() + 2))
        np.add.at(table, (self.party_of[supplier], self.pool_of[product]), amounts)
        return table[self.party, self.pool], table.sum(axis=0)[self.pool]


class ShareRule(Rule):
    """least · the pool ≤ the party's part ≤ most · the pool, with what is already delivered."""

    in_money: ClassVar[bool]

    @abstractmethod
    def share_range(self) -> tuple[float, float]:
        """The least and the most."""

    @abstractmethod
    def portions(self, problem: Problem) -> Portions: ...

    @abstractmethod
    def pool_name(self, problem: Problem, pool: int) -> str: ...

    def offers(self, problem: Problem) -> Bools:
        return super().offers(problem) & problem.offers.is_bid

    def parties(self, problem: Problem) -> Ints:
        """A blank supplier is each one by itself, but for our own stores."""
        if self.who:
            return np.append(np.where(self.suppliers(problem), 0, -1), -1)
        internal = problem.suppliers.internal
        return np.append(np.where(internal, -1, np.arange(len(internal))), -1)

    def delivered(self, problem: Problem, portions: Portions) -> tuple[Floats, Floats]:
        past = problem.delivered
        return portions.tally(past.supplier, past.product, past.spend if self.in_money else past.quantity)

    def standing(self, problem: Problem, outcome: "Outcome") -> tuple[Portions, Floats, Floats]:
        """By portion: what its party has, and the whole pool, in units or money."""
        portions, offers = self.portions(problem), problem.offers
        amounts = outcome.spend if self.in_money else outcome.decisions.orders
        theirs, whole = portions.tally(offers.supplier, offers.product, amounts.sum(axis=1))
        theirs_before, whole_before = self.delivered(problem, portions)
        return portions, theirs + theirs_before, whole + whole_before

    def add_constraints(self, model: "Formulation") -> None:
        problem, (least, most) = model.problem, self.share_range()
        portions, amount = self.portions(problem), model.spent if self.in_money else model.units
        party_of, pool_of = (
            portions.party_of[problem.offers.supplier],
            portions.pool_of[problem.offers.product],
        )
        before = zip(*self.delivered(problem, portions), strict=True)
        for party, pool, (theirs_before, whole_before) in zip(
            portions.party, portions.pool, before, strict=True
        ):
            theirs = amount((pool_of == pool) & (party_of == party)) + theirs_before
            whole = amount(pool_of == pool) + whole_before
            key = (
                f"({model.label(self.who or problem.suppliers.names[party], self.pool_name(problem, pool))})"
            )
            if least > 0:
                model += theirs >= least * whole, f"min_share{key}"
            if most < 1:
                model += theirs <= most * whole, f"max_share{key}"

    def add_rows(self, model: "Model") -> None:
        orders, portions, (least, most) = model.orders, self.portions(model.problem), self.share_range()
        if not len(portions.pool):
            return
        in_pool = grouped(portions.pool_of[orders.product] + 1, portions.pool_of.max() + 2)[1:]
        level = np.concatenate([in_pool[each] for each in portions.pool])
        row = np.repeat(np.arange(len(portions.pool)), [len(in_pool[each]) for each in portions.pool])
        is_theirs = portions.party_of[orders.supplier[level]] == portions.party[row]
        share, sign = (least, 1.0) if least else (most, -1.0)
        worth = model.expected_price[level] if self.in_money else np.ones(len(level))
        # One unit moves a row by 1 at most, which is what rounding leaves room for.
        unit = worth.max(initial=0.0) or 1.0
        theirs, whole = self.delivered(model.problem, portions)
        model.program.add_rows(
            self.kind,
            len(portions.pool),
            (row, orders.column[level], sign * (share - is_theirs) * worth / unit),
            at_most=sign * (theirs - share * whole) / unit,
            traits=("share", "firm"),
        )

    def broken(self, problem: Problem, outcome: "Outcome") -> Iterator[str]:
        (portions, theirs, whole), (least, most) = self.standing(problem, outcome), self.share_range()
        for each in np.flatnonzero(exceeds(theirs, most * whole) | exceeds(least * whole, theirs)):
            who = self.who or problem.suppliers.names[portions.party[each]]
            pool = self.pool_name(problem, portions.pool[each])
            yield f"{who} gets {percent(theirs[each] / whole[each])} of {pool}"

    def holds_up(self, problem: Problem, outcome: "Outcome", cut: Floats) -> Bools:
        (portions, theirs, whole), (least, most) = self.standing(problem, outcome), self.share_range()
        offers, holds = problem.offers, np.zeros(cut.shape, dtype=bool)
        less = cut * problem.economics.expected_price * (1 - outcome.discount) if self.in_money else cut
        in_pool = grouped(portions.pool_of[offers.product] + 1, portions.pool_of.max() + 2)[1:]
        for each in np.flatnonzero(theirs + least > 0):
            rivals = in_pool[portions.pool[each]]
            is_theirs = portions.party_of[offers.supplier[rivals]] == portions.party[each]
            left, total = theirs[each] - less[rivals] * is_theirs[:, None], whole[each] - less[rivals]
            holds[rivals] |= (left > most * total * (1 + 1e-9)) | (left < least * total * (1 - 1e-9))
        return holds

    def odds(self, problem: Problem, portions: Portions) -> Floats:
        """By product: how much a party may have to be given for each unit, or money, that another gets."""
        least, most = self.share_range()
        covered = np.isin(portions.pool_of, portions.pool)
        if not least:
            return np.where(covered, (1 - most) / most if most else 0.0, 0.0)
        promised = np.zeros(len(covered))
        for rule in {self, *problem.rules}:
            if isinstance(rule, ShareRule) and rule.in_money == self.in_money:
                theirs = rule.portions(problem)
                parties = np.bincount(theirs.pool, minlength=theirs.pool_of.max() + 2)[theirs.pool_of]
                promised += rule.share_range()[0] * parties
        rest = np.where(promised < 1 - 1e-9, 1 - promised, min(least, 1 - least) or 1.0)
        return np.asarray(covered * least / rest)


class UnitShareRule(ShareRule):
    """Its pools are the items, each over all its sites."""

    in_money = False
    splits_by = ("product",)

    def skips(self, problem: Problem) -> dict[str, Bools]:
        """For each reason to pass over an item, by product: whether it applies."""
        skips = {}
        if self.product is None:
            unoffered = bidders(problem, super().offers(problem)) == 0
            skips[f"not offered by {self.who or 'anybody'}"] = self.products(problem) & unoffered
        if not self.who and self.value > 0:
            skips["a single unit or pack, which cannot be split"] = self.products(problem) & _single(problem)
        return skips

    def offers(self, problem: Problem) -> Bools:
        covered = super().offers(problem)
        for skipped in self.skips(problem).values():
            covered &= ~skipped[problem.offers.product]
        return covered

    def notes(self, problem: Problem) -> Iterator[Note]:
        told = np.zeros(len(problem.products.names), dtype=bool)
        for reason, skipped in self.skips(problem).items():
            if names := listing(
                dict.fromkeys(problem.products.item[i] for i in np.flatnonzero(skipped & ~told))
            ):
                yield Note(f"The rule “{self.sentence()}” skips {names} ({reason}).")
            told |= skipped

    def portions(self, problem: Problem) -> Portions:
        offers, items = problem.offers, len(problem.products.items)
        party_of = self.parties(problem)
        pool_of = np.where(self.products(problem), problem.products.item_of, -1)
        if self.who and self.product:
            # Also where the party has no such offer, and so gets none.
            return Portions(np.zeros(1, dtype=np.int64), pool_of[pool_of >= 0][:1], party_of, pool_of)
        covered = self.offers(problem) & (party_of[offers.supplier] >= 0)
        pairs = distinct((party_of[offers.supplier] * items + pool_of[offers.product])[covered])
        return Portions(pairs // items, pairs % items, party_of, pool_of)

    def pool_name(self, problem: Problem, pool: int) -> str:
        return problem.products.items[pool]

    def shares(self, problem: Problem) -> Shares:
        if self.group:
            return super().shares(problem)
        if self.supplier and self.product:
            lines = np.flatnonzero(self.products(problem))
            supplier = np.full(len(lines), problem.suppliers.names.index(self.supplier))
            return Shares(supplier, lines, *self.share_range())
        offers = problem.offers
        covered = self.offers(problem) & (self.parties(problem)[offers.supplier] >= 0)
        return Shares(offers.supplier[covered], offers.product[covered], *self.share_range())

    def calls_for(self, problem: Problem, usual: OrderSizes) -> Floats:
        """What one supplier has to deliver can oblige the others to match it in proportion."""
        offers, past, item_of = problem.offers, problem.delivered, problem.products.item_of
        items, item = len(problem.products.items), item_of[offers.product]
        odds = self.odds(problem, self.portions(problem))[offers.product]
        forced = np.bincount(item, usual.forced.max(axis=1), items)
        forced = forced + np.bincount(item_of[past.product], past.quantity, items)
        demand, step = np.zeros(len(item_of)), np.zeros(items)
        np.maximum.at(demand, offers.product, usual.demand.max(axis=1))
        np.maximum.at(step, item, order_step(problem).max(axis=1))
        # A supplier that serves only some sites may have to match what the others need.
        elsewhere = np.bincount(item_of, demand, items)[item] - demand[offers.product]
        to_match = odds * (forced[item] + elsewhere)
        return np.maximum(to_match, _STEPS_FOR_EXACT_SHARES * step[item] * (odds > 0))[:, None]


class SpendShareRule(ShareRule):
    """Its one pool is the purchases of a product, a lot or everything, before rebates."""

    in_money = True
    reads = ("purchases",)

    def portions(self, problem: Problem) -> Portions:
        party_of, pool_of = self.parties(problem), np.where(self.products(problem), 0, -1)
        bidding = party_of[problem.offers.supplier[self.offers(problem)]]
        party = np.zeros(1, dtype=np.int64) if self.who else distinct(bidding[bidding >= 0])
        return Portions(party, np.zeros_like(party), party_of, pool_of)

    def pool_name(self, problem: Problem, pool: int) -> str:
        return self.purchases

    @property
    def purchases(self) -> str:
        return f"the spend on {self.what}" if self.what else "all spend"

    def calls_for(self, problem: Problem, usual: OrderSizes) -> Floats:
        """Where the needed goods cannot make up a share, any one order may have to."""
        offers, past, portions = problem.offers, problem.delivered, self.portions(problem)
        price, in_pool = problem.economics.expected_price, portions.pool_of >= 0
        dearest = np.zeros((2, len(in_pool), price.shape[1]))
        for most, units in zip(dearest, (usual.demand, usual.forced), strict=True):
            np.maximum.at(most, offers.product, units * price)
        spend = (dearest[0].max(axis=1) + dearest[1].sum(axis=1))[in_pool].sum()
        spend += past.spend[in_pool[past.product]].sum()
        gains = portions.party_of[offers.supplier] >= 0
        if not self.share_range()[0]:
            gains = ~gains | (not self.who)
        money = _SPEND_MARGIN * spend * self.odds(problem, portions)[offers.product] * gains
        return np.asarray(money[:, None] / lowest_price(problem))


def bidders(problem: Problem, offers: Bools) -> Ints:
    """By product: how many suppliers have one of these offers for its item, at any site."""
    item_of, items = problem.products.item_of, len(problem.products.items)
    pairs = distinct((problem.offers.supplier * items + item_of[problem.offers.product])[offers])
    return np.bincount(pairs % items, minlength=items)[item_of]


def _single(problem: Problem) -> Bools:
    """By product: whether the smallest unit or pack of every offer covers the need, as for a lump sum."""
    item_of = problem.products.item_of
    smallest = np.full(len(problem.products.items), np.inf)
    steps = np.where(problem.offers.priced, order_step(problem), np.inf)
    np.minimum.at(smallest, item_of[problem.offers.product], steps.min(axis=1))
    need = np.bincount(item_of, problem.economics.need)
    return np.asarray((need > 0) & np.isfinite(smallest) & (need <= smallest * (1 + 1e-9)))[item_of]
