"""The use of each row: a line, a title, a total, a term, or nothing, and then why."""

import re
from bisect import bisect_right
from dataclasses import replace
from itertools import pairwise

from ..cells.grid import Broken, Cell, text_of
from ..extracting.lines import DITTO
from ..inquiry import Inquiry
from ..kinds import CRITERION_FACTS, ORDERS, ROW_HELPERS, fields_of
from ..recipe import LEFT_OUT, LINE, TITLE, TOTAL, RowUse
from ..tables.headings import read_heading
from ..values.numbers import figure_in, plain_number, says_nothing
from ..values.statuses import is_bare_status, says_rejected, standing_of
from ..values.tax import is_tax
from ..values.units import plain
from .charge_lines import charge_in, may_be_a_charge
from .clues import are_bare_directions, says_direction, says_quantity
from .meaning import BY_THE_USER, Meaning, Use, is_key
from .ruled_out import ruling_texts
from .titles import lacks, name_in_title, stated_name
from .totals import Totals

LONG_LIST = 100
A_REMARK, REPEATED, TAX = "It is a remark.", "It repeats the headings.", "It is tax, which no price includes."
_A_CREDIT = re.compile(r"credit( (note|memo))?|return|gutschrift|avoir|nota (de|di) credito", re.IGNORECASE)
_OF_A_STEP = ("from quantity", "min order", "period", "scenario", "valid from", "valid to")


def propose_rows(meaning: Meaning, inquiry: Inquiry) -> None:
    table = meaning.table
    if not meaning.said.confirmed:
        _Walk(meaning, inquiry).run()
        between = set(range(table.header.stop, table.body[-1])).difference(table.body)
        meaning.rows |= {row: RowUse(row, LEFT_OUT, REPEATED) for row in between if table.line(row).cells}
    for row in meaning.said.rows:
        meaning.rows[row.index] = replace(row, reason=row.reason or ("" if row.use else BY_THE_USER))
    gone = {row.index for row in meaning.left_out}
    meaning.lines = [row for row in table.body if row not in gone] if gone else table.body


class _Walk:
    def __init__(self, meaning: Meaning, inquiry: Inquiry) -> None:
        self.meaning, self.inquiry, self.role, self.texts = meaning, inquiry, meaning.role, meaning.texts
        self.table, self.known, self.totals = meaning.table, meaning.survey.known, Totals(meaning)
        self.said = {row.index: row for row in meaning.said.rows}
        self.ruled_out = ruling_texts(meaning, inquiry)
        self.keys = [a.profile.index for a in meaning.uses if is_key(a.field) and a.field != "from quantity"]
        words = (a for a in meaning.uses if a.field == "line" or not (a.holds_values or a.profile.numeric))
        self.words = [use.profile.index for use in words]
        self.products_across, self.suppliers_across = map(meaning.runs_across, ("product", "supplier"))
        self.names, self.lost = _Names(meaning), _with_errors_for_names(meaning)
        versions = (each for each in meaning.unused if each.heading.means("measure") and each.names[1:])
        self.versions = next(versions, None) if self.role == "Demand" else None
        self.has_groups, self.called_off = False, ""
        self.listed: set[str] | None = None
        """The products since a title last named a supplier."""

    def run(self) -> None:
        meaning, special = self.meaning, self._special_positions()
        above = meaning.survey.quantity_row
        if self.role == "Offers" and self.products_across and above is not None:
            meaning.rows[above] = RowUse(above, "demand")
        for position, row in enumerate(self.table.body):
            if position in special or self.has_groups or self.called_off or self.listed is not None:
                use = self.said.get(row) or self._use_of(position, row)
                if use != RowUse(row, LINE) or not self._figures(row):
                    meaning.rows[row] = use
                if use.use in (LEFT_OUT, TITLE, TOTAL):
                    continue
                if self.listed is not None:
                    self.listed.update(self.texts(row, "product"))
            self.totals.kept.append(row)

    def _special_positions(self) -> set[int] | range:
        """Those to look at one by one. In a long list, like cells are judged once."""
        body, is_wide = self.table.body, self.suppliers_across or self.products_across
        struck = self.table.grid.markup.struck
        is_odd = any([self.meaning.using("measure"), self.versions, self.names.firsts, struck])
        if len(body) < LONG_LIST or self.role not in ("Offers", "Demand", *ORDERS) or is_wide or is_odd:
            return range(len(body))
        named = self.lost.union(self.said)
        special = {0, *(at for at, row in enumerate(body) if row in named)}
        for use in self.meaning.uses:
            if odd := self._special_texts(use):
                special.update(at for at, text in enumerate(use.profile.written) if text in odd)
        return special

    def _special_texts(self, use: Use) -> set[str]:
        at, names, totals = use.profile.index, use.profile.names, self.totals
        odd = [*self.ruled_out.get(at, ())]
        if at in self.keys:
            odd += ["", *filter(totals.may_be_a_total, names * totals.may_be_a_total("\n".join(names)))]
        if self.role == "Offers" and use.field == "product":
            odd += filter(may_be_a_charge, names)
        if self.role in ORDERS and at in self.words and len(names) < LONG_LIST:
            odd += (a for a in names if _A_CREDIT.fullmatch(a) or standing_of(a) in ("open", "returned"))
        if at in (*totals.columns[:1], totals.quantity):
            odd += ["", *(text for text in names if plain_number(text) is None)]
        return {" ".join(text.split()) for text in odd}

    def _at(self, row: int, columns: list[int]) -> list[str]:
        return [text for at in columns if (text := text_of(self.table.grid.rows[row][at]))]

    def _figures(self, row: int) -> list[Cell]:
        """An offer's may be merged with those above."""
        cells, merged, columns = self.table.grid.rows[row], self.table.merged, self.totals.columns
        figures = [cells[at] for at in columns if text_of(cells[at])]
        if figures or self.role != "Offers":
            return figures
        return [merged[row, at] for at in columns if {(row, at), (row - 1, at)} <= merged.keys()]

    def _use_of(self, position: int, row: int) -> RowUse:
        figures, names = self._figures(row), self._at(row, self.keys)
        labels = names or self._at(row, self.words)
        if not figures or self.role in ("Settings", "Rules"):
            return RowUse(row, LINE) if figures or self._needs_no_figure(row) else self._title(row)
        if self.role == "Scores" and self._gives_directions(figures):
            return RowUse(row, "direction" if self.meaning.runs_across("criterion") else LINE)
        if self.keys and not labels and self.table.merged.keys().isdisjoint((row, at) for at in self.keys):
            return self._without_a_name(row)
        if self._is_total(position, row, labels):
            return RowUse(row, TOTAL)
        if not names and self._has_only_totals(row):
            return RowUse(row, TITLE if labels else TOTAL, name="".join(labels[:1]))
        reason = self._why_ruled_out(row) or self._why_no_line(row, labels)
        reason = reason or self._why_a_remark(figures, names)
        return RowUse(row, LEFT_OUT, reason) if reason else self._line(row, labels)

    def _needs_no_figure(self, row: int) -> bool:
        """A rule, a product's description, or a known product with an empty row in a forecast."""
        if self.role == "Demand" and self.meaning.runs_across("period") and not self.meaning.using("measure"):
            return bool(self.known.count("product", self.texts(row, "product")))
        is_described = self.role == "Products" and len(self.texts(row, "product", "unit", "lot")) > 1
        return is_described or bool(self.texts(row, "rule"))

    def _title(self, row: int) -> RowUse:
        """It may name what follows, as "Supplier: Acme" does."""
        meaning, texts = self.meaning, list(map(text_of, self.table.line(row).cells.values()))
        if len(texts) > 2:
            return RowUse(row, TITLE)
        title, labelled = " ".join(texts), ": ".join(each.rstrip(":") for each in texts)
        self.called_off = title if len(texts) == 1 and is_bare_status(labelled) else ""
        for key in ("supplier", "scenario", "period", "product"):
            is_given = meaning.using(key) or meaning.runs_across(key) or key in meaning.said.named
            is_wanted = key in fields_of(self.role) and not is_given
            if is_wanted and (name := stated_name(key, labelled, self.known)):
                self.listed = set() if key == "supplier" else self.listed
                return RowUse(row, TITLE, key=key, name=name)
        return self._plain_title(row, title)

    def _plain_title(self, row: int, title: str) -> RowUse:
        """Among sections by supplier, one that repeats the last supplier's product is another's."""
        for below in self.table.body[bisect_right(self.table.body, row) :][:1] if self.listed else ():
            is_again = not (self.listed or set()).isdisjoint(self.texts(below, "product"))
            if is_again and (name := name_in_title(title)):
                self.listed = set()
                return RowUse(row, TITLE, key="supplier", name=name)
        names_product = lacks(self.meaning, "product") and self.role in ("Offers", "Demand")
        return RowUse(row, TITLE, key="product", name=title) if names_product else RowUse(row, TITLE)

    def _without_a_name(self, row: int) -> RowUse:
        line = self.table.line(row)
        if self.totals.sums_rows_above(row) or self.totals.sums_the_bids(row):
            return RowUse(row, TOTAL)
        if any(line.cells == self.table.line(each).cells for each in self.table.above[-10:]):
            return RowUse(row, LEFT_OUT, REPEATED)
        is_a_break = self.texts(row, "from quantity", "min order", "demand") and self.texts(row, "price")
        if is_a_break or self.role not in ("Demand", "Scores", "Offers"):
            return self._line(row, [])
        return RowUse(row, LEFT_OUT, "It has figures but no name." if line.figures else A_REMARK)

    def _has_only_totals(self, row: int) -> bool:
        """As the title of a section has in some tabulations."""
        is_a_tabulation = self.suppliers_across and all(map(self.meaning.using, ("price", "product")))
        return is_a_tabulation and not self.texts(row, "price", "demand", "line")

    def _is_new(self, name: str) -> bool:
        is_known = self.known.has("supplier", name) or self.known.has("product", name)
        return not is_known and not (self.products_across and says_quantity(name))

    def _is_total(self, position: int, row: int, labels: list[str]) -> bool:
        totals, unneeded = self.totals, [name for name in labels if not self.known.has("need", name)]
        cells = self.table.grid.rows[row]
        lacks_quantity = totals.quantity is not None and not figure_in(cells[totals.quantity])
        new = list(filter(self._is_new, labels))
        sums = filter(totals.may_be_a_total, new + unneeded * lacks_quantity)
        if any(totals.is_total(row, name) for name in sums):
            return True
        if self.role == "Demand" and (not position or self.has_groups):
            return bool(new) and totals.sums_rows_below(position) and self._heads_a_group(row, new[0])
        return unneeded == labels and totals.sums_the_bids(row)

    def _heads_a_group(self, row: int, name: str) -> bool:
        """As in a pivot table, whose first row is such a head if any is."""
        self.has_groups, options = True, ("The total of a group", "A product of its own")
        text, remedy = f"“{name}” is exactly the sum of the rows below it. What is it?", "Delete a total."
        key, place = f"groups:{self.table.id}", self.table.grid.place(row)
        return self.inquiry.ask(key, place, text, remedy, *options) != options[1]

    def _why_ruled_out(self, row: int) -> str:
        grid = self.table.grid
        if row in self.lost:
            text = f"{len(self.lost):,} rows show an error in place of their product. Go on without them?"
            key, place = f"errors:{grid.file}", grid.place(row)
            self.inquiry.ask(key, place, text, "Mend them.", "Leave these rows out")
            return "It shows an error in place of its product."
        if self.called_off:
            return f"It stands under “{self.called_off}”."
        priced = [use.profile.index for use in self.meaning.using("price")] or self.totals.columns
        for columns in (self.keys, priced) if grid.markup.struck else ():
            if set() < {(row, at) for at in columns if grid.rows[row][at] != ""} <= grid.markup.struck:
                return "It is struck through."
        reasons = (texts.get(text_of(grid.rows[row][at])) for at, texts in self.ruled_out.items())
        return next(filter(None, reasons), "")

    def _why_no_line(self, row: int, labels: list[str]) -> str:
        # A line that books the return itself has a negative quantity, and nets off an earlier one.
        if self.role in ORDERS and "returned" in map(standing_of, self.texts(row, "status")):
            return "It was sent back." * (min(self.meaning.numbers(row, "quantity"), default=1) > 0)
        if self.role != "Offers" or not self.suppliers_across:
            return ""
        bids = self.meaning.numbers(row, "price", "total")
        if sum(bid < 0 for bid in bids) > 1 and max(bids) <= 0 and not _is_a_discount(labels):
            return "It is a deduction, and nothing to buy."
        return TAX if any(map(is_tax, labels)) else ""

    def _why_a_remark(self, figures: list[Cell], names: list[str]) -> str:
        """Words alone, such as the payment terms under the bids."""
        if self.role not in ("Offers", "Demand") or self.known.count("product", names):
            return ""
        words = (cell for cell in figures if not says_rejected(text_of(cell)))
        if any(figure_in(cell) or says_nothing(cell) or isinstance(cell, Broken) for cell in words):
            return ""
        is_footer = self.suppliers_across and len(figures) > 1
        are_headings = all(read_heading(text_of(cell)).sure for cell in figures)
        return A_REMARK if is_footer or are_headings or not names else ""

    def _line(self, row: int, labels: list[str]) -> RowUse:
        """With what its figures are, where the row says so and the columns do not."""
        name = self.names.of(row, self.totals.kept[-1:])
        line = RowUse(row, LINE, key="product", name=name) if name else self._after_a_gap(row)
        if self.role in ORDERS:
            is_open = "open" in map(standing_of, self.texts(row, "status")[:1])
            use = "return" if any(map(_A_CREDIT.fullmatch, self._at(row, self.words))) else "open" * is_open
        else:
            use = self._term(row, name, labels) if self.role == "Offers" else self._fact(labels)
        if use:
            return RowUse(row, use)
        return self._measured(line) if self.meaning.using("measure") else self._of_version(line)

    def _after_a_gap(self, row: int) -> RowUse:
        """No label is carried across an empty row, so a product there is proposed the last supplier."""
        follows = self.totals.kept[-1:] not in ([], [row - 1]) and not self.table.line(row - 1).cells
        if follows and self.texts(row, "product") and DITTO.issuperset(self.texts(row, "supplier")):
            for each in reversed(self.table.body[: bisect_right(self.table.body, row)]):
                if (names := self.texts(each, "supplier")) and names[0] not in DITTO:
                    return RowUse(row, LINE, key="supplier", name=names[0])
        return RowUse(row, LINE)

    def _fact(self, labels: list[str]) -> str:
        """Such as the weights under a scorecard's criteria."""
        if not (self.role == "Scores" and self.meaning.runs_across("criterion")) or self.known.count(
            "supplier", labels[:1]
        ):
            return ""
        headings = map(read_heading, labels[:2])
        return next((fact for each in headings for fact in CRITERION_FACTS if each.means(fact)), "")

    def _term(self, row: int, name: str, labels: list[str]) -> str:
        if self.products_across and any(map(says_quantity, self.texts(row, "supplier"))):
            return "demand"
        if _is_a_discount(self.texts(row, "product") or labels) and not self.meaning.using("measure"):
            return "discount"
        above = (text for each in (row, *self.totals.kept[:-30:-1]) for text in self.texts(each, "product"))
        return charge_in(row, name or next(above, ""), self.totals.kept, self.meaning, self.inquiry)

    def _measured(self, line: RowUse) -> RowUse:
        said = "".join(self.texts(line.index, "measure")[:1])
        heading = read_heading(said)
        usable = fields_of(self.role).keys() - {"opening stock", "pack size", *ROW_HELPERS}
        named = [name for name in heading.fields if name in usable and not is_key(name)]
        if "carriage" in heading.fields and self.role in ("Offers", "Suppliers"):
            named = ["freight" if self.role == "Offers" and self.meaning.using("product") else "order cost"]
        is_history = self.role == "Demand" and heading.rank < 0 and "total" not in plain(said)
        if heading.sure and named and not is_history:
            return replace(line, use=named[0])
        return RowUse(line.index, LEFT_OUT, f"“{said}” is not used in a plan.")

    def _of_version(self, line: RowUse) -> RowUse:
        """Versions of a forecast, one below another, must not be added up unasked."""
        if (column := self.versions) is None:
            return line
        text = f"The column “{column.own}” has several entries. Which rows are the demand?"
        key, options = f"version:{self.table.id}", (*column.names, "All of them, added up")
        chosen = self.inquiry.ask(key, column.place, text, "Keep one.", *options) or options[0]
        counts = chosen == options[-1] or self._at(line.index, [column.index]) in ([], [chosen])
        return line if counts else RowUse(line.index, LEFT_OUT, BY_THE_USER)

    def _gives_directions(self, cells: list[Cell]) -> bool:
        """ "Min", "Max", "Max" under a scorecard's criteria, or signs among marks that are numbers."""
        if are_bare_directions(texts := set(map(text_of, cells))):
            return all(use.profile.numeric for use in self.meaning.using("score"))
        return all(map(says_direction, texts))


def _with_errors_for_names(meaning: Meaning) -> set[int]:
    """One or two are better mended than left out."""
    cells = names.column if (names := meaning.first("product")) and not names.is_text else ()
    lost = {row for row, cell in zip(meaning.table.body, cells, strict=False) if isinstance(cell, Broken)}
    return lost if len(lost) > 2 else set()


def _is_a_discount(labels: list[str]) -> bool:
    short = (each for each in labels[:1] if re.search(r"(?i)d\w?sc|rab|reb|remis|scon|kort", each))
    words = (re.sub(r"(?i)\b(less|special|trade|overall)\b|[\d.,]+ ?%", "", label) for label in short)
    return any(read_heading(each).means("discount") and "disc" not in plain(each).split() for each in words)


class _Names:
    """A priced row with no product in a list of offers is another offer for the one above, or a new line."""

    def __init__(self, meaning: Meaning) -> None:
        self.meaning, self.rows, body = meaning, meaning.table.grid.rows, meaning.table.body
        is_a_list = meaning.role == "Offers" and not meaning.using("measure")
        products = [use.profile for use in meaning.using("product") if is_a_list]
        self.columns = [each.index for each in products]
        named = [any(texts) for texts in zip(*(each.texts for each in products), strict=True)]
        self.is_written_once = 2 * sum(this > following for this, following in pairwise(named)) > sum(named)
        unknown = (a.profile for a in meaning.uses if not (a.field or a.profile.numeric))
        spare = [*(a.profile for a in meaning.using("line")), *(a for a in unknown if not a.heading.sure)]
        self.codes = [a.index for a in spare if 10 * len(a.names) >= 9 * len(a.cells) > 8 * len(body)]
        self.firsts = self._first_rows() if products and meaning.using("line") else {}

    def _first_rows(self) -> dict[int, int]:
        """For each row of figures, the row with its line's number, if the two always alternate."""
        body, texts = self.meaning.table.body, self.meaning.texts
        numbered = [row for row in body if texts(row, "line")]
        priced = [row for row in body if texts(row, "price") and texts(row, "product")]
        in_turn = [row for pair in zip(numbered, priced, strict=False) for row in pair]
        alternate = len(numbered) == len(priced) > 1 and in_turn == sorted(in_turn) and numbered != priced
        return dict(zip(priced, numbered, strict=True)) if alternate else {}

    def of(self, row: int, above: list[int]) -> str:
        """Nothing where the row has its whole name, or goes on from the row above."""
        meaning, cells = self.meaning, self.rows[row]
        if (first := self.firsts.get(row, row)) != row:
            parts = [text_of(each[self.columns[0]]) for each in self.rows[first : row + 1]]
            return "" if meaning.survey.known.has("product", parts[-1]) else " ".join(" ".join(parts).split())
        if not (above and self.columns) or any(
            cells[at] != "" or (row, at) in meaning.table.merged for at in self.columns
        ):
            return ""
        code = next(filter(None, (text_of(cells[at]) for at in self.codes)), "")
        if not meaning.using("supplier"):
            # Beside bidders, rows go on as quantity breaks unless another column names this one.
            return code if any(map(str.isalpha, code)) and not self.is_written_once else ""
        if self._goes_on(row, above[0], has_code=bool(code)):
            return ""
        is_a_name = len(code.split()) == 1 and not code.isdigit()
        return code if is_a_name else f"{code} (row {row + 1})" if code else f"Row {row + 1}"

    def _goes_on(self, row: int, above: int, *, has_code: bool) -> bool:
        """As a rival's offer for the same quantity, or as the same supplier's next step."""

        def differs(*fields: str) -> bool:
            own, earlier = self.meaning.texts(row, *fields), self.meaning.texts(above, *fields)
            return bool(own and earlier) and own != earlier

        if self.is_written_once or has_code:
            return self.is_written_once
        return not differs("demand") if differs("supplier") else differs(*_OF_A_STEP) or differs("demand")
