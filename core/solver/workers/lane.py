"""Whose turn it is, and on which worker. The pool holds its lock around all of this."""

import time
from collections import Counter, deque
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any

from .job import Job
from .launch import Process

LONG_JOB_SECONDS = 0.75
IDLE_SECONDS = 600


@dataclass(frozen=True, eq=False)
class Ticket:
    job: Job[Any]
    task: Callable[[], object]
    owner: Hashable
    deadline: float | None


@dataclass(eq=False)
class Worker:
    process: Process | None = None
    """None until the first task has started it."""
    ticket: Ticket | None = None
    last_owner: Hashable = None
    last_used: float = field(default_factory=time.monotonic)


@dataclass(eq=False)
class Lane:
    """The workers and the queue of one kind of job."""

    background: bool
    cores: int
    most_workers: int
    workers: list[Worker] = field(default_factory=list)
    queues: dict[Hashable, deque[Ticket]] = field(default_factory=dict)
    """By owner, with the one that has waited longest for a turn first."""

    def running(self) -> list[Ticket]:
        return [worker.ticket for worker in self.workers if worker.ticket]

    def add(self, ticket: Ticket) -> None:
        self.queues.setdefault(ticket.owner, deque()).append(ticket)

    def assign(self) -> Worker | None:
        """Gives the next ticket to a worker, if both are to be had."""
        ticket = self._take_ticket()
        if ticket is None:
            return None
        worker = self._worker_for(ticket.owner)
        worker.ticket, worker.last_owner = ticket, ticket.owner
        return worker

    def take_stale(self) -> list[Worker]:
        """Removes the workers that have long been idle, but for one, to give their memory back."""
        idle = sorted((each for each in self.workers if not each.ticket), key=lambda each: each.last_used)
        stale = [each for each in idle[:-1] if time.monotonic() - each.last_used > IDLE_SECONDS]
        self.workers = [each for each in self.workers if each not in stale]
        return stale

    def _take_ticket(self) -> Ticket | None:
        self._forget_cancelled()
        running = self.running()
        live = [ticket for ticket in running if not ticket.job.finished]
        # Quick jobs finish soonest one to a core. A long one gives up its place, and shares a core instead.
        quick = sum(ticket.job.seconds < LONG_JOB_SECONDS for ticket in live)
        if not self.queues or len(running) >= self.most_workers or quick >= self.cores:
            return None
        load = Counter(ticket.owner for ticket in live)
        owner = min(self.queues, key=load.__getitem__)
        if load[owner] >= max(2, self.cores):
            return None
        self.queues[owner] = self.queues.pop(owner)
        return self.queues[owner].popleft()

    def _forget_cancelled(self) -> None:
        for owner, queue in list(self.queues.items()):
            while queue and queue[0].job.finished:
                queue.popleft()
            if not queue:
                del self.queues[owner]

    def _worker_for(self, owner: Hashable) -> Worker:
        """The owner's last worker remembers its earlier solves, so others take it only as a last resort."""
        idle = [worker for worker in self.workers if not worker.ticket]
        if own := [worker for worker in idle if worker.last_owner == owner]:
            return max(own, key=lambda worker: worker.last_used)
        if unused := [worker for worker in idle if worker.last_owner is None]:
            return unused[0]
        if len(self.workers) < self.most_workers:
            self.workers.append(Worker())
            return self.workers[-1]
        return min(idle, key=lambda worker: worker.last_used)
