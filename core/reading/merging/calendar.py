"""Matching one file's periods to another's: "Jan" to 2027-01, a quarter to its months, a date to its week."""

from collections.abc import Iterable
from datetime import date

from ...data.periods import period_identity, sort_periods
from ..values.dates import extent_of, time_of


def kind_of(labels: Iterable[str]) -> set[str]:
    """Months, quarters, days, or labels of no calendar."""
    return {time.span if (time := time_of(label)) else "label" for label in labels}


class Calendar:
    def __init__(self, labels: Iterable[str]) -> None:
        self._by_identity = {period_identity(label): label for label in reversed(list(labels))}
        self.periods = sort_periods(reversed(self._by_identity.values()))
        self._extents = {label: extent for label in self.periods if (extent := extent_of(label))}

    def same(self, label: str) -> str | None:
        """The period that is this one, also where only one of the two gives the year."""
        if found := self._by_identity.get(period_identity(label)):
            return found
        time = time_of(label)
        alike = [
            period
            for period in self.periods
            if time and (other := time_of(period)) and not (time.year and other.year)
            if (time.span, time.number) == (other.span, other.number)
        ]
        return alike[0] if len(alike) == 1 else None

    def inside(self, label: str) -> list[str]:
        """The periods that start within a longer one."""
        start, end = extent_of(label) or (date.max, date.max)
        shorter = {period: own for period, own in self._extents.items() if own[1] - own[0] < end - start}
        return [period for period, own in shorter.items() if start <= own[0] < end]

    def around(self, label: str) -> str | None:
        extent = extent_of(label)
        return next(
            (each for each, own in self._extents.items() if extent and own[0] <= extent[0] < own[1]), None
        )

    def length(self) -> int | None:
        """In days, if all periods have dates. A last one that is named by a day lasts like the others."""
        if not self.periods or len(self._extents) < len(self.periods):
            return None
        first, last = self._extents[self.periods[0]], self._extents[self.periods[-1]]
        step = (last[0] - first[0]).days // max(len(self.periods) - 1, 1)
        own = (last[1] - last[0]).days
        return (last[0] - first[0]).days + (max(step, 1) if own == 1 else own)

    def middles(self) -> dict[str, date]:
        """The middle day of each period, if all have dates."""
        dated = self._extents if len(self._extents) == len(self.periods) else {}
        return {period: start + (stop - start) // 2 for period, (start, stop) in dated.items()}
