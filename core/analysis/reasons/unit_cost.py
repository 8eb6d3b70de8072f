"""The full cost of a usable unit from each offer, on the same footing for winners and losers."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...plan.outcome import Outcome
from ...plan.plan import Plan
from ...plan.priorities import willingness_to_pay
from ...problem.arrays import Floats
from ...problem.problem import Problem
from ...problem.sums import by_product
from ...problem.terms.discount import discount_reached
from .comparison import solved_outcome

METHOD = (
    "A winner is costed on its own orders, and a loser as if it had the product's orders, discounts "
    "included. Freight is what is quoted for a unit, and the cheapest rate for a full truck. Defects are the "
    "extra units bought to replace faulty ones, returns are net of what is used again, and carbon is what "
    "allowances, fines or tax add. Order costs, fixed costs and the spare units of a pack are left out."
)


@dataclass(frozen=True, eq=False)
class LandedCosts:
    """Expected figures for one unit at our door, by offer. All but the quote are in the plan's currency."""

    quoted: Floats
    """The price in the offer's own currency."""
    currency: tuple[str, ...]
    """Blank for the plan's own. Where it changes over the periods, so that `quoted` has none, "mixed"."""
    price: Floats
    discount: Floats
    """Money off the price."""
    duty: Floats
    freight: Floats
    """For a unit as quoted, and on a truck."""

    @property
    def total(self) -> Floats:
        return self.price - self.discount + self.duty + self.freight


@dataclass(frozen=True, eq=False)
class UnitCosts:
    """Expected figures for one usable unit, by offer. NaN for an offer whose units are all faulty."""

    parts: dict[str, Floats]
    """Price, any Duty, Freight, Lateness, Defects, Returns and Carbon, which add up to `full`."""
    full: Floats
    landed: LandedCosts
    """The first three parts, from the quote on."""
    tonnes: Floats
    score: Floats
    weighed: Floats
    """The full cost plus what the priorities would pay to be rid of its tonnes and missing score."""


def unit_costs(plan: Plan) -> UnitCosts:
    problem, outcome = plan.problem, solved_outcome(plan)
    offers, economics = problem.offers, problem.economics
    orders = _orders_to_cost(problem, outcome)
    mean = _averaging(problem, orders)

    tonne_price = _price_of_a_tonne(problem, outcome)
    truck_cost, capped_truck_tonnes, truck_tonnes = _trucking(problem, tonne_price)
    landed = _landed(problem, orders, truck_cost)
    lateness, returns = mean(economics.lateness_cost), mean(economics.returns_cost)
    carbon = mean((economics.capped_emission @ problem.probability + capped_truck_tonnes) * tonne_price)
    ordered = landed.total + lateness + returns + carbon

    sound, usable = (
        np.where(each > 0, each, np.nan) for each in (mean(1 - offers.defect_rate), mean(economics.usable))
    )
    full = ordered / usable
    parts = {
        "Price": landed.price - landed.discount,
        **({"Duty": landed.duty} if offers.duty.any() else {}),
        "Freight": landed.freight,
        "Lateness": lateness,
        "Defects": ordered / sound - ordered,
        "Returns": returns + full - ordered / sound,
        "Carbon": carbon,
    }
    parts = {name: np.where(np.abs(part) < 1e-12 * ordered, 0.0, part) for name, part in parts.items()}
    tonnes, score = (mean(economics.total_emission) + mean(truck_tonnes)) / usable, mean(offers.score)
    pays = willingness_to_pay(problem, {name: goal.scale for name, goal in plan.goals.items() if goal.scale})
    points_lost = economics.typical_price[offers.product] * (10 - score) / usable
    weighed = full + (pays.per_tonne or 0.0) * tonnes + (pays.per_score_point or 0.0) * points_lost
    return UnitCosts(parts, full, landed, tonnes, score, weighed)


def _averaging(problem: Problem, orders: Floats) -> Callable[[Floats], Floats]:
    """To a figure by offer: over any scenarios, and over the periods by the size of these orders."""
    weight = np.where(orders.any(axis=1, keepdims=True), orders, problem.offers.priced)
    weight = weight / np.maximum(weight.sum(axis=1, keepdims=True), 1e-300)

    def mean(figures: Floats) -> Floats:
        by_period = figures @ problem.probability if figures.ndim == 3 else figures
        return np.asarray((by_period * weight).sum(axis=1))

    return mean


def _landed(problem: Problem, orders: Floats, truck_cost: Floats) -> LandedCosts:
    offers, mean = problem.offers, _averaging(problem, orders)
    price = problem.economics.expected_price
    discount = price * discount_reached(problem, orders)
    lowest = offers.currency.min(axis=1, where=offers.priced, initial=len(problem.currencies))
    highest = offers.currency.max(axis=1, where=offers.priced, initial=0)
    mixed = lowest < highest
    return LandedCosts(
        quoted=np.where(mixed, np.nan, mean(offers.quoted_price)),
        currency=tuple(np.where(mixed, "mixed", np.array(problem.currencies)[highest]).tolist()),
        price=mean(price),
        discount=mean(discount),
        duty=mean((price - discount) * offers.duty),
        freight=mean(offers.freight) + mean(truck_cost),
    )


def _orders_to_cost(problem: Problem, outcome: Outcome) -> Floats:
    offers, orders = problem.offers, outcome.decisions.orders
    most = np.minimum(offers.capacity, offers.available[:, None])
    imagined = np.minimum(by_product(problem, orders)[offers.product], most) * offers.priced
    return np.where(orders.any(axis=1, keepdims=True), orders, imagined)


def _price_of_a_tonne(problem: Problem, outcome: Outcome) -> Floats:
    """By period: one more tonne is bought where the plan buys, and otherwise goes unsold."""
    carbon = problem.carbon
    buying = (outcome.decisions.allowances.bought > 0) | (carbon.granted == 0)
    price = np.where(buying, carbon.buy_price, carbon.sell_price if carbon.sells else 0.0)
    return np.full_like(price, price[-1]) if carbon.settled_once else price


def _trucking(problem: Problem, tonne_price: Floats) -> tuple[Floats, Floats, Floats]:
    """By offer and period, for a unit on the cheapest full truck: money, capped tonnes and all tonnes."""
    trucks, trip_tonnes, offers = problem.trucks, problem.economics.trip_emission, problem.offers
    if not trucks.kinds:
        nothing = np.zeros(offers.priced.shape)
        return nothing, nothing, nothing
    room = np.where(trucks.capacity > 0, trucks.capacity, np.inf)
    rate = (trucks.cost + trip_tonnes * problem.economics.capped_trucks * tonne_price[:, None]) / room
    kind = np.where(np.isfinite(room), rate, np.inf).argmin(axis=2)[..., None]
    load = problem.products.load[offers.product, None]
    money, capped, tonnes = (
        np.take_along_axis(by_trip / room, kind, axis=2)[offers.supplier, :, 0] * load
        for by_trip in (trucks.cost, trip_tonnes * problem.economics.capped_trucks, trip_tonnes)
    )
    return money, capped, tonnes
