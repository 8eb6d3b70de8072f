"""What would move the orders. Each trial is the very solve that the slider would start."""

from ...analysis.reasons.bisection import first_that
from ...analysis.studies.thresholds import first_price_switch, first_switch
from ...data.schema.settings import SETTING_DECLARATIONS
from ...plan.plan import Plan
from ...solver.two_step import solve
from ..findings.policy import price_switch_sentence
from ..findings.settings import value_text
from .move import Move
from .standstill import CARBON_KEYS, has_no_cleaner_choice

_PRICE = "buy_price_change"
_MOVES_QUANTITIES = ("omega", "service_level", "demand_swing")
_SHORT_NAMES = {"omega": "ω", "lambda_cost": "λ₁", "lambda_carbon": "λ₂"}


def key_to_search(move: Move) -> str | None:
    """The slider along which to look, if there is any point in looking."""
    problem, keys = move.after.problem, move.keys
    if CARBON_KEYS.intersection(keys) and problem.carbon.regime != "hard cap":
        return None if has_no_cleaner_choice(problem) and not problem.settings.border_charge else _PRICE
    sliders = [key for key in keys if SETTING_DECLARATIONS[key].slider and key not in CARBON_KEYS]
    return sliders[0] if len(keys) == len(sliders) == 1 else None


def next_move(plan: Plan, key: str, upward: bool) -> str:
    """Further along the slider, the way that it was moved. The carbon price is always raised."""
    if key == _PRICE:
        return _next_price(plan)
    problem, setting = plan.problem, SETTING_DECLARATIONS[key]
    span, now = setting.slider_for(problem.settings.model), getattr(problem.settings, key)
    assert span is not None
    stops = (
        [stop for stop in span.stops if stop > now] if upward else [s for s in span.stops[::-1] if s < now]
    )
    if not stops:
        return ""

    def at(step: int) -> str:
        value = value_text(problem, key, stops[step])
        return f"{_SHORT_NAMES[key]} = {value}" if key in _SHORT_NAMES else f"“{setting.label}” = {value}"

    def orders_change(count: int) -> bool:
        move = Move.between(plan, solve(problem.with_settings({key: stops[count - 1]})))
        return move is None or not move.keeps_orders

    if key in _MOVES_QUANTITIES:
        count = first_that(orders_change, len(stops))
        return (
            f"The orders are still the same at {at(-1)}."
            if count is None
            else f"The orders change at {at(count - 1)}."
        )
    switch = first_switch(plan, [{key: stop} for stop in stops])
    if switch is None:
        return f"The award is still the same at {at(-1)}."
    return f"The award changes at {at(switch.point)}: {switch.what}."


def _next_price(plan: Plan) -> str:
    """In the words of the Carbon policy page, which names the same price."""
    problem, switch = plan.problem, first_price_switch(plan)
    if switch is None:
        return ""
    said = price_switch_sentence(switch, problem.settings.currency)
    return (
        said
        if switch.stop is None
        else f"{said} At {value_text(problem, _PRICE, switch.stop)}, {switch.what}."
    )
