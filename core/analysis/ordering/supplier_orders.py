"""Each supplier's orders, in its own terms. Nothing here comes from a rival, a score or a scenario."""

import math
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from ...data.dataset import Dataset
from ...data.given import Given, as_quoted
from ...data.names import fold
from ...plan.outcome import Outcome
from ...problem.problem import Problem
from ...reading.forms.need import quoted_unit
from ...reading.history.basis import past_prices
from ...reading.merging.today import without_stand_ins

Cell = tuple[int, int]
"""An offer, and a period of arrival."""

_WE_PAY_CARRIAGE = ("EXW", "FCA", "FAS", "FOB")
_DUST_SHARE, _DUST_UNITS = 1e-4, 0.01


@dataclass(frozen=True)
class Line:
    """Quantities are in the supplier's `unit`, and money is for one of that, in its currency."""

    offer: int
    item: str
    description: str
    supplier_item: str
    site: str
    order_in: str
    deliver_in: str
    quantity: float
    span: tuple[float, float] | None
    """The least and the most of a quantity that follows demand, over the scenarios."""
    unit: str
    size: float
    """How many of `our_unit` one `unit` is."""
    our_unit: str
    pack: float | None
    list_price: float
    discount: float
    freight: float
    """What the supplier charges for it. Carriage that we pay to others is on no order."""
    collected: bool
    """Whether our own trucks fetch the delivery."""
    is_past_price: bool
    """Whether the price is no bid, but what we pay today or have paid on average."""
    is_by_scenario: bool
    """Whether the data has this price only by scenario, so that it is the likeliest."""

    @property
    def price(self) -> float:
        return as_quoted(self.list_price * (1 - self.discount))

    @property
    def amount(self) -> float:
        return round(self.quantity * (self.price + self.freight), 2)


@dataclass(frozen=True)
class SupplierOrder:
    """A supplier that quotes in two currencies has two."""

    number: str
    supplier: str
    vendor_number: str
    incoterm: str
    payment_days: float | None
    currency: str
    rate: float
    """The plan's currency for one of the order's."""
    lines: tuple[Line, ...]
    """The firm ones, by date of delivery."""
    forecast: tuple[Line, ...]
    """Those that will follow demand, and are no order yet."""
    is_blanket: bool
    """With no firm period at all, the lines are one award that we call off as we need it."""

    @property
    def title(self) -> str:
        return f"{'Blanket' if self.is_blanket else 'Purchase'} order {self.number}"

    @property
    def total(self) -> float:
        return round(sum(line.amount for line in self.lines), 2)

    @property
    def payment(self) -> str:
        days = self.payment_days
        return "" if days is None else f"{days:g} days" if days else "Immediate"


def placing_periods(problem: Problem, outcome: Outcome) -> dict[Cell, int]:
    """For each order, the period in which to place it."""
    offer, period = np.nonzero(outcome.decisions.orders)
    placed = np.maximum(period - problem.offers.lead_time[offer], 0)
    return dict(zip(zip(offer.tolist(), period.tolist(), strict=True), placed.tolist(), strict=True))


def dust(problem: Problem, outcome: Outcome) -> set[Cell]:
    """Orders for a fraction of a unit that is nothing beside the demand, or is worth next to nothing."""
    units = outcome.decisions.orders
    demand = (problem.products.demand.sum(axis=1) @ problem.probability)[problem.offers.product, None]
    is_slight = (units < _DUST_SHARE * demand) | ((units < _DUST_UNITS) & (outcome.spend < 1))
    offer, period = np.nonzero((units > 0) & (units < 1) & is_slight)
    return set(zip(offer.tolist(), period.tolist(), strict=True))


def supplier_orders(
    problem: Problem,
    outcome: Outcome,
    dataset: Dataset,
    placed_in: Collection[int] | None = None,
    prefix: str = "PO",
) -> list[SupplierOrder]:
    """What is to be placed in these periods, or in any. Our own stores get no order, and nor does `dust`."""
    quotes, offers, slight = _Quotes(problem, outcome, dataset), problem.offers, dust(problem, outcome)
    cells: defaultdict[tuple[int, int], dict[Cell, int]] = defaultdict(dict)
    for cell, placed in sorted(placing_periods(problem, outcome).items(), key=lambda each: each[0][::-1]):
        supplier = int(offers.supplier[cell[0]])
        if cell not in slight and not problem.suppliers.internal[supplier]:
            cells[supplier, int(offers.currency[cell])][cell] = placed
    # An order keeps its place whichever periods are chosen, and those of a period are told apart by it.
    suffix = "" if placed_in is None else f"-{min(placed_in, default=0) + 1:02}"
    orders = []
    for place, (_, own) in enumerate(sorted(cells.items()), 1):
        if chosen := {cell: at for cell, at in own.items() if placed_in is None or at in placed_in}:
            orders.append(quotes.order(f"{prefix}-{place:02}{suffix}", chosen))
    return orders


def _decimals(figure: float, least: int) -> int:
    """Enough for three significant digits."""
    return max(least, 2 - math.floor(math.log10(figure))) if figure > 0 else least


def _orderable(units: float) -> float:
    """Nobody can deliver 170.358287. Up, so that a minimum is still reached."""
    scale = 10.0 ** _decimals(units, 3)
    return math.ceil(units * scale - 1e-3) / scale


def _rough(units: float) -> float:
    return round(units, _decimals(units, 0))


class _Quotes:
    """Figures as the supplier gave them: before scenarios, swings, interest and exchange rates."""

    def __init__(self, problem: Problem, outcome: Outcome, dataset: Dataset) -> None:
        self._problem, self._outcome, self._past_prices = problem, outcome, past_prices(dataset)
        self._offers, self._suppliers = Given(dataset, "Offers"), Given(dataset, "Suppliers")
        self._bids = Given(without_stand_ins(dataset), "Offers")
        self._collected = outcome.decisions.trucks @ problem.trucks.own > 0

    def order(self, number: str, placing: dict[Cell, int]) -> SupplierOrder:
        problem, first = self._problem, next(iter(placing))
        supplier = problem.offers.supplier[first[0]]
        name, firm = (
            problem.suppliers.names[supplier],
            None if problem.is_paper else problem.settings.firm_periods,
        )
        last_firm = firm or math.inf
        return SupplierOrder(
            number=number,
            supplier=name,
            vendor_number=problem.suppliers.vendor_number[supplier],
            incoterm=problem.suppliers.incoterm[supplier],
            payment_days=self._suppliers.figure("payment days", name),
            currency=problem.currencies[problem.offers.currency[first]] or problem.settings.currency or "",
            rate=as_quoted(problem.offers.rate[first] @ problem.probability),
            lines=tuple(self._line(cell, at) for cell, at in placing.items() if at < last_firm),
            forecast=tuple(self._line(cell, at) for cell, at in placing.items() if at >= last_firm),
            is_blanket=firm == 0,
        )

    def _line(self, cell: Cell, placed: int) -> Line:
        problem, offers, products = self._problem, self._problem.offers, self._problem.products
        supplier, product = offers.supplier[cell[0]], offers.product[cell[0]]
        name, item, site = problem.suppliers.names[supplier], products.item[product], products.site[product]
        quoted, freight = (
            self._offers.figure(column, name, item, site=site, period=problem.periods[cell[1]])
            for column in ("price", "freight")
        )
        if problem.suppliers.incoterm[supplier].upper().startswith(_WE_PAY_CARRIAGE):
            freight = None
        unit, size = quoted_unit(self._offers, name, item, site, products.unit[product])
        price = self._likeliest_price(cell) if quoted is None else quoted
        is_average = math.isclose(price, self._past_prices.get((fold(name), fold(item)), -1), rel_tol=1e-6)
        units, pack = float(self._outcome.decisions.orders[cell]), float(offers.order_multiple[cell])
        is_exact = pack or problem.economics.whole_units[product]
        least, most = float(self._outcome.lowest[cell]), float(self._outcome.highest[cell])
        return Line(
            offer=cell[0],
            item=item,
            description=products.description[product],
            supplier_item=offers.supplier_item[cell[0]],
            site=site,
            order_in=problem.periods[placed],
            deliver_in=problem.periods[cell[1]],
            quantity=as_quoted(units / size) if is_exact else _orderable(units / size),
            span=None if math.isclose(least, most) else (_rough(least / size), _rough(most / size)),
            unit=unit,
            size=size,
            our_unit=products.unit[product],
            pack=as_quoted(pack / size) if pack and not math.isclose(pack, size) else None,
            list_price=round(price * size, _decimals(price * size, 2))
            if is_average
            else as_quoted(price * size),
            discount=float(self._outcome.discount[cell]),
            freight=as_quoted((freight or 0.0) * size),
            collected=bool(self._collected[supplier, cell[1]]),
            is_past_price=is_average or not any("price" in row.values for row in self._bids.rows(name, item)),
            is_by_scenario=quoted is None,
        )

    def _likeliest_price(self, cell: Cell) -> float:
        """Of scenarios that are equally likely, the middle one."""
        offers, probability = self._problem.offers, self._problem.probability
        prices = np.sort((offers.price[cell] / offers.rate[cell])[np.isclose(probability, probability.max())])
        return as_quoted(prices[(len(prices) - 1) // 2])
