"""The cell that each value came from, as JSON. Rows that are laid out alike share one description."""

from dataclasses import replace
from typing import Any

from ..data.dataset import Dataset, Row
from ..data.messages import Place


def sources_record(dataset: Dataset) -> dict[str, Any]:
    layouts: dict[tuple[Any, ...], int] = {}

    def described(row: Row) -> tuple[int, int]:
        line = max((place.row for place in row.places.values()), default=0)
        # None stands for the row's own line, which is all that sets it apart from its neighbours.
        layout = tuple(
            (name, place.file, place.sheet, None if place.row == line else place.row, place.column)
            for name, place in row.places.items()
        )
        return layouts.setdefault(layout, len(layouts)), line

    rows = {sheet: list(map(described, rows)) for sheet, rows in dataset.tables.items()}
    return {"layouts": list(layouts), "rows": rows}


def with_sources(dataset: Dataset, record: dict[str, Any] | None) -> Dataset:
    """Earlier releases stored none."""
    if not record:
        return dataset

    def places(layout: int, line: int) -> dict[str, Place]:
        return {
            name: Place(str(file), str(sheet), int(line if row is None else row), abs(int(column)))
            for name, file, sheet, row, column in record["layouts"][layout]
        }

    tables = {
        sheet: tuple(
            Row(row.values, places(*source)) for row, source in zip(rows, record["rows"][sheet], strict=True)
        )
        for sheet, rows in dataset.tables.items()
    }
    return replace(dataset, tables=tables)
