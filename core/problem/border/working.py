"""What a tonne of imported goods owes at the border, with every figure that went into it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal, NamedTuple

from ...data.text.words import listing
from .codes import (
    CODE_LENGTH,
    cannot_exist,
    digits_of,
    is_wholly_covered,
    says_not_covered,
    sector_of,
    spaced,
)
from .countries import EXEMPT, country_code, country_name, similar_country
from .tables import (
    BUILT_IN,
    FIRST_YEAR,
    GREY,
    GREY_OR_WHITE,
    LAST_BENCHMARK_YEAR,
    WHITE,
    Benchmark,
    DefaultValue,
    Tables,
)

_CEMENT_ROUTES = {"GREY": GREY, "GRAY": GREY, "WHITE": WHITE}


class Verified(NamedTuple):
    """A supplier's verified figures, for a tonne of goods."""

    embedded: float | None = None
    benchmark: float | None = None
    carbon_paid: float = 0.0


UNVERIFIED = Verified()


@dataclass(frozen=True)
class Working:
    """For one tonne of goods."""

    code: str
    origin: str
    year: int
    emission: float
    """The verified figure, or the default value before its mark-up."""
    mark_up: float
    free_share: float
    benchmark: float
    carbon_paid: float
    verified: bool
    notes: tuple[str, ...] = ()

    @property
    def embedded(self) -> float:
        return self.emission * (1 + self.mark_up)

    @property
    def chargeable(self) -> float:
        """The certificates due before any carbon price that was paid abroad."""
        return max(0.0, self.embedded - self.free_share * self.benchmark)

    @property
    def always_charged(self) -> bool:
        """Such goods neither count towards the threshold nor gain from it."""
        return sector_of(self.code) == "hydrogen"

    def charge(self, price: float) -> float:
        return max(0.0, self.chargeable * price - self.carbon_paid)

    def certificates(self, price: float) -> float:
        return self.charge(price) / price if price else self.chargeable


@dataclass(frozen=True)
class NoCharge:
    reason: Literal["not covered", "exempt origin", "before the charge began"]


Gap = Literal[
    "no code",
    "unknown code",
    "short code",
    "no origin",
    "unknown origin",
    "no weight",
    "no year",
    "no default",
]


@dataclass(frozen=True)
class Question:
    """What must be answered before there is a charge. The caller names the product or supplier."""

    gap: Gap
    problem: str
    remedy: str
    choices: tuple[str, ...] = ()
    """The full codes that a short one may stand for."""


Assessment = Working | NoCharge | Question


@lru_cache(maxsize=8192)
def assess(
    code: str,
    origin: str,
    year: int | None,
    verified: Verified = UNVERIFIED,
    route: str = "",
    tables: Tables = BUILT_IN,
) -> Assessment:
    """Takes the code and origin as they were typed, and asks only for what decides the charge."""
    country = country_code(origin)
    if country in EXEMPT:
        return NoCharge("exempt origin")
    codes = covered_codes(code, tables)
    if isinstance(codes, NoCharge):
        return codes
    if country is None and (origin.strip() or code.strip()):
        return _about_origin(origin)
    if isinstance(codes, Question):
        return codes
    if year is None:
        return Question("no year", "The periods have no dates.", "Give the year of the imports.")
    if year < FIRST_YEAR:
        return NoCharge("before the charge began")
    assert country is not None
    route = _CEMENT_ROUTES.get(route.strip().upper(), route.strip().upper())
    results = [_work_out(each, country, year, verified, route, tables) for each in codes]
    first, digits = results[0], digits_of(code) or code
    if len({_figures(each) for each in results}) > 1:
        return _too_short(digits, codes)
    return replace(first, code=digits) if isinstance(first, Working) else first


@lru_cache(maxsize=4096)
def covered_codes(code: str, tables: Tables = BUILT_IN) -> tuple[str, ...] | NoCharge | Question:
    """The full codes that this one may stand for, if the charge covers them all."""
    if not code.strip():
        return Question("no code", "There is no customs code.", "Give its CN code, or write “not covered”.")
    if says_not_covered(code):
        return NoCharge("not covered")
    digits = digits_of(code)
    codes = tuple(each for each in tables.covered if each.startswith(digits)) if digits else ()
    if digits is None or (not codes and cannot_exist(digits, tables.covered)):
        remedy = "Copy its eight digits from a customs declaration or the supplier's invoice."
        return Question("unknown code", f"“{code}” is not a known customs code.", remedy)
    if not codes:
        return NoCharge("not covered")
    return codes if len(digits) == CODE_LENGTH or is_wholly_covered(digits) else _too_short(digits, codes)


def _about_origin(origin: str) -> Question:
    if not origin.strip():
        return Question("no origin", "The country of origin is missing.", "Give its name or ISO code.")
    similar = similar_country(origin)
    remedy = f"Did you mean “{similar}”?" if similar else "Give its name or ISO code, such as IN."
    return Question("unknown origin", f"“{origin}” is not a known country.", remedy)


def _too_short(digits: str, codes: tuple[str, ...]) -> Question:
    problem = f"The customs code {spaced(digits)} is too short to decide the charge."
    remedy = f"Give all eight digits; covered codes include {listing(map(spaced, codes[:3]))}."
    return Question("short code", problem, remedy, codes)


def _figures(result: Working | Question) -> tuple[float, float] | None:
    return (result.embedded, result.benchmark) if isinstance(result, Working) else None


def _work_out(
    code: str, country: str, year: int, verified: Verified, route: str, tables: Tables
) -> Working | Question:
    notes: list[str] = []
    if code in GREY_OR_WHITE and route not in (GREY, WHITE):
        route, notes = GREY, ["Taken to be grey, not white."]
    if verified.embedded is not None:
        emission, mark_up, paid, benchmark = verified.embedded, 0.0, verified.carbon_paid, verified.benchmark
    elif row := tables.default_value(code, country, route):
        notes += _about_the_default(row, country)
        emission, mark_up, paid, benchmark = row.emission, tables.mark_up(year, code), 0.0, None
        route = row.route
        if verified != UNVERIFIED:
            notes.append("The supplier's other figures count only with a verified embedded emission.")
    else:
        problem = f"There is no default value for {spaced(code)}."
        return Question("no default", problem, "Add one to Border defaults, or give the verified figures.")
    if benchmark is None:
        benchmark = _benchmark(tables.benchmarks_by_route(code, year), route, year, notes)
    is_verified, free_share = verified.embedded is not None, tables.free_share(year)
    return Working(
        code, country, year, emission, mark_up, free_share, benchmark, paid, is_verified, tuple(notes)
    )


def _about_the_default(row: DefaultValue, country: str) -> Iterator[str]:
    if row.country != country:
        yield f"{country_name(country)} has no default value, so that of other countries counts."
    if row.own:
        yield "The default value is from your own rows."


def _benchmark(by_route: dict[str, Benchmark], route: str, year: int, notes: list[str]) -> float:
    if not by_route:
        notes.append(f"No benchmark is given for {year}, so nothing is free.")
        return 0.0
    row = by_route.get(route) or min(by_route.values(), key=lambda each: each.value)
    if route not in by_route and len({each.value for each in by_route.values()}) > 1:
        notes.append("The production route is not known, so the code's lowest benchmark counts.")
    if row.own:
        notes.append("The benchmark is from your own rows.")
    elif year > LAST_BENCHMARK_YEAR:
        notes.append(f"No benchmark is set after {LAST_BENCHMARK_YEAR}, so the last one is kept.")
    return row.value
