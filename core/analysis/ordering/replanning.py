"""The same case at a later start: with the orders that were placed, and the stock that is there."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...data.dataset import Dataset, Row
from ...data.messages import Fault, InputError, Note, Place
from ...data.names import fold
from ...data.periods import period_identity
from ...data.text.numbers import number, tonnes
from ...data.text.periods import period_phrase
from ...problem.arrays import Floats
from ...problem.problem import Problem
from ...problem.sums import by_product, by_supplier
from ...reading.history.notes import is_history_note
from ...solver.pricing import price_orders
from ..footprints.billed import billed_tonnes
from .later_sheets import LaterSheets, key_of
from .orders import Order, by_offer, offer_places

_OPENING = "Planned again: "


@dataclass(frozen=True)
class Progress:
    """What has happened since the plan was made."""

    start: int
    """The period that becomes the first. Orders that arrive before it are part of the stock."""
    orders: Sequence[Order]
    """All that have been placed, the open orders among them."""
    stock: Mapping[str, float]
    """By product, before that period. Negative for demand that is still owed."""
    added: Sequence[str] = ()
    """Further periods, by which the plan rolls on."""


def expected_demand(problem: Problem, start: int) -> dict[str, float]:
    """By product, before that period."""
    demand = problem.products.demand[:, :start].sum(axis=1) @ problem.probability
    return dict(zip(problem.products.names, demand.tolist(), strict=True))


def expected_stock(
    problem: Problem, start: int, orders: Sequence[Order], actual_demand: Mapping[str, float] | None = None
) -> dict[str, float]:
    """What is left before that period once these orders have come, with demand as expected unless given.

    It is rounded up, so that rounding alone never leaves the last plan's orders short.
    """
    demand = expected_demand(problem, start) | dict(actual_demand or {})
    names, past = problem.products.names, problem.periods[:start]
    stock = {
        name: units - demand[name] for name, units in zip(names, problem.products.opening_stock, strict=True)
    }
    offer_of, usable = offer_places(problem), problem.economics.usable @ problem.probability
    for order in orders:
        if order.arrives_in in past and order.product in stock:
            offer = offer_of.get(order[:2]) if order.order_in else None
            share = 1.0 if offer is None else usable[offer, past.index(order.arrives_in)]
            stock[order.product] += share * order.quantity
    steps = np.where(problem.economics.whole_units & (start > 0), 1, 1000)
    rounded = np.ceil(np.array(list(stock.values())) * steps - 1e-6) / steps + 0.0
    return dict(zip(stock, rounded.tolist(), strict=True))


def moved_on(dataset: Dataset, problem: Problem, progress: Progress) -> Dataset:
    """`problem` is the dataset's, with the settings in force. Raises `InputError` for a senseless figure."""
    _check(progress)
    sheets = LaterSheets(dataset, problem.periods[progress.start :])
    sheets.repeat_last_period(progress.added)
    placed = by_offer(problem, (order for order in progress.orders if order.order_in))
    _record_orders(sheets, problem, progress)
    _keep_names(sheets, problem)
    _set_stock(sheets, problem, progress)
    _use_up_capacity(sheets, problem, placed, progress)
    _lower_todays_orders(sheets, problem, placed, progress.start)
    said = [*_lower_cap(sheets, problem, placed), *_what_stays(problem, progress)]
    kept = [note for note in dataset.notes if not note.text.startswith(_OPENING) and not _is_outdated(note)]
    notes = (*kept, *(Note(_OPENING + text, "assumption") for text in said))
    return replace(
        dataset, tables={name: tuple(rows) for name, rows in sheets.rows.items() if rows}, notes=notes
    )


def _is_outdated(note: Note) -> bool:
    return is_history_note(note) and "repeats what was bought" in note.text


def _check(progress: Progress) -> None:
    faults = [
        Fault(
            Place(), f"The order of {each.product} from {each.supplier} has no quantity.", "Type 0 or more."
        )
        for each in progress.orders
        if not each.quantity >= 0
    ]
    faults += [
        Fault(Place(), f"The stock of {product} is blank.", "Type a number, or 0 for none.")
        for product, units in progress.stock.items()
        if not np.isfinite(units)
    ]
    if faults:
        raise InputError(faults)


def _record_orders(sheets: LaterSheets, problem: Problem, progress: Progress) -> None:
    """Open orders bring the supply. Delivered holds the money, which shares, budgets and rebates count."""
    lines = {name: problem.products.keys(at) for at, name in enumerate(problem.products.names)}

    def rows(orders: Iterable[Order], *columns: str) -> list[Row]:
        totals: defaultdict[tuple[str, str, str], Floats] = defaultdict(lambda: np.zeros(len(columns)))
        for order in orders:
            totals[order[:3]] += [getattr(order, column) for column in columns]
        return [
            Row(
                {
                    "supplier": supplier,
                    **lines[line],
                    "period": period,
                    **dict(zip(columns, figures.tolist(), strict=True)),
                }
            )
            for (supplier, line, period), figures in totals.items()
        ]

    orders = [order for order in progress.orders if order.quantity and order.product in lines]
    sheets.rows["Open orders"] = rows(
        (each for each in orders if each.arrives_in in sheets.ahead), "quantity"
    )
    # Those that were still open are among the orders again, with any correction.
    within = set(map(period_identity, problem.periods))
    sheets.rows["Delivered"] = [
        *(row for row in sheets.rows.get("Delivered", ()) if key_of(row.values, "period") not in within),
        *rows((each for each in orders if each.order_in or each.spend), "quantity", "spend", "tonnes"),
    ]


def _keep_names(sheets: LaterSheets, problem: Problem) -> None:
    """Other sheets may name a line or a supplier whose only rows lay in the past."""
    products = problem.products
    needed = {(key_of(row.values, "product"), key_of(row.values, "site")) for row in sheets.rows["Demand"]}
    sheets.rows["Demand"] += [
        Row({**keys, "period": sheets.ahead[0], "demand": 0.0})
        for keys in map(products.keys, range(len(products.names)))
        if (key_of(keys, "product"), key_of(keys, "site")) not in needed
    ]
    selling = {key_of(row.values, "supplier") for row in sheets.rows["Offers"]}
    a_product = dict(zip(problem.offers.supplier.tolist(), problem.offers.product.tolist(), strict=True))
    sheets.rows["Offers"] += [
        Row({"supplier": name, "product": products.item[a_product.get(supplier, 0)]})
        for supplier, name in enumerate(problem.suppliers.names)
        if fold(name) not in selling
    ]


def _set_stock(sheets: LaterSheets, problem: Problem, progress: Progress) -> None:
    """What is owed adds to the first period's demand."""
    for product, name in enumerate(problem.products.names):
        units = progress.stock[name]
        if max(units, 0.0) != problem.products.opening_stock[product]:
            sheets.put("Products", problem.products.keys(product), "opening stock", max(units, 0.0))
        if units >= 0:
            continue
        keys = problem.products.keys(product) | {"period": sheets.ahead[0]}
        demand = problem.products.demand[product, progress.start]
        if problem.takes_swings:
            sheets.put("Demand", keys, "demand", float(demand @ problem.probability) - units)
        for scenario, amount in zip(problem.scenarios, demand, strict=True):
            if not problem.takes_swings or sheets.with_keys("Demand", keys | {"scenario": scenario}):
                sheets.put("Demand", keys | {"scenario": scenario}, "demand", amount - units)


def _offer_keys(problem: Problem, offer: int) -> dict[str, str]:
    supplier, product = problem.offers.supplier[offer], problem.offers.product[offer]
    return {"supplier": problem.suppliers.names[supplier], **problem.products.keys(product)}


def _use_up_capacity(sheets: LaterSheets, problem: Problem, placed: Floats, progress: Progress) -> None:
    """Open orders take none, so the capacities themselves come down. Fixed costs have been paid."""
    offers, suppliers, start = problem.offers, problem.suppliers, progress.start
    # A late order was made in the period that it was due.
    due = np.arange(len(problem.periods)) - offers.lead_time[:, None]
    made = by_offer(problem, (each._replace(arrives_in=each.order_in) for each in progress.orders))
    taken = np.where(due >= 0, np.take_along_axis(made, np.maximum(due, 0), axis=1), 0.0)
    for offer in np.flatnonzero(taken.any(axis=1)).tolist():
        for period, left in _capacity_left(problem, offers.capacity[offer], taken[offer], start):
            sheets.put("Offers", _offer_keys(problem, offer) | {"period": period}, "capacity", left)
    is_used = by_supplier(problem, placed.sum(axis=1)) > 0
    for supplier, units in enumerate(by_supplier(problem, taken)):
        keys = {"supplier": suppliers.names[supplier]}
        if is_used[supplier] and suppliers.fixed_cost[supplier]:
            sheets.put("Suppliers", keys, "fixed cost", 0.0)
        for period, left in _capacity_left(problem, suppliers.capacity[supplier], units, start):
            sheets.put("Suppliers", keys | {"period": period}, "capacity", left)


def _capacity_left(
    problem: Problem, capacity: Floats, taken: Floats, start: int
) -> Iterator[tuple[str, float]]:
    for period in np.flatnonzero((taken > 0) & np.isfinite(capacity)):
        if period >= start:
            yield problem.periods[period], max(0.0, capacity[period] - taken[period])


def _lower_todays_orders(sheets: LaterSheets, problem: Problem, placed: Floats, start: int) -> None:
    """Today's orders would otherwise buy again what is on order, and so look dearer than they are."""
    if problem.current_orders is None:
        return
    offers, usual, coming = (
        problem.offers,
        by_product(problem, problem.current_orders),
        by_product(problem, placed),
    )
    share_left = np.maximum(0.0, 1 - coming / np.where(usual > 0, usual, np.inf))[offers.product]
    for offer, period in np.argwhere((problem.current_orders > 0) & (share_left < 1)):
        if period >= start:
            keys = _offer_keys(problem, offer) | {"period": problem.periods[period]}
            units = problem.current_orders[offer, period] * share_left[offer, period]
            is_whole = problem.economics.whole_units[offers.product[offer]]
            sheets.put("Current plan", keys, "quantity", round(units) if is_whole else units)


def _lower_cap(sheets: LaterSheets, problem: Problem, placed: Floats) -> Iterator[str]:
    """A cap for the whole plan keeps what the placed orders leave."""
    settings = problem.settings
    if settings.cap is None or settings.cap_change <= -1:
        return
    # As the cap counts them. Any less would hand out allowances for planning again.
    if emitted := billed_tonnes(problem, price_orders(problem, placed)):
        cap = max(0.0, settings.cap - emitted / (1 + settings.cap_change))
        sheets.put("Settings", {"setting": "cap"}, "value", round(cap, 3))
        yield f"the cap for the whole plan is lowered by the {tonnes(emitted)} of the placed orders."


def _what_stays(problem: Problem, progress: Progress) -> Iterator[str]:
    first = period_phrase(problem.periods[progress.start])
    yield (
        f"the plan starts in {first}. Orders that were placed are in none of its costs or emissions. "
        "Shares, lots, budgets, rebates and capacities count them."
    )
    if progress.added:
        yield (
            f"the periods up to {period_phrase(progress.added[-1])} repeat the demand and prices of "
            f"{period_phrase(problem.periods[-1])}. Budgets and caps for the whole plan were not raised."
        )
    if owed := -sum(units for units in progress.stock.values() if units < 0):
        yield f"{number(owed)} units that are still owed are added to the demand of {first}."
    if progress.start and problem.settings.interest_rate:
        yield f"money given without a period now grows with interest from {first}."
    if progress.start and (problem.settings.opening_allowances or problem.carbon.banking):
        yield "the opening allowances are as before. Set them to what you hold now."
