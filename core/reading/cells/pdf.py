"""A PDF with text as one grid: its tables by their rules or their alignment, joined across pages."""

import io
import logging
import re
from bisect import bisect
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

import pdfplumber
from pdfplumber.page import Page
from pdfplumber.table import Table

from ...data.messages import InputError, refusal
from .grid import Cell, Grid, Markup

MOST_PAGES = 200
_PASTE = "Paste or type its lines, or ask the supplier for a spreadsheet."
_PAGE_NUMBER = re.compile(
    r"(?i)\b(page|seite|pagina|página|strona|strana|sayfa) \d+( ?(of|von|de|di|sur|z|/) ?\d+)?"
)
_BARE_PAGE_NUMBER = re.compile(r"-? ?\d{1,3}( ?/ ?\d{1,3})? ?-?")
_FIGURE = re.compile(r"\W{0,2}\d[\d.,' ]*\W{0,2}")
Span = tuple[float, float]


class _Text(NamedTuple):
    text: str
    left: float
    right: float
    top: float
    bottom: float
    struck: bool = False


@dataclass
class _Row:
    top: float
    bottom: float
    cells: dict[int, list[_Text]] = field(default_factory=dict)
    is_ruled: bool = False

    def text(self, column: int) -> str:
        return " ".join(each.text for each in self.cells.get(column, ()))

    @property
    def wording(self) -> str:
        """The same on every page for a running head or foot."""
        return _PAGE_NUMBER.sub("", " ".join(map(self.text, sorted(self.cells)))).strip()

    @property
    def is_a_page_number(self) -> bool:
        return len(self.cells) == 1 and bool(_BARE_PAGE_NUMBER.fullmatch(self.wording))

    @property
    def has_figures(self) -> bool:
        return len(self.cells) > 1 and any(_FIGURE.fullmatch(self.text(column)) for column in self.cells)


@lru_cache(maxsize=16)  # Each correction reads the files again, and opening is most of a PDF's time.
def pdf_grid(name: str, content: bytes) -> Grid:
    logging.getLogger("pdfminer").setLevel(logging.ERROR)  # It remarks on every odd font.
    try:
        with pdfplumber.open(io.BytesIO(content)) as document:
            if len(document.pages) > MOST_PAGES:
                problem = f"The PDF has {len(document.pages):,} pages, and the limit is {MOST_PAGES}."
                raise refusal(name, problem, "Print the pages with the prices to a PDF of their own.")
            pictures = []
            pages = []
            for page in document.pages:
                pages.append(_ruled_and_loose(page))
                pictures += [page.page_number] if page.images and not any(pages[-1]) else []
                page.close()
    except InputError:
        raise
    except Exception as error:  # Damage surfaces as any error of the parser.
        state = "protected by a password" if "Password" in repr(error) else "damaged"
        raise refusal(name, f"The PDF is {state}.", _PASTE) from error
    columns = _columns([line for _, lines in pages for line in lines])
    rows = _joined([sorted([*own, *_aligned(lines, columns)], key=lambda a: a.top) for own, lines in pages])
    if not any(rows):
        raise refusal(name, "The PDF is a scan: it has pictures of its pages, and no text.", _PASTE)
    if any("(cid:" in row.wording for row in rows if row and row.has_figures):
        raise refusal(name, "The letters in this PDF are stored in a way that cannot be read.", _PASTE)
    return _grid(name, rows, pictures)


def _grid(name: str, rows: Sequence[_Row | None], pictures: list[int]) -> Grid:
    width = 1 + max(max(row.cells) for row in rows if row)
    cells: list[list[Cell]] = [[row.text(at) if row else "" for at in range(width)] for row in rows]
    filled = ((at, row) for at, row in enumerate(rows) if row)
    struck = {(at, b) for at, row in filled for b, texts in row.cells.items() if any(a.struck for a in texts)}
    return Grid(name, "", cells, Markup(struck=struck, scanned_pages=pictures))


def _ruled_and_loose(page: Page) -> tuple[list[_Row], list[list[_Text]]]:
    """The rows of the tables that have rules between their columns, and the other lines."""
    strokes = [each for each in (*page.lines, *page.rects) if each["height"] < 2]
    words: list[_Text] = []
    for word in page.extract_words(x_tolerance_ratio=0.15, use_text_flow=True):
        text = _Text(word["text"], word["x0"], word["x1"], word["top"], word["bottom"])
        last = words[-1] if words and words[-1].text == text.text else None
        is_overprinted = last and abs(last.left - text.left) + abs(last.top - text.top) < 2
        if word["upright"] and not is_overprinted:
            words.append(text._replace(struck=any(_strikes(each, text) for each in strokes)))
    through_text = {id(each) for each in strokes if any(_strikes(each, a) for a in words if a.struck)}
    rows: list[_Row] = []
    for table in page.filter(lambda each: id(each) not in through_text).find_tables():
        left, top, right, bottom = table.bbox
        inside = {each for each in words if _holds((left, right), each) and top <= _middle(each) < bottom}
        ruled = list(_ruled_rows(table, [each for each in words if each in inside]))
        # A frame, or a shaded band, is no table.
        if sum(len(row.cells) > 1 for row in ruled) > 1:
            rows += ruled
            words = [each for each in words if each not in inside]
    return rows, [_phrases(line) for line in _lines(words)]


def _strikes(stroke: dict[str, float], word: _Text) -> bool:
    margin = (word.bottom - word.top) * 0.24
    is_level = word.top + margin < stroke["top"] < word.bottom - margin
    return is_level and _holds((stroke["x0"], stroke["x1"]), word)


def _middle(text: _Text) -> float:
    return (text.top + text.bottom) / 2


def _holds(span: Span, text: _Text) -> bool:
    return span[0] <= (text.left + text.right) / 2 < span[1]


def _lines(words: Iterable[_Text]) -> list[list[_Text]]:
    lines: list[list[_Text]] = []
    for word in sorted(words, key=_middle):
        if lines and _middle(word) - _middle(lines[-1][0]) < (word.bottom - word.top) * 0.4:
            lines[-1].append(word)
        else:
            lines.append([word])
    return [sorted(line, key=lambda each: each.left) for line in lines]


def _phrases(line: Sequence[_Text]) -> list[_Text]:
    """Words that are no more than a space apart belong together, as does a currency sign with its figure."""
    phrases = [line[0]]
    for word in line[1:]:
        last = phrases[-1]
        if word.left - last.right < (word.bottom - word.top) * 0.65 or last.text in ("$", "£"):
            struck = last.struck or word.struck
            phrases[-1] = last._replace(text=f"{last.text} {word.text}", right=word.right, struck=struck)
        else:
            phrases.append(word)
    return phrases


def _ruled_rows(table: Table, words: Sequence[_Text]) -> Iterator[_Row]:
    """Every word gets a place, also where a rule is missing. Columns that stay empty are dropped."""
    lefts, tops = (sorted({cell[side] for cell in table.cells}) for side in (0, 1))
    crossing = [[cell for cell in table.cells if cell[1] <= top < cell[3]] for top in tops]
    bands: list[list[_Row]] = [[] for _ in tops]
    for line in _lines(words):
        band = max(0, bisect(tops, _middle(line[0])) - 1)
        bands[band].append(_ruled_line(line, [(cell[0], cell[2]) for cell in crossing[band]], lefts))
    used = sorted({column for lines in bands for row in lines for column in row.cells})
    for lines, top, bottom in zip(bands, tops, [*tops[1:], table.bbox[3]], strict=True):
        # Some tables have no rules between their lines.
        is_several = sum(row.has_figures for row in lines) > 1
        rows: list[_Row] = []
        for row in lines:
            row.cells = {used.index(column): texts for column, texts in row.cells.items()}
            if rows and not (is_several and row.has_figures):
                _add(row, rows[-1])
            else:
                rows.append(row)
        yield from rows if is_several else (replace(row, top=top, bottom=bottom) for row in rows)


def _ruled_line(line: Sequence[_Text], cells: Sequence[Span], lefts: Sequence[float]) -> _Row:
    """In a cell across several columns, the first text belongs to the first, and any other to its own."""
    row = _Row(line[0].top, line[0].bottom, is_ruled=True)
    for cell, words in groupby(line, lambda word: next((each for each in cells if _holds(each, word)), None)):
        for at, phrase in enumerate(_phrases(list(words))):
            x = cell[0] if cell and not at else (phrase.left + phrase.right) / 2
            row.cells.setdefault(max(0, bisect(lefts, x) - 1), []).append(phrase)
    return row


def _add(row: _Row, above: _Row) -> None:
    for column, texts in row.cells.items():
        above.cells.setdefault(column, []).extend(texts)
    above.bottom = row.bottom


def _columns(lines: Sequence[Sequence[_Text]]) -> list[Span]:
    """The stretches that the phrases of a table's lines cover. The fullest lines draw them."""
    counts = Counter(len(line) for line in lines if len(line) > 1)
    usual = max(counts, key=lambda count: count * counts[count], default=0)
    spans: list[Span] = []
    full = (each for each in lines if 1 < len(each) >= usual - 1)
    for line in sorted(full, key=lambda each: (len(each) < usual, -len(each))):
        for phrase in line:
            met = [span for span in spans if _overlap(span, phrase) > 0]
            if len(met) < 2:
                left, right = met[0] if met else (phrase.left, phrase.right)
                spans = [each for each in spans if each not in met]
                spans.append((min(left, phrase.left), max(right, phrase.right)))
    return _without_strays(sorted(spans), [line for line in lines if len(line) >= usual - 1])


def _without_strays(spans: list[Span], lines: Sequence[Sequence[_Text]]) -> list[Span]:
    """A heading may stand at the left of its column and the figures at the right: then no line uses both."""
    users = [{at for at, line in enumerate(lines) if any(_overlap(a, b) > 0 for b in line)} for a in spans]
    for at in reversed(range(len(spans) - 1)):
        texts = (a.text for line in users[at] for a in lines[line] if _overlap(spans[at], a) > 0)
        if users[at] and not users[at] & users[at + 1] and not any(map(_FIGURE.fullmatch, texts)):
            spans[at : at + 2] = [(spans[at][0], spans[at + 1][1])]
            users[at : at + 2] = [users[at] | users[at + 1]]
    return spans


def _overlap(span: Span, text: _Text) -> float:
    """Below 0, how far apart they are."""
    return min(span[1], text.right) - max(span[0], text.left)


def _aligned(lines: Sequence[Sequence[_Text]], everywhere: list[Span]) -> list[_Row]:
    """All pages share their columns, so that one with an empty column does not shift the rest."""
    own = _columns(lines)
    spans = everywhere if len(everywhere) >= len(own) else own
    rows: list[_Row] = []
    for line in lines:
        row, column = _Row(line[0].top, line[0].bottom), -1
        for phrase in line:
            met = [at for at, span in enumerate(spans) if _overlap(span, phrase) > 0]
            nearest = max(range(len(spans)), key=lambda at: _overlap(spans[at], phrase), default=0)
            column = max(column + 1, met[0] if met and len(line) == 1 else nearest)
            row.cells[column] = [phrase]
        if rows and _continues(row, rows[-1]):
            _add(row, rows[-1])
        else:
            rows.append(row)
    return rows


def _continues(row: _Row, above: _Row) -> bool:
    """Whether it is the rest of a text that was too long for its cell."""
    is_close = row.top - above.bottom < (row.bottom - row.top) * 0.5
    is_within = min(row.cells) > min(above.cells) and row.cells.keys() < above.cells.keys()
    has_figures = any(_FIGURE.fullmatch(row.text(at)) for at in row.cells)
    return is_close and is_within and len(above.cells) > 2 and not has_figures


def _joined(pages: list[list[_Row]]) -> list[_Row | None]:
    """Without the heads, feet and headings that the pages repeat. None is a blank row, around a table."""
    pages = [page for page in pages if page]
    for page in pages if len(pages) > 1 else ():
        while page and (not page[-1].wording or page[-1].is_a_page_number):
            page.pop()
    heads, feet = (_repeated([page[::step] for page in pages]) for step in (1, -1))
    rows: list[_Row | None] = []
    for number, page in enumerate(pages):
        while number and page and page[0].wording in heads:
            page.pop(0)
        while page is not pages[-1] and page and page[-1].wording in feet:
            page.pop()
        for above, row in zip([None, *page], page, strict=False):
            rows += [None, row] if above and _is_apart(above, row) else [row]
    return rows


def _repeated(pages: Sequence[Sequence[_Row]]) -> set[str]:
    """The wordings that stand on several pages before the first line with figures."""
    counts = Counter[str]()
    for page in pages:
        first = next((at for at, row in enumerate(page) if row.has_figures and len(row.cells) > 2), len(page))
        counts.update({row.wording for row in page[:first] if not row.has_figures})
    return {wording for wording, count in counts.items() if count > 1}


def _is_apart(above: _Row, row: _Row) -> bool:
    if above.is_ruled and row.is_ruled:
        return row.top - above.bottom > 20
    most = (row.bottom - row.top) * (4 if len(above.cells) > 2 and len(row.cells) > 2 else 1.8)
    return above.is_ruled != row.is_ruled or row.top - above.bottom > most
