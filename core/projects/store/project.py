"""A project as one tab holds it. What cannot be stored for now stays in memory until it can be."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from .database import StoreError
from .state import Damaged, State, new_key, packed, unpacked
from .user_store import UserStore


class Deleted(Exception):
    """The project has been deleted elsewhere."""


class Project:
    def __init__(self, store: UserStore, id: str | None = None) -> None:
        self.id, self.state = id or new_key(), State()
        self.failure = ""
        """Why the latest changes are not stored."""
        self._store = store
        self._revision: str | None = None
        self._unstored: dict[str, bytes] = {}
        self._stored: dict[str, bytes] = {}
        self._values: dict[str, Any] = {}

    @property
    def is_stored(self) -> bool:
        return self._revision is not None

    def names(self, prefix: str) -> list[str]:
        return [name for name in self.state.entries if name.startswith(prefix)]

    def value(self, name: str) -> Any:
        """None if there is no such entry. Raises `Damaged` or `StoreError`."""
        if (key := self.state.entries.get(name)) and key not in self._values:
            self._values[key] = self.part(key)
        return self._values[key] if key else None

    def part(self, key: str) -> Any:
        """Like `value`, but unpacked afresh."""
        try:
            return unpacked(self._content(key))
        except Damaged:
            return unpacked(self._store.backed_up(self.id, key))

    def point_to(self, value: object, key: str | None = None) -> str:
        """The key of a new part, which is stored with the first state that has it."""
        key = key or new_key()
        self._unstored[key] = packed(value)
        return key

    def pointers(self, values: Mapping[str, object]) -> dict[str, str | None]:
        return {name: None if value is None else self.point_to(value) for name, value in values.items()}

    def refresh(self) -> bool:
        """Takes up what was stored elsewhere, and says whether there was any. Raises `Deleted`."""
        try:
            stored = self._store.stored(self.id, self._stored)
        except StoreError:
            return False
        if (stored and stored.revision) == self._revision:
            return False
        if self.failure:
            self._branch_off()
            return False
        if stored is None:
            raise Deleted
        self._revision, self._unstored = stored.revision, {}
        self._stored |= stored.parts
        self._become(stored.state)
        return True

    def save(self, state: State) -> bool:
        """False, with nothing changed, if another tab got there first."""
        try:
            revision = self._store.save(self.id, self._revision, state, self._unstored)
        except StoreError as error:
            self.failure = str(error)
        else:
            if revision is None:
                return False
            self._stored |= self._unstored
            self._revision, self._unstored, self.failure = revision, {}, ""
        self._become(state)
        return True

    def _content(self, key: str) -> bytes:
        return self._unstored.get(key) or self._stored.get(key) or self._store.content(self.id, key)

    def _become(self, state: State) -> None:
        self.state, parts, current = state, state.parts, set(state.entries.values())
        self._unstored = {key: content for key, content in self._unstored.items() if key in parts}
        self._stored = {key: content for key, content in self._stored.items() if key in current}
        self._values = {key: value for key, value in self._values.items() if key in current}

    def _branch_off(self) -> None:
        """Changes that could not be stored have met others that were. Both are kept, as two projects."""
        for key in self.state.parts - self._unstored.keys():
            with suppress(StoreError):
                self._unstored[key] = self._content(key)
        self.id, self._revision = new_key(), None
