"""The best split, the best by whole lots and each whole bid, side by side."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import pandas as pd

from ...analysis.ordering.awards import AwardOption, uncoverable_lots
from ...analysis.reasons.difference import Difference
from ...analysis.reasons.wording import quoted
from ...analysis.studies.choices import is_cheapest, priorities_of
from ...data.text.columns import without_empty_columns
from ...data.text.numbers import money, percent
from ...data.text.words import counted, listing, single_stops
from ...plan.outcome import Summary
from ...problem.problem import Problem
from .finding import Finding

TITLE = "The awards side by side"
OVER, OVER_SHARE, REMARK = "Over the split", "Over by", "Remark"
_MOST_LOTS = 3
_NOTABLE_SHORTFALL = 0.01
_METHOD = (
    "Each award is the best plan of its kind at your priorities, with every term counted: discounts, packs, "
    "minimum orders, freight and the cost of using a supplier."
)


def award_name(option: AwardOption) -> str:
    if option.bidder is None:
        return "Best by whole lots" if option.rule else "Best split"
    return f"{option.bidder}, where it bid" if option.not_bid else f"All to {option.bidder}"


def awards_finding(problem: Problem, options: Sequence[AwardOption]) -> Finding:
    """`options` are in the order of `compare_awards`."""
    split = options[0].summary
    if split is None:
        return Finding(TITLE, "Not even a split award has a plan. The Overview tab says why.")
    said, method = list(_lead(problem, options, split)), [_METHOD]
    if not any(problem.products.lot):
        method.append(
            "Your data names no lots, so each product is a lot by itself. Set “lot” under Products."
        )
    return Finding(
        TITLE,
        " ".join(said[:2]),
        [*said[2:], *_remarks(problem, options)],
        tables={"Awards": _table(problem, options, split)},
        method=method,
    )


def _lead(problem: Problem, options: Sequence[AwardOption], split: Summary) -> Iterator[str]:
    currency, (_, by_lots, *bids) = problem.settings.currency, options
    yield f"The best split costs {money(split.expected_cost, currency, short=True)}."
    if by_lots.summary:
        catch = ", but breaks your rules" if by_lots.set_aside else _shortfall(by_lots.summary, split)
        yield f"By whole lots it costs {_difference(by_lots.summary, split, currency)}{catch}."
    elif by_lots.status == "infeasible":
        yield "It cannot be awarded by whole lots."
    whole = next((bid for bid in bids if bid.is_eligible), None)
    if whole and whole.summary:
        difference = _difference(whole.summary, split, currency) + _shortfall(whole.summary, split)
        yield f"The lowest whole bid, from {whole.bidder}, costs {difference}."
    elif any(bid.set_aside and not bid.not_bid for bid in bids):
        yield "Your rules allow no whole bid."
    elif all(bid.status != "no plan" for bid in bids):
        yield "No supplier can deliver everything alone."


def _shortfall(award: Summary, split: Summary) -> str:
    less = split.fill_rate - award.fill_rate
    return f", and meets {percent(less)} less of the demand" if less > _NOTABLE_SHORTFALL else ""


def _difference(award: Summary, split: Summary, currency: str | None) -> str:
    over = award.expected_cost - split.expected_cost
    if abs(over) < 0.005:
        return "the same"
    size = money(abs(over), currency, short=True)
    if split.expected_cost > 0 and abs(over) / split.expected_cost >= 0.0005:
        size += f" ({percent(abs(over) / split.expected_cost)})"
    return f"{size} {'more' if over > 0 else 'less'}"


def _remarks(problem: Problem, options: Sequence[AwardOption]) -> Iterator[str]:
    by_lots, lots = options[1], problem.products.lot
    takers = {lots[i]: problem.suppliers.names[j] for j, i in by_lots.winners if lots[i]}
    if len(set(takers.values())) == 1 < len(takers):
        yield f"By whole lots, every named lot goes to {next(iter(takers.values()))}."
    elif takers:
        going = (f"“{lot}” goes to {name}" for lot, name in sorted(takers.items()))
        yield single_stops(f"By whole lots, {listing(going, 6)}.")


def _over(award: Summary, split: Summary) -> float:
    return round(award.expected_cost - split.expected_cost, 2) + 0.0


def _table(problem: Problem, options: Sequence[AwardOption], split: Summary) -> pd.DataFrame:
    rows = []
    for option in options:
        row: dict[str, object] = {"Award": award_name(option)}
        if summary := option.summary:
            over = _over(summary, split) if option.rule else None
            row |= {
                "Expected cost": summary.expected_cost,
                OVER: over,
                OVER_SHARE: over / split.expected_cost
                if over is not None and split.expected_cost > 0
                else None,
                "Suppliers": len({supplier for supplier, _ in option.winners}),
                "Emissions (t)": summary.total_emissions,
                "Green score": summary.average_score,
                "Met on time": summary.on_time_rate,
            }
        remarks = [*_why_not_best(problem, option, options[0]), *award_remarks(problem, option)]
        rows.append(row | {REMARK: " ".join(remarks)})
    table = pd.DataFrame(rows)
    if table["Met on time"].round(4).nunique() == 1:
        table = table.drop(columns="Met on time")
    table = without_empty_columns(table, "Emissions (t)", "Green score", REMARK)
    if table[OVER].isna().all():
        table = table.drop(columns=[OVER, OVER_SHARE])
    table.attrs = {"money": [OVER], "share": [OVER_SHARE, "Met on time"]}
    return table


def _why_not_best(problem: Problem, option: AwardOption, split: AwardOption) -> Iterator[str]:
    """For an award that keeps the rules and yet costs less than the best split."""
    if (
        not (option.summary and split.summary)
        or option.set_aside
        or _over(option.summary, split.summary) >= 0
    ):
        return
    change = Difference.between(option.summary, split.summary)
    if is_cheapest(problem, priorities_of(problem.settings)):
        change = replace(change, tonnes=0.0, score=0.0)
    if worse := [text for text, is_better in change.effects() if not is_better]:
        yield f"It costs less than the split, but {listing(worse)}."
    elif option.goals["cost"] > split.goals["cost"]:
        yield "It costs less than the split, but runs more risk of shortages or swings."
    else:
        yield "It costs less than the split, and at your priorities the two are about as good."


def award_remarks(problem: Problem, option: AwardOption) -> Iterator[str]:
    if option.status == "infeasible" and not option.bidder and (lots := uncoverable_lots(problem)):
        rest = len(lots) - _MOST_LOTS
        more = [f"of {counted(rest, 'other lot')}"] if rest > 0 else []
        names = "; nor ".join([*(f"of {lot}" for lot in lots[:_MOST_LOTS]), *more])
        yield f"No one supplier can deliver all {names}."
    elif option.status == "infeasible":
        who = (
            "The bidder cannot deliver all that it bid for"
            if option.bidder
            else "There is a lot that no one supplier can cover"
        )
        yield f"{who}{', within the hard cap' if problem.carbon.regime == 'hard cap' else ''}."
    elif option.status == "no plan":
        yield "No plan was found in time."
    elif option.status == "feasible":
        yield "Stopped early, so a better one may exist."
    if option.not_bid and option.summary:
        names = (
            option.not_bid[0]
            if len(option.not_bid) == 1
            else counted(len(option.not_bid), "line" if any(problem.products.site) else "product")
        )
        yield f"No bid for {names}, which others supply."
    if option.set_aside:
        rules = (quoted(rule.sentence(problem.settings.currency)) for rule in option.set_aside)
        yield f"Breaks {listing(rules, 2)}."
