"""Matching one file's periods to another's: "Jan" to 2027-01, a quarter to its months, a date to its week."""

from collections.abc import Iterable
from datetime import date, timedelta

from ...data.periods import Time, period_identity, sort_periods, times_meant

_MONTHS_IN = {"month": 1, "quarter": 3, "half": 6}


def _time(label: str) -> Time | None:
    times = times_meant(label)
    return times[0] if len(times) == 1 else None


def _extent(label: str) -> tuple[date, date] | None:
    """From its first day up to the next period's."""
    if label.isdecimal() and 1990 < int(label) < 2100:
        return date(int(label), 1, 1), date(int(label) + 1, 1, 1)
    time = _time(label)
    if not time or not time.year:
        return None
    if time.span in _MONTHS_IN:
        years, month = divmod(time.start.month - 1 + _MONTHS_IN[time.span], 12)
        return time.start, date(time.year + years, month + 1, 1)
    return time.start, time.start + timedelta(7 if time.span == "week" else 1)


def kind_of(labels: Iterable[str]) -> set[str]:
    """Months, quarters, days, or labels of no calendar."""
    return {time.span if (time := _time(label)) else "label" for label in labels}


class Calendar:
    def __init__(self, labels: Iterable[str]) -> None:
        self._by_identity = {period_identity(label): label for label in reversed(list(labels))}
        self.periods = sort_periods(reversed(self._by_identity.values()))
        self._extents = {label: extent for label in self.periods if (extent := _extent(label))}

    def same(self, label: str) -> str | None:
        """The period that is this one, also where only one of the two gives the year."""
        if found := self._by_identity.get(period_identity(label)):
            return found
        time = _time(label)
        alike = [
            period
            for period in self.periods
            if time and (other := _time(period)) and not (time.year and other.year)
            if (time.span, time.number) == (other.span, other.number)
        ]
        return alike[0] if len(alike) == 1 else None

    def inside(self, label: str) -> list[str]:
        """The periods that start within a longer one."""
        start, end = _extent(label) or (date.max, date.max)
        shorter = {period: own for period, own in self._extents.items() if own[1] - own[0] < end - start}
        return [period for period, own in shorter.items() if start <= own[0] < end]

    def around(self, label: str) -> str | None:
        extent = _extent(label)
        return next(
            (each for each, own in self._extents.items() if extent and own[0] <= extent[0] < own[1]), None
        )
