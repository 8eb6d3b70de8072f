"""The solver's two questions: what is the best plan, and is there any plan at all?"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from ..plan.assemble import without_plan
from ..plan.plan import Plan
from ..problem.problem import Problem
from .all_goals import TwoSteps
from .clock import Clock
from .incumbent import Effort
from .model.build import build_model
from .model.request import Targets
from .need import coverable
from .options import DEFAULT_GAP, DEFAULT_TIME_LIMIT, check_options
from .threads import Job, wait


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

    `on_progress` gets each better plan of a long solve. `targets` limit the plan, but not its ideals. The
    solver `plain` takes neither.
    """
    clock = _checked_clock(gap, time_limit, solver)
    if solver.lower() == "plain":
        from ..formulation import two_steps

        return two_steps.solve(problem, gap, clock.left)
    try:
        if (covered := coverable(problem, solver.lower(), clock)) is None:
            return without_plan(problem, "no plan", problem.economics.need, clock.elapsed)
        covered = replace(covered, request=replace(covered.request, targets=targets or Targets()))
        return TwoSteps(problem, covered, Effort(gap, solver.lower()), clock, on_progress).run()
    finally:
        clock.stop()


def has_plan(problem: Problem, *, time_limit: float | None = None, solver: str = "auto") -> bool | None:
    """Whether any plan keeps every rule and limit, whatever it costs; None if time ran out first."""
    clock = _checked_clock(DEFAULT_GAP, time_limit, solver)
    if (covered := coverable(problem, solver.lower(), clock)) is None:
        return None
    job = Job(partial(build_model, problem, covered.request), Effort(DEFAULT_GAP, solver.lower()), clock)
    wait([job], clock)
    if job.found.infeasible:
        return False
    return True if job.proven and covered.proof != "none" else None


def _checked_clock(gap: float, time_limit: float | None, solver: str) -> Clock:
    check_options(gap, time_limit, solver)
    return Clock(DEFAULT_TIME_LIMIT if time_limit is None else time_limit)
