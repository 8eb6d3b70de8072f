"""Each supplier's orders, in its own terms. Nothing here comes from a rival, a score or a scenario."""

import math
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from ...data.dataset import Dataset
from ...data.names import fold
from ...data.periods import period_identity
from ...plan.outcome import Outcome
from ...problem.problem import Problem
from ...reading.history.basis import past_prices

Cell = tuple[int, int]
"""An offer, and a period of arrival."""


@dataclass(frozen=True)
class Line:
    """Money is for one unit, in `currency`."""

    product: str
    lot: str
    order_in: str
    deliver_in: str
    quantity: float
    pack: float | None
    currency: str
    list_price: float
    discount: float
    freight: float
    collected: bool
    """Whether our own trucks fetch the delivery."""
    is_past_price: bool
    """Whether the price is the average of a purchase history, which the supplier has yet to confirm."""

    @property
    def price(self) -> float:
        return self.list_price * (1 - self.discount)

    @property
    def amount(self) -> float:
        return self.quantity * (self.price + self.freight)


@dataclass(frozen=True)
class SupplierOrder:
    supplier: str
    lines: tuple[Line, ...]
    """By date of delivery."""
    unquoted: tuple[str, ...]
    """For the buyer alone: the products that have prices only by scenario, and carry the likeliest."""


def placing_periods(problem: Problem, outcome: Outcome) -> dict[Cell, int]:
    """For each order, the period in which to place it."""
    offer, period = np.nonzero(outcome.decisions.orders)
    placed = np.maximum(period - problem.suppliers.lead_time[problem.offers.supplier[offer]], 0)
    return dict(zip(zip(offer.tolist(), period.tolist(), strict=True), placed.tolist(), strict=True))


def supplier_orders(
    problem: Problem, outcome: Outcome, dataset: Dataset, placed_in: Collection[int] | None = None
) -> list[SupplierOrder]:
    """One for each supplier with an order to place in these periods, or in any."""
    quotes, offers = _Quotes(problem, dataset), problem.offers
    collected = outcome.decisions.trucks @ problem.trucks.own > 0
    lines: defaultdict[int, list[Line]] = defaultdict(list)
    unquoted: defaultdict[int, dict[str, None]] = defaultdict(dict)
    for cell, placed in sorted(placing_periods(problem, outcome).items(), key=lambda each: each[0][::-1]):
        if placed_in is not None and placed not in placed_in:
            continue
        supplier, product = int(offers.supplier[cell[0]]), int(offers.product[cell[0]])
        price = quotes.find("price", cell)
        if price is None:
            price = quotes.likeliest_price(cell)
            unquoted[supplier][problem.products.names[product]] = None
        units, pack = float(outcome.decisions.orders[cell]), float(offers.order_multiple[cell])
        is_past_price = quotes.is_past_price(cell, price)
        line = Line(
            product=problem.products.names[product],
            lot=problem.products.lot[product],
            order_in=problem.periods[placed],
            deliver_in=problem.periods[cell[1]],
            quantity=units if pack else _orderable(units),
            pack=pack or None,
            currency=problem.currencies[offers.currency[cell]] or problem.settings.currency or "",
            list_price=round(price, _decimals(price, 2)) if is_past_price else price,
            discount=float(outcome.discount[cell]),
            freight=quotes.find("freight", cell) or 0.0,
            collected=bool(collected[supplier, cell[1]]),
            is_past_price=is_past_price,
        )
        lines[supplier].append(line)
    return [
        SupplierOrder(problem.suppliers.names[j], tuple(lines[j]), tuple(unquoted[j])) for j in sorted(lines)
    ]


def _decimals(figure: float, least: int) -> int:
    """Enough for three significant digits."""
    return max(least, 2 - math.floor(math.log10(figure))) if figure > 0 else least


def _orderable(units: float) -> float:
    """Nobody can deliver 170.358287. Up, so that a minimum is still reached."""
    scale = 10.0 ** _decimals(units, 3)
    return math.ceil(units * scale - 1e-3) / scale


class _Quotes:
    """Figures as the supplier gave them: before scenarios, swings, interest and exchange rates."""

    def __init__(self, problem: Problem, dataset: Dataset) -> None:
        self._problem, self._past_prices = problem, past_prices(dataset)
        self._figures: dict[tuple[object, ...], float] = {}
        for row in dataset.rows("Offers"):
            values = row.values
            if str(values.get("scenario", "")).strip():
                continue
            when = str(values.get("period", "")).strip()
            keys = fold(str(values.get("supplier"))), fold(str(values.get("product")))
            for column in ("price", "freight"):
                if isinstance(figure := values.get(column), int | float):
                    self._figures[column, *keys, period_identity(when) if when else None] = float(figure)

    def find(self, column: str, cell: Cell) -> float | None:
        keys, period = (column, *self._names(cell)), period_identity(self._problem.periods[cell[1]])
        return self._figures.get((*keys, period), self._figures.get((*keys, None)))

    def is_past_price(self, cell: Cell, price: float) -> bool:
        return math.isclose(price, self._past_prices.get(self._names(cell), math.nan), rel_tol=1e-6)

    def _names(self, cell: Cell) -> tuple[str, str]:
        problem, offers = self._problem, self._problem.offers
        supplier, product = offers.supplier[cell[0]], offers.product[cell[0]]
        return fold(problem.suppliers.names[supplier]), fold(problem.products.names[product])

    def likeliest_price(self, cell: Cell) -> float:
        """Of scenarios that are equally likely, the middle one."""
        offers, probability = self._problem.offers, self._problem.probability
        prices = np.sort((offers.price[cell] / offers.rate[cell])[np.isclose(probability, probability.max())])
        return float(f"{prices[(len(prices) - 1) // 2]:.12g}")
