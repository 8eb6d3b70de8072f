"""Which rows of a table are data, and why the others are not."""

from collections.abc import Iterator

from ..cells.grid import Broken, Cell, text_of
from ..inquiry import Inquiry
from ..tables.headings import read_heading
from ..values.numbers import figure_in, says_nothing
from ..values.units import plain
from .clues import is_no_bidder, says_quantity
from .labels import DataRow, Labels
from .meaning import CRITERION_FACTS, ROW_HELPERS, Meaning, Use, fields_of, is_key
from .rejected import NOT_VALID, says_rejected
from .totals import Totals

NO_NAME = "It has figures but no name."
A_CREDIT = "It is a deduction, not something to buy."
_NO_FIGURES = "It has no figures."
_A_TOTAL = "It is a total."
_ALL_VERSIONS = "All of them, added up"
_GROUP_OR_PRODUCT = ("The total of a group", "A product of its own")


def data_rows(meaning: Meaning, inquiry: Inquiry) -> list[DataRow]:
    """Also records in `meaning.left_out` why each other row is not data."""
    return list(_Walk(meaning, inquiry).rows())


class _Walk:
    def __init__(self, meaning: Meaning, inquiry: Inquiry) -> None:
        self.meaning, self.inquiry = meaning, inquiry
        self.table, self.known = meaning.survey.table, meaning.survey.known
        self.labels, self.totals = Labels(meaning, inquiry), Totals(meaning)
        naming = [use for use in meaning.uses if is_key(use.field) and use.field != "from quantity"]
        self.key_columns = [use.profile.index for use in naming]
        self.other_columns = [use.profile.index for use in meaning.uses if _may_label(use)]
        unused = [use.profile for use in meaning.uses if not use.field and meaning.role == "Demand"]
        self.versions = next((each for each in unused if each.heading.means("measure")), None)
        self.remark_columns = [
            use.profile.index
            for use in meaning.uses
            if use.field == "supplier" or (not use.field and not use.profile.numeric)
        ]
        self.has_groups = False

    def rows(self) -> Iterator[DataRow]:
        above = self.meaning.survey.quantity_row
        if above is not None and self.meaning.role == "Offers" and self.meaning.runs_across("product"):
            yield DataRow(above, {}, "", "demand")
        for position, row in enumerate(self.table.body):
            choice = self.inquiry.corrections.rows.get((self.table.id, row))
            reason = "" if choice else self._why_not_data(position, row)
            if reason != _A_TOTAL:
                self.labels.take(row)
            if reason == _NO_FIGURES:
                self.labels.start_section(row)
            data = self.labels.at(row)
            if choice:
                self.meaning.put_back.add(row)
            elif not reason:
                reason = self._find_field(data) or self._why_other_version(row)
            if choice is False or reason:
                self.meaning.left_out[row] = "You left it out." if choice is False else reason
            else:
                self.totals.kept.append(row)
                yield data

    def _texts(self, row: int, columns: list[int]) -> list[str]:
        return [text for at in columns if (text := text_of(self.table.grid.rows[row][at]))]

    def _why_not_data(self, position: int, row: int) -> str:
        role = self.meaning.role
        figures = [cell for at in self.totals.columns if text_of(cell := self.table.grid.rows[row][at])]
        if role in ("Settings", "Rules"):
            return "" if figures or (role == "Rules" and self.meaning.texts(row, "rule")) else _NO_FIGURES
        if not figures:
            return "" if self._is_needed_never(row) else _NO_FIGURES
        names = self._texts(row, self.key_columns)
        labels = names or self._texts(row, self.other_columns)
        if (
            not labels
            and self.key_columns
            and not any((row, at) in self.table.merged for at in self.key_columns)
        ):
            return self._why_not_unnamed(row)
        if role == "Offers" and (reason := self._why_no_bid(row)):
            return reason
        new = [
            name
            for name in labels
            if not self.known.has("supplier", name) and not self.known.has("product", name)
            if not (self.meaning.runs_across("product") and says_quantity(name))
        ]
        if any(self.totals.is_total(row, name) for name in new):
            return _A_TOTAL
        if role == "Demand" and new and self._heads_a_group(position, new[0]):
            return _A_TOTAL
        return "It is a remark." if self._is_remark(figures, names) else ""

    def _why_no_bid(self, row: int) -> str:
        meaning = self.meaning
        bidders = [name for name in meaning.texts(row, "supplier") if not self.known.has("supplier", name)]
        if any(map(is_no_bidder, bidders)) and not any(map(says_quantity, bidders)):
            return "It is the buyer's own figure or a comparison, not a bid."
        if meaning.runs_across("product") and any(self._is_a_term(name) for name in bidders):
            return "It describes the products, and is no bid."
        if meaning.using("supplier") and any(map(says_rejected, self._texts(row, self.remark_columns))):
            return NOT_VALID
        bids = [
            figure.value() for text in meaning.texts(row, "price", "total") if (figure := figure_in(text))
        ]
        is_credit = meaning.runs_across("supplier") and sum(bid < 0 for bid in bids) > 1 and max(bids) <= 0
        return A_CREDIT if is_credit else ""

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
        if self.totals.sums_rows_above(row):
            return _A_TOTAL
        if any(self.table.line(row).cells == self.table.line(each).cells for each in self.table.above[-10:]):
            return "It repeats the headings."
        return NO_NAME if meaning.role in ("Demand", "Scores", "Offers") and not is_quantity_break else ""

    def _heads_a_group(self, position: int, name: str) -> bool:
        """As in a pivot table, whose first row is such a head if any is."""
        if (position and not self.has_groups) or not self.totals.sums_rows_below(position):
            return False
        self.has_groups = True
        text = f"“{name}” is exactly the sum of the rows below it. What is it?"
        place, remedy = (
            self.table.grid.place(self.table.body[position]),
            "Delete a total, or move a product down.",
        )
        return (
            self.inquiry.ask(f"groups|{self.table.id}", place, text, remedy, *_GROUP_OR_PRODUCT)
            != _GROUP_OR_PRODUCT[1]
        )

    def _is_remark(self, figures: list[Cell], names: list[str]) -> bool:
        """Words alone, such as the payment terms under the bids."""
        if self.meaning.role not in ("Offers", "Demand") or any(
            self.known.has("product", each) for each in names
        ):
            return False
        if any(figure_in(cell) or says_nothing(cell) or isinstance(cell, Broken) for cell in figures):
            return False
        is_footer = self.meaning.runs_across("supplier") and len(figures) > 1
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
            self.inquiry.ask(f"version|{self.table.id}", place, text, "Keep one.", *options) or options[0]
        )
        is_read = chosen == _ALL_VERSIONS or self._texts(row, [column.index]) in ([], [chosen])
        return "" if is_read else f"Only “{chosen}” is read."

    def _find_field(self, data: DataRow) -> str:
        """Sets what the row's figures are, or returns why they are not read."""
        role, said = self.meaning.role, data.label("measure")
        if role == "Scores" and self.meaning.runs_across("criterion"):
            texts = self._texts(data.index, self.key_columns) or self._texts(data.index, self.other_columns)
            facts = [name for text in texts[:2] for name in CRITERION_FACTS if read_heading(text).means(name)]
            data.field = facts[0] if facts and not self.known.has("supplier", texts[0]) else ""
        elif (
            role == "Offers" and self.meaning.runs_across("product") and says_quantity(data.label("supplier"))
        ):
            data.field = "demand"
        elif self.meaning.using("measure"):
            heading = read_heading(said)
            usable = fields_of(role).keys() - {"lead time", "opening stock", *ROW_HELPERS}
            named = [name for name in heading.fields if name in usable and not is_key(name)]
            is_history = role == "Demand" and heading.rank < 0 and "total" not in plain(said)
            if not heading.sure or not named or is_history:
                return f"“{said}” is not used in a plan."
            data.field = named[0]
        return ""


def _may_label(use: Use) -> bool:
    return use.field == "line" or not (use.holds_values or use.profile.numeric)
