"""The canonical tables: what the reader makes, the editor changes and the writer saves."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from .messages import Note, Place
from .schema.sheets import SHEETS

Value = float | str | bool


@dataclass(frozen=True, slots=True)
class Row:
    """Values by canonical column name; a blank cell is absent.

    Names and periods are text. Text that the reader could not turn into a number stays text, so that
    validation reports it along with every other fault.
    """

    values: Mapping[str, Value]
    places: Mapping[str, Place] = field(default_factory=dict, compare=False)


@dataclass(frozen=True)
class Dataset:
    """Rows by canonical sheet name, not yet validated. A sheet with no rows is absent."""

    tables: Mapping[str, tuple[Row, ...]] = field(default_factory=dict)
    notes: tuple[Note, ...] = field(default=(), compare=False)

    @classmethod
    def of(cls, tables: Mapping[str, Iterable[Mapping[str, Value | None]]]) -> "Dataset":
        """From plain dictionaries, in which None is a blank."""
        dataset = cls()
        for sheet, records in tables.items():
            rows = (Row({k: v for k, v in record.items() if v is not None}) for record in records)
            dataset = dataset.with_rows(sheet, rows)
        return dataset

    def rows(self, sheet: str) -> tuple[Row, ...]:
        return self.tables.get(sheet, ())

    def with_rows(self, sheet: str, rows: Iterable[Row]) -> "Dataset":
        """A copy in which `rows` are the whole of that sheet."""
        tables = {**self.tables, sheet: tuple(rows)}
        return replace(self, tables={name: kept for name, kept in tables.items() if kept})

    def columns(self, sheet: str) -> tuple[str, ...]:
        """The sheet's declared columns, then any others in use (the criteria of Scores)."""
        names = dict.fromkeys(SHEETS[sheet].columns)
        for row in self.rows(sheet):
            names.update(dict.fromkeys(row.values))
        return tuple(names)

    def place(self, sheet: str, index: int, column: str) -> Place:
        """Where a value came from; for a row that was typed in, where it stands in the saved workbook."""
        places = self.rows(sheet)[index].places
        if column in places:
            return places[column]
        if places:
            return next(iter(places.values()))._replace(column=0)
        return Place("", sheet, index + 2)
