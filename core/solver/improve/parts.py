"""Parts of a model that share no row, each solved by itself.

A gap on the whole would let a small part be wrong beside a large one, and one search tree for all of them
grows with the product of their own.
"""

import math

import numpy as np

from ...problem.arrays import Bools, Ints
from ..branch import Branching
from ..clock import Clock
from ..exact import Exact
from ..incumbent import Incumbent
from ..model.indexing import members, sole_label
from ..model.model import Model
from ..relaxation import Point
from .replanner import Replanner

_TINY = 100
"""Columns. A part of this size is always solved, as is a line of a tender."""
_LARGEST = 3000
_WORK_ONCE_PROVEN = 20_000
_EXACT = 1e-7
_NODES = 500
_REPORT_EVERY = 200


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
    part = part_of_column(model)
    sizes, is_best = np.bincount(part), np.zeros(len(model.problem.products.names), dtype=bool)
    is_line = sizes <= _TINY
    if len(model.problem.periods) == 1:
        is_line |= sole_label(part, model.product_of_column, len(sizes)) >= 0
    # A part that is most of the model is the business of the rest of the search.
    wanted = is_line | (sizes <= min(_LARGEST, len(part) / 2))
    if not wanted.any() or (incumbent.found.solution is None and not wanted.all()):
        return is_best

    parts = _Parts(model, part, root, incumbent, clock)
    try:
        for count, each in enumerate(parts.worst_first(wanted)):
            if is_line[each] or not incumbent.proven or parts.work < _WORK_ONCE_PROVEN:
                parts.solve(each)
            if count % _REPORT_EVERY == 0:
                parts.report()
    finally:
        parts.report()
    is_best[model.orders.product] = parts.is_solved[part[model.orders.column]]
    return is_best


class _Parts:
    def __init__(self, model: Model, part: Ints, root: Point, incumbent: Incumbent, clock: Clock) -> None:
        self._incumbent, self._exact = incumbent, Exact(model)
        known, cost, orders = incumbent.found.solution, model.program.cost, model.orders.column
        start = root.solution if known is None else known
        self._replanner = Replanner(self._exact, start, clock)
        self._least = np.bincount(part, cost * root.solution)
        count = len(self._least)
        self._values = np.full(count, np.inf) if known is None else np.bincount(part, cost * known)
        self._columns = members(self._exact.with_switches(part), count)
        self._worth = np.maximum(np.bincount(part[orders], np.abs(cost * start)[orders], count), 1e-12)

    @property
    def work(self) -> int:
        return self._replanner.work

    @property
    def is_solved(self) -> Bools:
        return np.asarray(self._values <= self._least + 2 * _EXACT * self._worth)

    def worst_first(self, wanted: Bools) -> list[int]:
        unsolved = np.flatnonzero(wanted & ~self.is_solved)
        loss = (self._values - self._least)[unsolved] / self._worth[unsolved]
        return list(unsolved[np.argsort(-loss, kind="stable")].tolist())

    def solve(self, part: int) -> None:
        replanner, is_known = self._replanner, math.isfinite(self._values[part])
        piece = replanner.piece(self._columns[part])
        how = Branching(absolute_gap=_EXACT * self._worth[part], nodes=_NODES, of="line")
        branched = replanner.branch(piece, self._exact.step[piece.columns], how, from_now=is_known)
        if is_known:
            self._values[part] -= replanner.adopt_if_better(piece, branched.solution)
        elif (
            branched.solution is not None
            and (values := replanner.settled(piece, branched.solution)) is not None
        ):
            replanner.adopt(piece, values)
            self._values[part] = piece.program.value(values)
        if not is_known or math.isfinite(branched.bound):
            self._least[part] = max(self._least[part], branched.bound)

    def report(self) -> None:
        if np.isfinite(self._values).all():
            self._incumbent.offer(*self._replanner.result)
        self._incumbent.raise_bound(float(self._least.sum()) + self._exact.program.constant)
