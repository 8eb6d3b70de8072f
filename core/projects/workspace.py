"""The project that one tab has open. Each change is made to its latest state, and stored at once."""

import hashlib
import threading
from collections.abc import Callable, Hashable, Iterable, Mapping
from contextlib import suppress
from datetime import date
from typing import Any

from ..data.dataset import Dataset
from ..data.text.words import listing
from ..plan.plan import Plan
from ..problem.problem import Problem
from ..reports.findings.finding import Finding
from . import entries
from .activity import activity_for
from .adopted import Adopted
from .cache import Cache
from .case import Case, Data, Record, default_data
from .clashes import changed_sheets, merged, news, refused
from .jobs import Jobs
from .store.database import StoreError
from .store.entries import CASE, NAME, PLAN, VALUE
from .store.project import Deleted, Project
from .store.state import Damaged, Pointers, State, Step
from .store.user_store import UserStore

LARGE_ROWS = 5000
Values = Mapping[str, object]


class Workspace:
    """A method that raises `InputError` has changed nothing. A `change` names the step that undoes it."""

    def __init__(self, store: UserStore) -> None:
        self.store = store
        self.owner = hashlib.sha256(f"{store.database.folder} {store.owner}".encode()).hexdigest()[:32]
        self.notices: list[str] = []
        """Plain text, to be shown once."""
        self._lock = threading.RLock()
        with suppress(StoreError):
            self.notices += store.visit()
        self.open_latest()

    # What is in force

    @property
    def project_id(self) -> str:
        return self._project.id

    @property
    def name(self) -> str:
        return str(self._value(NAME) or self.title)

    @property
    def storage_failure(self) -> str:
        """Why the latest changes are only in memory."""
        return self._project.failure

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
    def is_whole(self) -> bool:
        """Whether there is a `problem`. A scorecard alone makes none."""
        return self.case.data.built is not None

    @property
    def is_large(self) -> bool:
        return sum(map(len, self.dataset.tables.values())) > LARGE_ROWS

    @property
    def problem(self) -> Problem:
        return self.case.problem

    @property
    def saved_cases(self) -> tuple[Record, ...]:
        return tuple(entries.saved_records(self._project))

    @property
    def data_key(self) -> str:
        return self.case.data.key

    @property
    def key(self) -> Hashable:
        return self.case.key

    @property
    def next_undo(self) -> Step | None:
        return next(reversed(self._project.state.undo), None)

    @property
    def next_redo(self) -> Step | None:
        return next(reversed(self._project.state.redo), None)

    # In memory only

    @property
    def jobs(self) -> Jobs:
        return self._activity.jobs

    @property
    def cache(self) -> Cache:
        """Emptied when the project is left."""
        return self._activity.cache

    @property
    def sections(self) -> tuple[Finding, ...]:
        return self._activity.sections

    def add_section(self, section: Finding, this_plan_only: bool = False) -> None:
        """For the report and the plan pack, until the data changes, or else the plan."""
        self._activity.add_section(section, this_plan_only)

    def remove_section(self, title: str) -> None:
        self._activity.remove_section(title)

    # Changing the project

    def edit(
        self,
        dataset: Dataset,
        title: str | None = None,
        *,
        change: str = "",
        settings: Values | None = None,
        values: Values | None = None,
    ) -> None:
        """Other data for the same case, with any `settings` and `values` that go with it."""
        base = self.case.data
        sheets = changed_sheets(base.dataset, dataset)

        def edited() -> None:
            now = self.case.data
            both = dataset if now is base else merged(base.dataset, dataset, now.dataset)
            case, dropped = self.case.with_data(
                Data.of(both, title or now.title, now.is_sample and not title)
            )
            step = Step(change or f"Change {listing(sheets, 3) or 'the data'}", sheets)
            self._save(case.with_settings(settings or {}), self._value_pointers(values), step)
            if dropped:
                self.notices.append(entries.reset_notice(dropped))

        self._on_latest(edited)

    def set_settings(self, changes: Values, change: str = "") -> None:
        self._on_latest(lambda: self._save(self.case.with_settings(changes), step=_step(change)))

    def reset_settings(self) -> None:
        self._on_latest(lambda: self._save(Case(self.case.data), step=Step("Reset the sliders")))

    def go_back(
        self, name: str, dataset: Dataset, title: str, settings: Values, adopted: Adopted | None
    ) -> None:
        """To a saved case: its data, all its settings and its plan, as one step."""

        def restored() -> None:
            data = self.case.data
            if dataset != data.dataset:
                data = Data.of(dataset, title, data.is_sample and title == data.title)
            own = data.problem.settings.given_values()
            changes = {key: value for key, value in settings.items() if key not in own or own[key] != value}
            plan = entries.plan_pointers(self._project, adopted)
            self._save(Case(data).with_settings(changes), plan, Step(f"Go back to the case “{name}”"))

        self._on_latest(restored)

    def save_case(self, record: Record) -> None:
        """It keeps its name unless another tab has just taken that, and is then numbered."""
        self._on_latest(lambda: self._save(self.case, entries.case_pointers(self._project, [record])))

    def delete_case(self, name: str) -> None:
        def deleted() -> None:
            named = zip(self._project.names(CASE), self.saved_cases, strict=True)
            gone = {entry: None for entry, record in named if record.get("name") == name}
            self._save(self.case, gone, Step(f"Delete the case “{name}”"))

        self._on_latest(deleted)

    def adopt(self, plan: Plan, label: str) -> None:
        """Stands in for the solved plan until a setting or the data changes."""
        made_for = self.key

        def adopted() -> None:
            if self.key == made_for:
                self._save(self.case, entries.plan_pointers(self._project, Adopted(plan, label)))
            else:
                self.notices.append(
                    "That plan was made before the change in another tab, so it was not adopted."
                )

        self._on_latest(adopted)

    def drop_adopted(self) -> None:
        self._on_latest(lambda: self._save(self.case, {PLAN: None}))

    def kept(self, name: str, default: Any = None) -> Any:
        """A page's own JSON value in this project. It is shared, so leave it unchanged."""
        value = self._value(VALUE + name)
        return default if value is None else value

    def keep(self, name: str, value: object, change: str = "") -> None:
        """None removes it."""
        self._on_latest(lambda: self._save(self.case, self._value_pointers({name: value}), _step(change)))

    def undo(self) -> None:
        self._take_step(lambda: self.next_undo, State.undone)

    def redo(self) -> None:
        self._take_step(lambda: self.next_redo, State.redone)

    def refresh(self) -> None:
        """Takes up what other tabs and servers have stored, and says so."""
        with self._lock:
            before = self._project.state
            try:
                if self._project.refresh():
                    self.notices += filter(None, [news(before, self._project.state)])
                    self._restore()
            except Deleted:
                self.notices.append(f"The project “{self.name}” has been deleted in another tab.")
                self.open_latest()

    # The user's other projects

    def use(self, data: Data, saved_cases: Iterable[Record] = (), *, as_new_project: bool = False) -> None:
        """Data with its own settings, in place of this project's, which lives on as a copy.

        The saved cases stay, to be compared with it. A sample is never mixed with the user's own project.
        """
        self.refresh()
        if as_new_project or self.is_sample or data.is_sample:
            self._start(data, tuple(saved_cases))
            return
        with suppress(StoreError):
            self.store.copy(self.project_id, {NAME: f"{self.name} (until {date.today():%d %b %Y})"})
        self._replace(data, tuple(saved_cases))

    def load(
        self, dataset: Dataset, title: str, is_sample: bool = False, saved_cases: Iterable[Record] = ()
    ) -> None:
        """`use`, for a dataset that has not been through validation."""
        self.use(Data.of(dataset, title, is_sample), saved_cases)

    def open_project(self, id: str) -> None:
        if not self._is_safe_to_leave():
            raise refused(
                "This project's latest changes are not stored, and would be lost.",
                "Make room for them, or download its plan pack and delete it.",
            )
        project = Project(self.store, id)
        if not project.refresh():
            raise refused("That project could not be opened.", "It may have been deleted in another tab.")
        self._open(project)
        with suppress(StoreError):
            self.store.note_opened(id)

    def open_latest(self) -> None:
        """With none, the sample, which is stored once it is changed. First visits in two tabs share it."""
        latest = None
        with suppress(StoreError):
            latest = self.store.last_project()
        project = Project(self.store, latest or self.owner)
        if not project.refresh():
            project.state = State().changed(entries.data_pointers(project, default_data()))
        self._open(project)

    def forget_work(self) -> None:
        """After this project has been deleted."""
        self._activity.clear()
        self.open_latest()

    def remembered(self, name: str, default: Any = None) -> Any:
        """A JSON value of the user's, in all their projects."""
        with suppress(StoreError):
            if (value := self.store.remembered(name)) is not None:
                return value
        return default

    def remember(self, name: str, value: object) -> None:
        try:
            self.store.remember(name, value)
        except StoreError as error:
            self.notices.append(f"Your answers could not be stored for next time ({error}).")

    def _open(self, project: Project) -> None:
        with self._lock:
            self._project, self._activity = project, activity_for(self.owner, project.id)
            self._restore()

    def _start(self, data: Data, records: tuple[Record, ...]) -> None:
        if not self._is_safe_to_leave():
            self._replace(data, records)  # Only Undo can then hold the earlier work.
            return
        project = Project(self.store)
        pointers = entries.data_pointers(project, data) | entries.case_pointers(project, records)
        project.save(State().changed(pointers))
        self._open(project)

    def _replace(self, data: Data, records: tuple[Record, ...]) -> None:
        def replaced() -> None:
            pointers = dict.fromkeys(self._project.names(VALUE)) | entries.case_pointers(
                self._project, records
            )
            had = self.case.extras
            self._save(Case(data), pointers, Step(f"Replace the data with {data.title}"))
            if gone := [each for each in had if each not in self.case.extras]:
                self.notices.append(
                    f"Your earlier {listing(gone, len(gone))} went with the earlier data. To keep them, "
                    "press Undo and upload with “Add to my data”."
                )

        self._on_latest(replaced)

    def _is_safe_to_leave(self) -> bool:
        if self.storage_failure:
            self._on_latest(lambda: self._save(self.case))
        return not self.storage_failure

    def _take_step(self, next_step: Callable[[], Step | None], take: Callable[[State], State]) -> None:
        meant = next_step()

        def taken() -> None:
            if meant and (step := next_step()) and step.key == meant.key:
                self._store(take(self._project.state.changed({PLAN: None})))
                self._restore()
            elif meant:
                self.notices.append(f"“{meant.name}” was left as it is, because another tab has moved on.")

        self._on_latest(taken)

    def _on_latest(self, change: Callable[[], None]) -> None:
        """Makes the change again for as long as another tab stores one first."""
        with self._lock:
            meant = self._activity
            while True:
                self.refresh()
                if self._activity is not meant:  # The project has gone, and the change was for no other.
                    return None
                with suppress(_Overtaken):
                    return change()

    def _save(self, case: Case, more: Pointers | None = None, step: Step | None = None) -> None:
        project = self._project
        pointers = entries.setting_pointers(project, case) if case is not self.case else {}
        if case.data is not self.case.data:
            pointers |= entries.data_pointers(project, case.data)
        pointers |= more or {}
        # A chosen plan is no part of a step, since it suits only the settings of its own moment.
        plan = pointers.pop(PLAN, project.state.entries.get(PLAN) if case.key == self.key else None)
        self._store(project.state.changed(pointers, step).changed({PLAN: plan}))
        self._become(case)

    def _store(self, state: State) -> None:
        if not self._project.save(state):
            raise _Overtaken

    def _restore(self) -> None:
        self._become(entries.stored_case(self._project, self.notices))

    def _become(self, case: Case) -> None:
        self.case = case
        self.adopted = entries.stored_plan(self._project, case, self.notices)
        self._activity.keep_to(case, self.adopted)

    def _value(self, name: str) -> Any:
        try:
            return self._project.value(name)
        except (Damaged, StoreError):
            self.notices.append(f"This project's “{name.removeprefix(VALUE)}” could not be read.")
            return None

    def _value_pointers(self, values: Values | None) -> dict[str, str | None]:
        return self._project.pointers({VALUE + name: value for name, value in (values or {}).items()})


class _Overtaken(Exception):
    """Another tab has stored a change since this one looked."""


def _step(change: str) -> Step | None:
    return Step(change) if change else None
