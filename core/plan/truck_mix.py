"""Which trucks to hire for a given load."""

from itertools import combinations_with_replacement

import numpy as np

from ..problem.arrays import Floats

# A load is mostly carried by the truck with the best rate; only the remainder is worth searching over.
_OTHER_TRUCKS = 3
_MANY_KINDS = 8
_SLACK = 1e-7


def cheapest_mix(load: Floats, capacity: Floats, price: Floats, *, one_truck: bool) -> Floats:
    """By delivery and kind: whole trucks that carry each delivery's load at a low total price.

    A kind with no capacity does not serve that delivery. With `one_truck`, a load that fits no truck gets
    the largest.
    """
    counts = np.zeros(capacity.shape)
    loaded = np.flatnonzero((load > 0) & capacity.any(axis=1))
    if len(loaded):
        choose = _single_truck if one_truck else _several_trucks
        counts[loaded] = choose(
            load[loaded] - _SLACK * np.minimum(load[loaded] / 2, 1), capacity[loaded], price[loaded]
        )
    return counts


def _single_truck(load: Floats, capacity: Floats, price: Floats) -> Floats:
    fits = capacity >= np.minimum(load, capacity.max(axis=1))[:, None]
    return np.asarray(np.eye(capacity.shape[1])[np.where(fits, price, np.inf).argmin(axis=1)])


def _several_trucks(load: Floats, capacity: Floats, price: Floats) -> Floats:
    kinds, each = capacity.shape[1], np.arange(len(load))
    serves = capacity > 0
    # Of free trucks, the fewest.
    price = np.maximum(price, 0.0) + 1e-9 * (np.abs(price).max() or 1.0)
    main = np.divide(price, capacity, out=np.full(price.shape, np.inf), where=serves).argmin(axis=1)
    others = np.array(
        [
            np.bincount(chosen, minlength=kinds + 1)[:kinds]
            for chosen in combinations_with_replacement(
                range(kinds + 1), _OTHER_TRUCKS if kinds <= _MANY_KINDS else 2
            )
        ],
        dtype=float,
    )
    main_count = np.ceil(np.maximum(load[:, None] - capacity @ others.T, 0.0) / capacity[each, main, None])
    total = price @ others.T + main_count * price[each, main, None]
    best = np.where(~serves @ others.T > 0, np.inf, total).argmin(axis=1)
    counts: Floats = others[best]
    counts[each, main] += main_count[each, best]
    return counts
