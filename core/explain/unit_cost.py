"""The full cost of a usable unit from each offer, on the same footing for winners and losers."""

from dataclasses import dataclass

import numpy as np

from ..plan.evaluate import discount_reached
from ..plan.outcome import Outcome
from ..plan.plan import Plan
from ..plan.priorities import willingness_to_pay
from ..plan.sums import by_product
from ..problem.problem import Floats, Problem
from .today import solved_outcome

METHOD = (
    "A winner is costed on its own orders, and a loser as if it had the product's orders, discounts "
    "included. Freight is at the cheapest rate for a full truck. Defects are the extra units bought to "
    "replace faulty ones, returns are net of what is used again, and carbon is what allowances, fines or tax "
    "add. Order costs and fixed costs are left out."
)


@dataclass(frozen=True, eq=False)
class UnitCosts:
    """Expected figures for one usable unit, by offer. NaN for an offer whose units are all faulty."""

    parts: dict[str, Floats]
    """Price, Lateness, Defects, Returns, Freight and Carbon, which add up to `full`."""
    full: Floats
    tonnes: Floats
    score: Floats
    weighed: Floats
    """The full cost plus what the priorities would pay to be rid of its tonnes and missing score."""


def unit_costs(plan: Plan) -> UnitCosts:
    problem, outcome = plan.problem, solved_outcome(plan)
    offers, economics, probability = problem.offers, problem.economics, problem.probability
    orders = _orders_to_cost(problem, outcome)
    weight = np.where(orders.any(axis=1, keepdims=True), orders, offers.priced)

    def mean(by_period: Floats) -> Floats:
        return np.asarray((by_period * weight).sum(axis=1) / np.maximum(weight.sum(axis=1), 1e-300))

    tonne_price = _price_of_a_tonne(problem, outcome)
    freight, own_tonnes, freight_tonnes = _freight(problem, tonne_price)
    capped = economics.capped_emission @ probability
    price = mean(economics.expected_price * (1 - discount_reached(problem, orders)))
    lateness, returns = (
        mean(economics.lateness_cost @ probability),
        mean(economics.returns_cost @ probability),
    )
    carbon = mean((capped + own_tonnes) * tonne_price)
    ordered = price + lateness + returns + mean(freight) + carbon

    sound, usable = (
        np.where(each > 0, each, np.nan)
        for each in (mean((1 - offers.defect_rate) @ probability), mean(economics.usable @ probability))
    )
    full = ordered / usable
    parts = {
        "Price": price,
        "Lateness": lateness,
        "Defects": ordered / sound - ordered,
        "Returns": returns + full - ordered / sound,
        "Freight": mean(freight),
        "Carbon": carbon,
    }
    parts = {name: np.where(np.abs(part) < 1e-12 * ordered, 0.0, part) for name, part in parts.items()}
    tonnes, score = mean(capped + offers.upstream_emission + freight_tonnes) / usable, mean(offers.score)
    pays = willingness_to_pay(problem, {name: goal.scale for name, goal in plan.goals.items() if goal.scale})
    points_lost = economics.typical_price[offers.product] * (10 - score) / usable
    weighed = full + (pays.per_tonne or 0.0) * tonnes + (pays.per_score_point or 0.0) * points_lost
    return UnitCosts(parts, full, tonnes, score, weighed)


def _orders_to_cost(problem: Problem, outcome: Outcome) -> Floats:
    offers, orders = problem.offers, outcome.decisions.orders
    imagined = np.minimum(by_product(problem, orders)[offers.product], offers.capacity) * offers.priced
    return np.where(orders.any(axis=1, keepdims=True), orders, imagined)


def _price_of_a_tonne(problem: Problem, outcome: Outcome) -> Floats:
    """By period: one more tonne is bought where the plan buys, and otherwise goes unsold."""
    carbon = problem.carbon
    buying = (outcome.decisions.allowances.bought > 0) | (carbon.granted == 0)
    return np.where(buying, carbon.buy_price, carbon.sell_price)


def _freight(problem: Problem, tonne_price: Floats) -> tuple[Floats, Floats, Floats]:
    """By offer and period, for a unit on the cheapest full truck: money, capped tonnes and all tonnes."""
    trucks, trip_tonnes, offers = problem.trucks, problem.economics.trip_emission, problem.offers
    if not trucks.kinds:
        nothing = np.zeros(offers.priced.shape)
        return nothing, nothing, nothing
    room = np.where(trucks.capacity > 0, trucks.capacity, np.inf)
    rate = (trucks.cost + trip_tonnes * trucks.own * tonne_price[:, None]) / room
    kind = np.where(np.isfinite(room), rate, np.inf).argmin(axis=2)[..., None]
    load = problem.products.load[offers.product, None]
    money, capped, tonnes = (
        np.take_along_axis(by_trip / room, kind, axis=2)[offers.supplier, :, 0] * load
        for by_trip in (trucks.cost, trip_tonnes * trucks.own, trip_tonnes)
    )
    return money, capped, tonnes
