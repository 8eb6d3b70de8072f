"""Fitting a buyer's rows to the plan: its products, suppliers and periods."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from ...data.names import fold
from ...data.periods import sort_periods
from ...data.schema.sheets import SHEETS
from ...data.text.words import listing
from ..entries.common import grouped, pair_of
from ..extracting.entry import Entry
from ..inquiry import Inquiry
from .calendar import Calendar

_NOT_IN_PLAN = {
    "product": "Left out because there is no demand for them: {}.",
    "supplier": "Left out because they offer nothing that is needed: {}.",
    "period": "Left out because the demand has no such period: {}.",
}


def only_known(entries: list[Entry], key: str, names: Iterable[str], inquiry: Inquiry) -> list[Entry]:
    """Where nothing is known yet, because only part of the data is there, all stay."""
    known, written = set(map(fold, names)), {each.values.get(key) for each in entries} - {None}
    if not known or not (strange := {name for name in written if fold(str(name)) not in known}):
        return entries
    left = grouped(entries, lambda each: each.values.get(key) in strange and each.sheet != "Rules")
    # A catalogue may have a sheet for each range, most of which nobody needs.
    scope = 1 if key == "product" and all(each.sheet == "Offers" for each in entries) else 2
    used = {entry.place[:scope] for entry in left.get(False, ())}
    strangers = (each for each in left.get(True, ()) if not each.withdrawn)
    for place, own in grouped(strangers, lambda each: each.sheet_place).items():
        text = _NOT_IN_PLAN[key].format(listing(dict.fromkeys(each.name(key) for each in own)))
        inquiry.note(place, text, "info" if place[:scope] in used else "warning")
    return left.get(False, [])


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
    dated = [each for each in entries if "period" in each.values and each.sheet == "Offers"]
    by_period = grouped(dated, lambda each: each.name("period"))
    latest = {pair_of(each): period for period in sort_periods(by_period) for each in by_period[period]}
    if earlier := {each for each in dated if each.values.pop("period") != latest[pair_of(each)]}:
        text = "The demand has no dates, so each offer's last price is used."
        inquiry.note(dated[0].sheet_place, text, "warning")
    return [each for each in entries if each not in earlier] if earlier else entries


def _is_amount_per_period(entry: Entry) -> bool:
    columns = SHEETS[entry.sheet].columns
    return any(name in ("quantity", "value") or columns[name].per == "period" for name in entry.values)


def spread_over_offers(entries: list[Entry], offers: Collection[tuple[str, str]]) -> list[Entry]:
    """A figure given by supplier alone, or by product alone, holds for each of their offers."""
    lacking = (each for each in entries if not ("supplier" in each.values and "product" in each.values))
    if not (loose := {a for a in lacking if a.sheet in ("Offers", "Discounts") and "price" not in a.places}):
        return entries
    named = grouped(offers, lambda a: (fold(a[0]), "")) | grouped(offers, lambda a: ("", fold(a[1])))
    spread = {a: named.get((fold(a.name("supplier")), fold(a.name("product"))), []) for a in loose}
    return [
        replace(entry, values={**entry.values, "supplier": offer[0], "product": offer[1]}) if offer else entry
        for entry in entries
        for offer in spread.get(entry, [None])
    ]
