"""A model's linear relaxation, solved again and again under narrower bounds."""

from dataclasses import dataclass, replace

import numpy as np
from mip import OptimizationStatus
from numpy.typing import ArrayLike

from ..problem.arrays import Floats, Ints
from .clock import Clock, OutOfTime
from .errors import NUMERICAL_TROUBLE, NumericalTrouble
from .highs import HighsModel
from .model.program import Matrix, Program
from .scaling import ScaledProgram

_DEVEX_PRICING, _BY_LARGEST_VALUE = 1, 4
_ROW_TOLERANCE = 1e-7
_DUST = 1e-7


@dataclass(frozen=True)
class Bounds:
    lower: Floats
    upper: Floats
    row_upper: Floats

    def narrowed(self, columns: Ints, lower: ArrayLike, upper: ArrayLike) -> "Bounds":
        """A copy with other bounds on some columns."""
        copy = replace(self, lower=self.lower.copy(), upper=self.upper.copy())
        copy.lower[columns], copy.upper[columns] = lower, upper
        return copy

    def fixed(self, columns: Ints, values: ArrayLike) -> "Bounds":
        return self.narrowed(columns, values, values)


@dataclass(frozen=True)
class Point:
    """The optimum within some bounds."""

    bounds: Bounds
    solution: Floats
    duals: Floats
    value: float


class Relaxation:
    """Keeps its basis between solves, so that each one takes only a few steps."""

    def __init__(self, program: Program, clock: Clock) -> None:
        self.program = program
        self.widest = self._loaded = Bounds(program.lower, program.upper, program.row_upper)
        self._clock = clock
        self._scaled = ScaledProgram.of(program)
        self._highs = HighsModel(self._scaled)
        # Presolve finds nothing here that the formulation has not left out already.
        self._highs.set_options(presolve="off", simplex_dual_edge_weight_strategy=_DEVEX_PRICING)
        if (program.solved_for >= 0).any():
            # From such a start, the plainer scaling takes a quarter fewer steps.
            self._highs.set_options(simplex_scale_strategy=_BY_LARGEST_VALUE)
            self._highs.set_basis(program.solved_for)
        self.steps = 0
        """Of the simplex method, in all solves so far."""

    def change_rows(self, program: Program, dropped: Ints) -> None:
        """Goes on with a program that lacks the `dropped` rows of this one, and may have more at its end."""
        kept = len(self.program.row_upper) - len(dropped)
        self._load(self.widest)
        if len(dropped):
            self._highs.delete_rows(dropped)
        self.program = program
        self.widest = self._loaded = Bounds(program.lower, program.upper, program.row_upper)
        self._scaled = scaled = ScaledProgram.of(program)
        if kept < len(program.row_upper):
            first, matrix = scaled.matrix.starts[kept], scaled.matrix
            entries = matrix.rows[first:] - kept, matrix.columns[first:], matrix.values[first:]
            added = Matrix(*entries, matrix.starts[kept:] - first)
            self._highs.add_rows(scaled.row_lower[kept:], scaled.row_upper[kept:], added)

    def solve(self, bounds: Bounds) -> Point | None:
        """None if nothing within the bounds is feasible."""
        if not self.program.size:
            return self._only_point(bounds)
        if (bounds.lower > bounds.upper).any():
            return None
        self._load(bounds)
        status = self._optimize()
        if status not in (OptimizationStatus.OPTIMAL, OptimizationStatus.INFEASIBLE):
            self._highs.forget_basis()
            self._highs.set_options(presolve="on")
            status = self._optimize()
        if status == OptimizationStatus.INFEASIBLE:
            return None
        if status != OptimizationStatus.OPTIMAL:
            raise NumericalTrouble(NUMERICAL_TROUBLE)
        scaled, (solution, duals) = self._scaled, self._highs.solution()
        solution = np.clip(
            np.where(solution > _DUST, solution, 0.0) * scaled.column_unit, bounds.lower, bounds.upper
        )
        return Point(
            bounds, solution, duals * scaled.objective_unit / scaled.row_unit, self.program.value(solution)
        )

    def solve_if_better(self, bounds: Bounds, rival: Point | None) -> Point | None:
        """The better of the two. Giving up early also keeps the basis near the rival's."""
        return self.solve_below(bounds, rival.value if rival else np.inf) or rival

    def solve_below(self, bounds: Bounds, value: float) -> Point | None:
        """None as soon as it is certain that nothing within the bounds is below the value."""
        self._highs.set_cutoff((value - self.program.constant) / self._scaled.objective_unit)
        try:
            point = self.solve(bounds)
        finally:
            self._highs.set_cutoff(np.inf)
        return point if point and point.value < value else None

    def _load(self, bounds: Bounds) -> None:
        changed = np.flatnonzero((bounds.lower != self._loaded.lower) | (bounds.upper != self._loaded.upper))
        if len(changed):
            unit = self._scaled.column_unit[changed]
            self._highs.set_bounds(changed, bounds.lower[changed] / unit, bounds.upper[changed] / unit)
        rows = np.flatnonzero(bounds.row_upper != self._loaded.row_upper)
        if len(rows):
            upper = bounds.row_upper[rows] / self._scaled.row_unit[rows]
            self._highs.set_row_limits(rows, self._scaled.row_lower[rows], upper)
        self._loaded = bounds

    def _optimize(self) -> OptimizationStatus:
        seconds = self._clock.left
        status = self._highs.optimize(seconds) if seconds else OptimizationStatus.TRUNCATED
        if status == OptimizationStatus.TRUNCATED:
            raise OutOfTime
        self.steps += self._highs.iterations
        return status

    def _only_point(self, bounds: Bounds) -> Point | None:
        """With nothing to decide, every row is 0. The solvers refuse such a program."""
        if (self.program.row_lower > _ROW_TOLERANCE).any() or (bounds.row_upper < -_ROW_TOLERANCE).any():
            return None
        return Point(bounds, np.zeros(0), np.zeros(len(bounds.row_upper)), self.program.constant)
