"""Puts an outcome beside its ideals."""

from collections.abc import Mapping
from dataclasses import replace

from ..problem.arrays import Floats
from ..problem.problem import Problem
from .notes import plan_notes
from .outcome import GOALS, SENSE, Outcome
from .plan import Goal, Plan, Status
from .priorities import applied_weights


def measure_goals(
    outcome: Outcome, ideals: Mapping[str, float], scales: Mapping[str, float], weights: Mapping[str, float]
) -> dict[str, Goal]:
    """No distance is negative: an outcome that beats an approximate ideal replaces it."""
    goals = {}
    for name in GOALS:
        value, scale = outcome.goals[name], scales.get(name, 0.0)
        ideal = SENSE[name] * min(SENSE[name] * value, SENSE[name] * ideals.get(name, value))
        goals[name] = Goal(value, ideal, scale, abs(value - ideal) / scale if scale else 0.0, weights[name])
    return goals


def with_outcome(plan: Plan, outcome: Outcome) -> Plan:
    """The plan with other decisions, priced for the same problem. Status and gap are the caller's to set."""
    ideals = {name: goal.ideal for name, goal in plan.goals.items()}
    scales = {name: goal.scale for name, goal in plan.goals.items()}
    goals = measure_goals(outcome, ideals, scales, applied_weights(plan.problem, scales))
    return with_notes(replace(plan, outcome=outcome, goals=goals))


def without_plan(problem: Problem, status: Status, need: Floats, seconds: float) -> Plan:
    return with_notes(Plan(problem, status, None, None, {}, None, need, (), seconds))


def with_notes(plan: Plan) -> Plan:
    return replace(plan, notes=plan_notes(plan))
