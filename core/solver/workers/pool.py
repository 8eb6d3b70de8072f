"""The pool: it takes tasks, hands them to workers, and ends the ones that must stop."""

import atexit
import os
import pickle
import sys
import threading
import time
from collections.abc import Callable, Hashable, Sequence
from typing import Self

from .channel import Ending, Progress, pack
from .job import Job, Result
from .lane import Lane, Ticket, Worker
from .launch import CAN_FORK, Forker, Launcher, Process, Spawner
from .worker import failure

WORKER_DIED = (
    "The calculation ended unexpectedly, most likely for lack of memory. Your data is unchanged. Close "
    "other programs, or plan with fewer periods, scenarios or products."
)
SOLVER_MODULES = (f"{__name__.rsplit('.', 2)[0]}.two_step", "mip.highs", "mip.cbc")
_SPARE_WORKERS = 6
_BUSY_TICK, _IDLE_TICK = 0.05, 30.0


def core_count() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Pool:
    """Runs tasks in at most `2 · cores + spare` processes.

    Background jobs have a worker for each core, at a low priority in the operating system. Interactive jobs
    have their own, and `spare` more for when long solves hold those.
    """

    def __init__(
        self,
        cores: int | None = None,
        *,
        spare: int = _SPARE_WORKERS,
        preload: Sequence[str] = (),
        fork: bool = CAN_FORK,
    ) -> None:
        self.cores = cores or core_count()
        self._launcher: Launcher = Forker(preload) if fork else Spawner(preload)
        self._keeps_reserve = not fork
        self._interactive = Lane(False, self.cores, self.cores + spare)
        self._background = Lane(True, self.cores, self.cores)
        self._lanes = (self._interactive, self._background)
        self._lock = threading.Lock()
        self._changed = threading.Event()
        self._closed = False
        self._supervisor = threading.Thread(target=self._supervise, name="pool supervisor", daemon=True)
        self._supervisor.start()

    def submit(
        self,
        task: Callable[[], Result],
        *,
        owner: Hashable = "",
        background: bool = False,
        deadline: float | None = None,
    ) -> Job[Result]:
        """Queues a picklable task, such as a `functools.partial` of a module-level function.

        Owners take turns. A job that runs for more than `deadline` seconds is stopped.
        """
        job: Job[Result] = Job()
        job.when_finished(lambda _: self._changed.set())
        with self._lock:
            if self._closed:
                job.cancel()
            else:
                (self._background if background else self._interactive).add(
                    Ticket(job, task, owner, deadline)
                )
        self._changed.set()
        return job

    def close(self) -> None:
        """Cancels every job and ends every process."""
        with self._lock:
            self._closed = True
        self._changed.set()
        self._supervisor.join()
        for ticket in self._tickets():
            ticket.job.cancel()
        with self._lock:
            workers = [(worker, worker.ticket) for lane in self._lanes for worker in lane.workers]
        for worker, busy in workers:
            if busy and worker.process:
                worker.process.kill()
            else:
                _discard(worker.process)
        self._launcher.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _tickets(self) -> list[Ticket]:
        with self._lock:
            waiting = [ticket for lane in self._lanes for queue in lane.queues.values() for ticket in queue]
            return waiting + [ticket for lane in self._lanes for ticket in lane.running()]

    def _supervise(self) -> None:
        while not self._closed:
            self._changed.clear()
            for lane in self._lanes:
                self._stop_unwanted(lane)
                self._dispatch(lane)
            if self._keeps_reserve:
                self._warm_a_reserve()
            with self._lock:
                busy = any(lane.running() for lane in self._lanes)
            self._changed.wait(_BUSY_TICK if busy else _IDLE_TICK)

    def _stop_unwanted(self, lane: Lane) -> None:
        with self._lock:
            running, stale = lane.running(), lane.take_stale()
        for ticket in running:
            if ticket.deadline is not None and ticket.job.seconds > ticket.deadline:
                message = f"The calculation was stopped at its limit of {ticket.deadline:g} seconds."
                ticket.job.finish("timed out", Ending(message=message))
        with self._lock:
            unwanted = [each for each in lane.workers if each.ticket and each.ticket.job.finished]
            lane.workers = [each for each in lane.workers if each not in unwanted]
        for worker in unwanted:
            if worker.process:
                worker.process.kill()
        for worker in stale:
            _discard(worker.process)

    def _dispatch(self, lane: Lane) -> None:
        with self._lock:
            while worker := lane.assign():
                arguments = (lane, worker, worker.ticket)
                threading.Thread(target=self._attend, args=arguments, name="pool job", daemon=True).start()

    def _warm_a_reserve(self) -> None:
        """Where a worker is slow to start, one stands ready to replace the next that is cancelled."""
        lane = self._interactive
        with self._lock:
            has_reserve = any(worker.last_owner is None for worker in lane.workers)
            if has_reserve or len(lane.workers) >= lane.most_workers:
                return
            try:
                lane.workers.append(Worker(self._launcher.start(lane.background)))
            except OSError:
                self._keeps_reserve = False  # The next job tries again, and tells its owner.

    def _attend(self, lane: Lane, worker: Worker, ticket: Ticket) -> None:
        """Sees one job through, on a thread of its own."""
        try:
            ending = self._run(lane, worker, ticket)
        except (EOFError, OSError):
            ending = Ending(message=WORKER_DIED, worn_out=True)
        except Exception as error:
            ending = Ending(message=failure(error).message, error=error, worn_out=True)
        with self._lock:
            worker.ticket, worker.last_used = None, time.monotonic()
            if ending.worn_out and worker in lane.workers:
                lane.workers.remove(worker)
            retired = self._closed or worker not in lane.workers
        ticket.job.finish("failed" if ending.message else "done", ending)
        self._changed.set()
        if retired:
            _discard(worker.process)

    def _run(self, lane: Lane, worker: Worker, ticket: Ticket) -> Ending:
        process = self._hand_over(pack(ticket.task), lane, worker)
        ticket.job.start()
        while not ticket.job.finished:
            packed = process.channel.receive()
            message: Progress | Ending = pickle.loads(packed)
            if isinstance(message, Ending):
                ticket.job.size += len(packed)
                return message
            ticket.job.size = len(packed)
            ticket.job.report(message.value)
        return Ending(worn_out=True)

    def _hand_over(self, task: bytes, lane: Lane, worker: Worker) -> Process:
        if worker.process:
            try:
                worker.process.channel.send(task)
                return worker.process
            except OSError:
                _discard(worker.process)  # It died while idle, which is no fault of this task.
        worker.process = self._launcher.start(lane.background)
        worker.process.channel.send(task)
        return worker.process


def _discard(process: Process | None) -> None:
    if process:
        process.kill()
        process.channel.close()


_shared: list[Pool] = []
_sharing = threading.Lock()


def shared_pool() -> Pool:
    """The one pool of this process, with the solver loaded. The first call starts warming it up."""
    with _sharing:
        if not _shared:
            _shared.append(Pool(preload=SOLVER_MODULES))
            atexit.register(_shared[0].close)
        return _shared[0]
