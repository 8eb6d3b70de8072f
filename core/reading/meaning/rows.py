"""Which rows of a table are data, and the labels that hold for each."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ...data.messages import Place
from ..cells.grid import Broken, Cell, text_of
from ..inquiry import Inquiry
from ..tables.headings import read_heading
from ..values.numbers import figure_in, says_no_bid, says_nothing
from ..values.units import plain
from .clues import is_estimate
from .meaning import ROW_HELPERS, Meaning, Use, fields_of, is_key
from .titles import lacks, stated_name

_SUM_WORD = r"(?:grand |sub ?-?)?totals?|sum|summe|gesamt\w*|average|avg|mean|overall|result|rank(?:ing)?"
_BESIDE = (
    r"all|base|bid|amount|price|cost|value|weighted|score|points|demand|forecast|quantity|qty|volume|units|of"
    r"|for|items?|products?|suppliers?|vendors?|tender|quoted?|net|gross|ex(cl)?|incl?|vat|tax|year|rating|final"
    r"|per|month|as read|corrected|eur|usd|gbp|\d+"
)
_ONLY_A_SUM = re.compile(rf"(?:(?:{_BESIDE})\W+)*(?:{_SUM_WORD})(?:\W+(?:{_BESIDE}|{_SUM_WORD}))*\W*")
_SAYS_SUM = re.compile(rf"\b(?:{_SUM_WORD})\b")
_SUMMARY = re.compile(r"(weighted|final|total) (score|rating)|min(imum)?|max(imum)?|median|target|benchmark")
_DITTO = {'"', "''", "〃", "ditto", "”", "-do-"}
_CRITERION_FACTS = ("weight", "max score", "direction", "worst", "best")
_LONGEST_GROUP = 2000


@dataclass
class DataRow:
    index: int
    labels: dict[str, list[tuple[str, Place]]]
    """By key or helper: the best column's text first, then other names for the same thing."""
    section: str
    field: str = ""
    """What the figures are, where the row says so and the columns do not."""

    def label(self, name: str) -> str:
        return self.labels[name][0][0] if self.labels.get(name) else ""


def is_sum_label(text: str) -> bool:
    return bool(_ONLY_A_SUM.fullmatch(plain(text).strip("*# ")))


def data_rows(meaning: Meaning, inquiry: Inquiry) -> list[DataRow]:
    """Also records in `meaning.left_out` why each other row is not data."""
    return list(_Walk(meaning, inquiry).rows())


class _Walk:
    def __init__(self, meaning: Meaning, inquiry: Inquiry) -> None:
        self.meaning, self.inquiry = meaning, inquiry
        self.table, self.known = meaning.survey.table, meaning.survey.known
        self.values = meaning.values
        self.naming = [use for use in meaning.uses if is_key(use.field) or use.field in ROW_HELPERS]
        self.keys = [use for use in self.naming if is_key(use.field) and use.field != "from quantity"]
        self.carried = {use.profile.index for use in self.naming if self._is_written_once(use)}
        self.above: dict[int, tuple[str, Place]] = {}
        self.from_section: dict[str, tuple[str, Place]] = {}
        self.section = next(iter(self.table.captions), "")
        self.kept: list[int] = []

    def _is_written_once(self, use: Use) -> bool:
        """A blank here means "as above", whereas in an optional key it usually means "all"."""
        if use.field in ("rater", "line", "unit"):
            return True
        if use.field in ("currency", "price unit", "measure", "from quantity", "rule", "setting"):
            return False
        required = {"Offers": "supplier product", "Demand": "product period", "Scores": "supplier criterion"}
        required |= {"Trucks": "truck carrier", "Rules": ""}
        if (
            use.field
            in required.get(
                self.meaning.role, "supplier product" + " period" * (self.meaning.role == "Current plan")
            ).split()
        ):
            return True
        first = self.table.grid.rows[self.table.body[0]][use.profile.index]
        once = len(use.profile.cells) == len(use.profile.names)
        leads = any(use.profile.index < each.profile.index for each in self.keys)
        return first != "" and once and leads and not self.meaning.survey.is_exact

    def rows(self) -> Iterator[DataRow]:
        for position, row in enumerate(self.table.body):
            cells = self.table.grid.rows[row]
            choice = self.inquiry.corrections.rows.get((self.table.id, row))
            self.meaning.put_back.update([row] if choice else [])
            reason = "" if choice else self._why_not_data(position, cells)
            if reason != _A_TOTAL:
                self._take_labels(row, cells)
            if reason == _NO_FIGURES:
                self._start_section(row, cells)
            data = None if reason else self._data_row(row)
            if data and not choice:
                reason = self._find_field(data)
            if choice is False or reason:
                self.meaning.left_out[row] = "You left it out." if choice is False else reason
            elif data:
                self.kept.append(row)
                yield data

    def _texts(self, cells: list[Cell], uses: list[Use]) -> list[str]:
        return [text for use in uses if (text := text_of(cells[use.profile.index]))]

    def _why_not_data(self, position: int, cells: list[Cell]) -> str:
        figures = [cells[use.profile.index] for use in self.values if text_of(cells[use.profile.index])]
        if not figures and self.meaning.role != "Rules":
            return "" if self._is_blank_demand(cells) else _NO_FIGURES
        others = [use for use in self.meaning.uses if not use.holds_values and not use.profile.numeric]
        names = self._texts(cells, self.keys)
        labels = names or self._texts(cells, others) or self._texts(cells, self.naming)
        if self.keys and not labels and not self._is_merged(self.table.body[position]):
            if self._sums_rows_above(cells):
                return _A_TOTAL
            if self.meaning.role in ("Demand", "Scores", "Offers") and not self.meaning.using(
                "from quantity"
            ):
                return "" if self._continues_a_tier(cells) else NO_NAME
        if any(map(is_estimate, self._texts(cells, self.meaning.using("supplier")))):
            return "It is the buyer's own estimate."
        strange = [
            name for name in labels if not any(self.known.has(key, name) for key in ("supplier", "product"))
        ]
        if any(self._is_total(name, cells, len(names)) for name in strange):
            return _A_TOTAL
        if self.meaning.role == "Demand" and strange and self._sums_rows_below(position, cells):
            return "It sums the rows below it."
        if not any(figure_in(cell) or says_nothing(cell) for cell in figures) and self._is_remark(
            figures, names
        ):
            return "It is a remark."
        return ""

    def _is_blank_demand(self, cells: list[Cell]) -> bool:
        """A known product with an empty row in a forecast is needed in no period."""
        products = self._texts(cells, self.meaning.using("product"))
        wide = self.meaning.role == "Demand" and self.meaning.runs_across("period") and len(self.naming) < 3
        return (
            wide
            and not self.meaning.using("measure")
            and any(self.known.has("product", each) for each in products)
        )

    def _continues_a_tier(self, cells: list[Cell]) -> bool:
        steps = self.meaning.using("min order") + self.meaning.using("demand")
        return self.meaning.role == "Offers" and bool(
            self._texts(cells, steps) and self._texts(cells, self.meaning.using("price"))
        )

    def _is_merged(self, row: int) -> bool:
        return any((row, use.profile.index) in self.table.merged for use in self.keys)

    def _is_remark(self, figures: list[Cell], names: list[str]) -> bool:
        if self.meaning.role not in ("Offers", "Demand") or any(isinstance(cell, Broken) for cell in figures):
            return False
        if any(self.known.has("product", name) for name in names) or any(map(says_no_bid, figures)):
            return False
        is_footer = self.meaning.runs_across("supplier") and len(figures) > 1
        return is_footer or all(read_heading(text_of(cell)).sure for cell in figures) or not names

    def _is_total(self, label: str, cells: list[Cell], names: int) -> bool:
        if self.meaning.role in ("Settings", "Rules"):
            return False
        every_key = names >= len(self.keys) > 1 and len({use.field for use in self.keys}) > 1
        if is_sum_label(label):
            # A supplier may be called Total, but then the rest of its row is as complete as any other.
            is_supplier = label in self._texts(cells, self.meaning.using("supplier"))
            return not (every_key and is_supplier) or self._sums_rows_above(cells)
        if self.meaning.role == "Scores" and _SUMMARY.fullmatch(plain(label)):
            return not read_heading(label).means(*_CRITERION_FACTS)
        if not _SAYS_SUM.search(plain(label)):
            return False
        lacking = [
            each
            for name in ("price", "demand")
            if (each := self.meaning.using(name)) and not self._texts(cells, each)
        ]
        uncalculated = any(isinstance(cells[use.profile.index], Broken) for use in self.values)
        is_subtotal = "subtotal" in re.sub(r"\W", "", plain(label))
        return bool(lacking) or uncalculated or is_subtotal or self._sums_rows_above(cells)

    def _numbers(self, cells: list[Cell]) -> list[float]:
        figures = [figure_in(cells[use.profile.index]) for use in self.values]
        # A sum is a sum under either decimal mark, provided that 1,234 is taken for the larger reading.
        return [max(each.value("."), each.value(","), key=abs) if each else 0.0 for each in figures]

    def _sums_rows_above(self, cells: list[Cell]) -> bool:
        return self._is_sum(cells, reversed(self.kept), fewest_rows=1, fewest_columns=1)

    def _sums_rows_below(self, position: int, cells: list[Cell]) -> bool:
        below = self.table.body[position + 1 : position + 50]
        return self._is_sum(cells, iter(below), fewest_rows=2, fewest_columns=3, exactly=True)

    def _is_sum(
        self,
        cells: list[Cell],
        rows: Iterator[int],
        *,
        fewest_rows: int,
        fewest_columns: int,
        exactly: bool = False,
    ) -> bool:
        target = self._numbers(cells)
        columns = [at for at, number in enumerate(target) if number]
        if len({target[at] for at in columns}) < fewest_columns:
            return False
        sums, counted = [0.0] * len(target), 0
        for _, row in zip(range(_LONGEST_GROUP), rows, strict=False):
            numbers = self._numbers(self.table.grid.rows[row])
            sums, counted = [a + b for a, b in zip(sums, numbers, strict=True)], counted + any(numbers)
            slack = 1e-6 if exactly else 1e-3
            agree = sum(abs(sums[at] - target[at]) <= slack * abs(target[at]) for at in columns)
            if counted >= fewest_rows and agree >= (len(columns) if exactly else len(columns) / 2):
                return True
            if (any if exactly else all)(sums[at] > target[at] * 1.01 for at in columns):
                break
        return False

    def _take_labels(self, row: int, cells: list[Cell]) -> None:
        written = {
            use.profile.index: use
            for use in self.naming
            if text_of(cells[use.profile.index]) not in ("", *_DITTO)
        }
        renamed = {use.field for use in written.values()}
        renamed |= {"line", "unit"} if "product" in renamed and not self.meaning.using("supplier") else set()
        for use in self.naming:
            at = use.profile.index
            cell = cells[at] if at in written else self.table.merged.get((row, at), "")
            if text_of(cell) and (at in written or self.table.merged.get((row - 1, at)) == cell):
                place = self.table.grid.place(row, at)
                self.above[at] = (" ".join(text_of(cell).split()), place)
                if isinstance(cell, Broken) and is_key(use.field):
                    self.inquiry.faults.append(cell.fault(place))
            elif text_of(cells[at]) not in _DITTO and (at not in self.carried or use.field in renamed):
                self.above.pop(at, None)

    def _start_section(self, row: int, cells: list[Cell]) -> None:
        texts = [text for at in self.table.columns if (text := text_of(cells[at]))]
        if len(texts) > 2:
            return
        self.section = " ".join(texts)
        text = ": ".join(each.rstrip(":") for each in texts)
        for key in ("supplier", "scenario", "period", "product"):
            absent = not self.meaning.using(key) and not self.meaning.runs_across(key)
            if (
                absent
                and key in fields_of(self.meaning.role)
                and (name := stated_name(key, text, self.known))
            ):
                self.from_section[key] = (name, self.table.grid.place(row))
                return
        if lacks(self.meaning, "product") and self.meaning.role in ("Offers", "Demand"):
            self.from_section["product"] = (self.section, self.table.grid.place(row))

    def _data_row(self, row: int) -> DataRow:
        labels = {key: [(name, self.table.place)] for key, name in self.meaning.constants.items()}
        labels |= {key: [label] for key, label in self.from_section.items()}
        for use in self.naming:
            if use.profile.index in self.above:
                labels.setdefault(use.field, []).append(self.above[use.profile.index])
        return DataRow(row, labels, self.section)

    def _find_field(self, data: DataRow) -> str:
        """Sets what the row's figures are, or returns why they are not read."""
        role = self.meaning.role
        if role == "Scores" and self.meaning.runs_across("criterion"):
            cells = self.table.grid.rows[data.index]
            texts = self._texts(cells, [use for use in self.meaning.uses if not use.holds_values])
            facts = [
                name for text in texts[:2] for name in _CRITERION_FACTS if read_heading(text).means(name)
            ]
            data.field = facts[0] if facts and not self.known.has("supplier", texts[0]) else ""
        elif self.meaning.using("measure"):
            heading, fields = read_heading(data.label("measure")), fields_of(role)
            named = [name for name in heading.fields if name in fields and not is_key(name)]
            past = role == "Demand" and heading.rank < 0 and "total" not in plain(data.label("measure"))
            if (
                not heading.sure
                or not named
                or named[0] in ("lead time", "opening stock", *ROW_HELPERS)
                or past
            ):
                return f"“{data.label('measure')}” is not used in a plan."
            data.field = named[0]
        return ""


_NO_FIGURES = "It has no figures."
_A_TOTAL = "It is a total."
NO_NAME = "It has figures but no name."
