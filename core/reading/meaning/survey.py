"""A table's columns sorted into those that name its rows and those that hold its figures."""

from functools import cached_property

from ...data.names import fold
from ...data.schema.sheets import SHEETS
from ..cells.grid import text_of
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
from .keys import DECLARED_KEYS, merit, unnamed_breaks, unnamed_supplier, weigh_keys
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
            if profile.period and (profile.told == "bidder" or known.has("supplier", profile.own)):
                profile.period = ""
        self.corner = next((each for each in profiles[:1] if self._names_the_headings(each)), None)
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
        others = [each for each in self.profiles if each is not profile]
        if profile.told:
            return False
        if profile.heading.means("period"):
            return not profile.dated and not profile.numeric and sum(bool(each.period) for each in others) > 1
        if profile.heading.means("criterion"):
            return self.known.count("supplier", profile.names) > 1
        if not profile.heading.means("supplier") or self._suppliers_among(profile.names):
            return False
        criteria = 2 * sum(map(sounds_like_criterion, profile.names)) > len(profile.names)
        criteria_across = any(sounds_like_criterion(each.own) or each.heading.sure for each in others)
        return self._suppliers_among([each.own for each in others]) > 0 or (criteria and not criteria_across)

    def _suppliers_among(self, names: list[str]) -> int:
        return sum(self.known.has("supplier", name) or sounds_like_supplier(name) for name in names)

    def _names_a_column(self, profile: Profile) -> bool:
        """As the winner of each line does, in a comparison of suppliers."""
        figures = [each for each in self.profiles if each.numeric]
        labels = {fold(part) for each in figures for part in (*each.parts, *each.labels, bidder_name(each))}
        return not profile.told and any(
            fold(name) in labels and not is_sum_label(name) for name in profile.names
        )

    def named(self, *fields: str) -> list[Profile]:
        if fields not in self._named:
            self._named[fields] = [profile for profile in self.profiles if profile.heading.means(*fields)]
        return self._named[fields]

    def holds(self, *fields: str) -> bool:
        return any(profile.cells for profile in self.named(*fields))

    @cached_property
    def label(self) -> Profile | None:
        """The first column of text whose heading does not say what it names."""
        is_a_list = "product" not in self.keys and all(map(self.holds, ("supplier", "price", "demand")))
        follows_figures = False
        for profile in self.others:
            follows_figures = follows_figures or (profile.numeric and not profile.serial)
            if follows_figures and not (is_a_list and 2 * len(profile.names) > len(profile.cells)):
                continue
            is_text = not (profile.numeric or profile.graded or all(map(is_sum_label, profile.names)))
            unnamed = profile is self.corner or not profile.heading.sure or self._lists_kinds_of_work(profile)
            is_text = is_text and not (
                profile.is_a_reference and "period" in self.keys and "supplier" in self.keys
            )
            if is_text and unnamed and profile is not self.measures and profile not in self.whose.values():
                return profile
        return None

    def _lists_kinds_of_work(self, profile: Profile) -> bool:
        """As "Category" does where it is the only text, and nearly each row has its own."""
        is_only_text = all(each.numeric for each in self.profiles if each is not profile and each.cells)
        is_so_headed = fold(profile.own) in ("category", "trade", "type")
        is_so_headed = is_so_headed or (
            profile.heading.means("aside") and self.holds("demand") and len(self.profiles) > 3
        )
        return is_so_headed and is_only_text and 4 * len(profile.names) > 3 * len(profile.cells)

    @cached_property
    def measures(self) -> Profile | None:
        """A column that says for each row what its figures are, such as forecast or stock."""
        for profile in self.others:
            is_filled = 2 * len(profile.cells) > len(self.table.full_lines)
            if is_filled and not profile.numeric and not profile.heading.means(*_NO_MEASURES):
                headings = [read_heading(name) for name in profile.names[:40]]
                named = sum(each.means(*_FIGURES) and "unit" not in each.fields for each in headings)
                main = any(each.means("price", "demand") and "unit" not in each.fields for each in headings)
                if (
                    named
                    and (len(profile.names) > 1 or not profile.heading.means("aside"))
                    and not all(map(says_direction, profile.names))
                    and (profile.heading.means("measure") or not all(map(says_in_stock, profile.names)))
                    and ((2 + 3 * main) * named > len(profile.names) or profile.heading.means("measure"))
                ):
                    return profile
        return None

    @cached_property
    def free(self) -> list[Profile]:
        """Columns of figures or grades whose heading is a name or a period."""
        return [
            profile
            for profile in self.others
            if profile.labels
            and (profile.graded or profile.numeric)
            and profile is not self.label
            and (not profile.heading.sure or is_period(profile.own))
        ]

    @cached_property
    def timed(self) -> list[Profile]:
        return [profile for profile in self.others if profile.period and profile.numeric]

    def across(self, key: str) -> int:
        """How many headings are known names of that kind."""
        labels = [part for profile in self.others for part in (*profile.parts, *profile.labels) if part]
        sounding = sum(map(sounds_like_supplier, set(labels))) if key == "supplier" else 0
        sounding += sum(
            key == "product" and "product" in each.heading.fields
            for each in self.free
            if each.heading.rest[:1].isdigit()
        )
        return self.known.count(key, labels) + sounding

    def down(self, key: str) -> bool:
        return any(self.known.count(key, profile.names) for profile in self.keys.get(key, ()))

    @cached_property
    def prices(self) -> list[Profile]:
        """Filled columns of unit prices or totals, also where the heading has more words."""
        money = [
            each for each in self.others if each.filled and {"price", "total"} & set(each.heading.fields)
        ]
        money = [each for each in money if "price" in each.heading.fields or not self.timed]
        return [each for each in money if weigh_price(each, self).convincing]

    @cached_property
    def bids(self) -> dict[Profile, Evidence]:
        """For each column that may hold one bidder's prices, what speaks for and against that."""
        return {} if "supplier" in self.keys else weigh_bidders(self)

    @cached_property
    def bidders(self) -> list[Profile]:
        """Columns of prices under a bare name."""
        return [each for each in self.free if each in self.bids and self.bids[each].convincing]

    @cached_property
    def breaks(self) -> Profile | None:
        """The quantities from which an offer's several prices hold."""
        return unnamed_breaks(self)

    @cached_property
    def has_periods_across(self) -> bool:
        return any(each.period for each in self.profiles)

    @property
    def has_time(self) -> bool:
        return "period" in self.keys or bool(self.timed)

    @property
    def names_goods(self) -> bool:
        return "product" in self.keys or self.label is not None

    @cached_property
    def is_needed(self) -> bool:
        """Another table gives the demand for its products."""
        rows = [*self.keys.get("product", ()), *filter(None, [self.label])]
        return any(self.known.count("need", each.names) for each in rows)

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
        table = self.table
        for row in (*table.above[-10:], *table.header[1:]):
            line = table.line(row)
            if len(line.figures) > 1 and says_quantity(text_of(next(iter(line.cells.values())))):
                return row
        return None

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
