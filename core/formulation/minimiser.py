"""Calls the solver. Whatever it returns is priced and rechecked without it."""

import logging
import math
import time
from collections.abc import Mapping
from dataclasses import dataclass

import mip
import numpy as np
from mip import LinExpr, OptimizationStatus

from ..plan.evaluate import evaluate, usable_supply
from ..plan.limits import breaches
from ..plan.outcome import SENSE, Outcome
from ..plan.plan import Status
from ..problem.arrays import Floats
from .decisions import read_decisions, read_orders
from .variables import Model

_log = logging.getLogger(__name__)

_SHORTFALL_GAP = 0.002
"""As a share of the shortfall itself, so a need that can be covered is not lowered."""
_TYPICAL_COEFFICIENT = 100.0

Weights = Mapping[str, float]
"""On the goals' values. In their weighted sum the green goal is negated, so that less is better."""


class NoPlan(Exception):
    def __init__(self, status: Status) -> None:
        self.status = status


class TimeBudget:
    """Seconds that several solves share. What one leaves goes to the rest."""

    def __init__(self, seconds: float, solves: int) -> None:
        self._start, self._seconds, self._solves = time.monotonic(), seconds, solves

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._start

    @property
    def left(self) -> float:
        return max(self._seconds - self.elapsed, 1e-3)

    def next_share(self) -> float:
        share = self.left / max(self._solves, 1)
        self._solves -= 1
        return share


@dataclass(frozen=True)
class Solution:
    outcome: Outcome
    gap: float


class Minimiser:
    """Solves one model for one objective after another, and remembers every plan that it has found."""

    def __init__(self, model: Model, need: Floats, gap: float, budget: TimeBudget) -> None:
        self.model, self.need, self.gap, self.budget = model, need, gap, budget
        self.outcomes: list[Outcome] = []

    def minimise(self, weights: Weights, *, relative: bool = False) -> Solution:
        """The gap is in the weighted sum's own units, unless it is `relative` to the sum's size."""
        objective = weighted_goals(self.model, weights)
        gaps = (0.0, self.gap) if relative else (self.gap, 0.0)
        values, bound = _optimise(self.model, objective, *gaps, self.budget.next_share())
        if not (values or self.outcomes or bound == math.inf):
            # Any plan at all is worth more than the solves still to come.
            values, bound = _optimise(self.model, objective, math.inf, math.inf, self.budget.left)
        if values:
            self._keep_if_sound(evaluate(self.model.problem, read_decisions(self.model, values)))
        if not self.outcomes:
            raise NoPlan("infeasible" if bound == math.inf else "no plan")

        best = min(reversed(self.outcomes), key=lambda each: merit(each, weights))
        value = merit(best, weights)
        gap = max(value - bound, 0.0) if math.isfinite(bound) else math.inf
        return Solution(best, gap / abs(value) if relative and abs(value) > 1e-9 else gap)

    def cheapest_as_good_as(self, outcome: Outcome, weights: Weights) -> Outcome:
        """The model keeps the row that this adds."""
        worse_by = weighted_goals(self.model, weights) - merit(outcome, weights)
        # Scaled up, or the solver's tolerance would be the limit.
        self.model += 1e7 * worse_by <= 0.1, "as_good"
        among_equals = Minimiser(self.model, self.need, self.gap, self.budget)
        among_equals.outcomes.append(outcome)
        self.outcomes.append(among_equals.minimise({"cost": 1.0}, relative=True).outcome)
        return self.outcomes[-1]

    def _keep_if_sound(self, outcome: Outcome) -> None:
        if broken := breaches(self.model.problem, outcome, self.need):
            _log.warning("A solution failed its recheck and was set aside: %s", broken[0].text)
        else:
            self.outcomes.append(outcome)


def weighted_goals(model: Model, weights: Weights) -> LinExpr:
    return mip.xsum(weight * SENSE[goal] * model.goals[goal] for goal, weight in weights.items())


def merit(outcome: Outcome, weights: Weights) -> float:
    """The value of `weighted_goals` for an outcome."""
    return sum(weight * SENSE[goal] * outcome.goals[goal] for goal, weight in weights.items())


def covered_need(model: Model, seconds: float) -> tuple[Floats, bool]:
    """What the orders with the least shortfall cover, and whether it is proven to be the least."""
    problem, shortfall = model.problem, model.goals["shortfall"]
    values, bound = _optimise(model, shortfall, 0.0, _SHORTFALL_GAP, seconds)
    if not values:
        raise NoPlan("no plan")
    supply = usable_supply(problem, read_orders(model, values)).sum(axis=1) @ problem.probability
    found = sum(price * values[short.idx] for short, price in shortfall.expr.items())
    # The hair taken off keeps a need that is met exactly within the solver's tolerance.
    return np.minimum(problem.economics.need, supply * (1 - 1e-12)), found * (
        1 - _SHORTFALL_GAP
    ) <= bound + 1e-6


def _optimise(
    model: Model, objective: LinExpr, absolute_gap: float, relative_gap: float, seconds: float
) -> tuple[list[float], float]:
    """The variables' values, if any were found, and the proven bound, which is infinite if none exist."""
    # A goal divided by its scale has coefficients as small as the solver's tolerances.
    sizes = [abs(size) for size in objective.expr.values() if size] or [1.0]
    factor = _TYPICAL_COEFFICIENT / float(np.median(sizes))
    model.objective = mip.minimize(mip.xsum([factor * objective]))
    model.max_mip_gap_abs, model.max_mip_gap = factor * absolute_gap, relative_gap
    status = model.optimize(max_seconds=seconds)
    if status in (OptimizationStatus.INFEASIBLE, OptimizationStatus.INT_INFEASIBLE):
        return [], math.inf
    if status not in (OptimizationStatus.OPTIMAL, OptimizationStatus.FEASIBLE):
        return [], -math.inf
    bound = model.objective_bound if model.num_int else model.objective_value
    return _polished(model), bound / factor


def _polished(model: Model) -> list[float]:
    """The solution with its whole numbers exact: a switch at 0.000001 lets a sliver of an order through."""
    values = [variable.x for variable in model.vars]
    whole = [(each, each.lb, each.ub) for each in model.vars if each.var_type != mip.CONTINUOUS]
    for variable, _, _ in whole:
        variable.lb = variable.ub = round(values[variable.idx])
    if whole and model.optimize(max_seconds=1e9) == OptimizationStatus.OPTIMAL:
        values = [variable.x for variable in model.vars]
    for variable, lower, upper in whole:
        variable.lb, variable.ub = lower, upper
    return values
