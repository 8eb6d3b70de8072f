"""Searches that need few trials, since each trial is a solve."""

from collections.abc import Callable, Sequence
from typing import TypeVar

Item = TypeVar("Item")


def first_that(works: Callable[[int], bool], last: int, stride: int = 1) -> int | None:
    """A step from 1 to `last` that works while the one before does not, or None. Step 0 is known to fail.

    It strides outwards before it bisects, so it finds the nearest such step even if far ones fail again.
    """
    failing = 0
    while failing < last:
        working = min(last, failing + stride)
        if works(working):
            while working - failing > 1:
                middle = (failing + working) // 2
                failing, working = (failing, middle) if works(middle) else (middle, working)
            return working
        failing, stride = working, stride * 2
    return None


def first_near(works: Callable[[int], bool], guess: int, last: int) -> int | None:
    """Like `first_that`, but it starts from a good guess and strides either way."""
    if works(guess):
        return guess + 1 - (first_that(lambda back: not works(guess - back), guess - 1) or guess)
    more = first_that(lambda more: works(guess + more), last - guess)
    return more and guess + more


def irreducible(items: Sequence[Item], suffices: Callable[[list[Item]], bool]) -> list[Item]:
    """A part of `items`, which suffice, that still suffices and no longer does without any one member."""
    kept = list(items)
    size = max(1, len(kept) // 2)
    while True:
        before, start = len(kept), 0
        while start < len(kept):
            rest = kept[:start] + kept[start + size :]
            kept, start = (rest, start) if suffices(rest) else (kept, start + size)
        if size == 1 and len(kept) == before:
            return kept
        size = max(1, size // 2)
