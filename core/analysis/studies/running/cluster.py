"""Sends tasks to a Dask cluster, which gives those of a lost worker to another."""

import contextlib
import threading
import time
import uuid
from collections.abc import Callable, Iterator
from typing import Any

from ....data.messages import Fault, InputError, Place
from ....solver.workers.channel import Ending
from ....solver.workers.job import Job
from ....solver.workers.worker import failure
from .runner import Submit, WorkersLost

SECONDS_TO_CONNECT = 10.0
SECONDS_WITHOUT_WORKERS = 60.0
_SECONDS_TO_ANSWER = 60.0
_SECONDS_BETWEEN_CHECKS = 2.0


@contextlib.contextmanager
def cluster(address: str) -> Iterator[Submit]:
    """Raises `InputError` if the scheduler cannot be reached."""
    with _connect(address) as client:
        connection = _Connection(client, address)
        threading.Thread(target=connection.watch, name="cluster watch", daemon=True).start()
        try:
            yield connection.submit
        finally:
            connection.closed.set()


def _connect(address: str) -> Any:
    place = Place(f"Scheduler {address}")
    try:
        import distributed
    except ImportError:
        remedy = 'Install it with: pip install "greensource[cluster]"'
        raise InputError([Fault(place, "A cluster needs Dask, which is not installed.", remedy)]) from None
    client: Any = distributed.Client
    try:
        return client(address, timeout=SECONDS_TO_CONNECT, set_as_default=False)
    except Exception as error:  # Dask raises many kinds for an address that is malformed or silent.
        remedy = (
            "Start it with “dask scheduler”, and give the address that it prints, such as tcp://host:8786."
        )
        raise InputError([Fault(place, "No Dask scheduler answers there.", remedy)]) from error


class _Connection:
    def __init__(self, client: Any, address: str) -> None:
        self.closed = threading.Event()
        self._client = client
        self._open: set[Job[Any]] = set()
        self._lost = ""
        self._no_scheduler = (
            f"The Dask scheduler at {address} has stopped answering. Start it again, or run the study "
            "on this computer by leaving the scheduler out."
        )

    def submit(self, task: Callable[[], Any], *, deadline: float | None) -> Job[Any]:
        """Dask cannot end a running task, so only the solve's own time limit applies."""
        job: Job[Any] = Job()
        self._open.add(job)
        job.when_finished(self._open.discard)
        if self._lost or self._client.status != "running":
            self._give_up(self._no_scheduler)
            return job
        try:
            future = self._client.submit(task, key=f"greensource-{uuid.uuid4().hex}")
        except Exception:
            if self._client.status == "running":
                raise
            self._give_up(self._no_scheduler)
        else:
            job.when_finished(lambda _: future.release())
            future.add_done_callback(lambda done: self._hand_back(done, job))
        return job

    def watch(self) -> None:
        """Dask would wait for ever on a cluster that has no workers, or whose scheduler's machine is gone."""
        last_seen = time.monotonic()
        while not (self.closed.wait(_SECONDS_BETWEEN_CHECKS) or self._lost):
            try:
                if self._client.nthreads(callback_timeout=_SECONDS_TO_ANSWER):
                    last_seen = time.monotonic()
            except Exception:  # Dask raises many kinds for a connection that is lost.
                self._give_up(self._no_scheduler)
            if time.monotonic() - last_seen > SECONDS_WITHOUT_WORKERS:
                self._give_up("The cluster has no workers. Start some with “dask worker”, and try again.")

    def _hand_back(self, future: Any, job: Job[Any]) -> None:
        if job.finished:
            return
        try:
            job.finish("done", Ending(future.result()))
        except Exception as error:
            # Only Dask cancels the task of an open job, and it does so when it loses the scheduler.
            if future.cancelled() or self._client.status != "running":
                self._give_up(self._no_scheduler)
            else:
                job.finish("failed", failure(error))

    def _give_up(self, reason: str) -> None:
        self._lost = self._lost or reason
        for job in self._open.copy():
            job.finish("failed", Ending(message=self._lost, error=WorkersLost(self._lost)))
