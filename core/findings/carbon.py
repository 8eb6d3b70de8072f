"""Where a plan stands against the carbon cap."""

import numpy as np
import pandas as pd

from ..explain.costs import net_carbon_cost
from ..plan import tables
from ..plan.limits import exceeds
from ..plan.outcome import Outcome
from ..problem.problem import Problem
from ..text.columns import with_total, without_empty_columns
from ..text.numbers import money, tonnes
from ..text.words import listing
from .finding import Finding

_TONNES = "Emissions (t)"
_CHARGED = {"penalty": "Fined", "tax": "Taxed"}


def carbon_finding(problem: Problem, outcome: Outcome) -> Finding:
    if not problem.economics.has_emissions and problem.carbon.regime == "none":
        return Finding("Carbon", "The data has no emissions and no carbon cap.")
    summary, regime = outcome.summary, problem.carbon.regime
    sources = tables.emissions_table(problem, outcome).groupby(["Source", "Under the cap"], sort=False)
    by_source = sources[_TONNES].sum().reset_index()
    about = f"The plan is expected to emit {tonnes(summary.total_emissions)} of CO₂e."
    if regime == "none":
        table = with_total(by_source.drop(columns="Under the cap"), _TONNES)
        return Finding("Carbon", f"{about} No cap or charge applies.", tables={"By source": table})
    limit = "are taxed" if regime == "tax" else f"count against a cap of {tonnes(problem.carbon.cap.sum())}"
    about += f" Of that, {tonnes(summary.capped_emissions)} {limit}."
    cover = "The cap and any charge cover the worst scenario of each period."
    found = {"By source": with_total(by_source, _TONNES), "By period": _allowances(problem, outcome)}
    return Finding("Carbon", about, [cover], tables=found)


def _allowances(problem: Problem, outcome: Outcome) -> pd.DataFrame:
    """Trades are net, so a period has one price and one trader at most."""
    table = tables.allowances_table(problem, outcome)
    buys, sells = table["Bought (t)"] > 0, table["Sold (t)"] > 0
    table["Buy price"] = table["Buy price"].where(buys, table.pop("Sell price").where(sells))
    table["Trader"] = table.pop("Bought from").where(buys, table.pop("Sold to"))
    table.insert(table.shape[1] - 3, "Unit price", table.pop("Buy price"))
    table = table.rename(columns={"Bought (t)": f"{_CHARGED.get(problem.carbon.regime, 'Bought')} (t)"})
    table = without_empty_columns(table, "Cap (t)", *table.columns[4:])
    unsummed = {"Period", "Worst scenario (t)", "Banked (t)", "Unit price", "Trader"}
    return with_total(table, *(name for name in table.columns if name not in unsummed))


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
