"""What a plan orders differently from the last one."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from ...plan.assemble import with_outcome
from ...plan.limits import breaches
from ...plan.outcome import Breach, Outcome
from ...plan.plan import Plan
from ...problem.problem import Problem
from ...solver.pricing import price_orders
from ..reasons.comparison import solved_outcome
from .orders import Order, by_offer
from .replanning import Progress, expected_stock


@dataclass(frozen=True)
class LastPlan:
    """What was left of a plan when the buyer planned again."""

    start: str
    remaining: tuple[Order, ...]
    """Not placed, and to arrive from the new start on."""
    missed: tuple[Order, ...]
    """Not placed, although they were to arrive before it."""
    surprises: Mapping[str, float]
    """By product: the stock that was given less the stock that was expected."""

    @classmethod
    def of(cls, problem: Problem, unplaced: Sequence[Order], progress: Progress) -> "LastPlan":
        past = problem.periods[: progress.start]
        expected = expected_stock(problem, progress.start, progress.orders)
        return cls(
            start=problem.periods[progress.start],
            remaining=tuple(order for order in unplaced if order.arrives_in not in past),
            missed=tuple(order for order in unplaced if order.arrives_in in past),
            surprises={
                name: units - expected[name]
                for name, units in progress.stock.items()
                if units != expected[name]
            },
        )

    def to_record(self) -> dict[str, Any]:
        orders = {"remaining": list(map(list, self.remaining)), "missed": list(map(list, self.missed))}
        return {"start": self.start, "surprises": dict(self.surprises), **orders}

    @classmethod
    def from_record(cls, record: Mapping[str, Any]) -> "LastPlan":
        remaining, missed = (tuple(Order(*each) for each in record[name]) for name in ("remaining", "missed"))
        return cls(record["start"], remaining, missed, record["surprises"])


class Unchanged(NamedTuple):
    """The last plan's remaining orders, priced and rechecked as things stand now."""

    outcome: Outcome
    broken: Sequence[Breach]

    def in_place_of(self, plan: Plan) -> Plan:
        """Its gap widens by as much as it is worse."""
        worse = max(0.0, plan.merit(self.outcome) - plan.merit(solved_outcome(plan)))
        return replace(with_outcome(plan, self.outcome), gap=None if plan.gap is None else plan.gap + worse)


def unchanged(plan: Plan, last: LastPlan) -> Unchanged | None:
    """None if one of its offers is gone."""
    try:
        orders = by_offer(plan.problem, last.remaining)
    except KeyError:
        return None
    outcome = price_orders(plan.problem, orders)
    return Unchanged(outcome, breaches(plan.problem, outcome, plan.need))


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
    old, new = ({order[:3]: order for order in orders} for orders in (before, now))
    changes = [
        OrderChange(old.get(key) or Order(*key, 0.0), new.get(key) or Order(*key, 0.0)) for key in old | new
    ]
    return sorted(changes, key=lambda change: -abs(change.now.spend - change.before.spend))
