"""The time left for a solve, and whose turn it is to use it."""

import math
import threading
import time

_LONGEST_WAIT = 0.6
"""As a share of the time that is left."""
_GLANCE = 0.1


class OutOfTime(Exception):
    """The deadline has passed, or the solve was called off."""


class Clock:
    def __init__(self, seconds: float = math.inf, whole: "Clock | None" = None) -> None:
        self._start = time.monotonic()
        self._end = self._start + seconds
        self._whole = whole

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._start

    @property
    def left(self) -> float:
        own = max(0.0, self._end - time.monotonic())
        return min(own, self._whole.left) if self._whole else own

    def check(self) -> None:
        if not self.left:
            raise OutOfTime

    def share(self, fraction: float) -> "Clock":
        """A clock for part of the time that is left. It stops when this one does."""
        return Clock(self.left * fraction, self)

    def stop(self) -> None:
        self._end = self._start


class Turn:
    """Lets the search for the plan itself go before those for the ideals.

    Where products compete for capacity, a search makes thousands of tiny solves, and needs the interpreter's
    lock after each. Side by side, such searches mostly wait for each other.
    """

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
