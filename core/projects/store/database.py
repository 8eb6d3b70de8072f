"""The SQLite file: its tables, its transactions, its backup, and its repair."""

import os
import secrets
import shutil
import sqlite3
import sys
import threading
import time
import uuid
from collections.abc import Callable
from contextlib import closing, suppress
from functools import cache
from pathlib import Path, PurePath
from sqlite3 import Connection
from typing import TypeVar

Result = TypeVar("Result")
BACKUP_DELAY_SECONDS = 30.0
ANYONE = ""
"""The owner of a notice that goes to whoever comes next."""
_VERSION = 1
_WAIT_SECONDS = 30
_DAMAGE = (sqlite3.Error, UnicodeDecodeError)
_TABLES = {
    "owners": "id TEXT PRIMARY KEY, last_project TEXT, expires REAL",
    "projects": "id TEXT PRIMARY KEY, owner TEXT, revision TEXT, changed REAL, history TEXT",
    "entries": "project TEXT, name TEXT, position INTEGER, part TEXT, PRIMARY KEY (project, name)",
    "parts": "project TEXT, key TEXT, content BLOB, PRIMARY KEY (project, key)",
    "remembered": "owner TEXT, name TEXT, content BLOB, PRIMARY KEY (owner, name)",
    # `locker` is the stored name for the hash of a browser's token in the first release.
    "imported": "owner TEXT, locker TEXT, project TEXT, PRIMARY KEY (owner, locker)",
    "notices": "owner TEXT, text TEXT, PRIMARY KEY (owner, text)",
}


class StoreError(Exception):
    """The store cannot be used for now. The message is the reason, to stand inside a sentence."""


def storage_folder() -> Path:
    if chosen := os.environ.get("GREENSOURCE_STORAGE"):
        return Path(chosen)
    if sys.platform == "win32":
        return Path(os.environ.get("LOCALAPPDATA", Path.home())) / "greensource"
    return Path(os.environ.get("XDG_STATE_HOME") or Path.home() / ".local" / "state") / "greensource"


class Database:
    """Each transaction has a connection of its own, so any thread or process may start one."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder.absolute()
        self.path, self.backup = self.folder / "work.sqlite3", self.folder / "work.backup.sqlite3"
        self._backup_due = threading.Lock()
        self._backup_seconds = 0.0

    def read(self, query: Callable[[Connection], Result]) -> Result:
        return self._run(query, "BEGIN")

    def write(self, change: Callable[[Connection], Result]) -> Result:
        """All or nothing, and on disk by the time it returns."""
        result = self._run(change, "BEGIN IMMEDIATE")
        if self._backup_due.acquire(blocking=False):
            # A copy holds up writers, so a large store is copied less often.
            timer = threading.Timer(BACKUP_DELAY_SECONDS + 100 * self._backup_seconds, self._back_up_when_due)
            timer.daemon = True
            timer.start()
        return result

    def in_backup(self, work: Callable[[Connection], Result]) -> Result | None:
        with suppress(sqlite3.Error):
            return _transact(self.backup, work, "BEGIN IMMEDIATE")
        return None

    def back_up(self) -> None:
        """This reads every page, so it also finds damage that no query has met, and has that repaired."""
        draft = self._draft()
        with suppress(sqlite3.Error, OSError):
            try:
                with closing(_connect(self.path)) as link:
                    if _version(link) == _VERSION:
                        draft.touch(0o600)
                        link.execute("VACUUM INTO ?", (str(draft),))
                        draft.replace(self.backup)
            except sqlite3.DatabaseError:
                if self.path.exists():
                    self._make_sound()
            finally:
                draft.unlink(missing_ok=True)

    def _back_up_when_due(self) -> None:
        self._backup_due.release()
        start = time.monotonic()
        self.back_up()
        self._backup_seconds = time.monotonic() - start

    def _run(self, work: Callable[[Connection], Result], begin: str) -> Result:
        try:
            try:
                return _transact(self.path, work, begin)
            except sqlite3.DatabaseError as error:
                if getattr(error, "sqlite_errorcode", 0) in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_FULL):
                    raise
                self._make_sound()
                return _transact(self.path, work, begin)
        except OSError as error:
            raise StoreError(f"{self.folder}: {error.strerror}") from error
        except sqlite3.Error as error:
            raise StoreError(str(error)) from error

    def _make_sound(self) -> None:
        """Makes the file if it is missing. A damaged one is set aside, and made again from what is left."""
        self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        lock, draft = self.folder / "work.lock", self._draft()
        lock.touch(0o600)
        with closing(_connect(lock)) as turn:
            turn.execute("BEGIN EXCLUSIVE")
            if self.path.exists() and _is_sound(self.path):
                return
            try:
                self._rebuild(draft)
                draft.replace(self.path)
            finally:
                draft.unlink(missing_ok=True)

    def _rebuild(self, draft: Path) -> None:
        draft.touch(0o600)
        with closing(_connect(draft)) as new:
            new.execute("PRAGMA auto_vacuum = FULL")
            new.execute("BEGIN")
            new.execute(f"PRAGMA user_version = {_VERSION}")
            new.execute(f"PRAGMA application_id = {secrets.randbits(31)}")
            for table, columns in _TABLES.items():
                new.execute(f"CREATE TABLE {table} ({columns})")
            sources = [path for path in (self.backup, self.path) if path.exists()]
            for source in sources:
                _salvage(source, new)
            if sources:
                notice = self._set_aside()
                new.execute("INSERT OR IGNORE INTO notices SELECT id, ? FROM owners", (notice,))
                new.execute("INSERT OR IGNORE INTO notices VALUES (?, ?)", (ANYONE, notice))
            new.execute("COMMIT")
        Path(f"{self.path}-journal").unlink(missing_ok=True)

    def _set_aside(self) -> str:
        if self.path.exists():
            shutil.copy(self.path, self.folder / f"work.damaged-{time.strftime('%Y%m%d-%H%M%S')}.sqlite3")
        return (
            f"On {time.strftime('%d %b %Y')} the file that holds your projects was found damaged or missing. "
            "All that could be read from it and from its backup is back. Check your latest changes."
        )

    def _draft(self) -> Path:
        return self.folder / f"work.draft-{uuid.uuid4().hex}"


@cache
def database_in(folder: Path) -> Database:
    return Database(folder)


def edition(link: Connection) -> int:
    """Another each time that the file is made again, so that a tab can tell a loss from a deletion."""
    return int(link.execute("PRAGMA application_id").fetchone()[0])


def file_address(path: PurePath) -> str:
    """SQLite refuses a host in an address, and takes a network path as part of the path instead."""
    address = path.as_uri()
    return address if address.startswith("file:///") else address.replace("file://", "file:////", 1)


def _connect(path: Path) -> Connection:
    link = sqlite3.connect(f"{file_address(path)}?mode=rw", _WAIT_SECONDS, isolation_level=None, uri=True)
    link.execute("PRAGMA secure_delete = ON")
    return link


def _version(link: Connection) -> int:
    return int(link.execute("PRAGMA user_version").fetchone()[0])


def _transact(path: Path, work: Callable[[Connection], Result], begin: str) -> Result:
    with closing(_connect(path)) as link:
        link.execute(begin)
        if _version(link) > _VERSION:
            raise StoreError("a newer version of Greensource has used this storage folder")
        result = work(link)
        link.execute("COMMIT")
        return result


def _is_sound(path: Path) -> bool:
    try:
        with closing(_connect(path)) as link:
            return _version(link) > 0 and link.execute("PRAGMA integrity_check(1)").fetchone() == ("ok",)
    except UnicodeDecodeError:
        return False
    except sqlite3.DatabaseError as error:
        if error.sqlite_errorcode & 0xFF in (
            sqlite3.SQLITE_CORRUPT,
            sqlite3.SQLITE_NOTADB,
            sqlite3.SQLITE_ERROR,
        ):
            return False
        raise


def _salvage(source: Path, new: Connection) -> None:
    """Copies each table from both ends up to any damage, over the rows that are there."""
    with suppress(sqlite3.Error), closing(_connect(source)) as old:
        old.execute("PRAGMA writable_schema = ON")  # Without it, a file that was cut short is refused whole.
        with suppress(*_DAMAGE):
            if old.execute("SELECT * FROM entries").fetchall():
                new.execute("DELETE FROM entries")  # These are whole, so one that they lack was removed.
        for table in _TABLES:
            for direction in ("ASC", "DESC"):
                with suppress(*_DAMAGE):
                    for row in old.execute(f"SELECT * FROM {table} ORDER BY rowid {direction}"):
                        new.execute(f"REPLACE INTO {table} VALUES ({', '.join('?' * len(row))})", row)
                    break
