"""Lead times in days and capacities for a year, in the plan's own periods."""

from collections import defaultdict
from dataclasses import replace
from statistics import median

from ...data.text.numbers import number
from ...data.text.words import counted, listing
from ..entries.entry import Entry
from ..inquiry import Inquiry
from ..values.amounts import tidy
from .calendar import Calendar

_YEAR = 365.25
_UNITS = {"Days": 1, "Weeks": 7}


def fit_timing(entries: list[Entry], calendar: Calendar, inquiry: Inquiry) -> list[Entry]:
    timed = [entry for entry in entries if entry.timed]
    if not timed:
        return entries
    yearly, leads = ([each for each in timed if (each.timed == "year") == wanted] for wanted in (True, False))
    rest, days = [entry for entry in entries if not entry.timed], calendar.length()
    if days is None:
        if yearly:
            text = "These capacities are for a year, and are left out because the demand has no dates."
            inquiry.note(yearly[0].place._replace(row=0), text, "warning")
        if leads:
            inquiry.note(
                leads[0].place._replace(row=0), "Lead times are left out, as the demand has no dates."
            )
        return rest
    period = days / len(calendar.periods)
    return [*rest, *_capacities(yearly, days, period, inquiry), *_lead_times(leads, period, inquiry)]


def _capacities(entries: list[Entry], days: float, period: float, inquiry: Inquiry) -> list[Entry]:
    fitted = []
    for entry in entries:
        values, places = dict(entry.values), dict(entry.places)
        name, span = ("available", days) if entry.sheet == "Offers" else ("capacity", period)
        capacity, places[name] = values.pop("capacity"), places.pop("capacity")
        # Twelve months are a whole year, and three a quarter, however long the months are.
        months = span / _YEAR * 12
        share = round(months) / 12 if abs(months - round(months)) < 0.1 and months > 0.9 else span / _YEAR
        values[name] = tidy(capacity * share) if isinstance(capacity, float) else capacity
        values.pop("period", None)
        fitted.append(replace(entry, values=values, places=places))
    if entries:
        text = f"Yearly capacities count in proportion to the plan's {number(days)} days."
        inquiry.note(entries[0].place._replace(row=0), text, "assumption")
    return fitted


def _lead_times(entries: list[Entry], period: float, inquiry: Inquiry) -> list[Entry]:
    """One for each supplier: the middle one of its products'."""
    by_supplier: defaultdict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        by_supplier[entry.name("supplier")].append(entry)
    fitted = []
    for own in by_supplier.values():
        first = own[0]
        periods = int(median(_days(each, inquiry) for each in own) / period + 0.5)
        fitted.append(replace(first, values={**first.values, "lead time": float(periods)}))
    if fitted:
        each = (f"{one.name('supplier')} {counted(int(one.values['lead time']), 'period')}" for one in fitted)
        text = f"Lead times are rounded to whole periods of about {number(period, 0)} days: {listing(each)}."
        inquiry.note(entries[0].place._replace(row=0), text, "assumption")
    return fitted


def _days(entry: Entry, inquiry: Inquiry) -> float:
    figure = float(entry.values["lead time"])
    if entry.timed == "days":
        return figure
    key, text = f"lead time:{entry.table}", "What are these lead times counted in?"
    unit = inquiry.offer(key, entry.place._replace(row=0), text, *_UNITS)
    if undo := inquiry.flag_if_open(key, "Weeks"):
        advice = f"For weeks, answer {undo}."
        inquiry.note(
            entry.place._replace(row=0), f"These lead times are taken to be days. {advice}", "warning"
        )
    return figure * _UNITS[unit]
