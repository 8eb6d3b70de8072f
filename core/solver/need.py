"""The need that offers, capacities and lead times can cover."""

from dataclasses import replace

import numpy as np

from ..model.build import build_shortfall_model
from ..model.model import Model
from ..model.orders import yields_alike
from ..model.request import Request
from ..plan.sums import by_product
from ..problem.order_limits import order_limit
from ..problem.problem import Floats, Problem
from .clock import Clock, OutOfTime
from .one_objective import Effort, Search
from .relaxation import Relaxation
from .threads import Runner

_GAP = 0.002
"""As a share of the shortfall itself, so a need that can be covered is not lowered."""
_NODES = 200
_EXACT_ORDERS = 60
_SPARE_UNITS = 3.0
_MOST_SPARE_SHARE = 0.01


def coverable_request(problem: Problem, solver: str, clock: Clock) -> Request | None:
    """A request for any plan, each need lowered by the least that makes it coverable; None out of time."""
    if problem.is_paper:
        return Request({}, problem.economics.need)
    need = _covered(problem, order_limit(problem.with_rules(())))
    if np.isinf(problem.suppliers.capacity).all():
        return Request({}, need)
    try:
        model, nodes = _shortfall_model(problem, need, clock)
    except OutOfTime:
        return None
    runner = Runner()
    search = runner.start(Search(model, Effort(_GAP, solver, relative=True, nodes=nodes), clock))
    runner.wait([search], clock)
    if search.found.solution is None:
        return None
    orders = np.zeros(problem.offers.priced.shape)
    orders[model.orders.cell] = search.found.solution[model.orders.column]
    return Request({}, _covered(problem, orders), fallback=orders)


def _covered(problem: Problem, orders: Floats) -> Floats:
    supply = by_product(problem, orders * (problem.economics.usable @ problem.probability)).sum(axis=1)
    # The hair taken off keeps a need that is met exactly within the solver's tolerance.
    return np.asarray(np.minimum(problem.economics.need, supply * (1 - 1e-12)))


def _shortfall_model(problem: Problem, need: Floats, clock: Clock) -> tuple[Model, int]:
    """The model, and the most nodes that it is worth.

    Where suppliers' capacities fall short in a large problem, a few units of each are kept spare.
    Otherwise the lowered need would take every last unit, and finding a good plan in whole units or minimum
    orders that reaches it exactly would be a hopeless packing puzzle.
    """
    model = build_shortfall_model(problem, need)
    is_lumpy = model.orders.least.any() or (problem.settings.whole_units and not yields_alike(model).all())
    if len(model.orders.column) <= _EXACT_ORDERS or not is_lumpy:
        return model, _NODES
    relaxation = Relaxation(model.program, clock)
    root = relaxation.solve(relaxation.widest)
    if root is None or root.value <= 1e-9 * problem.economics.outlay:
        return model, _NODES
    capacity = problem.suppliers.capacity
    reduced = capacity - np.minimum(_SPARE_UNITS, _MOST_SPARE_SHARE * capacity)
    roomy = replace(problem, suppliers=replace(problem.suppliers, capacity=reduced))
    return build_shortfall_model(roomy, need), 0
