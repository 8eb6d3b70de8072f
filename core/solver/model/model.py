"""A model under construction: its program, its goals, and where its decisions stand among the columns."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property

import numpy as np

from ...plan.outcome import GOALS, SENSE
from ...problem.arrays import Bools, Floats, Ints
from ...problem.problem import Problem
from ...problem.sums import rounded_down
from .indexing import places_in, sole_label
from .program import Linear, Program
from .request import Request


@dataclass(frozen=True)
class OrderColumns:
    """One column for each price level of each order. An order uses one of its levels, or none.

    A level in use lies between its `least` and `most`. The relaxation holds only the convex hull of that;
    the dive enforces it through bounds, and branch and bound through `add_level_switches`.
    """

    column: Ints
    offer: Ints
    period: Ints
    supplier: Ints
    product: Ints
    order: Ints
    """Numbers the offer and period; the levels of one order are neighbours, in ascending size."""
    least: Floats
    most: Floats
    discount: Floats
    step: Floats
    """The order is a whole number of times this, as are `least` and `most`; 0 for any amount."""

    @property
    def cell(self) -> tuple[Ints, Ints]:
        """For indexing an array by offer and period."""
        return self.offer, self.period

    def reachable(self, group: Ints, limit: Floats) -> Floats:
        """By group of columns: its limit, rounded down to the step where they all have the same."""
        smallest, largest = np.full(len(limit) + 1, np.inf), np.zeros(len(limit) + 1)
        np.minimum.at(smallest, group, self.step)
        np.maximum.at(largest, group, self.step)
        is_whole = np.bincount(group + 1, (self.step % 1 > 0) | (self.step == 0), len(limit) + 1)[1:] == 0
        return rounded_down(limit, np.where((smallest == largest)[:-1], largest[:-1], is_whole))


@dataclass(frozen=True)
class FollowingColumns:
    """One column for each order that can follow demand: the part of it that does."""

    column: Ints
    offer: Ints
    period: Ints
    product: Ints
    surge: Floats  # column, scenario

    @classmethod
    def none(cls) -> "FollowingColumns":
        nowhere = np.zeros(0, dtype=np.int64)
        return cls(nowhere, nowhere, nowhere, nowhere, np.zeros((0, 1)))

    @property
    def cell(self) -> tuple[Ints, Ints]:
        return self.offer, self.period

    def change(self, per_unit: Floats) -> Floats:
        """By column and scenario: what following adds to a figure by offer, period and scenario."""
        return self.surge * per_unit[self.cell]


@dataclass(frozen=True)
class TruckColumns:
    """One row for each delivery (a supplier and period) that needs trucks."""

    supplier: Ints
    period: Ints
    column: Ints  # delivery, kind; -1 where the kind does not serve
    capacity: Floats  # delivery, kind
    delivery_of_order: Ints  # order column; -1 if it needs no truck


@dataclass(frozen=True)
class Switches:
    """Binary columns that must be on for some orders to be placed."""

    column: Ints
    of_order: Ints  # order column; its place in `column`, or -1
    limits: tuple[tuple[Ints, int], ...] = ()
    """Groups of places in `column`, each with the most that may be on."""

    @property
    def by_order(self) -> Ints:
        """By order column: its switch's column, or -1."""
        return np.append(self.column, -1)[self.of_order]


@dataclass(frozen=True)
class Rewards:
    """Binary columns that earn money back. They follow the whole plan, and no order needs them."""

    column: Ints
    earned: Callable[[Floats], Bools]
    """From orders by offer and period to the columns that they turn on."""


@dataclass(frozen=True)
class StockPath:
    """One scenario's stock by product and period: `fixed`, plus the columns along the last axis."""

    columns: Ints
    fixed: Floats


@dataclass(frozen=True)
class SupplyPath:
    """The supply so far, in the scenarios in which every order yields the same."""

    usable: Floats  # order column; supply from one unit, or the least where it can follow demand
    kinks: Floats  # product, period, scenario by rank; the supply at which its demand so far is met
    stretch: Ints  # product, period, stretch between kinks; -1 where two kinks coincide


@dataclass
class Model:
    problem: Problem
    request: Request
    program: Program
    orders: OrderColumns
    goals: dict[str, Linear] = field(default_factory=lambda: {goal: Linear() for goal in GOALS})
    tonnes: Linear = field(default_factory=Linear)
    """Expected emissions, capped and uncapped."""
    following: FollowingColumns = field(default_factory=FollowingColumns.none)
    trucks: TruckColumns | None = None
    switches: list[Switches] = field(default_factory=list)
    """From the widest (a supplier) to the narrowest (one of its periods)."""
    delivery_switch: Ints = field(default_factory=lambda: np.zeros(0, dtype=np.int64))
    """By order column: the switch of its supplier's period, or -1."""
    waivers: Ints = field(default_factory=lambda: np.zeros(0, dtype=np.int64))
    """Binary columns that earn free delivery. They follow the purchases, and no order needs them."""
    rewards: list[Rewards] = field(default_factory=list)
    unmet: Ints = field(default_factory=lambda: np.zeros(0, dtype=np.int64))
    """By product, where they share capacities: need left uncovered. It is 0, but for a search to lift."""
    supply_paths: list[SupplyPath] = field(default_factory=list)
    stock_paths: list[StockPath] = field(default_factory=list)
    """Filled only where a rule reads the stock."""
    planned_stock: tuple[Ints, Ints] | None = None
    """The paper's planned stock and backorders, by product and period."""
    stock_columns: list[Ints] = field(default_factory=list)
    """Every column that describes stock, in arrays whose first axis is the product; -1 is no column."""

    @property
    def delivery(self) -> Ints:
        """By order column: its place in a flat array by supplier and period."""
        return self.orders.supplier * len(self.problem.periods) + self.orders.period

    @property
    def reward_columns(self) -> Ints:
        return np.array([column for each in self.rewards for column in each.column], dtype=np.int64)

    @property
    def expected_price(self) -> Floats:
        """By order column, after its discount."""
        return self.problem.economics.expected_price[self.orders.cell] * (1 - self.orders.discount)

    @cached_property
    def product_of_column(self) -> Ints:
        """For each column of the finished program: the product that it alone concerns, or -1."""
        product = np.full(self.program.size, -1)
        product[self.orders.column] = self.orders.product
        product[self.following.column] = self.following.product
        for columns in self.stock_columns:
            product[columns[columns >= 0]] = np.nonzero(columns >= 0)[0]
        for switches in (each for each in self.switches if each.limits):
            product[switches.column] = sole_label(
                switches.of_order, self.orders.product, len(switches.column)
            )
        return product

    @property
    def product_unit(self) -> Floats:
        """By product: a unit in which its highest demand is neither a fraction nor above some thousands."""
        peak = self.problem.products.demand.max(axis=(1, 2))
        return np.where(peak > 0, peak / np.clip(peak, 1, 2000), 1.0)

    def part(self, columns: Ints, rows: Ints, levels: Ints) -> "Model":
        """Some products' own columns, with their order columns' `levels`, and no switches or trucks."""
        orders = OrderColumns(*(getattr(self.orders, each.name)[levels] for each in fields(OrderColumns)))
        order = np.cumsum(np.diff(orders.order, prepend=orders.order[:1]) > 0, dtype=np.int64)
        orders = replace(orders, column=places_in(columns, orders.column), order=order)
        part = Model(self.problem, self.request, self.program.part(columns, rows), orders)
        part.product_of_column = self.product_of_column[columns]
        if len(self.unmet) and (unmet := places_in(columns, self.unmet)).min() >= 0:
            part.unmet = unmet
        return part

    def scale_quantities(self) -> None:
        product = self.product_of_column
        is_amount = (product >= 0) & ~self.program.integer
        self.program.unit[is_amount] = self.product_unit[product[is_amount]]

    def weighted(self, weights: Mapping[str, float]) -> tuple[Floats, float]:
        """The coefficients and the constant of a weighted sum of the goals, to be minimised."""
        size = self.program.size
        signed = [(weight * SENSE[goal], self.goals[goal]) for goal, weight in weights.items()]
        coefficients = sum((weight * goal.dense(size) for weight, goal in signed), np.zeros(size))
        return coefficients, sum(weight * goal.constant for weight, goal in signed)
