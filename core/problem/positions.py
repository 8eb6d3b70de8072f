"""Arrays of positions along an axis."""

import numpy as np

from .arrays import Bools, Ints


def distinct(positions: Ints) -> Ints:
    """In ascending order. The first plain `np.unique` imports `numpy.ma`, which outlasts a small solve."""
    return np.flatnonzero(np.bincount(positions))


def grouped(positions: Ints, count: int = 0) -> list[Ints]:
    """For each position, up to `count` at least: the entries that hold it."""
    ends = np.bincount(positions, minlength=count).cumsum()
    return np.split(np.argsort(positions, kind="stable"), ends[:-1])


def number_groups(key: Ints, wanted: Bools) -> tuple[Ints, Ints]:
    """The distinct keys of the wanted entries, and each entry's place among them (-1 if not wanted)."""
    keys, place = np.unique(key[wanted], return_inverse=True)
    numbered = np.full(len(key), -1)
    numbered[wanted] = place
    return keys, numbered
