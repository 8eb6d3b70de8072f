"""Branching on which suppliers are used and which rewards are earned, and on nothing else.

That choice decides far more than any order does, and a dive makes it one supplier at a time, for good.
"""

import heapq
import itertools
import math
from collections.abc import Iterator

import numpy as np

from ...problem.arrays import Floats, Ints
from ..dive.suppliers import business, switched_off
from ..incumbent import Incumbent
from ..model.model import Model, Switches
from ..relaxation import Point, Relaxation

_NODES_IN_A_ROUND, _WORK_IN_A_ROUND = 120, 400_000
"""Work is nodes times columns."""
_ROUNDS_UNDER_A_LIMIT = 8
_WHOLE = 1e-6


def choose_suppliers(
    model: Model, relaxation: Relaxation, root: Point, incumbent: Incumbent
) -> Iterator[Point]:
    """Raises the bound, and after each round of nodes gives the most promising point to dive from."""
    rewards, switches = model.reward_columns, _decisive_switches(model, incumbent)
    if not (switches or len(rewards)):
        return
    rounds = _ROUNDS_UNDER_A_LIMIT if len(rewards) or (switches and switches.limits) else 1
    branchings = math.ceil(min(_NODES_IN_A_ROUND, _WORK_IN_A_ROUND / model.program.size) / 2)
    nodes, numbers = [(root.value, -1, root)], itertools.count()
    for done in range(1, 1 + branchings * rounds):
        point = heapq.heappop(nodes)[2]
        if (doubt := _doubt(point, rewards)).any():
            column = rewards[[doubt.argmax()]]
        elif switches and (doubt := _doubt(point, switches.column)).any():
            worth = business(model, switches, point.solution) + _WHOLE
            column = switches.column[[(doubt * worth).argmax()]]
        else:
            if point is not root:
                yield point
            return
        for bounds in (point.bounds.fixed(column, 1.0), switched_off(model, point, column)):
            if child := relaxation.solve(bounds):
                heapq.heappush(nodes, (child.value, next(numbers), child))
        incumbent.raise_bound(nodes[0][0] if nodes else math.inf)
        if incumbent.proven or not nodes:
            return
        if done % branchings == 0:
            yield nodes[0][2]


def _decisive_switches(model: Model, incumbent: Incumbent) -> Switches | None:
    if not model.switches or len(model.switches[0].column) > len(model.problem.suppliers.names):
        return None
    switches = model.switches[0]
    return (
        switches
        if switches.limits or model.program.cost[switches.column].sum() > incumbent.allowance
        else None
    )


def _doubt(point: Point, columns: Ints) -> Floats:
    doubt = np.minimum(point.solution[columns], 1 - point.solution[columns])
    return np.where(doubt < _WHOLE, 0.0, doubt)
