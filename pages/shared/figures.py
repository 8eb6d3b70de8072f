"""The headline figures, and the plan that was shown before this one."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from core.analysis.reasons import names
from core.plan.outcome import Outcome
from core.problem.problem import Problem

Unit = Literal["money", "tonnes", "score", "share", "count"]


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
