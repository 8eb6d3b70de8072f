"""A solution of which one piece after another is solved again."""

from dataclasses import dataclass

import numpy as np

from ...problem.arrays import Bools, Floats, Ints
from ..branch import Branched, Branching, branch_and_bound
from ..clock import Clock
from ..exact import Exact
from ..model.program import Program
from ..relaxation import Relaxation
from .tree import search_near

_WORK_TO_START = 100


@dataclass(frozen=True)
class Piece:
    columns: Ints
    program: Program
    now: Floats

    @property
    def value(self) -> float:
        return self.program.value(self.now)


class Replanner:
    def __init__(self, exact: Exact, solution: Floats, clock: Clock) -> None:
        """`solution` is in the model's columns."""
        self.exact, self._clock = exact, clock
        self.solution = exact.extended(solution)
        self._activity = exact.program.matrix.times(self.solution)
        self.work = 0
        """In columns and simplex steps, not seconds, so that a budget always ends at the same point."""

    @property
    def result(self) -> tuple[Floats, float]:
        """In the model's columns, and its value."""
        solution = self.exact.reduced(self.solution)
        return solution, self.exact.model.program.value(solution)

    def piece(self, columns: Ints) -> Piece:
        return Piece(columns, self.exact.part(columns, self.solution, self._activity), self.solution[columns])

    def priced_piece(self, columns: Ints, cost: Floats, kept: Bools) -> Piece:
        """With only the `kept` rows, and a `cost` by column that charges for the others."""
        program = self.exact.part(columns, self.solution, self._activity, kept)
        program.cost = cost[columns]
        return Piece(columns, program, self.solution[columns])

    def branch(self, piece: Piece, step: Floats, how: Branching, *, from_now: bool = True) -> Branched:
        """`step` is by column of the piece."""
        self._clock.check()
        branched = branch_and_bound(piece.program, step, piece.now if from_now else None, how, self._clock)
        return self._counted(piece, branched)

    def search_near(self, piece: Piece, step: Floats, gain: float) -> Branched:
        return self._counted(piece, search_near(piece.program, step, piece.now, gain, self._clock))

    def _counted(self, piece: Piece, branched: Branched) -> Branched:
        self.work += _WORK_TO_START + len(piece.columns) + branched.steps
        return branched

    def settled(self, piece: Piece, values: Floats) -> Floats | None:
        """These values, with the others worked out again for the whole numbers among them.

        Branch and bound keeps rows to a looser tolerance than the recheck does.
        """
        relaxation = Relaxation(piece.program, self._clock)
        whole = np.flatnonzero(self.exact.step[piece.columns])
        point = relaxation.solve(relaxation.widest.fixed(whole, values[whole]))
        return point.solution if point else None

    def adopt(self, piece: Piece, values: Floats) -> None:
        matrix = self.exact.program.matrix
        column, entry = self.exact.entries_of(piece.columns)
        np.add.at(self._activity, matrix.rows[entry], matrix.values[entry] * (values - piece.now)[column])
        self.solution[piece.columns] = values

    def adopt_if_better(self, piece: Piece, values: Floats | None) -> float:
        """Returns the gain."""
        noise = 1e-9 * float(np.abs(piece.program.cost * piece.now).sum())
        if values is None or np.array_equal(values, piece.now):
            return 0.0
        if (values := self.settled(piece, values)) is None or piece.program.value(
            values
        ) >= piece.value - noise:
            return 0.0
        self.adopt(piece, values)
        return piece.value - piece.program.value(values)
