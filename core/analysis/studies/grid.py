"""A sweep: one plan for each combination of some settings' values."""

from collections.abc import Callable, Iterable, Sequence
from itertools import product

from ...data.messages import Fault, InputError, Place
from ...data.schema.settings import find_setting
from ...plan.plan import Plan
from ...problem.problem import Problem
from ...solver.options import check_options
from .repricing import solve_points
from .running.foreground import hired_runner
from .running.runner import Plans, Precision, solved

Axes = Sequence[tuple[str, Iterable[object]]]


def grid_problems(problem: Problem, axes: Axes) -> list[Problem]:
    """The last setting varies fastest. Raises `InputError` with every bad name and value."""
    values: dict[str, list[object]] = {}
    faults = [] if axes else [_fault("There is no setting to vary.", "Name one, such as omega.")]
    for name, given in axes:
        setting = find_setting(name)
        key = setting.key if setting else name
        if key in values:
            faults.append(_fault(f"“{name}” is varied twice.", "Give all its values in one list."))
        values[key] = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else []
        if not values[key]:
            faults.append(_fault(f"“{name}” has no list of values.", "Give one, such as 0, 5, 10."))
    problems = []
    for combination in product(*values.values()):
        try:
            problems.append(problem.with_settings(dict(zip(values, combination, strict=True))))
        except InputError as error:
            faults += error.faults
    if faults:
        raise InputError(faults)
    return problems


def sweep(
    problem: Problem,
    axes: Axes,
    precision: Precision,
    scheduler: str | None = None,
    on_progress: Callable[[Plans], None] = lambda _: None,
) -> list[Plan]:
    problems = grid_problems(problem, axes)
    check_options(precision.gap, precision.time_limit, precision.solver)
    plans: Plans = ()
    with hired_runner(precision, scheduler) as runner:
        for plans in solve_points(runner, "Solving", problems):
            on_progress(plans)
    return solved(plans)


def _fault(problem: str, remedy: str) -> Fault:
    return Fault(Place(), problem, remedy)
