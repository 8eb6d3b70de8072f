"""Why a setting has nothing to act on."""

import numpy as np

from ..problem.inputs import FootprintSource
from ..problem.problem import Problem

_CARBON_TERMS = ("cap_change", "buy_price_change", "sell_price_change", "banking", "opening_allowances")
_SWINGS = ("demand_swing", "price_swing", "emission_swing")
_CERTAIN = "Suppliers' own footprints count as certain, unless Offers gives them an emission swing."


def idle_settings(problem: Problem) -> dict[str, str]:
    """The reason, by the key of each such setting."""
    idle = _idle_carbon_terms(problem) | _idle_risk_terms(problem)
    if problem.settings.border_charge:  # It is paid at the buy price, under any regime.
        idle.pop("buy_price_change", None)
    if not problem.suppliers.payment_days.any():
        idle["cost_of_capital"] = "The data has no payment terms."
    if len(problem.periods) == 1:
        idle["interest_rate"] = "There is only one period."
    if problem.is_paper or len(problem.scenarios) == 1:
        idle["firm_periods"] = "Orders follow demand only in the practical model, where demand may be off."
    if not problem.criteria:
        idle["weight_green"] = "The data has no green scores."
    if problem.is_paper:
        idle["carbon_value"] = "The paper's model uses the priorities only."
    elif not problem.settings.weight_cost:
        idle["carbon_value"] = "A value in money needs a priority of cost above 0."
    elif problem.settings.carbon_value is not None:
        idle["weight_carbon"] = "Your own value of a tonne is used in its place."
    if not problem.economics.has_emissions:
        keys = ("weight_carbon", "carbon_value", "lambda_carbon", "cap_covers")
        idle |= dict.fromkeys(keys, "The data has no footprints.")
        if not problem.criteria:
            idle["weight_cost"] = "With no footprints or scores, cost is the only goal."
    return idle


def _idle_risk_terms(problem: Problem) -> dict[str, str]:
    economics, offers, idle = problem.economics, problem.offers, {}
    if not problem.takes_swings:
        idle = dict.fromkeys(_SWINGS, "The data has scenarios of its own.")
    elif np.isin(offers.footprint_source, (FootprintSource.SUPPLIER, FootprintSource.NONE)).all():
        idle["emission_swing"] = "No footprint is an estimate."
    if len(problem.scenarios) == 1:
        return idle | dict.fromkeys(("lambda_cost", "lambda_carbon"), "With one forecast, nothing swings.")
    if not np.ptp(
        offers.price + offers.freight + economics.lateness_cost + economics.returns_cost, axis=2
    ).any():
        same = "Prices, delays and returns are the same in every scenario."
        idle["lambda_cost"] = "Prices are taken as certain." if problem.takes_swings else same
    weighed = economics.capped_emission if problem.is_paper else economics.total_emission
    if not np.ptp(weighed, axis=2).any():
        certain = problem.takes_swings and "emission_swing" in idle
        idle["lambda_carbon"] = _CERTAIN if certain else "Emissions are the same in every scenario."
    return idle


def _idle_carbon_terms(problem: Problem) -> dict[str, str]:
    carbon = problem.carbon
    quotes, regime = carbon.quotes, carbon.regime
    if not quotes.has_scheme:
        return dict.fromkeys(("regime", "cap_covers", *_CARBON_TERMS), "There is no carbon cap or price yet.")
    if regime == "none":
        return dict.fromkeys(("cap_covers", *_CARBON_TERMS), "With no regime, there is no cap or price.")
    if not problem.economics.has_capped_emissions:
        return dict.fromkeys(_CARBON_TERMS, "No emission counts against the cap.")
    idle = {} if quotes.cap.any() else {"cap_change": "The cap is 0, so every tonne counts."}
    if regime == "trade":
        if not np.any(quotes.sell_price > 0):
            idle["sell_price_change"] = "The data has no sell price."
        if carbon.settled_once:
            idle["banking"] = "One cap covers the whole plan."
        return idle
    idle |= dict.fromkeys(_CARBON_TERMS[2:], "Allowances are sold and kept only under cap and trade.")
    if regime == "tax":
        idle["cap_change"] = "A tax has no cap."
    elif regime == "hard cap":
        idle["buy_price_change"] = "Under a hard cap, nothing can be bought."
    elif not np.isnan(quotes.penalty).any():
        idle["buy_price_change"] = "The fine is the penalty in the Carbon table."
    return idle


def needs_risk_setup(problem: Problem) -> bool:
    return len(problem.scenarios) == 1


def needs_carbon_setup(problem: Problem) -> bool:
    is_charged = problem.carbon.quotes.has_scheme and problem.economics.has_capped_emissions
    return not (is_charged or problem.settings.border_charge)
