"""The tonnes that a cap has to cover, or that are taxed."""

import numpy as np

from ...plan.outcome import Outcome
from ...problem.arrays import Floats
from ...problem.problem import Problem


def covers_the_worst(problem: Problem) -> bool:
    """Whether the cap or charge is for the worst scenario's tonnes, and not for those that come about."""
    settled_in_advance = problem.is_paper or problem.settings.firm_periods is None
    return len(problem.scenarios) > 1 and (settled_in_advance or problem.carbon.regime == "hard cap")


def billed_tonnes(problem: Problem, outcome: Outcome) -> float:
    if covers_the_worst(problem):
        return float(problem.carbon.settled(counted_by_period(outcome)).max(axis=1).sum())
    return outcome.summary.capped_emissions


def counted_by_period(outcome: Outcome) -> Floats:
    """By period and scenario."""
    return np.asarray(np.sum(list(outcome.capped.values()), axis=0))
