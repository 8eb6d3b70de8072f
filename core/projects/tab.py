"""Keeps a tab's project in step with the store: a change is made to its latest state, and stored at once."""

import hashlib
import threading
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

from . import entries
from .activity import activity_for
from .case import Case, Record, default_data
from .changes import recorded
from .clashes import news, refused
from .library import number_namesakes
from .revision import revision_of
from .store.database import StoreError
from .store.entries import CHANGES, NAME, VALUE
from .store.project import Project
from .store.state import Damaged, State, Step
from .store.user_store import UserStore

_PUT_BACK = "The file that holds your projects was damaged. This tab has put back all its work."
_BRANCHED = (
    "This project was changed elsewhere while your latest work was not stored. Both are kept: this tab is "
    "now on “{name}”."
)


class Tab:
    def __init__(self, store: UserStore, project_id: str | None = None) -> None:
        """On that project, or else on the one last used."""
        self.store = store
        self.owner = hashlib.sha256(f"{store.database.folder} {store.owner}".encode()).hexdigest()[:32]
        self.notices: list[str] = []
        """Plain text, to be shown once."""
        self._lock = threading.RLock()
        self._waiting: list[Project] = []
        """Projects besides the open one that could not be stored yet."""
        with suppress(StoreError):
            self.notices += store.visit()
            number_namesakes(store)
        if not (project_id and self._open_stored(project_id)):
            self.open_latest()
            if project_id and (project_id != self.owner or self.project.is_stored):
                self.notices.append(f"This tab's project is not among yours now, so “{self.name}” is open.")

    @property
    def project_id(self) -> str:
        return self.project.id

    @property
    def name(self) -> str:
        return str(self.value(NAME) or self.case.data.title)

    @property
    def storage_failure(self) -> str:
        """Why the latest changes are only in memory."""
        return next((each.failure for each in (self.project, *self._waiting) if each.failure), "")

    @property
    def revision(self) -> Record:
        return revision_of(self.case, self.adopted)

    def value(self, entry: str) -> Any:
        try:
            return self.project.value(entry)
        except (Damaged, StoreError):
            self.notices.append(f"This project's “{entry.removeprefix(VALUE)}” could not be read.")
            return None

    def put(self, values: Mapping[str, object], step: Step | None = None) -> None:
        """Sets entries that the plan does not depend on. None removes one."""
        project = self.project
        self._on_latest(lambda: self._commit(project.state.changed(project.pointers(values), step)))

    def refresh(self) -> None:
        """Takes up what other tabs and servers have stored, and says so. Stores what has had to wait."""
        with self._lock:
            before = self.project.state
            found = self.project.refresh()
            if found == "deleted":
                self.notices.append(f"The project “{self.name}” has been deleted in another tab.")
                self.open_latest()
            elif found == "newer":
                self.notices += filter(None, [news(before, self.project.state)])
                self._become(entries.stored_case(self.project, self.notices))
            elif found == "put back":
                self.notices.append(_PUT_BACK)
            elif found == "branched":
                self._number_namesakes()
                self.notices.append(_BRANCHED.format(name=self.name))
            if self.storage_failure:
                self._store_waiting()

    def open_project(self, id: str) -> None:
        self.refresh()
        if id == self.project_id:
            return
        if not self._open_stored(id):
            raise refused("That project could not be opened.", "It may have been deleted in another tab.")
        with suppress(StoreError):
            self.store.note_opened(id)

    def open_latest(self) -> None:
        """With none, the sample, which is stored once it is changed. First visits in two tabs share it."""
        id = self.owner
        with suppress(StoreError):
            id = self.store.last_project() or self.store.unused_id(self.owner)
        if not self._open_stored(id):
            project = Project(self.store, id)
            project.state = State().changed(entries.data_pointers(project, default_data()))
            self._open(project)

    def delete_project(self, id: str) -> None:
        self.store.delete(id)
        self._waiting = [each for each in self._waiting if each.id != id]
        if id == self.project_id:
            self._forget()

    def erase(self) -> None:
        """All that this user has stored."""
        self.store.erase()
        self._waiting.clear()
        self._forget()

    def _forget(self) -> None:
        self.project.failure = ""  # Or it would wait to be stored again.
        self._activity.clear()
        self.open_latest()

    def _open_stored(self, id: str) -> bool:
        project = next((each for each in self._waiting if each.id == id), None) or Project(self.store, id)
        if is_there := bool(project.failure) or project.refresh() == "newer":
            self._open(project)
        return is_there

    def _open(self, project: Project) -> None:
        with self._lock:
            left: Project | None = getattr(self, "project", None)
            waiting = [*self._waiting, left] if left and left.failure else self._waiting
            self._waiting = [each for each in waiting if each is not project]
            self.project, self._activity = project, activity_for(self.owner, project.id)
            self._become(entries.stored_case(project, self.notices))

    def _store_waiting(self) -> None:
        for project in (*self._waiting, self.project):
            while project.failure and not project.save(project.state, in_use=project is self.project):
                project.refresh()
        self._waiting = [each for each in self._waiting if each.failure]
        if not self.storage_failure:
            self._number_namesakes()

    def _set_aside(self, project: Project) -> None:
        project.save(project.state, in_use=False)
        self._waiting += [project] if project.failure else []

    def _number_namesakes(self) -> None:
        with suppress(StoreError):
            number_namesakes(self.store)
        if not self.project.failure:
            self.refresh()

    def _on_latest(self, change: Callable[[], None]) -> None:
        """Makes the change again for as long as another tab stores one first."""
        with self._lock:
            meant = self.project
            while True:
                self.refresh()
                if self.project is not meant:  # It has been deleted, and the change was for no other.
                    return None
                with suppress(_Overtaken):
                    return change()

    def _commit(self, state: State, case: Case | None = None, what: str = "") -> None:
        """Stores the state, in which `case` is in force, and records the change."""
        case, earlier = case or self.case, self.value(CHANGES) or []
        if (changes := recorded(earlier, what, self.store.login, self.case, case)) is not earlier:
            state = state.changed(self.project.pointers({CHANGES: changes}))
        if not self.project.save(state):
            raise _Overtaken
        self._become(case)

    def _become(self, case: Case) -> None:
        self.case = case
        self.adopted = entries.stored_plan(self.project, case, self.notices)
        self._activity.jobs.keep_to(case.key)


class _Overtaken(Exception):
    """Another tab has stored a change since this one looked."""
