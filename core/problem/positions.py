"""Arrays of positions along an axis."""

import numpy as np

from .problem import Ints


def distinct(positions: Ints) -> Ints:
    """In ascending order. The first plain `np.unique` imports `numpy.ma`, which outlasts a small solve."""
    return np.flatnonzero(np.bincount(positions))


def grouped(positions: Ints, count: int = 0) -> list[Ints]:
    """For each position, up to `count` at least: the entries that hold it."""
    ends = np.bincount(positions, minlength=count).cumsum()
    return np.split(np.argsort(positions, kind="stable"), ends[:-1])
