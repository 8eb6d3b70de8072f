"""Saved cases inside a workbook: one record of JSON in each row, over as many cells as it needs."""

import io
import json
from collections.abc import Iterable, Mapping
from typing import Any

from openpyxl import Workbook
from python_calamine import CalamineError, CalamineWorkbook

from ..messages import Fault, InputError, Place
from .cells import put, put_header

SHEET_NAME = "Saved cases"
_HEADINGS = ("case", "record (for Greensource to read; do not edit)")
_CHUNK = 30_000


def add_saved_cases(workbook: Workbook, records: Iterable[Mapping[str, Any]]) -> None:
    sheet = workbook.create_sheet(SHEET_NAME)
    for column, (heading, letter) in enumerate(zip(_HEADINGS, "AB", strict=True), 1):
        put_header(sheet, 1, column, heading)
        sheet.column_dimensions[letter].width = 50
    for row, record in enumerate(records, 2):
        put(sheet, row, 1, str(record.get("name", ""))[:200])
        # Spreadsheets trim spaces and read _x0041_ as an escape, so neither is left for them to find.
        text = json.dumps(record, separators=(",", ":")).replace(" ", r"\u0020").replace("_x", r"\u005fx")
        for column, start in enumerate(range(0, len(text), _CHUNK), 2):
            put(sheet, row, column, text[start : start + _CHUNK])


def read_saved_cases(content: bytes) -> list[dict[str, Any]]:
    """The records of a file that the reader has accepted; none if it has no such sheet."""
    return [
        _record(number, cells[1:])
        for number, cells in enumerate(_rows(content), 1)
        if number > 1 and any(cells)
    ]


def _rows(content: bytes) -> list[list[Any]]:
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        return workbook.get_sheet_by_name(SHEET_NAME).to_python(skip_empty_area=False)
    except CalamineError:
        return []


def _record(row: int, chunks: list[Any]) -> dict[str, Any]:
    try:
        record = json.loads("".join(map(str, chunks)))
    except (ValueError, RecursionError):
        record = None
    if not isinstance(record, dict):
        place = Place("", SHEET_NAME, row)
        raise InputError(
            [Fault(place, "This saved case is damaged.", "Delete the row, or use the original file.")]
        )
    return record
