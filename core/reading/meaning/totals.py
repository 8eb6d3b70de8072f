"""Rows that sum other rows, told by their label and by their figures."""

import math
import re
from collections.abc import Iterable
from itertools import islice

from ..cells.grid import Broken
from ..values.numbers import number_in
from ..values.units import plain
from .clues import is_sum_label, mentions_a_sum
from .meaning import Meaning

_SUMMARY_OF_MARKS = re.compile(r"(weighted |final )?(score|rating|points)|min(imum)?|median|target|benchmark")
_WHOLE_BID = re.compile(r"(?i)\b(base bid|bid price|schedule|tender)\b")
_NO_FIGURES = {"material", "sector", "transport", "tax basis", "incoterm", "origin", "country", "cn code"}
_NO_FIGURES |= {"supplier item", "payment days", "rate"}
_LONGEST_GROUP, _LONGEST_GROUP_BELOW = 2000, 50


class Totals:
    def __init__(self, meaning: Meaning) -> None:
        self.meaning, self.grid = meaning, meaning.table.grid
        figures = [use for use in meaning.values if use.field not in _NO_FIGURES] or meaning.values
        self.columns = [use.profile.index for use in figures]
        is_tender = meaning.role == "Offers" and not meaning.using("measure")
        self.quantity = next((use.profile.index for use in meaning.using("demand") if is_tender), None)
        self.kept: list[int] = []
        """The rows of data so far."""
        self._numbers: dict[int, list[float]] = {}

    def may_be_a_total(self, label: str) -> bool:
        return self._sums_up_marks(label) or mentions_a_sum(label) or bool(_WHOLE_BID.search(label))

    def _sums_up_marks(self, label: str) -> bool:
        return self.meaning.role == "Scores" and bool(_SUMMARY_OF_MARKS.fullmatch(plain(label)))

    def is_total(self, row: int, label: str) -> bool:
        """Of a label that `may_be_a_total`."""
        role, texts = self.meaning.role, self.meaning.texts
        if is_sum_label(label) or self._sums_up_marks(label):
            # A supplier may be called Total, but then its row names a product as any other does.
            sells = label in texts(row, "supplier") and texts(row, "product", "criterion")
            return not sells or self.sums_rows_above(row, fewest=2)
        if not mentions_a_sum(label):
            return role == "Offers" and self.sums_rows_above(row, fewest=2)
        is_sure = self._is_incomplete(row) or re.search(r"sub\W?total", plain(label))
        return bool(is_sure) or self.sums_rows_above(row, fewest=2 if role == "Scores" else 1)

    def _is_incomplete(self, row: int) -> bool:
        meaning, texts = self.meaning, self.meaning.texts
        has_a_unit = None in map(number_in, texts(row, "unit"))
        is_a_line = meaning.role == "Offers" and (has_a_unit or (texts(row, "line") and texts(row, "demand")))
        lacks = any(meaning.using(name) and not texts(row, name) for name in ("price", "demand"))
        is_uncalculated = any(isinstance(self.grid.rows[row][at], Broken) for at in self.columns)
        return is_uncalculated or (lacks and not is_a_line)

    def sums_the_bids(self, row: int) -> bool:
        """In any language: it has no quantity of its own, and holds the lines above."""
        meaning, at = self.meaning, self.quantity
        if at is None or len(self.kept) < 2 or meaning.texts(row, "unit"):
            return False
        # At the foot of the table, its quantity may be their sum, or 1 for the whole.
        is_blank, is_last = self.grid.rows[row][at] == "", row in meaning.table.body[-3:]
        column = self.columns.index(at)
        if not is_blank and not (is_last and self._figures(row)[column] in (1, self._sum(column))):
            return False
        if meaning.using("total"):
            return not meaning.texts(row, "price") and self.sums_rows_above(row, fewest=2)
        return not meaning.using("supplier") and self._holds_the_lines(row, column, is_blank=is_blank)

    def _sum(self, column: int, times: int | None = None) -> float:
        lines = map(self._figures, self.kept[-_LONGEST_GROUP:])
        return sum(line[column] * (1 if times is None else line[times]) for line in lines)

    def _holds_the_lines(self, row: int, quantity: int, *, is_blank: bool) -> bool:
        """Multiplied out, or added up. Two lines may add up to a third by chance, but then it has a name."""
        figures = enumerate(self._figures(row))
        if any(each and math.isclose(each, self._sum(at, quantity), rel_tol=1e-4) for at, each in figures):
            return True
        if is_blank:
            return self.sums_rows_above(row, fewest=2)
        is_named = any(len(name) > 2 for name in self.meaning.texts(row, "product"))
        return self._sums(row, reversed(self.kept), max(len(self.kept), 2 + is_named), slack=1e-9, share=1)

    def sums_rows_above(self, row: int, fewest: int = 1) -> bool:
        """In half of its columns, to within rounding."""
        return self._sums(row, islice(reversed(self.kept), _LONGEST_GROUP), fewest, slack=1e-3, share=0.5)

    def sums_rows_below(self, position: int) -> bool:
        """Exactly, and in three different figures, since no label says so."""
        row, *below = self.meaning.survey.table.body[position : position + _LONGEST_GROUP_BELOW]
        return len(set(self._figures(row)) - {0}) > 2 and self._sums(row, below, 2, slack=1e-9, share=1)

    def _figures(self, row: int) -> list[float]:
        if row not in self._numbers:
            self._numbers[row] = [number_in(self.grid.rows[row][at]) or 0.0 for at in self.columns]
        return self._numbers[row]

    def _sums(self, row: int, parts: Iterable[int], fewest: int, *, slack: float, share: float) -> bool:
        left = {at: figure for at, figure in enumerate(self._figures(row)) if figure}
        allowed, counted = {at: slack * abs(figure) for at, figure in left.items()}, 0
        for figures in map(self._figures, parts if left else ()):
            left = {at: rest - figures[at] for at, rest in left.items()}
            counted += any(figures)
            if counted >= fewest and sum(abs(left[at]) <= allowed[at] for at in left) >= share * len(left):
                return True
            if sum(left[at] >= -allowed[at] for at in left) < share * len(left):
                break
        return False
