"""The views of this page. It opens on the first."""

from core.analysis.setup.border import has_covered_goods
from core.analysis.studies.policy import why_no_policy
from core.problem.problem import Problem
from pages.shared.view import View


def _why_no_tonnes(problem: Problem) -> str | None:
    """So that a plan with only a border charge opens on that."""
    if problem.border and not problem.economics.has_emissions:
        return "The data has no footprints and no cap. “Change carbon” in the panel adds them."
    return None


def _why_no_border(problem: Problem) -> str | None:
    if problem.border or has_covered_goods(problem):
        return None
    return "Nothing here looks like goods that the border charge covers. You can set it up on the first tab."


VIEWS = (
    View("pages/carbon/carbon.py", "Tonnes and the cap", "carbon", lacking=_why_no_tonnes),
    View("pages/carbon/border.py", "Border charge", "border-charge", lacking=_why_no_border),
    View("pages/carbon/policy.py", "Carbon policy", "policy", lacking=why_no_policy),
)
