"""The need that offers, capacities and lead times can cover."""

import numpy as np

from ..model.build import build_shortfall_model
from ..plan.sums import by_product
from ..problem.order_limits import order_limit
from ..problem.problem import Floats, Problem
from .clock import Clock
from .search import Effort, Search
from .threads import Runner

_GAP = 1e-4
_NODES = 500


def coverable_need(problem: Problem, solver: str, clock: Clock) -> Floats | None:
    """Each product's need, lowered by the least amount that makes it coverable; None if time ran out."""
    need = problem.economics.need
    if problem.is_paper:
        return need
    usable = problem.economics.usable @ problem.probability
    if np.isinf(problem.suppliers.capacity).all():
        orders = order_limit(problem.with_rules(()))
    else:
        model, runner = build_shortfall_model(problem), Runner()
        search = runner.start(Search(model, Effort(_GAP, solver, relative=True, nodes=_NODES), clock))
        runner.wait([search], clock)
        if search.found.solution is None:
            return None
        orders = np.zeros(usable.shape)
        orders[model.orders.cell] = search.found.solution[model.orders.column]
    # The hair taken off keeps a need that is met exactly within the solver's tolerance.
    return np.asarray(np.minimum(need, by_product(problem, orders * usable).sum(axis=1) * (1 - 1e-12)))
