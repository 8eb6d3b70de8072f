"""Branching on which suppliers are used, and on nothing else.

That choice decides far more than any order does, and a dive makes it one supplier at a time, for good.
"""

import heapq
import math

import numpy as np

from ...model.model import Model
from ..dive.suppliers import business, switched_off
from ..incumbent import Incumbent
from ..relaxation import Point, Relaxation

_WORK = 400_000
"""Nodes times columns."""
_MOST_NODES = 200
_WHOLE = 1e-6


def choose_suppliers(model: Model, relaxation: Relaxation, root: Point, incumbent: Incumbent) -> Point | None:
    """Raises the bound, and returns the most promising point to dive from; None without such a choice."""
    if not model.switches:
        return None
    switches, cost = model.switches[0], model.program.cost
    is_by_supplier = len(switches.column) <= len(model.problem.suppliers.names)
    if not is_by_supplier or not (switches.limits or cost[switches.column].sum() > incumbent.allowance):
        return None
    nodes, count = [(root.value, 0, root)], 0
    while nodes and count < min(_MOST_NODES, _WORK / model.program.size):
        point = nodes[0][2]
        incumbent.raise_bound(point.value)
        level = point.solution[switches.column]
        doubt = np.minimum(level, 1 - level)
        if incumbent.proven or doubt.max() < _WHOLE:
            break
        heapq.heappop(nodes)
        column = switches.column[[(doubt * (business(model, switches, point.solution) + _WHOLE)).argmax()]]
        for bounds in (point.bounds.fixed(column, 1.0), switched_off(model, point, column)):
            count += 1
            if child := relaxation.solve(bounds):
                heapq.heappush(nodes, (child.value, count, child))
    if not nodes:
        incumbent.raise_bound(math.inf)
    return nodes[0][2] if nodes and count else None
