"""What happens when another tab, or another server, has changed the project meanwhile."""

from ..data.dataset import Dataset
from ..data.messages import Fault, InputError, Place
from ..data.schema.settings import SETTING_DECLARATIONS
from ..data.text.words import listing
from .store.entries import CASE, DATA, PLAN, SETTING
from .store.state import State


def refused(problem: str, remedy: str) -> InputError:
    return InputError([Fault(Place(), problem, remedy)])


def changed_sheets(before: Dataset, after: Dataset) -> tuple[str, ...]:
    sheets = {**before.tables, **after.tables}
    return tuple(sheet for sheet in sheets if before.rows(sheet) != after.rows(sheet))


def merged(base: Dataset, mine: Dataset, theirs: Dataset) -> Dataset:
    """Both edits of `base`. Raises `InputError` if they are of the same sheet."""
    edited = changed_sheets(base, mine)
    if both := [sheet for sheet in changed_sheets(base, theirs) if sheet in edited]:
        raise refused(
            f"Another tab has just changed {listing(both)}, so your change was not made.",
            "Look at the data as it is now, and try again.",
        )
    for sheet in edited:
        theirs = theirs.with_rows(sheet, mine.rows(sheet))
    return theirs


def news(before: State, after: State) -> str:
    """What changed elsewhere, if it is anything that this tab shows."""
    names = [
        name
        for name in {**before.entries, **after.entries}
        if before.entries.get(name) != after.entries.get(name)
    ]
    keys = [name.removeprefix(SETTING) for name in names if name.startswith(SETTING)]
    changes = [SETTING_DECLARATIONS[key].label for key in keys if key in SETTING_DECLARATIONS]
    if PLAN in names:
        changes.append("the chosen plan")
    if any(name.startswith(CASE) for name in names):
        changes.insert(0, "the saved cases")
    if DATA in names:
        is_new_step = after.undo and after.undo[-1].key not in [step.key for step in before.undo]
        changes.insert(0, f"the data ({after.undo[-1].name})" if is_new_step else "the data")
    return f"Another tab has changed {listing(changes)}. This page now shows that too." if changes else ""
