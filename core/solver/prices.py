"""Rows that tie products together, and the objective with those rows charged at a price instead."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..problem.arrays import Bools, Floats, Ints
from .model.model import Model
from .model.program import Program


def row_owners(program: Program, owner: Ints) -> Ints:
    """By row: the `owner` that all of its columns have, or -1."""
    matrix, found = program.matrix, np.full(len(program.row_upper), -1)
    filled = np.flatnonzero(np.diff(matrix.starts))
    if len(filled):
        labels, starts = owner[matrix.columns], matrix.starts[filled]
        lowest = np.minimum.reduceat(labels, starts)
        found[filled] = np.where(lowest == np.maximum.reduceat(labels, starts), lowest, -1)
    return found


def rows_shared_without_switches(model: Model) -> Bools:
    """By row: whether it ties products together, and has no switch in it."""
    program, matrix = model.program, model.program.matrix
    is_switch = np.zeros(program.size, dtype=bool)
    for switches in model.switches:
        is_switch[switches.column] = True
    shared = (row_owners(program, model.product_of_column) < 0) & (np.diff(matrix.starts) > 0)
    shared[matrix.rows[is_switch[matrix.columns]]] = False
    return shared


@dataclass(frozen=True)
class Prices:
    """Whatever the duals, `cost · x + constant` is at most the objective of any solution."""

    program: Program
    cost: Floats
    constant: float
    duals: Floats

    @classmethod
    def of(cls, program: Program, duals: Floats, charged: Bools) -> "Prices":
        limit = np.where(duals > 0, program.row_lower, program.row_upper)
        duals = np.where(charged & np.isfinite(limit), duals, 0.0)
        cost = program.cost - program.matrix.weighted_columns(duals, program.size)
        return cls(program, cost, program.constant + float(duals[duals != 0] @ limit[duals != 0]), duals)

    def least_of(self, columns: Ints) -> float:
        """The least that these columns can add, each by itself."""
        program, cost = self.program, self.cost[columns]
        # The dust in a reduced cost of 0 must not be multiplied by an infinite bound.
        falls = cost < -1e-6 * np.abs(program.cost[columns])
        return float(cost @ np.where(falls, program.upper[columns], program.lower[columns]))


@dataclass(frozen=True)
class Reference:
    """The least that each product can cost in the relaxation, with what it shares charged at the duals."""

    prices: Prices
    product: Ints  # column
    solution: Floats  # column
    products: int

    @classmethod
    def at(cls, model: Model, solution: Floats, duals: Floats) -> "Reference":
        """From an optimum of the model's relaxation."""
        product = model.product_of_column
        prices = Prices.of(model.program, duals, row_owners(model.program, product) < 0)
        return cls(prices, product, solution, len(model.problem.products.names))

    @cached_property
    def least(self) -> Floats:
        return self.by_product(self.solution)

    def by_product(self, solution: Floats) -> Floats:
        return np.bincount(self.product + 1, self.prices.cost * solution, self.products + 1)[1:].astype(float)
