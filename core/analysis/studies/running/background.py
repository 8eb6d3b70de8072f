"""A study that runs on a thread of its own, while a page shows what it has so far."""

import contextlib
import logging
import threading
import time
from collections.abc import Callable, Hashable, Iterator
from functools import partial
from typing import Generic, Literal

from ....solver.workers.pool import shared_pool
from ....solver.workers.worker import failure
from .cluster import cluster
from .runner import Precision, Result, Runner, Stopped, Submit, TaskFailed


class Run(Generic[Result]):
    def __init__(
        self,
        study: Callable[[Runner], Iterator[Result]],
        precision: Precision,
        *,
        owner: Hashable,
        scheduler: str = "",
    ) -> None:
        self.state: Literal["running", "done", "stopped", "failed"] = "running"
        self.result: Result | None = None
        """The latest that the study has yielded."""
        self.message = ""
        self.runner: Runner | None = None
        self._started = time.monotonic()
        self._thread = threading.Thread(
            target=self._run, args=(study, precision, owner, scheduler), name="study", daemon=True
        )
        self._thread.start()

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._started

    @property
    def progress(self) -> tuple[str, int, int]:
        runner = self.runner
        return (runner.stage, runner.done, runner.total) if runner else ("Connecting", 0, 0)

    def cancel(self) -> None:
        if self.state == "running":
            self.state = "stopped"
            if self.runner:
                self.runner.stop()

    def wait(self, timeout: float | None = None) -> bool:
        """Whether it has ended, after waiting up to `timeout` seconds for that."""
        self._thread.join(timeout)
        return self.state != "running"

    def _run(
        self,
        study: Callable[[Runner], Iterator[Result]],
        precision: Precision,
        owner: Hashable,
        scheduler: str,
    ) -> None:
        try:
            with _workers(owner, scheduler) as submit:
                self.runner = Runner(submit, precision)
                if self.state == "stopped":
                    return
                for result in study(self.runner):
                    if self.runner.lost:
                        break
                    self.result = result
            if self.runner.lost:
                raise TaskFailed(self.runner.lost)
            self.state = "done"
        except Stopped:
            self.state = "stopped"
        except TaskFailed as error:
            self.message, self.state = str(error), "failed"
        except Exception as error:
            logging.getLogger(__name__).exception("A study failed")
            self.message, self.state = (self.runner and self.runner.lost) or failure(error).message, "failed"


def _workers(owner: Hashable, scheduler: str) -> contextlib.AbstractContextManager[Submit]:
    if scheduler:
        return cluster(scheduler)
    return contextlib.nullcontext(partial(shared_pool().submit, owner=owner, background=True))
