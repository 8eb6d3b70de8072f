"""The plans that the searches of one solve have found so far.

Each solution is priced and rechecked without the solver, and every figure comes from that, the gap's too.
"""

import logging
from collections.abc import Iterable, Mapping

from ..model.request import Targets
from ..plan.limits import breaches, exceeds
from ..plan.outcome import SENSE, Outcome
from .one_objective import Found, Search, gap_between
from .pricing import price_solution

_log = logging.getLogger(__name__)


def weighted(weights: Mapping[str, float], outcome: Outcome) -> float:
    return sum(weight * SENSE[goal] * outcome.goals[goal] for goal, weight in weights.items())


def proven_gap(search: Search, outcomes: Iterable[Outcome]) -> float:
    """How far the best of these outcomes can be from the optimum of that search."""
    value = min(weighted(search.model.request.weights, outcome) for outcome in outcomes)
    return gap_between(value, search.found.bound, relative=search.effort.relative)


class Shortlist:
    def __init__(self) -> None:
        self.searches: list[Search] = []
        self._seen: dict[Search, Found] = {}
        self._outcomes: dict[Search, Outcome] = {}

    def refresh(self) -> bool:
        """Takes in what the searches have found since the last call, and says whether there was anything."""
        news = {each: each.found for each in self.searches if each.found is not self._seen.get(each)}
        for search, found in news.items():
            if found.solution is None:
                continue
            outcome = price_solution(search.model, found.solution)
            if broken := breaches(search.model.problem, outcome, search.model.request.need):
                _log.warning("A solution failed its recheck and was set aside: %s", broken[0].text)
            else:
                self._outcomes[search] = outcome
        self._seen |= news
        return bool(news)

    @property
    def outcomes(self) -> list[Outcome]:
        """In the order of the searches, so that a tie does not depend on which thread was quicker."""
        return [self._outcomes[search] for search in self.searches if search in self._outcomes]

    def meeting(self, targets: Targets) -> list[Outcome]:
        most, least = targets.max_emissions, targets.min_score
        return [
            outcome
            for outcome in self.outcomes
            if not (most is not None and exceeds(outcome.summary.total_emissions, most))
            and not (least is not None and exceeds(least, outcome.summary.average_score or least))
        ]

    def best_values(self, goals: Iterable[str]) -> dict[str, float]:
        """The best that any plan reaches on each goal."""
        outcomes = self.outcomes
        return {
            goal: SENSE[goal] * min(weighted({goal: 1.0}, each) for each in outcomes)
            for goal in goals
            if outcomes
        }
