"""What would this carbon policy do to us?"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import product
from typing import TypeVar

from ..data.messages import InputError
from ..plan.plan import Plan
from ..problem.problem import Problem
from ..schema.settings import REGIMES, Settings
from .repricing import solve_points
from .running.crew import Crew, last, solved
from .thresholds import PriceSwitch, first_price_switch, turning_cap, with_price

Key = TypeVar("Key")

CAP_CHANGES = (0.0, -0.1, -0.2, -0.3, -0.4, -0.5, -0.6, -0.7)
MAP_CAP_CHANGES = (0.0, -0.2, -0.4, -0.6)
MAP_PRICE_CHANGES = (-0.5, 0.0, 0.5, 1.0, 2.0)
EU_YEARLY_CUT = 0.043


@dataclass(frozen=True)
class Policy:
    problem: Problem
    market: Problem | None
    """The problem under the regime in which the cap and the price are moved; None without a price."""
    yearly_cut: float
    gap: float
    left_out: Mapping[str, str]
    """The regimes that the data cannot serve, and why."""
    regimes: Mapping[tuple[str, float], Plan] = field(default_factory=dict)
    """By regime and cap change."""
    heat: Mapping[tuple[float, float], Plan] = field(default_factory=dict)
    """By cap change and price change."""
    years: Mapping[int, Plan] = field(default_factory=dict)
    turning_cap: float | None = None
    """The cap change at which we sell as many allowances as we buy."""
    price_switch: PriceSwitch | None = None


def why_no_policy(problem: Problem) -> str:
    if not problem.economics.has_emissions:
        return (
            "The data has no emissions, so no carbon policy would touch this plan. On the Data page, add "
            "emissions to Offers, a cap to Carbon and a price to Market."
        )
    if not problem.quotes.has_scheme:
        return "The data has no carbon scheme. On the Data page, add a cap to Carbon and a price to Market."
    return ""


def policy(
    crew: Crew, problem: Problem, yearly_cut: float = EU_YEARLY_CUT, years: int = 10
) -> Iterator[Policy]:
    under, left_out = _under_each_regime(problem)
    market = next((under[regime] for regime in ("trade", "penalty", "tax") if regime in under), None)
    result = Policy(problem, market, yearly_cut, crew.precision.gap, left_out)
    regimes = {(name, cut): _with_cap(each, cut) for name, each in under.items() for cut in CAP_CHANGES}
    cells = product(MAP_CAP_CHANGES, MAP_PRICE_CHANGES)
    heat = {(cut, rise): with_price(_with_cap(market, cut), rise) for cut, rise in cells} if market else {}
    falling = _falling_cap(problem, under, yearly_cut, years)
    distinct = {each.settings: each for each in (*regimes.values(), *heat.values(), *falling.values())}
    for plans in solve_points(crew, "Solving under each policy", list(distinct.values())):
        found = {plan.problem.settings: plan for plan in solved(plans)}
        result = replace(
            result, regimes=_found(regimes, found), heat=_found(heat, found), years=_found(falling, found)
        )
        yield result
    if "trade" in under:
        yield (result := replace(result, turning_cap=turning_cap(crew, result.regimes["trade", 0.0])))
    if market:
        priced = problem if problem.carbon.regime == "tax" else market
        today = solved(last(solve_points(crew, "Solving at today's price", [priced], solved(plans))))[0]
        yield replace(result, price_switch=first_price_switch(crew, today))


def _under_each_regime(problem: Problem) -> tuple[dict[str, Problem], dict[str, str]]:
    under, left_out = {}, {}
    for regime in REGIMES:
        try:
            under[str(regime)] = problem.with_settings(regime=regime)
        except InputError as error:
            left_out[str(regime)] = " ".join(fault.problem for fault in error.faults)
    return under, left_out


def _found(problems: Mapping[Key, Problem], plans: Mapping[Settings, Plan]) -> dict[Key, Plan]:
    return {key: plans[each.settings] for key, each in problems.items() if each.settings in plans}


def _with_cap(problem: Problem, change: float) -> Problem:
    """Without a cap, every cap change is the same problem, and is solved once."""
    return problem.with_settings(cap_change=0.0 if problem.carbon.regime in ("tax", "none") else change)


def _falling_cap(
    problem: Problem, under: Mapping[str, Problem], cut: float, years: int
) -> dict[int, Problem]:
    """As in the EU, each year takes the same tonnes off: a share of today's cap."""
    capped = [each for each in ("trade", "penalty", "hard cap") if each in under]
    if not capped:
        return {}
    start = under[problem.carbon.regime if problem.carbon.regime in capped else capped[0]]
    today = 1 + problem.settings.cap_change
    return {
        year: _with_cap(start, round(today * max(0, 1 - cut * year) - 1, 10)) for year in range(years + 1)
    }
