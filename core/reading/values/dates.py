"""One label for each period, from date cells and dates in any usual spelling."""

import re
from collections.abc import Mapping
from datetime import date, timedelta
from itertools import pairwise
from operator import itemgetter

from ...data.messages import Place
from ...data.periods import Time, times_meant
from ..inquiry import Inquiry
from .numbers import says_nothing

_ORDERS = ("Day first", "Month first")
_RANGE = re.compile(r"\s+(?:-|to|until|through|bis)\s+|\s*–\s*|(?<=[./]\d{4})-", re.IGNORECASE)
_OPEN_ENDED = re.compile(r"9999|2999|open|further notice|ongoing|indefinite|unlimited", re.IGNORECASE)
_TIME_OF_DAY = re.compile(r"[ T]\d\d?:\d\d.*")
_MONTHS_IN = {"month": 1, "quarter": 3, "half": 6}


def period_labels(places: Mapping[str, Place], inquiry: Inquiry) -> dict[str, str]:
    """For the labels of one file: dates as 2027-01-04, or as 2027-01 where they stand for months."""
    serials = {label: day for label in places if (day := serial_day(label))}
    dated = [label for label in places if is_date(label)]
    pick = day_or_month_first(dated, places, inquiry)
    days = {label: times_meant(label)[pick].start for label in dated} | serials
    monthly = _stand_for_months(set(days.values()))
    return {label: day.isoformat()[: 7 if monthly else 10] for label, day in days.items()}


def serial_day(label: str) -> date | None:
    """A date that shows as a number: the spreadsheet's count of days from 2009 to 2050, or 20270403."""
    if len(label) == 8:
        return compact_day(label)
    is_serial = label.isascii() and label.isdecimal() and len(label) == 5 and 40_000 <= int(label) <= 55_000
    return date(1899, 12, 30) + timedelta(int(label)) if is_serial else None


def compact_day(label: str) -> date | None:
    try:
        return date.fromisoformat(label) if re.fullmatch(r"20[0-4]\d{5}", label) else None
    except ValueError:
        return None


def is_date(label: str) -> bool:
    times = times_meant(label)
    return bool(times and times[0].span == "day" and times[0].year)


def time_of(label: str) -> Time | None:
    times = times_meant(label)
    return times[0] if len(times) == 1 else None


def extent_of(label: str) -> tuple[date, date] | None:
    """From its first day up to the next period's."""
    if label.isdecimal() and 1990 < int(label) < 2100:
        return date(int(label), 1, 1), date(int(label) + 1, 1, 1)
    time = time_of(label)
    if not time or not time.year:
        return None
    if time.span in _MONTHS_IN:
        years, month = divmod(time.start.month - 1 + _MONTHS_IN[time.span], 12)
        return time.start, date(time.year + years, month + 1, 1)
    return time.start, time.start + timedelta(7 if time.span == "week" else 1)


def order_is_in_doubt(labels: list[str]) -> bool:
    """Whether reading the day or the month first changes the order of these periods."""
    times = list(map(times_meant, filter(is_date, labels)))
    return sorted(times, key=itemgetter(0)) != sorted(times, key=itemgetter(-1))


def _stand_for_months(days: set[date]) -> bool:
    if all(day.day == 1 for day in days):
        return True
    same_day = len({day.day for day in days}) == 1
    return len(days) > 1 and (same_day or all((day + timedelta(1)).day == 1 for day in days))


def day_or_month_first(labels: list[str], places: Mapping[str, Place], inquiry: Inquiry) -> int:
    """Which of a label's two readings to take: 0 or -1."""
    doubtful = [label for label in labels if len(times_meant(label)) == 2]
    if len(settled := _orders_shown(labels, doubtful) if doubtful else {0}) == 1:
        return settled.pop()
    label, place = doubtful[0], places[doubtful[0]]
    one, other = (f"{time.start.day} {time.start:%B %Y}" for time in times_meant(label))
    text = f"“{label}” could be {one} or {other}. Which comes first in this file's dates?"
    answer = inquiry.ask(f"date order:{place.file}", place, text, "Write dates as 2027-04-03.", *_ORDERS)
    return -1 if answer == _ORDERS[1] else 0


def _orders_shown(labels: list[str], doubtful: list[str]) -> set[int]:
    pairs = list(filter(None, map(re.compile(r"(\d\d?)\D(\d\d?)\D").match, labels)))
    proven = {pick for pick, part in ((0, 1), (-1, 2)) if any(int(pair[part]) > 12 for pair in pairs)}
    regular = {pick for pick in (0, -1) if _is_regular({times_meant(each)[pick].start for each in labels})}
    return proven or regular or ({0} if all(label.count(".") >= 2 for label in doubtful) else set())


def _is_regular(days: set[date]) -> bool:
    """Three or more weeks in a row, or the first days of as many months."""
    gaps = {(later - earlier).days for earlier, later in pairwise(sorted(days))}
    return len(days) > 2 and (gaps == {7} or all(day.day == 1 for day in days))


def is_year(text: str) -> bool:
    return bool(re.fullmatch(r"(?:[fc]y ?)?(?:199|20\d)\d|fy ?\d\d", text.casefold()))


def ends_of(start: str, stop: str) -> list[str]:
    """The first and the last day of a price, of which either cell may give both. An open end is blank."""
    ends = next((both for text in (stop, start) if len(both := _RANGE.split(text)) == 2), [start, stop])
    return ["" if says_nothing(end) or _OPEN_ENDED.search(end) else _TIME_OF_DAY.sub("", end) for end in ends]
