"""A program in the units that a solver handles well.

The solvers' tolerances are absolute, so they lose their way among a billion bottle caps at a fraction of a
cent. Every factor but a column's own step is a power of two, which changes no digit.
"""

from dataclasses import dataclass, replace

import numpy as np

from ..problem.arrays import Bools, Floats
from .model.program import Matrix, Program, magnitude

_TYPICAL_COST = 100.0


@dataclass(frozen=True)
class ScaledProgram:
    """The solver's columns, rows and objective are the program's, divided by their units."""

    column_unit: Floats
    row_unit: Floats
    objective_unit: float
    cost: Floats
    lower: Floats
    upper: Floats
    row_lower: Floats
    row_upper: Floats
    matrix: Matrix
    integer: Bools

    @classmethod
    def of(cls, program: Program, step: Floats | None = None) -> "ScaledProgram":
        """A column with a `step` above 0 is a whole number of those. Without steps, it is the relaxation."""
        matrix = program.matrix
        step = np.zeros(program.size) if step is None else step
        integer = step > 0
        column_unit = np.where(integer, step, _power_of_two(program.unit))
        values = matrix.values * column_unit[matrix.columns]
        # Each row keeps the size of its largest coefficient.
        row_unit = _power_of_two(_largest_by_row(matrix, values) / _largest_by_row(matrix, matrix.values))
        cost = program.cost * column_unit
        objective_unit = magnitude(cost) / _TYPICAL_COST
        return cls(
            column_unit,
            row_unit,
            objective_unit,
            cost / objective_unit,
            program.lower / column_unit,
            program.upper / column_unit,
            program.row_lower / row_unit,
            program.row_upper / row_unit,
            replace(matrix, values=values / row_unit[matrix.rows]),
            integer,
        )


def _power_of_two(sizes: Floats) -> Floats:
    return np.asarray(np.exp2(np.floor(np.log2(sizes))))


def _largest_by_row(matrix: Matrix, values: Floats) -> Floats:
    largest = np.zeros(len(matrix.starts) - 1)
    np.maximum.at(largest, matrix.rows, np.abs(values))
    return np.where(largest > 0, largest, 1.0)
