"""The offers whose real footprint could change the award."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from ...plan.outcome import Outcome
from ...plan.plan import Plan
from ...plan.priorities import willingness_to_pay
from ...problem.arrays import Bools, Floats, grouped
from ...problem.inputs import FootprintSource
from ...problem.problem import Problem
from ...problem.scenarios import emission_swings
from ...problem.terms.order_limits import order_limit
from ..reasons.unit_cost import unit_costs
from .coverage import item_name, offer_footprints, offer_means, range_by_product

LEAST_DOUBT = 0.3
"""How far an estimate is taken to be off, where its swing says less."""


@dataclass(frozen=True)
class Question:
    """An offer to ask about."""

    supplier: str
    product: str
    item: str
    tonnes: float
    """What a unit is taken to emit."""
    holds: bool
    """Whether it has orders to lose. If not, it could win the rival's."""
    rival: str
    at_stake: float
    """The spend that could move."""
    margin: float | None
    """Tonnes a unit by which its own figure must differ, the rival's staying. None with no footprint."""


def whom_to_ask(plan: Plan, outcome: Outcome) -> list[Question]:
    """The most spend at stake first.

    Each offer with orders is set against each rival with room for more, a usable unit at a time. Both are
    in question if footprints within their doubt would reverse their order.
    """
    problem, offers = plan.problem, plan.problem.offers
    (source, tonnes), doubt = offer_footprints(problem), _doubt(problem)
    if not (value := value_of_a_tonne(plan, outcome)):
        return []
    usable = np.maximum(offer_means(problem, problem.economics.usable @ problem.probability), 1e-9)
    price_risk, carbon_risk = (each / usable for each in _costs_of_swings(plan, outcome))
    weighed, per_tonne = unit_costs(plan).weighed + price_risk + carbon_risk, value / usable
    # A supplier's own figure does not swing, which is worth something even if it equals the estimate.
    relief = carbon_risk * (doubt > 0)
    spend, has_room = outcome.spend.sum(axis=1), _has_room(problem, outcome)
    found: dict[int, Question] = {}
    offers_of = grouped(offers.product)
    for holder in np.argsort(-spend, kind="stable")[: np.count_nonzero(spend)]:
        rivals = [each for each in offers_of[offers.product[holder]] if each != holder and has_room[each]]
        for rival in sorted(rivals, key=weighed.__getitem__):
            lead = weighed[rival] - weighed[holder]
            reach = doubt[holder] * per_tonne[holder] + doubt[rival] * per_tonne[rival] + relief[rival]
            unknown = source[holder] == FootprintSource.NONE
            # A rival that is ahead already is held back by something that no footprint changes.
            if not (unknown or (reach and -1e-9 * weighed[holder] <= lead <= reach)):
                continue
            sides = ((holder, rival, lead + relief[holder]), (rival, holder, lead - relief[rival]))
            for offer, other, to_make_up in sides:
                # The two may share the shift, so each has to be able to make up half.
                matters = doubt[offer] and to_make_up <= 2 * doubt[offer] * per_tonne[offer]
                if (unknown or matters) and offer not in found:
                    found[offer] = Question(
                        problem.suppliers.names[offers.supplier[offer]],
                        item_name(problem, offers.product[offer]),
                        problem.products.item[offers.product[offer]],
                        float(tonnes[offer]),
                        bool(offer == holder),
                        problem.suppliers.names[offers.supplier[other]],
                        float(spend[holder]),
                        None if unknown else max(0.0, float(to_make_up / per_tonne[offer])),
                    )
    return _across_sites(found.values())


def _across_sites(questions: Iterable[Question]) -> list[Question]:
    """A supplier gives one figure for an item."""
    merged: dict[tuple[str, str], Question] = {}
    for each in questions:
        first = merged.setdefault(key := (each.supplier, each.item), each)
        if first is not each:
            merged[key] = replace(first, at_stake=first.at_stake + each.at_stake)
    return sorted(merged.values(), key=lambda each: -each.at_stake)


def value_of_a_tonne(plan: Plan, outcome: Outcome) -> float:
    """What the plan would pay to be rid of one more upstream tonne."""
    return _by_priority(plan) + _by_price(plan.problem, outcome)


def _by_priority(plan: Plan) -> float:
    if plan.problem.is_paper and plan.problem.settings.cap_covers == "own":
        return 0.0
    scales = {name: goal.scale for name, goal in plan.goals.items() if goal.scale}
    return willingness_to_pay(plan.problem, scales).per_tonne or 0.0


def _by_price(problem: Problem, outcome: Outcome) -> float:
    if problem.settings.cap_covers == "own":
        return 0.0
    buys = outcome.decisions.allowances.bought.any()
    return float((problem.carbon.buy_price if buys else problem.carbon.sell_price).mean())


def _costs_of_swings(plan: Plan, outcome: Outcome) -> tuple[Floats, Floats]:
    """By offer: what the swings of its price, and of its footprint, add to a unit in the plan's eyes."""
    problem, settings = plan.problem, plan.problem.settings
    price, tonnes = (
        each - (each @ problem.probability)[..., None]
        for each in (problem.offers.price, problem.economics.total_emission)
    )
    by_caution = settings.lambda_carbon * _by_priority(plan) * np.abs(tonnes) @ problem.probability
    return (
        offer_means(problem, settings.lambda_cost * np.abs(price) @ problem.probability),
        offer_means(problem, by_caution + _by_price(problem, outcome) * tonnes.max(axis=2)),
    )


def _doubt(problem: Problem) -> Floats:
    """By offer: the tonnes a unit by which its footprint may be off."""
    offers = problem.offers
    tonnes = offers.emission + offers.upstream_emission
    cleanest, _ = range_by_product(problem, tonnes)
    doubt = tonnes * np.maximum(emission_swings(problem), LEAST_DOUBT)
    # One that was given the dirtiest rival's figure may as well be as clean as the cleanest.
    borrowed = offers.footprint_source == FootprintSource.RIVAL
    doubt = np.where(borrowed, np.fmax(doubt, tonnes - cleanest[offers.product, None]), doubt)
    return offer_means(problem, doubt * (offers.footprint_source != FootprintSource.SUPPLIER))


def _has_room(problem: Problem, outcome: Outcome) -> Bools:
    """By offer: whether it may be ordered from, and its capacity and stock are not used up."""
    offers, orders = problem.offers, outcome.decisions.orders
    open_cells = orders < order_limit(problem) * (1 - 1e-6)
    return np.asarray(open_cells.any(axis=1) & (orders.sum(axis=1) < offers.available * (1 - 1e-6)))
