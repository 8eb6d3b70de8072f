"""Builds and searches models side by side, and stops waiting for them at the deadline.

The solvers release the interpreter's lock, so threads use every core. Neither building nor the solvers keep
to a time limit exactly, so a job that overruns is left behind in its daemon thread, where it ends at its next
look at the clock.
"""

import os
import sys
import threading
from collections.abc import Callable, Iterable
from contextlib import suppress

from .clock import Clock, Turn
from .errors import OUT_OF_MEMORY, SolverFailure
from .incumbent import Effort, Found
from .model.model import Model
from .one_objective import Search

_TICK = 0.5
_SHARE_OF_TIME = 0.97
"""A search ends a little before the deadline, so that what it was working on still counts."""
_NICER_BY = 5


class Job:
    """Starts at once."""

    def __init__(
        self, build: Callable[[], Model], effort: Effort, clock: Clock, turn: Turn | None = None
    ) -> None:
        self.effort, self._turn = effort, turn or Turn()
        self._clock = clock.share(_SHARE_OF_TIME)
        self._search: Search | None = None
        self._error: Exception | None = None
        self._has_given_way = False
        self._thread = threading.Thread(target=self._run, args=(build,), daemon=True)
        self._thread.start()

    @property
    def found(self) -> Found:
        return self._search.found if self._search else Found()

    @property
    def proven(self) -> bool:
        return self._search is not None and self._search.proven

    @property
    def model(self) -> Model:
        """Only once something is found."""
        assert self._search
        return self._search.model

    @property
    def is_running(self) -> bool:
        return self._thread.is_alive()

    def join(self, seconds: float) -> None:
        self._thread.join(seconds)
        if self._error:
            raise self._error

    def stop(self) -> None:
        self._clock.stop()

    def give_way(self) -> None:
        """Leaves the processor to the other jobs where they compete. Only Linux can do that for a thread."""
        if sys.platform == "linux" and self.is_running and not self._has_given_way and self._thread.native_id:
            self._has_given_way = True
            with suppress(OSError):
                niceness = os.getpriority(os.PRIO_PROCESS, self._thread.native_id)
                os.setpriority(os.PRIO_PROCESS, self._thread.native_id, niceness + _NICER_BY)

    def _run(self, build: Callable[[], Model]) -> None:
        # `join` raises an error again, in the caller's thread.
        try:
            if self._clock.left:
                self._search = Search(build(), self.effort, self._clock, self._turn)
                self._search.run()
        except MemoryError:
            self._error = SolverFailure(OUT_OF_MEMORY)
        except Exception as error:
            self._error = error
        finally:
            self._turn.pass_on()


def wait(jobs: Iterable[Job], clock: Clock, on_tick: Callable[[], None] = lambda: None) -> None:
    """Until all of these have ended, one of them has shown that there is no plan, or time is up."""
    awaited = list(jobs)
    tick = min(_TICK, clock.left / 4)
    for job in awaited:
        while job.is_running and clock.left:
            job.join(min(tick, clock.left))
            if job.is_running and clock.left:
                if any(each.found.infeasible for each in awaited):
                    return
                on_tick()
        job.join(0)
