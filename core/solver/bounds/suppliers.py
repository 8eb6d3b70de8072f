"""Branching on which suppliers are used, and on nothing else.

That choice decides far more than any order does, and a dive makes it one supplier at a time, for good.
"""

import heapq
import itertools
import math
from collections.abc import Iterator

import numpy as np

from ..dive.suppliers import business, switched_off
from ..incumbent import Incumbent
from ..model.model import Model
from ..relaxation import Point, Relaxation

_NODES_IN_A_ROUND, _WORK_IN_A_ROUND = 120, 400_000
"""Work is nodes times columns."""
_ROUNDS_UNDER_A_LIMIT = 8
_WHOLE = 1e-6


def choose_suppliers(
    model: Model, relaxation: Relaxation, root: Point, incumbent: Incumbent
) -> Iterator[Point]:
    """Raises the bound, and after each round of nodes gives the most promising point to dive from."""
    if not model.switches:
        return
    switches, cost = model.switches[0], model.program.cost
    is_by_supplier = len(switches.column) <= len(model.problem.suppliers.names)
    if not is_by_supplier or not (switches.limits or cost[switches.column].sum() > incumbent.allowance):
        return
    branchings = math.ceil(min(_NODES_IN_A_ROUND, _WORK_IN_A_ROUND / model.program.size) / 2)
    nodes, numbers = [(root.value, -1, root)], itertools.count()
    for done in range(1, 1 + branchings * (_ROUNDS_UNDER_A_LIMIT if switches.limits else 1)):
        point = heapq.heappop(nodes)[2]
        level = point.solution[switches.column]
        doubt = np.minimum(level, 1 - level)
        if doubt.max() < _WHOLE:
            if point is not root:
                yield point
            return
        column = switches.column[[(doubt * (business(model, switches, point.solution) + _WHOLE)).argmax()]]
        for bounds in (point.bounds.fixed(column, 1.0), switched_off(model, point, column)):
            if child := relaxation.solve(bounds):
                heapq.heappush(nodes, (child.value, next(numbers), child))
        incumbent.raise_bound(nodes[0][0] if nodes else math.inf)
        if incumbent.proven or not nodes:
            return
        if done % branchings == 0:
            yield nodes[0][2]
