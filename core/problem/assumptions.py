"""The defaults and adjustments that shape a plan under the settings in force."""

from collections.abc import Iterable, Iterator

import numpy as np

from ..data.messages import Note
from ..data.names import fold, near_match
from ..data.schema.sheets import BACKORDER_SHARE_OF_PRICE, HOLDING_SHARE_OF_PRICE
from ..data.text.numbers import number, percent
from ..data.text.words import listing
from .arrays import Bools, distinct
from .problem import Problem
from .scenarios import emission_swings, has_swings, is_swung, price_swings

_LEVELS = ("warning", "assumption", "info")


def problem_notes(problem: Problem) -> tuple[Note, ...]:
    """All that there is to say before solving, warnings first."""
    found = (*_unoffered(problem), *_unusable_offers(problem), *_carbon(problem), *_defaults(problem))
    found += (*_scenarios(problem), *_uncoded(problem))
    return by_level(
        (*found, *problem.notes, *(note for rule in problem.rules for note in rule.notes(problem)))
    )


def by_level(notes: Iterable[Note]) -> tuple[Note, ...]:
    return tuple(sorted(dict.fromkeys(notes), key=lambda note: _LEVELS.index(note.level)))


def offered(problem: Problem) -> Bools:
    """By product: whether anybody has a price for it."""
    return np.isin(np.arange(len(problem.products.names)), problem.offers.product[problem.offers.is_bid])


def _products(problem: Problem, chosen: Bools) -> str:
    return listing(problem.products.names[product] for product in np.flatnonzero(chosen))


def _unoffered(problem: Problem) -> Iterator[Note]:
    names, has_offers = np.array(problem.products.names), offered(problem)
    unmet = ~has_offers & problem.products.demand.any(axis=(1, 2))
    unpaid = unmet & np.array([fold(name) in problem.unpaid for name in problem.products.names])
    if unpaid.any():
        units = number(float(problem.products.demand[unpaid].sum(axis=(0, 1)) @ problem.probability))
        yield Note(
            f"In the year that this plan repeats, every line of {_products(problem, unpaid)} was free or "
            f"had no price. With nobody to buy from, a demand of {units} counts as unmet. Give a price under "
            "Offers, or set the demand to 0 if it will come free again.",
            "warning",
        )
    if (unmet := unmet & ~unpaid).any():
        match = near_match(str(names[unmet][0]), names[has_offers].tolist())
        hint = f" Is “{names[unmet][0]}” meant to be “{match}”?" if match else ""
        text = f"Nobody offers {_products(problem, unmet)}: beyond any opening stock, demand is wholly unmet."
        yield Note(text + hint, "warning")


def _unusable_offers(problem: Problem) -> Iterator[Note]:
    offers, suppliers = problem.offers, problem.suppliers
    capacity = np.minimum(offers.capacity, suppliers.capacity[offers.supplier])
    unusable = np.flatnonzero((offers.priced & (offers.min_order > capacity) & (capacity > 0)).any(axis=1))
    if len(unusable):
        names = (
            f"{problem.products.names[offers.product[o]]} from {suppliers.names[offers.supplier[o]]}"
            for o in unusable
        )
        yield Note(
            f"No order is possible where the minimum order is above the capacity: {listing(names)}.",
            "warning",
        )


def _carbon(problem: Problem) -> Iterator[Note]:
    carbon, settings = problem.carbon, problem.settings
    if carbon.sell_price_lowered:
        text = (
            "The allowance sell price is above the buy price, which would allow endless profit (arbitrage)."
        )
        yield Note(f"{text} It was lowered to the buy price.", "warning")
    if carbon.regime != "none" and not problem.economics.has_capped_emissions:
        yield Note(_nothing_to_cap(problem), "warning")
    lacks_cap = settings.cap is None and np.isnan(problem.quotes.cap).any()
    if lacks_cap and carbon.regime not in ("tax", "none"):
        yield Note("Where no cap is given it is 0, so every tonne is beyond it.", "assumption")
    if not carbon.quotes.has_scheme and settings.regime != "none":
        text = "There is no cap or carbon price, so emissions have no limit and no charge."
        if "regime" in settings.given and settings.regime != "trade":
            yield Note(f"{text} Set one to apply the regime “{settings.regime}”.", "warning")
        elif problem.economics.has_emissions:
            yield Note(text, "assumption")
    if carbon.regime == "penalty" and np.isnan(problem.quotes.penalty).any():
        yield Note("Where Carbon gives no penalty, a tonne above the cap costs the buy price.", "assumption")
    if carbon.banking:
        yield Note(
            "With banking, trades are timed on the quoted prices as if those were certain.", "assumption"
        )
    if carbon.regime != "trade" and (settings.banking or settings.opening_allowances):
        yield Note("Banking and opening allowances apply only under the regime “trade”.")


def _uncoded(problem: Problem) -> Iterator[Note]:
    questions = problem.border.questions if problem.border else {}
    products = (problem.offers.product[offer] for offer, each in questions.items() if each.gap == "no code")
    if names := listing(dict.fromkeys(problem.products.item[i] for i in products)):
        text = f"No border charge is counted for {names}, for want of a customs code."
        yield Note(f"{text} Give each its CN code, or write “not covered”.", "warning")


def _nothing_to_cap(problem: Problem) -> str:
    unsold = ", so no allowances are sold" if problem.carbon.regime == "trade" else ""
    if problem.economics.has_emissions:
        return (
            f"Nothing counts against the carbon cap{unsold}: all emissions in the data are the suppliers', "
            "and the cap covers only our own. Set “cap covers” to “all” to count theirs."
        )
    return (
        f"Nothing counts against the carbon cap{unsold}: the data has no emissions. Give the offers' "
        "emissions, or each product's weight and material or its sector, with “cap covers” set to “all”."
    )


def _scenarios(problem: Problem) -> Iterator[Note]:
    if is_swung(problem):
        swings = {
            "demand": problem.settings.demand_swing,
            "prices": price_swings(problem).max(initial=0.0),
            "footprints": emission_swings(problem).max(initial=0.0),
        }
        if moved := listing(f"{what} by up to {percent(swing)}" for what, swing in swings.items() if swing):
            text = f"A Low and a High scenario, each 25 % likely, move {moved}, all in the same direction."
            yield Note(text, "assumption")
    elif len(problem.scenarios) == 1:
        yield Note("There is one scenario, so demand and prices are taken as certain.", "assumption")
    elif has_swings(problem):
        yield Note("The swings are ignored, because the data has scenarios of its own.", "warning")


def _defaults(problem: Problem) -> Iterator[Note]:
    products, has_offers = problem.products, offered(problem)
    stock_costs = (
        ("Holding a unit", products.holding_cost, HOLDING_SHARE_OF_PRICE),
        ("Being a unit short", products.backorder_cost, BACKORDER_SHARE_OF_PRICE),
    )
    for what, given, share in stock_costs:
        if (defaulted := np.isnan(given).any(axis=1) & has_offers).any():
            text = f"{what} for a period costs {percent(share)} of its typical price, as no cost is given"
            scope = "" if (defaulted == has_offers).all() else f" for {_products(problem, defaulted)}"
            yield Note(f"{text}{scope}.", "assumption")
    limits = problem.offers.capacity, problem.offers.available, problem.suppliers.capacity
    if all(np.isinf(each).all() for each in limits):
        yield Note("No capacities are given, so any supplier can deliver any quantity.", "assumption")
    delivered = [
        problem.suppliers.names[j] for j in distinct(problem.offers.supplier) if not problem.trucks.needed[j]
    ]
    if not problem.trucks.needed.any():
        if not (
            problem.offers.freight.any()
            or problem.offers.own_freight.any()
            or problem.suppliers.order_cost.any()
        ):
            yield Note("No trucks are given, so prices are taken to include delivery.", "assumption")
    elif delivered:
        yield Note(
            f"Prices are taken to include delivery where no truck serves: {listing(delivered)}.", "assumption"
        )
    if problem.trucks.needed.any() and (products.load == 1).all():
        yield Note("Each unit has a load of 1, so truck capacities count units.", "assumption")
