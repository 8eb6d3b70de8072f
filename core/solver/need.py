"""The need that the offers and their terms can cover, and how much of a shortfall is proven."""

from dataclasses import dataclass, replace
from typing import Literal

import mip
import numpy as np

from ..problem.arrays import Floats
from ..problem.problem import Problem
from ..problem.sums import by_product
from ..problem.terms.catalog import TERMS
from ..problem.terms.order_limits import order_limit
from .clock import Clock, OutOfTime
from .first_plan import first_plan
from .incumbent import Effort, gap_between
from .model.build import build_shortfall_model
from .model.model import Model
from .model.orders import yields_alike
from .model.request import Request
from .relaxation import Relaxation
from .threads import Job, wait

ShortfallProof = Literal["least", "some", "none"]

_GAP = 0.002
"""As a share of the shortfall itself, so a need that can be covered is not lowered."""
_PACKING_GAP = 0.02
_NODES = 200
_TIME_FOR_THE_AMOUNT = 0.5
_TIME_FOR_THE_FACT = 0.8
"""Shares of the time: for how large a proven shortfall is, and for whether there is one at all."""
_EXACT_ORDERS = 60
_SPARE_UNITS = 3.0
_MOST_SPARE_SHARE = 0.01
_NOTHING = 1e-9
"""As a share of the outlay."""


@dataclass(frozen=True)
class Coverable:
    request: Request
    """For any plan, with each need lowered as far as it was found to need."""
    proof: ShortfallProof = "least"


def coverable(problem: Problem, solver: str, clock: Clock) -> Coverable | None:
    """None if time ran out before any orders were found."""
    if problem.is_paper:
        return Coverable(Request({}, problem.economics.need))
    problem = problem.with_rules(())
    need = _covered(problem, order_limit(problem))
    if not any(term.ties_orders(problem) for term in TERMS):
        return Coverable(Request({}, need))
    if outcome := first_plan(problem.with_settings(regime="none"), need):
        return Coverable(Request({}, need, fallback=outcome.decisions.orders))
    try:
        return _ShortfallSearch(problem, need, solver, clock).run()
    except OutOfTime:
        return None


def _covered(problem: Problem, orders: Floats) -> Floats:
    supply = by_product(problem, orders * (problem.economics.usable @ problem.probability)).sum(axis=1)
    # The hair taken off keeps a need that is met exactly within the solver's tolerance.
    return np.asarray(np.minimum(problem.economics.need, supply * (1 - 1e-12)))


class _ShortfallSearch:
    def __init__(self, problem: Problem, need: Floats, solver: str, clock: Clock) -> None:
        self._problem, self._need = problem, need
        self._effort = Effort(_GAP, solver, relative=True, nodes=_NODES, polish=True)
        self._amount_clock, self._clock = clock.share(_TIME_FOR_THE_AMOUNT), clock.share(_TIME_FOR_THE_FACT)
        self._least = 0.0
        """No orders leave less uncovered, by typical price."""

    @property
    def _is_short(self) -> bool:
        return self._least > _NOTHING * self._problem.economics.outlay

    def run(self) -> Coverable:
        model = build_shortfall_model(self._problem, self._need)
        if roomy := self._with_spare_capacity(model):
            job = self._search(
                build_shortfall_model(roomy, self._need, in_time=True),
                replace(self._effort, gap=_PACKING_GAP, nodes=0),
            )
            return self._result(job, is_least=False)
        job = self._search(model, self._effort)
        self._least = max(self._least, job.found.bound)
        if not (job.proven or self._is_short) and self._clock.left:
            from_there = replace(model, request=replace(model.request, fallback=_orders(job)))
            longer = self._search(from_there, replace(self._effort, nodes=mip.INT_MAX))
            self._least = max(self._least, longer.found.bound)
            job = longer if longer.found.value <= job.found.value else job
        return self._result(job, is_least=job.proven)

    def _search(self, model: Model, effort: Effort) -> Job:
        job = Job(lambda: model, effort, self._clock)
        wait([job], self._amount_clock)
        is_short = max(self._least, job.found.bound) > _NOTHING * self._problem.economics.outlay
        if job.found.solution is None or not is_short:
            wait([job], self._clock)
        job.stop()
        return job

    def _result(self, job: Job, *, is_least: bool) -> Coverable:
        orders = _orders(job)
        covered = _covered(self._problem, orders)
        uncovered = float(self._problem.economics.typical_price @ (self._need - covered))
        is_least |= self._is_short and gap_between(uncovered, self._least, relative=True) <= _GAP
        proof: ShortfallProof = "least" if is_least else "some" if self._is_short else "none"
        return Coverable(Request({}, covered, fallback=orders), proof)

    def _with_spare_capacity(self, model: Model) -> Problem | None:
        """Where suppliers' capacities fall short in a large problem: a few units of those are kept spare.

        Otherwise the lowered need would take every last unit, and finding a good plan in whole steps or
        minimum orders that reaches it exactly would be a hopeless packing puzzle.
        """
        problem, program = self._problem, model.program
        rows = program.rows_with("shared capacity")
        is_lumpy = model.orders.least.any() or not yields_alike(model).all()
        if len(model.orders.column) <= _EXACT_ORDERS or not is_lumpy or not len(rows):
            return None
        relaxation = Relaxation(program, self._clock)
        if (root := relaxation.solve(relaxation.widest)) is None:
            return None
        self._least, duals = root.value, np.zeros(len(root.duals))
        duals[rows] = root.duals[rows]
        is_dear = program.matrix.weighted_columns(duals, program.size)[model.orders.column] != 0
        if not (self._is_short and is_dear.any()):
            return None
        capacity, falls_short = (
            problem.suppliers.capacity,
            np.zeros(problem.suppliers.capacity.shape, dtype=bool),
        )
        falls_short.flat[model.delivery[is_dear]] = True
        spare = np.where(falls_short, np.minimum(_SPARE_UNITS, _MOST_SPARE_SHARE * capacity), 0.0)
        return replace(problem, suppliers=replace(problem.suppliers, capacity=capacity - spare))


def _orders(job: Job) -> Floats:
    if (solution := job.found.solution) is None:
        raise OutOfTime
    orders = np.zeros(job.model.problem.offers.priced.shape)
    np.add.at(orders, job.model.orders.cell, solution[job.model.orders.column])
    return orders
