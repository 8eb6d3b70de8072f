"""The handle on one task in the pool."""

import logging
import threading
import time
from collections.abc import Callable
from typing import Any, Generic, Literal, TypeVar

from .channel import Ending

Result = TypeVar("Result")
State = Literal["waiting", "running", "done", "failed", "cancelled", "timed out"]


class Job(Generic[Result]):
    """Safe to use from any thread. Once it has finished, nothing in it changes."""

    def __init__(self) -> None:
        self.state: State = "waiting"
        self.progress: Any = None
        """The latest value that the task reported."""
        self.result: Result | None = None
        self.message = ""
        """Why there is no result, in plain words."""
        self.error: Exception | None = None
        """What the task raised, with the worker's traceback as a note."""
        self.size = 0
        """Of the result and the latest progress, in bytes as they were sent."""
        self._started: float | None = None
        self._ended: float | None = None
        self._lock = threading.Lock()
        self._finished = threading.Event()
        self._callbacks: list[Callable[[Job[Result]], object]] = []

    @property
    def finished(self) -> bool:
        return self._finished.is_set()

    @property
    def seconds(self) -> float:
        """How long it has run, without the wait for a worker."""
        return 0.0 if self._started is None else (self._ended or time.monotonic()) - self._started

    def wait(self, timeout: float | None = None) -> bool:
        """Whether it has finished, after waiting up to `timeout` seconds for that."""
        return self._finished.wait(timeout)

    def cancel(self) -> None:
        """Stops the work and keeps `progress`. Does nothing to a finished job."""
        self.finish("cancelled", Ending(message="The calculation was stopped."))

    def when_finished(self, callback: "Callable[[Job[Result]], object]") -> None:
        """Calls back once, however the job ends, on the thread that ends it; at once if it has."""
        with self._lock:
            if not self.finished:
                self._callbacks.append(callback)
                return
        callback(self)

    def start(self) -> None:
        with self._lock:
            if not self.finished:
                self.state, self._started = "running", time.monotonic()

    def report(self, progress: object) -> None:
        with self._lock:
            if not self.finished:
                self.progress = progress

    def finish(self, state: State, ending: Ending) -> None:
        """The first ending stands."""
        with self._lock:
            if self.finished:
                return
            self.result, self.message, self.error = ending.result, ending.message, ending.error
            self.state, self._ended = state, time.monotonic()
            self._finished.set()
            callbacks, self._callbacks = self._callbacks, []
        for callback in callbacks:
            try:
                callback(self)
            except Exception:
                logging.getLogger(__name__).exception("A job's callback failed")
