"""The one rule for every sheet: of the rows that give a value, the one with the most keys filled wins."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...data.names import fold
from ...data.schema.sheets import SHEETS
from ...data.text.words import counted
from ..arrays import Bools, Floats, Ints
from .records import Findings, Record

ALL = slice(None)
Locate = Callable[[dict[str, Any]], tuple[Any, ...] | None]


@dataclass(frozen=True)
class Found:
    values: Floats
    """NaN where no row gives a value and the column has no default."""
    given: Bools
    grows: Bools
    """Where the winning row gave money without a period."""


class Lookup:
    """A sheet's records laid over an array. `locate` gives the cells that a record covers, or None."""

    def __init__(
        self, sheet: str, records: list[Record], shape: tuple[int, ...], locate: Locate, findings: Findings
    ) -> None:
        self._sheet = SHEETS[sheet]
        self._shape = shape
        self._findings = findings
        keys = frozenset(key.name for key in self._sheet.keys)
        located = ((record, locate(record.values)) for record in records)
        self._rows = [
            (record, cells, len(keys & record.values.keys()))
            for record, cells in located
            if cells is not None
        ]

    @classmethod
    def by_keys(
        cls,
        sheet: str,
        records: list[Record],
        keys: Sequence[str],
        shape: tuple[int, ...],
        findings: Findings,
    ) -> "Lookup":
        """For an array with one axis for each key."""
        return cls(
            sheet, records, shape, lambda values: tuple([values.get(key, ALL) for key in keys]), findings
        )

    def find_names(self, column: str, identity: Callable[[str], str] = fold) -> tuple[tuple[str, ...], Ints]:
        """For a column of names: their first spellings after "" for a blank, and each cell's place there."""
        spellings = {"": ""}
        for record, _, _ in self._rows:
            if column in record.values:
                spellings.setdefault(identity(record.values[column]), record.values[column])
        place = {name: position for position, name in enumerate(spellings)}
        found = self.find(column, lambda name: place[identity(name)])
        return tuple(spellings.values()), np.nan_to_num(found.values).astype(np.int64)

    def find(self, column: str, figure: Callable[[Any], float] = float) -> Found:
        rows = [row for row in self._rows if column in row[0].values]
        # The entry past the end is what a cell with no winner (-1) gets.
        values = np.array([figure(record.values[column]) for record, _, _ in rows] + [np.nan], dtype=float)
        undated = np.array(["period" not in record.values for record, _, _ in rows] + [False])
        specificity = np.array([filled for _, _, filled in rows])
        cells = [cells for _, cells, _ in rows]

        # Among the most specific rows, the lowest and the highest value differ exactly if two disagree.
        highest = self._last_written(cells, np.lexsort((values[:-1], specificity)))
        lowest = self._last_written(cells, np.lexsort((-values[:-1], specificity)))
        clash = (highest >= 0) & (values[highest] != values[lowest])
        for one, other in sorted(
            {(int(a), int(b)) for a, b in zip(lowest[clash], highest[clash], strict=True)}
        ):
            self._report_clash(column, rows[min(one, other)][0], rows[max(one, other)][0])

        declared = self._sheet.columns.get(column)
        if declared and declared.default is not None:
            values[-1] = declared.default
        return Found(values[highest], highest >= 0, undated[highest] & bool(declared and declared.grows))

    def _last_written(self, cells: list[tuple[Any, ...]], order: Ints) -> Ints:
        winner = np.full(self._shape, -1)
        for row in order.tolist():
            winner[cells[row]] = row
        return winner

    def _report_clash(self, column: str, first: Record, second: Record) -> None:
        self._findings.fault(
            second,
            column,
            f"The {column} here is {_shown(second.values[column])}, but an equally specific row gives "
            f"{_shown(first.values[column])} ({self._findings.place(first, column)}).",
            "Delete one, or fill in the keys that tell them apart.",
        )


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"“{value}”" if isinstance(value, str) else f"{value:.12g}"


def add_up_repeats(sheet: str, records: list[Record], column: str, findings: Findings) -> list[Record]:
    """One record for each set of keys, holding the sum of those that repeat it."""
    keys = [key.name for key in SHEETS[sheet].keys]
    merged: dict[tuple[Any, ...], Record] = {}
    repeats = []
    for record in records:
        if column in record.values:
            first = merged.setdefault(tuple(map(record.values.get, keys)), record)
            if first is not record:
                first.values[column] += record.values[column]
                repeats.append(record)
    if repeats:
        findings.assume(
            f"{sheet} repeats the keys of an earlier row {counted(len(repeats), 'time')}, and those rows "
            f"were added up (first at {findings.place(repeats[0], column)})."
        )
    return list(merged.values())
