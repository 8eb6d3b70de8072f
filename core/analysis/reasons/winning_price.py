"""The price at which a losing offer wins outright, and not by the luck of a tie."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from ...plan.outcome import SENSE, Outcome
from ...plan.priorities import data_scales, objective_weights
from ...problem.problem import Problem
from ...solver.clock import OutOfTime
from ...solver.pricing import price_again
from ...solver.two_step import solve
from .award import Award
from .bisection import first_near, first_that
from .variants import VariantSolver
from .wording import decimals_for, unit_of

_STEPS_OF_A_CUT = 1000
_NOISE = 1e-11
_MARGINS = (0.002, 0.01, 0.03)


class Quote:
    """An offer's price in its own currency and for the unit that it quotes, and its steps down to 0.

    One price falls in its fourth significant digit. Several fall together, by 0.1 % at a time.
    """

    def __init__(self, problem: Problem, offer: int) -> None:
        offers, priced = problem.offers, problem.offers.priced[offer]
        prices = offers.price[offer, priced] / offers.rate[offer, priced] * offers.quoted_size[offer]
        self.price = float((prices @ problem.probability).mean())
        given = prices @ problem.probability if problem.takes_swings else prices
        self.is_single = bool(np.allclose(given, self.price, rtol=1e-9, atol=0))
        self.currency = problem.currencies[offers.currency[offer, priced][0]] or problem.settings.currency
        self.unit = offers.quoted_unit[offer] or unit_of(problem, offer)
        self._step = 10.0 ** -decimals_for(self.price) if self.is_single else self.price / _STEPS_OF_A_CUT
        self.steps = math.ceil(self.price / self._step - 1e-6) if self.price else 0

    def at(self, step: int) -> float:
        return float(f"{(self.steps - step) * self._step:.12g}")

    def factor(self, step: int) -> float:
        return self.at(step) / self.price

    def step_below(self, factor: float) -> int:
        return min(self.steps, max(1, self.steps + 1 - math.ceil(factor * self.price / self._step - 1e-6)))


@dataclass(frozen=True)
class WinningPrice:
    step: int
    """Of its `Quote`."""
    share: float
    """Of the line, at that price."""
    is_highest: bool = True
    """False if time ran out while a smaller cut was still possible."""


def winning_price(award: Award, variants: VariantSolver, offer: int) -> WinningPrice | None:
    """With all other prices as they are. None if no price wins; raises `OutOfTime` if that is not known."""
    quote, shares = Quote(award.problem, offer), dict[int, float]()

    def wins(step: int) -> bool:
        trial = _repriced(award.problem, {offer: quote.factor(step)})
        outcome = variants.best(trial)
        if outcome is None or not outcome.decisions.orders[offer].any() or _is_tie(variants, trial, outcome):
            return False
        units = outcome.decisions.orders.sum(axis=1)
        shares[step] = float(units[offer] / units[award.rivals(offer)].sum())
        return True

    def wins_as_usually_solved(step: int) -> bool:
        if not variants.clock.left:
            raise OutOfTime
        plan = solve(_repriced(award.problem, {offer: quote.factor(step)}), time_limit=variants.clock.left)
        return bool(plan.outcome and plan.outcome.decisions.orders[offer].any()) and (
            step in shares or wins(step)
        )

    try:
        first = first_near(wins, quote.step_below(_level_factor(award, offer)), quote.steps)
    except OutOfTime:
        if not shares:
            raise
        return WinningPrice(min(shares), shares[min(shares)], is_highest=False)
    if first is None:
        return None
    # The usual solve stops within its gap, and so can miss a win by a hair.
    further = None
    with suppress(OutOfTime):
        further = first_that(lambda more: wins_as_usually_solved(first + more - 1), quote.steps - first + 1)
    step = first + (further or 1) - 1
    return WinningPrice(step, shares[step])


def winning_together(award: Award, variants: VariantSolver, offers: list[int]) -> dict[int, int]:
    """For too many offers to try singly: steps at which these won in one solve, with all of them cut."""
    quotes = {offer: Quote(award.problem, offer) for offer in offers}
    margins, proven = dict.fromkeys(offers, 0), dict[int, int]()
    with suppress(OutOfTime):
        while margins and not proven:
            steps = {
                offer: quotes[offer].step_below(_level_factor(award, offer) * (1 - _MARGINS[margin]))
                for offer, margin in margins.items()
            }
            factors = {offer: quotes[offer].factor(step) for offer, step in steps.items()}
            outcome = variants.best(_repriced(award.problem, factors))
            lost = [offer for offer in steps if outcome is None or not outcome.decisions.orders[offer].any()]
            proven = {} if lost else steps
            for offer in lost:
                margins[offer] += 1
            margins = {offer: margin for offer, margin in margins.items() if margin < len(_MARGINS)}
    return proven


def _level_factor(award: Award, offer: int) -> float:
    """A first guess: the factor on its price that brings its cost for a unit down to the dearest winner's."""
    costs = award.costs
    gap = costs.weighed[offer] - max((costs.weighed[each] for each in award.winners(offer)), default=np.inf)
    return float(np.clip(np.nan_to_num(1 - gap / (costs.follows_price[offer] or 1.0)), 0.0, 1.0))


def _repriced(problem: Problem, factors: Mapping[int, float]) -> Problem:
    price = problem.offers.price.copy()
    price[list(factors)] *= np.array(list(factors.values()))[:, None, None]
    return replace(problem, offers=replace(problem.offers, price=price))


def _is_tie(variants: VariantSolver, trial: Problem, outcome: Outcome) -> bool:
    """Whether the plan without the offer is as good."""
    scales = {name: goal.scale for name, goal in variants.plan.goals.items() if goal.scale} | data_scales(
        trial
    )
    weights = objective_weights(trial, scales)
    without = price_again(trial, variants.baseline.decisions)
    gain = sum(
        weight * SENSE[goal] * (without.goals[goal] - outcome.goals[goal]) for goal, weight in weights.items()
    )
    return gain <= _NOISE
