"""The solution procedure (43): each goal's ideal, and then the plan that is nearest to all three."""

import math
from dataclasses import replace

from ..plan.assemble import measure_goals, with_notes, without_plan
from ..plan.plan import Plan
from ..plan.priorities import applied_weights, data_scales, goals_with_data, objective_weights
from ..problem.problem import Problem
from .build import formulate, formulate_shortfall
from .minimiser import Minimiser, NoPlan, TimeBudget, covered_need

_NOISE = 1e-7


def solve(problem: Problem, gap: float, seconds: float) -> Plan:
    """The best plan within `gap`, or the best found in the time, by branch and bound alone."""
    budget = TimeBudget(seconds, solves=len(goals_with_data(problem)) + (1 if problem.is_paper else 2))
    need, is_least = problem.economics.need, True
    try:
        if not problem.is_paper:
            need, is_least = covered_need(formulate_shortfall(problem), budget.next_share())
        plan = two_steps(problem, Minimiser(formulate(problem, need), need, gap, budget))
    except NoPlan as ending:
        return without_plan(problem, ending.status, need, budget.elapsed)
    return with_notes(replace(plan, shortfall_proof="least" if is_least else "none"))


def two_steps(problem: Problem, solver: Minimiser) -> Plan:
    # Step 1: each goal alone gives its ideal, z*.
    scales = data_scales(problem)
    alone = {
        goal: solver.minimise({goal: 1 / scales.get(goal, 1.0)}, relative=goal not in scales)
        for goal in goals_with_data(problem)
    }
    ideals = {goal: solution.outcome.goals[goal] for goal, solution in alone.items()}

    # Step 2: minimise Σ priority · (how much worse than z*) / scale (43), in which each z* is a constant.
    # The paper's scale is the ideal's own size, and the practical model takes it from the data.
    scales = {goal: abs(ideal) for goal, ideal in ideals.items() if abs(ideal) > 1e-9} | scales
    weights = objective_weights(problem, scales)
    nearest = solver.minimise(weights, relative=not weights.keys() <= scales.keys())
    outcome = nearest.outcome if "cost" in weights else solver.cheapest_as_good_as(nearest.outcome, weights)

    gap = max(solution.gap for solution in (nearest, *alone.values()))
    has_money_gap = math.isfinite(gap) and "cost" in weights and "cost" in scales
    return Plan(
        problem=problem,
        status="optimal" if gap <= solver.gap + _NOISE else "feasible",
        gap=gap if math.isfinite(gap) else None,
        gap_money=nearest.gap / weights["cost"] if has_money_gap else None,
        outcome=outcome,
        goals=measure_goals(outcome, ideals, scales, applied_weights(problem, scales)),
        cheapest=min(solver.outcomes, key=lambda each: each.goals["cost"]).summary,
        need=solver.need,
        notes=(),
        seconds=solver.budget.elapsed,
    )
