"""Between a project's stored entries and the case on the page. Damage to one entry spares the rest."""

import logging
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from weakref import WeakValueDictionary

from ..analysis.studies.cases import SavedCase
from ..data.schema.settings import SETTING_DECLARATIONS
from ..data.text.words import listing
from .adopted import Adopted
from .case import Case, Data, Record, default_data
from .store.database import StoreError
from .store.entries import ABOUT, CASE, DATA, PLAN, SETTING
from .store.project import Project
from .store.state import Pointers, State, Step

UNREADABLE = (ValueError, KeyError, TypeError, IndexError, AttributeError, StoreError)
_log = logging.getLogger(__name__)

# By the key of their part. Tabs share them, so that large data is in memory once and jobs are found again.
_data: WeakValueDictionary[str, Data] = WeakValueDictionary()
_plans: WeakValueDictionary[str, Adopted] = WeakValueDictionary()


def data_pointers(project: Project, data: Data) -> dict[str, str | None]:
    _data[data.key] = data
    return {DATA: project.point_to(data.to_record(), data.key), ABOUT: project.point_to(data.about())}


def plan_pointers(project: Project, adopted: Adopted | None) -> dict[str, str | None]:
    if adopted is None:
        return {PLAN: None}
    key = project.point_to(adopted.to_record())
    _plans[key] = adopted
    return {PLAN: key}


def case_in_force_pointers(project: Project, before: Case, case: Case) -> dict[str, str | None]:
    """For the data and the settings that differ from the stored ones."""
    if case is before:
        return {}
    stored = stored_settings(project, project.state)
    gone = {name: None for name in project.names(SETTING) if name.removeprefix(SETTING) not in case.changes}
    moved = {
        SETTING + key: project.point_to([value])
        for key, value in case.changes.items()
        if key not in stored or stored[key] != value
    }
    return gone | moved | ({} if case.data is before.data else data_pointers(project, case.data))


def with_settings_of_plan(state: State, pointers: Pointers) -> Pointers:
    """A chosen plan suits only the settings of its moment, so a step that changes it restores them all."""
    if pointers.get(PLAN, state.entries.get(PLAN)) == state.entries.get(PLAN):
        return {name: key for name, key in pointers.items() if name != PLAN or key}
    settings = {SETTING + key: state.entries.get(SETTING + key) for key in SETTING_DECLARATIONS}
    return {**settings, **pointers}


def with_plan_in_step(state: State, step: Step) -> State:
    """Earlier releases chose plans outside the steps. Such a plan goes, and returns, with its case."""
    if PLAN in step.restores or not any(name == DATA or name.startswith(SETTING) for name in step.restores):
        return state
    whole = replace(step, restores=with_settings_of_plan(state, {**step.restores, PLAN: None}))
    undo, redo = (
        tuple(whole if each is step else each for each in steps) for steps in (state.undo, state.redo)
    )
    return State(state.entries, undo, redo)


def case_pointers(project: Project, records: Iterable[Record]) -> dict[str, str | None]:
    """Adds saved cases. One that is there already is left out, and another of the same name is numbered."""
    present, added = saved_records(project), dict[str, Record]()
    # An entry that a step restores is taken too, or an Undo would overwrite the new case.
    state = project.state
    taken = [*state.entries, *(entry for step in state.undo + state.redo for entry in step.restores)]
    for record in records:
        if record not in present:
            present.append(_with_own_name(record, present))
            added[unused_name(CASE + present[-1]["name"], [*taken, *added])] = present[-1]
    return project.pointers(added)


def unused_name(name: str, taken: list[str]) -> str:
    names = (f"{name} ({number})" if number > 1 else name for number in range(1, len(taken) + 2))
    return next(each for each in names if each not in taken)


def stored_settings(project: Project, state: State) -> Record:
    settings = {}
    for name, key in state.entries.items():
        if name.startswith(SETTING):
            with suppress(*UNREADABLE):
                settings[name.removeprefix(SETTING)] = project.part(key)[0]
    return settings


def saved_records(project: Project) -> list[Record]:
    """One that cannot be read has only its name, so that its page reports it as damaged."""
    records: list[Record] = []
    for entry in project.names(CASE):
        try:
            records.append(_with_own_name(project.value(entry), records))
        except UNREADABLE:
            records.append({"name": entry.removeprefix(CASE)})
    return records


def _with_own_name(record: Record, others: list[Record]) -> Record:
    name = unused_name(str(record.get("name", "")), [each["name"] for each in others])
    return record if name == record.get("name") else record | {"name": name}


def stored_case(project: Project, notices: list[str], state: State | None = None) -> Case:
    """In the project's state, or in one that it is about to take."""
    state = state or project.state
    settings = stored_settings(project, state)
    case, dropped = Case(_stored_data(project, state, notices)).with_settings_that_suit(settings)
    if dropped:
        notices.append(reset_notice(dropped))
    if len(settings) < sum(name.startswith(SETTING) for name in state.entries):
        notices.append("A stored setting could not be read, so it was reset. Check the sliders.")
    return case


def reset_notice(labels: list[str]) -> str:
    return f"{listing(labels)}: reset, because the data does not allow it."


def stored_plan(project: Project, case: Case, notices: list[str]) -> Adopted | None:
    key = project.state.entries.get(PLAN)
    if key is None or case.data.built is None or case.data.key != project.state.entries.get(DATA):
        return None
    try:
        return _plans.get(key) or _plans.setdefault(key, Adopted.from_record(project.part(key), case.problem))
    except UNREADABLE:
        _log.exception("A chosen plan could not be restored")
        notices.append("The plan that you chose could not be restored, so the solved plan is shown.")
        return None


def _stored_data(project: Project, state: State, notices: list[str]) -> Data:
    """Where it is damaged, the nearest that is whole stands in. Nothing stored is overwritten by that."""
    try:
        return _data_at(project, state.entries[DATA])
    except UNREADABLE:
        _log.exception("A project's data could not be restored")
    data, source = next(_stand_ins(project, state), (default_data(), "the sample"))
    notices.append(
        f"This project's latest data could not be read, so you see {source}. Your saved cases are kept. "
        "Upload your files or a plan pack to put it right."
    )
    return data


def _stand_ins(project: Project, state: State) -> Iterator[tuple[Data, str]]:
    for step in reversed(state.undo):
        with suppress(*UNREADABLE):
            yield _data_at(project, step.restores[DATA] or ""), f"the data from before “{step.name}”"
    for record in reversed(saved_records(project)):
        with suppress(*UNREADABLE):
            case = SavedCase.from_record(record)
            dataset, _ = case.restored()
            yield Data.of(dataset, case.title), f"the data of the saved case “{case.name}”"


def _data_at(project: Project, key: str) -> Data:
    return _data.get(key) or _data.setdefault(key, Data.from_record(project.part(key), key))
