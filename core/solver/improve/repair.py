"""Gets a dive out of its dead end, by branch and bound on the periods in which it got stuck."""

from collections.abc import Iterator

from ...problem.problem import Floats
from ..branch import Branching, branch_and_bound
from ..clock import Clock
from ..dive.levels import IN_USE
from ..exact import Exact

_NODES = 100
_ANY_PLAN = 1e20


def repaired(exact: Exact, stuck: Floats, period: int, step: Floats, clock: Clock) -> Iterator[Floats]:
    """Orders before `period` stay placed or not as in `stuck`. Failing that, ever fewer of them do."""
    orders = exact.model.orders
    for back in (0, 1, 3):
        if period - back <= 0:
            return
        held = (orders.period < period - back)[exact.switched]
        program = exact.program.copy()
        program.lower, program.upper = program.lower.copy(), program.upper.copy()
        program.lower[exact.on[held]] = program.upper[exact.on[held]] = stuck[exact.switched[held]] > IN_USE
        found = branch_and_bound(program, step, None, Branching(absolute_gap=_ANY_PLAN, nodes=_NODES), clock)
        if found.solution is not None:
            yield exact.reduced(found.solution)
            return
