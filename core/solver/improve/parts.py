"""Parts of a model that share no row, each solved by itself.

A gap on the whole would let a small part be wrong beside a large one, and one search tree for all of them
grows with the product of their own.
"""

import math

import numpy as np

from ...model.indexing import members
from ...model.model import Model
from ...problem.problem import Bools, Ints
from ..branch import Branching
from ..clock import Clock
from ..exact import Exact
from ..incumbent import Incumbent
from ..relaxation import Point
from .replanner import Replanner

_TINY = 100
"""Columns. A part of this size, such as a line of a tender, is always solved."""
_LARGEST = 3000
_WORK_ONCE_PROVEN = 20_000
_EXACT = 1e-7
_NODES = 500


def part_of_column(model: Model) -> Ints:
    """Numbered from 0. The columns of one product are always in one part."""
    matrix, product = model.program.matrix, model.product_of_column
    products = len(model.problem.products.names)
    node = np.where(product >= 0, product, products + np.cumsum(product < 0) - 1)
    ends = node[matrix.columns], node[matrix.columns[matrix.starts[matrix.rows]]]
    one, other = (each[ends[0] != ends[1]] for each in ends)
    label = np.arange(products + int((product < 0).sum()))
    while len(one):
        np.minimum.at(label, np.maximum(one, other), np.minimum(one, other))
        while not np.array_equal(label, label[label]):
            label = label[label]
        one, other = label[one], label[other]
        one, other = one[one != other], other[one != other]
    return np.unique(label[node], return_inverse=True)[1]


def solve_parts(model: Model, root: Point, incumbent: Incumbent, clock: Clock) -> Bools:
    """Improves both the solution and the bound. Returns, by product, whether its plan is now the best."""
    part, cost = part_of_column(model), model.program.cost
    sizes = np.bincount(part)
    is_best = np.zeros(len(model.problem.products.names), dtype=bool)
    known = incumbent.found.solution
    # What is left beside the others is the rest of the search's business.
    wanted = (sizes <= _TINY) | ((sizes <= _LARGEST) & (sizes < len(part) / 2))
    if not wanted.any() or (known is None and not wanted.all()):
        return is_best

    exact = Exact(model)
    replanner = Replanner(exact, root.solution if known is None else known, clock)
    columns = members(exact.with_switches(part), len(sizes))
    least = np.bincount(part, cost * root.solution)
    worth = np.bincount(
        part[model.orders.column],
        np.abs(cost * replanner.solution[: len(cost)])[model.orders.column],
        len(sizes),
    )
    loss = np.full(len(sizes), np.inf) if known is None else np.bincount(part, cost * known) - least
    is_solved = loss <= _EXACT * worth
    try:
        for each in np.argsort(-loss / np.maximum(worth, 1e-300), kind="stable").tolist():
            is_spent = incumbent.proven and replanner.work > _WORK_ONCE_PROVEN and sizes[each] > _TINY
            if is_solved[each] or not wanted[each] or is_spent:
                continue
            piece = replanner.piece(columns[each])
            how = Branching(absolute_gap=_EXACT * worth[each], nodes=_NODES, brief=True)
            branched = replanner.branch(piece, exact.step[piece.columns], how, from_now=known is not None)
            if known is not None:
                replanner.adopt_if_better(piece, branched.solution)
            elif (
                branched.solution is not None
                and (values := replanner.settled(piece, branched.solution)) is not None
            ):
                replanner.adopt(piece, values)
            else:
                incumbent.raise_bound(branched.bound if branched.bound == math.inf else -math.inf)
                return is_best
            if math.isfinite(branched.bound):
                least[each] = max(least[each], branched.bound)
            is_solved[each] = (
                piece.program.value(replanner.solution[piece.columns]) - least[each]
                <= 2 * _EXACT * worth[each]
            )
        known = replanner.solution
    finally:
        # Also when time runs out, as long as every part has a solution.
        incumbent.raise_bound(float(least.sum()) + model.program.constant)
        if known is not None:
            incumbent.offer(*replanner.result)
    is_best[model.orders.product] = is_solved[part[model.orders.column]]
    return is_best
