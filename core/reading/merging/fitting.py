"""Fitting a buyer's rows to the plan: its products, suppliers, periods and units."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ...data.messages import Place
from ...data.names import fold
from ...schema.sheets import SHEETS
from ...text.words import listing
from ..entries.entry import Entry
from ..inquiry import Inquiry
from ..values.amounts import tidy
from ..values.units import TONNES
from .calendar import Calendar

_NOT_IN_PLAN = {
    "product": "Left out because there is no demand for them: {}.",
    "supplier": "Left out because they offer nothing that is needed: {}.",
    "period": "Left out because the demand has no such period: {}.",
}


def only_known(entries: list[Entry], key: str, names: Iterable[str], inquiry: Inquiry) -> list[Entry]:
    """Where nothing is known yet, because only part of the data is there, all stay."""
    known = set(map(fold, names))
    strangers: defaultdict[Place, dict[str, None]] = defaultdict(dict)
    kept = []
    for entry in entries:
        if not known or key not in entry.values or fold(entry.name(key)) in known or entry.sheet == "Rules":
            kept.append(entry)
        elif not entry.withdrawn:
            strangers[entry.sheet_place][entry.name(key)] = None
    used = {entry.sheet_place for entry in kept} if strangers else set()
    for place, left_out in strangers.items():
        inquiry.note(
            place, _NOT_IN_PLAN[key].format(listing(left_out)), "info" if place in used else "warning"
        )
    return kept


def fit_periods(entries: list[Entry], calendar: Calendar, inquiry: Inquiry) -> list[Entry]:
    """A price for a quarter holds in each of its months, and an order on a date falls in its month."""
    matches: dict[str, tuple[list[str], str | None]] = {}
    fitted, unfit = [], []
    for entry in entries:
        label = entry.name("period")
        if not label or not calendar.periods or entry.sheet == "Scores":
            fitted.append(entry)
            continue
        if label not in matches:
            matches[label] = (calendar.inside(label), calendar.same(label) or calendar.around(label))
        inside, same = matches[label]
        periods = inside or list(filter(None, [same]))
        if len(periods) > 1 and _is_amount_per_period(entry):
            problem = f"This is an amount for {label}, but the demand has shorter periods."
            inquiry.fault(entry.place, problem, f"Give it for each of {listing(periods, 3)}.")
        fitted += [replace(entry, values={**entry.values, "period": period}) for period in periods]
        unfit += [] if periods else [entry]
    return fitted + only_known(unfit, "period", calendar.periods, inquiry)


def _is_amount_per_period(entry: Entry) -> bool:
    columns = SHEETS[entry.sheet].columns
    return any(name in ("quantity", "value") or columns[name].per == "period" for name in entry.values)


def convert_units(entries: list[Entry], inquiry: Inquiry) -> None:
    """Prices for a kilogram become prices for a tonne where the demand is in tonnes."""
    needed = {each.name("product"): each.unit for each in entries if each.sheet == "Demand" and each.unit}
    quoted = {
        each.name("product"): each.unit for each in reversed(entries) if each.unit and "price" in each.values
    }
    mismatches: defaultdict[tuple[Place, str, str], dict[str, None]] = defaultdict(dict)
    for entry in entries:
        unit = needed.get(entry.name("product")) or quoted.get(entry.name("product"), entry.unit)
        if (
            entry.unit in ("", unit)
            or entry.sheet not in ("Demand", "Offers", "Discounts")
            or entry.withdrawn
        ):
            continue
        mismatches[entry.sheet_place, entry.unit, unit][entry.name("product")] = None
        if entry.unit in TONNES and unit in TONNES:
            _rescale(entry, TONNES[entry.unit] / TONNES[unit])
    for (place, given, unit), products in mismatches.items():
        text = f"The figures for {listing(products, 3)} are by the {given} here, and elsewhere by the {unit}."
        if given in TONNES and unit in TONNES:
            inquiry.note(place, f"{text} They were converted.", "assumption")
        else:
            inquiry.note(
                place, f"{text} They are taken as they stand, so check that this is right.", "warning"
            )


def _rescale(entry: Entry, size: float) -> None:
    for name, value in entry.values.items():
        column = SHEETS[entry.sheet].columns[name]
        if isinstance(value, float) and (column.unit == "units" or column.per.startswith("unit")):
            entry.values[name] = tidy(value * size if column.unit == "units" else value / size)


def spread_over_offers(entries: list[Entry], offers: Iterable[tuple[str, str]]) -> Iterator[Entry]:
    """A figure given by supplier alone, or by product alone, holds for each of their offers."""
    by_name: defaultdict[tuple[str, str], list[tuple[str, str]]] = defaultdict(list)
    for supplier, product in offers:
        by_name[fold(supplier), ""].append((supplier, product))
        by_name["", fold(product)].append((supplier, product))
    for entry in entries:
        names = (fold(entry.name("supplier")), fold(entry.name("product")))
        if entry.sheet not in ("Offers", "Discounts") or all(names) or "price" in entry.places:
            yield entry
            continue
        for supplier, product in by_name.get(names, ()):
            yield replace(entry, values={**entry.values, "supplier": supplier, "product": product})
