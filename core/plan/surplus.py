"""What a plan buys beyond its demand: which product, why, and at what cost."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from ..data.messages import Note
from ..data.text.numbers import money, number, percent
from ..data.text.words import listing
from ..problem.arrays import Bools, Floats
from ..problem.problem import Problem
from ..problem.rebates import RebateScope, rebate_purchases
from ..problem.sums import by_product, by_supplier
from ..problem.terms.discount import discount_reached
from .outcome import Outcome

_NOTABLE_SHARE_OF_PRODUCT = 0.02
_NOTABLE_SHARE_OF_SPEND = 0.005
_MOST_NAMED = 3
_MINIMUMS, _PACKS = "minimum orders", "pack sizes"
_SLIVER = 1e-4
"""The share of an order, in fractional units, by which it is cut to see what holds it up."""


@dataclass(frozen=True)
class _Cause:
    holds: Bools  # offer, period; the orders that it keeps from being smaller
    in_general: str
    in_detail: Callable[[int, int], str]
    is_rebate: bool = False


@dataclass(frozen=True)
class _Surplus:
    product: int
    units: float
    needed: float
    cost: float
    is_in_every_scenario: bool
    causes: list[_Cause]


def surplus_notes(problem: Problem, outcome: Outcome) -> Iterator[Note]:
    """A surplus that is a notable share of all purchases is a warning."""
    products = problem.products
    wanted = np.maximum(products.net_demand.sum(axis=1) - products.opening_stock[:, None], 0.0)
    spare = outcome.supply.sum(axis=1) - wanted  # product, scenario
    found = sorted(_surpluses(problem, outcome, wanted, spare), key=lambda each: -each.cost)
    if found:
        is_costly = sum(each.cost for each in found) > _NOTABLE_SHARE_OF_SPEND * outcome.spend.sum()
        yield Note(_paragraph(problem, found), "warning" if is_costly else "info")

    cover = np.maximum(spare @ problem.probability, 0.0)
    for each in found:
        cover[each.product] -= each.units
    yield from _cover(problem, wanted, cover)


def _surpluses(problem: Problem, outcome: Outcome, wanted: Floats, spare: Floats) -> Iterator[_Surplus]:
    """What exceeds every scenario, or else expected demand where minimums and packs leave no choice."""
    product, placed = problem.offers.product, outcome.decisions.orders > 0
    supplied = outcome.supply.sum(axis=1) @ problem.probability
    unit_cost = by_product(problem, outcome.spend.sum(axis=1)) / np.where(supplied > 0, supplied, 1.0)
    notable_cost = _NOTABLE_SHARE_OF_SPEND * outcome.spend.sum()
    untold = np.ones(len(supplied), dtype=bool)
    for in_every_scenario, units, needed in (
        (True, spare.min(axis=1), wanted.max(axis=1)),
        (False, spare @ problem.probability, wanted @ problem.probability),
    ):
        notable = (units > _NOTABLE_SHARE_OF_PRODUCT * needed + 1e-6) | (
            units * unit_cost > notable_cost + 1e-6
        )
        if in_every_scenario and outcome.rebates.any():
            notable |= _buys_for_a_rebate(problem, outcome, units)
        if not (notable := notable & untold).any():
            continue
        causes = _first_causes(problem, outcome, units)
        if not in_every_scenario:
            # The mean of the scenarios is seldom a whole number, and reaching the next one is no surplus.
            notable &= (units >= 1) | ~problem.economics.whole_units
            causes = [cause for cause in causes if cause.in_general in (_MINIMUMS, _PACKS)]
            notable[product[(placed & ~np.any([cause.holds for cause in causes], axis=0)).any(axis=1)]] = (
                False
            )
        for i in np.flatnonzero(notable).tolist():
            theirs = (replace(cause, holds=cause.holds & (product == i)[:, None]) for cause in causes)
            held = [cause for cause in theirs if cause.holds.any()]
            yield _Surplus(i, units[i], needed[i], units[i] * unit_cost[i], in_every_scenario, held)
        untold &= ~notable


def _buys_for_a_rebate(problem: Problem, outcome: Outcome, surplus: Floats) -> Bools:
    """By product. That is worth saying however little it is."""
    held = [cause.holds for cause in _first_causes(problem, outcome, surplus) if cause.is_rebate]
    return (by_product(problem, np.any(held, axis=(0, 2)).astype(float)) > 0) & (surplus > 1e-3)


def _first_causes(problem: Problem, outcome: Outcome, surplus: Floats) -> list[_Cause]:
    """Each placed order under the first cause that holds it up."""
    causes, unexplained = [], outcome.decisions.orders > 0
    for cause in _causes(problem, outcome, surplus):
        causes.append(replace(cause, holds=cause.holds & unexplained))
        unexplained = unexplained & ~cause.holds
    return causes


def _causes(problem: Problem, outcome: Outcome, surplus: Floats) -> Iterator[_Cause]:
    """What would be broken or lost if an order were cut by the least that it can be."""
    offers, suppliers, orders = problem.offers, problem.suppliers, outcome.decisions.orders
    is_whole = problem.economics.whole_units[offers.product, None]
    step = np.where(offers.order_multiple > 0, offers.order_multiple, np.where(is_whole, 1, _SLIVER * orders))
    smaller = np.maximum(orders - step, 0.0)
    usable = problem.economics.usable @ problem.probability
    # Where the surplus is less than a cut, the need is what holds the order, and its step is the cause.
    spare = surplus[offers.product, None] * (1 + 1e-9)
    can_cut, can_drop = step * usable <= spare, orders * usable <= spare

    def who(o: int) -> str:
        return suppliers.names[int(offers.supplier[o])]

    def in_money(amounts: Floats, o: int, t: int) -> str:
        return money(amounts[offers.supplier[o], t], problem.settings.currency)

    is_least = smaller < offers.min_order * (1 - 1e-9)
    yield _Cause(
        is_least & ~can_drop & (offers.min_order > step),
        _MINIMUMS,
        lambda o, t: f"the minimum order of {number(offers.min_order[o, t])} at {who(o)}",
    )
    yield _Cause(
        ~can_cut & (offers.order_multiple > 0),
        _PACKS,
        lambda o, t: f"the packs of {number(offers.order_multiple[o, t])} at {who(o)}",
    )
    yield _Cause(~can_cut, "rounding to whole units", lambda o, t: "rounding to whole units")

    basket = by_supplier(problem, outcome.spend)[offers.supplier]
    cut = np.where(is_least, orders, step)
    left = basket - cut * problem.economics.expected_price * (1 - outcome.discount)
    yield _Cause(
        left < suppliers.min_order_value[offers.supplier],
        "minimum order values",
        lambda o, t: f"the minimum order value of {in_money(suppliers.min_order_value, o, t)} at {who(o)}",
    )
    free_from = suppliers.free_delivery_from[offers.supplier]
    yield _Cause(
        (left < free_from) & (free_from <= basket * (1 + 1e-6)) & (suppliers.order_cost[offers.supplier] > 0),
        "free delivery",
        lambda o, t: f"free delivery from {in_money(suppliers.free_delivery_from, o, t)} at {who(o)}",
    )
    yield _Cause(
        discount_reached(problem, smaller) < outcome.discount,
        "discounts",
        lambda o, t: f"the discount of {percent(outcome.discount[o, t])} that this reaches at {who(o)}",
    )
    less = cut * problem.economics.expected_price * (1 - outcome.discount)
    reached = rebate_purchases(problem, outcome.spend)
    for place in np.flatnonzero(outcome.rebates):
        rebate = problem.rebates[place]
        holds = RebateScope.of(problem, rebate).counted[:, None] & (reached[place] - less < rebate.from_spend)
        back = money(outcome.rebates[place], problem.settings.currency)
        words = f"the rebate of {back} that this earns at {suppliers.names[rebate.supplier]}"
        yield replace(_named_cause(holds, words), is_rebate=True)
    for rule in problem.rules:
        words = f"the rule “{rule.sentence(problem.settings.currency)}”"
        yield _named_cause(rule.holds_up(problem, outcome, cut), words)


def _named_cause(holds: Bools, words: str) -> _Cause:
    return _Cause(holds, words, lambda o, t: words)


def _paragraph(problem: Problem, found: list[_Surplus]) -> str:
    """The costliest by name, and the rest together."""
    currency = problem.settings.currency
    if len(found) == 1:
        return f"Surplus: the plan buys {_one_product(problem, found[0])}"
    named = found if len(found) <= _MOST_NAMED else found[: _MOST_NAMED - 1]
    sentences = [
        f"Surplus: the plan buys more than is needed of {len(found):,} products, for about "
        f"{money(sum(each.cost for each in found), currency)} in all.",
        *(f"It buys {_one_product(problem, each)}" for each in named),
    ]
    if rest := found[len(named) :]:
        names = listing(problem.products.names[each.product] for each in rest)
        causes = list(dict.fromkeys(cause.in_general for each in rest for cause in each.causes))
        cost = money(sum(each.cost for each in rest), currency)
        sentences.append(f"The rest is in {names}, for about {cost}{_because(problem, causes)}")
    return " ".join(sentences)


def _one_product(problem: Problem, surplus: _Surplus) -> str:
    yardstick = "needed"
    if np.ptp(problem.products.demand[surplus.product].sum(axis=0)):
        yardstick = (
            "that the highest scenario needs" if surplus.is_in_every_scenario else "expected to be needed"
        )
    causes = (cause.in_detail(o, t) for cause in surplus.causes for o, t in np.argwhere(cause.holds).tolist())
    return (
        f"{problem.products.amount(surplus.product, surplus.units)} "
        f"more of {problem.products.names[surplus.product]} "
        f"than the {number(surplus.needed)} {yardstick}, for about "
        f"{money(surplus.cost, problem.settings.currency)}{_because(problem, list(dict.fromkeys(causes)))}"
    )


def _because(problem: Problem, causes: list[str]) -> str:
    settings = problem.settings
    if problem.is_paper and problem.criteria and settings.weight_green:
        return ". The paper's green goal rewards every unit bought."
    if causes:
        return f", because of {listing(causes, 3)}."
    if len(problem.scenarios) > 1 and max(settings.lambda_cost, settings.lambda_carbon) > 0.5:
        return ". No term or rule calls for it, but a caution (λ) above 0.5 can buy goods as a hedge."
    return ". No term or rule calls for it, so a solve to a smaller gap may remove it."


def _cover(problem: Problem, wanted: Floats, cover: Floats) -> Iterator[Note]:
    """What is bought beyond expected demand by choice, since a higher scenario may come."""
    price, probability = problem.economics.typical_price, problem.probability
    worth_by_scenario = price @ wanted
    beyond, expected = float(price @ cover), float(worth_by_scenario @ probability)
    if expected and beyond > _NOTABLE_SHARE_OF_SPEND * expected and np.ptp(worth_by_scenario) > 0:
        # Of the scenarios above the expected demand, the one that the supply comes closest to.
        reached = np.where(
            worth_by_scenario > expected, np.abs(worth_by_scenario - expected - beyond), np.inf
        )
        scenario = int(reached.argmin())
        yield Note(
            f"The plan buys {percent(beyond / expected)} beyond expected demand, worth about "
            f"{money(beyond, problem.settings.currency)}, as cover for the scenario "
            f"“{problem.scenarios[scenario]}” ({percent(probability[scenario], 0)} likely)."
        )
