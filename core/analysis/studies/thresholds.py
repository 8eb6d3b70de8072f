"""Where a slider changes the award, and the cap at which we turn from seller to buyer.

Each trial is the very solve that the slider starts, so a buyer who moves it there sees the same.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from ...data.schema.settings import SETTING_DECLARATIONS
from ...plan.outcome import Outcome
from ...plan.plan import Plan
from ...problem.problem import Problem
from ...solver.two_step import solve as solve_here
from ..reasons.bisection import first_that
from .award_changes import Switch, what_moves

Solve = Callable[[Problem], Plan]

_SMALL_CASE = 600
"""Offers times periods: up to here no step before a switch is left untried."""
_BEYOND_THE_SLIDER = (5.0, 7.0, 9.0, 14.0, 19.0)
_PRICE_TOLERANCE = 0.005
_ROUNDS = 6
_CLOSE = 0.002


@dataclass(frozen=True)
class PriceSwitch:
    """Prices are the mean buy price over the periods."""

    regime: str
    today: float
    holds_to: float
    """The highest price tried at which the award stands."""
    price: float | None = None
    """The lowest at which it changes; None if it stands throughout."""
    what: str = ""
    """What moves at `stop`."""
    stop: float | None = None
    """The first price change from there on at which the slider stops; beyond its end, a round one."""
    price_at_stop: float | None = None


def first_switch(
    plan: Plan, steps: Sequence[Mapping[str, object]], solve: Solve = solve_here
) -> Switch | None:
    """The first of these changes of settings, nearest first, that gives another award or no plan."""

    @cache
    def change_at(step: int) -> str:
        return _change(plan, solve(plan.problem.with_settings(steps[step - 1])))

    found = first_that(lambda step: bool(change_at(step)), len(steps))
    if found is None:
        return None
    if plan.problem.offers.priced.size <= _SMALL_CASE:
        found = next(filter(change_at, range(1, found + 1)))
    return Switch(found - 1, change_at(found))


def _change(plan: Plan, other: Plan) -> str:
    if plan.outcome and other.outcome:
        return what_moves(plan.problem, plan.outcome, other.outcome)
    return "no plan is possible" if other.status == "infeasible" else ""


def first_price_switch(plan: Plan, solve: Solve = solve_here) -> PriceSwitch | None:
    """Raises the buy and the sell price together. None if they play no part."""
    problem, now = plan.problem, plan.problem.settings.buy_price_change
    stops = [stop for stop in _price_stops(problem) if stop > now + 1e-9]

    def price_at(change: float) -> float:
        return mean_price(problem.with_settings(_raised(problem, change)))

    if plan.outcome is None or not stops or price_at(stops[-1]) <= mean_price(problem):
        return None
    holding = PriceSwitch(problem.carbon.regime, mean_price(problem), price_at(stops[-1]))
    switch = first_switch(plan, [_raised(problem, stop) for stop in stops], solve)
    if switch is None:
        return holding
    low, high = [now, *stops][switch.point], stops[switch.point]
    while high - low > _PRICE_TOLERANCE * (1 + high):
        middle = (low + high) / 2
        changes = _change(plan, solve(problem.with_settings(_raised(problem, middle))))
        low, high = (low, middle) if changes else (middle, high)
    return replace(
        holding,
        holds_to=price_at(low),
        price=price_at(high),
        what=switch.what,
        stop=stops[switch.point],
        price_at_stop=price_at(stops[switch.point]),
    )


def _price_stops(problem: Problem) -> list[float]:
    slider = SETTING_DECLARATIONS["buy_price_change"].slider_for(problem.settings.model)
    assert slider
    count = round((slider.high - slider.low) / slider.step)
    stops = [round(slider.low + place * slider.step, 10) for place in range(count + 1)]
    return [*stops, *(change for change in _BEYOND_THE_SLIDER if change > slider.high)]


def _raised(problem: Problem, change: float) -> dict[str, float]:
    """The sell price moves by as many points as the buy price."""
    lag = problem.settings.buy_price_change - problem.settings.sell_price_change
    return {"buy_price_change": change, "sell_price_change": min(1000, round(change - lag, 10))}


def mean_price(problem: Problem) -> float:
    """Of an allowance or, where none can be bought, of a certificate at the border."""
    if problem.border and not problem.carbon.buy_price.any():
        return float(problem.border.price.mean())
    return float(problem.carbon.buy_price.mean())


def net_bought(outcome: Outcome) -> float:
    allowances = outcome.decisions.allowances
    return float(allowances.bought.sum() - allowances.sold.sum())


def turning_cap(plan: Plan, solve: Solve = solve_here) -> float | None:
    """The cap change that just covers the plan made for it. Below -1, the opening allowances alone do.

    None if no such cap is found.
    """
    quoted = float(plan.problem.carbon.quotes.cap.sum())
    for _ in range(_ROUNDS):
        if plan.outcome is None or not quoted:
            break
        change = plan.problem.settings.cap_change + net_bought(plan.outcome) / quoted
        if abs(change - plan.problem.settings.cap_change) < _CLOSE or not -1 <= change <= 1000:
            return change
        plan = solve(plan.problem.with_settings(cap_change=change))
    return None
