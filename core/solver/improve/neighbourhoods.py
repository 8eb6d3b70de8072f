"""Fix and optimise: the orders of a few products, suppliers or periods are planned again together.

The kind of neighbourhood that has lately gained most for its work is drawn most often. One that is solved
easily grows, and one that is not shrinks. The draws are seeded, so the plans are repeatable.
"""

import random
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...problem.arrays import Bools, Floats, Ints
from ..branch import Branching
from ..clock import Clock
from ..dive.levels import IN_USE
from ..dive.steps import has_fine_step
from ..exact import Exact
from .replanner import Replanner

_NODES = 30
_FIRST_SIZE = 80
"""Order columns."""
_EASY_STEPS = 2000
_PATIENCE = 30
_COARSE_TRUCKS = 0.01
"""Trucks are worth branching on if one more for each delivery adds this share to the cost."""


def coarse_steps(exact: Exact, solution: Floats) -> Floats:
    """The steps by column, with 0 for those so fine that rounding them afterwards loses little."""
    model, step = exact.model, exact.step.copy()
    orders, cost = model.orders, model.program.cost
    step[orders.column[has_fine_step(model)]] = 0.0
    if model.trucks and not model.problem.is_paper:
        column = model.trucks.column
        in_use = (np.append(solution, 0.0)[column] > IN_USE).any(axis=1)
        smallest = np.append(cost, np.inf)[column[in_use]].min(axis=1)
        if smallest.sum() < _COARSE_TRUCKS * np.abs(cost * solution)[orders.column].sum():
            step[column[column >= 0]] = 0.0
    return step


@dataclass
class _Kind:
    label: Ints
    """By order column: its product, supplier or period."""
    name: str
    size: float = _FIRST_SIZE
    gain: float = 0.0
    work: float = 0.0


class Neighbourhoods:
    def __init__(self, exact: Exact, solution: Floats, precision: float, clock: Clock) -> None:
        self._exact, self._precision = exact, precision
        self._replanner = Replanner(exact, solution, clock)
        self.step = coarse_steps(exact, solution)
        self._orders = orders = exact.model.orders
        labels = {"product": orders.product, "supplier": orders.supplier, "period": orders.period}
        self._kinds = [_Kind(label, name) for name, label in labels.items() if np.ptp(label) > 0]
        self._random = random.Random(0)

    def better_solutions(self) -> Iterator[Floats]:
        """In the model's columns, with the fine steps still to be rounded. It ends when the gains do."""
        replanner, idle = self._replanner, 0
        # In a small model a neighbourhood is most of it, and branch and bound does better on the whole.
        neighbourhoods = len(self._orders.column) // _FIRST_SIZE
        patience = min(_PATIENCE, len(self._kinds) * neighbourhoods) if neighbourhoods > 2 else 0
        while idle < patience:
            kind, work = self._next_kind(), replanner.work
            piece = replanner.piece(self._columns(kind))
            how = Branching(absolute_gap=self._precision, nodes=_NODES, of="neighbourhood")
            branched = replanner.branch(piece, self.step[piece.columns], how)
            gain = 0.0 if branched.solution is None else piece.value - piece.program.value(branched.solution)
            work = replanner.work - work
            kind.gain, kind.work = 0.7 * kind.gain + max(gain, 0.0), 0.7 * kind.work + work
            if branched.steps > _EASY_STEPS:
                kind.size *= 0.7
            elif gain <= self._precision:
                kind.size = min(1.2 * kind.size, len(kind.label) / 2)
            idle = 0 if gain > self._precision else idle + 1
            if branched.solution is not None and gain > self._precision / 10:
                replanner.adopt(piece, branched.solution)
                yield replanner.result[0]

    def _next_kind(self) -> _Kind:
        if untried := [kind for kind in self._kinds if not kind.work]:
            return untried[0]
        rates = [(kind.gain + self._precision) / kind.work for kind in self._kinds]
        return self._random.choices(self._kinds, [rate + 0.1 * max(rates) for rate in rates])[0]

    def _chosen(self, kind: _Kind) -> Bools:
        """By order column. Periods follow each other, and products or suppliers have business in common."""
        orders, sizes = self._orders, np.bincount(kind.label)
        used = self._replanner.solution[orders.column] > IN_USE
        first = self._random.choice(kind.label[used if used.any() else slice(None)].tolist())
        if kind.name == "period":
            nearness = -np.abs(np.arange(len(sizes)) - first - self._random.uniform(-0.5, 0.5))
        else:
            other = orders.supplier if kind.name == "product" else orders.product
            in_common = np.bincount(kind.label, np.isin(other, other[used & (kind.label == first)]))
            nearness = (in_common / np.maximum(sizes, 1) + 0.1) * [self._random.random() for _ in sizes]
            nearness[first] = np.inf
        nearest = np.argsort(-nearness, kind="stable")
        count = max(2, int(np.searchsorted(sizes[nearest].cumsum(), kind.size)) + 1)
        chosen = np.isin(kind.label, nearest[:count])
        if chosen.sum() > 3 * kind.size:
            # In a large model, two periods or suppliers are already too many orders.
            products = np.unique(orders.product[chosen]).tolist()
            few = self._random.sample(products, max(1, int(len(products) * kind.size / chosen.sum())))
            chosen &= np.isin(orders.product, few)
        return chosen

    def _columns(self, kind: _Kind) -> Ints:
        """The chosen orders, what they need, and the amounts of their products' other orders."""
        exact, orders, model = self._exact, self._orders, self._exact.model
        chosen, solution = self._chosen(kind), self._replanner.solution
        free = np.append(np.isin(exact.product, orders.product[chosen]) | (exact.product < 0), False)
        is_chosen = np.zeros(exact.program.size, dtype=bool)
        is_chosen[orders.column[chosen]] = True
        free[exact.on] = is_chosen[exact.switched]
        free[orders.column] &= chosen | (solution[orders.column] > IN_USE)
        for switches in model.switches:
            free[switches.column] = False
            free[switches.by_order[chosen]] = True
        if model.trucks:
            column, delivery = model.trucks.column, model.trucks.delivery_of_order
            is_fine = not self.step[column[column >= 0]].any()
            free[column] = False
            free[column[np.setdiff1d(delivery[free[orders.column] if is_fine else chosen], -1)]] = True
        return np.flatnonzero(free[:-1])
