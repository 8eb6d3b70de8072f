"""The full cost of a usable unit from each offer, on the same footing for winners and losers."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...plan.outcome import Outcome
from ...plan.plan import Plan
from ...plan.priorities import willingness_to_pay
from ...plan.unit_cost import unit_cost
from ...problem.arrays import Bools, Floats
from ...problem.problem import Problem
from ...problem.rebates import RebateScope
from ...problem.sums import by_product, exceeds
from ...problem.terms.discount import discount_reached
from ...problem.threshold import import_years

_FOLLOW_THE_PRICE = ("Price", "Discounts", "Duty", "Payment terms")
_AFTER_ARRIVAL = {"Late deliveries": "Lateness", "Returns and remanufacturing": "Returns"}
METHOD = (
    "A winner is costed on its own orders, and a loser as if it had the line's orders, discounts included. "
    "Trucks count at their cheapest rate when full, and a rebate only if the plan earns it. Order costs, "
    "fixed costs and the spare units of a pack belong to no one unit, and are left out."
)


@dataclass(frozen=True, eq=False)
class LandedCosts:
    """Expected figures for one unit at our door, by offer. All but the quote are in the plan's currency."""

    quoted: Floats
    """The price in the offer's own currency."""
    currency: tuple[str, ...]
    """Blank for the plan's own. Where it changes over the periods, so that `quoted` has none, "mixed"."""
    parts: dict[str, Floats]
    """The price, and whatever any offer has added to it or taken off."""

    @property
    def price(self) -> Floats:
        return self.parts["Price"]

    @cached_property
    def total(self) -> Floats:
        return np.asarray(sum(self.parts.values()))


@dataclass(frozen=True, eq=False)
class UnitCosts:
    """Expected figures for one usable unit, by offer. NaN where all are faulty, or there is no bid."""

    landed: LandedCosts
    further: dict[str, Floats]
    """What leads from the landed price to `full`, such as payment terms, an earned rebate and defects."""
    full: Floats
    follows_price: Floats
    """How much of that is in proportion to the price."""
    tonnes: Floats
    score: Floats
    weighed: Floats
    """The full cost plus what the priorities would pay to be rid of its tonnes and missing score."""

    @cached_property
    def parts(self) -> dict[str, Floats]:
        return self.landed.parts | self.further


def unit_costs(plan: Plan) -> UnitCosts:
    return offer_costs(plan.problem, plan)


def offer_costs(problem: Problem, plan: Plan | None = None) -> UnitCosts:
    """Without a plan, each offer is costed as if it met the demand."""
    offers, economics, outcome = problem.offers, problem.economics, plan.outcome if plan else None
    orders = _orders_to_cost(problem, outcome)
    mean = _averaging(problem, orders)

    tonne_price = _price_of_a_tonne(problem, outcome)
    truck_cost, capped_truck_tonnes, truck_tonnes = _trucking(problem, tonne_price)
    parts = _parts(problem, orders, outcome)
    rebate = 0.0 - _rebate_rates(problem, outcome) * (parts["Price"] + parts["Discounts"])
    follows_price = sum(parts[name] for name in _FOLLOW_THE_PRICE) + rebate
    payment, lateness, returns = (parts.pop(name) for name in ("Payment terms", "Lateness", "Returns"))
    parts["Freight"] = parts["Freight"] + mean(truck_cost)
    landed = _landed(problem, mean, parts)
    carbon = mean((economics.capped_emission @ problem.probability + capped_truck_tonnes) * tonne_price)
    ordered = landed.total + payment + rebate + lateness + returns + carbon

    sound, usable = (
        np.where(each > 0, each, np.nan) for each in (mean(1 - offers.defect_rate), mean(economics.usable))
    )
    usable = np.where(offers.is_bid, usable, np.nan)
    full = ordered / usable
    further = {
        "Payment terms": payment,
        "Rebate": rebate,
        "Lateness": lateness,
        "Defects": ordered / sound - ordered,
        "Returns": returns + full - ordered / sound,
        "Carbon": carbon,
    }
    further = {name: np.where(np.abs(part) < 1e-12 * ordered, 0.0, part) for name, part in further.items()}
    tonnes, score = (mean(economics.total_emission) + mean(truck_tonnes)) / usable, mean(offers.score)
    scales = (
        {name: goal.scale for name, goal in plan.goals.items() if goal.scale} if plan and outcome else None
    )
    pays = willingness_to_pay(problem, scales)
    points_lost = economics.typical_price[offers.product] * (10 - score) / usable
    weighed = full + (pays.per_tonne or 0.0) * tonnes + (pays.per_score_point or 0.0) * points_lost
    return UnitCosts(landed, further, full, follows_price / usable, tonnes, score, weighed)


def _averaging(problem: Problem, orders: Floats) -> Callable[[Floats], Floats]:
    """To a figure by offer: over any scenarios, and over the periods by the size of these orders."""
    weight = np.where(orders.any(axis=1, keepdims=True), orders, problem.offers.priced)
    weight = weight / np.maximum(weight.sum(axis=1, keepdims=True), 1e-300)

    def mean(figures: Floats) -> Floats:
        by_period = figures @ problem.probability if figures.ndim == 3 else figures
        return np.asarray((by_period * weight).sum(axis=1))

    return mean


def _parts(problem: Problem, orders: Floats, outcome: Outcome | None) -> dict[str, Floats]:
    """The plan's own parts of a unit's cost, with the discount apart from the price."""
    mean = _averaging(problem, orders)
    by_period = unit_cost(problem, discount_reached(problem, orders))
    if outcome and problem.border:
        owes = ~_under_the_threshold(problem, orders, outcome.decisions.orders)
        by_period["Border charge"] = by_period["Border charge"] * owes[..., None]
    parts = {_AFTER_ARRIVAL.get(name, name): mean(part) for name, part in by_period.items()}
    price = mean(problem.offers.price)
    return {"Price": price, "Discounts": parts.pop("Purchases") - price} | parts


def _under_the_threshold(problem: Problem, orders: Floats, planned: Floats) -> Bools:
    """By offer and period: whether its year owes no border charge, for a loser once it has the line."""
    exempt, is_loser = np.zeros(orders.shape, dtype=bool), ~planned.any(axis=1)
    for year in import_years(problem):
        now, then = ((each * year.tonnes).sum(axis=1) for each in (planned, orders))
        more = is_loser * (then - by_product(problem, now)[problem.offers.product])
        exempt |= year.counted & ~exceeds(now.sum() + more, year.room)[:, None]
    return exempt


def _rebate_rates(problem: Problem, outcome: Outcome | None) -> Floats:
    rates = np.zeros(len(problem.offers.product))
    for place in np.flatnonzero(outcome.rebates) if outcome else ():
        rates[RebateScope.of(problem, problem.rebates[place]).counted] = problem.rebates[place].rate
    return rates


def _landed(problem: Problem, mean: Callable[[Floats], Floats], parts: dict[str, Floats]) -> LandedCosts:
    offers = problem.offers
    lowest = offers.currency.min(axis=1, where=offers.priced, initial=len(problem.currencies))
    highest = offers.currency.max(axis=1, where=offers.priced, initial=0)
    mixed = lowest < highest
    return LandedCosts(
        quoted=np.where(mixed, np.nan, mean(offers.quoted_price)),
        currency=tuple(np.where(mixed, "mixed", np.array(problem.currencies)[highest]).tolist()),
        parts={name: part for name, part in parts.items() if name == "Price" or part.any()},
    )


def _orders_to_cost(problem: Problem, outcome: Outcome | None) -> Floats:
    offers = problem.offers
    orders = outcome.decisions.orders if outcome else np.zeros(offers.priced.shape)
    wanted = by_product(problem, orders) if outcome else problem.products.demand @ problem.probability
    most = np.minimum(offers.capacity, offers.available[:, None])
    imagined = np.minimum(wanted[offers.product], most) * offers.priced
    return np.where(orders.any(axis=1, keepdims=True), orders, imagined)


def _price_of_a_tonne(problem: Problem, outcome: Outcome | None) -> Floats:
    """By period: one more tonne is bought where the plan buys, and otherwise goes unsold."""
    carbon = problem.carbon
    buying = (outcome.decisions.allowances.bought > 0 if outcome else True) | (carbon.granted == 0)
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
