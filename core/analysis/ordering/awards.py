"""The ways to award a tender: split at will, by whole lots, or all to one bidder.

Each is the same problem under one more rule, so that choosing it is an edit of the Rules sheet.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from ...data.dataset import Dataset
from ...plan.outcome import Summary
from ...plan.plan import Plan, Status
from ...problem.arrays import Bools
from ...problem.problem import Problem
from ...problem.rules.kinds.min_share import MinShare
from ...problem.rules.kinds.whole_lots import WholeLots
from ...problem.rules.rule import Rule
from ...problem.sums import exceeds
from ...solver.two_step import solve
from ..reasons.bisection import irreducible
from ..reasons.feasibility import Feasibility
from ..reasons.limits import limits_of
from ..reasons.rule_sheet import listed_rules, with_rule, with_rule_switched, without_rule

SECONDS_FOR_ONE = 30.0


@dataclass(frozen=True)
class AwardOption:
    rule: Rule | None
    """None for the split."""
    status: Status
    summary: Summary | None
    winners: tuple[tuple[int, int], ...]
    """Each supplier and product with an order."""
    not_bid: tuple[str, ...] = ()
    """For one bidder: the products that it has no price for, which others supply."""
    set_aside: tuple[Rule, ...] = ()
    """The buyer's rules that it cannot keep."""
    goals: Mapping[str, float] = field(default_factory=dict)

    @property
    def bidder(self) -> str | None:
        return self.rule.supplier if self.rule else None

    @property
    def is_eligible(self) -> bool:
        """Whether it is what its name says, within every rule."""
        return self.summary is not None and not self.not_bid and not self.set_aside


def is_award_rule(rule: Rule) -> bool:
    return rule == WholeLots() or (rule.supplier is not None and rule == _whole_bid(rule.supplier))


def award_in_force(problem: Problem) -> tuple[Rule, ...]:
    """Empty for the split."""
    return tuple(filter(is_award_rule, problem.rules))


def award_rules(problem: Problem) -> list[Rule | None]:
    """In a tender every bidder has a whole bid. In a plan over time, only those who sell everything do."""
    is_tender = len(problem.periods) == 1
    bidders = [
        _whole_bid(name)
        for name, is_internal in zip(problem.suppliers.names, problem.suppliers.internal, strict=True)
        if not is_internal
        and len(lacking := _not_bid(problem, name)) < _wanted(problem).sum()
        and (is_tender or not lacking)
    ]
    return [None, WholeLots(), *bidders]


def compare_awards(
    problem: Problem, on_progress: Callable[[tuple[int, int]], None] | None = None
) -> list[AwardOption]:
    """The split, whole lots, and then the whole bids: the eligible ones first, by cost."""
    free = problem.with_rules(rule for rule in problem.rules if not is_award_rule(rule))
    rules = award_rules(problem)
    options: list[AwardOption] = []
    for rule in rules:
        if on_progress:
            on_progress((len(options), len(rules)))
        options.append(_option(free, rule))
    return [*options[:2], *sorted(options[2:], key=_rank)]


def with_award(dataset: Dataset, problem: Problem, option: AwardOption) -> Dataset:
    """It takes the place of any award chosen before, and switches off the rules that it cannot keep."""
    for listed in reversed(listed_rules(dataset, problem)):
        if is_award_rule(listed.rule) and listed.active:
            dataset = without_rule(dataset, listed.row)
        elif listed.rule in option.set_aside:
            dataset = with_rule_switched(dataset, listed.row, active=False)
    return with_rule(dataset, option.rule) if option.rule else dataset


def uncoverable_lots(problem: Problem) -> list[str]:
    """Those that every supplier lacks a price or the quantity for. Other limits may bar further ones."""
    offers, economics, wanted = problem.offers, problem.economics, _wanted(problem)
    capacity = np.minimum(offers.capacity, problem.suppliers.capacity[offers.supplier])
    units = np.minimum(offers.available, np.where(economics.deliverable, capacity, 0.0).sum(axis=1))
    usable = economics.usable.max(axis=(1, 2))
    most = np.zeros((len(problem.suppliers.names), len(wanted)))
    most[offers.supplier, offers.product] = np.where(usable > 0, units, 0.0) * usable
    # A need that all suppliers together cannot meet is lowered, so only a rival's units can be missed.
    lacks = wanted & exceeds(np.minimum(economics.need, most.sum(axis=0)), most)
    lots = WholeLots().lots(problem)
    return [lot for lot, products in lots.items() if lacks[:, list(products)].any(axis=1).all()]


def _whole_bid(supplier: str) -> Rule:
    return MinShare(supplier=supplier, value=1.0)


def _wanted(problem: Problem) -> Bools:
    """By product: whether it is needed, and anybody sells it."""
    return (problem.economics.need > 0) & np.isin(
        np.arange(len(problem.products.names)), problem.offers.product[problem.offers.is_bid]
    )


def _not_bid(problem: Problem, supplier: str) -> tuple[str, ...]:
    offers, lacking = problem.offers, _wanted(problem)
    lacking[offers.product[offers.is_bid & (offers.supplier == problem.suppliers.names.index(supplier))]] = (
        False
    )
    return tuple(problem.products.names[product] for product in np.flatnonzero(lacking))


def _option(free: Problem, rule: Rule | None) -> AwardOption:
    def solved(without: tuple[Rule, ...]) -> Plan:
        rules = [each for each in (*free.rules, rule) if each and each not in without]
        return solve(free.with_rules(rules), time_limit=SECONDS_FOR_ONE)

    plan, set_aside = solved(()), tuple[Rule, ...]()
    if rule and plan.status == "infeasible" and (set_aside := _in_the_way(free, rule)):
        plan = solved(set_aside)
    not_bid = _not_bid(free, rule.supplier) if rule and rule.supplier else ()
    goals = plan.outcome.goals if plan.outcome else {}
    return AwardOption(rule, plan.status, plan.summary, tuple(_winners(plan)), not_bid, set_aside, goals)


def _in_the_way(free: Problem, award: Rule) -> tuple[Rule, ...]:
    """Rules without which the award has a plan, with none to spare. Empty if rules are not the reason."""
    trials = Feasibility(free, SECONDS_FOR_ONE)

    def is_enough(dropped: list[Rule]) -> bool:
        return trials.holds([*(limit for limit in limits_of(free) if limit not in dropped), award])

    rules = list(free.rules)
    return tuple(irreducible(rules, is_enough)) if rules and is_enough(rules) else ()


def _winners(plan: Plan) -> Iterator[tuple[int, int]]:
    if plan.outcome:
        offers, won = plan.problem.offers, plan.outcome.decisions.orders.any(axis=1)
        yield from zip(offers.supplier[won].tolist(), offers.product[won].tolist(), strict=True)


def _rank(option: AwardOption) -> tuple[bool, bool, float]:
    cost = option.summary.expected_cost if option.summary else 0.0
    return option.summary is None, not option.is_eligible, cost
