"""What a plan's carbon set-up lacks, each with the button that mends it."""

from functools import partial
from typing import Any

from core.analysis.setup.carbon import measured_again
from core.analysis.setup.editing import with_given_settings
from core.data.text.numbers import tonnes
from core.problem.problem import Problem
from pages.shared.display import Check
from pages.shared.session import workspace

CAP_BASIS = "cap basis"
"""The project's value that holds the orders from which its cap was cut."""


def carbon_checks(problem: Problem) -> list[Check]:
    return list(filter(None, [stale_cap(problem)]))


def stale_cap(problem: Problem) -> Check | None:
    basis = workspace().kept(CAP_BASIS)
    if not basis or problem.carbon.regime in ("none", "tax") or not (new := measured_again(problem, basis)):
        return None
    text = (
        f"The cap was measured from {tonnes(basis['cap'])}, but with the present footprints the same orders "
        f"count {tonnes(new['cap'])}. Until it is measured again, the bill reflects that change."
    )
    return Check(text, "Measure the cap again", partial(_take, new))


def _take(basis: dict[str, Any]) -> None:
    space, settings = workspace(), {"cap": basis["cap"]}
    dataset = with_given_settings(space.dataset, settings)
    space.edit(dataset, change="Measure the cap again", settings=settings, values={CAP_BASIS: basis})
