"""The labels in force at each row: its own, those written once for a group, and its section's."""

from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property

from ...data.messages import Place
from ...data.schema.sheets import SHEETS
from ..cells.grid import Broken, text_of
from ..inquiry import Inquiry
from .meaning import ROW_HELPERS, VALIDITY, Meaning, Use, fields_of, is_key
from .titles import lacks, name_in_title, stated_name

Label = tuple[str, Place]
_NEVER_CARRIED = (
    "currency",
    "price unit",
    "measure",
    "from quantity",
    "rule",
    "setting",
    "status",
    *VALIDITY,
)
_DITTO = {'"', "''", "〃", "ditto", "”", "-do-"}


@dataclass(slots=True)
class DataRow:
    index: int
    labels: dict[str, list[Label]]
    """By key or helper: the best column's text first, then other names for the same thing."""
    section: str
    field: str = ""
    """What the figures are, where the row says so and the columns do not."""
    is_open: bool = False
    """An order that is still to arrive."""

    def label(self, name: str) -> str:
        found = self.labels.get(name)
        return found[0][0] if found else ""


class Labels:
    """Follows a table from the top down."""

    def __init__(self, meaning: Meaning, inquiry: Inquiry) -> None:
        self.meaning, self.table, self.inquiry = meaning, meaning.survey.table, inquiry
        self.uses = [use for use in meaning.uses if is_key(use.field) or use.field in ROW_HELPERS]
        self._carried = {use.profile.index for use in self.uses if self._is_written_once(use)}
        self._fields = [(use.profile.index, use.field) for use in self.uses]
        self._by_column: dict[int, Label] = {}
        self._by_title = {key: (name, self.table.place) for key, name in meaning.constants.items()}
        self._section = next(iter(self.table.captions), "")
        self._listed: set[str] | None = None
        """The products since a section last named a supplier."""

    def _is_written_once(self, use: Use) -> bool:
        """A blank here means "as above", whereas in an optional key it usually means "all"."""
        column = SHEETS[self.meaning.role].columns.get(use.field)
        if column is None or column.required or use.field in _NEVER_CARRIED:
            return use.field not in _NEVER_CARRIED
        starts_filled = self.table.grid.rows[self.table.body[0]][use.profile.index] != ""
        each_once = len(use.profile.cells) == len(use.profile.names)
        leads = any(use.profile.index < other.profile.index for other in self.uses if is_key(other.field))
        return starts_filled and each_once and leads and not self.meaning.survey.is_exact

    def take(self, row: int) -> None:
        cells, merged = self.table.grid.rows[row], self.table.merged
        written = {use.profile.index: use for use in self.uses if text_of(cells[use.profile.index])}
        renamed = {use.field for at, use in written.items() if text_of(cells[at]) not in _DITTO}
        if any(use.field == "product" and self._differs(at, row) for at, use in written.items()):
            renamed |= {"line", "unit"}
        for use in self.uses:
            at = use.profile.index
            merged_down = (row, at) in merged and merged.get((row - 1, at)) == merged[row, at]
            if text_of(cells[at]) in _DITTO or (at not in written and merged_down):
                continue
            if at in written:
                self._write(use, row)
            elif at not in self._carried or use.field in renamed:
                self._by_column.pop(at, None)

    def special_texts(self, use: Use) -> set[str]:
        """Those whose row cannot be read without the rows around it."""
        profile = use.profile
        errors = (
            () if profile.is_text else (text_of(cell) for cell in profile.cells if isinstance(cell, Broken))
        )
        return set(profile.written) if self._first_rows else {"", *_DITTO, *errors}

    def in_full(self, positions: range) -> list[DataRow]:
        """A run of rows in which every label is written out."""
        grid, rows = self.table.grid, self.table.body[positions.start : positions.stop]
        columns: dict[str, list[list[Label]]] = {}
        for use in self.uses:
            texts, letter = use.profile.written[positions.start : positions.stop], use.profile.index + 1
            places = map(Place._make, ((grid.file, grid.name, row + 1, letter) for row in rows))
            columns.setdefault(use.field, []).append(list(zip(texts, places, strict=True)))
        by_field = [map(list, zip(*each, strict=True)) for each in columns.values()]
        titled = {key: [label] for key, label in self._by_title.items()}
        self.take(rows[-1])
        return [
            DataRow(row, titled | dict(zip(columns, labels, strict=True)), self._section)
            for row, *labels in zip(rows, *by_field, strict=True)
        ]

    @property
    def follows_sections(self) -> bool:
        return self._listed is not None

    def name_product(self, row: int, name: str) -> None:
        """For a line of its own that has no name, and must not take the one above."""
        first, *others = (use.profile.index for use in self.meaning.using("product"))
        self._by_column = {at: label for at, label in self._by_column.items() if at not in others}
        self._by_column[first] = (name, self.table.grid.place(row, first))

    def _differs(self, at: int, row: int) -> bool:
        text = " ".join(text_of(self.table.grid.rows[row][at]).split())
        return text not in _DITTO and (at not in self._by_column or self._by_column[at][0] != text)

    def _write(self, use: Use, row: int) -> None:
        at = use.profile.index
        cell, place = self.table.grid.rows[row][at], self.table.grid.place(row, at)
        self._by_column[at] = (" ".join(text_of(cell).split()), place)
        if use.field == "product" and (opening := self._opening(row, at)):
            self._by_column[at] = (f"{opening} {self._by_column[at][0]}", place)
        if isinstance(cell, Broken) and is_key(use.field):
            self.inquiry.faults.append(cell.fault(place))

    def _opening(self, row: int, at: int) -> str:
        """The earlier rows of a description whose figures stand beside its last row."""
        rows, first = self.table.grid.rows, self._first_rows.get(row, row)
        if first == row or self.meaning.survey.known.has("product", text_of(rows[row][at])):
            return ""
        return " ".join(" ".join(text_of(cells[at]) for cells in rows[first:row]).split())

    @cached_property
    def _first_rows(self) -> dict[int, int]:
        """For each row of figures, the row with its line's number, if the two always alternate."""
        meaning = self.meaning
        if meaning.role != "Offers" or not meaning.using("line"):
            return {}
        numbered = [row for row in self.table.body if meaning.texts(row, "line")]
        priced = [
            row for row in self.table.body if meaning.texts(row, "price") and meaning.texts(row, "product")
        ]
        pairs = list(zip(numbered, priced, strict=False))
        in_turn = [row for pair in pairs for row in pair]
        alternate = len(numbered) == len(priced) > 1 and in_turn == sorted(in_turn)
        return {last: first for first, last in pairs} if alternate else {}

    def start_section(self, row: int) -> None:
        """A row with no figures may name what follows, as "Supplier: Acme" does."""
        meaning, texts = self.meaning, list(map(text_of, self.table.line(row).cells.values()))
        if len(texts) > 2:
            return
        self._section, place = " ".join(texts), self.table.grid.place(row)
        text = ": ".join(each.rstrip(":") for each in texts)
        for key in ("supplier", "scenario", "period", "product"):
            wanted = (
                key in fields_of(meaning.role) and not meaning.using(key) and not meaning.runs_across(key)
            )
            if wanted and (name := stated_name(key, text, meaning.survey.known)):
                self._by_title[key] = (name, place)
                self._listed = set() if key == "supplier" else self._listed
                return
        if self._starts_over(row) and (name := name_in_title(self._section)):
            self._by_title["supplier"], self._listed = (name, place), set()
        elif lacks(meaning, "product") and meaning.role in ("Offers", "Demand"):
            self._by_title["product"] = (self._section, place)

    def _starts_over(self, row: int) -> bool:
        """Among sections by supplier, one that repeats the last supplier's product is another's."""
        if self._listed is None or self.meaning.role != "Offers":
            return False
        below = bisect_right(self.table.body, row)
        return any(
            self._listed.intersection(self.meaning.texts(each, "product"))
            for each in self.table.body[below : below + 1]
        )

    def at(self, row: int) -> DataRow:
        labels = {key: [label] for key, label in self._by_title.items()}
        for at, field in self._fields:
            if label := self._by_column.get(at):
                labels.setdefault(field, []).append(label)
        if self._listed is not None and self.meaning.texts(row, "price", "total"):
            self._listed.update(self.meaning.texts(row, "product"))
        return DataRow(row, labels, self._section)
