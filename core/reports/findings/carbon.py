"""Where a plan stands against the carbon cap, and how its bill comes about."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ...analysis.footprints.billed import billed_tonnes, counted_by_period, covers_the_worst
from ...analysis.footprints.coverage import coverage
from ...analysis.reasons.costs import net_carbon_cost
from ...analysis.reasons.names import COUNTED
from ...data.text.columns import marked, with_total, without_empty_columns
from ...data.text.numbers import money, price, tonnes
from ...plan.outcome import Outcome
from ...problem.problem import Problem
from ...problem.sums import by_product
from ..charts.carbon import MOST_PRODUCTS, SOURCE_NAMES, capped_chart, products_chart, standing_chart
from .finding import Chart, Finding

BILL, BY_SOURCE, BY_PERIOD = "The bill", "By source", "By period"
CHARGED = {"trade": "Bought", "penalty": "Fined", "tax": "Taxed"}
_TONNES = "Emissions (t)"


def carbon_finding(problem: Problem, outcome: Outcome) -> Finding:
    lead = carbon_position(problem, outcome)
    if not problem.economics.has_emissions:
        return Finding("Carbon", lead)
    covered, tables = coverage(problem, outcome), {}
    if problem.carbon.regime != "none" and problem.economics.has_capped_emissions:
        tables[BILL] = bill_table(problem, outcome)
        if len(problem.periods) > 1:
            tables[BY_PERIOD] = period_table(problem, outcome)
    tables[BY_SOURCE] = with_total(source_table(problem, outcome), _TONNES)
    return Finding("Carbon", lead, [] if covered.is_complete else [covered.sentence], tables=tables)


def cap_chart(problem: Problem, outcome: Outcome) -> Chart | None:
    carbon = problem.carbon
    if carbon.regime == "none" or not problem.economics.has_capped_emissions:
        return None
    if len(problem.periods) == 1:
        return Chart("Tonnes of CO₂e", standing_chart(problem, outcome, counted_title(problem)))
    how = "added up over the periods" if carbon.settled_once else "by period"
    return Chart(f"{counted_title(problem)}, {how}", capped_chart(problem, outcome))


def origin_chart(problem: Problem, outcome: Outcome) -> Chart | None:
    emitted = outcome.decisions.orders * (problem.offers.emission + problem.offers.upstream_emission)
    count = np.count_nonzero(by_product(problem, emitted.sum(axis=1)))
    about = f"The {MOST_PRODUCTS} largest of {count:,} products." if count > MOST_PRODUCTS else ""
    return Chart("Where the tonnes come from", products_chart(problem, outcome), about) if count else None


def carbon_charts(problem: Problem, outcome: Outcome) -> list[Chart]:
    return list(filter(None, (cap_chart(problem, outcome), origin_chart(problem, outcome))))


def counted_title(problem: Problem) -> str:
    return "Taxed" if problem.carbon.regime == "tax" else COUNTED


def carbon_position(problem: Problem, outcome: Outcome) -> str:
    if not problem.economics.has_emissions:
        return "The data has no footprints, so the plan's emissions are not known."
    carbon, summary, covered = problem.carbon, outcome.summary, coverage(problem, outcome)
    subject = "The goods that have a footprint emit" if covered.missing else "This plan emits"
    emits = f"{subject} {'an estimated ' if covered.has_estimates else ''}{tonnes(summary.total_emissions)}"
    if carbon.regime == "none":
        return f"{emits} of CO₂e. No cap or tax applies."
    if not problem.economics.has_capped_emissions:
        scheme = "tax" if carbon.regime == "tax" else "cap"
        return f"{emits}, all of it at suppliers, while the {scheme} covers only your own emissions."
    billed, is_all = tonnes(billed_tonnes(problem, outcome)), not any(map(np.any, outcome.uncapped.values()))
    at_worst = " at worst" if billed != tonnes(summary.capped_emissions) else ""
    if carbon.regime == "tax":
        taxed = f"{'its' if is_all else 'your own'} {billed}{at_worst}" if at_worst or not is_all else "that"
        return f"{emits}. The tax on {taxed} is {_money(problem, net_carbon_cost(problem, outcome))}."
    cap = tonnes(carbon.cap.sum())
    if not is_all:
        standing = f"Your own emissions come to {billed}{at_worst},"
    else:
        standing = f"{emits}, or {billed} at worst," if at_worst else emits
    return f"{standing} against a cap of {cap}. {_outcome(problem, outcome)}".strip()


def _outcome(problem: Problem, outcome: Outcome) -> str:
    net, regime = net_carbon_cost(problem, outcome), problem.carbon.regime
    if regime == "hard cap":
        return ""
    if regime == "penalty":
        comes_to = "averages" if _is_a_mean(problem) else "is"
        return f"The fine {comes_to} {_money(problem, net)}." if net else "There is no fine."
    if net < 0:
        return f"Spare allowances earn {_money(problem, -net)}."
    return f"Allowances cost {_money(problem, net)}." if net else "No allowances are needed."


def _is_a_mean(problem: Problem) -> bool:
    return len(problem.scenarios) > 1 and not covers_the_worst(problem)


def _money(problem: Problem, amount: float) -> str:
    return money(amount, problem.settings.currency, short=True)


def bill_in_a_line(problem: Problem, outcome: Outcome) -> str:
    """For a set-up, whose orders were not planned for this cap."""
    carbon, billed = problem.carbon, billed_tonnes(problem, outcome)
    at_worst = " at worst" if tonnes(billed) != tonnes(outcome.summary.capped_emissions) else ""
    counted, net = f"{tonnes(billed)}{at_worst}", net_carbon_cost(problem, outcome)
    if carbon.regime in ("tax", "none"):
        return f"{counted}, and a bill of {money(net, problem.settings.currency)}."
    over = billed - float(carbon.cap.sum())
    standing = f"{counted} against a cap of {tonnes(carbon.cap.sum())} is {tonnes(abs(over))}"
    standing += " over" if over > 0 else " under"
    if carbon.regime == "hard cap":
        return f"{standing}. A hard cap must hold in every scenario."
    each = carbon.buy_price[-1]
    is_a_product = net and np.isclose(net, over * each)
    at = f"At {price(each, problem.settings.currency)} a tonne that" if is_a_product else "That"
    return f"{standing}. {at} {'earns' if net < 0 else 'costs'} {money(abs(net), problem.settings.currency)}."


def bill_table(problem: Problem, outcome: Outcome) -> pd.DataFrame:
    """From the plan's tonnes down to its money, so that each line can be checked from those above it."""
    carbon, summary, allowances = problem.carbon, outcome.summary, outcome.decisions.allowances
    billed, granted = billed_tonnes(problem, outcome), float(carbon.granted.sum())
    bought, sold = float(allowances.bought.sum()), float(allowances.sold.sum())
    over = billed - granted
    steps = {
        "All emissions": summary.total_emissions,
        "Suppliers', not counted": summary.capped_emissions - summary.total_emissions,
        "More in the worst scenario": billed - summary.capped_emissions,
        "The cap": -float(carbon.cap.sum()),
        "Opening allowances": float(carbon.cap.sum()) - granted,
    }
    if carbon.regime != "tax":
        steps["Over the cap" if over > 0 else "Under the cap"] = over
    if bought or sold:
        steps[f"Cap unused in some {'scenarios or ' if _is_a_mean(problem) else ''}periods"] = (
            bought - sold - over
        )
    rows = [(name, each, np.nan) for name, each in steps.items() if abs(each) > 1e-6 * (billed + granted)]
    trades = list(_trades(problem, outcome))
    table = pd.DataFrame([*rows, *trades], columns=["Line", "Tonnes", "Amount"])
    table = marked(without_empty_columns(table, "Amount"), problem.settings.currency)
    return with_total(table, "Amount") if len(trades) > 1 else table


def _trades(problem: Problem, outcome: Outcome) -> Iterator[tuple[str, float, float]]:
    """Rows of the bill. What is bought and sold at one price is netted."""
    carbon, allowances = problem.carbon, outcome.decisions.allowances
    netted = np.minimum(allowances.bought, allowances.sold) * (carbon.buy_price == carbon.sell_price)
    sides = (
        (CHARGED.get(carbon.regime), allowances.bought - netted, carbon.buy_price),
        ("Sold", allowances.sold - netted, -carbon.sell_price),
    )
    for name, amounts, prices in sides:
        if amount := float(amounts.sum()):
            cost = float(amounts @ prices)
            each = price(round(abs(cost) / amount, 2), problem.settings.currency)
            yield (
                f"{name}{', on average' if _is_a_mean(problem) else ''}: {tonnes(amount)} at {each}",
                np.nan,
                cost,
            )


def source_table(problem: Problem, outcome: Outcome) -> pd.DataFrame:
    counted = [(name, True, each.sum(axis=0) @ problem.probability) for name, each in outcome.capped.items()]
    others = [(name, False, each.sum()) for name, each in outcome.uncapped.items()]
    rows = [
        (SOURCE_NAMES.get(name, name), counts, float(amount))
        for name, counts, amount in counted + others
        if amount
    ]
    table = pd.DataFrame(rows, columns=["Source", counted_title(problem), _TONNES])
    return table.drop(columns=counted_title(problem)) if problem.carbon.regime == "none" else table


def period_table(problem: Problem, outcome: Outcome) -> pd.DataFrame:
    carbon, allowances, counted = problem.carbon, outcome.decisions.allowances, counted_by_period(outcome)
    columns = {"Period": list(problem.periods), "Counted, expected (t)": counted @ problem.probability}
    if covers_the_worst(problem):
        worst = counted[:, counted.sum(axis=0).argmax()] if carbon.settled_once else counted.max(axis=1)
        columns["Counted, at worst (t)"] = worst
    if carbon.settled_once:
        return with_total(pd.DataFrame(columns), *list(columns)[1:])
    buys, sells, quotes = allowances.bought > 0, allowances.sold > 0, carbon.quotes
    traders = zip(np.where(buys, quotes.buy_from, ""), np.where(sells, quotes.sell_to, ""), strict=True)
    optional = {
        "Cap (t)": carbon.cap,
        f"{CHARGED.get(carbon.regime, 'Bought')} (t)": allowances.bought,
        "Buy price": np.where(buys, carbon.buy_price, np.nan),
        "Sold (t)": allowances.sold,
        "Sell price": np.where(sells, carbon.sell_price, np.nan),
        "Banked (t)": allowances.banked,
        "Trader": [", ".join(dict.fromkeys(filter(None, both))) for both in traders],
        "Net cost": allowances.bought * carbon.buy_price - allowances.sold * carbon.sell_price,
    }
    if carbon.regime != "trade":
        del optional["Trader"]
    table = without_empty_columns(pd.DataFrame(columns | optional), *optional)
    unsummed = ["Period", "Banked (t)", "Buy price", "Sell price", "Trader"]
    return with_total(table, *table.columns.difference(unsummed))
