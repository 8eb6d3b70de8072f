"""Putting reviewed files to use, and what the project keeps of the review for its next files."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date

from core.data.messages import InputError
from core.plan.limits import breaches
from core.projects.adopted import Adopted
from core.projects.case import Data, Record
from core.projects.entries import UNREADABLE
from core.projects.workspace import Workspace
from core.reading.inquiry import Corrections
from core.reading.recipe import Recipe
from pages.data.draft import Draft, Examined
from pages.data.pending import FileView

FILES = "files"
"""The project's value that lists the files that its data came from."""
_RECIPES, _MATCHES, _CHOSEN = "recipes", "matches", "chosen_plan"
_MOST_RECIPES = 200


def kept_corrections(space: Workspace, *, is_new: bool = False) -> Corrections:
    """A new project starts with only the user's own remembered answers."""
    own = Corrections(layouts=space.remembered("columns", {}), is_watched=True)
    if is_new:
        return own
    known = []
    for record in space.kept(_RECIPES, []):
        with suppress(ValueError):  # Its table is then proposed afresh, and reviewed like any other.
            known.append(Recipe.from_json(record))
    return replace(own, known=known, matches=space.kept(_MATCHES, {}))


def put_to_use(space: Workspace, draft: Draft, examined: Examined, files: Sequence[FileView]) -> bool:
    """Whether it was done. If not, the workspace's notices say why."""
    data = examined.data
    assert data, "the files make no data yet"
    is_new = not examined.is_added and (draft.destination != "replace" or space.is_sample)
    recipes = [
        replace(table.recipe, confirmed=True, file=file.name).to_json()
        for file in files
        for table in file.tables
    ]
    earlier = [each for each in map(Recipe.to_json, draft.corrections.known) if each not in recipes]
    listed = [{"name": file.name, "result": file.result, "added": date.today().isoformat()} for file in files]
    values = {
        FILES: [*(space.kept(FILES, []) if examined.is_added else []), *listed],
        _RECIPES: [*earlier, *recipes][-_MOST_RECIPES:],
        _MATCHES: draft.corrections.matches,
    }
    if examined.is_added:
        title = f"{space.title}, with {draft.files}" if space.is_sample else None
        try:
            space.edit(data.dataset, title, change=f"Add {draft.files}", values=values)
        except InputError as error:
            space.notices.append(str(error))
            return False
        return True
    cases = [record for record in examined.saved_cases if _CHOSEN not in record]
    chosen = [record[_CHOSEN] for record in examined.saved_cases if _CHOSEN in record and len(files) == 1]
    adopted = _adopted(chosen[-1], data) if chosen else None
    space.use(data, cases, as_new_project=is_new, adopted=adopted, values=values)
    if chosen and not adopted:
        space.notices.append("The plan chosen in this pack no longer fits its data, so it was solved afresh.")
    return True


def _adopted(record: Record, data: Data) -> Adopted | None:
    try:
        adopted = Adopted.from_record(record, data.problem)
    except UNREADABLE:
        return None
    plan = adopted.plan
    return adopted if plan.outcome and not breaches(data.problem, plan.outcome, plan.need) else None
