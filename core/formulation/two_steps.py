"""The solution procedure (43): each goal's ideal, and then the plan that is nearest to all three."""

import math
from collections.abc import Mapping
from dataclasses import replace

from ..plan.assemble import measure_goals, with_notes, without_plan
from ..plan.outcome import Outcome
from ..plan.plan import Plan
from ..plan.priorities import applied_weights, data_scales, goals_with_data, objective_weights
from ..problem.problem import Floats, Problem
from .build import formulate, formulate_shortfall
from .solving import Budget, NoPlan, covered_need, merit, minimise, weighted_goals
from .variables import Model

_NOISE = 1e-7


def solve(problem: Problem, gap: float, seconds: float) -> Plan:
    """The best plan within `gap`, or the best found in the time, by branch and bound alone."""
    budget = Budget(gap, seconds, solves=len(goals_with_data(problem)) + 2)
    need, is_least = problem.economics.need, True
    try:
        if not problem.is_paper:
            need, is_least = covered_need(formulate_shortfall(problem), budget)
        plan = two_steps(problem, need, budget)
    except NoPlan as ending:
        return without_plan(problem, ending.status, need, budget.elapsed)
    return with_notes(replace(plan, shortfall_proof="least" if is_least else "none"))


def two_steps(problem: Problem, need: Floats, budget: Budget) -> Plan:
    model, scales = formulate(problem, need), data_scales(problem)

    # Step 1: each goal alone gives its ideal, z*.
    alone = {
        goal: minimise(model, {goal: 1 / scales.get(goal, 1.0)}, need, budget, relative=goal not in scales)
        for goal in goals_with_data(problem)
    }
    ideals = {goal: solution.outcome.goals[goal] for goal, solution in alone.items()}

    # Step 2: minimise Σ priority · (how much worse than z*) / scale (43), in which each z* is a constant.
    # The paper's scale is the ideal's own size, and the practical model takes it from the data.
    scales = {goal: abs(ideal) for goal, ideal in ideals.items() if abs(ideal) > 1e-9} | scales
    weights = objective_weights(problem, scales)
    known = [solution.outcome for solution in alone.values()]
    nearest = minimise(
        model, weights, need, budget, relative=not weights.keys() <= scales.keys(), known=known
    )
    outcome = nearest.outcome
    if "cost" not in weights:
        outcome = _cheapest_as_good(model, weights, outcome, need, budget)

    gap = max(solution.gap for solution in (nearest, *alone.values()))
    is_proven = math.isfinite(gap)
    return Plan(
        problem=problem,
        status="optimal" if gap <= budget.gap + _NOISE else "feasible",
        gap=gap if is_proven else None,
        outcome=outcome,
        goals=measure_goals(outcome, ideals, scales, applied_weights(problem, scales)),
        cheapest=min(outcome, *known, key=lambda each: each.goals["cost"]).summary,
        need=need,
        notes=(),
        seconds=budget.elapsed,
        gap_money=nearest.gap / weights["cost"] if "cost" in scales.keys() & weights and is_proven else None,
    )


def _cheapest_as_good(
    model: Model, weights: Mapping[str, float], outcome: Outcome, need: Floats, budget: Budget
) -> Outcome:
    """Where cost has no priority, it still breaks ties."""
    worse_by = weighted_goals(model, weights) - merit(outcome, weights)
    model += worse_by / _NOISE <= 0.1, "as_good"
    return minimise(model, {"cost": 1.0}, need, budget, relative=True, known=[outcome]).outcome
