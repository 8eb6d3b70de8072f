"""Prices each point's plan at the other points, so that the solver's gap does not pass for a finding."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from ...plan.assemble import with_outcome
from ...plan.limits import breaches
from ...plan.outcome import Decisions, Outcome
from ...plan.plan import Plan
from ...problem.problem import Problem
from ...solver.pricing import price_again, price_orders
from .running.runner import Plans, Runner, solved

_MOST_RIVALS = 60
"""In a larger grid, each point meets the plans of the points nearest to it in the list."""
_DUST = 1e-9


def priced_at(problem: Problem, decisions: Decisions) -> Outcome:
    """The same orders and trucks in another problem, with allowances traded to suit it."""
    return price_again(problem, decisions)


def priced_in_scenarios(problem: Problem, forecast: Decisions) -> Outcome:
    """A plan for one forecast had nothing to follow. Its later orders would follow demand all the same."""
    return price_orders(problem, forecast.orders, forecast.trucks, forecast.planned_stock)


def allowed_at(plan: Plan, decisions: Decisions) -> Outcome | None:
    """Their outcome at that plan's settings, or None if they break a limit there."""
    outcome = priced_at(plan.problem, decisions)
    return None if breaches(plan.problem, outcome, plan.need) else outcome


def noise(plan: Plan, gap: float) -> float:
    """The largest gain in `Plan.merit` that is no finding."""
    return max(gap, plan.gap or 0.0, _DUST)


def best_of(plan: Plan, rivals: Sequence[Decisions], gap: float) -> Plan:
    """The plan, with the best of its rivals' decisions where those are allowed and better."""
    if plan.outcome is None:
        return plan
    # Where cost has no weight the solver has broken ties by cost, which a sliver of merit must not undo.
    margin = _DUST if plan.goals["cost"].weight else gap / 10 + _DUST
    best, to_beat = plan.outcome, plan.merit(plan.outcome) - margin
    for decisions in rivals:
        outcome = priced_at(plan.problem, decisions)
        if plan.merit(outcome) < to_beat and not breaches(plan.problem, outcome, plan.need):
            best, to_beat = outcome, plan.merit(outcome) - _DUST
    return plan if best is plan.outcome else with_outcome(plan, best)


def cross_priced(runner: Runner, plans: Sequence[Plan]) -> list[Plan]:
    """Each plan, or a better one from among them. All have the same offers and periods."""
    distinct: dict[bytes, tuple[int, Decisions]] = {}
    for index, plan in enumerate(plans):
        if plan.outcome:
            decisions = plan.outcome.decisions
            distinct.setdefault(decisions.orders.tobytes() + decisions.trucks.tobytes(), (index, decisions))

    def rivals(point: int) -> list[Decisions]:
        nearest = sorted(distinct.values(), key=lambda each: abs(each[0] - point))
        return [decisions for _, decisions in nearest[:_MOST_RIVALS]]

    tasks = [partial(best_of, plan, rivals(point), runner.precision.gap) for point, plan in enumerate(plans)]
    better = runner.gather("Pricing each plan at the other points", tasks)
    return [replace(new, problem=old.problem) if new else old for old, new in zip(plans, better, strict=True)]


def solve_points(runner: Runner, stage: str, problems: Sequence[Problem]) -> Iterator[Plans]:
    """The points as they are solved, and at last cross-priced."""
    plans: Plans = ()
    for plans in runner.solve(stage, problems):
        yield plans
    yield tuple(cross_priced(runner, solved(plans)))
