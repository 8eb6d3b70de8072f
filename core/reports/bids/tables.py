"""Bids side by side, their totals and their rounds, as tables with a buyer's headings."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
import pandas as pd

from ...analysis.bids.feedback import Feedback
from ...analysis.bids.matrix import LANDED, QUOTED, SCORE, TONNES, BidMatrix
from ...analysis.bids.movement import Move, RoundResult
from ...analysis.reasons.winning_price import Quote
from ...analysis.reasons.wording import item_of, product_of
from ...data.text.columns import marked, without_empty_columns
from ...data.text.numbers import money, money_symbol, number, price, price_decimals, tonnes
from ...data.text.words import counted
from ...problem.arrays import Ints
from ...problem.problem import Problem

ITEM, QUANTITY, UNIT, TODAY, LOT, SITE = "Item", "Quantity", "Unit", "Paid today", "Lot", "Site"
BEST, WINNERS = "Best", "Awarded to"
AS_PAID = (QUOTED, LANDED)
"""The measures that the price paid today can stand beside."""
_TAKEN = (ITEM, QUANTITY, UNIT, TODAY, LOT, SITE, BEST, WINNERS, "Lines")


def bids_sentence(matrix: BidMatrix) -> str:
    is_bid = (matrix.offer >= 0).any(axis=1)
    who = "supplier" if matrix.problem.back_test else "bidder"
    bids = f"{counted(len(matrix.names), who)} priced {counted(int(is_bid.sum()), 'line')}"
    if not matrix.won.any():
        return f"{bids}."
    lowest = int((matrix.best(matrix.main_measure) & matrix.won).any(axis=1).sum())
    share = "all" if lowest == is_bid.sum() else f"{lowest:,}" if lowest else "none"
    return f"{bids}. The lowest {matrix.main_measure.lower()} gets an order on {share} of them."


def headings(matrix: BidMatrix) -> list[str]:
    """The bidders' names, kept apart from the other headings."""
    return [f"{name} (bidder)" if name in _TAKEN else name for name in matrix.names]


def is_money(measure: str) -> bool:
    return measure not in (TONNES, SCORE)


def matrix_table(matrix: BidMatrix, measure: str, lines: Ints) -> pd.DataFrame:
    """Emissions are in kilograms."""
    problem, products = matrix.problem, matrix.problem.products
    about = pd.DataFrame(
        {
            ITEM: [item_of(problem, line) for line in lines],
            SITE: [products.site[line] if len(products.sites) > 1 else "" for line in lines],
            LOT: [products.lot[line] for line in lines],
            QUANTITY: matrix.quantity[lines],
            UNIT: [products.unit[line] for line in lines],
            TODAY: matrix.today[lines] if measure in AS_PAID else np.nan,
        }
    )
    figures = matrix.measures[measure][lines] * (1000 if measure == TONNES else 1)
    frame = without_empty_columns(about, SITE, LOT, UNIT, TODAY).join(
        pd.DataFrame(figures, columns=headings(matrix))
    )
    prices = [TODAY, *headings(matrix)]
    frame.attrs["per unit"] = prices
    return marked(frame, problem.settings.currency, prices if is_money(measure) else ())


def line_writer(measure: str, figures: Sequence[float], currency: str | None) -> Callable[[float], str]:
    """Writes the figures of one line with the same decimals, so that they can be compared at a glance."""
    if measure == SCORE:
        return partial(number, decimals=1)
    given = [each for each in figures if each > 0]
    enough = max(2, 2 - int(np.floor(np.log10(min(given, default=1.0)))))
    if measure == TONNES:
        return lambda figure: f"{number(figure, 0 if min(given, default=0) >= 100 else min(enough, 6))} kg"
    decimals = min(max(map(price_decimals, given), default=2), enough + (min(given, default=1) < 1))
    symbol = money_symbol(currency)
    # Noughts after a dear price's cents would only pretend to be exact.
    return lambda figure: (
        symbol + number(figure, min(decimals, price_decimals(figure)) if figure >= 10 else decimals)
    )


def totals_table(matrix: BidMatrix, measure: str) -> pd.DataFrame:
    """A total is blank for a bidder that left out a line, since it could not be compared."""
    totals = matrix.lot_totals(measure)
    rows = [
        (each.name, len(each.lines), each.today if measure in AS_PAID else np.nan, *whole)
        for each in totals
        for whole in [np.where(each.covered == len(each.lines), each.amounts, np.nan)]
    ]
    frame = without_empty_columns(pd.DataFrame(rows, columns=[LOT, "Lines", TODAY, *headings(matrix)]), TODAY)
    return marked(frame, matrix.problem.settings.currency, frame.columns[2:] if is_money(measure) else ())


def total_text(measure: str, amount: float, currency: str | None) -> str:
    return (
        money(amount, currency)
        if is_money(measure)
        else tonnes(amount)
        if measure == TONNES
        else number(amount, 1)
    )


def rounds_sentence(results: Sequence[RoundResult], currency: str | None) -> str:
    before, after = results[-2:]
    if before.cost is None or after.cost is None:
        return (
            f"Round {(after if after.cost is None else before).number} has no award under the present rules."
        )
    gain, cost = before.cost - after.cost, money(after.cost, currency, short=True)
    if round(gain, 2) == 0:
        return f"Round {after.number} left the cost of the award at {cost}."
    size = money(abs(gain), currency, short=True)
    change = f"took {size} off" if gain > 0 else f"added {size} to"
    return f"Round {after.number} {change} the award, which now costs {cost}."


def rounds_table(results: Sequence[RoundResult], currency: str | None) -> pd.DataFrame:
    """Written text, with a column for each round."""
    costs = [each.cost for each in results]
    gains = [None if a is None or b is None else a - b for a, b in zip([None, *costs], costs, strict=False)]
    rows = {
        "The award costs": ["no award" if cost is None else money(cost, currency) for cost in costs],
        "Gained by the round": ["" if gain is None else money(gain, currency) for gain in gains],
        "Saving against today": [
            "" if each.saving is None else money(each.saving, currency) for each in results
        ],
    }
    frame = pd.DataFrame(rows, index=[f"Round {each.number}" for each in results]).T
    return frame[frame.ne("").any(axis=1)]


def moves_table(moves: Sequence[Move], currency: str | None) -> pd.DataFrame:
    """The bids that changed, came or went, those worth most first."""
    bids = _bids(moves)
    bids = bids[~np.isclose(bids.before, bids.after, rtol=1e-9, atol=0)]
    frame = pd.DataFrame(
        {
            "Bidder": bids.supplier,
            ITEM: bids.line,
            "Price before": bids.before,
            "Price now": bids.after,
            "Change": bids.after / bids.before.where(bids.before > 0) - 1,
            "On the line's quantity": (bids.after - bids.before) * bids.quantity,
        }
    ).sort_values("On the line's quantity", key=abs, ascending=False, kind="stable")
    frame.attrs["share"] = ["Change"]
    return marked(frame, currency, ["Price before", "Price now", "On the line's quantity"])


def movers_table(moves: Sequence[Move], currency: str | None) -> pd.DataFrame:
    """A row for each bidder. Its change is on the lines that it bid for in both rounds."""
    rows = []
    for supplier, bids in _bids(moves).groupby("supplier", sort=False):
        both = bids.dropna()
        before, after = (float(prices @ both.quantity) for prices in (both.before, both.after))
        moved = ~np.isclose(both.before, both.after, rtol=1e-9, atol=0)
        counts = (
            moved & (both.after < both.before),
            moved & (both.after > both.before),
            bids.before.isna(),
            bids.after.isna(),
        )
        change = after / before - 1 if before else np.nan
        rows.append((supplier, *(int(each.sum()) for each in counts), change, after - before))
    columns = ["Bidder", "Lines cut", "Raised", "New", "Withdrawn", "Change", "On its whole bid"]
    frame = without_empty_columns(pd.DataFrame(rows, columns=columns), *columns[2:5])
    frame = frame.sort_values("Change", kind="stable")
    frame.attrs["share"] = ["Change"]
    return marked(frame, currency, ["On its whole bid"])


def feedback_table(problem: Problem, told: Feedback) -> pd.DataFrame:
    """Written text, with prices as the bidder quotes them."""
    rows = []
    for offer, value in told.by_offer.items():
        quote, size = Quote(problem, offer), problem.offers.quoted_size[offer]
        hint = value if isinstance(value, str) else price(value * size, quote.currency)
        rows.append((product_of(problem, offer), quote.unit, price(quote.price, quote.currency), hint))
    return pd.DataFrame(rows, columns=[ITEM, "Unit", "Its bid", "It is told"])


def _bids(moves: Sequence[Move]) -> pd.DataFrame:
    return pd.DataFrame([vars(move) for move in moves])
