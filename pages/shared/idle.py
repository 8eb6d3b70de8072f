"""Why a setting has nothing to act on."""

import numpy as np

from core.problem.problem import Problem

_CARBON_TERMS = ("cap_change", "buy_price_change", "sell_price_change", "banking", "opening_allowances")


def idle_settings(problem: Problem) -> dict[str, str]:
    """The reason, by the key of each such setting."""
    idle = _idle_carbon_terms(problem)
    if not problem.criteria:
        idle["weight_green"] = "The data has no supplier scores."
    if problem.is_paper:
        idle["carbon_value"] = "The paper's model uses the priorities only."
    elif not problem.settings.weight_cost:
        idle["carbon_value"] = "A value in money needs a priority of cost above 0."
    elif problem.settings.carbon_value is not None:
        idle["weight_carbon"] = "Your own value of a tonne is used in its place."
    economics = problem.economics
    goods_cost = problem.offers.price + economics.lateness_cost + economics.returns_cost
    if len(problem.scenarios) == 1:
        idle |= dict.fromkeys(("lambda_cost", "lambda_carbon"), "With one scenario, nothing swings.")
    else:
        if not np.ptp(goods_cost, axis=2).any():
            idle["lambda_cost"] = "Prices, delays and returns are the same in every scenario."
        if not np.ptp(economics.capped_emission, axis=2).any():
            idle["lambda_carbon"] = "Emissions are the same in every scenario."
    if not economics.has_emissions:
        keys = ("weight_carbon", "carbon_value", "lambda_carbon")
        idle |= dict.fromkeys(keys, "The data has no emissions.")
        if not problem.criteria:
            idle["weight_cost"] = "With no emissions or scores, cost is the only goal."
    return idle


def _idle_carbon_terms(problem: Problem) -> dict[str, str]:
    quotes, regime = problem.quotes, problem.carbon.regime
    if not quotes.has_scheme:
        return dict.fromkeys(("regime", *_CARBON_TERMS), "The data has no carbon cap. Add a Carbon table.")
    if regime == "none":
        return dict.fromkeys(_CARBON_TERMS, "With no regime, there is no cap or price.")
    if regime == "trade":
        return {} if np.any(quotes.sell_price > 0) else {"sell_price_change": "The data has no sell price."}
    idle = dict.fromkeys(_CARBON_TERMS[2:], "Allowances are sold and kept only under cap and trade.")
    if regime == "tax":
        idle["cap_change"] = "A tax has no cap."
    elif regime == "hard cap":
        idle["buy_price_change"] = "Under a hard cap, nothing can be bought."
    elif not np.isnan(quotes.penalty).any():
        idle["buy_price_change"] = "The fine is the penalty in the Carbon table."
    return idle
