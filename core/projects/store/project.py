"""A project as one tab holds it. What cannot be stored for now stays in memory until it can be."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, Literal

from .database import StoreError
from .state import Damaged, State, new_key, packed, unpacked
from .user_store import Stored, UserStore

Found = Literal["nothing new", "newer", "deleted", "put back", "branched"]
_MOST_ANCESTORS = 50


class Project:
    def __init__(self, store: UserStore, id: str | None = None) -> None:
        self.id, self.state = id or new_key(), State()
        self.failure = ""
        """Why the latest changes are not stored."""
        self._store = store
        self._edition: int | None = None
        self._revision: str | None = None
        """As it is stored: the latest of the `_lineage`."""
        self._lineage: list[str] = []
        """A key for each save that led here. It tells a store that has moved on from one that fell back."""
        self._held: dict[str, bytes] = {}
        self._unstored: set[str] = set()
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
        self._held[key] = packed(value)
        self._unstored.add(key)
        return key

    def pointers(self, values: Mapping[str, object]) -> dict[str, str | None]:
        return {name: None if value is None else self.point_to(value) for name, value in values.items()}

    def copy(self, values: Mapping[str, object]) -> "Project":
        """Like this one but for `values`, with nothing to undo, and not yet stored."""
        copy = Project(self._store)
        copy._held = {key: self._content(key) for key in self.state.entries.values()}
        copy._unstored = set(copy._held)
        copy._become(State(self.state.entries).changed(copy.pointers(values)))
        return copy

    def refresh(self) -> Found:
        """Takes up what was stored elsewhere. What this tab holds and the store has lost is put back."""
        try:
            stored = self._store.stored(self.id, self._held)
        except StoreError:
            return "nothing new"
        found = self._compared(stored)
        if found == "put back":
            self._revision, self._unstored = stored.revision, set(self._held)
            # As the same revision, so that a tab which holds a later one still sees it as an ancestor.
            if not (self.save(self.state) if self.failure else self._write(self.state, self._lineage, False)):
                self._revision = " ".join(self._lineage)
                return self.refresh()
        elif found == "branched":
            self._branch_off()
        elif found == "newer":
            self._revision, self._lineage, self._unstored = stored.revision, stored.lineage, set()
            self._held |= stored.parts
            self._become(stored.state)
        self._edition = stored.edition
        return found

    def save(self, state: State, *, in_use: bool = True) -> bool:
        """False, with nothing changed, if another tab got there first. A new tab opens what is `in_use`."""
        return self._write(state, [*self._lineage[-_MOST_ANCESTORS:], new_key()[:12]], in_use)

    def _write(self, state: State, lineage: list[str], in_use: bool) -> bool:
        revision, parts = " ".join(lineage), {key: self._held[key] for key in self._unstored}
        try:
            edition = self._store.save(self.id, self._revision, revision, state, parts, in_use)
        except StoreError as error:
            self.failure = str(error)
        else:
            if edition is None:
                return False
            self._edition = self._edition if self.is_stored else edition
            self._revision, self._lineage, self._unstored, self.failure = revision, lineage, set(), ""
        self._become(state)
        return True

    def _compared(self, stored: Stored) -> Found:
        was_repaired = self.is_stored and stored.edition != self._edition
        if stored.revision == self._revision:
            return "put back" if was_repaired else "nothing new"
        if stored.revision is None and not was_repaired:
            return "branched" if self.failure else "deleted"
        if stored.revision is None or stored.lineage[-1] in self._lineage:
            return "put back"
        has_forked = {*self._lineage} & {*stored.lineage} and self._lineage[-1] not in stored.lineage
        return "branched" if has_forked or self.failure else "newer"

    def _content(self, key: str) -> bytes:
        return self._held.get(key) or self._store.content(self.id, key)

    def _become(self, state: State) -> None:
        self.state, parts, current = state, state.parts, set(state.entries.values())
        self._held = {key: content for key, content in self._held.items() if key in parts}
        self._unstored &= parts
        self._values = {key: value for key, value in self._values.items() if key in current}

    def _branch_off(self) -> None:
        """Changes that the store lacks have met others that it has. Both are kept, as two projects."""
        for key in self.state.parts:
            with suppress(StoreError):
                self._held[key] = self._content(key)
        self.id, self._revision, self._lineage, self._unstored = new_key(), None, [], set(self._held)
        self.save(self.state)
