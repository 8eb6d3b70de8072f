"""What a plan's carbon set-up lacks, each with the button that mends it."""

from functools import partial
from typing import Any

from core.analysis.footprints.coverage import item_name
from core.analysis.setup.border import likely_importers
from core.analysis.setup.carbon import measured_again
from core.analysis.setup.editing import with_given_settings
from core.data.text.numbers import tonnes
from core.data.text.words import listing
from core.problem.problem import Problem
from core.projects.cache import Slot
from pages.shared.display import Check
from pages.shared.session import workspace
from pages.shared.setup.opening import start_setup

CAP_BASIS = "cap basis"
"""The project's value that holds the orders from which its cap was cut."""
_IMPORTERS = Slot[list[str]]("likely importers")


def carbon_checks(problem: Problem) -> list[Check]:
    return list(filter(None, [stale_cap(problem), _border_offer(problem)]))


def _border_offer(problem: Problem) -> Check | None:
    space = workspace()
    if problem.border or not (
        names := space.cache.get(_IMPORTERS, space.data_key, lambda: likely_importers(problem))
    ):
        return None
    text = (
        f"Goods from {listing(names, 3)} may owe the EU's border charge on carbon, which is not in the cost."
    )
    return Check(text, "Set up the border charge", partial(start_setup, "border"))


def border_gap(problem: Problem) -> Check | None:
    """Any other gap is a fault, so there would be no problem."""
    if not (problem.border and (offers := list(problem.border.questions))):
        return None
    names = listing(dict.fromkeys(item_name(problem, i) for i in problem.offers.product[offers]))
    text = f"No border charge is counted for {names}, for want of a customs code."
    return Check(text, "Give the codes", partial(start_setup, "border"))


def stale_cap(problem: Problem) -> Check | None:
    basis = workspace().kept(CAP_BASIS)
    if not basis or problem.carbon.regime in ("none", "tax") or not (new := measured_again(problem, basis)):
        return None
    text = (
        f"The cap was measured from {tonnes(basis['cap'])}, but with the present figures the same orders "
        f"count {tonnes(new['cap'])}. The bill takes that change for a real one."
    )
    return Check(text, "Measure the cap again", partial(_take, new))


def _take(basis: dict[str, Any]) -> None:
    space, settings = workspace(), {"cap": basis["cap"]}
    dataset = with_given_settings(space.dataset, settings)
    space.edit(dataset, change="Measure the cap again", settings=settings, values={CAP_BASIS: basis})
