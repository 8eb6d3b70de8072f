"""Period labels: which ones mean the same time, and their order."""

import re
import unicodedata
from collections.abc import Hashable, Iterable, Sequence
from datetime import date
from functools import lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

from .names import fold

# English, then German, French, Spanish, Italian, Dutch, Portuguese and Nordic, without accents.
_MONTH_NAMES = (
    "january jan januar janner janvier janv enero ene gennaio gen januari janeiro",
    "february feb febr februar fevrier fevr fev febrero febbraio februari fevereiro",
    "march mar marz maerz mrz mars marzo maart mrt marco marts",
    "april apr avril avr abril abr aprile",
    "may mai mayo maggio mag mei maio maj",
    "june jun juni juin junio giugno giu junho",
    "july jul juli juillet juil julio luglio lug julho",
    "august aug aout agosto ago augustus augusti",
    "september sep sept septembre septiembre settembre setembro",
    "october oct oktober okt octobre octubre ottobre ott outubro",
    "november nov novembre noviembre novembro",
    "december dec dezember dez decembre diciembre dic dicembre dezembro",
)
_MONTHS = {name: number for number, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}

Span = Literal["day", "week", "month", "quarter", "half"]
_SPAN_WORDS: dict[str, Span] = {
    **dict.fromkeys(("w", "wk", "week", "cw", "kw"), "week"),
    **dict.fromkeys(("m", "month"), "month"),
    **dict.fromkeys(("q", "qtr", "quarter", "quartal"), "quarter"),
    **dict.fromkeys(("h", "half"), "half"),
}
_IN_A_YEAR: dict[Span, int] = {"day": 366, "week": 53, "month": 12, "quarter": 4, "half": 2}
_FILLERS = {"fy", "cy", "of", "st", "nd", "rd", "th", "de", "year", "calendar"}
_FILLERS |= {"mon", "tue", "wed", "thu", "fri", "sat", "sun"}
_FILLERS |= {f"{day}day" for day in ("mon", "tues", "wednes", "thurs", "fri", "satur", "sun")}
_MIDNIGHT = re.compile(r"[ t,]+(0?0:00(:00(\.0+)?)?|12:00(:00)? ?am)(z|[+-]\d\d:?\d\d)?$")
_DATED_WEEK = re.compile(r"^(w/[ce]|week (of|commencing|ending|starting))\b")
_LEAP_YEAR = 2000


class Time(NamedTuple):
    """The `number`-th span of a year; the year is 0 where the label gives none."""

    span: Span
    year: int
    number: int

    @classmethod
    def of(cls, day: date) -> "Time":
        return cls("day", day.year, day.timetuple().tm_yday)

    @property
    def start(self) -> date:
        year = self.year or _LEAP_YEAR
        if self.span == "day":
            return date.fromordinal(date(year, 1, 1).toordinal() + self.number - 1)
        if self.span == "week":
            return date.fromordinal(date.fromisocalendar(year, 1, 1).toordinal() + 7 * (self.number - 1))
        return date(year, (self.number - 1) * 12 // _IN_A_YEAR[self.span] + 1, 1)


@lru_cache(maxsize=8192)
def times_meant(label: str) -> tuple[Time, ...]:
    """None, one, or for a date such as 03/04/27 the day-first and the month-first reading."""
    plain = unicodedata.normalize("NFKD", label.strip().casefold())
    plain = _DATED_WEEK.sub("", _MIDNIGHT.sub("", "".join(c for c in plain if not unicodedata.combining(c))))
    tokens = [token for token in re.findall(r"[0-9]+|[^\W0-9_]+", plain) if token not in _FILLERS]
    digits = [token for token in tokens if token.isascii() and token.isdigit()]
    words = [token for token in tokens if token not in digits]
    if len(words) > 1 or len(digits) > 3 or any(len(token) > 8 for token in digits):
        return ()
    if not words:
        found = _from_digits(digits)
    elif words[0] in _MONTHS:
        found = [_from_month(_MONTHS[words[0]], digits)]
    else:
        found = [_from_span(words[0], tokens, digits)] if words[0] in _SPAN_WORDS else []
    return tuple(dict.fromkeys(time for time in found if time))


def _year(digits: str) -> int | None:
    if len(digits) == 2:
        return 2000 + int(digits)
    return int(digits) if len(digits) == 4 and 1900 <= int(digits) <= 2200 else None


def _time(span: Span, year: int | None, number: str | int) -> Time | None:
    return (
        Time(span, year, int(number)) if year is not None and 1 <= int(number) <= _IN_A_YEAR[span] else None
    )


def _day(year: int | None, month: str | int, day: str) -> Time | None:
    if year is None:
        return None
    try:
        return Time.of(date(year or _LEAP_YEAR, int(month), int(day)))._replace(year=year)
    except ValueError:
        return None


def _from_digits(digits: list[str]) -> list[Time | None]:
    if len(digits) == 1 and len(digits[0]) in (6, 8):
        digits = [part for part in (digits[0][:4], digits[0][4:6], digits[0][6:]) if part]
    match sorted(digits, key=len) if len(digits) == 2 else digits:
        case [month, year] if len(year) == 4 and len(month) <= 3:
            return [_time("month", _year(year), month)]
        case [year, month, day] if len(year) == 4:
            return [_day(_year(year), month, day)]
        case [first, second, year]:
            return [_day(_year(year), second, first), _day(_year(year), first, second)]
    return []


def _from_month(month: int, digits: list[str]) -> Time | None:
    match digits:
        case []:
            return Time("month", 0, month)
        case [day] if len(day) == 1:
            return _day(0, month, day)
        case [year]:
            return _time("month", _year(year), month)
        case [year, day] if len(year) == 4:
            return _day(_year(year), month, day)
        case [day, year]:
            return _day(_year(year), month, day)
    return None


def _from_span(word: str, tokens: list[str], digits: list[str]) -> Time | None:
    span = _SPAN_WORDS[word]
    match digits:
        case [number]:
            return _time(span, 0, number)
        case [year, number] if len(year) == 4 or (tokens[1] == word and len(year) == 2 and len(number) < 4):
            return _time(span, _year(year), number)
        case [number, year]:
            return _time(span, _year(year), number)
    return None


@lru_cache(maxsize=8192)
def period_identity(label: str) -> Hashable:
    """Equal for two labels of the same period. A month is the same as the date of its first day."""
    times = times_meant(label)
    if len(times) == 1:
        time = times[0]
        return time.start if time.year and time.span in ("day", "month") else time
    whole = re.fullmatch(r"0*([0-9]+?)(\.0+)?", label.strip())
    return whole[1] if whole else fold(label)


def sort_periods(labels: Iterable[str]) -> list[str]:
    """By time where every label is a time or is numbered alike, and otherwise as given."""
    given = list(labels)
    keys = _dated_keys(given) or _yearless_keys(given) or _numbered_keys(given)
    return [given[at] for at in sorted(range(len(given)), key=keys.__getitem__)] if keys else given


def _dated_keys(labels: Sequence[str]) -> Sequence[float]:
    readings = [times_meant(label) for label in labels]
    if not all(times and times[0].year for times in readings) or _days_of_months(labels):
        return ()
    orders = [[times[pick].start.toordinal() for times in readings] for pick in (0, -1)]
    # Of the two readings of 03/04/27, periods follow the one that spaces them more evenly.
    return min(orders, key=_unevenness)


def _unevenness(days: list[int]) -> float:
    gaps = [later - earlier for earlier, later in pairwise(sorted(set(days)))]
    return max(gaps) / min(gaps) if gaps else 1.0


def _days_of_months(labels: Sequence[str]) -> list[Time]:
    """ "Jan 18", "Jan 25", "Feb 01" as days, where as years those numbers would leave gaps."""
    days = []
    for label in labels:
        times, numbers = times_meant(label), re.findall(r"[0-9]+", label)
        if not times or times[0].span not in ("day", "month") or len(numbers) != 1 or len(numbers[0]) > 2:
            return []
        days.append(_day(0, times[0].start.month, numbers[0]))
    found = [day for day in days if day]
    years = sorted({day.start.day for day in found})
    return found if len(found) == len(days) and any(b - a > 2 for a, b in pairwise(years)) else []


def _yearless_keys(labels: Sequence[str]) -> Sequence[float]:
    """Months, weeks or quarters that may run over a year's end, as a fiscal year does."""
    times = _days_of_months(labels) or [time for label in labels for time in times_meant(label)[:1]]
    if len(times) < len(labels) or len({(time.span, time.year) for time in times}) != 1 or times[0].year:
        return ()
    numbers, cycle = [time.number for time in times], _IN_A_YEAR[times[0].span]
    ring = sorted(set(numbers))
    gap_before = {number: (number - ring[at - 1]) % cycle for at, number in enumerate(ring)}
    starts = [number for number in ring if gap_before[number] == max(gap_before.values())]
    from_first = [(number - numbers[0]) % cycle for number in numbers]
    if numbers == sorted(numbers) or (numbers[0] in starts and from_first == sorted(from_first)):
        return from_first
    return [(number - starts[0]) % cycle for number in numbers]


def _numbered_keys(labels: Sequence[str]) -> Sequence[float]:
    """Plain numbers, or the same words around one number and perhaps a year."""
    if all(re.fullmatch(r"\s*-?[0-9]+(\.[0-9]+)?\s*", label) for label in labels):
        return [float(label) for label in labels]
    if len({re.sub(r"[0-9]+", "#", fold(label)) for label in labels}) != 1:
        return ()
    keys = []
    for label in labels:
        match sorted(re.findall(r"[0-9]+", label), key=len):
            case [number]:
                keys.append(float(number))
            case [number, year] if len(year) == 4 and len(number) < 4:
                keys.append(float(year) * 1000 + float(number))
            case _:
                return ()
    return keys
