"""What we ask suppliers for, and what each has bid so far. It needs no prices, so a need list is enough."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ...data.dataset import Dataset, Value
from ...data.given import Given, figure_of, name_in, setting_in
from ...data.names import fold
from ...data.periods import period_identity, sort_periods, times_meant
from ...data.text.periods import period_title
from ..history.basis import past_prices
from ..merging.today import without_stand_ins
from .fields import check_code, quantity_text

NO_UNIT = "unit"
_ROUNDED_FROM = 10
"""A mean over scenarios of at least this many units is asked for in whole ones."""


@dataclass(frozen=True)
class NeedLine:
    item: str
    site: str
    description: str
    lot: str
    unit: str
    quantity: float
    """Expected, over all periods."""

    @property
    def key(self) -> tuple[str, str]:
        return fold(self.item), fold(self.site)

    @property
    def label(self) -> str:
        return f"{self.item} at {self.site}" if self.site else self.item


class QuotedUnit(NamedTuple):
    name: str
    size: float
    """In our units."""


def quoted_unit(offers: Given, supplier: str, item: str, site: str, ours: str) -> QuotedUnit:
    size = offers.figure("quoted size", supplier, item, site=site) or 1.0
    name = offers.text("quoted unit", supplier, item, site=site)
    if size != 1 and fold(name) in ("", fold(ours)):
        name = f"{size:,.10g} {ours or 'units'}"
    return QuotedUnit(name or ours, size)


class Need:
    def __init__(self, dataset: Dataset) -> None:
        self.dataset = dataset
        self.offers, self.suppliers = Given(dataset, "Offers"), Given(dataset, "Suppliers")
        self.products = Given(dataset, "Products")
        self.currency = str(setting_in(dataset, "currency") or "")

    @cached_property
    def lines(self) -> dict[tuple[str, str], NeedLine]:
        """By `NeedLine.key`. An item's sites stand together."""
        items: dict[str, dict[str, tuple[str, str]]] = {}
        demand: defaultdict[tuple[str, str], defaultdict[object, defaultdict[str, float]]]
        demand = defaultdict(lambda: defaultdict(lambda: defaultdict(float)))
        for row in self.dataset.rows("Demand"):
            item, site, period = (str(row.values.get(key, "")) for key in ("product", "site", "period"))
            items.setdefault(fold(item), {}).setdefault(fold(site), (item, site))
            amounts = demand[fold(item), fold(site)][period_identity(period)]
            amounts[name_in(row, "scenario")] += figure_of(row.values.get("demand")) or 0.0
        lines = {}
        for item, site in (names for sites in items.values() for names in sites.values()):
            quantity = sum(map(self._expected, demand[fold(item), fold(site)].values()))
            if self._probabilities and quantity >= _ROUNDED_FROM:
                quantity = math.ceil(round(quantity, 6))
            words = (self.products.text(column, item, site=site) for column in ("description", "lot", "unit"))
            description, lot, unit = words
            line = NeedLine(item, site, description, lot, unit or NO_UNIT, quantity)
            lines[line.key] = line
        return lines

    @cached_property
    def periods(self) -> list[str]:
        labels = (str(row.values.get("period", "")) for row in self.dataset.rows("Demand"))
        return sort_periods({period_identity(label): label for label in dict.fromkeys(labels)}.values())

    @property
    def delivery(self) -> str:
        return " to ".join(dict.fromkeys(map(period_title, self.periods[:1] + self.periods[-1:])))

    @property
    def days_in_a_period(self) -> float | None:
        """None for one period, and for periods without dates."""
        first, last = (times_meant(self.periods[end]) for end in (0, -1))
        days = (last[0].start - first[0].start).days if first and last else 0
        return days / (len(self.periods) - 1) if days > 0 else None

    @cached_property
    def code(self) -> str:
        lines = ((*line.key, quantity_text(line.quantity)) for line in self.lines.values())
        return check_code([(self.delivery,), *lines])

    @cached_property
    def known_suppliers(self) -> list[str]:
        """All that the data names, but for our own stores."""
        names: dict[str, str] = {}
        for sheet in ("Offers", "Suppliers", "Current plan", "Scores"):
            for row in self.dataset.rows(sheet):
                names.setdefault(name_in(row, "supplier"), str(row.values.get("supplier", "")))
        is_ours = (True, "yes")
        return [n for n in names.values() if n and self.suppliers.value("internal", n) not in is_ours]

    @cached_property
    def has_bids(self) -> bool:
        lines = self.lines.values()
        return any(self.last_price(name, line) is not None for name in self.known_suppliers for line in lines)

    def unit(self, supplier: str, line: NeedLine) -> QuotedUnit:
        return quoted_unit(self.offers, supplier, line.item, line.site, line.unit)

    def quantity(self, line: NeedLine, size: float) -> float:
        """As a form shows it."""
        units = line.quantity / size
        return float(round(units)) if units >= 1e5 else float(f"{units:.6g}")

    def offered(self, supplier: str, line: NeedLine, column: str) -> Value | None:
        """What holds for all periods, or else the first figure that is given for one."""
        value = self.offers.value(column, supplier, line.item, site=line.site)
        if value is not None:
            return value
        rows = (row for row in self.offers.rows(supplier, line.item) if column in row.values)
        return next((row.values[column] for row in rows if name_in(row, "site") in ("", line.key[1])), None)

    def last_price(self, supplier: str, line: NeedLine) -> float | None:
        """None too for what we pay today or have paid on average, which is no bid."""
        if not any("price" in row.values for row in self._bids.rows(supplier, line.item)):
            return None
        price = figure_of(self.offered(supplier, line, "price"))
        past = self._past_prices.get((fold(supplier), line.key[0]))
        return None if price is None or (past and abs(price / past - 1) < 1e-6) else price

    @cached_property
    def _bids(self) -> Given:
        return Given(without_stand_ins(self.dataset), "Offers")

    @cached_property
    def _past_prices(self) -> dict[tuple[str, str], float]:
        return past_prices(self.dataset)

    @cached_property
    def _probabilities(self) -> dict[str, float]:
        rows = self.dataset.rows("Scenarios") or self.dataset.rows("Demand")
        given = {name_in(row, "scenario"): figure_of(row.values.get("probability")) for row in rows}
        given.pop("", None)
        return {name: 1 / len(given) if each is None else each for name, each in given.items()}

    def _expected(self, by_scenario: dict[str, float]) -> float:
        general = by_scenario.get("", 0.0)
        if by_scenario.keys() == {""}:
            return general
        return sum(chance * by_scenario.get(name, general) for name, chance in self._probabilities.items())
