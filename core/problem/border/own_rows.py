"""The buyer's own default values, benchmarks and yearly factors, from their three sheets."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from typing import Any, Protocol, TypeVar

from .codes import digits_of
from .countries import country_code
from .tables import BUILT_IN, FIRST_YEAR, Benchmark, DefaultValue, Tables, YearFactors

DEFAULTS, BENCHMARKS, YEARS = OWN_SHEETS = ("Border defaults", "Border benchmarks", "Border years")


class _Record(Protocol):
    @property
    def values(self) -> Mapping[str, Any]: ...


Record = TypeVar("Record", bound=_Record)
Row = TypeVar("Row")


class _BadCell(Exception):
    """Its arguments are the column, the problem and the remedy."""


def read_tables(
    records: Mapping[str, Sequence[Record]], fault: Callable[[Record, str, str, str], None]
) -> Tables:
    """From checked rows by sheet. `fault` is given each bad row with its column, problem and remedy."""

    def rows(
        sheet: str, column: str, read: Callable[[Mapping[str, Any]], tuple[Hashable, Row]]
    ) -> Iterator[Row]:
        seen: dict[Hashable, Row] = {}
        for record in records.get(sheet, ()):
            try:
                key, row = read(record.values)
                if seen.setdefault(key, row) != row:
                    raise _BadCell(
                        column, "An earlier row gives another figure.", "Delete one of the two rows."
                    )
            except _BadCell as error:
                fault(record, *error.args)
        return iter(seen.values())

    if not any(records.get(sheet) for sheet in OWN_SHEETS):
        return BUILT_IN
    return Tables(
        tuple(rows(DEFAULTS, "default emission", _default_value)),
        tuple(rows(BENCHMARKS, "benchmark", _benchmark)),
        tuple(rows(YEARS, "year", _year_factors)),
    )


def _default_value(values: Mapping[str, Any]) -> tuple[Hashable, DefaultValue]:
    country = country_code(values["country"])
    if country is None:
        remedy = "Give its name or ISO code, or write “Other countries”."
        raise _BadCell("country", f"“{values['country']}” is not a known country.", remedy)
    key = country, _code(values), values.get("route", "").upper()
    return key, DefaultValue(*key, _needed(values, "default emission"), own=True)


def _benchmark(values: Mapping[str, Any]) -> tuple[Hashable, Benchmark]:
    key = _code(values), values.get("route", "").upper(), int(values.get("from year", FIRST_YEAR))
    return key, Benchmark(*key, _needed(values, "benchmark"), own=True)


def _year_factors(values: Mapping[str, Any]) -> tuple[Hashable, YearFactors]:
    year = int(values["year"])
    if year < FIRST_YEAR:
        raise _BadCell(
            "year", f"The year is {year}, but the charge began in {FIRST_YEAR}.", "Use a later year."
        )
    for column in ("free share", "mark-up"):
        if values.get(column, 0) > 1:
            problem = f"The {column} is {values[column]:g}, which is above 100 %."
            raise _BadCell(column, problem, "Write it as a fraction: 95 % is 0.95.")
    return year, YearFactors(year, values.get("free share"), values.get("mark-up"))


def _code(values: Mapping[str, Any]) -> str:
    if digits := digits_of(values["cn code"]):
        return digits
    raise _BadCell("cn code", f"“{values['cn code']}” is not a customs code.", "Use its digits only.")


def _needed(values: Mapping[str, Any], column: str) -> float:
    if column not in values:
        raise _BadCell(column, f"The {column} is blank.", "Fill it in, or delete the row.")
    return float(values[column])
