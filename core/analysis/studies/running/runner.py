"""Hands a study's tasks to workers, and gives back the results as they arrive."""

import queue
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Protocol, TypeVar

from ....data.messages import Note
from ....plan.assemble import without_plan
from ....plan.plan import Plan
from ....problem.problem import Problem
from ....solver.model.request import Targets
from ....solver.options import DEFAULT_GAP, DEFAULT_TIME_LIMIT
from ....solver.two_step import solve
from ....solver.workers.job import Job

Result = TypeVar("Result")
Plans = tuple[Plan | None, ...]
"""One for each point of a study: None until it has been solved."""

_GRACE_SECONDS = 15.0


class Submit(Protocol):
    def __call__(self, task: Callable[[], Any], *, deadline: float | None) -> Job[Any]: ...


class Stopped(Exception):
    """The study was stopped; what it has yielded so far stands."""


class TaskFailed(Exception):
    """A task that the study cannot do without has failed. The message is in plain words."""


class WorkersLost(TaskFailed):
    """The cluster is gone, so no further task can succeed."""


@dataclass(frozen=True)
class Precision:
    gap: float = DEFAULT_GAP
    time_limit: float | None = None
    solver: str = "auto"


class Runner:
    """`stage`, `done` and `total` may be read, and `stop` called, from any thread."""

    def __init__(self, submit: Submit, precision: Precision) -> None:
        self.precision = precision
        self.stage, self.done, self.total = "Starting", 0, 0
        self.stopped = False
        self.lost = ""
        """Why the remaining tasks all failed, once the cluster is gone."""
        self._submit = submit
        self._jobs: list[Job[Any]] = []

    def stop(self) -> None:
        self.stopped = True
        for job in self._jobs:
            job.cancel()

    def solve(
        self, stage: str, problems: Sequence[Problem], targets: Sequence[Targets] = ()
    ) -> Iterator[Plans]:
        """Yields all the points each time that one more is solved. One that fails has no plan."""
        gap, time_limit, solver = self.precision.gap, self.precision.time_limit, self.precision.solver
        tasks = [
            partial(solve, problem, gap=gap, time_limit=time_limit, solver=solver, targets=target)
            for problem, target in zip(problems, targets or [Targets()] * len(problems), strict=True)
        ]
        plans: list[Plan | None] = [None] * len(problems)
        for index, job in self._as_finished(stage, tasks):
            # The study's own problem shares its arrays with the other points; the worker's copy does not.
            problem = problems[index]
            plans[index] = replace(job.result, problem=problem) if job.result else _failed(problem, job)
            yield tuple(plans)

    def solve_all(self, stage: str, problems: Sequence[Problem]) -> list[Plan]:
        return solved(last(self.solve(stage, problems))) if problems else []

    def gather(self, stage: str, tasks: Sequence[Callable[[], Result]]) -> list[Result | None]:
        """The results in the order of the tasks, with None for one that failed."""
        jobs = dict(self._as_finished(stage, tasks))
        return [jobs[index].result for index in range(len(tasks))]

    def require(self, stage: str, tasks: Sequence[Callable[[], Result]]) -> list[Result]:
        """Like `gather`, but raises `TaskFailed` if any task fails."""
        results = {}
        for index, job in self._as_finished(stage, tasks):
            if job.result is None:
                raise TaskFailed(job.message)
            results[index] = job.result
        return [results[index] for index in range(len(tasks))]

    def _as_finished(
        self, stage: str, tasks: Sequence[Callable[[], Result]]
    ) -> Iterator[tuple[int, Job[Result]]]:
        self.stage, self.done, self.total = stage, 0, len(tasks)
        deadline = (self.precision.time_limit or DEFAULT_TIME_LIMIT) + _GRACE_SECONDS
        finished: queue.SimpleQueue[Job[Result]] = queue.SimpleQueue()
        self._jobs = jobs = [] if self.stopped else [self._submit(task, deadline=deadline) for task in tasks]
        position = {job: index for index, job in enumerate(jobs)}
        try:
            for job in jobs:
                job.when_finished(finished.put)
            while not self.stopped and self.done < len(tasks):
                job = finished.get()
                if isinstance(job.error, WorkersLost):
                    self.lost = job.message
                if not self.stopped:
                    self.done += 1
                    yield position[job], job
            if self.stopped:
                raise Stopped
        finally:
            for job in jobs:
                job.cancel()


def last(results: Iterable[Result]) -> Result:
    """Runs a study to its end."""
    return deque(results, maxlen=1)[0]


def solved(plans: Iterable[Plan | None]) -> list[Plan]:
    return [plan for plan in plans if plan]


def _failed(problem: Problem, job: Job[Plan]) -> Plan:
    plan = without_plan(problem, "no plan", problem.economics.need, job.seconds)
    return replace(plan, notes=(Note(job.message, "warning"),))
