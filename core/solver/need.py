"""The need that the offers and their terms can cover, and how much of a shortfall is proven."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

import mip
import numpy as np

from ..model.build import build_shortfall_model
from ..model.model import Model
from ..model.orders import yields_alike
from ..model.request import Request
from ..problem.problem import Floats, Problem
from ..problem.sums import by_product
from ..terms.catalog import TERMS
from ..terms.order_limits import order_limit
from .clock import Clock, OutOfTime
from .first_plan import first_plan
from .incumbent import Effort
from .relaxation import Relaxation
from .threads import Job, wait

_GAP = 0.002
"""As a share of the shortfall itself, so a need that can be covered is not lowered."""
_NODES = 200
_TIME_FOR_THE_AMOUNT = 0.3
_TIME_FOR_THE_FACT = 0.8
"""Shares of the time: for how large a proven shortfall is, and for whether there is one at all."""
_EXACT_ORDERS = 60
_SPARE_UNITS = 3.0
_MOST_SPARE_SHARE = 0.01
_NOTHING = 1e-9
"""As a share of the outlay."""

ShortfallProof = Literal["least", "some", "none"]


@dataclass(frozen=True)
class Coverable:
    request: Request
    """For any plan, with each need lowered as far as it was found to need."""
    proof: ShortfallProof = "least"


def coverable(problem: Problem, solver: str, clock: Clock) -> Coverable | None:
    """None if time ran out before any orders were found."""
    if problem.is_paper:
        return Coverable(Request({}, problem.economics.need))
    unruled = problem.with_rules(())
    need = _covered(problem, order_limit(unruled))
    if not any(term.ties_orders(problem) for term in TERMS):
        return Coverable(Request({}, need))
    if first_plan(unruled.with_settings(regime="none"), need):
        return Coverable(Request({}, need))

    for_the_amount, for_the_fact = clock.share(_TIME_FOR_THE_AMOUNT), clock.share(_TIME_FOR_THE_FACT)
    effort = Effort(_GAP, solver, relative=True, nodes=_NODES, polish=True)
    job = Job(partial(_shortfall_model, unruled, need, for_the_fact), effort, for_the_fact)
    wait([job], for_the_amount)
    if job.found.solution is None or not _is_short(problem, job):
        wait([job], for_the_fact)
    if job.found.solution is not None and not (job.proven or _is_short(problem, job)) and for_the_fact.left:
        again = replace(job.model, request=replace(job.model.request, fallback=_orders(job)))
        longer = Job(lambda: again, replace(effort, nodes=mip.INT_MAX), for_the_fact)
        wait([longer], for_the_fact)
        longer.stop()
        job = longer if longer.found.value <= job.found.value else job
    job.stop()
    if job.found.solution is None:
        return None
    proof: ShortfallProof = "least" if job.proven else "some" if _is_short(problem, job) else "none"
    orders = _orders(job)
    return Coverable(Request({}, _covered(problem, orders), fallback=orders), proof)


def _is_short(problem: Problem, job: Job) -> bool:
    return job.found.bound > _NOTHING * problem.economics.outlay


def _orders(job: Job) -> Floats:
    model, solution = job.model, job.found.solution
    assert solution is not None
    orders = np.zeros(model.problem.offers.priced.shape)
    np.add.at(orders, model.orders.cell, solution[model.orders.column])
    return orders


def _covered(problem: Problem, orders: Floats) -> Floats:
    supply = by_product(problem, orders * (problem.economics.usable @ problem.probability)).sum(axis=1)
    # The hair taken off keeps a need that is met exactly within the solver's tolerance.
    return np.asarray(np.minimum(problem.economics.need, supply * (1 - 1e-12)))


def _shortfall_model(problem: Problem, need: Floats, clock: Clock) -> Model:
    """Where suppliers' capacities fall short in a large problem, a few units of each are kept spare.

    Otherwise the lowered need would take every last unit, and finding a good plan in whole steps or minimum
    orders that reaches it exactly would be a hopeless packing puzzle.
    """
    model, capacity = build_shortfall_model(problem, need), problem.suppliers.capacity
    is_lumpy = model.orders.least.any() or not yields_alike(model).all()
    if len(model.orders.column) <= _EXACT_ORDERS or not is_lumpy or np.isinf(capacity).all():
        return model
    relaxation = Relaxation(model.program, clock)
    try:
        root = relaxation.solve(relaxation.widest)
    except OutOfTime:
        return model
    if root is None or root.value <= _NOTHING * problem.economics.outlay:
        return model
    # Only a capacity that the shortfall depends on is cut, so that no other product is left short by it.
    rows, duals = model.program.rows_with("shared capacity"), np.zeros(len(root.duals))
    duals[rows] = root.duals[rows]
    is_dear = model.program.matrix.weighted_columns(duals, model.program.size)[model.orders.column] != 0
    short = np.zeros(capacity.shape, dtype=bool)
    short.flat[model.delivery[is_dear]] = True
    reduced = capacity - np.where(short, np.minimum(_SPARE_UNITS, _MOST_SPARE_SHARE * capacity), 0.0)
    return build_shortfall_model(
        replace(problem, suppliers=replace(problem.suppliers, capacity=reduced)), need
    )
