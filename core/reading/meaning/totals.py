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
_WHOLE_BID = re.compile(r"\b(base bid|bid price|schedule|tender)\b")
_NO_FIGURES = {"material", "sector", "transport", "tax basis", "incoterm", "origin", "country", "cn code"}
_NO_FIGURES |= {"supplier item", "payment days", "rate"}
_LONGEST_GROUP, _LONGEST_GROUP_BELOW = 2000, 50


class Totals:
    def __init__(self, meaning: Meaning) -> None:
        self.meaning, self.grid = meaning, meaning.survey.table.grid
        self.columns = [use.profile.index for use in meaning.values if use.field not in _NO_FIGURES]
        self.columns = self.columns or [use.profile.index for use in meaning.values]
        is_tender = meaning.role == "Offers" and not meaning.using("measure")
        self.quantity = next((use.profile.index for use in meaning.using("demand") if is_tender), None)
        self.kept: list[int] = []
        """The rows of data so far."""
        self._labels: dict[str, bool] = {}
        self._numbers: dict[int, list[float]] = {}

    def may_be_a_total(self, label: str) -> bool:
        if label not in self._labels:
            summary = _SUMMARY_OF_MARKS.fullmatch(plain(label)) if self.meaning.role == "Scores" else None
            self._labels[label] = bool(summary or mentions_a_sum(label) or _WHOLE_BID.search(plain(label)))
        return self._labels[label]

    def is_total(self, row: int, label: str) -> bool:
        meaning = self.meaning
        if is_sum_label(label):
            # A supplier may be called Total, but then its row names a product as any other does.
            sells = label in meaning.texts(row, "supplier") and meaning.texts(row, "product", "criterion")
            return not sells or self.sums_rows_above(row, fewest=2)
        if meaning.role == "Scores" and _SUMMARY_OF_MARKS.fullmatch(plain(label)):
            return True
        if not mentions_a_sum(label):
            names_a_bid = meaning.role == "Offers" and _WHOLE_BID.search(plain(label))
            return bool(names_a_bid) and self.sums_rows_above(row, fewest=2)
        is_a_line = any(number_in(unit) is None for unit in meaning.texts(row, "unit")) or (
            meaning.texts(row, "line") and meaning.texts(row, "demand")
        )
        lacking = (meaning.using(name) and not meaning.texts(row, name) for name in ("price", "demand"))
        incomplete = any(lacking) and not (is_a_line and meaning.role == "Offers")
        uncalculated = any(isinstance(self.grid.rows[row][at], Broken) for at in self.columns)
        if incomplete or uncalculated or re.search(r"sub\W?total", plain(label)):
            return True
        return self.sums_rows_above(row, fewest=2 if meaning.role == "Scores" else 1)

    def sums_the_bids(self, row: int) -> bool:
        """In any language: it has no quantity, and holds the lines above, added up or multiplied out."""
        rows, quantity = self.grid.rows, self.quantity
        if (
            quantity is None
            or not (rows[row][quantity] == "" or self._sums_the_quantities(row, quantity))
            or len(self.kept) < 2
            or self.meaning.texts(row, "unit")
        ):
            return False
        if self.meaning.using("supplier") and not self.meaning.using("total"):
            return False
        if self.meaning.using("total"):
            return not self.meaning.texts(row, "price") and self.sums_rows_above(row, fewest=2)
        counts = [number_in(rows[each][quantity]) or 0.0 for each in self.kept[-_LONGEST_GROUP:]]
        lines = list(map(self._figures, self.kept[-_LONGEST_GROUP:]))
        if rows[row][quantity] == "":
            is_added = self.sums_rows_above(row, fewest=2)
        else:
            # Two lines may add up to a third by chance, but then it has a name.
            is_named = any(len(name) > 2 for name in self.meaning.texts(row, "product"))
            fewest = max(len(self.kept), 3 if is_named else 2)
            is_added = self._sums(row, reversed(self.kept), fewest, slack=1e-9, share=1)
        return is_added or any(
            math.isclose(
                figure, sum(count * line[at] for count, line in zip(counts, lines, strict=True)), rel_tol=1e-4
            )
            for at, figure in enumerate(self._figures(row))
            if figure
        )

    def _sums_the_quantities(self, row: int, at: int) -> bool:
        """Or is 1, for the whole. Tried only at the foot of the table."""
        rows = self.grid.rows
        if row not in self.meaning.survey.table.body[-3:]:
            return False
        return number_in(rows[row][at]) in (1, sum(number_in(rows[each][at]) or 0 for each in self.kept))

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
