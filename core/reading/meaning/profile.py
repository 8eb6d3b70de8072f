"""What can be seen of one column before the table's role is known."""

import re
from collections.abc import Iterator
from functools import cached_property
from itertools import filterfalse, pairwise
from operator import itemgetter

from ...data.messages import Place
from ...data.periods import times_meant
from ..cells.grid import UNCALCULATED, Broken, Cell, text_of
from ..recipe import ColumnUse
from ..tables.headings import KEYS, Heading, mentions, read_heading, without_units, words_of
from ..tables.lines import is_figure, is_period
from ..tables.table import Table
from ..tables.vocabulary import ASIDE_OVER_TEXT, BESIDE_A_KEY, CODE_WORDS
from ..values.dates import compact_day, is_date, is_year, serial_day
from ..values.grades import grade_scores, grade_word, is_grade
from ..values.numbers import figure_in, number_in, says_free, says_included, says_nothing
from ..values.statuses import is_a_standing
from ..values.tax import without_tax_remark
from ..values.units import CONTAINERS, PRICE_UNITS, UNIT_WORDS, Measure, measure_in, plain, unit_name
from .clues import says_direction, sounds_like_scenario

_SAMPLE = 500
_FIGURES = {"price", "total", "cost", "demand", "quantity", "emission", "score", "min order", "capacity"}
_FIGURES |= {"pack size", "available", "carriage", "duty", "order multiple", "lead time", "min order value"}
_KIND_OF_FIGURE = re.compile(r"\b(actuals?|act|plan|budget|fc|annual|yearly)\b|\([a-z]+\)", re.IGNORECASE)
_SERIAL = re.compile(r"[a-z]?[-. ]?0*\d{1,4}([.-]\d{1,3})*[a-z.)]?", re.IGNORECASE)
_TIER = re.compile(
    r"(?:(?:qty|quantity|price)\W*?)?(?:(?:from|over|min\.?|[>≥@]=?)\s*([\d,. ]+)"
    r"|([\d,. ]+)(?:\+|(?:[-–]|to)[\d,. ]+)"
    r"|(?:up to|under|[<≤]=?)[\d,. ]+)\s*(?:pcs|units?|ea|kg|t)?\.?\)?",
    re.IGNORECASE,
)


class Profile:
    def __init__(self, table: Table, index: int) -> None:
        self.table, self.index = table, index
        self.stack = [labels.get(index, "") for labels in table.labels]
        self.labels = list(dict.fromkeys(filter(None, self.stack)))
        self.column: list[Cell] = list(map(itemgetter(index), map(table.grid.rows.__getitem__, table.body)))
        """One cell for each row of the body."""
        blanks = {cell for cell in set(self.column) if isinstance(cell, str) and not cell.strip()}
        self.cells = [cell for cell in self.column if cell not in blanks] if blanks else self.column
        self.told = ""
        """What the user says it is."""
        self.said: ColumnUse | None = None
        self.formula = (1.0, 0.0)
        """The factor and the amount to add, from --column."""
        self.hinted = ""
        """The usual heading that its own words and its values were taken for."""
        self.starts: Profile | None = None
        """For "Break 1, Price 1, Break 2, Price 2": the quantities from which these prices hold."""
        self.has_our_numbers = False
        self.multiplies = False
        """It is a unit price or a total that the quantity bears out."""

    @property
    def letter(self) -> str:
        return self.table.grid.place(column=self.index).cell.removeprefix("column ")

    @property
    def place(self) -> Place:
        """Of its heading."""
        return self.table.grid.place(self.table.header.stop - 1, self.index)

    @property
    def title(self) -> str:
        return " / ".join(self.labels[-3:]) or f"column {self.letter}"

    @cached_property
    def own(self) -> str:
        """The lowest label that is more than a unit or a scale."""
        return next(filter(_is_telling, reversed(self.labels)), (self.labels or [""])[-1])

    def says(self, pattern: str) -> bool:
        """In its own heading, without case or accents."""
        return bool(re.search(pattern, plain(self.own).replace("_", " ")))

    @cached_property
    def heading(self) -> Heading:
        """From the column's own label, or from one above it where that is a name or a period."""
        own = read_heading(self.own)
        own = own if own.sure else read_heading(without_tax_remark(self.own))
        if len(self.labels) > 1 and self.stack[-2:] == self.labels[-2:]:
            # A heading broken over two rows, such as "Unit" above "price", is over this column only.
            is_shared = self.labels[-2] in map(self.table.labels[-2].get, (self.index - 1, self.index + 1))
            joined = read_heading(" ".join(self.labels[-2:]))
            own = joined if joined.sure and not (is_shared and read_heading(self.own).sure) else own
        if own.sure or not self.numeric:
            field = self._by_figures(own) if self.numeric else self._by_words(own)
            return own if field is None else own._replace(fields=field, sure=True) if field else Heading()
        above = [read_heading(label) for label in reversed(self.labels) if label != self.own]
        return next((a for a in above if a.sure and not a.means("aside", "line", "value", *KEYS)), own)

    def _holds_price_units(self) -> bool:
        """1, 100 and 1,000 beside a column of quantities."""
        others = map(read_heading, self.table.labels[-1].values())
        has_quantity = any(each.means("demand") and "unit" not in each.fields for each in others)
        counts = set(map(number_in, self.names)) - {None, 0}
        return has_quantity and counts <= {1, 10, 100, 1000} and bool(counts & {100, 1000})

    def _by_figures(self, heading: Heading) -> tuple[str, ...] | None:
        """What such a heading means over these numbers, where that is not what it says."""
        held_in = self.says(rf"\b(in|to) (an?|one|each|the) ({'|'.join(CONTAINERS)})\W*$")
        if heading.means("demand") and held_in:
            return ("pack size",)
        if heading.means("unit"):
            is_a_count = "demand" in heading.fields or (self.says("units$") and self.filled)
            if self.filled and self.measure.per in CONTAINERS:
                return ("pack size",)
            if self._holds_price_units():
                return ("price unit",)
            return ("demand", "quantity") if is_a_count else None
        cases = (
            (heading.means("price unit") and not self.whole, ("price",)),
            (heading.means("min order") and self.priced, ("min order value",)),
            (heading.means("origin", "country") or (heading.means("product") and self._holds_amounts()), ()),
            (heading.means("site") and len(self.names) < 2, ("aside",)),
        )
        return next((fields for holds, fields in cases if holds), None)

    def _holds_amounts(self) -> bool:
        """Small numbers under "Service" or "Material" are marks or amounts, and name no product."""
        is_first = self.index == min(self.table.labels[-1], default=0)
        names_products = read_heading(self.own).wordy < 0 or is_first or self.serial
        return self.largest < 1000 and not names_products and all(map(is_figure, self._said))

    def _by_words(self, heading: Heading) -> tuple[str, ...] | None:
        names, words = self.names, set(words_of(self.own)) - BESIDE_A_KEY
        # Sellers' numbers to order by have many shapes, and the buyer's own order numbers have few.
        shapes = {re.sub(r"[^\W\d]+", "a", re.sub(r"\d+", "9", name)) for name in names[:40]}
        is_a_time = self.by_the_day if heading.means("order") else heading.means("demand") and self.dated
        is_aside = heading.means("order") and len(shapes) > 5
        cases = (
            (heading.means("unit") and "C" in names and set(names) <= PRICE_UNITS.keys(), ("price unit",)),
            (heading.means("unit") or (heading.means("measure") and self.holds_units), ("unit",)),
            (is_a_time, ("period",)),
            (heading.means("score") and self._holds_statuses(), ("status",)),
            (
                is_aside or set() < words <= ASIDE_OVER_TEXT or (heading.means("site") and len(names) < 2),
                ("aside",),
            ),
        )
        return next((fields for holds, fields in cases if holds), None)

    def _holds_statuses(self) -> bool:
        is_graded = grade_scores(set(map(grade_word, self.names))) and self.own.casefold() != "result"
        return not is_graded and any(map(is_a_standing, self.names[:20]))

    @cached_property
    def measure(self) -> Measure:
        own = (each for each in self.labels if each == self.own or read_heading(each).sure or len(each) < 9)
        return measure_in(" ".join(map(without_tax_remark, own)))

    @cached_property
    def names(self) -> list[str]:
        return list(dict.fromkeys(map(text_of, dict.fromkeys(self.cells) if self.is_text else self.cells)))

    @cached_property
    def is_text(self) -> bool:
        """No cell is a number, a date or an error, so cells that are equal read alike."""
        return set(map(type, self.column)) <= {str}

    @cached_property
    def written(self) -> list[str]:
        """The text in each row of the body, with single spaces."""
        if not self.is_text:
            return [" ".join(text_of(cell).split()) for cell in self.column]
        texts = {cell: " ".join(str(cell).split()) for cell in set(self.column)}
        return list(map(texts.__getitem__, self.column))

    @cached_property
    def _said(self) -> list[Cell]:
        sample = self.cells[:: len(self.cells) // _SAMPLE + 1]
        return [cell for cell in sample if is_grade(cell) or not says_nothing(cell)]

    def _mostly(self, passed: Iterator[bool]) -> bool:
        return 2 * sum(passed) >= len(self._said) > 0

    @cached_property
    def numeric(self) -> bool:
        said = [a for a in self._said if not (says_nothing(a) or says_free(a) or says_included(a))]
        said = [cell for cell in said if not isinstance(cell, Broken)] or said
        is_numeric = bool(self.cells) and 2 * sum(map(is_figure, said)) >= len(said)
        return is_numeric and not self._holds_compact_days

    @cached_property
    def _holds_compact_days(self) -> bool:
        """Only under a date's heading, since serial numbers often start with their year."""
        if not (mentions(self.own, "period") or self.own.endswith(("DAT", "DT"))):
            return False
        days = [compact_day(text_of(cell)) for cell in self._said[:40]]
        return 10 * days.count(None) < len(days)

    @cached_property
    def graded(self) -> bool:
        return self._mostly(is_grade(cell) or is_figure(cell) for cell in self._said)

    @cached_property
    def dated(self) -> bool:
        dates = (is_period(cell) and not is_figure(cell) for cell in self._said)
        return self._holds_compact_days or self._mostly(dates)

    @cached_property
    def filled(self) -> bool:
        """Holds a number other than 0, unlike the price column of a blank form."""
        return any(number_in(cell) or cell is UNCALCULATED for cell in self.cells)

    @cached_property
    def numbers(self) -> list[float | None]:
        """One for each row of the table's sample."""
        return [number_in(self.table.grid.rows[row][self.index]) for row in self.table.sample]

    @cached_property
    def texts(self) -> list[str]:
        """One for each row of the table's sample."""
        return [text_of(self.table.grid.rows[row][self.index]) for row in self.table.sample]

    @cached_property
    def whole(self) -> bool:
        return all(number.is_integer() for number in self.numbers if number is not None)

    @property
    def holds_figures(self) -> bool:
        """Other than dates and codes."""
        return self.numeric and self.filled and not (self.dated or self.holds_years or self.holds_codes)

    @cached_property
    def holds_years(self) -> bool:
        is_named = self.says("year|since|founded|established|jahr")
        return is_named and self.whole and all(1800 < (each or 2000) < 2100 for each in self.numbers)

    @cached_property
    def holds_units(self) -> bool:
        units = [unit_name(name) for name in self.names[:20]]
        known = sum(UNIT_WORDS.issuperset(unit.split()) and bool(unit) for unit in units)
        return not self.numeric and 2 * known >= len(units) > 0

    @cached_property
    def holds_initials(self) -> bool:
        """Of states, under a heading that could also mean a status."""
        is_so_headed = self.own.casefold() in ("state", "estado", "stato", "etat", "état")
        return is_so_headed and all(len(name) in (2, 3) and name.isupper() for name in self.names)

    @cached_property
    def holds_codes(self) -> bool:
        """By its heading, as under "Account no." but not under "No orders below"."""
        ends_so = self.heading.sure or CODE_WORDS.intersection(words_of(self.own)[-1:])
        return self.heading.wordy < 0 and bool(ends_so) and not self.priced

    @cached_property
    def in_percent(self) -> bool:
        marked = (bool((figure := figure_in(cell)) and figure.measure.unit == "%") for cell in self._said)
        return self.measure.unit == "%" or self._mostly(marked)

    @cached_property
    def by_the_day(self) -> bool:
        """Holds dates that are more than the labels of months."""
        days = [name for name in self.names[:_SAMPLE] if is_date(name) or serial_day(name)]
        firsts = all(any(time.start.day == 1 for time in times_meant(day)) for day in days)
        return 2 * len(days) > len(self.names[:_SAMPLE]) and not firsts

    @cached_property
    def largest(self) -> float:
        return max((figure.value() for cell in self._said if (figure := figure_in(cell))), default=0.0)

    @cached_property
    def priced(self) -> bool:
        figures = filter(None, map(figure_in, self._said))
        return bool(self.measure.currency) or any(figure.measure.currency for figure in figures)

    @cached_property
    def serial(self) -> bool:
        """Numbers the lines of the table, rather than naming anything."""
        names = {text_of(line[self.index]): None for line in self.table.full_lines if self.index in line}
        numbered = [name for name in names if _SERIAL.fullmatch(name.removesuffix("00"))]
        first = re.search(r"\d+", numbered[0]) if numbered else None
        starts = (1, 10, 100) if self.own.endswith("#") else (1, 10)
        return bool(first and int(first[0]) in starts and 2 * len(numbered) > len(names))

    @cached_property
    def is_a_reference(self) -> bool:
        """Each of many rows has a code of its own, as the lines of orders have."""
        return len(self.names) == len(self.cells) > 20 and all(re.search(r"\d", a) for a in self.names[:20])

    @cached_property
    def counts_rows(self) -> bool:
        """Like a serial, and rising by even steps, so that it is surely no figure."""
        numbers = [number for number in self.numbers if number is not None]
        steps = [later - earlier for earlier, later in pairwise(numbers)]
        return self.serial and self.whole and 2 * steps.count(numbers[0] if numbers else 1) > len(steps)

    @cached_property
    def parts(self) -> list[str]:
        """For each row of headings, what the label says beside naming a field."""
        parts = []
        for label in map(without_tax_remark, self.stack):
            heading = read_heading(label)
            is_own = label == without_tax_remark(self.own)
            names_field = heading.sure or (is_own and _FIGURES.intersection(heading.fields))
            whole = is_period(label) or not names_field
            parts.append(without_units(label) if whole else heading.rest)
        return parts

    @cached_property
    def bidder(self) -> str:
        """What its headings say beside naming a field, which the columns of one bidder share."""
        return " ".join(filter(None, self.parts))

    @cached_property
    def period(self) -> str:
        found = [a for a in self.parts if is_period(a) or re.fullmatch(r"\d\d?", a) or serial_day(a)]
        found = found or list(filter(is_period, (_KIND_OF_FIGURE.sub("", a).strip() for a in self.parts)))
        year = next(filter(is_year, reversed(found)), "")
        own = next(filterfalse(is_year, reversed(found)), "")
        if not (own and year) or any(time.year for time in times_meant(own)):
            return own or year
        return f"{year[-4:]}-{int(own):02}" if own.isdecimal() and int(own) <= 12 else f"{own} {year}"

    @cached_property
    def scenario(self) -> str:
        labels = [*self.parts, *self.labels]
        return next((label for label in labels if label and sounds_like_scenario(label)), "")

    @cached_property
    def holds_ranges(self) -> bool:
        """Such as "1-99" and "100+"."""
        names = [name for name in self.names[:50] if not re.search(r"\d\.\d+\.\d", name)]
        ranges = sum(bool(_TIER.fullmatch(name)) and not is_period(name) for name in names)
        return ranges > 1 and 2 * ranges > len(self.names[:50])

    @cached_property
    def tier(self) -> float | None:
        """The quantity from which a price such as "100–499" or "500+" holds."""
        for label in (*self.parts, *self.labels):
            if not is_period(label) and (match := _TIER.fullmatch(label.strip("() "))):
                return float(re.sub(r"\D", "", match[1] or match[2] or "") or 0)
        return None


def _is_telling(label: str) -> bool:
    if re.fullmatch(r"\W*\d+\s*([-–]|to)\s*(5|10|100)\W*", label) or (" " in label and says_direction(label)):
        return False
    has_words = without_units(f"({label.strip('()')})") and without_tax_remark(label)
    return bool(has_words) or read_heading(label).sure


def profiles_of(table: Table) -> list[Profile]:
    profiles = (Profile(table, index) for index in table.columns)
    return [profile for profile in profiles if profile.cells or profile.stack[-1]]
