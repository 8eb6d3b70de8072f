"""The middle rows of long tables, written as XML and spliced into the file that openpyxl saves.

openpyxl makes an object and an XML element of every cell, which for a million cells takes most of a minute.
It still writes each table's first and last row, and so all the styles and the sheet's extent.
"""

import io
import math
import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

LONGEST_TEXT = 32_767
FORMULA_STARTS = ("=", "+", "-", "@", "'")
# What XML cannot carry or would alter, and text that already looks like the escape for it.
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
_MARKUP = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})


class Styles(NamedTuple):
    """Places in the workbook's list of styles."""

    usual: int
    formula_like: int


class Splice(NamedTuple):
    after_row: int
    xml: str


def escaped(text: str) -> str:
    return _NEEDS_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)


def digits(value: float) -> str:
    """All 17 that can be needed, where openpyxl would write 16."""
    return repr(float(value)).removesuffix(".0")


def column_xml(letter: str, top: int, values: Sequence[object], styles: Styles) -> list[str]:
    """One cell for each value. Raises `OverflowError`, with its row, for text longer than a cell."""
    contents: dict[object, str] = {}
    cells = []
    for row, value in enumerate(values, top):
        key = (value,) if value is True or value is False else value  # To a dict, True is 1.
        if (content := contents.get(key)) is None:
            content = contents[key] = _content(value, styles, row)
        cells.append(content and f'<c r="{letter}{row}"{content}')
    return cells


def _content(value: object, styles: Styles, row: int) -> str:
    if isinstance(value, bool):
        value = "yes" if value else "no"
    if isinstance(value, int | float) and math.isfinite(value):
        return f' s="{styles.usual}"><v>{digits(value)}</v></c>'
    if value is None or value == "":
        return f' s="{styles.usual}"/>' if styles.usual else ""
    text = escaped(str(value))
    if len(text) > LONGEST_TEXT:
        raise OverflowError(row)
    style = styles.formula_like if text.startswith(FORMULA_STARTS) else styles.usual
    return f' s="{style}" t="inlineStr"><is><t xml:space="preserve">{text.translate(_MARKUP)}</t></is></c>'


def rows_xml(top: int, columns: Sequence[Sequence[str]], heights: Mapping[int, float]) -> str:
    rows = []
    for row, cells in enumerate(zip(*columns, strict=True), top):
        height = f' ht="{heights[row]}" customHeight="1"' if row in heights else ""
        rows.append(f'<row r="{row}"{height}>{"".join(cells)}</row>')
    return "".join(rows)


def spliced(saved: bytes, splices: Mapping[str, Sequence[Splice]]) -> bytes:
    """`splices` are by the sheet's path within the file."""
    result = io.BytesIO()
    with ZipFile(io.BytesIO(saved)) as old, ZipFile(result, "w", ZIP_DEFLATED, compresslevel=2) as new:
        for path in old.namelist():
            content = old.read(path)
            for after_row, xml in splices.get(path, ()):
                row = re.search(rb'<row r="%d"[^>]*?(/>|>.*?</row>)' % after_row, content, re.DOTALL)
                assert row
                content = b"".join((content[: row.end()], xml.encode(), content[row.end() :]))
            new.writestr(path, content)
    return result.getvalue()
