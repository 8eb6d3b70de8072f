"""Fitting a buyer's rows to the plan: its products, suppliers and periods."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ...data.messages import Place
from ...data.names import fold
from ...data.periods import sort_periods
from ...data.schema.sheets import SHEETS
from ...data.text.words import listing
from ..extracting.entry import Entry
from ..inquiry import Inquiry, Level
from .calendar import Calendar

_NOT_IN_PLAN = {
    "product": "Left out because there is no demand for them: {}.",
    "supplier": "Left out because they offer nothing that is needed: {}.",
    "period": "Left out because the demand has no such period: {}.",
}


def only_known(entries: list[Entry], key: str, names: Iterable[str], inquiry: Inquiry) -> list[Entry]:
    """Where nothing is known yet, because only part of the data is there, all stay."""
    known = set(map(fold, names))
    if not known or all(
        fold(str(name)) in known for name in {each.values.get(key) for each in entries} - {None}
    ):
        return entries
    strangers: defaultdict[Place, dict[str, None]] = defaultdict(dict)
    kept = []
    for entry in entries:
        if key not in entry.values or fold(entry.name(key)) in known or entry.sheet == "Rules":
            kept.append(entry)
        elif not entry.withdrawn:
            strangers[entry.sheet_place][entry.name(key)] = None
    # A catalogue may have a sheet for each range, most of which nobody needs.
    is_a_range = key == "product" and all(each.sheet == "Offers" for each in entries)
    scope = 1 if is_a_range else 2
    used = {entry.place[:scope] for entry in kept} if strangers else set()
    for place, left_out in strangers.items():
        level: Level = "info" if place[:scope] in used else "warning"
        inquiry.note(place, _NOT_IN_PLAN[key].format(listing(left_out)), level)
    return kept


def fit_periods(entries: list[Entry], calendar: Calendar, inquiry: Inquiry) -> list[Entry]:
    """A price for a quarter holds in each of its months, and an order on a date falls in its month."""
    if not any("period" in entry.values for entry in entries):
        return entries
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


def latest_prices(entries: list[Entry], inquiry: Inquiry) -> list[Entry]:
    """Where the demand has no periods, each offer's figures for its last one hold."""
    dated = [each for each in entries if each.sheet == "Offers" and "period" in each.values]
    order = {
        label: at for at, label in enumerate(sort_periods({each.name("period"): None for each in dated}))
    }
    latest = {
        (each.name("supplier"), each.name("product")): each.name("period")
        for each in sorted(dated, key=lambda each: order[each.name("period")])
    }
    earlier = {
        each
        for each in dated
        if each.values.pop("period") != latest[each.name("supplier"), each.name("product")]
    }
    if earlier:
        inquiry.note(
            dated[0].sheet_place, "The demand has no dates, so each offer's last price is used.", "warning"
        )
    return [each for each in entries if each not in earlier]


def _is_amount_per_period(entry: Entry) -> bool:
    columns = SHEETS[entry.sheet].columns
    return any(name in ("quantity", "value") or columns[name].per == "period" for name in entry.values)


def spread_over_offers(entries: list[Entry], offers: Iterable[tuple[str, str]]) -> Iterator[Entry]:
    """A figure given by supplier alone, or by product alone, holds for each of their offers."""
    if all("supplier" in each.values and "product" in each.values for each in entries):
        yield from entries
        return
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
