"""The views of this page. It opens on the first."""

from core.problem.problem import Problem
from pages.shared.view import View


def _no_rivals(problem: Problem) -> str | None:
    return (
        "There is only one supplier, so there is one way to award."
        if len(problem.suppliers.names) < 2
        else None
    )


VIEWS = (
    View("pages/award/overview.py", "Overview", "overview"),
    View("pages/award/awards.py", "Lots and single bidders", "awards", _no_rivals),
    View("pages/award/current.py", "Against today", "against-today"),
    View("pages/award/rules.py", "Rules", "rules"),
    View("pages/award/by_hand.py", "Change by hand", "by-hand"),
)
