"""A project at one moment: named entries, and the steps that undo and redo changes to them.

An entry points to a part, which is a JSON value that never changes. So a slider's move writes a few bytes,
a step holds only pointers, and damage to one part harms no other.
"""

import json
import uuid
import zlib
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any

MOST_STEPS = 20
Pointers = Mapping[str, str | None]
"""Parts' keys by entry. None removes the entry."""


class Damaged(ValueError):
    """A part is missing, or cannot be read."""


def new_key() -> str:
    return uuid.uuid4().hex


def packed(value: object) -> bytes:
    return zlib.compress(json.dumps(value).encode(), 1)


def unpacked(content: bytes) -> Any:
    try:
        return json.loads(zlib.decompress(content))
    except (zlib.error, ValueError, TypeError) as error:
        raise Damaged from error


@dataclass(frozen=True)
class Step:
    name: str
    """The change, in the user's words."""
    sheets: tuple[str, ...] = ()
    """Those that it edited."""
    restores: Pointers = field(default_factory=dict)
    key: str = field(default_factory=new_key)


@dataclass(frozen=True)
class State:
    entries: Mapping[str, str] = field(default_factory=dict)
    undo: tuple[Step, ...] = ()
    redo: tuple[Step, ...] = ()
    """In both, the next to be taken is last."""

    @property
    def parts(self) -> set[str]:
        in_steps = (key for step in self.undo + self.redo for key in step.restores.values() if key)
        return {*self.entries.values(), *in_steps}

    def changed(self, pointers: Pointers, step: Step | None = None) -> "State":
        """With a step, the change can be undone."""
        entries = {name: key for name, key in {**self.entries, **pointers}.items() if key}
        if step is None or entries == self.entries:
            return replace(self, entries=entries)
        return State(entries, (*self.undo, self._restoring(step, pointers))[-MOST_STEPS:])

    def undone(self) -> "State":
        step = self.undo[-1]
        back = self._restoring(step, step.restores)
        return State(self.changed(step.restores).entries, self.undo[:-1], (*self.redo, back))

    def redone(self) -> "State":
        mirrored = State(self.entries, self.redo, self.undo).undone()
        return State(mirrored.entries, mirrored.redo, mirrored.undo)

    def history_text(self) -> str:
        return json.dumps([[asdict(step) for step in steps] for steps in (self.undo, self.redo)])

    def with_history(self, text: str) -> "State":
        """A history that is damaged is left out, and the entries stand."""
        try:
            undo, redo = (
                tuple(
                    Step(each["name"], tuple(each["sheets"]), each["restores"], each["key"]) for each in steps
                )
                for steps in json.loads(text)
            )
        except (ValueError, KeyError, TypeError):
            return self
        return State(self.entries, undo, redo)

    def _restoring(self, step: Step, pointers: Pointers) -> Step:
        return replace(step, restores={name: self.entries.get(name) for name in pointers})
