"""What would this carbon policy do to us?"""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import product
from typing import TypeVar

import numpy as np

from ...data.messages import InputError
from ...data.schema.settings import REGIMES, Settings
from ...plan.plan import Plan
from ...problem.problem import Problem
from .running.runner import Runner, solved
from .thresholds import PriceSwitch, Solve, first_price_switch, turning_cap

Key = TypeVar("Key")

CAP_CHANGES = (0.0, -0.1, -0.2, -0.3, -0.4, -0.5)
MAP_CAP_CHANGES = (0.0, -0.2, -0.4)
MAP_PRICE_CHANGES = (-0.5, 0.0, 1.0, 2.0)
EU_YEARLY_CUT = 0.043
_MOST_YEARS_SOLVED = 5


@dataclass(frozen=True)
class Policy:
    problem: Problem
    market: Problem | None
    """The problem under the regime in which the cap and the price are moved; None without a price."""
    yearly_cut: float
    gap: float
    left_out: Sequence[str]
    """The regimes that need a cap or a price which the data does not give."""
    regimes: Mapping[tuple[str, float], Plan] = field(default_factory=dict)
    """By regime and cap change. Here and below, a change is from the cap or price in force."""
    heat: Mapping[tuple[float, float], Plan] = field(default_factory=dict)
    """By cap change and price change."""
    years: Mapping[int, Plan] = field(default_factory=dict)
    turning_cap: float | None = None
    """The cap, in tonnes, at which we sell as many allowances as we buy."""
    price_switch: PriceSwitch | None = None

    @property
    def cuts(self) -> tuple[float, ...]:
        return CAP_CHANGES if has_a_cap(self.problem) else (0.0,)

    @property
    def map_cuts(self) -> tuple[float, ...]:
        has_cap = has_a_cap(self.problem) and self.market and self.market.carbon.regime != "tax"
        return MAP_CAP_CHANGES if has_cap else (0.0,)


def why_no_policy(problem: Problem) -> str:
    if not problem.economics.has_emissions:
        return "The data has no emissions, so no carbon policy would touch this plan."
    if not problem.carbon.quotes.has_scheme:
        return "The data has no cap and no carbon price."
    if not problem.economics.has_capped_emissions:
        return "All the emissions are your suppliers', and the cap covers only your own."
    return ""


def policy(
    runner: Runner, problem: Problem, yearly_cut: float = EU_YEARLY_CUT, years: int = 10
) -> Iterator[Policy]:
    under, left_out = _under_each_regime(problem)
    market = next((under[regime] for regime in _priced_regimes(problem) if regime in under), None)
    result = Policy(problem, market, yearly_cut, runner.precision.gap, left_out)
    # The cap in force comes first, since its plans make the first table.
    regimes = {(name, cut): _with_cap(each, cut) for cut in result.cuts for name, each in under.items()}
    cells = product(result.map_cuts, MAP_PRICE_CHANGES)
    heat = {(cut, rise): _with_price(_with_cap(market, cut), rise) for cut, rise in cells} if market else {}
    falling = _falling_cap(problem, under, yearly_cut, years) if has_a_cap(problem) else {}
    distinct = {each.settings: each for each in (*regimes.values(), *heat.values(), *falling.values())}
    for plans in runner.solve("Solving under each policy", list(distinct.values())):
        found = {plan.problem.settings: plan for plan in solved(plans)}
        result = replace(
            result, regimes=_found(regimes, found), heat=_found(heat, found), years=_found(falling, found)
        )
        yield result

    def solving(stage: str) -> Solve:
        return lambda trial: found.get(trial.settings) or runner.solve_all(stage, [trial])[0]

    if "trade" in under:
        change = turning_cap(result.regimes["trade", 0.0], solving("Finding where we turn buyer"))
        if change is not None:
            quoted = float(problem.carbon.quotes.cap.sum())
            yield (result := replace(result, turning_cap=max(0.0, quoted * (1 + change))))
    if market:
        solve = solving("Raising the carbon price")
        yield replace(result, price_switch=first_price_switch(solve(market), solve))


def has_a_cap(problem: Problem) -> bool:
    """A carbon price alone comes with a cap of 0, which no cut can move."""
    return bool(np.nansum(problem.carbon.quotes.cap))


def _priced_regimes(problem: Problem) -> list[str]:
    """Those in which the carbon price counts, the one in force first."""
    has_own_fine = not np.isnan(problem.carbon.quotes.penalty).all()
    regimes = ["trade", "tax"] if has_own_fine else ["trade", "penalty", "tax"]
    return sorted(regimes, key=lambda regime: regime != problem.carbon.regime)


def _under_each_regime(problem: Problem) -> tuple[dict[str, Problem], list[str]]:
    under: dict[str, Problem] = {}
    for regime in REGIMES:
        if regime != "hard cap" or has_a_cap(problem):
            with suppress(InputError):
                under[regime] = problem.with_settings(regime=regime)
    return under, [regime for regime in REGIMES if regime not in under]


def _found(problems: Mapping[Key, Problem], plans: Mapping[Settings, Plan]) -> dict[Key, Plan]:
    return {key: plans[each.settings] for key, each in problems.items() if each.settings in plans}


def _with_cap(problem: Problem, change: float) -> Problem:
    """Without a cap, every cap change is the same problem, and is solved once."""
    if problem.carbon.regime in ("tax", "none"):
        return problem
    return problem.with_settings(cap_change=_compounded(problem.settings.cap_change, change))


def _with_price(problem: Problem, change: float) -> Problem:
    keys = ("buy_price_change", "sell_price_change")
    return problem.with_settings({key: _compounded(getattr(problem.settings, key), change) for key in keys})


def _compounded(first: float, second: float) -> float:
    return round((1 + first) * (1 + second) - 1, 10) if second else first


def _falling_cap(
    problem: Problem, under: Mapping[str, Problem], cut: float, years: int
) -> dict[int, Problem]:
    """As in the EU, each year takes the same tonnes off: a share of today's cap."""
    capped = [each for each in ("trade", "penalty", "hard cap") if each in under]
    if not capped:
        return {}
    start = under[problem.carbon.regime if problem.carbon.regime in capped else capped[0]]
    points = (*range(0, years, math.ceil(years / _MOST_YEARS_SOLVED)), years)
    return {year: _with_cap(start, -min(1.0, cut * year)) for year in points}
