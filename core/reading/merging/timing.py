"""Lead times in days and capacities for a year, in the plan's own periods."""

from collections import defaultdict
from dataclasses import replace

from ...data.text.numbers import number
from ..extracting.entry import Entry
from ..inquiry import Inquiry
from ..values.amounts import tidy
from .calendar import Calendar

_YEAR = 365.25
_UNDATED = ("Leave them out", "The demand is for one year")
_UNITS = {"Days": 1, "Weeks": 7}


def fit_timing(entries: list[Entry], calendar: Calendar, inquiry: Inquiry) -> list[Entry]:
    timed = [entry for entry in entries if entry.timed]
    if not timed:
        return entries
    yearly, leads = ([each for each in timed if (each.timed == "year") == wanted] for wanted in (True, False))
    rest, days = [entry for entry in entries if not entry.timed], calendar.length()
    if days is None and yearly:
        text = "These capacities are for a year, and are left out because the demand has no dates."
        answer = inquiry.assume(f"yearly:{yearly[0].table}", yearly[0].place._replace(row=0), text, *_UNDATED)
        rest += (
            _capacities(yearly, _YEAR, _YEAR / max(len(calendar.periods), 1), inquiry)
            if answer == _UNDATED[1]
            else []
        )
    if days is None:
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
    """It is the supplier's where all its offers have the same."""
    by_supplier: defaultdict[str, list[Entry]] = defaultdict(list)
    fitted = []
    for entry in entries:
        days = _days(entry, inquiry)
        if entry.sheet == "Offers":
            keys = {key: entry.values[key] for key in ("supplier", "product", "site") if key in entry.values}
            fitted.append(
                replace(
                    entry, values=keys | {"lead days": days}, places=entry.places | {"lead days": entry.place}
                )
            )
        entry.values["lead time"] = float(int(days / period + 0.5))
        by_supplier[entry.name("supplier")].append(entry)
    for name, own in by_supplier.items():
        if name and len({each.values["lead time"] for each in own}) == 1:
            own = [
                replace(
                    own[0],
                    sheet="Suppliers",
                    values={"supplier": name, "lead time": own[0].values["lead time"]},
                )
            ]
        fitted += own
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
