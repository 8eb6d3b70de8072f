"""Branch and bound on any program, by HiGHS or CBC."""

import math
import threading
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import mip
import numpy as np
from mip import OptimizationStatus

from ..problem.arrays import Floats
from .clock import Clock
from .errors import library_missing
from .highs import HighsModel
from .model.program import Program
from .scaling import ScaledProgram

# CBC overruns its limit, and what it has found is lost if it misses the deadline.
_CBC_SHARE_OF_TIME = 0.9
# CBC keeps global state.
_CBC_LOCK = threading.Lock()
_DUST = 1e-7
# What pays off in a long search takes most of the time of a short one.
_SHORT = {
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_detect_symmetry": False,
    "mip_allow_restart": False,
    "mip_pscost_minreliable": 0,
}
_BRIEF = _SHORT | {
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_effort": 0,
    "mip_allow_cut_separation_at_nodes": False,
    "mip_pool_soft_limit": 1,
}
_OPTIONS = {"model": {}, "neighbourhood": _SHORT, "line": _BRIEF}


@dataclass(frozen=True)
class Branched:
    solution: Floats | None
    """Within the solver's tolerances."""
    bound: float
    """Infinite if no solution exists."""
    steps: int = 0
    """The simplex steps that it took."""


@dataclass(frozen=True)
class Branching:
    """How far branch and bound goes. It stops at either gap."""

    engine: str = "auto"
    absolute_gap: float = 0.0
    relative_gap: float = 0.0
    nodes: int = mip.INT_MAX
    of: Literal["model", "neighbourhood", "line"] = "model"
    """What the program is. The smaller kinds come in numbers, and get fewer of HiGHS's own methods."""


Watcher = Callable[[Branched], bool]
"""Gets the bound now and then, and each better solution. It returns whether to stop."""


def branch_and_bound(
    program: Program,
    step: Floats,
    start: Floats | None,
    how: Branching,
    clock: Clock,
    watcher: Watcher | None = None,
) -> Branched:
    """A column with a `step` above 0 is a whole number of those. CBC tells the watcher nothing."""
    # As a column, the objective's constant counts in the relative gap of both solvers.
    program = program.copy()
    program.add_columns(1, 1.0, 1.0)
    program.cost[-1] = program.constant
    scaled = ScaledProgram.of(program, np.append(step, 1.0))
    if start is not None:
        start = np.append(start, 1.0) / scaled.column_unit
    if how.engine == "cbc":
        return _run_cbc(scaled, start, how, clock)
    return _run_highs(scaled, start, how, clock, watcher)


def _unscaled(program: ScaledProgram, solution: Floats | None, bound: float, steps: int = 0) -> Branched:
    if solution is not None:
        solution = np.where(program.integer, solution.round(), np.where(solution > _DUST, solution, 0.0))
        solution = (solution * program.column_unit)[:-1]
    return Branched(solution, bound * program.objective_unit, steps)


def _result(
    program: ScaledProgram,
    status: OptimizationStatus,
    read: Callable[[], Floats],
    bound: float,
    steps: int = 0,
) -> Branched:
    if status in (OptimizationStatus.INFEASIBLE, OptimizationStatus.INT_INFEASIBLE):
        return Branched(None, math.inf, steps)
    if status in (OptimizationStatus.OPTIMAL, OptimizationStatus.FEASIBLE):
        return _unscaled(program, read(), bound, steps)
    return _unscaled(program, None, bound if status == OptimizationStatus.NO_SOLUTION_FOUND else -math.inf)


def _run_highs(
    program: ScaledProgram, start: Floats | None, how: Branching, clock: Clock, watcher: Watcher | None
) -> Branched:
    highs = HighsModel(program)
    highs.set_options(
        mip_abs_gap=how.absolute_gap / program.objective_unit,
        mip_rel_gap=how.relative_gap,
        mip_max_nodes=how.nodes,
        **_OPTIONS[how.of],
    )
    if start is not None:
        highs.set_start(start)
    if watcher is None:
        status = highs.optimize(clock.left)
    else:
        status = highs.optimize_watched(
            clock.left, lambda solution, bound: watcher(_unscaled(program, solution, bound)) or not clock.left
        )
    return _result(program, status, lambda: highs.solution()[0], highs.bound, highs.iterations)


def _run_cbc(program: ScaledProgram, start: Floats | None, how: Branching, clock: Clock) -> Branched:
    with _CBC_LOCK:
        model = _as_cbc_model(program)
        model.max_mip_gap_abs, model.max_mip_gap = how.absolute_gap / program.objective_unit, how.relative_gap
        if start is not None:
            model.start = [
                (model.vars[column], start[column]) for column in np.flatnonzero(program.integer).tolist()
            ]
        status = model.optimize(max_seconds=max(clock.left * _CBC_SHARE_OF_TIME, 0.01), max_nodes=how.nodes)
        bound = -math.inf if model.objective_bound is None else float(model.objective_bound)
        return _result(program, status, lambda: np.array([each.x for each in model.vars], dtype=float), bound)


def _as_cbc_model(program: ScaledProgram) -> mip.Model:
    try:
        model = mip.Model(solver_name=mip.CBC)
    except (ImportError, NameError, OSError) as error:
        # Without its library, python-mip's CBC module imports, and fails at the first name that it lacks.
        raise library_missing("CBC", "cbcbox") from error
    model.verbose = 0
    columns = zip(
        program.lower.tolist(),
        program.upper.tolist(),
        program.cost.tolist(),
        program.integer.tolist(),
        strict=True,
    )
    variables = [
        model.add_var(lb=lower, ub=upper, obj=cost, var_type=mip.INTEGER if whole else mip.CONTINUOUS)
        for lower, upper, cost, whole in columns
    ]
    matrix = program.matrix
    for row, (lower, upper) in enumerate(
        zip(program.row_lower.tolist(), program.row_upper.tolist(), strict=True)
    ):
        entries = slice(matrix.starts[row], matrix.starts[row + 1])
        if terms := [variables[column] for column in matrix.columns[entries]]:
            sense, limit = (
                ("=", lower) if lower == upper else (">", lower) if upper == math.inf else ("<", upper)
            )
            model.add_constr(mip.LinExpr(terms, matrix.values[entries].tolist(), -limit, sense))
    return model
