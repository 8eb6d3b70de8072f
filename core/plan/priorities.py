"""The goals' scales and weights, and what the priorities mean in money."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..problem.problem import Problem
from .outcome import GOALS


def goals_with_data(problem: Problem) -> tuple[str, ...]:
    economics = problem.economics
    scored = bool(problem.criteria) and (problem.is_paper or economics.outlay > 0)
    return tuple(
        goal
        for goal, has_data in zip(GOALS, (True, economics.has_emissions, scored), strict=True)
        if has_data
    )


def data_scales(problem: Problem) -> dict[str, float]:
    """The scales that come from the data alone. A goal that is missing here takes the size of its ideal."""
    if problem.is_paper:
        return {}
    scales = {"cost": problem.economics.outlay, "carbon": problem.economics.footprint, "green": 10.0}
    return {goal: scales[goal] for goal in goals_with_data(problem) if scales[goal]}


def applied_weights(problem: Problem, scales: Mapping[str, float]) -> dict[str, float]:
    """The priorities, with `carbon value` in place of the weight of carbon where it is given."""
    settings = problem.settings
    weights = {"cost": settings.weight_cost, "carbon": settings.weight_carbon, "green": settings.weight_green}
    if (
        settings.carbon_value is not None
        and not problem.is_paper
        and scales.get("cost")
        and settings.weight_cost
    ):
        weights["carbon"] = (
            settings.carbon_value * settings.weight_cost * scales.get("carbon", 0.0) / scales["cost"]
        )
    return weights


def objective_weights(problem: Problem, scales: Mapping[str, float]) -> dict[str, float]:
    """Step 2's weights on the goals' values: the weighted mean of the distances, less a constant."""
    weights = applied_weights(problem, scales)
    total = sum(weights[goal] for goal in scales)
    if not total:
        return {"cost": 1 / scales.get("cost", 1.0)}
    return {goal: weights[goal] / total / scale for goal, scale in scales.items() if weights[goal]}


@dataclass(frozen=True)
class Willingness:
    """The most that a plan pays for the other goals. None where the priorities put no figure on it."""

    per_tonne: float | None
    """Money to avoid a tonne, on top of the allowance price."""
    per_score_point: float | None
    """A share of the typical price, for one point of green score."""


def willingness_to_pay(problem: Problem, scales: Mapping[str, float] | None = None) -> Willingness:
    """The paper's model needs the scales of a solved plan, and puts no price on a point of score."""
    scales = data_scales(problem) if scales is None else scales
    weights = applied_weights(problem, scales)
    if not (weights["cost"] and scales.get("cost")):
        return Willingness(None, None)
    per_tonne = (
        weights["carbon"] / weights["cost"] * scales["cost"] / scales["carbon"]
        if scales.get("carbon")
        else None
    )
    priced = scales.get("green") and not problem.is_paper
    return Willingness(per_tonne, weights["green"] / weights["cost"] / scales["green"] if priced else None)
