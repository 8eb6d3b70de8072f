"""The project that a tab has open: what is in force, and the changes that a user can make to it."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from contextlib import suppress
from datetime import date
from functools import cached_property
from typing import Any

from ..data.dataset import Dataset
from ..data.text.words import listing
from ..plan.plan import Plan
from ..problem.problem import Problem
from ..reports.findings.finding import Finding
from . import entries
from .adopted import Adopted
from .answers import Answers
from .cache import Cache
from .case import Case, Data, Record
from .changes import Change, recorded
from .clashes import changed_sheets, merged
from .jobs import Jobs
from .revision import differences
from .store.database import StoreError
from .store.entries import ANSWER, CASE, CHANGES, NAME, PLAN, STUDY, VALUE
from .store.project import Project
from .store.state import Pointers, State, Step
from .tab import Tab

LARGE_ROWS = 5000
Values = Mapping[str, object]


class Workspace(Tab):
    """A method that raises `InputError` has changed nothing. A `change` names the step that undoes it."""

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
    def data_key(self) -> str:
        return self.case.data.key

    @property
    def key(self) -> Hashable:
        return self.case.key

    @property
    def saved_cases(self) -> tuple[Record, ...]:
        return tuple(entries.saved_records(self.project))

    @property
    def next_undo(self) -> Step | None:
        return next(reversed(self.project.state.undo), None)

    @property
    def next_redo(self) -> Step | None:
        return next(reversed(self.project.state.redo), None)

    @property
    def changes(self) -> list[Change]:
        """The oldest first."""
        currency = self.problem.settings.currency if self.is_whole else None
        return [Change.from_record(record, currency) for record in self.value(CHANGES) or []]

    def changed_since(self, revision: Record) -> list[str]:
        return differences(revision, self.revision)

    @cached_property
    def answers(self) -> Answers:
        """Those that the user has added to the report."""
        return Answers(self, ANSWER)

    @cached_property
    def studies(self) -> Answers:
        """What each study last found."""
        return Answers(self, STUDY)

    @property
    def sections(self) -> tuple[Finding, ...]:
        return self.answers.marked()

    @property
    def jobs(self) -> Jobs:
        return self._activity.jobs

    @property
    def cache(self) -> Cache:
        """In memory, and emptied when the project is left."""
        return self._activity.cache

    def kept(self, name: str, default: Any = None) -> Any:
        """A page's own JSON value in this project. It is shared, so leave it unchanged."""
        return default if (value := self.value(VALUE + name)) is None else value

    def keep(self, name: str, value: object, change: str = "") -> None:
        """None removes it."""
        self.update(name, lambda _: value, change)

    def update(self, name: str, new: Callable[[Any], object], change: str = "") -> None:
        """`keep`, for a value that is worked out from the latest, which another tab may have changed."""
        self._on_latest(
            lambda: self._save(self.case, self._values({name: new(self.kept(name))}), _step(change))
        )

    def remembered(self, name: str, default: Any = None) -> Any:
        """A JSON value of the user's, in all their projects."""
        with suppress(StoreError):
            if (value := self.store.remembered(name)) is not None:
                return value
        return default

    def edit(
        self,
        dataset: Dataset,
        title: str | None = None,
        *,
        change: str = "",
        settings: Values | None = None,
        values: Values | None = None,
        plan: Callable[[Problem], Adopted | None] | None = None,
    ) -> None:
        """Other data for the same case, with any `settings`, `values` and chosen `plan` that go with it."""
        base = self.case.data
        sheets = changed_sheets(base.dataset, dataset)

        def edited() -> None:
            now = self.case.data
            both = dataset if now is base else merged(base.dataset, dataset, now.dataset)
            case, dropped = self.case.with_data(
                Data.of(both, title or now.title, now.is_sample and not title)
            )
            case, pointers = case.with_settings(settings or {}), self._values(values or {})
            if plan and (chosen := plan(case.problem)):
                pointers |= entries.plan_pointers(self.project, chosen)
            self._save(case, pointers, Step(change or f"Change {listing(sheets, 3) or 'the data'}", sheets))
            if dropped:
                self.notices.append(entries.reset_notice(dropped))

        self._on_latest(edited)

    def set_settings(self, changes: Values, change: str = "") -> None:
        self._on_latest(lambda: self._save(self.case.with_settings(changes), step=_step(change)))

    def reset_settings(self) -> None:
        self._on_latest(lambda: self._save(Case(self.case.data), step=Step("Reset the sliders")))

    def adopt(self, plan: Plan, label: str, *, change: str = "", values: Values | None = None) -> None:
        """Stands in for the solved plan until a setting or the data changes."""
        made_for, step = self.key, Step(change or f"Choose a plan: {label}")

        def adopted() -> None:
            if self.key == made_for:
                pointers = entries.plan_pointers(self.project, Adopted(plan, label))
                self._save(self.case, pointers | self._values(values or {}), step)
            else:
                self.notices.append("That plan was made before a change in another tab, so it was not used.")

        self._on_latest(adopted)

    def drop_adopted(self) -> None:
        self._on_latest(lambda: self._save(self.case, {PLAN: None}, Step("Go back to the solved plan")))

    def save_case(self, record: Record) -> None:
        """It keeps its name unless another tab has just taken that, and is then numbered."""

        def saved() -> None:
            state = self.project.state.changed(entries.case_pointers(self.project, [record]))
            self._commit(state, what=f"Save the case “{record.get('name')}”")

        self._on_latest(saved)

    def delete_case(self, name: str) -> None:
        def deleted() -> None:
            named = zip(self.project.names(CASE), self.saved_cases, strict=True)
            gone = {entry: None for entry, record in named if record.get("name") == name}
            self._save(self.case, gone, Step(f"Delete the case “{name}”"))

        self._on_latest(deleted)

    def go_back(
        self, name: str, dataset: Dataset, title: str, settings: Values, adopted: Adopted | None
    ) -> None:
        """To a saved case: its data, all its settings and its plan, as one step."""

        def restored() -> None:
            case = self.case.as_saved(dataset, title, settings)
            plan = entries.plan_pointers(self.project, adopted)
            self._save(case, plan, Step(f"Go back to the case “{name}”"))

        self._on_latest(restored)

    def undo(self) -> None:
        self._take_step("Undo", lambda: self.next_undo, State.undone)

    def redo(self) -> None:
        self._take_step("Redo", lambda: self.next_redo, State.redone)

    def use(
        self,
        data: Data,
        saved_cases: Iterable[Record] = (),
        *,
        as_new_project: bool = False,
        adopted: Adopted | None = None,
        values: Values | None = None,
    ) -> None:
        """Data with its own settings, in place of this project's, which lives on as a copy.

        The saved cases stay, to be compared with it. A sample is never mixed with the user's own project.
        """
        records = tuple(saved_cases)

        def pointers(project: Project) -> Pointers:
            own = project.pointers({VALUE + name: value for name, value in (values or {}).items()})
            return own | entries.case_pointers(project, records) | entries.plan_pointers(project, adopted)

        self.refresh()
        if as_new_project or self.is_sample or data.is_sample:
            self._start(Case(data), pointers)
        else:
            self._replace(Case(data), pointers)
        self._number_namesakes()

    def load(
        self, dataset: Dataset, title: str, is_sample: bool = False, saved_cases: Iterable[Record] = ()
    ) -> None:
        """`use`, for a dataset that has not been through validation."""
        self.use(Data.of(dataset, title, is_sample), saved_cases)

    def _start(self, case: Case, more: Callable[[Project], Pointers]) -> None:
        project = Project(self.store)
        first = recorded([], f"Start from {case.data.title}", self.store.login, case, case)
        pointers = entries.data_pointers(project, case.data) | project.pointers({CHANGES: first})
        project.save(State().changed({**pointers, **more(project)}))
        self._open(project)

    def _replace(self, case: Case, more: Callable[[Project], Pointers]) -> None:
        def replaced() -> None:
            had = [*self.case.extras, *(["chosen plan"] if self.adopted else [])]
            earlier = self.project.copy({NAME: f"{self.name} (until {date.today():%d %b %Y})"})
            pointers = {**dict.fromkeys(self.project.names(VALUE)), **more(self.project)}
            self._save(case, pointers, Step(f"Replace the data with {case.data.title}"))
            self._set_aside(earlier)
            if gone := [each for each in had if each not in case.extras]:
                self.notices.append(
                    f"Your earlier {listing(gone, len(gone))} went with the earlier data. To keep them, "
                    "press Undo and upload with “Add to this project”."
                )

        self._on_latest(replaced)

    def _take_step(self, verb: str, next_: Callable[[], Step | None], take: Callable[[State], State]) -> None:
        meant = next_()

        def taken() -> None:
            if meant and (step := next_()) and step.key == meant.key:
                state = take(entries.with_plan_in_step(self.project.state, step))
                case = entries.stored_case(self.project, self.notices, state)
                self._commit(state, case, f"{verb}: {step.name}")
            elif meant:
                self.notices.append(f"“{meant.name}” was left as it is, because another tab has moved on.")

        self._on_latest(taken)

    def _save(self, case: Case, more: Pointers | None = None, step: Step | None = None) -> None:
        project, before = self.project, self.case.data
        pointers = entries.case_in_force_pointers(project, self.case, case) | dict(more or {})
        dropped = self.adopted if case.key != self.key and PLAN not in pointers else None
        if case.key != self.key:
            pointers.setdefault(PLAN, None)
        if dropped:
            step = step or Step("Move the sliders")
        state = project.state.changed(entries.with_settings_of_plan(project.state, pointers), step)
        if is_retitled := case.data.title != before.title:  # Other files are no reason for another name.
            state = state.changed(project.pointers({} if before.is_sample else {NAME: self.name}))
        self._commit(state, case, step.name if step and state != project.state else "")
        if dropped:
            self.notices.append(
                f"The plan that you chose ({dropped.label}) was made before this change, so the plan has "
                "been solved afresh. Undo brings yours back."
            )
        if is_retitled:
            self._number_namesakes()

    def _values(self, values: Values) -> dict[str, str | None]:
        return self.project.pointers({VALUE + name: value for name, value in values.items()})


def _step(change: str) -> Step | None:
    return Step(change) if change else None
