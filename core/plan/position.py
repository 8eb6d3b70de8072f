"""Where a plan stands against the carbon cap, in words."""

import numpy as np

from ..problem.problem import Problem
from ..text.numbers import money, tonnes
from ..text.words import listing
from .limits import exceeds
from .outcome import Outcome


def net_carbon_cost(problem: Problem, outcome: Outcome) -> float:
    allowances, carbon = outcome.decisions.allowances, problem.carbon
    return float(allowances.bought @ carbon.buy_price - allowances.sold @ carbon.sell_price)


def carbon_position(problem: Problem, outcome: Outcome) -> str:
    carbon, summary = problem.carbon, outcome.summary
    if carbon.regime == "none":
        if not problem.economics.has_emissions:
            return "The data has no emissions, and no cap applies."
        return f"The plan emits {tonnes(summary.total_emissions)} of CO₂e. No cap or charge applies."
    charged = float(outcome.decisions.allowances.bought.sum())
    cost = money(net_carbon_cost(problem, outcome), problem.settings.currency, short=True)
    if carbon.regime == "tax":
        return f"The plan pays {cost} in carbon tax, on {tonnes(charged)}."
    standing = _standing(problem, outcome)
    if carbon.regime == "trade":
        return f"{standing} {_trades(problem, outcome)}"
    return f"{standing} It is fined {cost} for {tonnes(charged)}." if charged else standing


def _standing(problem: Problem, outcome: Outcome) -> str:
    cap = problem.carbon.cap
    worst = np.sum(list(outcome.capped.values()), axis=0).max(axis=1)
    excess, over = float((worst - cap).sum()), int(exceeds(worst, cap).sum())
    place = f"{tonnes(abs(excess))} {'over' if excess > 0 else 'under'} the cap of {tonnes(cap.sum())}"
    if abs(excess) <= 1e-6 * cap.sum():
        place = f"right at the cap of {tonnes(cap.sum())}"
    when = " at worst" if len(problem.scenarios) > 1 else ""
    periods = f", though over it in {over} of {len(cap)} periods" if over and excess <= 0 else ""
    return f"The plan is {place}{when}{periods}."


def _trades(problem: Problem, outcome: Outcome) -> str:
    allowances, carbon, currency = outcome.decisions.allowances, problem.carbon, problem.settings.currency
    deals = (("buys", allowances.bought, carbon.buy_price), ("sells", allowances.sold, carbon.sell_price))
    trades = [
        f"{verb} {tonnes(amounts.sum())} for {money(float(amounts @ prices), currency, short=True)}"
        for verb, amounts, prices in deals
        if amounts.any()
    ]
    if allowances.banked.any():
        trades.append(f"banks up to {tonnes(allowances.banked.max())}")
    return f"It {listing(trades)}." if trades else "It trades no allowances."
