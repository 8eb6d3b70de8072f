"""Other scenarios for the same case: their average, a selection, or three made from one forecast."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import fields, replace
from typing import TypeVar

import numpy as np

from ..data.dataset import Dataset, Row
from ..data.messages import Fault, InputError, Place
from ..data.names import fold
from ..data.periods import period_identity
from ..problem.build import build_problem
from ..problem.problem import Floats, Ints, Problem, Products, Suppliers
from ..schema.sheets import SHEETS

Part = TypeVar("Part", Products, Suppliers)

SPREAD = {"Low": (-1, 0.25), "Base": (0, 0.5), "High": (1, 0.25)}
"""For each scenario that is made: the direction of its change, and its probability."""


def average_scenario(problem: Problem) -> Problem:
    """The deterministic problem: every uncertain figure at its expected value."""
    return _with_scenarios(problem, 1, lambda values: (values @ problem.probability)[..., None])


def picked_scenarios(problem: Problem, picks: Ints) -> Problem:
    """One equally likely scenario for each pick."""
    return _with_scenarios(problem, len(picks), lambda values: values[..., picks])


def _with_scenarios(problem: Problem, count: int, remake: Callable[[Floats], Floats]) -> Problem:
    def remade(part: Part) -> Part:
        arrays = {each.name: getattr(part, each.name) for each in fields(part)}
        return replace(part, **{k: remake(v) for k, v in arrays.items() if getattr(v, "ndim", 0) == 3})  # type: ignore[arg-type]

    # Stock costs that default to a share of the price must not move with the new scenarios' prices.
    economics, offers = problem.economics, problem.offers
    products = replace(
        problem.products, holding_cost=economics.holding_cost, backorder_cost=economics.backorder_cost
    )
    return replace(
        problem,
        scenarios=tuple(map(str, range(1, count + 1))),
        probability=np.full(count, 1 / count),
        products=remade(products),
        suppliers=remade(problem.suppliers),
        offers=replace(offers, price=remake(offers.price), defect_rate=remake(offers.defect_rate)),
        growing={},
    )


def with_low_and_high(dataset: Dataset, demand: float, price: float) -> Dataset:
    """Low, Base and High scenarios, in which demand and prices move together by these fractions."""
    problem = build_problem(dataset)
    checks = (
        (len(problem.scenarios) == 1, "The data already has scenarios.", "Edit them on the Data page."),
        (0 <= demand < 1 and 0 <= price < 1, "The change is out of range.", "Use 0 % to below 100 %."),
        (demand > 0 or price > 0, "Nothing would differ between the scenarios.", "Give a change above 0 %."),
    )
    if faults := [Fault(Place(), text, remedy) for sound, text, remedy in checks if not sound]:
        raise InputError(faults)
    offers = [*_for_each_scenario(_without_prices(dataset)), *_price_rows(dataset, price)]
    tables = {
        "Scenarios": [Row({"scenario": name, "probability": share}) for name, (_, share) in SPREAD.items()],
        "Demand": list(_demand_rows(problem, demand)),
        "Offers": _in_order_of(dataset.rows("Offers"), offers),
        "Suppliers": _for_each_scenario(list(dataset.rows("Suppliers"))),
        "Products": _for_each_scenario(list(dataset.rows("Products"))),
    }
    for sheet, rows in tables.items():
        dataset = dataset.with_rows(sheet, rows)
    return dataset


def _spread(keys: Row, column: str, amount: float, change: float) -> Iterator[Row]:
    for name, (direction, _) in SPREAD.items():
        moved = float(f"{amount * (1 + direction * change):.12g}")
        yield Row({**keys.values, "scenario": name, column: moved}, keys.places)


def _demand_rows(problem: Problem, change: float) -> Iterator[Row]:
    for (product, period), amount in np.ndenumerate(problem.products.demand[..., 0]):
        keys = Row({"product": problem.products.names[product], "period": problem.periods[period]})
        yield from _spread(keys, "demand", amount, change)


def _price_rows(dataset: Dataset, change: float) -> Iterator[Row]:
    """From the rows and not the problem, so that a price without a period still grows with interest."""
    winners: dict[Hashable, Row] = {}
    for row in dataset.rows("Offers"):
        supplier, product, period = (
            str(row.values.get(key, "")) for key in ("supplier", "product", "period")
        )
        cell = fold(supplier), fold(product), period_identity(period)
        if _has(row, "price") and (cell not in winners or _has(row, "scenario")):
            winners[cell] = row
    for row in winners.values():
        keys = {key: row.values[key] for key in ("supplier", "product", "period") if key in row.values}
        amount = float(SHEETS["Offers"].columns["price"].parse(row.values["price"]))
        yield from _spread(Row(keys, row.places), "price", amount, change)


def _without_prices(dataset: Dataset) -> list[Row]:
    keys = {key.name for key in SHEETS["Offers"].keys}
    return [
        replace(row, values={name: value for name, value in row.values.items() if name != "price"})
        for row in dataset.rows("Offers")
        if row.values.keys() - keys != {"price"}
    ]


def _in_order_of(old: Sequence[Row], new: list[Row]) -> list[Row]:
    """Suppliers take their order, and so their colours, from their first rows."""
    names = list(dict.fromkeys(fold(str(row.values.get("supplier"))) for row in old))
    return sorted(new, key=lambda row: names.index(fold(str(row.values.get("supplier")))))


def _for_each_scenario(rows: list[Row]) -> list[Row]:
    """A row that named the one old scenario now holds in all three."""
    return [
        copy
        for row in rows
        for copy in (
            [replace(row, values={**row.values, "scenario": name}) for name in SPREAD]
            if _has(row, "scenario")
            else [row]
        )
    ]


def _has(row: Row, column: str) -> bool:
    return bool(str(row.values.get(column, "")).strip())
