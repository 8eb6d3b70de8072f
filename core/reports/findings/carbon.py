"""Where a plan stands against the carbon cap."""

import numpy as np
import pandas as pd

from ...analysis.footprints.coverage import coverage
from ...analysis.reasons.costs import net_carbon_cost
from ...analysis.reasons.names import COUNTED
from ...data.text.columns import with_total, without_empty_columns
from ...data.text.numbers import money, tonnes
from ...data.text.words import listing
from ...plan.outcome import Outcome
from ...problem.arrays import Floats
from ...problem.problem import Problem
from ...problem.scenarios import is_swung
from ...problem.sums import exceeds
from .finding import Finding

_TONNES = "Emissions (t)"
_CHARGED = {"penalty": "Fined", "tax": "Taxed"}


def carbon_finding(problem: Problem, outcome: Outcome) -> Finding:
    carbon, lead = problem.carbon, carbon_position(problem, outcome)
    if not problem.economics.has_emissions:
        return Finding("Carbon", lead)
    covered = coverage(problem, outcome)
    remarks = [] if covered.is_complete else [covered.sentence]
    tables = {"By source": with_total(source_table(problem, outcome), _TONNES)}
    if carbon.regime == "none":
        return Finding("Carbon", lead, remarks, tables=tables)
    if len(problem.periods) > 1:
        tables["By period"] = period_table(problem, outcome)
    method = []
    if len(problem.scenarios) > 1:
        span = "over the whole plan" if carbon.settled_once else "of each period"
        method.append(f"Any cap or charge covers the worst scenario {span}. Other tonnes are expected ones.")
    return Finding("Carbon", lead, remarks, tables=tables, method=method)


def counted_title(problem: Problem) -> str:
    return "Taxed" if problem.carbon.regime == "tax" else COUNTED


def worst_tonnes(problem: Problem, outcome: Outcome) -> Floats:
    """By the period in which they are settled: what the cap or charge has to cover."""
    return np.asarray(problem.carbon.settled(_counted(outcome)).max(axis=1))


def source_table(problem: Problem, outcome: Outcome) -> pd.DataFrame:
    counted = [(name, True, each.sum(axis=0) @ problem.probability) for name, each in outcome.capped.items()]
    others = [(name, False, each.sum()) for name, each in outcome.uncapped.items()]
    rows = [(name, counts, float(amount)) for name, counts, amount in counted + others if amount]
    table = pd.DataFrame(rows, columns=["Source", counted_title(problem), _TONNES])
    return table.drop(columns=counted_title(problem)) if problem.carbon.regime == "none" else table


def period_table(problem: Problem, outcome: Outcome) -> pd.DataFrame:
    """Trades are net, so a period has one price and one trader at most."""
    carbon, allowances, counted = problem.carbon, outcome.decisions.allowances, _counted(outcome)
    columns = {"Period": list(problem.periods), "Counted, expected (t)": counted @ problem.probability}
    if carbon.settled_once:
        if len(problem.scenarios) > 1:
            columns["Counted, at worst (t)"] = counted[:, counted.sum(axis=0).argmax()]
        return with_total(pd.DataFrame(columns), *list(columns)[1:])
    if len(problem.scenarios) > 1:
        columns["Counted, at worst (t)"] = counted.max(axis=1)
    buys, sells, quotes = allowances.bought > 0, allowances.sold > 0, carbon.quotes
    optional = {
        "Cap (t)": carbon.cap,
        f"{_CHARGED.get(carbon.regime, 'Bought')} (t)": allowances.bought,
        "Sold (t)": allowances.sold,
        "Banked (t)": allowances.banked,
        "Unit price": np.select([buys, sells], [carbon.buy_price, carbon.sell_price], np.nan),
        "Trader": np.select(
            [buys & (carbon.regime == "trade"), sells], [quotes.buy_from, quotes.sell_to], ""
        ),
        "Net cost": allowances.bought * carbon.buy_price - allowances.sold * carbon.sell_price,
    }
    table = without_empty_columns(pd.DataFrame(columns | optional), *optional)
    return with_total(table, *table.columns.difference(["Period", "Banked (t)", "Unit price", "Trader"]))


def carbon_position(problem: Problem, outcome: Outcome) -> str:
    carbon, summary = problem.carbon, outcome.summary
    if not problem.economics.has_emissions:
        return "The data has no footprints, so the plan's emissions are not known."
    covered = coverage(problem, outcome)
    how_sure = "an estimated " if covered.has_estimates else ""
    subject = "The goods that have a footprint emit" if covered.missing else "This plan emits"
    emits = f"{subject} {how_sure}{tonnes(summary.total_emissions)} of CO₂e"
    if carbon.regime == "none":
        return f"{emits}. No cap or charge applies."
    if not problem.economics.has_capped_emissions:
        return f"{emits}, all of it at suppliers, while the cap or charge covers only your own emissions."
    counted, worst = tonnes(summary.capped_emissions), tonnes(worst_tonnes(problem, outcome).sum())
    part = "all of which" if counted == tonnes(summary.total_emissions) else f"of which {counted}"
    charged = float(outcome.decisions.allowances.bought.sum())
    cost = money(net_carbon_cost(problem, outcome), problem.settings.currency, short=True)
    if carbon.regime == "tax":
        basis = "" if worst == counted else f", on the {worst} of the worst scenario"
        return f"{emits}, {part} is taxed. The tax comes to {cost}{basis}."
    case = "If footprints prove higher," if is_swung(problem) else "In the worst scenario"
    subject = "That is" if worst == counted else f"{case} {worst} counts, which is"
    standing = f"{emits}, {part} counts against a cap of {tonnes(carbon.cap.sum())}."
    standing += f" {subject} {_against_cap(problem, outcome)}."
    if carbon.regime == "trade":
        return f"{standing} {_trades(problem, outcome)}"
    return f"{standing} It is fined {cost} for {tonnes(charged)}." if charged else standing


def _counted(outcome: Outcome) -> Floats:
    """By period and scenario."""
    return np.asarray(np.sum(list(outcome.capped.values()), axis=0))


def _against_cap(problem: Problem, outcome: Outcome) -> str:
    cap, worst = problem.carbon.cap, worst_tonnes(problem, outcome)
    excess, over = float((worst - cap).sum()), int(exceeds(worst, cap).sum())
    place = f"{tonnes(abs(excess))} {'over' if excess > 0 else 'below'} the cap"
    if abs(excess) <= 1e-6 * cap.sum():
        place = "right at the cap"
    if over and excess <= 0:
        return f"{place} in all, though over it in {over} of {len(cap)} periods"
    return place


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
    opening = "To cover that, it" if is_swung(problem) and allowances.bought.any() else "It"
    return f"{opening} {listing(trades)}." if trades else "It trades no allowances."
