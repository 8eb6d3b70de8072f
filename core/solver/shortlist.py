"""The plans that the searches of one solve have found so far.

Each solution is priced and rechecked without the solver, and every figure comes from that, the gap's too.
"""

import logging
from collections.abc import Iterable, Mapping

from ..plan.limits import breaches
from ..plan.outcome import SENSE, Outcome
from ..problem.sums import exceeds
from .incumbent import Found, gap_between
from .model.model import Model
from .model.request import Targets
from .pricing import price_solution
from .threads import Job

_log = logging.getLogger(__name__)


def weighted(weights: Mapping[str, float], outcome: Outcome) -> float:
    return sum(weight * SENSE[goal] * outcome.goals[goal] for goal, weight in weights.items())


def proven_gap(job: Job, weights: Mapping[str, float], outcomes: Iterable[Outcome]) -> float:
    """How far the best of these outcomes can be from the optimum of the job, which had these weights."""
    value = min(weighted(weights, outcome) for outcome in outcomes)
    return gap_between(value, job.found.bound, relative=job.effort.relative)


def rechecked(model: Model, found: Found) -> Outcome | None:
    for solution in (found.solution, found.previous):
        if solution is not None:
            outcome = price_solution(model, solution)
            if not (broken := breaches(model.problem, outcome, model.request.need)):
                return outcome
            _log.warning("A solution failed its recheck and was set aside: %s", broken[0].text)
    return None


class Shortlist:
    def __init__(self) -> None:
        self.jobs: list[Job] = []
        self.stopgap: Outcome | None = None
        """A plan that no job found."""
        self._seen: dict[Job, Found] = {}
        self._outcomes: dict[Job, Outcome] = {}

    def refresh(self) -> bool:
        """Takes in what the jobs have found since the last call, and says whether there was anything."""
        has_news = False
        for job in self.jobs:
            found, seen = job.found, self._seen.get(job, Found())
            has_news |= found.value != seen.value or found.bound != seen.bound
            if found.solution is not seen.solution and (outcome := rechecked(job.model, found)):
                self._outcomes[job] = outcome
            self._seen[job] = found
        return has_news

    @property
    def outcomes(self) -> list[Outcome]:
        """In the order of the jobs, so that a tie does not depend on which thread was quicker."""
        return list(filter(None, [*map(self._outcomes.get, self.jobs), self.stopgap]))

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
