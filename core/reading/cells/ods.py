"""What calamine does not report of an .ods file: errors, formats, merges and hidden rows."""

import re
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from .formats import currency_shown
from .grid import MAX_SPAN, UNCALCULATED, Broken, Markup

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_STRIKES = (f"{_STYLE}text-line-through-style", f"{_STYLE}text-line-through-type")
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"


def ods_markup(archive: ZipFile) -> dict[str, Markup]:
    """By sheet name."""
    found, markup, row, column = {}, Markup(), 0, 0
    struck: set[str | None] = set()
    struck_columns: set[int] = set()
    with archive.open("content.xml") as content:
        for _, element in iterparse(content):
            hidden = element.get(f"{_TABLE}visibility", "visible") != "visible"
            if element.tag == f"{_STYLE}style":
                if any(each.get(name, "none") != "none" for each in element for name in _STRIKES):
                    struck.add(element.get(f"{_STYLE}name", ""))
            elif element.tag == f"{_TABLE}table-column":
                repeats = _count(element, "columns-repeated")
                columns = range(column, column + min(repeats, 1024))
                markup.hidden_columns.update(columns if hidden else ())
                is_struck = element.get(f"{_TABLE}default-cell-style-name") in struck
                struck_columns.update(columns if is_struck else ())
                column += repeats
            elif element.tag == f"{_TABLE}table-row":
                repeats = _count(element, "rows-repeated")
                if _read_row(element, range(row, row + repeats), markup, struck, struck_columns) and hidden:
                    markup.hidden_rows.update(range(row, row + min(repeats, MAX_SPAN)))
                row += repeats
                element.clear()
            elif element.tag == f"{_TABLE}table":
                found[element.get(f"{_TABLE}name", "")] = markup
                markup, row, column, struck_columns = Markup(), 0, 0, set()
    return found


def _count(element: Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", "1"))


def _read_row(
    element: Element, rows: range, markup: Markup, struck: set[str | None], struck_columns: set[int]
) -> bool:
    """Whether the row holds anything. `struck` names the styles that strike text through."""
    end, filled = 0, False
    for cell in element:
        start, end = end, end + _count(cell, "columns-repeated")
        paragraphs = cell.findall(f"{_TEXT}p")  # Those of a comment lie deeper.
        shown = "".join(text for each in paragraphs for text in each.itertext()).strip()
        kind, formula = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_TABLE}formula")
        if not (kind or formula):
            continue
        filled = True
        markup.span = (rows.stop, max(end, markup.span[1]))
        if rows.stop * markup.span[1] > MAX_SPAN:
            break
        spots = [(row, column) for row in rows for column in range(start, end)]
        if cell.get(f"{_CALC}value-type") == "error":
            markup.broken.update(dict.fromkeys(spots, Broken(shown or "#N/A")))
        elif not kind and not paragraphs:
            markup.broken.update(dict.fromkeys(spots, UNCALCULATED))
        elif meaning := _format(cell, kind, shown):
            markup.formats.update(dict.fromkeys(spots, meaning))
        style = cell.get(f"{_TABLE}style-name")
        styles = {style, *(part.get(f"{_TEXT}style-name") for each in paragraphs for part in each)}
        if struck & styles or (style is None and start in struck_columns):
            markup.struck.update(spots)
        last = (rows.start + _count(cell, "rows-spanned") - 1, start + _count(cell, "columns-spanned") - 1)
        if last != spots[0]:
            markup.merges.append((spots[0], last))
    return filled


def _format(cell: Element, kind: str | None, shown: str) -> str:
    if kind == "percentage":
        return "%"
    if kind == "float" and re.fullmatch(r"0\d+", shown):
        return "0" * len(shown)
    return cell.get(f"{_OFFICE}currency") or (currency_shown(shown) if kind in ("float", "currency") else "")
