"""A user's projects, each with a name of its own, and what can be done to one without opening it."""

from dataclasses import dataclass
from datetime import datetime

from ..data.names import fold
from .clashes import refused
from .entries import unused_name
from .store.database import StoreError
from .store.entries import ABOUT, CASE, CHANGES, DATA, NAME, STUDY
from .store.project import Project
from .store.user_store import Listed, UserStore


@dataclass(frozen=True)
class Listing:
    id: str
    name: str
    title: str
    """Of its data."""
    is_sample: bool
    contents: str
    cases: int
    changed: datetime
    is_untouched: bool


def listed_projects(store: UserStore) -> list[Listing]:
    """The latest changed first."""
    return [_listing(each) for each in store.projects(NAME, ABOUT)]


def rename(store: UserStore, id: str, name: str) -> None:
    if not (name := " ".join(name.split())):
        raise refused("A project needs a name.", "Type one, such as “Spring tender”.")
    if any(fold(each.name) == fold(name) and each.id != id for each in listed_projects(store)):
        raise refused(f"Another project is called “{name}”.", "Choose another name.")
    _set_name(store, id, name)


def copy(store: UserStore, listing: Listing) -> None:
    copied = _opened(store, listing.id).copy({NAME: f"Copy of {listing.name}"})
    copied.save(copied.state, in_use=False)
    if copied.failure:
        raise StoreError(copied.failure)
    number_namesakes(store)


def number_namesakes(store: UserStore) -> None:
    """The one that was changed longest ago keeps the name."""
    projects, seen = listed_projects(store)[::-1], set()
    taken = [each.name for each in projects]
    for project in projects:
        if fold(project.name) in seen:
            taken.append(unused_name(project.name, taken))
            _set_name(store, project.id, taken[-1])
        seen.add(fold(project.name))


def _listing(project: Listed) -> Listing:
    about = project.values.get(ABOUT, {})
    own_work = {name for name in project.entries if not name.startswith(STUDY)} - {DATA, ABOUT, NAME, CHANGES}
    return Listing(
        project.id,
        project.values.get(NAME) or about.get("title") or "Recovered work",
        about.get("title", ""),
        bool(about.get("is_sample")),
        about.get("contents", ""),
        sum(name.startswith(CASE) for name in project.entries),
        datetime.fromtimestamp(project.changed),
        not (own_work or project.has_history),
    )


def _opened(store: UserStore, id: str) -> Project:
    project = Project(store, id)
    if project.refresh() != "newer":
        raise StoreError("that project has been deleted")
    return project


def _set_name(store: UserStore, id: str, name: str) -> None:
    while True:
        project = _opened(store, id)
        if project.save(project.state.changed(project.pointers({NAME: name})), in_use=False):
            break
    if project.failure:
        raise StoreError(project.failure)
