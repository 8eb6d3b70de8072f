"""A very large model, solved a few products at a time, so that the work grows only in step with its size.

What the products share (trucks, allowances, the spread of costs) is charged at a price. That makes them
independent, and the sum of their relaxations is a bound. Their dives, with the shared columns worked out
afterwards, are a plan, unless they break a limit that no money lifts.
"""

import numpy as np

from ..problem.arrays import Floats, Ints, grouped
from .clock import Clock
from .dive.baskets import Baskets
from .dive.dive import Dive, Pace
from .dive.suppliers import switched_as_used
from .dive.trucks import with_whole_trucks
from .incumbent import Incumbent
from .model.indexing import members
from .model.model import Model
from .model.program import Program
from .prices import Prices, Reference, row_owners, rows_shared_without_switches
from .relaxation import Bounds, Relaxation

_COLUMNS_IN_A_BLOCK = 3000
_PASSES = 3
_EVEN_SHARE = 0.01
"""So that every delivery has some load, and with it a price for its trucks."""


def suits_blocks(model: Model) -> bool:
    """No price stands for a number of suppliers. Nor for the rebates that decide a tender, whose lines are
    otherwise solved exactly.
    """
    is_tender = len(model.problem.periods) == 1 and (
        model.rewards or not rows_shared_without_switches(model).any()
    )
    return not (is_tender or model.problem.is_paper or any(each.limits for each in model.switches))


def solve_in_blocks(model: Model, incumbent: Incumbent, clock: Clock) -> Reference | None:
    """Returns the products' relaxations at the last prices, if there were any."""
    blocks, reference = _Blocks(model, clock), None
    orders, duals = model.orders, np.zeros(len(model.program.row_upper))
    even = solution = np.zeros(model.program.size)
    even[orders.column] = (
        model.request.need / np.bincount(orders.product, minlength=len(model.request.need)).clip(1)
    )[orders.product]
    for count in range(1, _PASSES + 1):
        if (latest := blocks.duals_at(solution + _EVEN_SHARE * (even - solution))) is None:
            break
        # At a kink, such as a cap that is just met, the latest prices alone would swing to and fro.
        duals += (latest - duals) / count
        gap = incumbent.found.value - incumbent.found.bound
        if (solved := blocks.solve(duals, Pace.QUICK if count == 1 else Pace.CAREFUL)) is None:
            break
        reference, solution, bound = solved
        incumbent.raise_bound(bound)
        if (plan := blocks.completed(solution, duals)) is None:
            break
        incumbent.offer(plan, model.program.value(plan))
        if incumbent.proven or incumbent.found.value - incumbent.found.bound > 0.8 * gap:
            break
    return reference


class _Blocks:
    def __init__(self, model: Model, clock: Clock) -> None:
        self._model, self._clock = model, clock
        self._product = product = model.product_of_column
        self._shared = np.flatnonzero(product < 0)
        owner = row_owners(model.program, product)
        self._shared_rows = np.flatnonzero(owner < 0)
        self._priced_rows = rows_shared_without_switches(model)
        sizes = np.bincount(product + 1, minlength=len(model.request.need) + 1)[1:]
        block = np.append(sizes.cumsum() // _COLUMNS_IN_A_BLOCK, -1)
        count = int(block.max()) + 1
        self._columns, self._rows = members(block[product], count), members(block[owner], count)
        self._levels = grouped(block[model.orders.product], count)

    def _around(self, solution: Floats, rows: Ints) -> Program:
        """The program over the shared columns, with the products' columns as in `solution`."""
        program = self._model.program
        rest = program.matrix.times(np.where(self._product < 0, 0.0, solution))[rows]
        part = program.part(self._shared, rows)
        part.row_lower, part.row_upper = part.row_lower - rest, part.row_upper - rest
        return part

    def duals_at(self, solution: Floats) -> Floats | None:
        """A limit that no shared column can lift has no price. None if the others cannot be kept."""
        rows, duals = np.flatnonzero(self._priced_rows), np.zeros(len(self._priced_rows))
        part = self._around(solution, rows)
        part.row_upper[np.diff(part.matrix.starts) == 0] = np.inf
        relaxation = Relaxation(part, self._clock)
        if not (point := relaxation.solve(relaxation.widest)):
            return None
        duals[rows] = point.duals
        return duals

    def solve(self, duals: Floats, pace: Pace) -> tuple[Reference, Floats, float] | None:
        """The relaxations, the dives and the bound. None if a block has no plan."""
        program = self._model.program
        prices = Prices.of(program, duals, self._priced_rows)
        relaxed, dived = np.zeros(program.size), np.zeros(program.size)
        for columns, rows, levels in zip(self._columns, self._rows, self._levels, strict=True):
            block = self._model.part(columns, rows, levels)
            block.program.cost = prices.cost[columns]
            relaxation = Relaxation(block.program, self._clock)
            if not (root := relaxation.solve(relaxation.widest)):
                return None
            dive = Dive(block, relaxation)
            plans = (plan for each in (pace, Pace.PATIENT) for plan in dive.plans(root, each) if plan)
            if not (plan := next(plans, None)):
                return None
            relaxed[columns], dived[columns] = root.solution, plan.solution
        bound = float(prices.cost @ relaxed) + prices.least_of(self._shared) + prices.constant
        return Reference(prices, self._product, relaxed, len(self._model.request.need)), dived, bound

    def completed(self, solution: Floats, duals: Floats) -> Floats | None:
        """With the switches, trucks and other shared columns that these orders call for."""
        model, program = self._model, self._model.program
        bounds = switched_as_used(model, Bounds(program.lower, program.upper, program.row_upper), solution)
        bounds = Baskets(model).waived_as_earned(bounds, solution)
        whole = np.flatnonzero(program.integer[self._shared])
        plan = with_whole_trucks(model, np.maximum(solution, bounds.lower), duals)
        relaxation = Relaxation(self._around(plan, self._shared_rows), self._clock)
        if not (point := relaxation.solve(relaxation.widest.fixed(whole, plan[self._shared[whole]]))):
            return None
        plan[self._shared] = point.solution
        return plan
