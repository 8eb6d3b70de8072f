"""Runs searches side by side, and stops waiting for them at the deadline.

The solvers release the interpreter's lock, so threads use every core. Their own time limits are soft, so a
search that overruns is left behind in its daemon thread, where it ends at the solver's next check.
"""

import threading
from collections.abc import Callable, Iterable

from .clock import Clock
from .one_objective import Search

_TICK = 0.5


class Runner:
    def __init__(self) -> None:
        self._threads: dict[Search, threading.Thread] = {}
        self._errors: list[Exception] = []

    def start(self, search: Search) -> Search:
        self._threads[search] = threading.Thread(target=self._run, args=(search,), daemon=True)
        self._threads[search].start()
        return search

    def wait(
        self, searches: Iterable[Search], clock: Clock, on_tick: Callable[[], None] = lambda: None
    ) -> None:
        """Until all of these have ended, one of them has shown that there is no plan, or time is up."""
        awaited = list(searches)
        for search in awaited:
            thread = self._threads[search]
            while thread.is_alive() and clock.left:
                thread.join(min(_TICK, clock.left))
                if thread.is_alive():
                    if any(each.found.infeasible for each in awaited):
                        return
                    on_tick()
        if self._errors:
            raise self._errors[0]

    def _run(self, search: Search) -> None:
        try:
            search.run()
        except Exception as error:  # Raised again by `wait`, in the caller's thread.
            self._errors.append(error)
