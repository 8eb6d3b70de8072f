"""Opening a file by what it holds rather than by its name, within the limits."""

import io
import zipfile
from collections.abc import Callable, Iterator
from typing import NamedTuple

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from ...data.messages import InputError, Place, refusal
from .grid import (
    MAX_FILE_BYTES,
    MAX_UNPACKED_BYTES,
    Cell,
    Formatted,
    Grid,
    Markup,
    check_cell_count,
    check_span,
    filled_cells,
)
from .ods import ods_markup
from .text import text_grid
from .xlsx import sheet_parts, xlsx_markup

FILE_TYPES = ("xlsx", "xlsm", "xls", "ods", "csv", "tsv", "txt", "pdf")
_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_USE_A_SPREADSHEET = "Use an .xlsx, .xls, .ods, CSV or PDF file."
_SEND_LESS = "Keep only the sheets and rows that the plan needs."


class Upload(NamedTuple):
    name: str
    content: bytes


def open_grids(upload: Upload, *, with_results: bool = True) -> list[Grid]:
    """The sheets that hold anything. Raises `InputError` with the cause where the file cannot be read.

    Without `with_results`, the result sheets of a plan pack are not unpacked, and count toward no limit.
    """
    name, content = upload
    if len(content) > MAX_FILE_BYTES:
        raise refusal(name, f"The file is larger than the limit of {MAX_FILE_BYTES >> 20} MB.", _SEND_LESS)
    if content.startswith(b"%PDF"):
        from .pdf import pdf_grid  # Only a PDF pays for importing its library.

        grids = [pdf_grid(name, content)]
    elif content.startswith((_ZIP, _COMPOUND_FILE)):
        grids = _workbook_grids(upload, with_results)
    elif content and name.lower().endswith((".xlsx", ".xlsm", ".ods")) and content.count(b"\n") < 2:
        raise _damaged(name)
    else:
        grids = [text_grid(name, content)]
    grids = [grid for grid in grids if any(cell != "" for row in grid.rows for cell in row)]
    if not grids:
        raise refusal(name, "The file is empty.", "Check that it was saved with its data.")
    return grids


def sheet_names(upload: Upload) -> list[str]:
    """Without reading the sheets, where the format allows. Nothing for a file that is no sound workbook."""
    try:
        if upload.content.startswith(_ZIP):
            with zipfile.ZipFile(io.BytesIO(upload.content)) as archive:
                _check_unpacked(upload.name, archive, lambda part: "workbook" in part)
                if names := list(sheet_parts(archive)):
                    return names
        is_workbook = upload.content.startswith((_ZIP, _COMPOUND_FILE))
        return [grid.name for grid in open_grids(upload)] if is_workbook else []
    except Exception:  # Opening it for its cells reports what is wrong.
        return []


def _damaged(name: str) -> InputError:
    remedy = "Open it in a spreadsheet program and save it again as .xlsx."
    return refusal(name, "The file is damaged, or is not a workbook.", remedy)


def is_result_sheet(name: str) -> bool:
    return name.startswith("Plan ")


def _workbook_grids(upload: Upload, with_results: bool) -> list[Grid]:
    try:
        return list(_sheets(upload, *_markup(upload, with_results)))
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    # Damage can surface as any error of the unzipper and three parsers, or as a panic in Rust.
    except BaseException as error:
        if isinstance(error, PasswordError) or "encrypted" in str(error):
            problem = "The file is protected by a password."
            raise refusal(upload.name, problem, "Save a copy without the password.") from None
        raise _damaged(upload.name) from error


def _markup(upload: Upload, with_results: bool) -> tuple[dict[str, Markup], set[str]]:
    """By sheet name, and the sheets that are not to be opened."""
    name, content = upload
    if content.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise PasswordError
        from .xls import xls_markup  # Only old files pay for importing its library.

        return xls_markup(content), set()
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = {part.lower().replace("\\", "/") for part in archive.namelist()}
        is_xlsx = "xl/workbook.xml" in parts
        _check_unpacked(name, archive, lambda part: not part.endswith(".xml") or "sheets/" not in part)
        sheets = sheet_parts(archive) if is_xlsx else {}
        is_pack = not with_results and sheets.keys() >= {"Settings", "Demand", "Offers"}
        closed = set(filter(is_result_sheet, sheets)) if is_pack else set()
        opened = {sheet: part for sheet, part in sheets.items() if sheet not in closed}
        spared = {sheets[sheet] for sheet in closed} - set(opened.values())
        _check_unpacked(name, archive, lambda part: part not in spared)
        if is_xlsx:
            return xlsx_markup(archive, opened), closed
        if "meta-inf/manifest.xml" not in parts:
            raise refusal(name, "The file is not a workbook of a kind that can be read.", _USE_A_SPREADSHEET)
        if b"encryption-data" in archive.read("META-INF/manifest.xml"):
            raise PasswordError
        return ods_markup(archive), set()


def _check_unpacked(name: str, archive: zipfile.ZipFile, counts: Callable[[str], bool]) -> None:
    if sum(part.file_size for part in archive.infolist() if counts(part.filename)) > MAX_UNPACKED_BYTES:
        problem = f"The file unpacks to more than the limit of {MAX_UNPACKED_BYTES >> 20} MB."
        raise refusal(name, problem, _SEND_LESS)


def _sheets(upload: Upload, markups: dict[str, Markup], closed: set[str]) -> Iterator[Grid]:
    # Calamine allocates the whole rectangle of a sheet, so the spans are checked before it starts.
    span = 0
    for name, markup in markups.items():
        span += markup.span[0] * markup.span[1]
        check_span(span, Place(upload.name, name, *markup.span))
    span = filled = 0
    with CalamineWorkbook.from_filelike(io.BytesIO(upload.content)) as book:
        for about in book.sheets_metadata:
            if about.typ != SheetTypeEnum.WorkSheet or about.name in closed:
                continue
            sheet, markup = book.get_sheet_by_name(about.name), markups.get(about.name, Markup())
            height, width = (last + 1 for last in sheet.end or (0, 0))
            span += height * width
            check_span(span, Place(upload.name, about.name, height, width))
            markup.merges += sheet.merged_cell_ranges or []
            rows: list[list[Cell]] = sheet.to_python(skip_empty_area=False)
            filled += filled_cells(rows)
            check_cell_count(filled, Place(upload.name, about.name))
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
