"""A plan beside other orders, both priced by the same code."""

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from ...plan.limits import breaches
from ...plan.outcome import Breach, Outcome
from ...plan.plan import Plan
from ...problem.arrays import Floats
from ...problem.problem import Problem
from ...solver.pricing import price_orders
from .costs import expected_costs
from .difference import Difference


@dataclass(frozen=True, eq=False)
class Comparison:
    plan: Plan
    theirs: Outcome

    @property
    def problem(self) -> Problem:
        return self.plan.problem

    @property
    def ours(self) -> Outcome:
        return solved_outcome(self.plan)

    @cached_property
    def broken(self) -> tuple[Breach, ...]:
        """Each place in which their orders break a limit."""
        return tuple(breaches(self.problem, self.theirs, self.plan.need))

    @property
    def broken_limits(self) -> list[list[Breach]]:
        """The same, gathered under each rule or kind of limit."""
        found: dict[object, list[Breach]] = {}
        for breach in self.broken:
            found.setdefault((breach.limit, breach.rule), []).append(breach)
        return list(found.values())

    @property
    def difference(self) -> Difference:
        """Ours less theirs."""
        return Difference.between(self.ours.summary, self.theirs.summary)

    @property
    def saving(self) -> float:
        """Negative where ours costs more."""
        return 0.0 - self.difference.cost

    def savings_by_cost(self) -> dict[str, float]:
        """Theirs less ours, for each part of the cost that differs. They add up to the saving."""
        ours, theirs = (expected_costs(self.problem, each) for each in (self.ours, self.theirs))
        return {part: theirs[part] - ours[part] for part in ours if abs(theirs[part] - ours[part]) > 0.005}


def compare(plan: Plan, orders: Floats, *, as_today: bool = False) -> Comparison:
    """An order or a delivery that is the same as ours follows demand and is hauled as ours is.

    With `as_today`, others follow in full and cost any price paid today. Without, they are changes to ours.
    """
    problem, ours = plan.problem, solved_outcome(plan)
    own, following = ours.decisions.orders, ours.decisions.following
    if following is not None:
        kept = (own > 0) & (np.isclose(orders, own, rtol=1e-9) | (not as_today))
        following = orders * np.divide(following, own, out=np.ones_like(own), where=kept)
    is_paid = as_today and problem.current_orders is not None and not np.isnan(problem.current_prices).all()
    price = partial(price_orders, following=following, paid=problem.current_prices if is_paid else None)
    theirs = ours if np.array_equal(orders, own) and not is_paid else price(problem, orders)
    same = np.isclose(theirs.load, ours.load, rtol=1e-9)[..., None]
    trucks = np.where(same, ours.decisions.trucks, theirs.decisions.trucks)
    if not np.array_equal(trucks, theirs.decisions.trucks):
        theirs = price(problem, orders, trucks)
    return Comparison(plan, theirs)


def solved_outcome(plan: Plan) -> Outcome:
    if plan.outcome is None:
        raise ValueError(f"a plan whose status is “{plan.status}” has no orders to explain")
    return plan.outcome
