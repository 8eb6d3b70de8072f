"""Lead times in days and capacities for a year, in the plan's own periods."""

from dataclasses import replace

from ...data.text.numbers import number
from ..entries.common import grouped, term_of
from ..extracting.entry import Entry
from ..inquiry import Inquiry
from ..values.amounts import tidy
from .calendar import Calendar

_YEAR = 365.25
_UNDATED = ("Leave them out", "The demand is for one year")
_UNITS = {"Days": 1, "Weeks": 7}


def fit_timing(entries: list[Entry], calendar: Calendar, inquiry: Inquiry) -> list[Entry]:
    if not (timed := grouped((each for each in entries if each.timed), lambda each: each.timed == "year")):
        return entries
    yearly, leads, count = timed.get(True, []), timed.get(False, []), max(len(calendar.periods), 1)
    rest = [each for each in entries if not each.timed]
    if days := calendar.length():
        period = days / count
        return [*rest, *_capacities(yearly, days, period, inquiry), *_lead_times(leads, period, inquiry)]
    for first in yearly[:1]:
        text = "These capacities are for a year, and are left out because the demand has no dates."
        answer = inquiry.assume(f"yearly:{first.table}", first.place._replace(row=0), text, *_UNDATED)
        if answer == _UNDATED[1]:
            rest += _capacities(yearly, _YEAR, _YEAR / count, inquiry)
    for first in leads[:1]:
        inquiry.note(first.place._replace(row=0), "Lead times are left out, as the demand has no dates.")
    return rest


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
    """It is the supplier's where all its offers have the same."""
    fitted = []
    for entry in entries:
        days = _days(entry, inquiry)
        if entry.sheet == "Offers":
            fitted.append(term_of(entry, "Offers", {"lead days": days}))
            fitted[-1].values |= {"site": entry.values["site"]} if "site" in entry.values else {}
        entry.values["lead time"] = float(int(days / period + 0.5))
    for name, own in grouped(entries, lambda each: each.name("supplier")).items():
        common, *others = {each.values["lead time"] for each in own}
        whole = replace(own[0], sheet="Suppliers", values={"supplier": name, "lead time": common})
        fitted += own if others or not name else [whole]
    if entries:
        text = f"Lead times are rounded to whole periods of about {number(period, 0)} days."
        inquiry.note(entries[0].place._replace(row=0), text, "assumption")
    return fitted


def _days(entry: Entry, inquiry: Inquiry) -> float:
    figure = float(entry.values["lead time"])
    if entry.timed == "days":
        return figure
    key, text = f"lead time:{entry.table}", "These lead times are taken to be days."
    return figure * _UNITS[inquiry.assume(key, entry.place._replace(row=0), text, *_UNITS)]
