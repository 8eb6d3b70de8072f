"""A model's program with all that its relaxation leaves out, and any part of it with the rest held fixed."""

from functools import cached_property

import numpy as np

from ..problem.arrays import Bools, Floats, Ints
from .dive.levels import IN_USE
from .model.indexing import members, spans
from .model.model import Model
from .model.orders import add_level_switches
from .model.program import Program


class Exact:
    """Its columns are the model's, and then a switch for each price level that has terms."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.program = model.program.copy()
        self.switched, self.on = add_level_switches(self.program, model)
        self.step = self.program.integer.astype(float)
        """By column: what it is a whole number of, or 0."""
        self.step[model.orders.column] = model.orders.step
        self.product = self.with_switches(model.product_of_column)
        """By column, or -1 for those that products share."""

    @cached_property
    def columns_of(self) -> list[Ints]:
        """By product."""
        return members(self.product, len(self.model.problem.products.names))

    def extended(self, solution: Floats) -> Floats:
        """From the model's columns to these."""
        return np.concatenate([solution, solution[self.switched] > IN_USE])

    def reduced(self, solution: Floats) -> Floats:
        """From these columns to the model's."""
        reduced = solution[: self.model.program.size].copy()
        reduced[self.switched] *= solution[self.on] > IN_USE
        return reduced

    def with_switches(self, by_column: Ints) -> Ints:
        """Labels of the model's columns, and for each level's switch the label of its order."""
        return np.concatenate([by_column, by_column[self.switched]])

    @cached_property
    def _by_column(self) -> tuple[Ints, Ints]:
        """The matrix's entries in the order of their columns, and where each column's begin."""
        columns = self.program.matrix.columns
        entries = np.argsort(columns, kind="stable")
        return entries, np.searchsorted(columns[entries], np.arange(self.program.size + 1))

    def entries_of(self, columns: Ints) -> tuple[Ints, Ints]:
        """For each entry of these columns: the column's place in `columns`, and the entry's in the matrix."""
        entries, starts = self._by_column
        place, position = spans(starts[columns], starts[columns + 1])
        return place, entries[position]

    def part(self, free: Ints, solution: Floats, activity: Floats, kept: Bools | None = None) -> Program:
        """The program over the `free` columns, without its constant. The others stay as in `solution`.

        `activity` is the matrix times `solution`, so that the work grows with the part and not the whole.
        `kept` leaves other rows out.
        """
        whole, matrix = self.program, self.program.matrix
        column, entry = self.entries_of(free)
        if kept is not None:
            column, entry = column[kept[matrix.rows[entry]]], entry[kept[matrix.rows[entry]]]
        rows, row = np.unique(matrix.rows[entry], return_inverse=True)
        values = matrix.values[entry]
        rest = activity[rows] - np.bincount(row, values * solution[free][column], len(rows))
        part = Program()
        part.add_columns(len(free), whole.lower[free], whole.upper[free])
        part.cost, part.unit, part.integer = whole.cost[free], whole.unit[free], whole.integer[free]
        least, most = whole.row_lower[rows] - rest, whole.row_upper[rows] - rest
        part.add_rows("part", len(rows), (row, column, values), at_least=least, at_most=most)
        return part
