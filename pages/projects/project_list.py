"""Opens a sample beside the user's projects."""

from contextlib import suppress

from core.data.messages import InputError
from core.data.samples.catalog import Sample
from core.projects.library import listed_projects
from core.projects.store.database import StoreError
from core.projects.workspace import Workspace
from core.reading.files import read_dataset


def open_sample(space: Workspace, sample: Sample) -> None:
    """Looking at a sample again does not add it to the list again."""
    with suppress(StoreError, InputError):
        for listing in listed_projects(space.store):
            if listing.is_sample and listing.is_untouched and listing.title == sample.title:
                return space.open_project(listing.id)
    return space.load(read_dataset([sample.path]), sample.title, is_sample=True)
