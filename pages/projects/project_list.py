"""The user's projects, and what can be done to one without opening it."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime

from core.data.messages import InputError
from core.data.samples.catalog import Sample
from core.projects.clashes import refused
from core.projects.entries import unused_name
from core.projects.store.database import StoreError
from core.projects.store.entries import ABOUT, CASE, DATA, NAME
from core.projects.store.project import Project
from core.projects.store.user_store import Listed
from core.projects.workspace import Workspace
from core.reading.files import read_dataset


@dataclass(frozen=True)
class Listing:
    id: str
    name: str
    is_sample: bool
    contents: str
    cases: int
    changed: datetime
    is_untouched: bool


def listed_projects(space: Workspace) -> list[Listing]:
    return [_listing(each) for each in space.store.projects(NAME, ABOUT)]


def _listing(project: Listed) -> Listing:
    about = project.values.get(ABOUT, {})
    return Listing(
        project.id,
        project.values.get(NAME) or about.get("title") or "Recovered work",
        bool(about.get("is_sample")),
        about.get("contents", ""),
        sum(name.startswith(CASE) for name in project.entries),
        datetime.fromtimestamp(project.changed),
        set(project.entries) == {DATA, ABOUT} and not project.has_history,
    )


def open_sample(space: Workspace, sample: Sample) -> None:
    """Looking at a sample again does not add it to the list again."""
    with suppress(StoreError, InputError):
        for listing in listed_projects(space):
            if listing.is_sample and listing.is_untouched and listing.name == sample.title:
                return space.open_project(listing.id)
    return space.load(read_dataset([sample.path]), sample.title, is_sample=True)


def rename(space: Workspace, id: str, name: str) -> None:
    if not (name := " ".join(name.split())):
        raise refused("A project needs a name.", "Type one, such as “Spring tender”.")
    project = Project(space.store, id)
    while project.refresh() and not project.save(project.state.changed(project.pointers({NAME: name}))):
        pass
    if project.failure or not project.is_stored:
        raise StoreError(project.failure or "that project has been deleted")
    space.refresh()
    space.store.note_opened(space.project_id)


def copy(space: Workspace, listing: Listing) -> None:
    taken = [each.name for each in listed_projects(space)]
    space.store.copy(listing.id, {NAME: unused_name(f"Copy of {listing.name}", taken)})


def delete(space: Workspace, id: str) -> None:
    space.store.delete(id)
    if id == space.project_id:
        space.forget_work()


def erase(space: Workspace) -> None:
    space.store.erase()
    space.forget_work()
