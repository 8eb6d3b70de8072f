"""A python-mip model on HiGHS that is loaded, changed, run and read an array at a time.

python-mip's own calls move one number each, which takes longer than the solves of a dive, and they know
neither HiGHS's callbacks nor its status for a lack of memory. This is the only module that reaches past
them, to the HiGHS handle that python-mip holds.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

import cffi
import mip
import numpy as np
from mip import OptimizationStatus
from mip import highs as binding

from ..problem.arrays import Bools, Floats, Ints
from .errors import OUT_OF_MEMORY, SolverFailure, library_missing
from .model.program import Matrix
from .scaling import ScaledProgram

_ROW_WISE = 2
_MINIMISE = 1
_FEASIBLE_SOLUTION = 2
_AT_LOWER, _BASIC, _AT_UPPER = 0, 1, 2
# HiGHS's model statuses.
_OPTIMAL, _INFEASIBLE, _CUT_OFF, _MEMORY_LIMIT = 7, 8, 11, 18
_STOPPED = (12, 13, 14, 16, 17)
# Its kinds of callback.
_IMPROVING_SOLUTION, _MIP_INTERRUPT = 4, 6

Watcher = Callable[[Floats | None, float], bool]
"""Gets each better solution (or None, between them) and the bound. It returns whether to stop."""


def _doubles(values: Floats) -> Any:
    return binding.ffi.from_buffer("double[]", np.ascontiguousarray(values, dtype=np.float64))


def _integers(values: Ints | Bools) -> Any:
    return binding.ffi.from_buffer("int[]", np.ascontiguousarray(values, dtype=np.int32))


@cache
def _callback_reader() -> tuple[Any, Any]:
    """python-mip declares an old layout of the callback's data, so its items are asked for by name."""
    ffi = cffi.FFI()
    ffi.cdef("const void* Highs_getCallbackDataOutItem(const void* data, const char* name);")
    return ffi, ffi.dlopen(binding.libfile)


class HighsModel:
    def __init__(self, program: ScaledProgram) -> None:
        self._model: mip.Model | None = None
        if not binding.has_highs:
            raise library_missing("HiGHS", "highsbox")
        self._model = mip.Model(solver_name=mip.HIGHS)
        self._model.verbose = 0
        self._library, self._handle = binding.highslib, self._model.solver._model
        self.set_options(threads=1)
        matrix = program.matrix
        self._columns, self._rows = len(program.cost), len(program.row_lower)
        sizes = (self._columns, self._rows, len(matrix.values))
        arrays = map(
            _doubles, (program.cost, program.lower, program.upper, program.row_lower, program.row_upper)
        )
        entries = (_integers(matrix.starts), _integers(matrix.columns), _doubles(matrix.values))
        self._call("passLp", *sizes, _ROW_WISE, _MINIMISE, 0.0, *arrays, *entries)
        self._is_linear = not program.integer.any()
        if not self._is_linear:
            self._call("changeColsIntegralityByRange", 0, self._columns - 1, _integers(program.integer))

    def __del__(self) -> None:
        # python-mip's model and solver refer to each other, so HiGHS's memory would await a full collection.
        if self._model is not None:
            self._model.solver = None

    def _call(self, function: str, *arguments: Any) -> None:
        binding.check(getattr(self._library, f"Highs_{function}")(self._handle, *arguments))

    def set_options(self, **options: str | float | bool) -> None:
        for name, value in options.items():
            self._call("setStringOptionValue", name.encode(), str(value).lower().encode())

    def set_bounds(self, columns: Ints, lower: Floats, upper: Floats) -> None:
        """`columns` must ascend."""
        self._call(
            "changeColsBoundsBySet", len(columns), _integers(columns), _doubles(lower), _doubles(upper)
        )

    def set_row_limits(self, rows: Ints, lower: Floats, upper: Floats) -> None:
        """`rows` must ascend."""
        self._call("changeRowsBoundsBySet", len(rows), _integers(rows), _doubles(lower), _doubles(upper))

    def add_rows(self, lower: Floats, upper: Floats, matrix: Matrix) -> None:
        entries = (_integers(matrix.starts), _integers(matrix.columns), _doubles(matrix.values))
        self._call("addRows", len(lower), _doubles(lower), _doubles(upper), len(matrix.values), *entries)
        self._rows += len(lower)

    def delete_rows(self, rows: Ints) -> None:
        """`rows` must ascend."""
        self._call("deleteRowsBySet", len(rows), _integers(rows))
        self._rows -= len(rows)

    def set_start(self, solution: Floats) -> None:
        nothing = binding.ffi.NULL
        self._library.Highs_setSolution(self._handle, _doubles(solution), nothing, nothing, nothing)

    def set_basis(self, solved_for: Ints) -> None:
        """By row: the column that is basic in place of its slack, or -1."""
        columns = np.full(self._columns, _AT_LOWER)
        columns[solved_for[solved_for >= 0]] = _BASIC
        self._call("setBasis", _integers(columns), _integers(np.where(solved_for >= 0, _AT_UPPER, _BASIC)))

    def set_cutoff(self, value: float) -> None:
        """The dual simplex may stop, as if infeasible, once it has shown that the optimum is above this."""
        self._call("setDoubleOptionValue", b"objective_bound", value)

    def forget_basis(self) -> None:
        self._call("clearSolver")

    def optimize(self, seconds: float) -> OptimizationStatus:
        # HiGHS counts its time limit over all runs of one model.
        self._library.Highs_zeroAllClocks(self._handle)
        self._call("setDoubleOptionValue", b"time_limit", max(seconds, 1e-3))
        self._library.Highs_run(self._handle)
        status = self._library.Highs_getModelStatus(self._handle)
        if status == _MEMORY_LIMIT:
            raise SolverFailure(OUT_OF_MEMORY)
        if status == _OPTIMAL:
            return OptimizationStatus.OPTIMAL
        if status in (_INFEASIBLE, _CUT_OFF):
            return OptimizationStatus.INFEASIBLE
        if status not in _STOPPED:
            return OptimizationStatus.ERROR
        if self._is_linear:
            return OptimizationStatus.TRUNCATED
        has_solution = self._info("Int", "primal_solution_status") == _FEASIBLE_SOLUTION
        return OptimizationStatus.FEASIBLE if has_solution else OptimizationStatus.NO_SOLUTION_FOUND

    def optimize_watched(self, seconds: float, watcher: Watcher) -> OptimizationStatus:
        ffi, library = _callback_reader()
        errors: list[BaseException] = []

        def item(data: Any, name: bytes) -> Any:
            return ffi.cast("double*", library.Highs_getCallbackDataOutItem(ffi.cast("void*", data), name))

        def relay(kind: int, _message: Any, data: Any, reply: Any, _own: Any) -> None:
            solution = None
            if kind == _IMPROVING_SOLUTION:
                solution = np.frombuffer(ffi.buffer(item(data, b"mip_solution"), 8 * self._columns)).copy()
            stop = bool(errors) or watcher(solution, item(data, b"mip_dual_bound")[0])
            if kind == _MIP_INTERRUPT:
                reply.user_interrupt = stop

        # An exception cannot pass through HiGHS, so it is raised once HiGHS has stopped.
        callback = binding.ffi.callback(
            "HighsCCallbackType", relay, onerror=lambda _, e, __: errors.append(e)
        )
        self._call("setCallback", callback, binding.ffi.NULL)
        self._call("startCallback", _IMPROVING_SOLUTION)
        self._call("startCallback", _MIP_INTERRUPT)
        status = self.optimize(seconds)
        if errors:
            raise errors[0]
        return status

    def _info(self, kind: str, name: str) -> Any:
        value = binding.ffi.new({"Int": "int*", "Double": "double*"}[kind])
        getattr(self._library, f"Highs_get{kind}InfoValue")(self._handle, name.encode(), value)
        return value[0]

    @property
    def bound(self) -> float:
        return float(self._info("Double", "mip_dual_bound"))

    @property
    def iterations(self) -> int:
        """Simplex steps in the last run."""
        return max(0, int(self._info("Int", "simplex_iteration_count")))

    def solution(self) -> tuple[Floats, Floats]:
        """The columns' values and the rows' duals."""
        values, duals, nothing = np.zeros(self._columns), np.zeros(max(self._rows, 1)), binding.ffi.NULL
        self._library.Highs_getSolution(self._handle, _doubles(values), nothing, nothing, _doubles(duals))
        return values, duals[: self._rows]
