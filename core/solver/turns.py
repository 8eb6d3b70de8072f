"""Lets the search for the plan itself go before those for the ideals.

Where products compete for capacity, a search makes thousands of tiny solves, and needs the interpreter's lock
after each. Side by side, such searches mostly wait for each other.
"""

import threading

from .clock import Clock

_LONGEST_WAIT = 0.6
"""As a share of the time that is left."""
_GLANCE = 0.1


class Turn:
    def __init__(self, before: "Turn | None" = None) -> None:
        self._before, self._is_over = before, threading.Event()

    def later(self) -> "Turn":
        return Turn(self)

    def wait(self, clock: Clock) -> None:
        patience = clock.share(_LONGEST_WAIT)
        while self._before and patience.left and not self._before._is_over.wait(_GLANCE):
            pass

    def pass_on(self) -> None:
        self._is_over.set()
