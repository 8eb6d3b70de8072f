"""One browser's calculations: those under way, and a bounded store of the finished ones."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any, NamedTuple

from ..solver.workers.job import Job
from ..solver.workers.pool import shared_pool

MOST_RESULTS = 32
MOST_BYTES = 150_000_000
ANY_CASE = None
"""The case of work that no slider or edit outdates."""


class JobKey(NamedTuple):
    name: str
    case: Hashable
    detail: Hashable = ()


class Jobs:
    def __init__(self, owner: str) -> None:
        self._owner = owner
        self._jobs: OrderedDict[JobKey, Job[Any]] = OrderedDict()
        self._lock = threading.RLock()

    def find(self, key: JobKey) -> Job[Any] | None:
        with self._lock:
            if key in self._jobs:
                self._jobs.move_to_end(key)
            self._trim()
            return self._jobs.get(key)

    def start(
        self, key: JobKey, task: Callable[[], Any], deadline: float | None = None, background: bool = False
    ) -> Job[Any]:
        """The job with that key, started if need be, in place of any unfinished one of the same name."""
        with self._lock:
            if job := self.find(key):
                return job
            self._abandon(lambda other: other.name == key.name)
            job = shared_pool().submit(task, owner=self._owner, deadline=deadline, background=background)
            self._jobs[key] = job
            return job

    def forget(self, key: JobKey) -> None:
        with self._lock:
            if job := self._jobs.pop(key, None):
                job.cancel()

    def keep_to(self, case: Hashable) -> None:
        """Gives up unfinished work for any other case."""
        with self._lock:
            self._abandon(lambda key: key.case not in (case, ANY_CASE))

    def clear(self) -> None:
        with self._lock:
            for key in list(self._jobs):
                self.forget(key)

    def _abandon(self, is_outdated: Callable[[JobKey], bool]) -> None:
        for key in [key for key, job in self._jobs.items() if job.state != "done" and is_outdated(key)]:
            self.forget(key)

    def _trim(self) -> None:
        size, finished = 0, [(key, job) for key, job in reversed(self._jobs.items()) if job.finished]
        for count, (key, job) in enumerate(finished, 1):
            size += job.size
            # The latest few are on the page, whatever their size.
            if count > 4 and (count > MOST_RESULTS or size > MOST_BYTES):
                self.forget(key)
