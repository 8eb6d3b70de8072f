"""The same case at a later start: with the orders that were placed, and the stock that is there."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...data.dataset import Dataset, Row
from ...data.messages import Fault, InputError, Note, Place
from ...data.names import fold
from ...data.text.numbers import money, number, tonnes
from ...data.text.periods import period_phrase
from ...problem.arrays import Floats
from ...problem.problem import Problem
from ...problem.sums import by_product, by_supplier
from ...problem.terms.discount import discount_reached
from ...reading.history.notes import is_history_note
from ..reasons.rule_sheet import listed_rules
from ..setup.carbon import counted_tonnes
from .later_sheets import LaterSheets, key_of
from .orders import Order, by_offer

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


def expected_stock(problem: Problem, start: int, orders: Sequence[Order]) -> dict[str, float]:
    """What would be left before that period, had these orders come and demand been as expected.

    It is rounded up, so that rounding alone never leaves the last plan's orders short.
    """
    products, probability = problem.products, problem.probability
    usable = _newly_placed(problem, orders) * (problem.economics.usable @ probability)
    change = by_product(problem, usable) - products.demand @ probability
    stock = dict(zip(products.names, products.opening_stock + change[:, :start].sum(axis=1), strict=True))
    for order in orders:
        if not order.order_in and order.arrives_in in problem.periods[:start]:
            stock[order.product] += order.quantity
    steps = np.where(problem.economics.whole_units & (start > 0), 1, 1000)
    rounded = np.ceil(np.array(list(stock.values())) * steps - 1e-6) / steps + 0.0
    return dict(zip(stock, rounded.tolist(), strict=True))


def moved_on(dataset: Dataset, problem: Problem, progress: Progress) -> Dataset:
    """`problem` is the dataset's, with the settings in force. Raises `InputError` for a senseless figure."""
    _check(progress)
    placed, ahead = _newly_placed(problem, progress.orders), problem.periods[progress.start :]
    sheets = LaterSheets(dataset, ahead)
    sheets.rows["Open orders"] = [
        Row(
            {
                "supplier": each.supplier,
                "product": each.product,
                "period": each.arrives_in,
                "quantity": each.quantity,
            }
        )
        for each in progress.orders
        if each.arrives_in in ahead and each.quantity
    ]
    _keep_names(sheets, problem)
    _set_stock(sheets, problem, progress)
    _use_up_limits(sheets, problem, placed, progress.start)
    _lower_todays_orders(sheets, problem, placed, progress.start)
    said = [*_use_up_totals(sheets, problem, placed), *_what_stays(problem, progress)]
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


def _newly_placed(problem: Problem, orders: Sequence[Order]) -> Floats:
    return by_offer(problem, [order for order in orders if order.order_in])


def _keep_names(sheets: LaterSheets, problem: Problem) -> None:
    """Other sheets may name a product or a supplier whose only rows lay in the past."""
    needed = {key_of(row.values, "product") for row in sheets.rows["Demand"]}
    sheets.rows["Demand"] += [
        Row({"product": name, "period": sheets.ahead[0], "demand": 0.0})
        for name in problem.products.names
        if fold(name) not in needed
    ]
    selling = {key_of(row.values, "supplier") for row in sheets.rows["Offers"]}
    a_product = dict(zip(problem.offers.supplier.tolist(), problem.offers.product.tolist(), strict=True))
    sheets.rows["Offers"] += [
        Row({"supplier": name, "product": problem.products.names[a_product.get(supplier, 0)]})
        for supplier, name in enumerate(problem.suppliers.names)
        if fold(name) not in selling
    ]


def _set_stock(sheets: LaterSheets, problem: Problem, progress: Progress) -> None:
    """What is owed adds to the first period's demand."""
    for product, name in enumerate(problem.products.names):
        units = progress.stock[name]
        if max(units, 0.0) != problem.products.opening_stock[product]:
            sheets.put("Products", {"product": name}, "opening stock", max(units, 0.0))
        if units >= 0:
            continue
        keys = {"product": name, "period": sheets.ahead[0]}
        demand = problem.products.demand[product, progress.start]
        if problem.takes_swings:
            sheets.put("Demand", keys, "demand", float(demand @ problem.probability) - units)
        for scenario, amount in zip(problem.scenarios, demand, strict=True):
            if not problem.takes_swings or sheets.with_keys("Demand", keys | {"scenario": scenario}):
                sheets.put("Demand", keys | {"scenario": scenario}, "demand", amount - units)


def _use_up_limits(sheets: LaterSheets, problem: Problem, placed: Floats, start: int) -> None:
    """Open orders count in no limit, so the limits themselves come down, and fixed costs are paid."""
    offers, suppliers = problem.offers, problem.suppliers
    for offer in np.flatnonzero(placed.any(axis=1)):
        keys = {
            "supplier": suppliers.names[offers.supplier[offer]],
            "product": problem.products.names[offers.product[offer]],
        }
        if np.isfinite(offers.available[offer]):
            sheets.put("Offers", keys, "available", max(0.0, offers.available[offer] - placed[offer].sum()))
        for period, left in _capacity_left(problem, offers.capacity[offer], placed[offer], start):
            sheets.put("Offers", keys | {"period": period}, "capacity", left)
    for supplier, units in enumerate(by_supplier(problem, placed)):
        keys = {"supplier": suppliers.names[supplier]}
        if units.any() and suppliers.fixed_cost[supplier]:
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
            keys = {
                "supplier": problem.suppliers.names[offers.supplier[offer]],
                "product": problem.products.names[offers.product[offer]],
                "period": problem.periods[period],
            }
            units = problem.current_orders[offer, period] * share_left[offer, period]
            is_whole = problem.economics.whole_units[offers.product[offer]]
            sheets.put("Current plan", keys, "quantity", round(units) if is_whole else units)


def _use_up_totals(sheets: LaterSheets, problem: Problem, placed: Floats) -> Iterator[str]:
    """Budgets and a cap for the whole plan keep what the placed orders leave."""
    economics, settings = problem.economics, problem.settings
    spend = placed * economics.expected_price * (1 - discount_reached(problem, placed))
    rules = sheets.rows.get("Rules", [])
    for listed in listed_rules(Dataset({"Rules": tuple(rules)}), problem):
        left = listed.rule.after(problem, spend)
        if left != listed.rule:
            row = rules[listed.row]
            rules[listed.row] = Row({**row.values, "value": round(left.value, 2)}, row.places)
            used = money(listed.rule.value - left.value, settings.currency)
            yield f"“{left.sentence(settings.currency)}” is what is left after orders of {used}."
    if settings.cap is None or settings.cap_change <= -1:
        return
    # The worst scenario's, as the cap counts them. Any less would hand out allowances for planning again.
    if emitted := counted_tonnes(problem, placed).worst:
        cap = max(0.0, settings.cap - emitted / (1 + settings.cap_change))
        sheets.put("Settings", {"setting": "cap"}, "value", round(cap, 3))
        case = " in the worst scenario" if len(problem.scenarios) > 1 else ""
        yield f"the cap for the whole plan is lowered by the {tonnes(emitted)} of the placed orders{case}."


def _what_stays(problem: Problem, progress: Progress) -> Iterator[str]:
    first = period_phrase(problem.periods[progress.start])
    yield (
        f"the plan starts in {first}. Orders that were placed are in none of its costs, emissions or shares, "
        "and have come off their suppliers' capacities and “available”."
    )
    if owed := -sum(units for units in progress.stock.values() if units < 0):
        yield f"{number(owed)} units that are still owed are added to the demand of {first}."
    if progress.start and problem.settings.interest_rate:
        yield f"money given without a period now grows with interest from {first}."
    if progress.start and (problem.settings.opening_allowances or problem.carbon.banking):
        yield "the opening allowances are as before. Set them to what you hold now."
