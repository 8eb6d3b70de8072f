"""What does the caution buy, and what would the loss of a supplier cost?"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from ...plan.limits import breaches
from ...plan.plan import Plan
from ...problem.arrays import Floats
from ...problem.problem import Problem
from ...problem.rules.rule import Rule
from ...problem.sums import by_product, by_supplier, exceeds
from ..reasons.names import ONE_FORECAST, THIS_PLAN, as_heading
from .draws import Futures, Uncertainty, batch_sizes, in_draws, in_scenarios, joined
from .repricing import allowed_at, noise, priced_in_scenarios
from .running.runner import Runner
from .scenarios import average_scenario

OURS, AVERAGE = as_heading(THIS_PLAN), as_heading(ONE_FORECAST)


@dataclass(frozen=True)
class Loss:
    supplier: int
    replanned: Plan
    set_aside: tuple[Rule, ...]
    """The buyer's rules that the new plan breaks, since none keeps them."""


@dataclass(frozen=True)
class Stress:
    plan: Plan
    uncertainty: Uncertainty
    gap: float
    scenarios: Mapping[str, Futures] = field(default_factory=dict)
    """By plan. With one scenario, there is no plan for the average."""
    draws: Mapping[str, Futures] = field(default_factory=dict)
    average_breaks: str = ""
    """A limit that the plan for the average breaks in the real scenarios."""
    average_as_good: bool = False
    """Whether it is within the gap of this plan, so that their differences are no finding."""
    losses: tuple[Loss, ...] = ()


def stress(runner: Runner, plan: Plan, uncertainty: Uncertainty) -> Iterator[Stress]:
    """The plan must have orders."""
    assert plan.outcome
    problem, held = plan.problem, {OURS: plan.outcome.decisions}
    result = Stress(plan, uncertainty, runner.precision.gap)
    averages = [average_scenario(problem)] if len(problem.scenarios) > 1 else []
    for average in runner.solve_all("Planning for one forecast", averages):
        if average.outcome:
            outcome = priced_in_scenarios(problem, average.outcome.decisions)
            held[AVERAGE], broken = outcome.decisions, breaches(problem, outcome, plan.need)
            as_good = abs(plan.merit(outcome) - plan.merit(plan.outcome)) <= noise(plan, result.gap)
            # Averaging yields leaves the need a few units short, which is no news.
            text = next((each.text for each in broken if each.limit != "service level"), "")
            result = replace(result, average_breaks=text, average_as_good=as_good and not text)
    scenarios = {name: in_scenarios(problem, decisions) for name, decisions in held.items()}
    sizes = batch_sizes(problem, uncertainty.draws)
    tasks = [partial(in_draws, problem, list(held.values()), uncertainty, *each) for each in enumerate(sizes)]
    batches = runner.require("Pricing the orders in each draw", tasks)
    draws = {name: joined([batch[index] for batch in batches]) for index, name in enumerate(held)}
    yield (result := replace(result, scenarios=scenarios, draws=draws))
    for losses in _losses(runner, plan):
        yield replace(result, losses=losses)


def _losses(runner: Runner, plan: Plan) -> Iterator[tuple[Loss, ...]]:
    assert plan.outcome
    used = np.flatnonzero(by_supplier(plan.problem, plan.outcome.decisions.orders.sum(axis=1))).tolist()
    problems = {each: without(plan.problem, each) for each in used}
    losses: dict[int, Loss] = {}
    for plans in runner.solve("Losing each supplier in turn", list(problems.values())):
        losses = {each: _loss(plan, each, new) for each, new in zip(used, plans, strict=True) if new}
        yield tuple(losses.values())
    stuck = {
        supplier: _without_share_rules(problem, supplier)
        for supplier, problem in problems.items()
        if losses[supplier].replanned.status == "infeasible"
        and any(_shares_out(rule) for rule in problem.rules)
    }
    waived = runner.solve_all("Replanning without the share rules", list(stuck.values()))
    losses |= {each: _loss(plan, each, new) for each, new in zip(stuck, waived, strict=True) if new.outcome}
    yield tuple(losses.values())


def _loss(plan: Plan, supplier: int, replanned: Plan) -> Loss:
    problem, outcome = plan.problem, replanned.outcome
    waived = (rule for rule in problem.rules if rule not in replanned.problem.rules)
    return Loss(
        supplier, replanned, tuple(rule for rule in waived if outcome and any(rule.broken(problem, outcome)))
    )


def without(problem: Problem, supplier: int) -> Problem:
    """Its capacity goes and its prices stay: the scales hold, and a need that it alone met is lowered."""
    offers, name = problem.offers, problem.suppliers.names[supplier]
    lost = (offers.supplier == supplier)[:, None]
    offers = replace(
        offers, capacity=np.where(lost, 0.0, offers.capacity), min_order=np.where(lost, 0.0, offers.min_order)
    )
    rules = (rule for rule in problem.rules if not (rule.supplier == name and _shares_out(rule)))
    return replace(problem, offers=offers).with_rules(rules)


def _without_share_rules(problem: Problem, supplier: int) -> Problem:
    """For that supplier's products only, so that the rest of the plan gains nothing by it."""
    offers, names = problem.offers, problem.products.item
    freed = {names[product] for product in offers.product[offers.supplier == supplier]}
    kept = []
    for rule in problem.rules:
        if _shares_out(rule):
            parts = rule.parts(problem, "product").values() or [rule]
            kept += [part for part in parts if freed.isdisjoint(np.compress(part.products(problem), names))]
        else:
            kept.append(rule)
    return problem.with_rules(kept)


def _shares_out(rule: Rule) -> bool:
    return rule.kind.endswith("share")


def uncovered(plan: Plan, loss: Loss) -> Floats:
    """By product: the units of need that nobody else can supply."""
    problem = loss.replanned.problem
    if problem.is_paper:
        on_offer = (problem.economics.deliverable & (problem.offers.capacity > 0)).any(axis=1)
        return np.where(by_product(problem, on_offer.astype(float)) > 0, 0.0, plan.need)
    return np.where(exceeds(plan.need, loss.replanned.need), plan.need - loss.replanned.need, 0.0)


def within_gap(result: Stress, loss: Loss) -> bool:
    """Whether the plan without the supplier is as good, and costs the same, within the gap."""
    plan, new = result.plan, loss.replanned.outcome
    kept = allowed_at(plan, new.decisions) if new else None
    if not (kept and plan.outcome):
        return False
    cost = plan.outcome.summary.expected_cost
    if abs(kept.summary.expected_cost - cost) > noise(loss.replanned, result.gap) * abs(cost):
        return False
    return abs(plan.merit(kept) - plan.merit(plan.outcome)) <= noise(loss.replanned, result.gap)
