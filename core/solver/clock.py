"""The time left for a solve."""

import math
import time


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
