"""What the plan in force is set against: the data's own settings, or those that the user has pinned."""

from dataclasses import dataclass
from functools import partial

from core.plan.plan import Plan
from core.projects.cache import Slot
from core.projects.case import Case
from core.projects.jobs import JobKey
from core.solver.two_step import solve
from pages.shared.session import workspace
from pages.shared.tasks import computed, key_of

BEFORE_RISK = Slot[Plan | None]("plan before the risk set-up")
"""For the case that the set-up made."""
_PINNED_CASE = Slot[Case]("pinned case")
_PINNED, _JOB = "pinned settings", "reference plan"


@dataclass(frozen=True)
class Reference:
    case: Case
    is_pinned: bool

    @property
    def name(self) -> str:
        return "the pinned case" if self.is_pinned else "the data's own settings"

    def solved_plan(self) -> Plan | None:
        label = f"Solving at {self.name}, to compare"
        return computed(
            _JOB, partial(solve, self.case.problem), key=self.case.key, label=label, any_case=True
        )


def plan_at_hand(case: Case) -> Plan | None:
    """If it has been solved already."""
    for key in (JobKey("plan", case.key), key_of(_JOB, case.key, any_case=True)):
        if (job := workspace().jobs.find(key)) and job.state == "done":
            plan: Plan | None = job.result
            return plan
    return None


def reference() -> Reference:
    space = workspace()
    own, pinned = Case(space.case.data), space.kept(_PINNED)
    if pinned is None:
        return Reference(own, is_pinned=False)
    case = space.cache.get(
        _PINNED_CASE, (space.data_key, pinned), lambda: own.with_settings_that_suit(pinned)[0]
    )
    return Reference(case, is_pinned=True)


def pin() -> None:
    space = workspace()
    space.keep(_PINNED, dict(space.case.changes))


def unpin() -> None:
    workspace().keep(_PINNED, None)
