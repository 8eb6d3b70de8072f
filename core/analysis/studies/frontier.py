"""What does greener cost? The three single-goal plans, and the best plan for each target between them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Literal

import numpy as np

from ...data.messages import Note
from ...data.text.numbers import number, tonnes
from ...plan.assemble import with_outcome
from ...plan.outcome import GOALS, Outcome
from ...plan.plan import Plan
from ...plan.priorities import goals_with_data
from ...problem.problem import Problem
from ...solver.model.request import Targets
from .crumbs import without_crumbs
from .running.runner import Runner

Axis = Literal["carbon", "green"]
AXES: tuple[Axis, ...] = ("carbon", "green")
_SAME = 1e-6
_FAITHFUL = 0.75


@dataclass(frozen=True, eq=False)
class Point:
    plan: Plan
    outcome: Outcome
    with_risk: bool = False

    @property
    def cost(self) -> float:
        """As drawn: the cost goal, or the money alone."""
        return self.outcome.goals["cost"] if self.with_risk else self.outcome.summary.expected_cost


@dataclass(frozen=True)
class Tradeoffs:
    current: Plan
    gap: float
    payoff: dict[str, Plan] = field(default_factory=dict)
    """By goal: the plan that is best for it alone."""
    targets: tuple[tuple[Axis, float, Plan], ...] = ()
    """Each target that has been tried, and what came of it."""
    with_risk: bool = True
    """Whether cost includes the ω and λ₁ terms."""

    @property
    def money_misleads(self) -> bool:
        """Whether greener plans save so much money by running short that much of a curve would vanish."""
        money, whole = replace(self, with_risk=False), replace(self, with_risk=True)
        return any(len(money.frontier(axis)) < _FAITHFUL * len(whole.frontier(axis)) for axis in AXES)

    def frontier(self, axis: Axis) -> list[Point]:
        """From the cheapest to the greenest. No plan that was found beats one on both counts."""
        cheapest = self.payoff.get("cost")
        if axis not in goals_with_data(self.current.problem) or (cheapest and orders_nothing(cheapest)):
            return []
        plans = [*self.payoff.values(), *(plan for *_, plan in self.targets), self.current]
        return undominated(
            (Point(plan, plan.outcome, self.with_risk) for plan in plans if plan.outcome), axis
        )


def orders_nothing(plan: Plan) -> bool:
    return plan.outcome is not None and not plan.outcome.decisions.orders.any()


def level(outcome: Outcome, axis: Axis) -> float | None:
    """Tonnes, or the average score."""
    return outcome.summary.total_emissions if axis == "carbon" else outcome.summary.average_score


def harm(outcome: Outcome, axis: Axis) -> float:
    """The level, signed so that less is better."""
    return (level(outcome, axis) or 0.0) * (1 if axis == "carbon" else -1)


def undominated(points: Iterable[Point], axis: Axis) -> list[Point]:
    """First on the cost goal, so that no plan looks cheap by running more risk, and then as drawn."""
    measured = [point for point in points if level(point.outcome, axis) is not None]
    sound = _each_greener(
        sorted(measured, key=lambda p: (p.outcome.goals["cost"], harm(p.outcome, axis))), axis
    )
    return _each_greener(sorted(sound, key=lambda p: (p.cost, harm(p.outcome, axis))), axis)


def _each_greener(points: Iterable[Point], axis: Axis) -> list[Point]:
    kept: list[Point] = []
    for point in points:
        amount = harm(point.outcome, axis)
        if not kept or amount < harm(kept[-1].outcome, axis) - _SAME * abs(amount):
            kept.append(point)
    return kept


def single_goal(problem: Problem, goal: str) -> Problem:
    return problem.with_settings({f"weight_{each}": float(each == goal) for each in GOALS}, carbon_value=None)


def tradeoffs(runner: Runner, current: Plan, steps: int = 10) -> Iterator[Tradeoffs]:
    goals = goals_with_data(current.problem)
    result = Tradeoffs(current, runner.precision.gap)
    tidied = cache(without_crumbs)
    alone = [single_goal(current.problem, goal) for goal in goals]
    for plans in runner.solve("Solving for each goal alone", alone):
        payoff = {goal: tidied(plan) for goal, plan in zip(goals, plans, strict=True) if plan}
        yield (result := replace(result, payoff=payoff))
    wanted = [(axis, target) for axis in AXES for target in _targets(result, axis, steps)]
    limits = [Targets(max_emissions=at) if axis == "carbon" else Targets(min_score=at) for axis, at in wanted]
    for plans in runner.solve("Finding the best plan for each target", [alone[0]] * len(wanted), limits):
        found = tuple((*target, tidied(plan)) for target, plan in zip(wanted, plans, strict=True) if plan)
        yield replace(result, targets=found)


def _targets(result: Tradeoffs, axis: Axis, steps: int) -> list[float]:
    """Evenly between the ends, with one close to the greenest, whose last sliver can cost a great deal."""
    cheapest, points = result.payoff["cost"].outcome, result.frontier(axis)
    start = level(cheapest, axis) if cheapest else None
    if start is None or len(points) < 2:
        return []
    end = level(points[-1].outcome, axis) or 0.0
    return [float(start + (end - start) * part) for part in (*np.arange(1, steps) / steps, 1 - 0.2 / steps)]


def adopted(current: Plan, point: Point, axis: Axis) -> Plan:
    """The point's orders as a plan for the current settings, with a note of where it came from."""
    reached = level(point.outcome, axis) or 0.0
    what = f"emissions of {tonnes(reached)}" if axis == "carbon" else f"a green score of {number(reached)}"
    text = (
        f"This plan was chosen on the trade-off curve for {what}, "
        "in place of the one that the priorities give."
    )
    plan = with_outcome(current, point.outcome)
    return replace(plan, status=point.plan.status, gap=point.plan.gap, notes=(*plan.notes, Note(text)))
