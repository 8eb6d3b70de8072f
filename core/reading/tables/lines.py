"""Telling a row of headings from a row of data."""

import re
from collections.abc import Sequence
from datetime import date
from functools import cached_property
from itertools import pairwise

from ...data.periods import times_meant
from ..cells.grid import Broken, Cell, text_of
from ..values.dates import is_year, serial_day
from ..values.grades import is_grade
from ..values.numbers import figure_in, says_nothing
from .headings import KEYS, Heading, read_heading

_FORM_LABEL = re.compile(
    r".*:$|(quot(e|ation)|rfq|rfp|bid|tender|project|ref(erence)?|issue|closing|opening|evaluation|review)?"
    r" ?(date|no\.?|number|#)$|currency|contact|address|phone|e-?mail"
    r"|valid.*|(prepared|evaluated) by|evaluator",
    re.IGNORECASE,
)
_ROW_KEYS = (*KEYS, "line", "truck", "trader", "rule", "setting")


def is_period(cell: Cell) -> bool:
    if isinstance(cell, date):
        return True
    text = text_of(cell)
    if isinstance(cell, float) and not cell.is_integer():
        return False
    numbered = re.fullmatch(
        r"(p|per(?! ?100)|period|t|y|yr|year|mth|month|week|day)[ ._-]*\d{1,3}", text, re.IGNORECASE
    )
    return len(text) < 40 and bool(numbered or is_year(text) or times_meant(text))


def is_figure(cell: Cell) -> bool:
    """A number, but not a code such as 00120 or a name such as 3M."""
    if isinstance(cell, str) and re.fullmatch(r"0\d+|\d+[A-Z]", cell):
        return False
    return isinstance(cell, Broken) or figure_in(cell) is not None


class Line:
    """The filled cells of one row, by column."""

    def __init__(self, row: Sequence[Cell], columns: range) -> None:
        self.cells = {at: row[at] for at in columns if row[at] != "" and text_of(row[at])}

    @property
    def label(self) -> str:
        return text_of(next(iter(self.cells.values()), ""))

    @cached_property
    def figures(self) -> list[int]:
        return [at for at, cell in self.cells.items() if is_figure(cell)]

    @cached_property
    def values(self) -> list[int]:
        """Columns after the first that hold a number or a grade."""
        return [at for at, cell in list(self.cells.items())[1:] if at in self.figures or is_grade(cell)]

    @cached_property
    def terms(self) -> dict[int, Heading]:
        texts = ((at, cell) for at, cell in self.cells.items() if isinstance(cell, str))
        return {at: own for at, text in texts if at not in self.figures and (own := read_heading(text)).sure}

    @cached_property
    def keys(self) -> list[int]:
        return [at for at, heading in self.terms.items() if heading.means(*_ROW_KEYS)]

    @cached_property
    def periods(self) -> list[int]:
        dated = [at for at, cell in self.cells.items() if is_period(cell)]
        counts = [text_of(self.cells[at]) for at in self.figures if at not in dated]
        return sorted({*dated, *self.figures}) if counts[1:] and self._count_periods(counts) else dated

    def _count_periods(self, counts: list[str]) -> bool:
        """Weeks or months in turn, by their numbers or as dates that show as numbers."""
        if len(days := list(filter(None, map(serial_day, counts)))) == len(counts) and self.keys:
            return all((later - earlier).days in (7, 28, 29, 30, 31) for earlier, later in pairwise(days))
        steps = pairwise(int(each) if each.isdecimal() else -9 for each in counts)
        in_turn = all(b == a + 1 or (b == 1 and a in (12, 52, 53)) for a, b in steps)
        is_headed = in_turn and bool(self.keys) and (min(self.cells) in self.terms or len(counts) > 2)
        return in_turn and (is_headed or (counts[0] == "1" and len(counts) == len(self.cells)))

    @cached_property
    def holds_data(self) -> bool:
        """Numbers that are no periods, or mostly grades and "No bid"."""
        if not set(self.figures) <= set(self.periods):
            return True
        years = [int(text) for at in self.figures if is_year(text := text_of(self.cells[at]))]
        in_turn = all(0 <= later - earlier <= 1 for earlier, later in pairwise(years))
        return not in_turn or (0 < len(years) < len(self.cells) and not self.terms) or self._holds_marks()

    def _holds_marks(self) -> bool:
        marks = [a for a in self.cells.values() if is_grade(a) or (says_nothing(a) and a != "NA")]
        lettered = len(marks) > 1 and bool(self.keys) and "ABCDEFGH".startswith("".join(map(text_of, marks)))
        terms = [at for at in self.terms if len(marks) < 2 or not is_grade(self.cells[at])]
        return not lettered and len(marks) > len(terms) and 2 * len(marks) >= len(self.cells) - 2

    @property
    def is_form_line(self) -> bool:
        """A label and its entry, as in "Date: 4 January"."""
        return bool(_FORM_LABEL.fullmatch(self.label)) and 2 * len(self.terms) <= len(self.cells) <= 6

    @cached_property
    def is_surely_header(self) -> bool:
        if len(self.cells) < 2 or len(self.figures) == len(self.cells) < 3:
            return False
        if self.holds_data:
            return bool(self.keys) and len(self.terms) > 2 * len(self.figures) > 0
        if len(self.periods) >= 2 and 2 * len(self.periods) >= len(self.cells):
            return True
        return len(self.terms) >= (2 if self.keys else 3) or bool(self.keys and len(self.periods) > 1)
