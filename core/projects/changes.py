"""The record of a project's changes. It only grows: an Undo is one more line in it."""

import time
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime

from ..data.dataset import Dataset, Row, Value
from ..data.schema.settings import SETTING_DECLARATIONS
from ..data.schema.sheets import SHEETS
from ..data.text.numbers import exact
from ..data.text.words import counted, listing
from ..reports.findings.settings import setting_text
from .case import Case, Record
from .clashes import changed_sheets

_MOST_ROWS_NAMED = 10
_ONE_MOVE_SECONDS = 600
"""Moves of the same slider within this time are recorded as one."""


@dataclass(frozen=True)
class Change:
    when: datetime
    who: str
    """The login, on a server that has them."""
    what: str
    details: tuple[str, ...]
    """The figures before and after."""

    @classmethod
    def from_record(cls, record: Record, currency: str | None) -> "Change":
        settings = (
            f"{SETTING_DECLARATIONS[key].label}: "
            f"{setting_text(key, old, currency)} → {setting_text(key, new, currency)}"
            for key, (old, new) in record["settings"].items()
            if key in SETTING_DECLARATIONS
        )
        what = record["what"] or "Move the sliders"
        return cls(datetime.fromtimestamp(record["when"]), record["who"], what, (*record["data"], *settings))


def recorded(earlier: list[Record], what: str, who: str, before: Case, after: Case) -> list[Record]:
    """With one more change. Without `what`, only a change of the settings counts."""
    now, settings = time.time(), _moved_settings(before, after)
    if not (what or settings):
        return earlier
    if earlier and not what:
        last = earlier[-1]
        is_same_move = (last["what"], last["who"], last["settings"].keys()) == ("", who, settings.keys())
        if is_same_move and now - last["when"] < _ONE_MOVE_SECONDS:
            ends = {key: (last["settings"][key][0], new) for key, (_, new) in settings.items()}
            earlier, settings = earlier[:-1], {key: pair for key, pair in ends.items() if pair[0] != pair[1]}
            if not settings:
                return earlier
    data = [] if before.data is after.data else list(_data_changes(before.data.dataset, after.data.dataset))
    return [*earlier, {"when": now, "who": who, "what": what, "data": data, "settings": settings}]


def row_name(sheet: str, values: Mapping[str, Value]) -> str:
    return ", ".join(
        cell_text(sheet, key.name, values[key.name]) for key in SHEETS[sheet].keys if key.name in values
    )


def cell_text(sheet: str, column: str, value: Value | None) -> str:
    """As the editor shows it."""
    declared = SHEETS[sheet].columns.get(column)
    if declared and declared.unit == "fraction" and isinstance(value, float):
        return f"{exact(round(value * 100, 10))} %"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "blank" if value is None else value if isinstance(value, str) else exact(value)


def _moved_settings(before: Case, after: Case) -> Record:
    if before is after or not (before.data.built and after.data.built):
        return {}
    old, new = before.problem.settings.as_dict(), after.problem.settings.as_dict()
    return {key: (old[key], new[key]) for key in new if old[key] != new[key]}


def _data_changes(before: Dataset, after: Dataset) -> Iterator[str]:
    for sheet in changed_sheets(before, after):
        if sheet == "Settings":  # These are recorded as they come into force.
            continue
        old, new = (_by_name(sheet, each.rows(sheet)) for each in (before, after))
        changed = [name for name in old | new if old.get(name) != new.get(name)]
        if len(changed) > _MOST_ROWS_NAMED:
            kinds = Counter(
                "changed" if name in old and name in new else "added" if name in new else "removed"
                for name in changed
            )
            yield f"{sheet}: " + listing(f"{counted(count, 'row')} {kind}" for kind, count in kinds.items())
            continue
        for name in changed:
            label = f"{sheet} ({name[0]})" if name[0] else sheet
            yield f"{label}: {_row_change(sheet, old.get(name, {}), new.get(name, {}))}"


def _by_name(sheet: str, rows: tuple[Row, ...]) -> dict[tuple[str, int], Mapping[str, Value]]:
    """Rows of one name, such as a product's two rules, are told apart by their order."""
    named, counts = {}, Counter[str]()
    for row in rows:
        name = row_name(sheet, row.values)
        counts[name] += 1
        named[name, counts[name]] = row.values
    return named


def _row_change(sheet: str, old: Mapping[str, Value], new: Mapping[str, Value]) -> str:
    if old and new:
        names = (name for name in {**old, **new} if old.get(name) != new.get(name))
        return "; ".join(
            f"{name} {cell_text(sheet, name, old.get(name))} → {cell_text(sheet, name, new.get(name))}"
            for name in names
        )
    keys = [key.name for key in SHEETS[sheet].keys]
    cells = [
        f"{name} {cell_text(sheet, name, value)}" for name, value in (old or new).items() if name not in keys
    ]
    return "; ".join(["added" if new else "removed", *cells])
