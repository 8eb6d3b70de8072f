"""The latest proven solves of this process, so that a slider repeats only those that it changes."""

import threading
from collections import OrderedDict

from .incumbent import Effort, Found
from .model.model import Model

_REMEMBERED_SOLVES = 32

Key = tuple[object, ...]


def key_of(model: Model, effort: Effort) -> Key:
    """A slider that changes no coefficient of a program cannot change its answer."""
    orders = model.orders
    return (
        model.program.digest(),
        hash((orders.least.tobytes(), orders.order.tobytes(), orders.step.tobytes())),
        effort,
    )


class Memory:
    def __init__(self) -> None:
        self._found: OrderedDict[Key, Found] = OrderedDict()
        self._lock = threading.Lock()

    def recall(self, key: Key) -> Found | None:
        with self._lock:
            if key in self._found:
                self._found.move_to_end(key)
            return self._found.get(key)

    def keep(self, key: Key, found: Found) -> None:
        with self._lock:
            self._found[key] = found
            while len(self._found) > _REMEMBERED_SOLVES:
                self._found.popitem(last=False)
