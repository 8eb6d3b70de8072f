"""A project's unsaved edits, which all its tabs share, and what to check before they are saved."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from ..data.schema.sheets import SHEETS
from ..data.text.words import counted, listing
from ..reading.limits import check_names
from .changes import cell_text, row_name
from .edits import FIRST_ROW, Edit, Typing, Values, applied, changed_cells, rebased, with_typing
from .workspace import Workspace

UNSAVED = "unsaved edits"
"""The project's value that holds them."""
BySheet = dict[str, list[Edit]]


@dataclass(frozen=True)
class Doubt:
    text: str
    sheet: str
    choices: tuple[tuple[str, Typing], ...] = ()
    """Each with its label."""


def unsaved_edits(space: Workspace) -> BySheet:
    stored = space.kept(UNSAVED, {}).items()
    edits = {sheet: rebased(each, sheet, space.dataset.rows(sheet)) for sheet, each in stored}
    return {sheet: each for sheet, each in edits.items() if each}


def keep_typing(space: Workspace, sheet: str, typings: Sequence[Typing]) -> None:
    def with_these(stored: BySheet | None) -> BySheet | None:
        edits = with_typing((stored or {}).get(sheet, []), typings, sheet, space.dataset.rows(sheet))
        return {name: each for name, each in {**(stored or {}), sheet: edits}.items() if each} or None

    space.update(UNSAVED, with_these)


def save_edits(space: Workspace) -> None:
    """All sheets together, since an edit of one may need an edit of another. Raises `InputError`."""
    dataset, stored, edits = space.dataset, space.kept(UNSAVED, {}), unsaved_edits(space)
    for sheet, each in edits.items():
        dataset = dataset.with_rows(sheet, applied(each, sheet, dataset.rows(sheet)))
        check_names(dataset.rows(sheet))  # Or its own plan pack would be refused.
    if dataset != space.dataset:
        rows = counted(sum(map(len, edits.values())), "row")
        space.edit(dataset, change=f"Edit {rows} of {listing(edits, 3)}")

    def typed_meanwhile(latest: BySheet | None) -> BySheet | None:
        rest = (
            (sheet, [edit for edit in each if edit not in stored.get(sheet, [])])
            for sheet, each in (latest or {}).items()
        )
        return {sheet: each for sheet, each in rest if each} or None

    space.update(UNSAVED, typed_meanwhile)


def doubts(edits: BySheet) -> list[Doubt]:
    return [doubt for sheet, each in edits.items() for edit in each for doubt in _doubts(sheet, edit)]


def _doubts(sheet: str, edit: Edit) -> Iterator[Doubt]:
    index, was, now = edit["index"], edit["was"], edit["now"]
    name = row_name(sheet, now or was)
    place = (
        f"{sheet}, {'new row' if index is None else f'row {index + FIRST_ROW}'}{f' ({name})' * bool(name)}"
    )

    def doubt(text: str, *choices: tuple[str, dict[str, Any]]) -> Doubt:
        typings = ((label, Typing(index, was, now, _filled(values))) for label, values in choices)
        return Doubt(f"{place}: {text}", sheet, tuple(typings))

    if was and index is None:
        yield doubt("it has been deleted or renamed elsewhere. Saving puts it back.", ("Leave it out", {}))
    others = edit.get("others", {})
    if others and not now:
        theirs = {**was, **{column: values[-1] for column, values in others.items()}}
        yield doubt("it has also been changed elsewhere. Saving deletes it.", ("Keep the row", theirs))
        return
    for column, values in others.items():
        *earlier, kept = (cell_text(sheet, column, value) for value in (*values, now.get(column)))
        text = f"the {column} was also set to {listing(earlier)} elsewhere. Saving keeps {kept}."
        pairs = zip(earlier, values, strict=True)
        yield doubt(text, *((f"Use {shown}", {**now, column: value}) for shown, value in pairs))
    for column in changed_cells(was, now):
        declared, value = SHEETS[sheet].columns.get(column), now.get(column)
        if isinstance(value, str) and declared and declared.kind == "number":
            yield doubt(f"“{value}” is not clear as a {column}. Type it like 1250 or 1.25.")
        elif (sheet, column, value) == ("Offers", "price", 0):
            yield doubt("a price of 0 means that it is free.", ("It is no offer", {**now, column: None}))


def _filled(values: dict[str, Any]) -> Values:
    return {name: value for name, value in values.items() if value is not None}
