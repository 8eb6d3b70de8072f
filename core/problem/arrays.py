"""Array types, records that keep theirs from being changed, and arrays of positions."""

from dataclasses import dataclass, fields
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]


class _ReadOnlyDict(dict[Any, Any]):
    """Unlike a mapping proxy, it can be copied and pickled."""

    def _refuse(self, *_: object, **__: object) -> NoReturn:
        raise TypeError("this mapping is read-only")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[type, tuple[dict[Any, Any]]]:
        return type(self), (dict(self),)


@dataclass(frozen=True, eq=False)
class FrozenArrays:
    """A record whose arrays and mappings are read-only, also after a trip to another process."""

    def __post_init__(self) -> None:
        for each in fields(self):
            value = getattr(self, each.name)
            if isinstance(value, dict):
                self.__dict__[each.name] = _ReadOnlyDict(value)
            for array in value.values() if isinstance(value, dict) else (value,):
                if isinstance(array, np.ndarray):
                    array.flags.writeable = False

    def __getstate__(self) -> dict[str, Any]:
        # Leaves out cached properties, which are cheaper to work out again than to send.
        return {each.name: getattr(self, each.name) for each in fields(self)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        self.__post_init__()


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
