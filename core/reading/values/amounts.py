"""A column of figures in the unit that its canonical column is kept in."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ...data.dataset import Value
from ...data.messages import Place
from ...data.schema.column import Column
from ..cells.grid import Broken, Cell, text_of
from ..inquiry import Inquiry
from .money import rate_of
from .numbers import Figure, decimal_marks, figure_in
from .units import DAYS, KILOMETRES, NO_MEASURE, TONNES, Measure

_POINT, _COMMA = "Decimal point: 1,234.50", "Decimal comma: 1.234,50"
_SIZES = {"tonnes": TONNES, "days": DAYS, "km": KILOMETRES, "fraction": {"%": 0.01, "ppm": 1e-6}}
_SIZES["kg"] = {name: 1000 * size for name, size in TONNES.items()}


def tidy(value: float) -> float:
    """Without the last-digit noise of a conversion."""
    return float(f"{value:.15g}")


def factor_for(column: Column, heading: Measure, own: Measure) -> float | None:
    """From a cell's figure to the column's unit. None where the cell's own unit does not suit the column."""
    factor = own.factor if own.factor != 1 else heading.factor
    if sizes := _SIZES.get(column.unit):
        if own.currency or (own.unit and own.unit not in sizes):
            return None
        return factor * sizes.get(own.unit or heading.unit, 1)
    if own.unit == "%":
        return None if column.unit else 0.01
    if (column.unit == "periods" and own.unit) or (column.unit and own.unit in DAYS):
        return None
    return None if own.currency and column.unit == "units" else factor


@dataclass
class Amounts:
    """Reads the cells of one column. `marks` are the decimal marks that the whole file proves."""

    column: Column
    cells: Sequence[Cell]
    marks: set[str]
    inquiry: Inquiry
    heading: Measure = NO_MEASURE
    separator: str = ""

    def read(self, cell: Cell, place: Place) -> Value:
        """Text that is no number stays text, for validation to report."""
        figure = figure_in(cell)
        if figure is None:
            if isinstance(cell, Broken):
                self.inquiry.faults.append(cell.fault(place))
            return text_of(cell)
        value = figure.value(self.mark(figure, cell, place) if figure.ambiguous else ".")
        factor = factor_for(self.column, self.heading, figure.measure)
        if factor is None:
            return text_of(cell)
        if (currency := figure.measure.currency or self.heading.currency) and self.column.unit == "money":
            factor *= rate_of(currency, place, self.inquiry)
        return value if factor == 1 else tidy(value * factor)

    @cached_property
    def _settled_mark(self) -> str:
        marks = decimal_marks(self.cells) or self.marks
        if len(marks) == 1:
            return next(iter(marks))
        return "" if marks else self._mark_of_counts()

    def _mark_of_counts(self) -> str:
        """Beside 980, a count written 1,250 or 2,000 is grouped: a decimal would have lost its last zero."""
        figures = [(text_of(cell), figure) for cell in self.cells if (figure := figure_in(cell))]
        doubtful = {text for text, figure in figures if figure.ambiguous}
        largest = max((figure.value() for _, figure in figures if not figure.ambiguous), default=0)
        groupers = {"," if "," in text else "." for text in doubtful}
        if self.column.unit != "units" or len(doubtful) < 2 or len(groupers) > 1 or not 100 <= largest < 1000:
            return ""
        return ("." if "," in groupers else ",") if any(text.endswith("0") for text in doubtful) else ""

    def mark(self, figure: Figure, cell: Cell, place: Place) -> str:
        if self._settled_mark:
            return self._settled_mark
        if self.separator == "," and "." in str(cell) and "," not in self.marks:
            return "."
        small, large = sorted((figure.value("."), figure.value(",")), key=abs)
        answer = self.inquiry.ask(
            f"decimal mark:{place.file}",
            place,
            f"“{cell}” could be {large:.0f} or about {small:.1f}. Which decimal mark does the file use?",
            "Write it without a thousands separator, or with two or four decimals.",
            _POINT,
            _COMMA,
        )
        return "," if answer == _COMMA else "."
