"""Everything that belongs to one browser. Its tabs share it, and each change is stored at once."""

import logging
import threading
import uuid
import weakref
from collections import deque
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from typing import Any, Literal

from core.data.dataset import Dataset
from core.exports.section import Section
from core.plan.plan import Plan
from core.problem.problem import Problem
from core.text.words import listing

from .adopted import Adopted
from .case import Case, Data, Record, default_data
from .jobs import Jobs
from .storage import Locker, tidy

MOST_UNDO_STEPS = 10
MOST_SECTIONS = 20
LARGE_ROWS = 5000
_log = logging.getLogger(__name__)


class Workspace:
    """A method that raises `InputError` has changed nothing."""

    def __init__(self, locker: Locker) -> None:
        self.owner = uuid.uuid4().hex
        self.jobs = Jobs(self.owner)
        self.memo: dict[str, Any] = {}
        """For the pages' own objects. On erasing, any that can be cancelled are."""
        self.notices: list[str] = []
        """Plain text, to be shown once."""
        self.case = Case.of(default_data())
        self.adopted: Adopted | None = None
        self._locker = locker
        self._lock = threading.RLock()
        self._history: deque[tuple[Case, Literal["load", "edit"]]] = deque(maxlen=MOST_UNDO_STEPS)
        self._sections: dict[str, tuple[Section, bool]] = {}
        self._stored_data: str | None = None
        self._restore()
        weakref.finalize(self, self.jobs.clear)

    @property
    def dataset(self) -> Dataset:
        return self.case.data.dataset

    @property
    def title(self) -> str:
        return self.case.data.title

    @property
    def is_sample(self) -> bool:
        return self.case.data.is_sample

    @property
    def problem(self) -> Problem:
        return self.case.problem

    @property
    def is_large(self) -> bool:
        return sum(map(len, self.dataset.tables.values())) > LARGE_ROWS

    @property
    def saved_cases(self) -> tuple[Record, ...]:
        return self.case.saved_cases

    @property
    def data_key(self) -> str:
        return self.case.data.key

    @property
    def key(self) -> Hashable:
        return self.case.key

    @property
    def can_undo(self) -> bool:
        return bool(self._history)

    @property
    def sections(self) -> tuple[Section, ...]:
        return tuple(section for section, _ in self._sections.values())

    def load(
        self, dataset: Dataset, title: str, is_sample: bool = False, saved_cases: Iterable[Record] = ()
    ) -> None:
        """A new case, with its own settings."""
        case = Case.of(Data.of(dataset, title, is_sample), tuple(saved_cases))
        with self._lock:
            self._history.append((self.case, "load"))
            self._become(case)

    def edit(self, dataset: Dataset, title: str | None = None) -> None:
        """Other data for the same case: the panel's settings and the saved cases stay."""
        data = Data.of(dataset, title or self.title, self.is_sample and title is None)
        with self._lock:
            case, dropped = self.case.with_data(data)
            if dropped:
                self.notices.append(f"{listing(dropped)}: reset, because the new data does not allow it.")
            self._history.append((self.case, "edit"))
            self._become(case)

    def undo(self) -> None:
        """Back to before the last change of data. Cases saved since an edit are kept."""
        with self._lock:
            if self._history:
                earlier, change = self._history.pop()
                self._become(replace(earlier, saved_cases=self.saved_cases) if change == "edit" else earlier)

    def set_settings(self, changes: Mapping[str, object]) -> None:
        with self._lock:
            self._become(self.case.with_settings(changes))

    def reset_settings(self) -> None:
        with self._lock:
            self._become(Case.of(self.case.data, self.saved_cases))

    def set_saved_cases(self, saved_cases: Iterable[Record]) -> None:
        with self._lock:
            self._become(replace(self.case, saved_cases=tuple(saved_cases)))

    def adopt(self, plan: Plan, label: str) -> None:
        """Stands in for the solved plan until a setting or the data changes."""
        self._choose(Adopted(plan, label))

    def drop_adopted(self) -> None:
        self._choose(None)

    def add_section(self, section: Section, this_plan_only: bool = False) -> None:
        """For the report and the plan pack, until the data changes, or else the plan."""
        with self._lock:
            self._sections[section.title] = (section, this_plan_only)
            self._sections = dict(list(self._sections.items())[-MOST_SECTIONS:])

    def remove_section(self, title: str) -> None:
        self._sections.pop(title, None)

    def erase(self) -> None:
        """From memory and from disk, for good."""
        with self._lock:
            for kept in self.memo.values():
                if hasattr(kept, "cancel"):
                    kept.cancel()
            for store in (self.jobs, self.memo, self._history, self._sections):
                store.clear()
            self.case, self.adopted, self._stored_data = Case.of(default_data()), None, None
            self._locker.erase()

    def _choose(self, adopted: Adopted | None) -> None:
        with self._lock:
            self._leave_plan()
            self.adopted = adopted
            self._store()

    def _leave_plan(self) -> None:
        self.adopted = None
        self._sections = {title: entry for title, entry in self._sections.items() if not entry[1]}

    def _become(self, case: Case) -> None:
        if case.key != self.key:
            self._leave_plan()
            self.jobs.keep_to(case.key)
        if case.data is not self.case.data:
            self._sections.clear()
        self.case = case
        self._store()

    def _store(self) -> None:
        case = self.case
        state = {
            "data": case.data.key,
            "settings": dict(case.changes),
            "saved_cases": case.saved_cases,
            "adopted": self.adopted and self.adopted.to_record(),
        }
        try:
            if self._stored_data != case.data.key or not self._locker.has("data"):
                self._locker.write("data", case.data.to_record())
                self._stored_data = case.data.key
                tidy(self._locker.folder)
            self._locker.write("state", state)
        except OSError as error:
            self.notices.append(
                f"Your work could not be stored ({error.strerror}), so it may be lost when you leave. "
                "Download the plan pack to keep it."
            )

    def _restore(self) -> None:
        try:
            if not (record := self._locker.read("data")):
                return
            self.case = Case.of(Data.from_record(record))
            self._stored_data = self.data_key
            state = self._locker.read("state")
            if state and state["data"] == self.data_key:
                self.case = Case.of(self.case.data, tuple(state["saved_cases"]))
                self.case = self.case.with_settings(state["settings"])
                self.adopted = state["adopted"] and Adopted.from_record(state["adopted"], self.problem)
        except (ValueError, KeyError, TypeError):
            _log.exception("Stored work could not be restored")
            self.notices.append("Not all of your earlier work could be restored. Check the Data page.")
