"""The last plan, the news since, and the plan with the fewest changes that the news calls for."""

import hashlib
import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from ...data.text.numbers import number
from ...plan.assemble import with_outcome
from ...plan.outcome import Outcome
from ...plan.plan import Plan
from ...problem.problem import Problem
from ...solver.model.indexing import members
from ...solver.steady import Earlier, steady_outcome
from ...solver.two_step import solve
from .orders import Order, by_offer, offer_places, planned_orders
from .replanning import Progress, expected_stock

_SECONDS = 20.0
Record = Mapping[str, Any]


@dataclass(frozen=True)
class Standing:
    """A plan that the buyer works to, with enough of its data to tell what has changed since."""

    start: str
    orders: tuple[Order, ...]
    lines: Mapping[str, tuple[float, str, str]]
    """By product: its expected demand in all, and digests of its demand and of its offers."""

    @classmethod
    def of(cls, problem: Problem, outcome: Outcome) -> "Standing":
        return cls(problem.periods[0], tuple(planned_orders(problem, outcome)), _lines(problem))

    def suits(self, problem: Problem) -> bool:
        return self.start == problem.periods[0] and all(
            each.arrives_in in problem.periods for each in self.orders
        )

    def to_record(self) -> dict[str, Any]:
        return {"start": self.start, "orders": self.orders, "lines": self.lines}

    @classmethod
    def from_record(cls, record: Record) -> "Standing":
        lines = {name: tuple(line) for name, line in record["lines"].items()}
        return cls(record["start"], tuple(Order(*each) for each in record["orders"]), lines)


def _lines(problem: Problem) -> dict[str, tuple[float, str, str]]:
    def digest(*figures: object) -> str:
        text = " ".join(
            f"{each:.6g}" for array in figures for each in np.ravel(np.asarray(array, dtype=float))
        )
        return hashlib.sha256(text.encode()).hexdigest()[:12]

    products, offers = problem.products, problem.offers
    demand, price = products.demand @ problem.probability, offers.price @ problem.probability
    terms = (
        price,
        offers.capacity,
        offers.min_order,
        offers.order_multiple,
        offers.available,
        offers.lead_time,
    )
    return {
        name: (
            float(demand[at].sum()),
            digest(demand[at], products.opening_stock[at], products.open_orders[at]),
            digest(*(each[own] for each in terms)),
        )
        for at, (name, own) in enumerate(
            zip(products.names, members(offers.product, len(demand)), strict=True)
        )
    }


@dataclass(frozen=True)
class LastPlan:
    """What was left of a plan when the buyer planned again, and what had not gone as planned."""

    start: str
    remaining: tuple[Order, ...]
    """Not placed, and to arrive from the new start on."""
    news: Mapping[str, str]
    """By product, in words."""
    spare: Mapping[str, float] = field(default_factory=dict)
    """By product: how many units fewer the news calls for."""
    awarded: Sequence[Sequence[str]] = ()
    """Each supplier and product of the whole plan."""
    added: Sequence[str] = ()

    @classmethod
    def of(
        cls,
        problem: Problem,
        standing: Standing,
        were_open: Sequence[Order],
        unplaced: Sequence[Order],
        progress: Progress,
    ) -> "LastPlan":
        past = problem.periods[: progress.start]
        remaining = tuple(order for order in unplaced if order.arrives_in not in past)
        due = [*were_open, *(Counter(standing.orders) - Counter(remaining)).elements()]
        expected = expected_stock(problem, progress.start, due)
        spare = {name: units - expected[name] for name, units in progress.stock.items()}
        news = {
            name: [f"{number(abs(units))} {'more' if units > 0 else 'fewer'} in stock"]
            if abs(units) > 0
            else []
            for name, units in spare.items()
        }
        for before, now in order_changes(due, progress.orders):
            if now.product in news and OrderChange(before, now).kind != "same":
                news[now.product].append("orders not as planned")
                spare[now.product] += 0.0 if now.arrives_in in past else now.quantity - before.quantity
        for name, (demand, *digests) in _lines(problem).items():
            earlier_demand, *earlier = standing.lines.get(name, (0.0, "", ""))
            spare[name] += earlier_demand - demand
            kinds = zip(("other demand", "other offers"), digests, earlier, strict=True)
            news[name] += [kind for kind, now_, then in kinds if now_ != then]
        return cls(
            problem.periods[progress.start],
            remaining,
            {name: ", ".join(dict.fromkeys(said)).capitalize() for name, said in news.items() if said},
            {name: units for name, units in spare.items() if units > 0},
            sorted({order[:2] for order in standing.orders}),
            progress.added,
        )

    def to_record(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_record(cls, record: Record) -> "LastPlan":
        remaining = tuple(Order(*each) for each in record["remaining"])
        if "news" in record:
            return cls(**{**record, "remaining": remaining})
        # As the release of format 2 stored it.
        news = {each[1]: "Orders not as planned" for each in record["missed"]}
        news |= dict.fromkeys(record["surprises"], "Other stock than expected")
        spare = {name: units for name, units in record["surprises"].items() if units > 0}
        return cls(record["start"], remaining, news, spare, [order[:2] for order in remaining])


def fewest_changes(fresh: Plan, last: LastPlan) -> Plan | None:
    """In place of the best plan. Its gap widens by as much as it is worse."""
    problem = fresh.problem
    if fresh.outcome is None:
        return None
    names, product = problem.products.names, problem.offers.product
    is_quiet = np.array([name not in last.news for name in names], dtype=bool)
    awarded = set(map(tuple, last.awarded))
    earlier = Earlier(
        orders=by_offer(problem, last.remaining),
        held=np.outer(is_quiet[product], [period not in last.added for period in problem.periods]),
        awarded=np.array([pair in awarded for pair in offer_places(problem)], dtype=bool),
        spare=np.array([last.spare.get(name, 0.0) for name in names]),
    )
    if (outcome := steady_outcome(problem, earlier, _SECONDS)) is None:
        return None
    worse = max(0.0, fresh.merit(outcome) - fresh.merit(fresh.outcome))
    return replace(with_outcome(fresh, outcome), gap=None if fresh.gap is None else fresh.gap + worse)


def planned_again(problem: Problem, last: LastPlan) -> tuple[Plan, Plan | None]:
    """The plan made afresh, and the one with the fewest changes."""
    fresh = solve(problem)
    return fresh, fewest_changes(fresh, last)


class OrderChange(NamedTuple):
    """An order that only one of the plans has is there in the other with a quantity of 0."""

    before: Order
    now: Order

    @property
    def kind(self) -> str:
        before, now = self.before.quantity, self.now.quantity
        if math.isclose(before, now, rel_tol=1e-6):
            return "same"
        if not before or not now:
            return "new" if now else "dropped"
        return "more" if now > before else "less"


def order_changes(before: Sequence[Order], now: Sequence[Order]) -> list[OrderChange]:
    """One for each order of either plan, the largest change in spend first."""
    old, new = _by_delivery(before), _by_delivery(now)
    changes = [
        OrderChange(old.get(key) or Order(*key, 0.0), new.get(key) or Order(*key, 0.0)) for key in old | new
    ]
    return sorted(changes, key=lambda change: -abs(change.now.spend - change.before.spend))


def _by_delivery(orders: Sequence[Order]) -> dict[tuple[str, str, str], Order]:
    """A late order may arrive together with the next."""
    found: dict[tuple[str, str, str], Order] = {}
    for order in orders:
        other = found.get(order[:3], Order(*order[:3], 0.0))
        found[order[:3]] = order._replace(
            quantity=order.quantity + other.quantity, spend=order.spend + other.spend
        )
    return found
