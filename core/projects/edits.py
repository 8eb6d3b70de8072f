"""Unsaved edits of a sheet. Each holds its row as it was, so it can be stored, and outlive other changes."""

from collections import defaultdict
from collections.abc import Container, Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple, NotRequired, TypedDict

from ..data.dataset import Row, Value
from ..data.messages import Place
from ..data.schema.sheets import SHEETS

FIRST_ROW = 2
"""Rows are numbered as in the saved workbook."""
Values = Mapping[str, Value]
Others = dict[str, list[Value | None]]


class Edit(TypedDict):
    index: int | None
    """None for a new row, and for one that has been deleted under the edit."""
    was: Values
    """Empty for a new row."""
    now: Values
    """Empty for a row that is to be deleted."""
    others: NotRequired[Others]
    """By column: what was put in the same cell elsewhere, and which this edit overrides."""


class Typing(NamedTuple):
    """A change to one line of a tab's table, which may be out of date."""

    row: int | None
    was: Values
    """As saved, at that index."""
    seen: Values
    typed: Values


def applied(edits: Sequence[Edit], sheet: str, rows: Sequence[Row]) -> list[Row]:
    """A value that did not change keeps the cell it came from; another is known by its row on screen."""
    result = list(rows)
    for edit in edits:
        index, now = edit["index"], edit["now"]
        if index is None:
            index = len(result)
            result.append(Row({}))
        before, typed_in = result[index], Place("", sheet, index + FIRST_ROW)
        typed = changed_cells(before.values, now)
        kept = {name: place for name, place in before.places.items() if name not in typed}
        result[index] = Row(now, dict.fromkeys(now, typed_in) | kept)
    return [row for row in result if row.values]


def rebased(edits: Sequence[Edit], sheet: str, rows: Sequence[Row]) -> list[Edit]:
    """The same edits, of the rows as they are now."""
    result: list[Edit] = []
    taken, finder = set[int](), _Finder(sheet, rows)
    for edit in edits:
        was, now, others = edit["was"], edit["now"], edit.get("others", {})
        index = finder.find(was, edit["index"], taken)
        if index is not None:
            taken.add(index)
            saved = rows[index].values
            others = _with_overridden(others, saved, was, now)
            was, now = saved, now and _with_changes(saved, was, now)
        result += _edit(index, was, now, others)
    return result


def with_typing(
    edits: Sequence[Edit], typings: Iterable[Typing], sheet: str, rows: Sequence[Row]
) -> list[Edit]:
    """The edits of all tabs, with one tab's latest. What it overrides unseen is noted, to be shown."""
    result, saved = rebased(edits, sheet, rows), _Finder(sheet, rows)
    for typing in typings:
        place, edit = _target(result, typing, saved)
        seen, typed, current = typing.seen, typing.typed, edit["now"]
        retyped = [name for name in changed_cells(seen, typed) if current.get(name) == seen.get(name)]
        others = {name: values for name, values in edit.get("others", {}).items() if name not in retyped}
        now = typed and _with_changes(current or edit["was"] or seen, seen, typed)
        others = _with_overridden(others, current, seen, typed) if current or edit["was"] else {}
        result[place : place + 1] = _edit(edit["index"], edit["was"], now, others)
    return result


def changed_cells(was: Values, now: Values) -> list[str]:
    return [name for name in {**was, **now} if was.get(name) != now.get(name)]


def _target(edits: list[Edit], typing: Typing, saved: "_Finder") -> tuple[int, Edit]:
    """The edit of the line that was typed in, and its place. With none so far, one that changes nothing."""
    was, seen, rows = typing.was, typing.seen, saved.rows
    index = saved.find(was, typing.row)
    if index is None and seen:
        added = [pair for pair in enumerate(edits) if pair[1]["index"] is None and pair[1]["was"] == was]
        found = _Finder(saved.sheet, [Row(edit["now"]) for _, edit in added]).find(seen)
        if found is not None:
            return added[found]
        index = saved.find(seen)  # It has been saved since.
    if index is None:
        return len(edits), Edit(index=None, was=was, now=seen)
    unchanged = len(edits), Edit(index=index, was=rows[index].values, now=rows[index].values)
    return next((pair for pair in enumerate(edits) if pair[1]["index"] == index), unchanged)


def _edit(index: int | None, was: Values, now: Values, others: Others) -> list[Edit]:
    """None if it would change nothing, and override nothing."""
    others = {name: [each for each in values if each != now.get(name)] for name, values in others.items()}
    others = {name: values for name, values in others.items() if values}
    if (index is None and not now) or (index is not None and was == now and not others):
        return []
    edit = Edit(index=index, was=dict(was), now=dict(now))
    if others:
        edit["others"] = others
    return [edit]


class _Finder:
    """Finds a row again after the rows have changed."""

    def __init__(self, sheet: str, rows: Sequence[Row]) -> None:
        self.sheet, self.rows = sheet, rows

    def find(self, values: Values, index: int | None = None, taken: Container[int] = ()) -> int | None:
        """Where it was, or else the same row elsewhere, or else the only row with the same keys."""
        rows = self.rows
        if not values:
            return None
        if index is not None and index < len(rows) and index not in taken and rows[index].values == values:
            return index
        alike = [place for place in self._by_keys.get(self._keys(values), ()) if place not in taken]
        same = [place for place in alike if rows[place].values == values]
        return next(iter(same or (alike if len(alike) == 1 else ())), None)

    @cached_property
    def _by_keys(self) -> dict[tuple[Value | None, ...], list[int]]:
        places = defaultdict(list)
        for place, row in enumerate(self.rows):
            places[self._keys(row.values)].append(place)
        return places

    def _keys(self, values: Values) -> tuple[Value | None, ...]:
        return tuple(values.get(key.name) for key in SHEETS[self.sheet].keys)


def _with_changes(values: Values, was: Values, now: Values) -> Values:
    result = {**values, **{name: now.get(name) for name in changed_cells(was, now)}}
    return {name: value for name, value in result.items() if value is not None}


def _with_overridden(others: Others, theirs: Values, was: Values, mine: Values) -> Others:
    both = (name for name in changed_cells(was, theirs) if not mine or name in changed_cells(was, mine))
    return others | {name: list(dict.fromkeys([*others.get(name, []), theirs.get(name)])) for name in both}
