"""What a buyer should check before quoting a saving, each with the button that mends it."""

from functools import partial

import numpy as np
import streamlit as st

from core.analysis.bids.levelling import Footing, footings
from core.analysis.bids.terms import is_left_out, with_left_out, with_supplier_value, without_purchases
from core.analysis.reasons.today import Saving
from core.data.dataset import Dataset
from core.data.messages import InputError
from core.data.text.numbers import percent
from core.data.text.words import listing
from core.plan.plan import Plan
from core.problem.problem import Problem
from core.problem.sums import by_supplier
from core.projects.cache import Slot
from core.reports.findings.saving import saving_caveats

from .display import Check
from .session import workspace

_FOOTINGS: Slot[list[Footing]] = Slot("footings of the bids")
_MOST_OF_THE_AWARD = 0.5


def saving_checks(plan: Plan, saving: Saving) -> list[Check]:
    return [*levelling_checks(plan.problem), *map(Check, saving_caveats(saving)), *_internal_checks(saving)]


def bidders_footings(problem: Problem) -> list[Footing]:
    space = workspace()
    return space.cache.get(_FOOTINGS, space.key, partial(footings, space.dataset, problem))


def levelling_checks(problem: Problem) -> list[Check]:
    names = problem.suppliers.names
    found = bidders_footings(problem) if any(problem.suppliers.incoterm) else []
    lacking = [
        names[each.supplier]
        for each in found
        if each.missing and not is_left_out(problem, names[each.supplier])
    ]
    text = f"Freight or duty is still missing from the prices of {listing(lacking)}, so they may be too low."
    return [Check(text, "Add it", "pages/bids/terms.py")] if lacking else []


def standing_buttons(problem: Problem, supplier: int) -> None:
    """To mark a supplier as internal or leave it out, and to take either back."""
    name, internal = problem.suppliers.names[supplier], bool(problem.suppliers.internal[supplier])
    left_out = is_left_out(problem, name)
    st.button(
        "Let it back in" if left_out else "Leave it out",
        on_click=partial(_leave_out, name, left_out=not left_out),
        type="tertiary",
    )
    st.button(
        "It is not internal" if internal else "Mark as internal",
        on_click=partial(_mark_internal, name, internal=not internal),
        type="tertiary",
        help="A store of our own is no rival. Its orders stay as they are today.",
    )


def _internal_checks(saving: Saving) -> list[Check]:
    """A purchase history lists transfers from the buyer's own stores as if they were purchases."""
    problem = saving.as_given.problem
    spend = by_supplier(problem, saving.as_given.ours.spend.sum(axis=1))
    top = int(spend.argmax())
    is_suspect = problem.back_test and np.count_nonzero(spend) > 2 and not problem.suppliers.internal[top]
    if not is_suspect or spend[top] <= _MOST_OF_THE_AWARD * spend.sum():
        return []
    name = problem.suppliers.names[top]
    text = (
        f"{percent(spend[top] / spend.sum(), 0)} of the award goes to {name}. If that is a store of "
        "your own, its prices are no offers. Keep its orders as they are, or leave out what it supplies."
    )
    other = "Leave it out", partial(_leave_out_purchases, name)
    return [Check(text, "Mark as internal", partial(_mark_internal, name, internal=True), other)]


def _mark_internal(name: str, *, internal: bool) -> None:
    dataset = with_supplier_value(workspace().dataset, name, "internal", internal or None)
    _edit(dataset, f"Mark {name} as {'internal' if internal else 'a supplier'}")


def _leave_out(name: str, *, left_out: bool) -> None:
    space = workspace()
    dataset = with_left_out(space.dataset, space.problem, name, left_out=left_out)
    _edit(dataset, f"Leave out {name}" if left_out else f"Let {name} back in")


def _leave_out_purchases(name: str) -> None:
    """A rule against it would leave no plan, since the others cannot take over most of the business."""
    _edit(without_purchases(workspace().dataset, name), f"Leave out {name} and what it supplies")


def _edit(dataset: Dataset, change: str) -> None:
    try:
        workspace().edit(dataset, change=change)
    except InputError as error:
        workspace().notices.append(f"Nothing was changed. {error}")
