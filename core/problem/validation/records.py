"""Rows whose cells have been checked one by one against the declaration."""

from dataclasses import dataclass, field
from typing import Any

from ...data.dataset import Dataset, Row
from ...data.messages import Fault, Note, Place
from ...data.names import unknown_name
from ...data.schema.column import Column, UnsuitableValue
from ...data.schema.sheets import SHEETS, Sheet, criterion_column


@dataclass(slots=True)
class Record:
    """A row's sound values. It keeps its position, so that a later fault can name the cell."""

    sheet: str
    index: int
    values: dict[str, Any]


@dataclass
class Findings:
    """Collects faults and notes, so that the user gets them all at once."""

    dataset: Dataset
    faults: list[Fault] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    spoilt: set[tuple[str, str]] = field(default_factory=set)
    """Sheets and columns that lost a value to a fault. Gaps there are not reported a second time."""

    def place(self, record: Record, column: str) -> Place:
        return self.dataset.place(record.sheet, record.index, column)

    def fault(self, record: Record, column: str, problem: str, remedy: str) -> None:
        self.faults.append(Fault(self.place(record, column), problem, remedy))
        self.spoilt.add((record.sheet, column))

    def sheet_fault(self, sheet: str, problem: str, remedy: str) -> None:
        self.faults.append(Fault(Place(sheet=sheet), problem, remedy))

    def is_spoilt(self, sheet: str, column: str) -> bool:
        keys = (key.name for key in SHEETS[sheet].keys)
        return any((sheet, name) in self.spoilt for name in (column, *keys))

    def warn(self, text: str) -> None:
        self.notes.append(Note(text, "warning"))

    def assume(self, text: str) -> None:
        self.notes.append(Note(text, "assumption"))


def checked_records(findings: Findings) -> dict[str, list[Record]]:
    """For every declared sheet, its rows that have sound keys."""
    for name in findings.dataset.tables:
        if name not in SHEETS:
            remedy = unknown_name(name, list(SHEETS), "rename or remove the sheet")
            findings.sheet_fault(name, "This is not a known sheet.", remedy)
    records: dict[str, list[Record]] = {}
    for sheet in SHEETS.values():
        rows = enumerate(findings.dataset.rows(sheet.name))
        checked = (_check_row(sheet, index, row, findings) for index, row in rows if row.values)
        records[sheet.name] = [record for record in checked if record]
    return records


def _check_row(sheet: Sheet, index: int, row: Row, findings: Findings) -> Record | None:
    record = Record(sheet.name, index, {})
    for name, value in row.values.items():
        column = sheet.columns.get(name) or (criterion_column(name) if sheet.name == "Scores" else None)
        if column is None:
            remedy = unknown_name(name, list(sheet.columns), "rename or remove the column")
            findings.fault(record, name, f"“{name}” is not a column of {sheet.name}.", remedy)
        elif not (isinstance(value, str) and not value.strip()):
            _check_cell(record, column, row, findings)
    sound = True
    for key in sheet.keys:
        if key.name in record.values:
            continue
        if str(row.values.get(key.name, "")).strip():
            sound = False
        elif key.required:
            findings.fault(record, key.name, f"The {key.name} is blank.", "Fill it in, or delete the row.")
            sound = False
    return record if sound else None


def _check_cell(record: Record, column: Column, row: Row, findings: Findings) -> None:
    value = row.values[column.name]
    for key in column.same_across:
        if str(row.values.get(key, "")).strip():
            problem = f"The {column.name} is given for one {key}, but it must be the same in every {key}."
            findings.fault(record, column.name, problem, f"Move it to a row whose {key} is blank.")
            return
    try:
        record.values[column.name] = value if column.kind == "any" else column.parse(value)
    except UnsuitableValue as error:
        findings.fault(record, column.name, error.problem, error.remedy)
