"""Lines down and bidders across."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...data.dataset import Dataset
from ...data.names import fold
from ...plan.plan import Plan
from ...problem.arrays import Bools, Floats, Ints, distinct
from ...problem.problem import Problem
from ...reading.merging.today import without_stand_ins
from ..reasons.today import prices_paid
from ..reasons.unit_cost import offer_costs

QUOTED, LANDED, FULL, TONNES, SCORE = "Quoted price", "Landed price", "Full cost", "CO₂e", "Green score"
_FAR, _FAR_FROM_ONE = 1.5, 3.0
"""An outlier is this many times above or below the middle price of its line, or the only other price."""


def money_basis(measure: str) -> str:
    return (
        f"For one unit, {'after the rebates that the plan earns' if measure == FULL else 'before rebates'}."
    )


def true_bids(problem: Problem, dataset: Dataset | None) -> Ints:
    """The offers, without those in which today's price only stands in for a bid."""
    offers, found = problem.offers, np.flatnonzero(problem.offers.is_bid)
    if dataset is None or (bids := without_stand_ins(dataset)) is dataset:
        return found

    def priced(data: Dataset) -> set[tuple[str, str]]:
        rows = (row.values for row in data.rows("Offers") if "price" in row.values)
        return {(fold(str(row.get("supplier"))), fold(str(row.get("product")))) for row in rows}

    names, items, gone = problem.suppliers.names, problem.products.item, priced(dataset) - priced(bids)
    pairs = zip(offers.supplier[found], offers.product[found], strict=True)
    return found[[(fold(names[supplier]), fold(items[line])) not in gone for supplier, line in pairs]]


@dataclass(frozen=True, eq=False)
class LotTotal:
    name: str
    lines: Ints
    today: float
    """NaN unless every line has a price paid today."""
    amounts: Floats
    """By bidder, over the lines that it bid for."""
    covered: Ints
    """By bidder: how many those are."""


class BidMatrix:
    """Arrays are by line and bidder. Without a plan there is all but the winners."""

    def __init__(self, problem: Problem, plan: Plan | None = None, dataset: Dataset | None = None) -> None:
        offers, bids = problem.offers, true_bids(problem, dataset)
        self.problem, self.costs = problem, offer_costs(problem, plan)
        self.bidders = distinct(offers.supplier[bids])
        self.names = [problem.suppliers.names[each] for each in self.bidders]
        self.offer = np.full((len(problem.products.names), len(self.bidders)), -1)
        """-1 where there is no bid."""
        self.offer[offers.product[bids], np.searchsorted(self.bidders, offers.supplier[bids])] = bids
        self.quantity, self.today = problem.economics.need, prices_paid(problem)
        outcome = plan.outcome if plan else None
        units = outcome.decisions.orders.sum(axis=1) if outcome else np.zeros(len(offers.product))
        self.won: Bools = self._spread(units) > 0

    @cached_property
    def measures(self) -> dict[str, Floats]:
        """For one unit, and NaN where there is no bid. Only those that tell something new."""
        costs = self.costs
        found = {QUOTED: costs.landed.price}
        if len(costs.landed.parts) > 1:
            found[LANDED] = costs.landed.total
        if any(np.nan_to_num(part).any() for part in costs.further.values()):
            found[FULL] = costs.full
        if self.problem.economics.has_emissions:
            found[TONNES] = costs.tonnes
        if self.problem.criteria:
            found[SCORE] = costs.score
        return {name: self._spread(figures) for name, figures in found.items()}

    @property
    def main_measure(self) -> str:
        return LANDED if LANDED in self.measures else QUOTED

    def best(self, measure: str) -> Bools:
        """The lowest of each line, or the highest score. An internal supplier is no rival."""
        figures = self.measures[measure] * (-1 if measure == SCORE else 1)
        figures = np.where(np.isnan(figures) | self.problem.suppliers.internal[self.bidders], np.inf, figures)
        least = figures.min(axis=1, keepdims=True, initial=np.inf)
        return np.asarray(np.isfinite(figures) & np.isclose(figures, least, rtol=1e-9, atol=0))

    @cached_property
    def outliers(self) -> Bools:
        """Prices so far from the others, today's among them, that a unit or a decimal may be wrong."""
        prices = self.measures[self.main_measure]
        known = np.sort(np.column_stack([prices, self.today]), axis=1)
        count, lines = (~np.isnan(known)).sum(axis=1), np.arange(len(known))
        low, high = (known[lines, place][:, None] for place in ((count - 1) // 2, count // 2))
        apart = (prices > high * _FAR) | (prices < low / _FAR)
        both = (high > low * _FAR_FROM_ONE) & ~np.isnan(prices)
        return np.asarray(np.where(count[:, None] == 2, both, apart))

    @property
    def unbid(self) -> Ints:
        """The lines that are needed, and that nobody bid for."""
        return np.flatnonzero((self.offer < 0).all(axis=1) & (self.quantity > 0))

    def lot_totals(self, measure: str) -> list[LotTotal]:
        """Each lot, and then all the lines. A score is averaged by each line's worth, and the rest summed."""
        products, figures = self.problem.products, self.measures[measure]
        needed, lots = self.quantity > 0, np.array(products.lot)
        groups = [(lot, needed & (lots == lot)) for lot in products.lots]
        weight = self.quantity * (self.problem.economics.typical_price if measure == SCORE else 1.0)
        totals = []
        for name, chosen in [*groups, ("All lines", needed)]:
            is_bid = ~np.isnan(figures[chosen])
            amounts = weight[chosen] @ np.nan_to_num(figures[chosen])
            if measure == SCORE:
                amounts = amounts / np.maximum(weight[chosen] @ is_bid, 1e-300)
            today = float(self.quantity[chosen] @ self.today[chosen])
            totals.append(LotTotal(name, np.flatnonzero(chosen), today, amounts, is_bid.sum(axis=0)))
        return [total for total in totals if len(total.lines)]

    def _spread(self, by_offer: Floats) -> Floats:
        return np.where(self.offer >= 0, by_offer[self.offer], np.nan)
