"""Opening a file by what it holds rather than by its name, within the limits."""

import io
import zipfile
from collections.abc import Iterator
from typing import NamedTuple

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from ...data.messages import InputError, Place, refusal
from .grid import MAX_FILE_BYTES, MAX_UNPACKED_BYTES, Cell, Formatted, Grid, Markup, check_cell_count
from .ods import ods_markup
from .text import text_grid
from .xlsx import xlsx_markup

FILE_TYPES = ("xlsx", "xlsm", "xls", "ods", "csv", "tsv", "txt")
_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_USE_A_SPREADSHEET = "Use an .xlsx, .xls, .ods or CSV file."
_SEND_LESS = "Keep only the sheets and rows that the plan needs."


class Upload(NamedTuple):
    name: str
    content: bytes


def open_grids(upload: Upload) -> list[Grid]:
    """The sheets that hold anything. Raises `InputError` with the cause where the file cannot be read."""
    name, content = upload
    if len(content) > MAX_FILE_BYTES:
        raise refusal(name, f"The file is larger than the limit of {MAX_FILE_BYTES >> 20} MB.", _SEND_LESS)
    if content.startswith(b"%PDF"):
        raise refusal(name, "The file is a PDF.", _USE_A_SPREADSHEET)
    if content.startswith((_ZIP, _COMPOUND_FILE)):
        grids = _workbook_grids(upload)
    elif content and name.lower().endswith((".xlsx", ".xlsm", ".ods")) and content.count(b"\n") < 2:
        raise _damaged(name)
    else:
        grids = [text_grid(name, content)]
    grids = [grid for grid in grids if any(cell != "" for row in grid.rows for cell in row)]
    if not grids:
        raise refusal(name, "The file is empty.", "Check that it was saved with its data.")
    return grids


def _damaged(name: str) -> InputError:
    remedy = "Open it in a spreadsheet program and save it again as .xlsx."
    return refusal(name, "The file is damaged, or is not a workbook.", remedy)


def _workbook_grids(upload: Upload) -> list[Grid]:
    try:
        return list(_sheets(upload, _markup(upload)))
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    # Damage can surface as any error of the unzipper and three parsers, or as a panic in Rust.
    except BaseException as error:
        if isinstance(error, PasswordError) or "encrypted" in str(error):
            problem = "The file is protected by a password."
            raise refusal(upload.name, problem, "Save a copy without the password.") from None
        raise _damaged(upload.name) from error


def _markup(upload: Upload) -> dict[str, Markup]:
    name, content = upload
    if content.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise PasswordError
        from .xls import xls_markup  # Only old files pay for importing its library.

        return xls_markup(content)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
            problem = f"The file unpacks to more than the limit of {MAX_UNPACKED_BYTES >> 20} MB."
            raise refusal(name, problem, _SEND_LESS)
        parts = {part.lower().replace("\\", "/") for part in archive.namelist()}
        if "xl/workbook.xml" in parts:
            return xlsx_markup(archive)
        if "meta-inf/manifest.xml" not in parts:
            raise refusal(name, "The file is not a workbook of a kind that can be read.", _USE_A_SPREADSHEET)
        if b"encryption-data" in archive.read("META-INF/manifest.xml"):
            raise PasswordError
        return ods_markup(archive)


def _sheets(upload: Upload, markups: dict[str, Markup]) -> Iterator[Grid]:
    # Calamine allocates the whole rectangle of a sheet, so the spans are checked before it starts.
    count = 0
    for name, markup in markups.items():
        count += markup.span[0] * markup.span[1]
        check_cell_count(count, Place(upload.name, name, *markup.span))
    count = 0
    with CalamineWorkbook.from_filelike(io.BytesIO(upload.content)) as book:
        for about in book.sheets_metadata:
            if about.typ != SheetTypeEnum.WorkSheet:
                continue
            sheet, markup = book.get_sheet_by_name(about.name), markups.get(about.name, Markup())
            height, width = (last + 1 for last in sheet.end or (0, 0))
            count += height * width
            check_cell_count(count, Place(upload.name, about.name, height, width))
            markup.merges += sheet.merged_cell_ranges or []
            rows: list[list[Cell]] = sheet.to_python(skip_empty_area=False)
            _mark_cells(rows, markup)
            yield Grid(upload.name, about.name, rows, markup, about.visible != SheetVisibleEnum.Visible)


def _mark_cells(rows: list[list[Cell]], markup: Markup) -> None:
    if markup.broken:
        height, width = (max(spot[axis] for spot in markup.broken) + 1 for axis in (0, 1))
        width = max(width, len(rows[0]) if rows else 0)
        rows.extend([] for _ in range(height - len(rows)))
        for cells in rows:
            cells.extend([""] * (width - len(cells)))
    for (row, column), meaning in markup.formats.items():
        cell = rows[row][column] if row < len(rows) and column < len(rows[row]) else ""
        if isinstance(cell, int | float) and not isinstance(cell, bool):
            rows[row][column] = number = Formatted(cell)
            number.format = meaning
    for (row, column), broken in markup.broken.items():
        rows[row][column] = broken
