"""Unsaved edits of a sheet. Each holds its row as it was, so it can be stored, and outlive other changes."""

from collections.abc import Mapping, Sequence
from typing import TypedDict

from ..data.dataset import Row, Value
from ..data.messages import Place
from ..data.schema.sheets import SHEETS
from ..data.text.words import listing

FIRST_ROW = 2
"""Rows are numbered as in the saved workbook."""
Values = Mapping[str, Value]


class Edit(TypedDict):
    index: int | None
    """None for a new row."""
    was: Values
    now: Values
    """Empty for a row that is deleted."""


def applied(edits: Sequence[Edit], sheet: str, rows: Sequence[Row]) -> list[Row]:
    """A value that did not change keeps the cell it came from; another is known by its row on screen."""
    result, added = list(rows), 0
    for edit in edits:
        index = edit["index"]
        if index is None:
            index, added = len(rows) + added, added + 1
            result.append(Row({}))
        before, typed_in = result[index], Place("", sheet, index + FIRST_ROW)
        kept = {
            name: place
            for name, place in before.places.items()
            if name not in _changed(before.values, edit["now"])
        }
        result[index] = Row(edit["now"], dict.fromkeys(edit["now"], typed_in) | kept)
    return [row for row in result if row.values]


def rebased(edits: Sequence[Edit], sheet: str, rows: Sequence[Row]) -> tuple[list[Edit], list[str]]:
    """The same edits of the rows as they are now, and a sentence for each that overrides another change."""
    result: list[Edit] = []
    clashes: list[str] = []
    taken: set[int | None] = set()
    for edit in edits:
        was, now = edit["was"], edit["now"]
        index = _find(edit, sheet, rows, taken) if was else None
        taken.add(index)
        if index is not None:
            theirs = rows[index].values
            clashes += _overridden(edit, theirs, f"{sheet}, row {index + FIRST_ROW}")
            was, now = dict(theirs), now and _with_changes(theirs, was, now)
        elif was:
            if now:
                clashes.append(
                    f"{sheet}: the row of {_label(was, sheet)} has been deleted. Saving puts it back."
                )
            was = {}
        if was != now:
            result.append(Edit(index=index, was=was, now=now))
    return result, clashes


def combined(before: Sequence[Edit], mine: Sequence[Edit], theirs: Sequence[Edit]) -> list[Edit]:
    """Two tabs' edits, both begun from `before`. In a cell that both typed in, mine is the later."""
    if theirs == before:
        return list(mine)
    fresh = [edit for edit in mine if edit not in before]
    result = [edit for edit in theirs if edit in mine or edit not in before]
    for edit in fresh:
        rival = next((each for each in result if edit["was"] and each["was"] == edit["was"]), None)
        if rival:
            result.remove(rival)
        if rival and rival["now"] and edit["now"]:
            start = next((each["now"] for each in before if each["was"] == edit["was"]), edit["was"])
            edit = Edit(
                index=edit["index"], was=edit["was"], now=_with_changes(rival["now"], start, edit["now"])
            )
        result.append(edit)
    return result


def _find(edit: Edit, sheet: str, rows: Sequence[Row], taken: set[int | None]) -> int | None:
    """Where it was, or else the same row elsewhere, or else the only row with the same keys."""
    index, was = edit["index"], edit["was"]
    if index is not None and index < len(rows) and index not in taken and rows[index].values == was:
        return index
    keys = [key.name for key in SHEETS[sheet].keys]
    alike = [
        place
        for place, row in enumerate(rows)
        if all(row.values.get(key) == was.get(key) for key in keys) and place not in taken
    ]
    same = [place for place in alike if rows[place].values == was]
    return next(iter(same or (alike if len(alike) == 1 else ())), None)


def _changed(was: Values, now: Values) -> list[str]:
    return [name for name in {**was, **now} if was.get(name) != now.get(name)]


def _with_changes(values: Values, was: Values, now: Values) -> Values:
    result = {**values, **{name: now.get(name) for name in _changed(was, now)}}
    return {name: value for name, value in result.items() if value is not None}


def _overridden(edit: Edit, theirs: Values, place: str) -> list[str]:
    was, now = edit["was"], edit["now"]
    both = [
        name for name in _changed(was, theirs) if name in _changed(was, now) and name in _changed(theirs, now)
    ]
    if both and not now:
        return [f"{place} has been changed since you deleted it. Saving deletes it."]
    return [
        f"{place}: the {name} has been changed to {_text(theirs.get(name))} since you typed "
        f"{_text(now.get(name))}. Saving keeps yours."
        for name in both
    ]


def _label(values: Values, sheet: str) -> str:
    return listing(str(values[key.name]) for key in SHEETS[sheet].keys if key.name in values) or "all"


def _text(value: Value | None) -> str:
    if value is None:
        return "a blank"
    return f"{value:,.10g}" if isinstance(value, float) else str(value)
