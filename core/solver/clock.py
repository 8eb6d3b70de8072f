"""The time left for a solve."""

import math
import time


class OutOfTime(Exception):
    """The deadline has passed, or the solve was called off."""


class Clock:
    def __init__(self, seconds: float = math.inf) -> None:
        self._start = time.monotonic()
        self._end = self._start + seconds

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._start

    @property
    def left(self) -> float:
        return max(0.0, self._end - time.monotonic())

    def share(self, fraction: float) -> "Clock":
        """A clock for part of the time that is left."""
        return Clock(self.left * fraction)

    def stop(self) -> None:
        self._end = self._start
