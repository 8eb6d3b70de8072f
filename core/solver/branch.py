"""Branch and bound, for the solves that a dive cannot prove."""

import math
import threading
from dataclasses import dataclass, replace

import mip
import numpy as np
from mip import OptimizationStatus

from ..model.model import Model
from ..model.orders import add_level_switches
from ..problem.problem import Floats
from .clock import Clock
from .dive.levels import IN_USE
from .highs import HighsModel
from .scaling import ScaledProgram

SOLVERS = ("auto", "highs", "cbc")

# The solvers overrun their limits, and what they have found is lost if they miss the deadline.
_SHARE_OF_TIME = 0.9
# CBC keeps global state.
_CBC_LOCK = threading.Lock()


@dataclass(frozen=True)
class Branched:
    solution: Floats | None
    """In the model's own columns, within the solver's tolerances."""
    bound: float
    """Infinite if no solution exists."""


@dataclass(frozen=True)
class Branching:
    """How far branch and bound goes. It stops at either gap."""

    solver: str
    absolute_gap: float
    relative_gap: float
    nodes: int = mip.INT_MAX


def branch_and_bound(
    model: Model, start: Floats | None, how: Branching, clock: Clock, *, whole_units: bool
) -> Branched:
    program = model.program.copy()
    switched, _ = add_level_switches(program, model)
    # As a column, the objective's constant counts in the relative gap of both solvers.
    program.add_columns(1, 1.0, 1.0)
    program.cost[-1] = program.constant
    integer = program.integer.copy()
    integer[model.orders.column] = whole_units
    scaled = ScaledProgram.of(program, integer)
    unit = scaled.objective_unit
    if start is not None:
        start = np.concatenate([start, start[switched] > IN_USE, [1.0]]) / scaled.column_unit

    run = _run_cbc if how.solver == "cbc" else _run_highs
    status, solution, bound = run(scaled, start, replace(how, absolute_gap=how.absolute_gap / unit), clock)
    if status in (OptimizationStatus.INFEASIBLE, OptimizationStatus.INT_INFEASIBLE):
        return Branched(None, math.inf)
    if solution is None:
        return Branched(None, bound * unit if status == OptimizationStatus.NO_SOLUTION_FOUND else -math.inf)
    solution = np.where(
        integer, solution.round(), np.where(solution > IN_USE, solution, 0.0) * scaled.column_unit
    )
    solution[switched] *= solution[model.program.size : -1]
    return Branched(solution[: model.program.size], bound * unit)


def _has_solution(status: OptimizationStatus) -> bool:
    # After a failed solve, python-mip still holds the values of an earlier one.
    return status in (OptimizationStatus.OPTIMAL, OptimizationStatus.FEASIBLE)


def _run_highs(
    program: ScaledProgram, start: Floats | None, how: Branching, clock: Clock
) -> tuple[OptimizationStatus, Floats | None, float]:
    highs = HighsModel(program)
    highs.model.max_mip_gap_abs, highs.model.max_mip_gap = how.absolute_gap, how.relative_gap
    if start is not None:
        highs.set_start(start)
    status = highs.optimize(clock.left * _SHARE_OF_TIME, how.nodes)
    return (
        status,
        highs.solution()[0] if _has_solution(status) else None,
        float(highs.model.solver.get_objective_bound()),
    )


def _run_cbc(
    program: ScaledProgram, start: Floats | None, how: Branching, clock: Clock
) -> tuple[OptimizationStatus, Floats | None, float]:
    with _CBC_LOCK:
        model = _as_mip_model(program, mip.CBC)
        model.max_mip_gap_abs, model.max_mip_gap = how.absolute_gap, how.relative_gap
        if start is not None:
            model.start = [
                (model.vars[column], start[column]) for column in np.flatnonzero(program.integer).tolist()
            ]
        status = model.optimize(max_seconds=max(clock.left * _SHARE_OF_TIME, 0.01), max_nodes=how.nodes)
        solution = (
            np.array([variable.x for variable in model.vars], dtype=float) if _has_solution(status) else None
        )
        return status, solution, -math.inf if model.objective_bound is None else float(model.objective_bound)


def _as_mip_model(program: ScaledProgram, solver: str) -> mip.Model:
    """The program through python-mip's own calls, which serve any of its solvers."""
    model = mip.Model(solver_name=solver)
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
