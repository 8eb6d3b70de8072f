"""Which rows of a table are data, and why the others are not."""

from collections.abc import Iterator

from ..cells.grid import Broken, Cell, text_of
from ..inquiry import Inquiry
from ..tables.headings import read_heading
from ..values.numbers import figure_in, number_in, plain_number, says_nothing
from ..values.units import plain
from .charge_lines import ChargeLines, may_be_a_charge
from .clues import are_bare_directions, is_no_bidder, is_tax, says_direction, says_quantity
from .labels import DataRow, Labels
from .meaning import CRITERION_FACTS, ORDERS, ROW_HELPERS, Meaning, Use, fields_of, is_key
from .rejected import NOT_VALID
from .ruled_out import DEAD, ruling_texts
from .statuses import says_rejected, standing_of
from .totals import Totals
from .unnamed import UnnamedLines

NO_NAME = "It has figures but no name."
A_CREDIT = "It is a deduction, not something to buy."
A_TOTAL = "It is a total."
LOST = "It shows an error in place of its product."
NO_FIGURES = "It has no figures."
LONG_LIST = 100
_ALL_VERSIONS = "All of them, added up"
_GROUP_OR_PRODUCT = ("The total of a group", "A product of its own")


def data_rows(meaning: Meaning, inquiry: Inquiry) -> list[DataRow]:
    """Also records in `meaning.left_out` why each other row is not data."""
    return list(_Walk(meaning, inquiry).rows())


class _Walk:
    def __init__(self, meaning: Meaning, inquiry: Inquiry) -> None:
        self.meaning, self.inquiry = meaning, inquiry
        self.table, self.known = meaning.survey.table, meaning.survey.known
        self.labels, self.totals, self.unnamed = (
            Labels(meaning, inquiry),
            Totals(meaning),
            UnnamedLines(meaning),
        )
        naming = [use for use in meaning.uses if is_key(use.field) and use.field != "from quantity"]
        self.key_columns = [use.profile.index for use in naming]
        self.other_columns = [use.profile.index for use in meaning.uses if _may_label(use)]
        unused = [use.profile for use in meaning.uses if not use.field and meaning.role == "Demand"]
        self.versions = next((each for each in unused if each.heading.means("measure")), None)
        self.products_across, self.suppliers_across = map(meaning.runs_across, ("product", "supplier"))
        self.has_measures = bool(meaning.using("measure"))
        self.statuses = [use.profile for use in meaning.using("status")]
        self.ruled_out = self._telling_cells()
        self.lost = self._rows_with_errors_for_names()
        self.charges = ChargeLines(meaning, inquiry)
        self.has_groups = False

    def _telling_cells(self) -> dict[int, dict[str, str]]:
        """For each column, the texts that rule their row out, with the reason."""
        meaning = self.meaning
        found = ruling_texts(meaning, self.inquiry)
        for use in meaning.using("supplier") if meaning.role == "Offers" else ():
            found[use.profile.index] = {
                name: reason for name in use.profile.names if (reason := self._why_no_bidder(name))
            }
        return {at: texts for at, texts in found.items() if texts}

    def _rows_with_errors_for_names(self) -> dict[int, Broken]:
        """Where there are several. One or two are better mended than left out."""
        rows, products = self.table.grid.rows, [use.profile for use in self.meaning.using("product")][:1]
        columns = [
            each.index
            for each in products
            if not each.is_text and any(isinstance(cell, Broken) for cell in each.cells)
        ]
        lost = {
            row: cell
            for at in columns
            for row in self.table.body
            if isinstance(cell := rows[row][at], Broken)
        }
        return lost if len(lost) > 2 else {}

    def _why_lost(self, row: int) -> str:
        text = f"{len(self.lost):,} rows show an error such as {self.lost[row]} in place of their product."
        key, place = f"errors:{self.table.grid.file}", self.table.grid.place(row)
        self.inquiry.ask(
            key, place, f"{text} Go on without them?", "Mend their formulas.", "Leave these rows out"
        )
        return LOST

    def _why_no_bidder(self, name: str) -> str:
        if name in self.meaning.rejected or says_rejected(name):
            return NOT_VALID
        if self.known.has("supplier", name) or says_quantity(name):
            return ""
        if is_no_bidder(name):
            return "It is the buyer's own figure or a comparison, not a bid."
        return (
            "It describes the products, and is no bid."
            if self.products_across and self._is_a_term(name)
            else ""
        )

    def rows(self) -> Iterator[DataRow]:
        above = self.meaning.survey.quantity_row
        if above is not None and self.meaning.role == "Offers" and self.products_across:
            yield DataRow(above, {}, "", "demand")
        start, count = 0, len(self.table.body)
        for special in (*self._special_positions(), count):
            if start < special and not (self.has_groups or self.labels.follows_sections):
                self.totals.kept += self.table.body[start:special]
                yield from self.labels.in_full(range(start, special))
                start = special
            yield from filter(None, map(self._row, range(start, min(special + 1, count))))
            start = special + 1

    def _special_positions(self) -> list[int]:
        """The rows to look at one by one. In a long list, each distinct cell is judged only once."""
        meaning, count = self.meaning, len(self.table.body)
        is_list = meaning.role in ("Offers", "Demand", *ORDERS) and not (
            self.suppliers_across or self.products_across
        )
        is_list = is_list and bool(self.key_columns) and not (self.has_measures or self.versions)
        if count < LONG_LIST or not is_list or self.inquiry.corrections.rows:
            return list(range(count))
        special = {0}
        for use in meaning.uses:
            if odd := self._special_texts(use):
                special.update(at for at, text in enumerate(use.profile.written) if text in odd)
        return sorted(special)

    def _special_texts(self, use: Use) -> set[str]:
        at, meaning = use.profile.index, self.meaning
        odd = {" ".join(text.split()) for text in self.ruled_out.get(at, ())}
        if use in self.labels.uses:
            odd |= self.labels.special_texts(use)
        if at in self.key_columns and self.totals.may_be_a_total("\n".join(use.profile.names)):
            odd.update(filter(self.totals.may_be_a_total, set(use.profile.written)))
        if use.field == "product" and meaning.role == "Offers" and use is meaning.using("product")[0]:
            odd.update(filter(may_be_a_charge, set(use.profile.written)))
        if use.field == "status" and meaning.role in ORDERS:
            odd.update(text for text in set(use.profile.written) if standing_of(text) in ("open", "returned"))
        if at in (*self.totals.columns[:1], self.totals.quantity):
            odd.update(text for text in set(use.profile.written) if plain_number(text) is None)
        return odd

    def _row(self, position: int) -> DataRow | None:
        meaning, row, kept = self.meaning, self.table.body[position], self.totals.kept
        choice = self.inquiry.corrections.rows.get((self.table.id, row))
        reason = "" if choice else self._why_not_data(position, row)
        if reason not in (A_TOTAL, LOST):
            self.labels.take(row)
        if reason == NO_FIGURES:
            self.labels.start_section(row)
        if not reason and kept and (name := self.unnamed.name_for(row, kept[-1])):
            self.labels.name_product(row, name)
            meaning.unnamed |= {} if may_be_a_charge(name) else {row: name}
        data = self.labels.at(row)
        if choice:
            meaning.put_back.add(row)
        elif not reason:
            reason = self._find_field(data) or self._why_other_version(row)
        if choice is False or reason:
            meaning.left_out[row] = "You left it out." if choice is False else reason
            return None
        kept.append(row)
        data.is_open = bool(self.statuses) and self._is_open(row)
        return data

    def _was_sent_back(self, row: int) -> bool:
        """A line that books the return itself has a negative quantity, and nets off an earlier one."""
        is_returned = "returned" in map(standing_of, self.meaning.texts(row, "status"))
        return is_returned and all((number_in(text) or 0) > 0 for text in self.meaning.texts(row, "quantity"))

    def _is_open(self, row: int) -> bool:
        standings = {
            standing_of(text) for text in self._texts(row, [each.index for each in self.statuses[:1]])
        }
        return self.meaning.role in ORDERS and "open" in standings

    def _texts(self, row: int, columns: list[int]) -> list[str]:
        cells = self.table.grid.rows[row]
        return [text for at in columns if (text := text_of(cells[at]))]

    def _why_not_data(self, position: int, row: int) -> str:
        role, cells, merged = self.meaning.role, self.table.grid.rows[row], self.table.merged
        figures = [cell for at in self.totals.columns if text_of(cell := cells[at])]
        if not figures and merged and role == "Offers":
            figures = [
                merged[row, at] for at in self.totals.columns if {(row, at), (row - 1, at)} <= merged.keys()
            ]
        if role in ("Settings", "Rules"):
            return "" if figures or (role == "Rules" and self.meaning.texts(row, "rule")) else NO_FIGURES
        if not figures:
            return "" if self._is_needed_never(row) else NO_FIGURES
        if role == "Scores" and self._gives_directions(figures):
            return ""
        names = self._texts(row, self.key_columns)
        labels = names or self._texts(row, self.other_columns)
        if not labels and self.key_columns and not any((row, at) in merged for at in self.key_columns):
            return self._why_not_unnamed(row)
        if row in self.lost:
            return self._why_lost(row)
        if self._is_total(position, row, labels) or (not names and self._has_only_totals(row)):
            return A_TOTAL
        for at, reasons in self.ruled_out.items():
            if reason := reasons.get(text_of(cells[at])):
                return reason
        if self.statuses and role in ORDERS and self._was_sent_back(row):
            return DEAD
        if role == "Offers" and self.suppliers_across and (reason := self._why_no_line(row, labels)):
            return reason
        return "It is a remark." if self._is_remark(figures, names) else ""

    def _has_only_totals(self, row: int) -> bool:
        """As the title of a section has in some tabulations."""
        is_a_tabulation = (
            self.suppliers_across and self.meaning.using("price") and self.meaning.using("product")
        )
        return bool(is_a_tabulation) and not self.meaning.texts(row, "price", "demand", "line")

    def _is_new(self, name: str) -> bool:
        is_known = self.known.has("supplier", name) or self.known.has("product", name)
        return not is_known and not (self.products_across and says_quantity(name))

    def _is_total(self, position: int, row: int, labels: list[str]) -> bool:
        totals = self.totals
        cells = self.table.grid.rows[row]
        lacks_quantity = totals.quantity is not None and not figure_in(cells[totals.quantity])
        if any(
            totals.may_be_a_total(name)
            and (self._is_new(name) or (lacks_quantity and not self.known.has("need", name)))
            and totals.is_total(row, name)
            for name in labels
        ):
            return True
        if self.meaning.role == "Demand" and (not position or self.has_groups):
            return any(self._heads_a_group(position, name) for name in list(filter(self._is_new, labels))[:1])
        return totals.sums_the_bids(row) and not any(self.known.has("need", name) for name in labels)

    def _why_no_line(self, row: int, labels: list[str]) -> str:
        if any(map(is_tax, labels)):
            return "It is tax, and prices are compared without it."
        bids = [
            bid for text in self.meaning.texts(row, "price", "total") if (bid := number_in(text)) is not None
        ]
        return A_CREDIT if sum(bid < 0 for bid in bids) > 1 and max(bids) <= 0 else ""

    @staticmethod
    def _is_a_term(label: str) -> bool:
        return read_heading(label).means("unit", "product", "line", "currency") and not says_quantity(label)

    def _is_needed_never(self, row: int) -> bool:
        """A known product with an empty row in a forecast."""
        meaning = self.meaning
        if meaning.role != "Demand" or meaning.using("measure") or not meaning.runs_across("period"):
            return False
        return any(self.known.has("product", name) for name in meaning.texts(row, "product"))

    def _why_not_unnamed(self, row: int) -> str:
        meaning = self.meaning
        is_quantity_break = meaning.texts(row, "from quantity", "min order", "demand") and meaning.texts(
            row, "price"
        )
        if self.totals.sums_rows_above(row) or self.totals.sums_the_bids(row):
            return A_TOTAL
        if any(self.table.line(row).cells == self.table.line(each).cells for each in self.table.above[-10:]):
            return "It repeats the headings."
        return NO_NAME if meaning.role in ("Demand", "Scores", "Offers") and not is_quantity_break else ""

    def _heads_a_group(self, position: int, name: str) -> bool:
        """As in a pivot table, whose first row is such a head if any is."""
        if not self.totals.sums_rows_below(position):
            return False
        self.has_groups = True
        text = f"“{name}” is exactly the sum of the rows below it. What is it?"
        place, remedy = (
            self.table.grid.place(self.table.body[position]),
            "Delete a total, or move a product down.",
        )
        return (
            self.inquiry.ask(f"groups:{self.table.id}", place, text, remedy, *_GROUP_OR_PRODUCT)
            != _GROUP_OR_PRODUCT[1]
        )

    def _is_remark(self, figures: list[Cell], names: list[str]) -> bool:
        """Words alone, such as the payment terms under the bids."""
        if self.meaning.role not in ("Offers", "Demand") or any(map(figure_in, figures)):
            return False
        if any(says_nothing(cell) or isinstance(cell, Broken) for cell in figures):
            return False
        if any(self.known.has("product", each) for each in names):
            return False
        is_footer = self.suppliers_across and len(figures) > 1
        return is_footer or not names or all(read_heading(text_of(cell)).sure for cell in figures)

    def _why_other_version(self, row: int) -> str:
        """Versions of a forecast, one below another, must not be added up unasked."""
        column = self.versions
        if column is None or len(column.names) < 2:
            return ""
        place = self.table.grid.place(self.table.header.start, column.index)
        text = f"The column “{column.own}” has several entries. Which rows are the demand?"
        options = (*column.names, _ALL_VERSIONS)
        chosen = (
            self.inquiry.ask(f"version:{self.table.id}", place, text, "Keep one.", *options) or options[0]
        )
        is_read = chosen == _ALL_VERSIONS or self._texts(row, [column.index]) in ([], [chosen])
        return "" if is_read else f"Only “{chosen}” is read."

    def _find_field(self, data: DataRow) -> str:
        """Sets what the row's figures are, or returns why they are not read."""
        role = self.meaning.role
        if role == "Scores" and self.meaning.runs_across("criterion"):
            cells = self.table.grid.rows[data.index]
            texts = self._texts(data.index, self.key_columns) or self._texts(data.index, self.other_columns)
            facts = [name for text in texts[:2] for name in CRITERION_FACTS if read_heading(text).means(name)]
            data.field = facts[0] if facts and not self.known.has("supplier", texts[0]) else ""
            if self._gives_directions([cells[at] for at in self.totals.columns if cells[at] != ""]):
                data.field = "direction"
        elif role == "Offers" and self.products_across and says_quantity(data.label("supplier")):
            data.field = "demand"
        elif role == "Offers" and (term := self.charges.field_of(data, self.totals.kept)):
            data.field = term
        elif self.has_measures:
            heading = read_heading(said := data.label("measure"))
            usable = fields_of(role).keys() - {"opening stock", "pack size", *ROW_HELPERS}
            named = [name for name in heading.fields if name in usable and not is_key(name)]
            if "carriage" in heading.fields and role in ("Offers", "Suppliers"):
                named = ["freight" if role == "Offers" and data.label("product") else "order cost"]
            is_history = role == "Demand" and heading.rank < 0 and "total" not in plain(said)
            if not heading.sure or not named or is_history:
                return f"“{said}” is not used in a plan."
            data.field = named[0]
        return ""

    def _gives_directions(self, cells: list[Cell]) -> bool:
        """ "Min", "Max", "Max" under a scorecard's criteria, or signs among marks that are numbers."""
        texts = set(map(text_of, cells))
        if are_bare_directions(texts):
            return all(use.profile.numeric for use in self.meaning.using("score"))
        return bool(texts) and all(map(says_direction, texts))


def _may_label(use: Use) -> bool:
    return use.field == "line" or not (use.holds_values or use.profile.numeric)
