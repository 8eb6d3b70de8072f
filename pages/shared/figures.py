"""The headline figures, and the plan that was shown before this one."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from core.analysis.reasons import names
from core.plan.outcome import Outcome
from core.plan.plan import Plan
from core.problem.problem import Problem
from core.projects.cache import Slot

from .session import workspace

Unit = Literal["money", "tonnes", "score", "share", "count"]

_SHOWN = Slot[tuple[Plan | None, Plan]]("the last two plans shown")


@dataclass(frozen=True)
class Figure:
    label: str
    unit: Unit
    read: Callable[[Problem, Outcome], float | None]
    """None where the data has no such figure."""
    better: Literal["more", "less", "neither"] = "neither"
    help: str | None = None
    sums_footprints: bool = False
    """Such a figure says so where it rests on estimates, or leaves goods out."""


def note_shown(plan: Plan) -> None:
    """Remembers the plan before this one, for the same data."""
    space = workspace()
    _, latest = space.cache.find(_SHOWN, space.data_key) or (None, None)
    if plan.outcome and plan is not latest:
        space.cache.put(_SHOWN, space.data_key, (latest, plan))


def shown_before() -> Plan | None:
    space = workspace()
    earlier, _ = space.cache.find(_SHOWN, space.data_key) or (None, None)
    return earlier


COST = Figure(
    names.EXPECTED_COST,
    "money",
    lambda _, outcome: outcome.summary.expected_cost,
    "less",
    "Goods, freight, stock and carbon, averaged over the scenarios.",
)
EMISSIONS = Figure(
    names.EMISSIONS,
    "tonnes",
    lambda problem, outcome: outcome.summary.total_emissions if problem.economics.has_emissions else None,
    "less",
    "Expected tonnes of CO₂e, whether they count against a cap or not.",
    sums_footprints=True,
)
SCORE = Figure(
    names.GREEN_SCORE,
    "score",
    lambda _, outcome: outcome.summary.average_score,
    "more",
    "The suppliers' scores, weighted by spend.",
)
FILL_RATE = Figure(
    names.DEMAND_MET,
    "share",
    lambda _, outcome: outcome.summary.fill_rate,
    "more",
    "The share of expected demand that is met by the end of the last period.",
)
ON_TIME = Figure(
    names.MET_ON_TIME,
    "share",
    lambda _, outcome: outcome.summary.on_time_rate,
    "more",
    "The share of expected demand that is met in the period when it is needed.",
)
