"""Prices that hold between two dates become prices for the periods of the demand."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta

from ...data.text.words import listing
from ..entries.common import grouped, pair_of
from ..extracting.entry import ALWAYS, Entry, Validity
from ..inquiry import Inquiry
from .calendar import Calendar

Offer = tuple[str, str]
Periods = dict[tuple[Offer, Validity], list[str]]


def fit_validity(entries: list[Entry], calendar: Calendar, inquiry: Inquiry) -> list[Entry]:
    if not (limited := {pair_of(entry) for entry in entries if entry.valid != ALWAYS}):
        return entries
    dated = [each for each in entries if each.sheet in ("Offers", "Discounts") and pair_of(each) in limited]
    chosen = set(dated)
    return [*(a for a in entries if a not in chosen), *(_valid(dated, calendar, inquiry) if dated else ())]


def _valid(dated: list[Entry], calendar: Calendar, inquiry: Inquiry) -> Iterator[Entry]:
    windows = {offer: {each.valid for each in own} for offer, own in grouped(dated, pair_of).items()}
    days = _days_that_count(dated, calendar, inquiry)
    periods: defaultdict[tuple[Offer, Validity], list[str]] = defaultdict(list)
    for offer, own in windows.items():
        for period, day in days.items():
            if holding := [each for each in own if day is None or each.start <= day < each.stop]:
                periods[offer, max(holding, key=_recency)].append(period)
    _note_gaps(dated, periods, list(days), inquiry)
    return _by_period(dated, periods, len(days))


def _recency(valid: Validity) -> tuple[date, int]:
    """A later price supersedes an earlier one, and of two from the same day the one that ends first."""
    return valid.start, -valid.stop.toordinal()


def _days_that_count(dated: list[Entry], calendar: Calendar, inquiry: Inquiry) -> dict[str, date | None]:
    """For each period, the day on which a price must be valid; None where the dates are not applied."""
    windows, place = {entry.valid for entry in dated}, dated[0].sheet_place
    middles = calendar.middles()
    if middles and any(each.start <= day < each.stop for each in windows for day in middles.values()):
        return dict(middles)
    if max(each.start for each in windows) < min(each.stop for each in windows):
        cause = "None of its dated prices is valid in the demand's periods"
        cause = cause if middles else "The demand has no dates"
        last = min(each.stop for each in windows)
        ending = "" if last == date.max else f" The first to expire does so on {last - timedelta(1)}."
        text = f"{cause}, so each offer's latest price is used throughout.{ending} Check that they hold."
        inquiry.note(place, text, "warning")
        return {"": None}
    firsts = (stop - timedelta(1) if start == date.min else start for start, stop in windows - {ALWAYS})
    options = sorted(set(map(str, firsts)))
    text = "These prices hold at times that do not match the demand's periods. Which day's prices count?"
    remedy = "Keep only the prices that apply, or give the demand periods such as 2027-01."
    answer = inquiry.ask(f"valid on:{place.file}", dated[0].place, text, remedy, *options)
    return {"": date.fromisoformat(answer or options[-1])}


def _by_period(dated: list[Entry], periods: Periods, count: int) -> Iterator[Entry]:
    """An offer's other terms come from the row whose price holds for longest."""
    longest = dict(sorted(periods, key=lambda key: len(periods[key])))
    for entry in dated:
        own = periods.get((pair_of(entry), entry.valid), [])
        if entry.sheet != "Offers" or "price" not in entry.places:
            yield from [entry] if longest.get(pair_of(entry)) == entry.valid else []
        elif len(own) == count or (own and "period" in entry.values):
            yield entry
        else:
            yield from (replace(entry, values={**entry.values, "period": period}) for period in own)


def _note_gaps(dated: list[Entry], periods: Periods, wanted: list[str], inquiry: Inquiry) -> None:
    covered: defaultdict[Offer, set[str]] = defaultdict(set)
    for (offer, _), own in periods.items():
        covered[offer].update(own)
    gaps = [
        f"{offer[1]} from {offer[0]}" + (f" in {listing(missing, 3)}" if covered[offer] else "")
        for offer in dict.fromkeys(map(pair_of, dated))
        if (missing := [period for period in wanted if period not in covered[offer]])
    ]
    place = dated[0].sheet_place
    if gaps:
        inquiry.note(place, f"By its dates, it has no valid price for {listing(gaps, 4)}.", "warning")
    if any(wanted):
        inquiry.note(place, "Each period takes the latest price that is valid in its middle.", "assumption")
