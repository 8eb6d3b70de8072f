"""One call of the solver: from an objective to a plan that has been priced and rechecked without it."""

import logging
import math
import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import mip
import numpy as np
from mip import LinExpr, OptimizationStatus, Var

from ..plan.evaluate import evaluate, usable_supply
from ..plan.limits import breaches
from ..plan.outcome import SENSE, Allowances, Decisions, Outcome
from ..plan.plan import Status
from ..problem.problem import Floats
from .variables import Model

_log = logging.getLogger(__name__)

_SHORTFALL_GAP = 0.002
"""As a share of the shortfall itself, so a need that can be covered is not lowered."""
_TYPICAL_COEFFICIENT = 100.0
_DUST = 1e-9


class NoPlan(Exception):
    def __init__(self, status: Status) -> None:
        self.status = status


@dataclass(frozen=True)
class Solution:
    outcome: Outcome
    gap: float


class Budget:
    """The gap at which each solve stops, and the time that all of them share."""

    def __init__(self, gap: float, seconds: float, solves: int) -> None:
        self.gap = gap
        self._start, self._seconds, self._solves = time.monotonic(), seconds, solves

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._start

    def next_share(self) -> float:
        share = (self._seconds - self.elapsed) / max(self._solves, 1)
        self._solves -= 1
        return max(share, 1e-3)


def weighted_goals(model: Model, weights: Mapping[str, float]) -> LinExpr:
    """Less is better."""
    return mip.xsum(weight * SENSE[goal] * model.goals[goal] for goal, weight in weights.items())


def merit(outcome: Outcome, weights: Mapping[str, float]) -> float:
    """The value of `weighted_goals` for an outcome."""
    return sum(weight * SENSE[goal] * outcome.goals[goal] for goal, weight in weights.items())


def minimise(
    model: Model,
    weights: Mapping[str, float],
    need: Floats,
    budget: Budget,
    *,
    relative: bool = False,
    known: Iterable[Outcome] = (),
) -> Solution:
    """The least weighted sum of the goals, or the best `known` outcome if the solver finds none better.

    The gap is in the sum's own units, unless it is `relative` to the sum's size.
    """
    gaps = (0.0, budget.gap) if relative else (budget.gap, 0.0)
    found, bound = _optimise(model, weighted_goals(model, weights), *gaps, budget.next_share())
    outcomes = list(known)
    if found:
        outcome = evaluate(model.problem, _decisions(model, found))
        if broken := breaches(model.problem, outcome, need):
            _log.warning("A solution failed its recheck and was set aside: %s", broken[0].text)
        else:
            outcomes.insert(0, outcome)
    if not outcomes:
        raise NoPlan("infeasible" if bound == math.inf else "no plan")
    best = min(outcomes, key=lambda each: merit(each, weights))
    value = merit(best, weights)
    gap = max(value - bound, 0.0) if math.isfinite(bound) else math.inf
    return Solution(best, gap / abs(value) if relative and abs(value) > _DUST else gap)


def covered_need(model: Model, budget: Budget) -> tuple[Floats, bool]:
    """What the orders with the least shortfall cover, and whether it is proven to be the least."""
    problem, shortfall = model.problem, model.goals["shortfall"]
    found, bound = _optimise(model, shortfall, 0.0, _SHORTFALL_GAP, budget.next_share())
    if not found:
        raise NoPlan("no plan")
    supply = usable_supply(problem, _orders(model, found)).sum(axis=1) @ problem.probability
    is_least = _value(shortfall, found) * (1 - _SHORTFALL_GAP) <= bound + 1e-6
    # The hair taken off keeps a need that is met exactly within the solver's tolerance.
    return np.minimum(problem.economics.need, supply * (1 - 1e-12)), is_least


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


def _decisions(model: Model, values: list[float]) -> Decisions:
    problem, periods = model.problem, len(model.periods)
    traded = _array(model.bought, periods, values) - _array(model.sold, periods, values)
    allowances = Allowances(
        np.maximum(traded, 0.0), np.maximum(-traded, 0.0), _array(model.banked, periods, values)
    )
    shape = problem.products.demand.shape
    net_stock = _array(model.stock, shape, values) - _array(model.backorders, shape, values)
    trucks = _array(model.trucks, problem.trucks.serves.shape, values).round()
    return Decisions(
        _orders(model, values), trucks, allowances, net_stock[..., 0] if problem.is_paper else None
    )


def _orders(model: Model, values: list[float]) -> Floats:
    return _array(model.orders, model.limit.shape, values)


def _array(variables: Mapping[Any, Var], shape: int | tuple[int, ...], values: list[float]) -> Floats:
    array = np.zeros(shape)
    for key, variable in variables.items():
        array[key] = values[variable.idx]
    # A solver's 99.999999997 is a hundred.
    return np.where(np.abs(array - array.round()) <= _DUST * np.maximum(array, 10), array.round(), array)


def _value(expression: LinExpr, values: list[float]) -> float:
    return float(expression.const + sum(size * values[each.idx] for each, size in expression.expr.items()))
