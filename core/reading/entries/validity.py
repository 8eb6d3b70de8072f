"""The days between which each row's price holds."""

import re
from datetime import date, timedelta

from ...data.messages import Place
from ...data.periods import times_meant
from ...data.text.words import listing
from ..inquiry import Inquiry
from ..meaning.labels import DataRow
from ..values.dates import day_or_month_first, extent_of, is_date, period_labels, serial_day
from ..values.numbers import says_nothing
from .breaks import priced_offers
from .entry import ALWAYS, Entry, Validity

_RANGE = re.compile(r"\s+(?:-|to|until|through|bis)\s+|\s*–\s*|(?<=[./]\d{4})-", re.IGNORECASE)
_OPEN_ENDED = re.compile(r"9999|2999|open|further notice|ongoing|indefinite|unlimited", re.IGNORECASE)
_TIME_OF_DAY = re.compile(r"[ T]\d\d?:\d\d.*")


def add_validity(entries: list[Entry], rows: list[DataRow], inquiry: Inquiry) -> None:
    _date_quotes(entries, rows, inquiry)
    limited = (row for row in rows if "valid from" in row.labels or "valid to" in row.labels)
    ends = {row.index: found for row in limited if (found := _ends(row))}
    if not ends:
        return
    places = {text: place for each in ends.values() for text, place in each.values()}
    pick = day_or_month_first([text for text in places if is_date(text)], places, inquiry)
    extents = {text: _extent(text, pick) for text in places}
    if unread := [text for text, extent in extents.items() if extent is None]:
        said = listing((f"“{text}”" for text in unread), 3)
        inquiry.note(
            places[unread[0]], f"No date is read in {said}, so it does not limit the price.", "warning"
        )
    for entry in entries:
        if entry.sheet in ("Offers", "Discounts") and (own := ends.get(entry.place.row - 1)):
            start, stop = (extents[own[end][0]] if end in own else None for end in ("valid from", "valid to"))
            entry.valid = Validity(start[0] if start else ALWAYS.start, stop[1] if stop else ALWAYS.stop)


def _date_quotes(entries: list[Entry], rows: list[DataRow], inquiry: Inquiry) -> None:
    """Only where an offer has several dates, so that no one is asked about dates that change nothing."""
    dates = {row.index + 1: row.labels["quoted on"][0] for row in rows if "quoted on" in row.labels}
    if not dates:
        return
    offers = [[each for each in offer if each.place.row in dates] for offer in priced_offers(entries)]
    dated = [
        each for offer in offers if len({dates[each.place.row][0] for each in offer}) > 1 for each in offer
    ]
    days = period_labels(dict(dates[each.place.row] for each in dated), inquiry)
    for entry in dated:
        entry.quoted_on = days.get(dates[entry.place.row][0], "")


def _ends(row: DataRow) -> dict[str, tuple[str, Place]]:
    ends = {end: row.labels[end][0] for end in ("valid from", "valid to") if row.label(end)}
    for text, place in list(ends.values()):
        if len(both := _RANGE.split(text)) == 2:
            ends = {"valid from": (both[0], place), "valid to": (both[1], place)}
    return {
        end: (_TIME_OF_DAY.sub("", text), place)
        for end, (text, place) in ends.items()
        if not (says_nothing(text) or _OPEN_ENDED.search(text))
    }


def _extent(text: str, pick: int) -> tuple[date, date] | None:
    day = times_meant(text)[pick].start if is_date(text) else serial_day(text)
    return (day, day + timedelta(1)) if day else extent_of(text)
