"""Prices a plan's decisions in the scenarios, and in seeded draws around them."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace

import numpy as np

from ...plan.evaluate import evaluate
from ...plan.outcome import Decisions
from ...problem.arrays import Floats
from ...problem.problem import Problem
from .scenarios import picked_scenarios

WORST_SHARE = 0.05
SHORT_SHARE = 0.01
"""A future runs short when more than this share of its demand is not delivered in its own period."""
_CELLS_IN_A_BATCH = 1_000_000


@dataclass(frozen=True)
class Uncertainty:
    """Standard deviations around a scenario, as fractions."""

    demand: float = 0.05
    price: float = 0.03
    emissions: float = 0.05
    draws: int = 5000
    seed: int = 1


@dataclass(frozen=True, eq=False)
class Futures:
    """One entry for each scenario or draw."""

    weight: Floats
    cost: Floats
    late: Floats
    """The share of demand not delivered in its own period."""
    tonnes: Floats
    """Counted against the cap."""
    over_in_all: Floats
    """1 where the tonnes of the whole plan exceed its cap, and else 0."""
    over_in_a_period: Floats

    def mean(self, values: Floats) -> float:
        return float(np.average(values, weights=self.weight))

    def worst(self, values: Floats) -> float:
        """The mean of the highest 5 %."""
        order = np.argsort(-values)
        reached = np.minimum(np.cumsum(self.weight[order]) / self.weight.sum(), WORST_SHARE)
        return float(values[order] @ np.diff(reached, prepend=0.0) / WORST_SHARE)

    @property
    def chance_short(self) -> float:
        return self.mean((self.late > SHORT_SHARE).astype(float))


def joined(batches: Sequence[Futures]) -> Futures:
    return Futures(*(np.concatenate([getattr(each, f.name) for each in batches]) for f in fields(Futures)))


def batch_sizes(problem: Problem, draws: int) -> list[int]:
    size = max(
        1, min(1000, _CELLS_IN_A_BATCH // max(problem.offers.priced.size, problem.products.holding_cost.size))
    )
    return [min(size, draws - start) for start in range(0, draws, size)]


def in_scenarios(problem: Problem, decisions: Decisions, emission_factor: Floats | float = 1.0) -> Futures:
    """Tonnes beyond those that the plan has covered are paid for at the buy price.

    Where orders follow demand, so does trading, and allowances that are left over are sold.
    """
    outcome, carbon, allowances = (
        evaluate(problem, decisions),
        problem.carbon,
        decisions.allowances_by_scenario,
    )
    emitted = carbon.settled(np.sum(list(outcome.capped.values()), axis=0)) * emission_factor
    put_aside = np.diff(allowances.banked, axis=0, prepend=0.0)
    short = emitted - (carbon.granted[:, None] + allowances.bought - allowances.sold - put_aside)
    extra = carbon.buy_price @ np.maximum(short, 0.0)
    if problem.following and carbon.sells and not decisions.scenario_allowances:
        extra -= carbon.sell_price @ np.maximum(-short, 0.0)
    excess = emitted - carbon.cap[:, None] * (1 + 1e-6)
    demand = problem.products.demand
    late = np.minimum(outcome.backorder + outcome.shortage, demand).sum(axis=(0, 1))
    return Futures(
        weight=problem.probability,
        cost=outcome.scenario_cost + extra,
        late=late / np.maximum(demand.sum(axis=(0, 1)), 1e-12),
        tonnes=emitted.sum(axis=0),
        over_in_all=(excess.sum(axis=0) > 1e-6).astype(float),
        over_in_a_period=(excess.max(axis=0) > 1e-6).astype(float),
    )


def has_cap(problem: Problem) -> bool:
    return bool(problem.carbon.cap.any())


def in_draws(
    problem: Problem, plans: Sequence[Decisions], uncertainty: Uncertainty, batch: int, size: int
) -> list[Futures]:
    """One batch of draws, the same for every plan."""
    random = np.random.default_rng([uncertainty.seed, batch])
    # The real scenarios come first and keep all the probability, so that each draw is set against the true
    # expectation, and not against the mean of its batch.
    real = len(problem.scenarios)
    picks = np.append(np.arange(real), random.choice(real, size, p=problem.probability))
    drawn = replace(
        picked_scenarios(problem, picks), probability=np.append(problem.probability, np.zeros(size))
    )

    def factors(deviation: float, count: int) -> Floats:
        """Lognormal with a mean of 1. Half the variance is shared by all `count` of them."""
        sigma = np.sqrt(np.log1p(deviation**2))
        normal = (random.standard_normal(size) + random.standard_normal((count, size))) / np.sqrt(2)
        return np.hstack([np.ones((count, real)), np.exp(sigma * normal - sigma**2 / 2)])

    products, offers = drawn.products, drawn.offers
    demand = products.demand * factors(uncertainty.demand, len(products.names))[:, None]
    price = offers.price * factors(uncertainty.price, len(drawn.suppliers.names))[offers.supplier, None]
    drawn = replace(drawn, products=replace(products, demand=demand), offers=replace(offers, price=price))
    emission_factor = factors(uncertainty.emissions, 1)
    priced = (in_scenarios(drawn, _called_off(drawn, each), emission_factor) for each in plans)
    return [
        replace(Futures(*(getattr(each, f.name)[real:] for f in fields(Futures))), weight=np.ones(size))
        for each in priced
    ]


def _called_off(problem: Problem, decisions: Decisions) -> Decisions:
    """With firm periods, later orders follow demand in full, and no allowance is traded in advance."""
    if problem.following is None:
        return decisions
    nothing = np.zeros_like(decisions.allowances.banked)
    return replace(
        decisions,
        following=decisions.orders * problem.following.can_follow,
        allowances=replace(decisions.allowances, bought=nothing, sold=nothing),
        scenario_allowances=None,
    )
