"""From files on disk to one dataset, and recipes to and from a file."""

import json
from collections.abc import Iterable
from dataclasses import replace
from os import PathLike
from pathlib import Path

from ..data.dataset import Dataset
from ..data.messages import Fault, InputError, Place, refusal
from .cells.grid import MAX_FILE_BYTES
from .cells.opening import Upload
from .inquiry import Corrections, Progress
from .pipeline import Reading, read_files
from .recipe import Recipe


def read_dataset(
    paths: Iterable[str | PathLike[str]],
    corrections: Corrections | None = None,
    on_progress: Progress | None = None,
) -> Dataset:
    """Raises `InputError` with every reason why the files cannot be read, or could be read in two ways."""
    return read_paths(paths, corrections, on_progress).settled()


def read_paths(
    paths: Iterable[str | PathLike[str]], corrections: Corrections | None, on_progress: Progress | None
) -> Reading:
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
    return read_files(uploads, corrections, on_progress=on_progress)


def recipes_as_json(reading: Reading) -> str:
    """With the matches that the user confirmed."""
    tables = [table for file in reading.files for table in file.tables]
    matches: dict[str, dict[str, str]] = {}
    for match in (each for table in tables for each in table.matches if each.by == "confirmed"):
        matches.setdefault(match.supplier, {})[match.key] = match.item
    recipes = [replace(table.recipe, confirmed=not table.doubt).to_json() for table in tables]
    return json.dumps({"recipes": recipes, "matches": matches}, ensure_ascii=False, indent=1) + "\n"


def with_recipes(corrections: Corrections, path: str | PathLike[str] | None) -> Corrections:
    """Raises `InputError` unless the file is as `recipes_as_json` writes it."""
    if path is None:
        return corrections
    remedy, known = "Mend it, or write it again with convert --save-recipes.", []
    try:
        data = json.loads(Path(path).read_text(encoding="utf-8-sig"))
    except OSError as error:
        raise refusal(path, f"The recipes cannot be opened ({error.strerror}).", "Check the name.") from None
    except (ValueError, RecursionError) as error:
        raise refusal(path, f"It is not JSON ({error}).", remedy) from None
    if not (
        isinstance(data, dict)
        and isinstance(data.get("recipes"), list)
        and _are_matches(data.get("matches", {}))
    ):
        raise refusal(path, "It needs a list “recipes”, and any “matches” by supplier and line.", remedy)
    for number, recipe in enumerate(data["recipes"], 1):
        try:
            known.append(Recipe.from_json(recipe))
        except ValueError as error:
            raise refusal(path, f"Recipe {number}: {error}", remedy) from None
    return replace(corrections, known=known, matches=data.get("matches", {}))


def _are_matches(data: object) -> bool:
    return isinstance(data, dict) and all(
        isinstance(own, dict) and all(isinstance(item, str) for item in own.values()) for own in data.values()
    )
