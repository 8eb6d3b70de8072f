"""The border charge on every offer of a problem, as arrays."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...data.periods import times_meant
from ..arrays import Bools, Floats, FrozenArrays, Ints
from .tables import BUILT_IN, Tables
from .working import UNVERIFIED, Assessment, Question, Verified, Working, assess

_NO_WEIGHT = Question("no weight", "The weight is missing.", "Give the kilograms of one unit.")


class Goods(NamedTuple):
    """What one offer would bring across the border, as it was typed."""

    code: str = ""
    origin: str = ""
    weight: float | None = None
    """Kilograms for a unit."""
    route: str = ""
    verified: Verified = UNVERIFIED

    def assessed(self, year: int | None, tables: Tables) -> Assessment:
        result = assess(self.code, self.origin, year, self.verified, self.route, tables)
        return _NO_WEIGHT if isinstance(result, Working) and not self.weight else result


@dataclass(frozen=True, eq=False)
class Imports:
    """The data of the charge, whatever the settings."""

    goods: tuple[Goods, ...]  # offer
    tables: Tables = BUILT_IN
    as_in: int | None = None
    """For looking ahead: every period is charged as it would be in this year."""


@dataclass(frozen=True, eq=False)
class BorderRates(FrozenArrays):
    """What a unit owes if its year is over the threshold. An offer with an open question has 0 here."""

    year: Ints  # period; the calendar year, or 0 where it is not known
    price: Floats  # period; of a certificate
    tonnes: Floats  # offer, period; of covered goods in a unit
    charge: Floats  # offer, period; for a unit
    always: Bools  # offer; charged whatever the threshold, and not counted towards it
    assessments: tuple[dict[int, Assessment], ...]  # offer; by the years in `year`

    @classmethod
    def of(cls, imports: Imports, years: Sequence[int], price: Floats) -> "BorderRates":
        year, distinct = np.array(years, dtype=np.int64), sorted(set(years))
        assessments = tuple(
            {each: goods.assessed(imports.as_in or each or None, imports.tables) for each in distinct}
            for goods in imports.goods
        )
        figures = np.zeros((3, len(assessments), len(distinct)))
        always = np.zeros(len(assessments), dtype=bool)
        for offer, (goods, by_year) in enumerate(zip(imports.goods, assessments, strict=True)):
            for place, result in enumerate(by_year.values()):
                if isinstance(result, Working) and goods.weight:
                    figures[:, offer, place] = goods.weight / 1000, result.chargeable, result.carbon_paid
                    always[offer] = result.always_charged
        tonnes, chargeable, paid = figures[..., np.searchsorted(distinct, year)]
        return cls(
            year, price, tonnes, tonnes * np.maximum(0, chargeable * price - paid), always, assessments
        )

    @property
    def questions(self) -> dict[int, Question]:
        """By offer."""
        return {
            offer: result
            for offer, by_year in enumerate(self.assessments)
            for result in by_year.values()
            if isinstance(result, Question)
        }


def calendar_years(periods: Sequence[str], otherwise: float | None) -> list[int]:
    """By period: the year in its label, or else the setting's, or else 0."""
    return [_year_of(label) or int(otherwise or 0) for label in periods]


def _year_of(label: str) -> int:
    if label.strip().isdecimal() and 2000 <= int(label) <= 2100:
        return int(label)
    return next((time.year for time in times_meant(label)), 0)
