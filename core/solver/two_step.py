"""The solver's two questions: what is the best plan, and is there any plan at all?"""

from collections.abc import Callable
from dataclasses import replace

from ..data.messages import Fault, InputError, Place
from ..model.build import build_model
from ..model.request import Targets
from ..plan.assemble import without_plan
from ..plan.plan import Plan
from ..problem.problem import Problem
from .all_goals import TwoSteps
from .branch import ENGINES
from .clock import Clock
from .need import coverable_request
from .one_objective import Effort, Search
from .threads import Runner

SOLVERS = ENGINES
DEFAULT_GAP = 0.005
DEFAULT_TIME_LIMIT = 300.0

_TIME_FOR_NEED = 0.3


def solve(
    problem: Problem,
    *,
    gap: float = DEFAULT_GAP,
    time_limit: float | None = None,
    solver: str = "auto",
    on_progress: Callable[[Plan], None] | None = None,
    targets: Targets | None = None,
) -> Plan:
    """The best plan within `gap`, or the best found in `time_limit` seconds.

    `on_progress` gets each better plan of a long solve. `targets` limit the plan, but not its ideals.
    """
    clock = _checked_clock(gap, time_limit, solver)
    request = coverable_request(problem, solver.lower(), clock.share(_TIME_FOR_NEED))
    if request is None:
        return without_plan(problem, "no plan", problem.economics.need, clock.elapsed)
    request = replace(request, targets=targets or Targets())
    try:
        return TwoSteps(problem, request, Effort(gap, solver.lower()), clock, on_progress).run()
    finally:
        clock.stop()


def has_plan(problem: Problem, *, time_limit: float | None = None, solver: str = "auto") -> bool | None:
    """Whether any plan keeps every rule and limit, whatever it costs; None if time ran out first."""
    clock = _checked_clock(DEFAULT_GAP, time_limit, solver)
    request = coverable_request(problem, solver.lower(), clock.share(_TIME_FOR_NEED))
    if request is None:
        return None
    runner = Runner()
    search = runner.start(Search(build_model(problem, request), Effort(DEFAULT_GAP, solver.lower()), clock))
    runner.wait([search], clock)
    return None if not search.proven else not search.found.infeasible


def check_options(gap: float, time_limit: float | None, solver: str) -> None:
    """Raises `InputError` for any that a solve cannot take."""
    checks = (
        (0 <= gap < 1, f"The gap is {gap:g}.", "Use a fraction from 0 to below 1, such as 0.005."),
        (time_limit is None or time_limit > 0, f"The time limit is {time_limit}.", "Use seconds above 0."),
        (solver.lower() in SOLVERS, f"“{solver}” is not a solver.", f"Use one of: {', '.join(SOLVERS)}."),
    )
    if faults := [Fault(Place(), problem, remedy) for sound, problem, remedy in checks if not sound]:
        raise InputError(faults)


def _checked_clock(gap: float, time_limit: float | None, solver: str) -> Clock:
    check_options(gap, time_limit, solver)
    return Clock(DEFAULT_TIME_LIMIT if time_limit is None else time_limit)
