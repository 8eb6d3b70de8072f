"""The views of this page. It opens on the first."""

from core.plan.priorities import goals_with_data
from core.problem.problem import Problem
from pages.shared.view import View


def _one_goal(problem: Problem) -> str | None:
    if len(goals_with_data(problem)) > 1:
        return None
    return "There is nothing to trade against cost yet. Set up carbon, or upload a supplier scorecard."


VIEWS = (
    View("pages/what_if/tradeoffs.py", "Trade-offs", "trade-offs", _one_goal),
    # Before Sensitivity, since data with no trade-off often has no setting that moves it either.
    View("pages/what_if/stress.py", "Stress test", "stress"),
    View("pages/what_if/sensitivity.py", "Sensitivity", "sensitivity"),
    View("pages/what_if/compare.py", "Compare cases", "compare"),
)
