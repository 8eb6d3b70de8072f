"""What the readers of all sheets share."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from ....data.names import fold
from ....data.schema.sheets import SHEETS
from ...arrays import Bools, Floats
from ..axes import Axes
from ..lines import Lines
from ..lookup import Lookup
from ..records import Findings, Record


@dataclass
class Source:
    records: dict[str, list[Record]]
    """By sheet, with names already replaced by their positions on the axes."""
    axes: Axes
    lines: Lines
    findings: Findings
    growing: dict[tuple[str, str], Bools] = field(default_factory=dict)

    def lookup(self, sheet: str, *keys: str) -> Lookup:
        shape = tuple(len(getattr(self.axes, key)) for key in keys)
        return Lookup.by_keys(sheet, self.records[sheet], keys, shape, self.findings)

    def value_fields(self, sheet: str, lookup: Lookup) -> dict[str, Floats]:
        """Every column of figures under its field's name, without the axes that it is the same across.

        Those axes are always the last ones. Money that grows is recorded for the part named like the sheet.
        """
        arrays = {}
        for column in SHEETS[sheet].values:
            if column.kind == "name":
                continue
            found = lookup.find(column.name)
            kept: tuple[Any, ...] = (..., *[0] * len(set(column.same_across) - {"site"}))
            name = column.name.replace(" ", "_")
            arrays[name] = found.values[kept].copy()
            if found.grows.any():
                self.growing[sheet.lower(), name] = found.grows[kept].copy()
        return arrays

    def labels(
        self, sheet: str, column: str, key: str, identity: Callable[[str], str] = fold
    ) -> tuple[str, ...]:
        """A column of names by the sheet's first key, with "" where it is blank."""
        names, found = self.lookup(sheet, key).find_names(column, identity)
        return tuple(names[position] for position in found)
