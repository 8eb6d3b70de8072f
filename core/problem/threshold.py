"""The border charge's threshold: a calendar year with few enough tonnes of covered goods owes nothing."""

from dataclasses import dataclass

import numpy as np

from .arrays import Bools, Floats
from .border.imports import calendar_years
from .border.tables import THRESHOLD_TONNES
from .problem import Problem


@dataclass(frozen=True, eq=False)
class ImportYear:
    year: int
    counted: Bools  # offer, period; the orders that count towards its threshold, and gain from it
    tonnes: Floats  # offer, period; of covered goods in a unit, and 0 where not counted
    known: float
    """The tonnes besides the plan's: other imports, and what is delivered."""

    @property
    def room(self) -> float:
        """The tonnes that the plan may import and owe nothing. Negative if it owes in any case."""
        return THRESHOLD_TONNES - self.known

    def imported(self, orders: Floats) -> float:
        return self.known + float((orders * self.tonnes).sum())

    def is_exempt(self, orders: Floats) -> bool:
        return self.imported(orders) <= THRESHOLD_TONNES * (1 + 1e-7)


def import_years(problem: Problem) -> list[ImportYear]:
    """Empty without the border charge."""
    if not (border := problem.border):
        return []
    past, found = problem.delivered, []
    delivered_in = np.array(calendar_years(past.period, int(border.year[0])))
    for year in dict.fromkeys(border.year.tolist()):
        counted = ~border.always[:, None] & (border.year == year) & (border.tonnes > 0)
        tonnes = border.tonnes * counted
        by_unit = np.append(tonnes.max(axis=1), 0.0)[past.offer]
        delivered = float((past.quantity * by_unit)[delivered_in == year].sum())
        found.append(ImportYear(year, counted, tonnes, problem.settings.other_imports + delivered))
    return found
