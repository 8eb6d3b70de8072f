"""The public functions. Each imports its machinery when called, so that importing the package is quick."""

from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path

from .plan.plan import Plan
from .problem.problem import Problem
from .solver.options import DEFAULT_GAP


def read(*files: str | PathLike[str], recipes: str | PathLike[str] | None = None) -> Problem:
    """The problem in one or more files, where a later file's values replace an earlier one's.

    `recipes` is a file that says how their tables are read, as `convert --save-recipes` writes it.
    Raises `InputError`, which lists every fault with its place and remedy.
    """
    from .problem.validation.build import build_problem
    from .reading.files import read_dataset, with_recipes
    from .reading.inquiry import Corrections

    return build_problem(read_dataset([Path(file) for file in files], with_recipes(Corrections(), recipes)))


def solve(
    problem: Problem, *, gap: float = DEFAULT_GAP, time_limit: float | None = None, solver: str = "auto"
) -> Plan:
    """The best plan within `gap`, or the best found in `time_limit` seconds (300 unless given).

    Look at the plan's `status`: there is no exception for a problem that has no plan.
    """
    from .solver import two_step

    return two_step.solve(problem, gap=gap, time_limit=time_limit, solver=solver)


def sweep(
    problem: Problem,
    vary: Mapping[str, Iterable[object]],
    *,
    gap: float = DEFAULT_GAP,
    time_limit: float | None = None,
    solver: str = "auto",
    scheduler: str | None = None,
) -> list[Plan]:
    """One plan for each value, in their order; with several settings a grid, the last varying fastest.

    It uses every core, or the Dask cluster at `scheduler`. A point that has no plan is in the list with its
    `status`. Raises `InputError` for a bad name or value, before anything is solved.
    """
    from .analysis.studies import grid
    from .analysis.studies.running.runner import Precision

    return grid.sweep(problem, list(vary.items()), Precision(gap, time_limit, solver), scheduler)
