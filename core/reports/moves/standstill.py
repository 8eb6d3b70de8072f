"""Why a move left the orders as they were. Each reason is read off the plan, with no further solve."""

from collections.abc import Iterator

import numpy as np

from ...analysis.footprints.coverage import coverage, offers_differ
from ...analysis.studies.award_changes import what_moves
from ...analysis.studies.thresholds import net_bought
from ...data.text.numbers import money, tonnes
from ...plan.outcome import Outcome
from ...problem.arrays import Floats
from ...problem.problem import Problem
from ..findings.settings import PRICES
from .move import Move

CARBON_KEYS = frozenset({"cap", "cap_change", "carbon_price", "opening_allowances", "banking", *PRICES})
_WEIGH_TONNES = frozenset({"weight_carbon", "carbon_value"})
_DUST = 1e-9


def stands_still(move: Move) -> bool:
    """For carbon it is the award that counts, since the solver's tolerance alone can shift a few units."""
    if move.keeps_orders:
        return True
    is_carbon = CARBON_KEYS.issuperset(move.keys) and move.after.problem.carbon.regime != "hard cap"
    return is_carbon and not what_moves(move.after.problem, move.old, move.new) and move.is_a_tie


def why_orders_stay(move: Move) -> list[str]:
    problem, outcome, keys = move.after.problem, move.new, set(move.keys)
    said = []
    if keys & CARBON_KEYS and problem.settings.border_charge:
        return []  # The reasons below know only of the cap.
    if keys & CARBON_KEYS and (problem.carbon.regime == "none" or not problem.economics.has_capped_emissions):
        return ["No emission counts against a cap or bears a price."]
    if keys & {"cap", "cap_change", "opening_allowances"}:
        said += [_trades_instead(move), _cap(problem, outcome)]
    if keys & {"carbon_price", *PRICES}:
        said.append(_prices(problem, outcome, keys))
    if keys & CARBON_KEYS and has_no_cleaner_choice(problem):
        said.append(_no_cleaner_choice(problem, "no carbon price can move an order between them"))
    elif keys & _WEIGH_TONNES and has_no_cleaner_choice(problem, capped_only=False):
        said.append(_no_cleaner_choice(problem, "no priority can move an order between them"))
    return [*filter(None, said), *_risk(problem, outcome, keys)]


def has_no_cleaner_choice(problem: Problem, capped_only: bool = True) -> bool:
    """Whether all offers of a product emit alike for a usable unit, and no truck emits."""
    economics = problem.economics
    emitted = economics.capped_emission if capped_only else economics.total_emission
    trips = economics.trip_emission[..., economics.capped_trucks] if capped_only else economics.trip_emission
    per_usable = emitted / np.maximum(economics.usable, _DUST)
    return not trips.any() and not any(offers_differ(problem, each) for each in np.moveaxis(per_usable, 2, 0))


def _no_cleaner_choice(problem: Problem, consequence: str) -> str:
    if coverage(problem).is_complete:
        return f"All suppliers of a product emit the same, so {consequence}."
    return f"All suppliers of a product have the same estimated footprint, so {consequence}."


def _trades_instead(move: Move) -> str:
    """A tighter cap that is met on paper must not be repeated as a cut in emissions."""
    more = net_bought(move.new) - net_bought(move.old)
    if move.after.problem.carbon.regime != "trade" or more <= _DUST:
        return ""
    return f"The cut of {tonnes(more)} is met with allowances, not by emitting less."


def _cap(problem: Problem, outcome: Outcome) -> str:
    carbon, allowances = problem.carbon, outcome.decisions.allowances
    if carbon.regime == "trade":
        said = "Under trading the cap changes your bill, not your orders"
        if np.allclose(carbon.buy_price, carbon.sell_price):
            return f"{said}."
        if allowances.bought.any() != allowances.sold.any():
            return f"{said}, as long as you stay a {'buyer' if allowances.bought.any() else 'seller'}."
        return ""
    if carbon.regime == "tax":
        return "A tax has no cap."
    if allowances.bought.any():
        return "The cap changes the fine, not your orders: a tonne over it costs the same as before."
    worst = carbon.settled(np.sum(list(outcome.capped.values()), axis=0)).max(axis=1)
    used = float(np.max(worst[carbon.cap > 0] / carbon.cap[carbon.cap > 0], initial=0.0))
    if used > 1 - 1e-6:
        return ""
    return f"The plan does not reach the cap. That starts to bite below {tonnes(used * carbon.cap.sum())}."


def _prices(problem: Problem, outcome: Outcome, keys: set[str]) -> str:
    carbon, allowances = problem.carbon, outcome.decisions.allowances
    buys, sells = allowances.bought.any(), allowances.sold.any()
    if carbon.regime == "hard cap":
        return "Under a hard cap, nothing is bought at any price."
    if carbon.regime == "penalty" and not buys:
        return "The plan stays inside the cap, so it pays no fine at any price."
    if carbon.regime == "trade" and keys & {"carbon_price", *PRICES} == {PRICES[0]} and not buys:
        if not carbon.sell_price_lowered:
            return "The plan buys no allowances, so the buy price does not touch it."
    elif carbon.regime == "trade" and keys & {"carbon_price", *PRICES} == {PRICES[1]}:
        if not sells:
            return "The plan sells no allowances, so the sell price does not touch it."
        if carbon.sell_price_lowered:
            held = money(float(carbon.buy_price.mean()), problem.settings.currency)
            return f"Nobody pays more for a tonne than they can buy one for, which is {held}."
    return ""


def _risk(problem: Problem, outcome: Outcome, keys: set[str]) -> Iterator[str]:
    if "omega" in keys and not outcome.unmet:
        yield "No demand goes unmet in any scenario, at either ω."
    if "lambda_cost" in keys and _swing_alike(problem, problem.offers.price):
        yield "All prices of a product swing alike. λ₁ would favour a supplier with a fixed price."
    if "lambda_carbon" in keys and not (problem.settings.carbon_value or problem.settings.weight_carbon):
        yield "λ₂ is part of the carbon goal, whose priority is 0."
    elif "lambda_carbon" in keys and _swing_alike(problem, problem.economics.total_emission):
        yield "All footprints of a product are equally uncertain. λ₂ favours suppliers who give their own."


def _swing_alike(problem: Problem, by_scenario: Floats) -> bool:
    """Whether each scenario moves the figure by the same share for all offers of a product."""
    mean = (by_scenario @ problem.probability)[..., None]
    relative = np.divide(by_scenario, mean, out=np.ones_like(by_scenario), where=mean > 0)
    return not any(offers_differ(problem, each) for each in np.moveaxis(relative, 2, 0))
