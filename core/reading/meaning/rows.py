"""The use of each row: a line, a title, a total, a term, or nothing, and then why."""

import re
from bisect import bisect_right
from dataclasses import replace

from ..cells.grid import Broken, Cell, text_of
from ..extracting.lines import DITTO
from ..inquiry import Inquiry
from ..kinds import CRITERION_FACTS, ORDERS, ROW_HELPERS, fields_of
from ..recipe import LEFT_OUT, LINE, TITLE, TOTAL, RowUse
from ..tables.headings import read_heading
from ..values.numbers import figure_in, number_in, plain_number, says_nothing
from ..values.statuses import is_bare_status, says_rejected, standing_of
from ..values.tax import is_tax
from ..values.units import plain
from .charge_lines import ChargeLines, may_be_a_charge
from .clues import are_bare_directions, says_direction, says_quantity
from .meaning import BY_THE_USER, Meaning, Use, is_key
from .ruled_out import ruling_texts
from .titles import lacks, name_in_title, stated_name
from .totals import Totals
from .unnamed import UnnamedLines

LONG_LIST = 100
A_REMARK, REPEATED, TAX = "It is a remark.", "It repeats the headings.", "It is tax, which no price includes."
_ALL_VERSIONS = "All of them, added up"
_GROUP_OR_PRODUCT = ("The total of a group", "A product of its own")
_A_CREDIT = re.compile(r"credit( (note|memo))?|return|gutschrift|avoir|nota (de|di) credito", re.IGNORECASE)


def propose_rows(meaning: Meaning, inquiry: Inquiry) -> None:
    said = {row.index: row for row in meaning.said.rows}
    if not meaning.said.confirmed:
        _Walk(meaning, said, inquiry).run()
        table = meaning.table
        between = set(range(table.header.stop, table.body[-1])).difference(table.body)
        meaning.rows |= {row: RowUse(row, LEFT_OUT, REPEATED) for row in between if table.line(row).cells}
    meaning.rows |= {
        at: replace(row, reason=row.reason or ("" if row.use else BY_THE_USER)) for at, row in said.items()
    }
    gone = {row.index for row in meaning.left_out}
    meaning.lines = [row for row in meaning.table.body if row not in gone] if gone else meaning.table.body


class _Walk:
    def __init__(self, meaning: Meaning, said: dict[int, RowUse], inquiry: Inquiry) -> None:
        self.meaning, self.said, self.inquiry, self.role = meaning, said, inquiry, meaning.role
        self.table, self.known = meaning.table, meaning.survey.known
        self.totals, self.unnamed, self.charges = (
            Totals(meaning),
            UnnamedLines(meaning),
            ChargeLines(meaning, inquiry),
        )
        naming = [use for use in meaning.uses if is_key(use.field) and use.field != "from quantity"]
        self.key_columns = [use.profile.index for use in naming]
        words = (
            use
            for use in meaning.uses
            if use.field == "line" or not (use.holds_values or use.profile.numeric)
        )
        self.other_columns = [use.profile.index for use in words]
        unused = [
            use.profile
            for use in meaning.uses
            if not (use.field or use.profile.told) and self.role == "Demand"
        ]
        self.versions = next(
            (each for each in unused if each.heading.means("measure") and len(each.names) > 1), None
        )
        self.products_across, self.suppliers_across = map(meaning.runs_across, ("product", "supplier"))
        self.ruled_out = ruling_texts(meaning, inquiry)
        names = [use.profile for use in meaning.using("product")[:1] if not use.profile.is_text]
        lost = [
            row
            for each in names
            for row, cell in zip(self.table.body, each.column, strict=True)
            if isinstance(cell, Broken)
        ]
        self.lost = set(lost if len(lost) > 2 else ())
        """Rows with an error for a name. One or two are better mended than left out."""
        self.has_groups = False
        self.called_off = ""
        self.listed: set[str] | None = None
        """The products since a title last named a supplier."""

    def run(self) -> None:
        meaning, body, kept = self.meaning, self.table.body, self.totals.kept
        above = meaning.survey.quantity_row
        if above is not None and self.role == "Offers" and self.products_across:
            meaning.rows[above] = RowUse(above, "demand")
        special = self._special_positions()
        for position, row in enumerate(body):
            if (
                special is None
                or position in special
                or self.has_groups
                or self.called_off
                or self.listed is not None
            ):
                use = self.said.get(row) or self._use_of(position, row)
                if use != RowUse(row, LINE) or not self._figures(row):
                    meaning.rows[row] = use
                if use.use in (LEFT_OUT, TITLE, TOTAL):
                    continue
                if self.listed is not None:
                    self.listed.update(meaning.texts(row, "product"))
            kept.append(row)

    def _special_positions(self) -> set[int] | None:
        """Those to look at one by one, or None for all. In a long list, like cells are judged once."""
        meaning = self.meaning
        is_list = self.role in ("Offers", "Demand", *ORDERS) and not (
            self.suppliers_across or self.products_across
        )
        is_plain = self.key_columns and not (
            meaning.using("measure") or self.versions or self.table.grid.markup.struck
        )
        if len(self.table.body) < LONG_LIST or not is_list or not is_plain or self.unnamed.first_rows:
            return None
        special = {0, *(at for at, row in enumerate(self.table.body) if row in self.said or row in self.lost)}
        for use in meaning.uses:
            if odd := self._special_texts(use):
                special.update(at for at, text in enumerate(use.profile.written) if text in odd)
        return special

    def _special_texts(self, use: Use) -> set[str]:
        at, meaning = use.profile.index, self.meaning
        odd = {" ".join(text.split()) for text in self.ruled_out.get(at, ())}
        if at in self.key_columns:
            has_sums = self.totals.may_be_a_total("\n".join(use.profile.names))
            odd.update([""], filter(self.totals.may_be_a_total, set(use.profile.written)) if has_sums else ())
        if self.role == "Offers" and use in meaning.using("product")[:1]:
            odd.update(filter(may_be_a_charge, set(use.profile.written)))
        if self.role in ORDERS and at in self.other_columns and len(names := use.profile.names) < LONG_LIST:
            odd.update(
                each
                for each in names
                if _A_CREDIT.fullmatch(each) or standing_of(each) in ("open", "returned")
            )
        if at in (*self.totals.columns[:1], self.totals.quantity):
            odd.update(text for text in set(use.profile.written) if plain_number(text) is None)
        return odd

    def _texts(self, row: int, columns: list[int]) -> list[str]:
        cells = self.table.grid.rows[row]
        return [text for at in columns if (text := text_of(cells[at]))]

    def _figures(self, row: int) -> list[Cell]:
        cells, merged = self.table.grid.rows[row], self.table.merged
        figures = [cell for at in self.totals.columns if text_of(cell := cells[at])]
        if not figures and merged and self.role == "Offers":
            return [
                merged[row, at] for at in self.totals.columns if {(row, at), (row - 1, at)} <= merged.keys()
            ]
        return figures

    def _use_of(self, position: int, row: int) -> RowUse:
        figures, names = self._figures(row), self._texts(row, self.key_columns)
        labels = names or self._texts(row, self.other_columns)
        if not figures:
            return RowUse(row, LINE) if self._needs_no_figure(row) else self._title(row)
        if self.role in ("Settings", "Rules"):
            return RowUse(row, LINE)
        if self.role == "Scores" and self._gives_directions(figures):
            return RowUse(row, "direction" if self.meaning.runs_across("criterion") else LINE)
        if (
            not labels
            and self.key_columns
            and not any((row, at) in self.table.merged for at in self.key_columns)
        ):
            if use := self._without_a_name(row):
                return use
        elif self._is_total(position, row, labels):
            return RowUse(row, TOTAL)
        elif not names and self._has_only_totals(row):
            return RowUse(row, TITLE, name=labels[0]) if labels else RowUse(row, TOTAL)
        elif reason := self._why_left_out(row, figures, names, labels):
            return RowUse(row, LEFT_OUT, reason)
        return self._line(row, labels)

    def _needs_no_figure(self, row: int) -> bool:
        """A rule, a product's description, or a known product with an empty row in a forecast."""
        meaning = self.meaning
        if self.role != "Demand" or meaning.using("measure") or not meaning.runs_across("period"):
            is_described = self.role == "Products" and len(meaning.texts(row, "product", "unit", "lot")) > 1
            return is_described or (self.role == "Rules" and bool(meaning.texts(row, "rule")))
        return any(self.known.has("product", name) for name in meaning.texts(row, "product"))

    def _title(self, row: int) -> RowUse:
        """It may name what follows, as "Supplier: Acme" does."""
        meaning, texts = self.meaning, list(map(text_of, self.table.line(row).cells.values()))
        if len(texts) > 2:
            return RowUse(row, TITLE)
        title, labelled = " ".join(texts), ": ".join(each.rstrip(":") for each in texts)
        self.called_off = title if len(texts) == 1 and is_bare_status(title.rstrip(":")) else ""
        for key in ("supplier", "scenario", "period", "product"):
            wanted = key in fields_of(self.role) and not (meaning.using(key) or meaning.runs_across(key))
            if wanted and key not in meaning.said.named and (name := stated_name(key, labelled, self.known)):
                self.listed = set() if key == "supplier" else self.listed
                return RowUse(row, TITLE, key=key, name=name)
        below = self.table.body[bisect_right(self.table.body, row) :][:1]
        # Among sections by supplier, one that repeats the last supplier's product is another's.
        starts_over = self.listed and any(
            self.listed.intersection(meaning.texts(each, "product")) for each in below
        )
        if starts_over and self.role == "Offers" and (name := name_in_title(title)):
            self.listed = set()
            return RowUse(row, TITLE, key="supplier", name=name)
        names_product = lacks(meaning, "product") and self.role in ("Offers", "Demand")
        return RowUse(row, TITLE, key="product", name=title) if names_product else RowUse(row, TITLE)

    def _without_a_name(self, row: int) -> RowUse | None:
        meaning, cells = self.meaning, self.table.line(row).cells
        if self.totals.sums_rows_above(row) or self.totals.sums_the_bids(row):
            return RowUse(row, TOTAL)
        if any(cells == self.table.line(each).cells for each in self.table.above[-10:]):
            return RowUse(row, LEFT_OUT, REPEATED)
        is_a_break = meaning.texts(row, "from quantity", "min order", "demand") and meaning.texts(
            row, "price"
        )
        is_lost = self.role in ("Demand", "Scores", "Offers") and not is_a_break
        reason = "It has figures but no name." if self.table.line(row).figures else A_REMARK
        return RowUse(row, LEFT_OUT, reason) if is_lost else None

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
        totals, cells = self.totals, self.table.grid.rows[row]
        lacks_quantity = totals.quantity is not None and not figure_in(cells[totals.quantity])
        for name in filter(totals.may_be_a_total, labels):
            may_be = self._is_new(name) or (lacks_quantity and not self.known.has("need", name))
            if may_be and totals.is_total(row, name):
                return True
        if self.role == "Demand" and (not position or self.has_groups):
            return any(self._heads_a_group(position, name) for name in list(filter(self._is_new, labels))[:1])
        return totals.sums_the_bids(row) and not any(self.known.has("need", name) for name in labels)

    def _heads_a_group(self, position: int, name: str) -> bool:
        """As in a pivot table, whose first row is such a head if any is."""
        if not self.totals.sums_rows_below(position):
            return False
        self.has_groups, place = True, self.table.grid.place(self.table.body[position])
        text, remedy = f"“{name}” is exactly the sum of the rows below it. What is it?", "Delete a total."
        return (
            self.inquiry.ask(f"groups:{self.table.id}", place, text, remedy, *_GROUP_OR_PRODUCT)
            != _GROUP_OR_PRODUCT[1]
        )

    def _why_left_out(self, row: int, figures: list[Cell], names: list[str], labels: list[str]) -> str:
        grid, meaning = self.table.grid, self.meaning
        if row in self.lost:
            text = f"{len(self.lost):,} rows show an error in place of their product. Go on without them?"
            self.inquiry.ask(
                f"errors:{grid.file}", grid.place(row), text, "Mend them.", "Leave these rows out"
            )
            return "It shows an error in place of its product."
        if self.called_off:
            return f"It stands under “{self.called_off}”."
        if self._is_struck(row):
            return "It is struck through."
        for at, reasons in self.ruled_out.items():
            if reason := reasons.get(text_of(grid.rows[row][at])):
                return reason
        # A line that books the return itself has a negative quantity, and nets off an earlier one.
        is_returned = self.role in ORDERS and "returned" in map(standing_of, meaning.texts(row, "status"))
        if is_returned and all((number_in(text) or 0) > 0 for text in meaning.texts(row, "quantity")):
            return "It was sent back."
        if self.role == "Offers" and self.suppliers_across:
            bids = [
                bid for text in meaning.texts(row, "price", "total") if (bid := number_in(text)) is not None
            ]
            if any(map(is_tax, labels)):
                return TAX
            if sum(bid < 0 for bid in bids) > 1 and max(bids) <= 0 and not _is_a_discount(labels):
                return "It is a deduction, and nothing to buy."
        return A_REMARK if self._is_remark(figures, names) else ""

    def _is_struck(self, row: int) -> bool:
        struck, cells = self.table.grid.markup.struck, self.table.grid.rows[row]
        priced = [use.profile.index for use in self.meaning.using("price")] or self.totals.columns
        filled = (
            [at for at in columns if cells[at] != ""] for columns in (self.key_columns, priced) if struck
        )
        return any(own and all((row, at) in struck for at in own) for own in filled)

    def _is_remark(self, figures: list[Cell], names: list[str]) -> bool:
        """Words alone, such as the payment terms under the bids."""
        if self.role not in ("Offers", "Demand") or any(self.known.has("product", each) for each in names):
            return False
        words = (cell for cell in figures if not says_rejected(text_of(cell)))
        if any(figure_in(cell) or says_nothing(cell) or isinstance(cell, Broken) for cell in words):
            return False
        is_footer = self.suppliers_across and len(figures) > 1
        return is_footer or not names or all(read_heading(text_of(cell)).sure for cell in figures)

    def _line(self, row: int, labels: list[str]) -> RowUse:
        """With what its figures are, where the row says so and the columns do not."""
        meaning, kept = self.meaning, self.totals.kept
        name = self.unnamed.name_for(row, kept[-1] if kept else None)
        line = RowUse(row, LINE, key="product", name=name) if name else self._after_a_gap(row)
        if self.role == "Scores" and meaning.runs_across("criterion"):
            facts = [
                fact for text in labels[:2] for fact in CRITERION_FACTS if read_heading(text).means(fact)
            ]
            return RowUse(row, facts[0]) if facts and not self.known.has("supplier", labels[0]) else line
        if self.role in ORDERS:
            if any(map(_A_CREDIT.fullmatch, self._texts(row, self.other_columns))):
                return RowUse(row, "return")
            return (
                RowUse(row, "open") if "open" in map(standing_of, meaning.texts(row, "status")[:1]) else line
            )
        if self.role == "Offers" and (term := self._term(row, name, labels)):
            return RowUse(row, term)
        if meaning.using("measure"):
            return self._measured(line)
        return self._of_version(line)

    def _after_a_gap(self, row: int) -> RowUse:
        """No label is carried across an empty row, so a product there is proposed the last supplier."""
        meaning, kept = self.meaning, self.totals.kept
        if (
            kept
            and kept[-1] < row - 1
            and meaning.texts(row, "product")
            and DITTO.issuperset(meaning.texts(row, "supplier"))
        ):
            earlier = (
                texts
                for each in reversed(self.table.body)
                if each < row and (texts := meaning.texts(each, "supplier")) and texts[0] not in DITTO
            )
            if (
                not self.table.line(row - 1).cells
                and meaning.using("supplier")
                and (names := next(earlier, None))
            ):
                return RowUse(row, LINE, key="supplier", name=names[0])
        return RowUse(row, LINE)

    def _term(self, row: int, name: str, labels: list[str]) -> str:
        meaning = self.meaning
        if self.products_across and any(map(says_quantity, meaning.texts(row, "supplier"))):
            return "demand"
        if _is_a_discount(meaning.texts(row, "product") or labels) and not meaning.using("measure"):
            return "discount"
        above = (
            texts for each in (row, *self.totals.kept[:-30:-1]) if (texts := meaning.texts(each, "product"))
        )
        return self.charges.field_of(row, name or next(above, [""])[0], self.totals.kept)

    def _measured(self, line: RowUse) -> RowUse:
        said = "".join(self.meaning.texts(line.index, "measure")[:1])
        heading, usable = (
            read_heading(said),
            fields_of(self.role).keys() - {"opening stock", "pack size", *ROW_HELPERS},
        )
        named = [name for name in heading.fields if name in usable and not is_key(name)]
        if "carriage" in heading.fields and self.role in ("Offers", "Suppliers"):
            named = ["freight" if self.role == "Offers" and self.meaning.using("product") else "order cost"]
        is_history = self.role == "Demand" and heading.rank < 0 and "total" not in plain(said)
        if not heading.sure or not named or is_history:
            return RowUse(line.index, LEFT_OUT, f"“{said}” is not used in a plan.")
        return replace(line, use=named[0])

    def _of_version(self, line: RowUse) -> RowUse:
        """Versions of a forecast, one below another, must not be added up unasked."""
        if (column := self.versions) is None:
            return line
        text, options = (
            f"The column “{column.own}” has several entries. Which rows are the demand?",
            column.names,
        )
        chosen = self.inquiry.ask(
            f"version:{self.table.id}", column.place, text, "Keep one.", *options, _ALL_VERSIONS
        )
        if chosen == _ALL_VERSIONS or self._texts(line.index, [column.index]) in ([], [chosen or options[0]]):
            return line
        return RowUse(line.index, LEFT_OUT, BY_THE_USER)

    def _gives_directions(self, cells: list[Cell]) -> bool:
        """ "Min", "Max", "Max" under a scorecard's criteria, or signs among marks that are numbers."""
        texts = set(map(text_of, cells))
        if are_bare_directions(texts):
            return all(use.profile.numeric for use in self.meaning.using("score"))
        return all(map(says_direction, texts))


def _is_a_discount(labels: list[str]) -> bool:
    words = (re.sub(r"(?i)\b(less|special|trade|overall)\b|[\d.,]+ ?%", "", label) for label in labels[:1])
    return any(read_heading(each).means("discount") and "disc" not in plain(each).split() for each in words)
