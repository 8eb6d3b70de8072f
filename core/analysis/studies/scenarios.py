"""Other scenarios for the same case: their average, or a selection."""

from ...problem.arrays import Ints
from ...problem.problem import Problem
from ...problem.scenarios import with_equal_scenarios


def average_scenario(problem: Problem) -> Problem:
    """The deterministic problem: every uncertain figure at its expected value."""
    return with_equal_scenarios(problem, 1, lambda values: (values @ problem.probability)[..., None])


def picked_scenarios(problem: Problem, picks: Ints) -> Problem:
    """One equally likely scenario for each pick."""
    return with_equal_scenarios(problem, len(picks), lambda values: values[..., picks])
