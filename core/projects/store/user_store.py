"""One user's projects and remembered answers. Every query of the store is here."""

import time
from collections.abc import Container, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from sqlite3 import Connection
from typing import Any, NamedTuple

from .database import ANYONE, StoreError, database_in, edition
from .state import Damaged, State, new_key, packed, unpacked

_DAY = 86400
LOGIN = "login "
"""Begins the name of an owner who is known by a login."""


class Stored(NamedTuple):
    edition: int
    revision: str | None
    """None if there is no such project."""
    state: State
    parts: dict[str, bytes]

    @property
    def lineage(self) -> list[str]:
        return (self.revision or "").split()


class Listed(NamedTuple):
    id: str
    changed: float
    has_history: bool
    entries: tuple[str, ...]
    values: Mapping[str, Any]
    """Of the entries that were asked for."""


@dataclass(frozen=True)
class Allowance:
    """What a server for several people grants each of them."""

    days: int
    """Since their last visit."""
    megabytes: int


class UserStore:
    """Any method may raise `StoreError`, and has then changed nothing."""

    def __init__(self, folder: Path, owner: str, allowance: Allowance | None = None) -> None:
        self.database, self.owner, self.allowance = database_in(folder), owner, allowance

    @property
    def login(self) -> str:
        return self.owner.removeprefix(LOGIN) if self.owner.startswith(LOGIN) else ""

    def visit(self) -> list[str]:
        """Renews this user's time, deletes the work of those whose time is up, and gives any notices."""

        def renew(link: Connection) -> list[str]:
            link.execute("UPDATE owners SET expires = ? WHERE id = ?", (self.expiry(), self.owner))
            mine = (self.owner, ANYONE)
            notices = _column(link, "SELECT DISTINCT text FROM notices WHERE owner IN (?, ?)", *mine)
            link.execute("DELETE FROM notices WHERE owner IN (?, ?)", mine)
            return notices

        notices = self.database.write(renew)
        if self.allowance:
            for owner in self._select("SELECT id FROM owners WHERE expires < ?", time.time()):
                UserStore(self.database.folder, owner).erase()
        return notices

    def expiry(self) -> float | None:
        """When the work is deleted, if this visit is the last."""
        return time.time() + self.allowance.days * _DAY if self.allowance else None

    def last_project(self) -> str | None:
        query = """SELECT projects.id FROM projects LEFT JOIN owners ON owners.id = owner WHERE owner = ?
                   ORDER BY projects.id IS last_project DESC, changed DESC LIMIT 1"""
        return next(iter(self._select(query, self.owner)), None)

    def unused_id(self, wanted: str) -> str:
        """That one, unless a project of that id has passed to another owner."""
        query = "SELECT id FROM projects WHERE id = ? AND owner != ?"
        return new_key() if self._select(query, wanted, self.owner) else wanted

    def take_over(self, earlier: str) -> bool:
        """What the same user stored while known by another name. Says whether that had any project."""

        def write(link: Connection) -> bool:
            projects = _column(link, "SELECT id FROM projects WHERE owner = ?", earlier)
            link.execute("INSERT OR IGNORE INTO owners VALUES (?, NULL, ?)", (self.owner, self.expiry()))
            for table in ("projects", "remembered", "imported"):
                link.execute(f"UPDATE OR IGNORE {table} SET owner = ? WHERE owner = ?", (self.owner, earlier))
            link.execute("DELETE FROM remembered WHERE owner = ?", (earlier,))
            link.execute("DELETE FROM owners WHERE id = ?", (earlier,))
            return bool(projects)

        is_known = earlier != self.owner and self._select("SELECT id FROM owners WHERE id = ?", earlier)
        return bool(is_known) and self.database.write(write)

    def notify(self, text: str) -> None:
        """At the next `visit`."""
        query = "INSERT OR IGNORE INTO notices VALUES (?, ?)"
        self.database.write(lambda link: link.execute(query, (self.owner, text)))

    def note_opened(self, project: str) -> None:
        self.database.write(lambda link: self._note_opened(link, project))

    def projects(self, *wanted: str) -> list[Listed]:
        """The latest changed first."""

        def listed(link: Connection, project: str, changed: float, history: str) -> Listed:
            entries, values = _entries(link, project), {}
            for name in entries.keys() & wanted:
                with suppress(Damaged):
                    values[name] = unpacked(_content(link, project, entries[name]))
            return Listed(project, changed, history != State().history_text(), tuple(entries), values)

        query = "SELECT id, changed, history FROM projects WHERE owner = ? ORDER BY changed DESC"
        return self.database.read(
            lambda link: [listed(link, *row) for row in link.execute(query, (self.owner,)).fetchall()]
        )

    def stored(self, project: str, held: Container[str]) -> Stored:
        """With the entries' parts that are not `held`, since the next save elsewhere may remove them."""

        def read(link: Connection) -> Stored:
            query = "SELECT revision, history FROM projects WHERE id = ? AND owner = ?"
            if (row := link.execute(query, (project, self.owner)).fetchone()) is None:
                return Stored(edition(link), None, State(), {})
            entries = _entries(link, project)
            parts = {key: _content(link, project, key) for key in entries.values() if key not in held}
            return Stored(edition(link), row[0], State(entries).with_history(row[1]), parts)

        return self.database.read(read)

    def content(self, project: str, key: str) -> bytes:
        return self.database.read(lambda link: _content(link, project, key))

    def backed_up(self, project: str, key: str) -> bytes:
        return self.database.in_backup(lambda link: _content(link, project, key)) or b""

    def save(
        self,
        project: str,
        after: str | None,
        revision: str,
        state: State,
        parts: Mapping[str, bytes],
        in_use: bool,
    ) -> int | None:
        """The store's edition. None, and nothing is written, if the stored revision is no longer `after`."""

        def write(link: Connection) -> int | None:
            stored = link.execute("SELECT owner, revision FROM projects WHERE id = ?", (project,)).fetchone()
            if stored and stored[0] != self.owner:
                raise StoreError("this project has moved to a login, so load the page again")
            if stored != (after and (self.owner, after)):
                return None
            if in_use:
                self._note_opened(link, project)
            self._write(link, project, revision, state, parts)
            return edition(link)

        return self.database.write(write)

    def imported(self) -> dict[str, str]:
        """Who has taken in each browser's files of the first release; this user before others."""
        query = "SELECT locker, owner FROM imported ORDER BY owner = ?"
        return self.database.read(lambda link: dict(link.execute(query, (self.owner,))))

    def take_in(self, browser: str, values: Mapping[str, object], changed: float, notice: str = "") -> str:
        """Makes a project of a browser's files, once however many servers try."""
        project, keys = new_key(), {name: new_key() for name in values}
        parts = {keys[name]: packed(value) for name, value in values.items()}

        def write(link: Connection) -> str:
            query = "SELECT project FROM imported WHERE owner = ? AND locker = ?"
            if earlier := _column(link, query, self.owner, browser):
                return str(earlier[0])
            link.execute("INSERT INTO imported VALUES (?, ?, ?)", (self.owner, browser, project))
            link.execute("INSERT OR IGNORE INTO owners VALUES (?, NULL, ?)", (self.owner, self.expiry()))
            self._write(link, project, new_key(), State(keys), parts)
            link.execute("UPDATE projects SET changed = ? WHERE id = ?", (changed, project))
            if notice:
                link.execute("INSERT OR IGNORE INTO notices VALUES (?, ?)", (self.owner, notice))
            return project

        return self.database.write(write)

    def delete(self, project: str) -> None:
        """For good: from the backup too, and with any files of the first release that it was made from."""

        def write(link: Connection) -> list[str]:
            if self._revision(link, project):
                link.execute("DELETE FROM projects WHERE id = ?", (project,))
                link.execute("DELETE FROM entries WHERE project = ?", (project,))
                link.execute("DELETE FROM parts WHERE project = ?", (project,))
            return _column(
                link, "SELECT locker FROM imported WHERE owner = ? AND project = ?", self.owner, project
            )

        for browser in self.database.write(write):
            for path in self.database.folder.glob(f"{browser}.*"):
                with suppress(OSError):
                    path.unlink()
        self.database.in_backup(write)

    def erase(self) -> None:
        def write(link: Connection) -> None:
            link.execute("DELETE FROM owners WHERE id = ?", (self.owner,))
            link.execute("DELETE FROM remembered WHERE owner = ?", (self.owner,))
            link.execute("DELETE FROM notices WHERE owner = ?", (self.owner,))

        for project in self.projects():
            self.delete(project.id)
        self.database.write(write)
        self.database.in_backup(write)

    def remembered(self, name: str) -> Any:
        query = "SELECT content FROM remembered WHERE owner = ? AND name = ?"
        with suppress(Damaged):
            return unpacked(next(iter(self._select(query, self.owner, name)), b""))
        return None

    def _select(self, query: str, *arguments: object) -> list[Any]:
        return self.database.read(lambda link: _column(link, query, *arguments))

    def _revision(self, link: Connection, project: str) -> list[str]:
        return _column(link, "SELECT revision FROM projects WHERE id = ? AND owner = ?", project, self.owner)

    def _note_opened(self, link: Connection, project: str) -> None:
        link.execute("REPLACE INTO owners VALUES (?, ?, ?)", (self.owner, project, self.expiry()))

    def _write(
        self, link: Connection, project: str, revision: str, state: State, parts: Mapping[str, bytes]
    ) -> None:
        needed = state.parts
        row = (project, self.owner, revision, time.time(), state.history_text())
        link.execute("REPLACE INTO projects VALUES (?, ?, ?, ?, ?)", row)
        link.execute("DELETE FROM entries WHERE project = ?", (project,))
        entries = [(project, name, place, key) for place, (name, key) in enumerate(state.entries.items())]
        link.executemany("INSERT INTO entries VALUES (?, ?, ?, ?)", entries)
        unused = set(_column(link, "SELECT key FROM parts WHERE project = ?", project)) - needed
        link.executemany(
            "DELETE FROM parts WHERE project = ? AND key = ?", [(project, key) for key in unused]
        )
        new = [(project, key, content) for key, content in parts.items() if key in needed]
        link.executemany("REPLACE INTO parts VALUES (?, ?, ?)", new)
        if new:
            self._check_room(link)

    def _check_room(self, link: Connection) -> None:
        if self.allowance:
            query = "SELECT total(length(content)) FROM projects JOIN parts ON project = id WHERE owner = ?"
            if _column(link, query, self.owner)[0] > self.allowance.megabytes * 1e6:
                raise StoreError(
                    f"your {self.allowance.megabytes:,} MB on this server are full, so delete a project"
                )


def _column(link: Connection, query: str, *arguments: object) -> list[Any]:
    return [row[0] for row in link.execute(query, arguments)]


def _entries(link: Connection, project: str) -> dict[str, str]:
    return dict(
        link.execute("SELECT name, part FROM entries WHERE project = ? ORDER BY position", (project,))
    )


def _content(link: Connection, project: str, key: str) -> bytes:
    found = _column(link, "SELECT content FROM parts WHERE project = ? AND key = ?", project, key)
    return found[0] if found else b""
