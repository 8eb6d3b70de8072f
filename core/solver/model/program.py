"""A mixed-integer linear program held as arrays, so that whole families of rows are added at once."""

import copy
import hashlib
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ...problem.arrays import Bools, Floats, Ints
from .indexing import places_in, spans

Term = tuple[ArrayLike, ArrayLike, ArrayLike]
"""Rows (counted within their family), columns and coefficients, which are broadcast together."""

Trait = Literal[
    "need", "floor", "ceiling", "share", "shared capacity", "hire", "headroom", "stock", "firm", "cut"
]
"""What a family of rows tells the dive, so that the dive need not know its name. All are `… ≤ limit`.

- need: a product's orders must reach it.
- floor, ceiling: some other sum of orders must reach it, or must not pass it.
- share: it ties one supplier's orders of a product to the others'.
- shared capacity: a ceiling for which products compete.
- hire: it ties orders to trucks, which can be hired afterwards.
- headroom: a ceiling in one scenario, which can be kept by following demand less.
- stock: it limits stock, which follows the orders only in the next solve.
- firm: no money lifts it, so rounding must leave room under it.
- cut: every real plan keeps it anyway, so its dual is no price.
"""


@dataclass
class Linear:
    """A linear expression."""

    constant: float = 0.0
    _terms: list[tuple[Ints, Floats]] = field(default_factory=list)

    def add(self, columns: ArrayLike, coefficients: ArrayLike) -> None:
        index, values = np.broadcast_arrays(np.asarray(columns), np.asarray(coefficients, dtype=float))
        self._terms.append((index.ravel(), values.ravel()))

    def dense(self, size: int) -> Floats:
        total = np.zeros(size)
        for columns, coefficients in self._terms:
            total += np.bincount(columns, coefficients, size)
        return total


@dataclass(frozen=True)
class Matrix:
    """Coefficients sorted by row and column, with no zeros and no repeats."""

    rows: Ints
    columns: Ints
    values: Floats
    starts: Ints
    """Where each row's entries begin, and where the last one's end."""

    def times(self, by_column: Floats) -> Floats:
        return np.bincount(self.rows, self.values * by_column[self.columns], len(self.starts) - 1).astype(
            float
        )

    def weighted_columns(self, by_row: Floats, size: int) -> Floats:
        return np.bincount(self.columns, self.values * by_row[self.rows], size).astype(float)


class Program:
    """Minimise `cost · x + constant` within bounds on the columns and the rows."""

    def __init__(self) -> None:
        self.lower: Floats = np.zeros(0)
        self.upper: Floats = np.zeros(0)
        self.integer: Bools = np.zeros(0, dtype=bool)
        self.cost: Floats = np.zeros(0)
        self.constant = 0.0
        self.unit: Floats = np.zeros(0)
        """By column: how many the solver should count as one, where amounts are very large or small."""
        self.row_lower: Floats = np.zeros(0)
        self.row_upper: Floats = np.zeros(0)
        self.solved_for: Ints = np.zeros(0, dtype=np.int64)
        """By row: a column that it is likely to determine, or -1. The simplex method starts from those."""
        self._traits: dict[Trait, Ints] = {}
        self._entries: list[tuple[Ints, Ints, Floats]] = []
        """Those that are not in the matrix yet."""
        none = np.zeros(0, dtype=np.int64)
        self._matrix = Matrix(none, none, np.zeros(0), np.zeros(1, dtype=np.int64))

    @property
    def size(self) -> int:
        return len(self.lower)

    def add_columns(
        self,
        shape: int | tuple[int, ...],
        lower: ArrayLike = 0.0,
        upper: ArrayLike = np.inf,
        *,
        integer: bool = False,
    ) -> Ints:
        count = int(np.prod(shape))
        columns = self.size + np.arange(count).reshape(shape)
        self.lower = np.append(self.lower, np.broadcast_to(lower, shape))
        self.upper = np.append(self.upper, np.broadcast_to(upper, shape))
        self.integer = np.append(self.integer, np.full(count, integer))
        self.cost = np.append(self.cost, np.zeros(count))
        self.unit = np.append(self.unit, np.ones(count))
        return columns

    def add_rows(
        self,
        family: str,
        count: int,
        *terms: Term,
        at_least: ArrayLike = -np.inf,
        at_most: ArrayLike = np.inf,
        traits: tuple[Trait, ...] = (),
        solved_for: ArrayLike = -1,
    ) -> Ints:
        """Adds `count` rows. An entry whose row or column is negative is left out.

        The `family` is only for whoever reads the call.
        """
        first = len(self.row_lower)
        for term in terms:
            rows, columns, values = (each.ravel() for each in np.broadcast_arrays(*term))
            kept = (rows >= 0) & (columns >= 0) & (values != 0)
            self._entries.append((first + rows[kept], columns[kept], values[kept].astype(float)))
        self.row_lower = np.append(self.row_lower, np.broadcast_to(np.ravel(at_least), count))
        self.row_upper = np.append(self.row_upper, np.broadcast_to(np.ravel(at_most), count))
        self.solved_for = np.append(self.solved_for, np.broadcast_to(np.ravel(solved_for), count))
        added = first + np.arange(count)
        for trait in traits:
            self._traits[trait] = np.append(self.rows_with(trait), added)
        return added

    def add_limit(
        self, family: str, columns: Ints, coefficients: Floats, limit: float, traits: tuple[Trait, ...]
    ) -> None:
        """One row, in a unit that suits its coefficients."""
        unit = magnitude(coefficients)
        self.add_rows(family, 1, (0, columns, coefficients / unit), at_most=limit / unit, traits=traits)

    def rows_with(self, *traits: Trait) -> Ints:
        return np.concatenate([self._traits.get(trait, np.zeros(0, dtype=np.int64)) for trait in traits])

    @property
    def matrix(self) -> Matrix:
        """Only the rows added since it was last asked for are sorted."""
        known = self._matrix
        if len(known.starts) - 1 < len(self.row_lower):
            nothing = (known.rows[:0], known.columns[:0], known.values[:0])
            rows, columns, values = (
                np.concatenate(part) for part in zip(nothing, *self._entries, strict=True)
            )
            cells = rows << 32 | columns
            # Entries come in long ascending runs, which this sort merges.
            ascending = np.argsort(cells, kind="stable")
            cells = cells[ascending]
            first = np.flatnonzero(np.diff(cells, prepend=-1))
            totals = np.add.reduceat(values[ascending], first)
            cells, totals = cells[first][totals != 0], totals[totals != 0]
            rows = np.append(known.rows, cells >> 32)
            starts = np.searchsorted(rows, np.arange(len(self.row_lower) + 1))
            self._matrix = Matrix(
                rows, np.append(known.columns, cells & 0xFFFFFFFF), np.append(known.values, totals), starts
            )
            self._entries = []
        return self._matrix

    def part(self, columns: Ints, rows: Ints) -> "Program":
        """Only these columns and rows, which must ascend, and no constant."""
        part, matrix = Program(), self.matrix
        part.lower, part.upper, part.integer = self.lower[columns], self.upper[columns], self.integer[columns]
        part.cost, part.unit = self.cost[columns], self.unit[columns]
        row, entry = spans(matrix.starts[rows], matrix.starts[rows + 1])
        term = row, places_in(columns, matrix.columns[entry]), matrix.values[entry]
        part.add_rows("part", len(rows), term, at_least=self.row_lower[rows], at_most=self.row_upper[rows])
        part.solved_for = places_in(columns, self.solved_for[rows])
        places = {trait: places_in(rows, each) for trait, each in self._traits.items()}
        part._traits = {trait: place[place >= 0] for trait, place in places.items()}
        return part

    def value(self, solution: Floats) -> float:
        return float((self.cost * solution).sum()) + self.constant

    def copy(self) -> "Program":
        """Columns and rows can be added to the copy without changing this one."""
        twin = copy.copy(self)
        twin._traits, twin._entries = dict(self._traits), list(self._entries)
        return twin

    def digest(self) -> bytes:
        """Equal for two programs with the same columns, rows and objective."""
        matrix = self.matrix
        arrays = (self.lower, self.upper, self.integer, self.cost, self.row_lower, self.row_upper)
        digest = hashlib.sha256(repr((self.size, len(self.row_lower), self.constant)).encode())
        for array in (*arrays, matrix.starts, matrix.columns, matrix.values):
            digest.update(np.ascontiguousarray(array).data)
        return digest.digest()


def magnitude(coefficients: Floats) -> float:
    """A typical size of these coefficients. Dividing by it makes the currency's unit immaterial."""
    sizes = np.abs(coefficients[coefficients != 0])
    return float(np.exp(np.log(sizes).mean())) if len(sizes) else 1.0
