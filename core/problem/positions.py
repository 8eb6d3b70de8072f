"""Arrays of positions along an axis."""

import numpy as np

from .problem import Ints


def distinct(positions: Ints) -> Ints:
    """In ascending order. The first plain `np.unique` imports `numpy.ma`, which outlasts a small solve."""
    return np.flatnonzero(np.bincount(positions))
