"""A table's columns sorted into those that name its rows and those that hold its figures."""

from functools import cached_property
from itertools import takewhile

from ...data.names import fold
from ...data.schema.sheets import SHEETS
from ..tables.headings import read_heading
from ..tables.lines import is_period
from ..tables.table import Table
from ..values.statuses import says_in_stock
from .bids import bidder_name, weigh_bidders, weigh_price
from .clues import (
    Known,
    is_sum_label,
    says_direction,
    says_quantity,
    sounds_like_criterion,
    sounds_like_supplier,
    topic_of,
)
from .evidence import Evidence, strongest
from .keys import DECLARED_KEYS, merit, unnamed_supplier, weigh_keys
from .profile import Profile

_DECLARED_VALUES = {value.name for sheet in SHEETS.values() for value in sheet.values}
_FIGURES = {value.name for sheet in SHEETS.values() for value in sheet.values if value.kind == "number"}
_FIGURES = _FIGURES - {"weight", "rate", "primary", "recycled", "recycled share"} | {"carriage"}
_FIGURES -= {"payment days", "rebate"}

_NO_MEASURES = ("unit", "currency", "status", "available", "pack size", "lead time")


class Survey:
    def __init__(self, table: Table, profiles: list[Profile], known: Known) -> None:
        self.table, self.profiles, self.known = table, profiles, known
        self._named: dict[tuple[str, ...], list[Profile]] = {}
        self.topic = topic_of(table.surroundings)
        self.keys: dict[str, list[Profile]] = {}
        """For each key, the columns that could give it, the best first."""
        self.whose = _paired_suppliers(profiles)
        """For "Supplier 1, Price 1, Supplier 2, Price 2": the column that names each figure's supplier."""
        self.is_quotation = False
        """Another table of the file prices the same quantities of the same products."""
        self.product = ""
        """Its title, where the file has such a table of bidders for each product."""
        self.twin: Survey | None = None
        """Another table of the file with the prices of the same suppliers for the same products."""
        for profile in profiles:
            if profile.told == "bidder" or known.has("supplier", profile.own):
                profile.period = ""
        first = profiles[0]
        self.corner = first if not first.told and self._names_the_headings(first) else None
        for profile in profiles:
            if profile.cells and profile not in self.whose.values():
                self.keys.setdefault(strongest(weigh_keys(profile, self)), []).append(profile)
        self.keys.pop("", None)
        self.sites = self.keys.pop("site", [])[:1]
        """Kept apart from the keys, because a table holds the same with or without them."""
        for key, rivals in self.keys.items():
            rivals.sort(key=lambda profile, key=key: merit(key, profile, self), reverse=True)  # type: ignore[misc]
        if "supplier" in self.keys and self._names_a_column(self.keys["supplier"][0]):
            del self.keys["supplier"]
        self.inferred = unnamed_supplier(self)
        """A column of suppliers that only its values show to be one."""
        if self.inferred:
            self.keys["supplier"] = [self.inferred]
            self.others.remove(self.inferred)

    @cached_property
    def others(self) -> list[Profile]:
        keyed = {profile for rivals in self.keys.values() for profile in rivals}
        return [profile for profile in self.profiles if profile not in keyed]

    def _names_the_headings(self, profile: Profile) -> bool:
        """As "Supplier" does in the corner of a table whose suppliers run across."""
        others = self.profiles[1:]
        if profile.heading.means("period"):
            return not (profile.dated or profile.numeric) and sum(bool(each.period) for each in others) > 1
        if profile.heading.means("criterion"):
            return self.known.count("supplier", profile.names) > 1
        if not profile.heading.means("supplier") or any(map(self.is_a_supplier, profile.names)):
            return False
        criteria = 2 * sum(map(sounds_like_criterion, profile.names)) > len(profile.names)
        criteria_across = any(sounds_like_criterion(each.own) or each.heading.sure for each in others)
        return any(self.is_a_supplier(each.own) for each in others) or (criteria and not criteria_across)

    def is_a_supplier(self, name: str) -> bool:
        return self.known.has("supplier", name) or sounds_like_supplier(name)

    def _names_a_column(self, profile: Profile) -> bool:
        """As the winner of each line does, in a comparison of suppliers."""
        figures = [each for each in self.profiles if each.numeric and not profile.told]
        labels = {fold(part) for each in figures for part in (*each.parts, *each.labels, bidder_name(each))}
        return any(fold(name) in labels and not is_sum_label(name) for name in profile.names)

    def has(self, key: str) -> bool:
        return key in self.keys

    def best(self, *keys: str) -> list[Profile]:
        """The first column of each of those keys that the table has."""
        return [profile for key in keys for profile in self.keys.get(key, ())[:1]]

    def named(self, *fields: str) -> list[Profile]:
        if fields not in self._named:
            self._named[fields] = [profile for profile in self.profiles if profile.heading.means(*fields)]
        return self._named[fields]

    def holds(self, *fields: str) -> bool:
        return any(profile.cells for profile in self.named(*fields))

    @cached_property
    def label(self) -> Profile | None:
        """The first column of text whose heading does not say what it names. In a list, it may come last."""
        is_a_list = not self.has("product") and all(map(self.holds, ("supplier", "price", "demand")))
        leading = list(takewhile(lambda each: each.serial or not each.numeric, self.others))
        later = (each for each in self.others if is_a_list and 2 * len(each.names) > len(each.cells))
        return next(filter(self._may_be_a_label, (*leading, *later)), None)

    def _may_be_a_label(self, profile: Profile) -> bool:
        if profile.numeric or profile.graded or all(map(is_sum_label, profile.names)):
            return False
        numbers_orders = profile.is_a_reference and self.has("period") and self.has("supplier")
        if numbers_orders or profile is self.measures or profile in self.whose.values():
            return False
        return profile is self.corner or not profile.heading.sure or self._lists_kinds_of_work(profile)

    def _lists_kinds_of_work(self, profile: Profile) -> bool:
        """As "Category" does where it is the only text, and nearly each row has its own."""
        is_only_text = all(each.numeric for each in self.profiles if each is not profile and each.cells)
        is_a_tender = profile.heading.means("aside") and self.holds("demand") and len(self.profiles) > 3
        is_so_headed = is_a_tender or fold(profile.own) in ("category", "trade", "type")
        return is_so_headed and is_only_text and 4 * len(profile.names) > 3 * len(profile.cells)

    @cached_property
    def measures(self) -> Profile | None:
        """A column that says for each row what its figures are, such as forecast or stock."""
        filled = (each for each in self.others if 2 * len(each.cells) > len(self.table.full_lines))
        return next(filter(_names_measures, filled), None)

    @cached_property
    def row_terms(self) -> set[str]:
        """What the figures are, where each row says so."""
        headings = map(read_heading, self.measures.names) if self.measures else ()
        return {field for heading in headings if heading.sure for field in heading.fields}

    @cached_property
    def free(self) -> list[Profile]:
        """Columns of figures or grades whose heading is a name or a period."""
        figures = (each for each in self.others if each.labels and (each.graded or each.numeric))
        return [each for each in figures if not each.heading.sure or is_period(each.own)]

    @cached_property
    def timed(self) -> list[Profile]:
        return [profile for profile in self.others if profile.period and profile.numeric]

    def across(self, key: str) -> int:
        """How many headings are names of that kind: known ones, or such as "Acme Ltd" and "Item 2"."""
        labels = {part for profile in self.others for part in (*profile.parts, *profile.labels) if part}
        if key == "supplier":
            return sum(map(self.is_a_supplier, labels))
        numbered = (key in each.heading.fields and each.heading.rest[:1].isdigit() for each in self.free)
        return self.known.count(key, labels) + sum(numbered)

    def down(self, key: str) -> bool:
        return any(self.known.count(key, profile.names) for profile in self.keys.get(key, ()))

    @cached_property
    def prices(self) -> list[Profile]:
        """Filled columns of unit prices or totals, also where the heading has more words."""
        fields = {"price"} if self.timed else {"price", "total"}
        money = (each for each in self.others if fields.intersection(each.heading.fields) and each.filled)
        return [each for each in money if weigh_price(each, self).convincing]

    @cached_property
    def unit_prices(self) -> list[Profile]:
        return [each for each in self.prices if "price" in each.heading.fields]

    @cached_property
    def bids(self) -> dict[Profile, Evidence]:
        """For each column that may hold one bidder's prices, what speaks for and against that."""
        return {} if "supplier" in self.keys else weigh_bidders(self)

    @cached_property
    def bidders(self) -> list[Profile]:
        """Columns of prices under a bare name."""
        return [each for each in self.free if each in self.bids and self.bids[each].convincing]

    @property
    def names_goods(self) -> bool:
        return bool(self.goods)

    @cached_property
    def goods(self) -> list[Profile]:
        return [*self.keys.get("product", ()), *filter(None, [self.label])]

    @property
    def has_demand(self) -> bool:
        return self.holds("demand") or bool(self.timed)

    @cached_property
    def is_needed(self) -> bool:
        """Another table gives the demand for its products."""
        return any(self.known.count("need", each.names) for each in self.goods)

    @cached_property
    def only_count(self) -> Profile | None:
        """The one figure beside products that are priced elsewhere, where nothing else gives a demand."""
        figures = [each for each in self.others if each.numeric and each.filled]
        lacks_demand = self.known.has("figures", "price") and not self.known.has("figures", "demand")
        if len(figures) != 1 or "supplier" in self.keys or not (lacks_demand and self.down("product")):
            return None
        only = figures[0]
        is_a_count = only in self.free and only.whole and not (only.priced or only.in_percent or only.period)
        return only if is_a_count and not only.heading.fields and not only.measure.per else None

    @cached_property
    def quantity_row(self) -> int | None:
        """Among the headings of products that run across."""
        lines = ((row, self.table.line(row)) for row in (*self.table.above[-10:], *self.table.header[1:]))
        return next((row for row, line in lines if line.figures[1:] and says_quantity(line.label)), None)

    @cached_property
    def is_exact(self) -> bool:
        """Every heading is one of our own, as in a sheet of the workbook saved as CSV."""
        return all(each.own in _DECLARED_VALUES or each.own in DECLARED_KEYS for each in self.profiles)

    @cached_property
    def has_price_column(self) -> bool:
        money = self.named("price", "total")
        return bool(money) and (self.topic != "Demand" or not any(each.filled for each in money))


def _paired_suppliers(profiles: list[Profile]) -> dict[Profile, Profile]:
    whose, supplier = {}, None
    for profile in profiles:
        if "supplier" in profile.heading.fields and not profile.numeric and len(profile.heading.rest) < 8:
            supplier = profile
        elif supplier and profile.numeric and profile.heading.fields:
            whose[profile] = supplier
    quoting = {supplier for profile, supplier in whose.items() if "price" in profile.heading.fields}
    # A supplier's number in one column and its name in another are one supplier.
    return whose if len(quoting) > 1 and len({each.heading.wordy for each in quoting}) == 1 else {}


def _names_measures(profile: Profile) -> bool:
    if profile.numeric or profile.heading.means(*_NO_MEASURES):
        return False
    names, headings = profile.names, [read_heading(name) for name in profile.names[:40]]
    named = [each for each in headings if each.means(*_FIGURES) and "unit" not in each.fields]
    if not named or all(map(says_direction, names)) or profile.heading.means("measure"):
        return bool(named) and profile.heading.means("measure")
    is_a_remark = (len(names) == 1 and profile.heading.means("aside")) or all(map(says_in_stock, names))
    has_main = any(each.means("price", "demand") for each in named)
    return not is_a_remark and (2 + 3 * has_main) * len(named) > len(names)
