"""A paper as a Word file to edit."""

import io
import re
from collections.abc import Sequence
from datetime import UTC, datetime

import docx
from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Cm, Pt, RGBColor
from docx.table import _Cell

from ...data.workbook.cells import GREEN, GREY
from ..documents.paper import SIGNATURE_HEADINGS, Figures, Paper, Signatures, Table, Text

_PAGE, _MARGIN = (21.0, 29.7), 2.0
_WIDTH = _PAGE[0] - 2 * _MARGIN
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LINE, _PALE = "DDE3E0", "EEF5F1"
_LONGEST_COLUMN, _SHORT_COLUMN = 60, 14
_LETTER, _PADDING = 0.2, 0.45
"""In centimetres, with room for a wider font where Calibri is missing."""
# Name, size, colour, and the space before and after.
_STYLES = {
    "plain": ("Normal", 10, "000000", 4, 6),
    "title": ("Heading 1", 18, GREEN, 0, 2),
    "heading": ("Heading 2", 12, GREEN, 12, 4),
    "lead": ("Heading 3", 12, "000000", 8, 8),
    "quiet": ("Caption", 9, GREY, 2, 4),
    "bullet": ("List Bullet", 10, "000000", 0, 3),
}


def word_bytes(paper: Paper) -> bytes:
    document = _empty(paper.title)
    follows_table = False
    for block in paper.blocks:
        match block:
            case Text(text, style):
                paragraph = document.add_paragraph(_clean(text), _STYLES[style][0])
                if follows_table and style != "heading":
                    paragraph.paragraph_format.space_before = Pt(8)
            case Figures():
                _add_figures(document, block)
            case Table():
                _add_table(document, block)
            case Signatures(lines):
                rows = [(*line, "") for line in lines]
                _add_table(document, Table(SIGNATURE_HEADINGS, rows), (3, 5, 4, 5), padding=9)
        follows_table = not isinstance(block, Text)
    document.save(saved := io.BytesIO())
    return saved.getvalue()


def _clean(text: str) -> str:
    return _NOT_IN_XML.sub(" ", text).replace(" %", "\N{NO-BREAK SPACE}%")


def _empty(title: str) -> Document:
    document = docx.Document()
    about, section = document.core_properties, document.sections[0]
    about.title, about.author, about.comments = _clean(title)[:200], "Greensource", ""
    about.created = about.modified = datetime.now(UTC)
    section.page_width, section.page_height = map(Cm, _PAGE)
    section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = Cm(_MARGIN)
    for kind, (name, size, colour, before, after) in _STYLES.items():
        style = document.styles[name]
        # The template's headings take their font from a theme, which would win over the name.
        for fonts in style.element.xpath(".//w:rFonts"):
            fonts.getparent().remove(fonts)
        style.font.name, style.font.size = "Calibri", Pt(size)
        style.font.color.rgb, style.font.bold = RGBColor.from_string(colour), name.startswith("Heading")
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1.0
        # A list stays with what follows it, so that no page holds nothing but the lines to sign.
        spacing.keep_with_next = kind in ("title", "heading", "bullet")
    return document


def _add_figures(document: Document, block: Figures) -> None:
    cells = document.add_table(1, len(block.figures)).rows[0].cells
    for cell, (label, text) in zip(cells, block.figures.items(), strict=True):
        _dress(cell, "shd", val="clear", fill=_PALE)
        paragraph = cell.paragraphs[0]
        paragraph.paragraph_format.space_before = Pt(5)
        small, large = paragraph.add_run(f"{_clean(label)}\n"), paragraph.add_run(_clean(text))
        small.font.size, small.font.color.rgb = Pt(9), RGBColor.from_string(GREY)
        large.font.size, large.bold = Pt(14), True


def _add_table(document: Document, block: Table, widths: Sequence[float] = (), padding: float = 2) -> None:
    table = document.add_table(0, len(block.headings))
    table.autofit = False
    for column, width in zip(table.columns, widths or _widths(block), strict=True):
        column.width = Cm(width)
    for number, texts in enumerate((block.headings, *block.rows)):
        row, is_last = table.add_row(), number == len(block.rows)
        row._tr.get_or_add_trPr().append(OxmlElement("w:cantSplit" if number else "w:tblHeader"))
        for cell, heading, text in zip(row.cells, block.headings, texts, strict=True):
            _dress(cell, "tcBorders", "bottom", val="single", sz="4", color=_LINE if number else GREEN)
            paragraph = cell.paragraphs[0]
            spacing = paragraph.paragraph_format
            spacing.space_before = spacing.space_after = Pt(padding if number else 2)
            spacing.keep_with_next = not is_last and (not number or len(block.rows) < 10)
            if heading in block.figures:
                paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
            run = paragraph.add_run(_clean(text))
            run.font.size, run.bold = Pt(9), not number or (is_last and block.has_total)


def _widths(table: Table) -> list[float]:
    """Figures and short words get the room that they need, and the long texts share the rest."""
    lengths = [
        min(_LONGEST_COLUMN, max([0, *map(len, heading.split()), *(len(row[at]) for row in table.rows)]))
        for at, heading in enumerate(table.headings)
    ]
    needed = [length * _LETTER + _PADDING for length in lengths]
    long = [
        length > _SHORT_COLUMN and name not in table.figures
        for name, length in zip(table.headings, lengths, strict=True)
    ]
    fixed = sum(width for width, is_long in zip(needed, long, strict=True) if not is_long)
    if not any(long) or fixed > 0.8 * _WIDTH:
        return [width * _WIDTH / sum(needed) for width in needed]
    scale = (_WIDTH - fixed) / (sum(needed) - fixed)
    return [width * scale if is_long else width for width, is_long in zip(needed, long, strict=True)]


def _dress(cell: _Cell, *path: str, **attributes: str) -> None:
    """The library has no call for a cell's shading or borders."""
    element = cell._tc.get_or_add_tcPr()
    for name in path:
        element.append(element := OxmlElement(f"w:{name}"))
    for name, value in attributes.items():
        element.set(qn(f"w:{name}"), value)
