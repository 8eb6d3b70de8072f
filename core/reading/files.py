"""From files on disk to one dataset."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from ..data.dataset import Dataset
from ..data.messages import Fault, InputError, Place
from .cells.grid import MAX_FILE_BYTES
from .cells.opening import Upload
from .inquiry import Corrections, Progress
from .pipeline import read_files


def read_dataset(
    paths: Iterable[str | PathLike[str]],
    corrections: Corrections | None = None,
    on_progress: Progress | None = None,
) -> Dataset:
    """Raises `InputError` with every reason why the files cannot be read, or could be read in two ways."""
    uploads, faults = [], []
    for path in map(Path, paths):
        try:
            with path.open("rb") as file:
                uploads.append(Upload(path.name, file.read(MAX_FILE_BYTES + 1)))
        except FileNotFoundError:
            faults.append(Fault(Place(str(path)), "There is no such file.", "Check its name and folder."))
        except OSError as error:
            problem = f"The file cannot be opened ({error.strerror})."
            faults.append(Fault(Place(str(path)), problem, "Name a spreadsheet that you may read."))
    if faults:
        raise InputError(faults)
    return read_files(uploads, corrections, on_progress=on_progress).settled()
