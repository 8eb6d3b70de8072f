"""What calamine does not report of an .xlsx file: errors, empty formulas, formats and hidden rows.

The sheets are searched as bytes, because parsing them a second time would treble the time to read.
"""

import posixpath
import re
from collections.abc import Iterator
from xml.etree import ElementTree
from zipfile import ZipFile

from .formats import format_meaning
from .grid import UNCALCULATED, Broken, Markup, Spot

_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}
_REFERENCE = re.compile(rb"""\br=["']([A-Z]{1,3})(\d+)""")
# Short of column AA and row 400,000, a sheet is within the limit on its span.
_FAR_CELL = re.compile(rb"""r=["'][A-Z](?:[A-Z]|[4-9]\d{5}|\d{7})""")
_FILLED_CELL = re.compile(rb"<c (?=[^>]*>\s*<(?:v>[^<]|f|is))[^>]*?\br=[\"']([A-Z]+)(\d+)")
_ERROR = re.compile(rb"""t=["']e["'][^>]*(?<!/)>(?:<f[^>]*>(?:[^<]*</f>)?)?(?:<v>([^<]*))?""")
_FORMULA = re.compile(rb"<f(?: [^>]*)?(?:/>|>[^<]*</f>)\s*(?:<v[^>/]*>([^<]*))?")
_HIDDEN = re.compile(rb"""hidden=["'](?:1|true)""")
_STRIKE = re.compile(rb"""<strike(?! val=["'](?:0|false))""")
_LAST_COLUMN = 16384


def _part(archive: ZipFile, path: str) -> str:
    """Its name in the archive, whatever the case and the slashes."""
    return next((name for name in archive.namelist() if name.lower().replace("\\", "/") == path.lower()), "")


def _read(archive: ZipFile, path: str) -> bytes:
    return archive.read(part) if (part := _part(archive, path.replace("\\", "/"))) else b"<missing/>"


def sheet_parts(archive: ZipFile) -> dict[str, str]:
    """The part of the archive that holds each sheet."""
    links = ElementTree.fromstring(_read(archive, "xl/_rels/workbook.xml.rels"))
    paths = {link.get("Id"): posixpath.join("/xl", link.get("Target", ""))[1:] for link in links}
    found = {}
    for sheet in ElementTree.fromstring(_read(archive, "xl/workbook.xml")).iterfind(".//{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        found[sheet.get("name", "")] = _part(archive, posixpath.normpath(paths.get(link, "")))
    return found


def xlsx_markup(archive: ZipFile, sheets: dict[str, str]) -> dict[str, Markup]:
    """By sheet name, for `sheets` as `sheet_parts` gives them."""
    styles = ElementTree.fromstring(_read(archive, "xl/styles.xml"))
    formats = _telling_styles(styles)
    struck = _struck_cells(styles, _read(archive, "xl/sharedStrings.xml"))
    never_calculated = b"fullCalcOnLoad" in _read(archive, "xl/workbook.xml")
    return {a: _sheet_markup(_read(archive, b), formats, struck, never_calculated) for a, b in sheets.items()}


def _telling_styles(styles: ElementTree.Element) -> dict[bytes, str]:
    declared = styles.iterfind("{*}numFmts/{*}numFmt")
    codes = _BUILT_IN_FORMATS | {each.get("numFmtId", ""): each.get("formatCode", "") for each in declared}
    used = (codes.get(style.get("numFmtId", ""), "") for style in styles.iterfind("{*}cellXfs/{*}xf"))
    return {b"%d" % at: meaning for at, code in enumerate(used) if (meaning := format_meaning(code))}


def _struck_cells(styles: ElementTree.Element, strings: bytes) -> list[bytes]:
    """Patterns for the cells whose font is struck through, or a part of whose text is."""
    fonts = {
        str(at)
        for at, font in enumerate(styles.iterfind("{*}fonts/{*}font"))
        if any(each.get("val") not in ("0", "false") for each in font.iterfind("{*}strike"))
    }
    cell_styles = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    by_style = [b"%d" % at for at, each in cell_styles if each.get("fontId") in fonts]
    texts = re.split(rb"<si\b", strings)[1:] if _STRIKE.search(strings) else []
    by_text = [b"%d" % at for at, text in enumerate(texts) if _STRIKE.search(text)]
    patterns = ((rb' s="(?:%b)"[^>/]*><[fvi]', by_style), (rb' t="s"[^>]*><v>(?:%b)<', by_text))
    return [pattern % b"|".join(numbers) for pattern, numbers in patterns if numbers]


def _sheet_markup(
    xml: bytes, formats: dict[bytes, str], struck: list[bytes], never_calculated: bool
) -> Markup:
    if prefix := re.search(rb"<(\w+:)worksheet\b", xml[:2000]):
        xml = xml.replace(b"<" + prefix[1], b"<").replace(b"</" + prefix[1], b"</")
    markup = Markup()
    if _FAR_CELL.search(xml):
        markup.span = _span(xml)
    for cell in _uncalculated(xml, never_calculated):
        markup.broken.update(dict.fromkeys(_spot(cell), UNCALCULATED))
    for match in _ERROR.finditer(xml) if b't="e"' in xml or b"t='e'" in xml else ():
        error = Broken((match[1] or b"#N/A").decode(errors="replace"))
        markup.broken.update(dict.fromkeys(_spot(_tag_around(xml, match.start())), error))
    if formats:
        for match in re.finditer(rb' s="(%b)"[^>/]*>' % b"|".join(formats), xml):
            markup.formats.update(dict.fromkeys(_spot(_tag_around(xml, match.start())), formats[match[1]]))
    for match in (each for pattern in struck for each in re.finditer(pattern, xml)):
        markup.struck.update(_spot(_tag_around(xml, match.start())))
    for match in _HIDDEN.finditer(xml):
        _hide(_tag_around(xml, match.start()), markup)
    return markup


def _uncalculated(xml: bytes, never_calculated: bool) -> Iterator[bytes]:
    formulas = list(_FORMULA.finditer(xml))
    # Some programs store 0 for every formula and leave the calculation to whoever opens the file.
    placeholders = never_calculated and all(match[1] in (None, b"", b"0") for match in formulas)
    for match in formulas:
        if placeholders or not match[1]:
            cell = _tag_around(xml, match.start() - 1)
            if not (b't="str"' in cell and b"<v" in xml[match.start() : match.end() + 2]):
                yield cell


def _tag_around(xml: bytes, position: int) -> bytes:
    start = xml.rfind(b"<", 0, position)
    return xml[start : xml.find(b">", start)]


def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters)))


def _spot(tag: bytes) -> list[Spot]:
    found = _REFERENCE.search(tag)
    return [(int(found[2]) - 1, _column(found[1]) - 1)] if found else []


def _span(xml: bytes) -> Spot:
    height, letters = 0, {b"A"}
    for match in _FILLED_CELL.finditer(xml):
        height = max(height, int(match[2]))
        letters.add(match[1])
    return height, max(map(_column, letters))


def _hide(tag: bytes, markup: Markup) -> None:
    numbers = {name: int(value) for name, value in re.findall(rb"""\b(r|min|max)=["'](\d+)""", tag)}
    if tag.startswith(b"<row") and b"r" in numbers:
        markup.hidden_rows.add(numbers[b"r"] - 1)
    elif tag.startswith(b"<col ") and b"min" in numbers:
        markup.hidden_columns.update(range(numbers[b"min"] - 1, min(numbers.get(b"max", 0), _LAST_COLUMN)))
