"""Limits on the model, checked from counts alone. A small file can describe arrays that fill any memory."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from ...data.messages import Fault, InputError, Place
from ...data.names import fold
from ...data.schema.sheets import SCORES
from ...data.text.words import counted
from .axes import Axes, given
from .lines import Lines
from .records import Record

MOST_ORDERS = 600_000
"""Offers times periods, on which the solver's memory depends."""
MOST_FIGURES = 4_000_000
"""In the arrays by period and scenario, on which the problem's own memory depends."""
MOST_PERIODS = MOST_SCENARIOS = 2_000
MOST_TRUCKS = 200
MOST_ROWS = 1_500_000
"""Of all tables together, in what a server holds for one user."""
_MOST_SCORES = 20_000_000
_MOST_RULE_CHECKS = 500_000_000
_MANY_PERIODS = 36

_GATHER = (
    "Gather the periods into weeks or months, or plan a shorter time. Where only quantities have dates, an "
    "upload offers to gather them, and so does --periods on the command line."
)
_SPLIT = "Plan one category of products at a time, or leave out bids that cannot win."


@dataclass(frozen=True)
class _Measure:
    sheet: str
    factors: tuple[tuple[int, str], ...]
    """Counts, each with its noun."""
    most: int
    remedy: str

    @property
    def size(self) -> int:
        return math.prod(count for count, _ in self.factors)

    def fault(self) -> Fault:
        factors = " × ".join(counted(count, noun, _PLURALS.get(noun, "")) for count, noun in self.factors)
        size = f"{factors} make {self.size:,}" if len(self.factors) > 1 else f"it has {factors}"
        problem = f"The case is too large to plan: {size}, and the limit is {self.most:,}."
        return Fault(Place(sheet=self.sheet), problem, self.remedy)


_PLURALS = {
    "criterion": "criteria",
    "currency": "currencies",
    "kind of truck": "kinds of truck",
    "offer, product or supplier": "offers, products and suppliers",
}


def check_size(records: dict[str, list[Record]], axes: Axes, lines: Lines) -> None:
    """Raises `InputError` for the first limit that is passed. The records still hold names, not positions."""
    for measure in _measures(records, axes, lines):
        if measure.size > measure.most:
            raise InputError([measure.fault()])


def _measures(records: dict[str, list[Record]], axes: Axes, lines: Lines) -> Iterator[_Measure]:
    def pair(values: dict[str, str]) -> tuple[int | None, int | None]:
        return axes.supplier.find(values["supplier"]), lines.items.find(values["product"])

    def distinct(sheet: str, column: str) -> int:
        return len(set(map(fold, set(given(records[sheet], column)))))

    quoted = {
        (*pair(each.values), each.values.get("site")) for each in records["Offers"] if "price" in each.values
    }
    offers = sum(
        (supplier, item, None) not in quoted if site or item is None else len(lines.of_item[item])
        for supplier, item, site in quoted
    )
    products, suppliers = len(axes.product), len(axes.supplier)
    periods, scenarios = (len(axes.period), "period"), (len(axes.scenario), "scenario")
    smaller = _GATHER if periods[0] > _MANY_PERIODS else _SPLIT
    fewer_scenarios = "Keep fewer scenarios: a handful usually gives much the same plan."
    longest = max((offers, "offer"), (products, "product"), (suppliers, "supplier"))

    yield _Measure("Demand", (periods,), MOST_PERIODS, _GATHER)
    yield _Measure(axes.scenario.home, (scenarios,), MOST_SCENARIOS, fewer_scenarios)
    yield _Measure("Demand", (longest, periods), MOST_ORDERS, smaller)
    everything = (offers + products + suppliers, "offer, product or supplier")
    yield _Measure(axes.scenario.home, (everything, periods, scenarios), MOST_FIGURES, fewer_scenarios)

    trucks = len({(fold(each.values["truck"]), each.values["carrier"]) for each in records["Trucks"]})
    kinds, same_names = (
        (trucks, "kind of truck"),
        "Give trucks that are alike the same name for every supplier.",
    )
    yield _Measure("Trucks", (kinds,), MOST_TRUCKS, same_names)
    yield _Measure("Trucks", ((suppliers, "supplier"), periods, kinds), MOST_ORDERS, same_names)

    orders = ((offers, "offer"), periods)
    criteria = len({name for record in records["Scores"] for name in record.values} - SCORES.columns.keys())
    yield _Measure(
        "Scores", (*orders, (criteria, "criterion")), _MOST_SCORES, "Keep the criteria that matter."
    )
    breaks = {(pair(each.values), each.values["from quantity"]) for each in records["Discounts"]}
    tiers = max(Counter(offer for offer, _ in breaks).values(), default=0)
    fewer_tiers = "For the offer with the most tiers, keep those that an order could reach."
    yield _Measure("Discounts", (*orders, (tiers, "tier")), _MOST_SCORES, fewer_tiers)
    fewer_rules = "Replace rules that differ only in their product or period by one that leaves it blank."
    yield _Measure("Rules", (*orders, (len(records["Rules"]), "rule")), _MOST_RULE_CHECKS, fewer_rules)
    rebates = (len(records["Rebates"]), "rebate")
    yield _Measure("Rebates", (*orders, rebates), _MOST_SCORES, "Keep those that could be earned.")
    traders = (distinct("Market", "trader"), "trader")
    yield _Measure("Market", (traders, periods), MOST_FIGURES, "Keep each period's best quotes.")
    currencies = (max(distinct(sheet, "currency") for sheet in ("Currencies", "Offers")), "currency")
    yield _Measure(
        "Currencies", (currencies, periods, scenarios), MOST_FIGURES, "Keep those that offers use."
    )
