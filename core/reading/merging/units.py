"""Every figure in the unit of the buyer's item, which keeps its description and the unit it was quoted in."""

from collections import defaultdict
from collections.abc import Sequence

from ...data.dataset import Dataset, Value
from ...data.messages import Place
from ...data.schema.sheets import SHEETS
from ...data.text.words import listing
from ..extracting.entry import Entry
from ..inquiry import Inquiry, Level
from ..values.amounts import tidy
from ..values.units import CONTAINERS, TONNES, is_measured, size_in, unit_name


class Facts:
    """By product: the unit that it is needed in, its weight in kg, and what the tables already say of it."""

    def __init__(self, exact: Sequence[Dataset], entries: list[Entry]) -> None:
        rows = [row.values for each in exact for row in each.rows("Products")]
        self.units = {str(row.get("product")): unit_name(str(row["unit"])) for row in rows if "unit" in row}
        for entry in (each for each in entries if each.sheet == "Demand"):
            self.units[entry.name("product")] = entry.unit or self.units.get(entry.name("product"), "")
        own = [each.values for each in entries if each.sheet == "Products"]
        weights = ((str(row.get("product")), row.get("weight")) for row in (*rows, *own))
        self.weights = {name: weight for name, weight in weights if isinstance(weight, float) and weight > 0}
        self.given = {(str(row.get("product")), name) for row in own for name in row}
        self.settled = {(str(row.get("product")), name) for row in rows for name in row}


def convert_units(entries: list[Entry], facts: Facts, inquiry: Inquiry) -> None:
    """A price for a kilogram becomes one for the tonne that is needed, or for the piece by its weight."""
    measured = [each for each in entries if each.unit and each.sheet in ("Demand", "Offers", "Discounts")]
    quoted = {each.name("product"): each.unit for each in reversed(measured) if "price" in each.values}
    quoted |= {
        each.name("product"): "each"
        for each in measured
        if each.unit == "each" and each.name("product") in facts.weights
    }
    found: defaultdict[tuple[Place, str, str, bool], dict[str, None]] = defaultdict(dict)
    for entry in (each for each in measured if not each.withdrawn):
        name = entry.name("product")
        # A footprint for a kilogram does not make the goods themselves weighed.
        is_a_factor = name in facts.weights and not entry.values.keys().isdisjoint(
            ("emission", "upstream emission")
        )
        unit = facts.units.get(name) or quoted.get(name, "each" if is_a_factor else entry.unit)
        if entry.unit != unit:
            size = size_in(entry.unit, unit) or _by_weight(entry.unit, unit, facts.weights.get(name))
            found[entry.sheet_place, entry.unit, unit, bool(size)][name] = None
            _rescale(entry, size or 1.0)
        elif (
            (unit == "dozen" or unit in CONTAINERS)
            and name in facts.units
            and bool(facts.units[name]) != (name in quoted)
        ):
            found[entry.sheet_place, unit, "", unit != "dozen"][name] = None
    for (place, given, unit, is_settled), names in found.items():
        other = f"are by the {unit}" if unit else "have no unit"
        text = f"The figures for {listing(names, 3)} are by the {given} here, and elsewhere {other}."
        fate = "They were converted." if is_settled and unit else "Check that they count the same."
        level: Level = "assumption" if is_settled else "warning"
        inquiry.note(place, f"{text.replace('the each', 'the piece')} {fate}", level)


def _by_weight(unit: str, other: str, weight: float | None) -> float | None:
    """How many pieces weigh one `unit`."""
    return 1000 * TONNES[unit] / weight if weight and unit in TONNES and other == "each" else None


def _rescale(entry: Entry, size: float) -> None:
    entry.quoted = entry.quoted[0] or entry.unit, tidy(entry.quoted[1] * size)
    for name, value in entry.values.items():
        column = SHEETS[entry.sheet].columns[name]
        if isinstance(value, float) and (column.unit == "units" or column.per.startswith("unit")):
            entry.values[name] = tidy(value * size if column.unit == "units" else value / size)


def describe_products(files: list[list[Entry]], facts: Facts) -> None:
    """Adds each item's description, unit and lot, what its unit implies, and how each supplier quotes it."""
    priced = [[each for each in own if "price" in each.values] for own in files]
    quoted = {each.name("product"): each.unit for own in priced for each in own if each.unit}
    for own, offers in zip(files, priced, strict=True):
        has_lots = any("lots" in each.values for each in own)
        described = [each for each in own if each.sheet == "Products" and (each.lot or any(each.about[1:]))]
        described += [each for each in own if each.sheet == "Demand"]
        for product, entry in {each.name("product"): each for each in described}.items():
            unit, found = entry.unit or quoted.get(product, ""), dict[str, Value]()
            found |= {"whole units": False} if is_measured(unit) and entry.sheet == "Demand" else {}
            found |= (
                {"weight": tidy(1000 * TONNES[unit])} if unit in TONNES and entry.sheet == "Demand" else {}
            )
            texts = {
                "description": entry.about.description,
                "unit": entry.about.unit or unit,
                "lot": entry.lot,
            }
            found |= {name: text for name, text in texts.items() if text}
            own += _facts(
                "Products", entry, {k: v for k, v in found.items() if (product, k) not in facts.given}
            )
            facts.given.update((product, name) for name in found)
        for entry in {
            (each.name("supplier"), each.name("product")): each
            for each in offers
            if each.quoted[1] != 1 or each.about.supplier_item or each.lot
        }.values():
            (unit, size), product = entry.quoted, entry.name("product")
            found = {"quoted unit": unit, "quoted size": size} if size != 1 else {}
            own += _facts(
                "Offers",
                entry,
                found | ({"supplier item": item} if (item := entry.about.supplier_item) else {}),
            )
            if (
                entry.lot
                and has_lots
                and (product, "lot") not in facts.given
                and (product, "lot") not in facts.settled
            ):
                own += _facts("Products", entry, {"lot": entry.lot})
                facts.given.add((product, "lot"))


def _facts(sheet: str, entry: Entry, facts: dict[str, Value]) -> list[Entry]:
    keys = {
        key: entry.values[key]
        for key in ("supplier", "product")[sheet == "Products" :]
        if key in entry.values
    }
    place = entry.places.get("product", entry.place)
    return [Entry(sheet, keys | facts, dict.fromkeys([*keys, *facts], place), entry.table)] if facts else []
