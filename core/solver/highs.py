"""A python-mip model on HiGHS that is loaded, changed and read an array at a time.

python-mip's own calls move one number each, which takes longer than the solves of a dive. This is the
only module that reaches past them, to the HiGHS handle that python-mip holds.
"""

from typing import Any

import mip
import numpy as np
from mip.highs import check, ffi, highslib

from ..problem.problem import Bools, Floats, Ints
from .scaling import ScaledProgram

_ROW_WISE = 2
_MINIMISE = 1


def _doubles(values: Floats) -> Any:
    return ffi.from_buffer("double[]", np.ascontiguousarray(values, dtype=np.float64))


def _integers(values: Ints | Bools) -> Any:
    return ffi.from_buffer("int[]", np.ascontiguousarray(values, dtype=np.int32))


class HighsModel:
    def __init__(self, program: ScaledProgram) -> None:
        self.model = mip.Model(solver_name=mip.HIGHS)
        self.model.verbose = 0
        self.model.threads = 1
        solver, matrix = self.model.solver, program.matrix
        self._handle = solver._model
        self._columns, self._rows = len(program.cost), len(program.row_lower)
        sizes = (self._columns, self._rows, len(matrix.values))
        arrays = map(
            _doubles, (program.cost, program.lower, program.upper, program.row_lower, program.row_upper)
        )
        entries = (_integers(matrix.starts), _integers(matrix.columns), _doubles(matrix.values))
        check(highslib.Highs_passLp(self._handle, *sizes, _ROW_WISE, _MINIMISE, 0.0, *arrays, *entries))
        solver._col_committed, solver._row_committed = self._columns, self._rows
        integer = program.integer
        if integer.any():
            last = self._columns - 1
            check(highslib.Highs_changeColsIntegralityByRange(self._handle, 0, last, _integers(integer)))
            solver._num_int_vars = int(integer.sum())

    def __del__(self) -> None:
        # python-mip's model and solver refer to each other, so HiGHS's memory would await a full collection.
        self.model.solver = None

    def set_option(self, name: str, value: str | float | bool) -> None:
        check(highslib.Highs_setStringOptionValue(self._handle, name.encode(), str(value).lower().encode()))

    def set_bounds(self, columns: Ints, lower: Floats, upper: Floats) -> None:
        """`columns` must ascend."""
        arrays = (_integers(columns), _doubles(lower), _doubles(upper))
        check(highslib.Highs_changeColsBoundsBySet(self._handle, len(columns), *arrays))

    def set_row_limit(self, row: int, lower: float, upper: float) -> None:
        check(highslib.Highs_changeRowBounds(self._handle, row, lower, upper))

    def set_start(self, solution: Floats) -> None:
        highslib.Highs_setSolution(self._handle, _doubles(solution), ffi.NULL, ffi.NULL, ffi.NULL)

    def forget_basis(self) -> None:
        check(highslib.Highs_clearSolver(self._handle))

    def optimize(self, seconds: float, nodes: int = mip.INT_MAX) -> mip.OptimizationStatus:
        # HiGHS counts its time limit over all runs of one model.
        highslib.Highs_zeroAllClocks(self._handle)
        try:
            return self.model.optimize(max_seconds=max(seconds, 1e-3), max_nodes=nodes)
        except mip.InterfacingError:
            return mip.OptimizationStatus.ERROR

    def solution(self) -> tuple[Floats, Floats]:
        """The columns' values and the rows' duals."""
        values, duals = np.zeros(self._columns), np.zeros(max(self._rows, 1))
        highslib.Highs_getSolution(self._handle, _doubles(values), ffi.NULL, ffi.NULL, _doubles(duals))
        return values, duals[: self._rows]
