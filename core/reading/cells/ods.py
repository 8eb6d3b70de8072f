"""What calamine does not report of an .ods file: errors, formats, merges and hidden rows."""

import re
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from .grid import MAX_SPAN, UNCALCULATED, Broken, Markup

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"


def ods_markup(archive: ZipFile) -> dict[str, Markup]:
    """By sheet name."""
    found, markup, row, column = {}, Markup(), 0, 0
    with archive.open("content.xml") as content:
        for _, element in iterparse(content):
            hidden = element.get(f"{_TABLE}visibility", "visible") != "visible"
            if element.tag == f"{_TABLE}table-column":
                repeats = _count(element, "columns-repeated")
                markup.hidden_columns.update(range(column, column + min(repeats, 1024)) if hidden else ())
                column += repeats
            elif element.tag == f"{_TABLE}table-row":
                repeats = _count(element, "rows-repeated")
                if _read_row(element, range(row, row + repeats), markup) and hidden:
                    markup.hidden_rows.update(range(row, row + min(repeats, MAX_SPAN)))
                row += repeats
                element.clear()
            elif element.tag == f"{_TABLE}table":
                found[element.get(f"{_TABLE}name", "")] = markup
                markup, row, column = Markup(), 0, 0
    return found


def _count(element: Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", "1"))


def _read_row(element: Element, rows: range, markup: Markup) -> bool:
    """Whether the row holds anything."""
    end, filled = 0, False
    for cell in element:
        start, end = end, end + _count(cell, "columns-repeated")
        kind, shown = cell.get(f"{_OFFICE}value-type"), "".join(cell.itertext()).strip()
        formula = cell.get(f"{_TABLE}formula")
        if not (kind or formula):
            continue
        filled = True
        markup.span = (rows.stop, max(end, markup.span[1]))
        if rows.stop * markup.span[1] > MAX_SPAN:
            break
        spots = [(row, column) for row in rows for column in range(start, end)]
        if cell.get(f"{_CALC}value-type") == "error":
            markup.broken.update(dict.fromkeys(spots, Broken(shown or "#N/A")))
        elif not kind and not len(cell):
            markup.broken.update(dict.fromkeys(spots, UNCALCULATED))
        elif meaning := _format(cell, kind, shown):
            markup.formats.update(dict.fromkeys(spots, meaning))
        last = (rows.start + _count(cell, "rows-spanned") - 1, start + _count(cell, "columns-spanned") - 1)
        if last != spots[0]:
            markup.merges.append((spots[0], last))
    return filled


def _format(cell: Element, kind: str | None, shown: str) -> str:
    if kind == "percentage":
        return "%"
    if kind == "float" and re.fullmatch(r"0\d+", shown):
        return "0" * len(shown)
    symbol = re.search("[€£¥₹$]", shown) if kind in ("float", "currency") else None
    return symbol[0] if symbol else cell.get(f"{_OFFICE}currency", "")
