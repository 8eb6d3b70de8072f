"""Every figure in the unit of the buyer's item, which keeps its description and the unit it was quoted in."""

from collections import defaultdict

from ...data.dataset import Row, Value
from ...data.messages import Place
from ...data.schema.sheets import SHEETS
from ...data.text.words import listing
from ..extracting.entry import Entry
from ..inquiry import Inquiry, Level
from ..values.amounts import tidy
from ..values.units import CONTAINERS, TONNES, is_measured, size_in, unit_name


class Facts:
    """By product: the unit that it is needed in, its weight in kg, and what the tables already say of it."""

    def __init__(self, products: list[Row], entries: list[Entry]) -> None:
        rows = [row.values for row in products]
        self.units = {str(row.get("product")): unit_name(str(row["unit"])) for row in rows if "unit" in row}
        for entry in (each for each in entries if each.sheet == "Demand"):
            self.units[entry.name("product")] = entry.unit or self.units.get(entry.name("product"), "")
        own = [each.values for each in entries if each.sheet == "Products"]
        weights = ((str(row.get("product")), row.get("weight")) for row in (*rows, *own))
        self.weights = {name: weight for name, weight in weights if isinstance(weight, float) and weight > 0}
        self.given = {(str(row.get("product")), name) for row in own for name in row}
        self.given |= {(str(row.get("product")), "lot") for row in rows if "lot" in row}
        self.quoted: dict[str, str] = {}

    def unit_for(self, entry: Entry) -> str:
        """Goods with a weight are pieces, if anyone quotes them so or the figure is only a footprint."""
        name = entry.name("product")
        is_a_factor = name in self.weights and not entry.values.keys().isdisjoint(
            ("emission", "upstream emission")
        )
        return self.units.get(name) or self.quoted.get(name, "each" if is_a_factor else entry.unit)


def convert_units(entries: list[Entry], facts: Facts, inquiry: Inquiry) -> None:
    """A price for a kilogram becomes one for the tonne that is needed, or for the piece by its weight."""
    measured = [each for each in entries if each.unit and each.sheet in ("Demand", "Offers", "Discounts")]
    facts.quoted = {each.name("product"): each.unit for each in reversed(measured) if "price" in each.values}
    facts.quoted |= {
        name: "each"
        for each in measured
        if each.unit == "each" and (name := each.name("product")) in facts.weights
    }
    found: defaultdict[tuple[Place, str, str, bool], dict[str, None]] = defaultdict(dict)
    for entry in (each for each in measured if not each.withdrawn):
        name, unit = entry.name("product"), facts.unit_for(entry)
        if entry.unit != unit:
            size = size_in(entry.unit, unit) or _by_weight(entry.unit, unit, facts.weights.get(name))
            found[entry.sheet_place, entry.unit, unit, bool(size)][name] = None
            _rescale(entry, size or 1.0)
        elif (
            unit in ("dozen", *CONTAINERS)
            and name in facts.units
            and bool(facts.units[name]) != (name in facts.quoted)
        ):
            found[entry.sheet_place, unit, "", unit != "dozen"][name] = None
    _note_units(found, inquiry)


def _note_units(found: dict[tuple[Place, str, str, bool], dict[str, None]], inquiry: Inquiry) -> None:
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


def describe_products(entries: list[Entry], facts: Facts) -> None:
    """Adds each item's description, unit and lot, what its unit implies, and how each supplier quotes it."""
    # A bid's own lots count only where its rebate names them.
    has_lots = any(each.sheet == "Rebates" and "lots" in each.values for each in entries)
    sheets = ("Offers", "Products", "Demand")[not has_lots :]
    for product, entry in {
        each.name("product"): each for sheet in sheets for each in entries if each.sheet == sheet
    }.items():
        found = {
            name: fact
            for name, fact in _facts_of(entry, facts).items()
            if fact != "" and (product, name) not in facts.given
        }
        facts.given.update((product, name) for name in found)
        entries += _entry("Products", entry, found)
    quoted = (
        each
        for each in entries
        if (each.quoted[1] != 1 or each.about.supplier_item) and "price" in each.values
    )
    for entry in {(each.name("supplier"), each.name("product")): each for each in quoted}.values():
        entries += _entry("Offers", entry, _as_quoted(entry))


def _facts_of(entry: Entry, facts: Facts) -> dict[str, Value]:
    if entry.sheet == "Offers":
        return {"lot": entry.lot}
    unit = entry.unit or facts.quoted.get(entry.name("product"), "") if entry.sheet == "Demand" else ""
    found: dict[str, Value] = {
        "description": entry.about.description,
        "unit": entry.about.unit or unit,
        "lot": entry.lot,
    }
    found |= {"whole units": False} if is_measured(unit) else {}
    return found | ({"weight": tidy(1000 * TONNES[unit])} if unit in TONNES else {})


def _as_quoted(entry: Entry) -> dict[str, Value]:
    unit, size = entry.quoted
    found: dict[str, Value] = {"quoted unit": unit, "quoted size": size} if size != 1 else {}
    return found | ({"supplier item": entry.about.supplier_item} if entry.about.supplier_item else {})


def _entry(sheet: str, entry: Entry, facts: dict[str, Value]) -> list[Entry]:
    keys = {
        key: entry.values[key]
        for key in ("supplier", "product")[sheet == "Products" :]
        if key in entry.values
    }
    place = entry.places.get("product", entry.place)
    return [Entry(sheet, keys | facts, dict.fromkeys([*keys, *facts], place), entry.table)] if facts else []
