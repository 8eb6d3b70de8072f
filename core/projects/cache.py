"""Results that are dear to make and safe to lose. A slot holds one, with the inputs that it was made for."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

Value = TypeVar("Value")


@dataclass(frozen=True)
class Slot(Generic[Value]):
    name: str
    on_drop: Callable[[Value], None] | None = None
    """Ends any work that the value still has under way."""


class Cache:
    def __init__(self) -> None:
        self._held: dict[str, tuple[Slot[Any], object, Any]] = {}

    def find(self, slot: Slot[Value], inputs: object) -> Value | None:
        held = self._held.get(slot.name)
        return held[2] if held and held[1] == inputs else None

    def get(self, slot: Slot[Value], inputs: object, make: Callable[[], Value]) -> Value:
        if (value := self.find(slot, inputs)) is None:
            self.put(slot, inputs, value := make())
        return value

    def put(self, slot: Slot[Value], inputs: object, value: Value) -> None:
        self.drop(slot)
        self._held[slot.name] = (slot, inputs, value)

    def drop(self, slot: Slot[Value]) -> None:
        if (held := self._held.pop(slot.name, None)) and slot.on_drop:
            slot.on_drop(held[2])

    def values(self) -> list[object]:
        return [value for _, _, value in list(self._held.values())]

    def clear(self) -> None:
        for slot, _, _ in list(self._held.values()):
            self.drop(slot)
