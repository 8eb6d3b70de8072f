"""The default values, benchmarks and phase-in of the border charge, with the buyer's own rows on top.

The two CSV files beside this one hold figures from Commission Implementing Regulations (EU) 2025/2621
(default values) and 2025/2620 (benchmarks, column B), as transcribed by OpenCBAM. © European Union,
reused under Decision 2011/833/EU.
"""

import csv
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

from .codes import CODE_LENGTH, sector_of
from .countries import OTHER

DATE = "December 2025"
CREDIT = "Implementing Regulations (EU) 2025/2621 and 2025/2620, © European Union, as transcribed by OpenCBAM"

FIRST_YEAR, LAST_YEAR = 2026, 2034
LAST_BENCHMARK_YEAR = 2030
THRESHOLD_TONNES = 50.0
"""An importer of at most so many tonnes of covered goods in a calendar year owes nothing."""

GREY, WHITE = "A", "B"
GREY_OR_WHITE = ("25231000", "25239000")
"""Clinker and other cements have a route for each colour."""

_FREE_SHARE = (0.975, 0.95, 0.90, 0.775, 0.515, 0.39, 0.265, 0.14, 0.0)
_MARK_UP = (0.1, 0.2, 0.3)
_FERTILISER_MARK_UP = 0.01


class DefaultValue(NamedTuple):
    country: str
    code: str
    """It holds for every code that begins so."""
    route: str
    emission: float
    own: bool = False


class Benchmark(NamedTuple):
    code: str
    route: str
    from_year: int
    value: float
    own: bool = False


class YearFactors(NamedTuple):
    """None keeps the built-in figure."""

    year: int
    free_share: float | None
    mark_up: float | None


_Defaults = dict[tuple[str, str], list[DefaultValue]]
_Benchmarks = dict[str, list[Benchmark]]


@dataclass(frozen=True, eq=False)
class Tables:
    """Holds only the buyer's own rows. The built-in ones are read when first needed."""

    defaults: tuple[DefaultValue, ...] = ()
    benchmarks: tuple[Benchmark, ...] = ()
    years: tuple[YearFactors, ...] = ()

    def free_share(self, year: int) -> float:
        own = (each.free_share for each in self.years if each.year == year and each.free_share is not None)
        return next(own, _in_year(_FREE_SHARE, year))

    def mark_up(self, year: int, code: str = "") -> float:
        if sector_of(code) == "fertilisers":
            return _FERTILISER_MARK_UP
        own = (each.mark_up for each in self.years if each.year == year and each.mark_up is not None)
        return next(own, _in_year(_MARK_UP, year))

    @cached_property
    def covered(self) -> tuple[str, ...]:
        """The full codes that have a benchmark."""
        own = (code for code in self._own_benchmarks if len(code) == CODE_LENGTH)
        return tuple(sorted({*_built_in_benchmarks(), *own}))

    def default_value(self, code: str, country: str, route: str = "") -> DefaultValue | None:
        """That of the longest code that begins this one. Grey and white never stand in for each other."""
        unsuitable = (GREY if route == WHITE else WHITE) if code in GREY_OR_WHITE else None
        for origin in (country, OTHER):
            for table in (self._own_defaults, _built_in_defaults()):
                for length in range(len(code), 1, -1):
                    rows = [row for row in table.get((origin, code[:length]), ()) if row.route != unsuitable]
                    if rows:
                        return next((row for row in rows if row.route == route), rows[0])
        return None

    def benchmarks_by_route(self, code: str, year: int) -> dict[str, Benchmark]:
        """An own row without a route replaces those of every route."""
        found = {row.route: row for row in _built_in_benchmarks().get(code, ()) if row.from_year <= year}
        for length in range(2, len(code) + 1):
            for row in self._own_benchmarks.get(code[:length], ()):
                if row.from_year <= year:
                    found |= dict.fromkeys([row.route] if row.route else ["", *found], row)
        return found

    @cached_property
    def _own_defaults(self) -> _Defaults:
        return _by_country_and_code(self.defaults)

    @cached_property
    def _own_benchmarks(self) -> _Benchmarks:
        return _by_code(self.benchmarks)


BUILT_IN = Tables()


def _in_year(figures: tuple[float, ...], year: int) -> float:
    return figures[min(max(year - FIRST_YEAR, 0), len(figures) - 1)]


def _by_country_and_code(rows: Iterable[DefaultValue]) -> _Defaults:
    table = defaultdict(list)
    for row in rows:
        table[row.country, row.code].append(row)
    return dict(table)


def _by_code(rows: Iterable[Benchmark]) -> _Benchmarks:
    """Each code's rows from the earliest year on, so that a later row replaces an earlier one."""
    table = defaultdict(list)
    for row in sorted(rows, key=lambda row: (row.from_year, row.route)):
        table[row.code].append(row)
    return dict(table)


def _rows(file: str) -> Iterator[list[str]]:
    lines = Path(__file__).with_name(file).read_text(encoding="utf-8").splitlines()
    return csv.reader(line for line in lines if not line.startswith("#"))


@cache
def _built_in_defaults() -> _Defaults:
    return _by_country_and_code(
        DefaultValue(country, code, route, float(emission))
        for code, route, emission, countries in _rows("default_values.csv")
        for country in countries.split()
    )


@cache
def _built_in_benchmarks() -> _Benchmarks:
    return _by_code(
        Benchmark(code, route, int(year), float(value))
        for route, year, value, codes in _rows("benchmarks.csv")
        for code in codes.split()
    )
