"""CSV and TSV files in any usual encoding and separator."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import islice

from ...data.messages import Fault, InputError, Place, refusal
from .code_pages import NAMES, encoding_of
from .grid import Broken, Cell, Grid, Markup, check_cell_count, check_span, filled_cells

_SEPARATORS = "\t;|,"
_ERRORS = {"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#NV", "#WERT!", "#BEZUG!"}
_TIME_STAMP = re.compile(r"(\d{1,4}[-./]\d\d?[-./]\d{1,4})[ T]\d\d?:\d\d[\d:.]*( ?[AaPp][Mm]|Z|[+-][\d:]+)?")
_SAVE_AGAIN = "Open it in a spreadsheet program and save it as .xlsx or CSV."


def text_grid(name: str, content: bytes) -> Grid:
    encoding = encoding_of(content)
    text = content.decode(encoding, errors="replace").lstrip("\ufeff").rstrip("\x1a\0")
    if re.search(r"[\0-\x08\x0e-\x19]", text[:4000]):
        raise refusal(name, "The file is damaged, or is no spreadsheet.", _SAVE_AGAIN)
    if re.match(r"\s*(<(\?xml|!doctype|html|table|head|meta)|mime-version)", text, re.IGNORECASE):
        raise refusal(name, "The file is a web page or XML, whatever its name says.", _SAVE_AGAIN)
    text = re.sub(r"\r\r\n|\r\n?", "\n", text)
    declared = re.match(r'"?sep=(.)"?.?\n', text)
    separator = declared[1] if declared else max(_SEPARATORS, key=lambda each: _regularity(text, each))
    lines = _split(name, "\n" + text[declared.end() :] if declared else text, separator)
    width = max(map(len, lines), default=0)
    check_span(len(lines) * width, Place(name, "", len(lines), width))
    read = _cell if re.search("""#[A-Z]|="|'[=+@0-9-]|:[0-5][0-9]""", text) else str.strip
    rows: list[list[Cell]] = [[*map(read, line), *[""] * (width - len(line))] for line in lines]
    check_cell_count(filled_cells(rows), Place(name))
    markup = Markup(split_rows=dict(_split_rows(name, lines, separator)))
    return Grid(name, "", rows, markup, separator=separator, code_page=NAMES.get(encoding, ""))


def _regularity(text: str, separator: str) -> tuple[bool, bool, float]:
    """How many of the first lines the separator splits alike. A comma may also be a decimal mark."""
    start = text[:100_000].rpartition("\n")[0] if len(text) > 100_000 else text
    try:
        lines = list(islice(csv.reader(io.StringIO(start), delimiter=separator), 200))
    except csv.Error:
        return False, False, 0
    widths = Counter(len(line) for line in lines if len(line) > 1)
    alike = max(widths.values(), default=0)
    # Decimal commas do not split the headings too, as a separator does.
    is_even = len(widths) == 1 and alike == sum(map(bool, lines))
    is_throughout = is_even and min(widths) > 3 and not re.match(r"[^\n]*\d,\d", text)
    return alike > 0, is_throughout, alike + widths.total() * (0.5 if separator == "," else 1)


def _split(name: str, text: str, separator: str) -> list[list[str]]:
    check_span(text.count(separator) + text.count("\n"), Place(name))
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    lines: list[list[str]] = []
    unpaired = text.count('"') % 2
    try:
        for line in reader:
            if unpaired and any("\n" in cell and cell.count(separator) >= 2 for cell in line[-1:]):
                raise csv.Error
            lines.append(line)
    except csv.Error:
        place = Place(name, "", len(lines) + 1)
        raise InputError([Fault(place, "A quotation mark is never closed.", "Close or remove it.")]) from None
    return lines


def _split_rows(name: str, lines: list[list[str]], separator: str) -> Iterator[tuple[int, Fault]]:
    """An unquoted 1,250 or Acme, Inc. pushes the rest of its row under the wrong headings."""
    widest, is_wider = 0, cache(lambda width: _is_wider(width, lines))
    for at, line in enumerate(lines):
        is_longer = len(line) > widest > 1 and any(cell.strip() for cell in line[widest:])
        if is_longer and any(a.strip().replace(".", "").isdigit() for a in line) and is_wider(len(line)):
            problem = f"The row has {len(line)} values, but the rows above have {widest}."
            remedy = f"Put quotation marks around any value that contains “{separator}”."
            yield at, Fault(Place(name, "", at + 1), problem, remedy)
        else:
            widest = max(widest, len(line))


def _is_wider(width: int, lines: list[list[str]]) -> bool:
    """Than every row that could be a header; a header of numbered periods ends in 1, 2, 3."""

    def could_be_header(cells: list[str]) -> bool:
        figures = [cell.strip() for cell in cells if cell.strip().replace(".", "").isdigit()]
        counted = all(each.isdigit() for each in figures) and len(figures) > 2
        return not figures or (counted and int(figures[-1]) - int(figures[-2]) == 1)

    return not any(len(other) >= width and could_be_header(other) for other in lines)


def _cell(text: str) -> Cell:
    text = text.strip()
    if text in _ERRORS:
        return Broken(text)
    if ":" in text and (stamp := _TIME_STAMP.fullmatch(text)):
        return stamp[1]  # As in a workbook, whose dates are read without their time of day.
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1]
    # The apostrophe that keeps a spreadsheet from taking text for a formula or a number.
    return text[1:] if re.match(r"'[=+\-@0-9]", text) else text
