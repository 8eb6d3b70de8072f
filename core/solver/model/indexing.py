"""Joins and groups on arrays of whole numbers."""

import numpy as np

from ...problem.arrays import Floats, Ints


def spans(begin: Ints, end: Ints) -> tuple[Ints, Ints]:
    """Every number from each `begin` up to its `end`: the place of that span, and the number."""
    place = np.repeat(np.arange(len(begin)), end - begin)
    return place, np.arange(len(place)) + (end - (end - begin).cumsum())[place]


def matches(wanted: Ints, keys: Ints) -> tuple[Ints, Ints]:
    """Every pair of a place in `wanted` and a place in `keys` that hold the same number."""
    ascending = np.argsort(keys, kind="stable")
    ordered = keys[ascending]
    place, position = spans(
        np.searchsorted(ordered, wanted, "left"), np.searchsorted(ordered, wanted, "right")
    )
    return place, ascending[position]


def members(labels: Ints, count: int) -> list[Ints]:
    """For each label from 0 to below `count`, the places that have it."""
    ascending = np.argsort(labels, kind="stable")
    return np.split(ascending, np.searchsorted(labels[ascending], np.arange(count + 1)))[1:-1]


def places_in(ascending: Ints, numbers: Ints) -> Ints:
    """Each number's place among the `ascending` ones, or -1."""
    place = np.searchsorted(ascending, numbers)
    return np.where(np.append(ascending, -1)[place] == numbers, place, -1)


def so_far(group: Ints, amounts: Floats) -> Floats:
    """Each amount, plus those before it in its group."""
    ranked = np.argsort(group, kind="stable")
    totals, running = amounts[ranked].cumsum(), np.zeros(len(group))
    first = np.searchsorted(group[ranked], group[ranked])
    running[ranked] = totals - (totals - amounts[ranked])[first]
    return running


def sole_label(group: Ints, label: Ints, count: int) -> Ints:
    """For each group from 0 to below `count`: the label that all of its entries have, or -1."""
    lowest, highest = np.full(count + 1, label.max(initial=0) + 1), np.full(count + 1, -1)
    np.minimum.at(lowest, group, label)
    np.maximum.at(highest, group, label)
    return np.where(lowest == highest, lowest, -1)[:-1]
