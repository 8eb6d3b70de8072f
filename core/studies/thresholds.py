"""The cap at which we turn from seller to buyer, and the carbon price at which the award first changes."""

from dataclasses import dataclass, replace

from ..plan.outcome import Outcome
from ..plan.plan import Plan
from ..problem.problem import Problem
from .award_changes import real_change
from .repricing import cross_priced, priced_at
from .running.crew import Crew

_PRICE_MULTIPLES = (1.25, 1.5, 2.0, 3.0, 5.0, 10.0, 20.0)
_ROUNDS = 4
_PRICE_TOLERANCE = 0.02
_HALVINGS = 14
_CLOSE = 0.002


@dataclass(frozen=True)
class PriceSwitch:
    """Prices are the mean over the periods."""

    regime: str
    today: float
    holds_to: float
    """The highest price tried at which today's award is within the gap of the best."""
    price: float | None = None
    """The lowest at which another is ahead by more than the gap; None if today's holds throughout."""
    what: str = ""
    level_at: float | None = None
    """Where that other plan draws level with today's."""


def with_price(problem: Problem, change: float) -> Problem:
    """Buy and sell prices, both moved from the quotes by this fraction."""
    return problem.with_settings(buy_price_change=change, sell_price_change=change)


def mean_price(problem: Problem) -> float:
    return float(problem.carbon.buy_price.mean())


def net_bought(outcome: Outcome) -> float:
    allowances = outcome.decisions.allowances
    return float(allowances.bought.sum() - allowances.sold.sum())


def turning_cap(crew: Crew, plan: Plan) -> float | None:
    """The cap change that just covers the plan made for it. Below -1, the opening allowances alone do."""
    quoted, change = float(plan.problem.quotes.cap.sum()), None
    for _ in range(_ROUNDS):
        if plan.outcome is None or not quoted:
            break
        change = plan.problem.settings.cap_change + net_bought(plan.outcome) / quoted
        if abs(change - plan.problem.settings.cap_change) < _CLOSE or not -1 <= change <= 1000:
            break
        there = crew.solve_all("Finding where we turn buyer", [plan.problem.with_settings(cap_change=change)])
        (plan,) = cross_priced(crew, there, [plan])
    return change


def first_price_switch(crew: Crew, today: Plan) -> PriceSwitch | None:
    """Climbs a ladder of prices, and then halves the step on which the award changed."""
    price = mean_price(today.problem)
    dearer = [_times(today.problem, multiple) for multiple in _PRICE_MULTIPLES]
    if today.outcome is None or mean_price(dearer[-1]) <= price:
        return None
    regime, holds = today.problem.carbon.regime, price
    for plan in cross_priced(crew, crew.solve_all("Raising the carbon price", dearer), [today]):
        if what := real_change(crew, today, plan):
            return _narrowed(
                crew, today, plan, PriceSwitch(regime, price, holds, mean_price(plan.problem), what)
            )
        holds = mean_price(plan.problem) if plan.outcome else holds
    return PriceSwitch(regime, price, holds)


def _narrowed(crew: Crew, today: Plan, rival: Plan, switch: PriceSwitch) -> PriceSwitch:
    while switch.price and switch.price > switch.holds_to * (1 + _PRICE_TOLERANCE):
        middle = (switch.holds_to + switch.price) / 2
        there = crew.solve_all("Narrowing down the price", [_times(today.problem, middle / switch.today)])
        (plan,) = cross_priced(crew, there, [today, rival])
        if what := real_change(crew, today, plan):
            rival, switch = plan, replace(switch, price=middle, what=what)
        else:
            switch = replace(switch, holds_to=middle)
    # The paper's scales move with the price, so there only a solve can compare two plans.
    return switch if today.problem.is_paper else replace(switch, level_at=_drawing_level(today, rival))


def _drawing_level(today: Plan, rival: Plan) -> float:
    assert today.outcome and rival.outcome
    low, high = 1.0, mean_price(rival.problem) / mean_price(today.problem)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        problem = _times(today.problem, middle)
        old, new = (
            rival.merit(priced_at(problem, each.decisions)) for each in (today.outcome, rival.outcome)
        )
        low, high = (low, middle) if new < old else (middle, high)
    return high * mean_price(today.problem)


def _times(problem: Problem, multiple: float) -> Problem:
    settings = problem.settings
    buy, sell = (
        min(1000, (1 + each) * multiple - 1)
        for each in (settings.buy_price_change, settings.sell_price_change)
    )
    return problem.with_settings(buy_price_change=buy, sell_price_change=sell)
