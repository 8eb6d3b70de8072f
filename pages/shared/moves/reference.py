"""What the plan in force is set against: the one that the user saw before, or settings that are pinned."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from functools import partial

from core.data.schema.settings import SettingValue
from core.plan.plan import Plan
from core.projects.cache import Slot
from core.projects.case import Case
from core.projects.jobs import JobKey
from core.solver.two_step import solve
from pages.shared.session import workspace
from pages.shared.tasks import computed, key_of

OTHER_PLAN = "plan at other settings"
"""The name of such a job, whose key is that of its case."""
_PINNED = "pinned settings"


@dataclass(frozen=True)
class Shown:
    plan: Plan
    data_key: str
    changes: Mapping[str, SettingValue]
    chosen: str = ""
    """The label of a plan that was adopted by hand."""

    @property
    def identity(self) -> Hashable:
        return self.data_key, self.plan.problem.settings, self.chosen


_SHOWN = Slot[tuple[Shown | None, Shown]]("the last two plans shown")
_PINNED_CASE = Slot[Case]("pinned case")


def note_shown(plan: Plan) -> None:
    space = workspace()
    earlier, latest = space.cache.find(_SHOWN, ()) or (None, None)
    now = Shown(plan, space.data_key, space.case.changes, space.adopted.label if space.adopted else "")
    if plan.outcome:
        space.cache.put(_SHOWN, (), (earlier if latest and latest.identity == now.identity else latest, now))


def shown_before() -> Shown | None:
    earlier, _ = workspace().cache.find(_SHOWN, ()) or (None, None)
    return earlier


def forget_move() -> None:
    workspace().cache.drop(_SHOWN)


def plan_at_hand(case: Case) -> Plan | None:
    """If it has been solved already."""
    for key in (JobKey("plan", case.key), key_of(OTHER_PLAN, case.key, any_case=True)):
        if (job := workspace().jobs.find(key)) and job.state == "done":
            plan: Plan | None = job.result
            return plan
    return None


def pinned() -> Shown | None:
    """The pinned settings' plan for the data in force. It is solved if need be."""
    space = workspace()
    if (changes := space.kept(_PINNED)) is None:
        return None
    own = Case(space.case.data)
    case = space.cache.get(
        _PINNED_CASE, (space.data_key, changes), lambda: own.with_settings_that_suit(changes)[0]
    )
    plan = plan_at_hand(case) or computed(
        "pinned plan",
        partial(solve, case.problem),
        key=case.key,
        label="Solving at the pinned settings",
        any_case=True,
    )
    return Shown(plan, space.data_key, changes) if plan else None


def pin(shown: Shown) -> None:
    workspace().keep(_PINNED, dict(shown.changes))


def unpin() -> None:
    workspace().keep(_PINNED, None)
