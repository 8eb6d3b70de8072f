"""What one ordered unit brings, costs and emits, and the yardsticks that come from the data alone."""

from dataclasses import dataclass

import numpy as np

from ..data.schema.sheets import BACKORDER_SHARE_OF_PRICE, HOLDING_SHARE_OF_PRICE
from .arrays import Bools, Floats, FrozenArrays
from .inputs import Inputs


@dataclass(frozen=True, eq=False)
class Economics(FrozenArrays):
    usable: Floats  # offer, period, scenario; supply from one unit ordered
    lateness_cost: Floats  # offer, period, scenario
    returns_cost: Floats  # offer, period, scenario; return loss, disassembly, remanufacturing and disposal
    remanufacturing_emission: Floats  # offer, period, scenario
    own_emission: Floats  # offer, period, scenario
    upstream_emission: Floats  # offer, period, scenario
    capped_emission: Floats  # offer, period, scenario; remanufacturing included
    total_emission: Floats  # offer, period, scenario; capped or not
    capped_trucks: Bools  # kind; whether its emissions count against the cap
    whole_units: Bools  # product
    expected_price: Floats  # offer, period
    payment_credit: Floats  # offer; the share of the purchases that paying later is worth
    deliverable: Bools  # offer, period; priced, and past the lead time
    trip_emission: Floats  # supplier, period, kind
    typical_price: Floats  # product; 0 if nobody offers it
    typical_footprint: Floats  # product
    holding_cost: Floats  # product, period
    backorder_cost: Floats  # product, period
    need: Floats  # product
    outlay: float
    footprint: float
    """The tonnes that go with the outlay."""
    has_emissions: bool
    has_capped_emissions: bool

    @classmethod
    def of(cls, problem: Inputs) -> "Economics":
        offers, products = problem.offers, problem.products
        comes_back = products.return_rate + products.collect_rate
        reused = reused_share(problem)
        loop_cost = (
            comes_back * products.disassembly_cost
            + reused * products.remanufacturing_cost
            + (comes_back - reused) * products.disposal_cost
        )
        return_loss = products.return_rate[offers.product] * offers.return_loss[..., None]
        remanufacturing_emission = (reused * products.remanufacturing_emission)[offers.product]
        own_emission = offers.emission[..., None] * offers.emission_multiplier
        upstream_emission = offers.upstream_emission[..., None] * offers.emission_multiplier
        covers_all = problem.settings.cap_covers == "all"
        total_emission = own_emission + remanufacturing_emission + upstream_emission
        capped_emission = total_emission if covers_all else own_emission + remanufacturing_emission
        capped_trucks = problem.trucks.own | covers_all
        trip_emission = problem.suppliers.distance[:, None, None] * problem.trucks.emission_per_km
        trip_emission = trip_emission * problem.trucks.serves

        expected_price = offers.price @ problem.probability
        typical_price, typical_footprint = _typical_figures(problem, expected_price)
        expected_demand = products.demand.sum(axis=1) @ problem.probability
        in_hand = products.opening_stock + products.open_orders.sum(axis=1)
        need = np.maximum(0.0, problem.settings.service_level * expected_demand - in_hand)
        volume = need if need.any() else expected_demand
        own_choice = products.whole_units
        return cls(
            usable=(1 - offers.defect_rate) * (1 + reused[offers.product]),
            lateness_cost=problem.suppliers.days_late[offers.supplier] * offers.late_penalty[..., None],
            returns_cost=return_loss + loop_cost[offers.product],
            remanufacturing_emission=remanufacturing_emission,
            own_emission=own_emission,
            upstream_emission=upstream_emission,
            capped_emission=capped_emission,
            total_emission=total_emission,
            capped_trucks=capped_trucks,
            whole_units=np.where(np.isnan(own_choice), problem.settings.whole_units, own_choice > 0),
            expected_price=expected_price,
            payment_credit=problem.settings.cost_of_capital
            * problem.suppliers.payment_days[offers.supplier]
            / 365,
            deliverable=deliverable(problem),
            trip_emission=trip_emission,
            typical_price=typical_price,
            typical_footprint=typical_footprint,
            holding_cost=_or_default(products.holding_cost, HOLDING_SHARE_OF_PRICE * typical_price),
            backorder_cost=_or_default(products.backorder_cost, BACKORDER_SHARE_OF_PRICE * typical_price),
            need=need,
            outlay=float(typical_price @ volume),
            footprint=float(typical_footprint @ volume),
            has_emissions=bool(total_emission[offers.priced].any() or trip_emission.any()),
            has_capped_emissions=bool(
                capped_emission[offers.priced].any() or trip_emission[..., capped_trucks].any()
            ),
        )


def deliverable(problem: Inputs) -> Bools:
    return problem.offers.priced & (np.arange(len(problem.periods)) >= problem.offers.lead_time[:, None])


def reused_share(problem: Inputs) -> Floats:
    """By product, period and scenario: the share that comes back from customers and is used again."""
    products = problem.products
    return products.return_rate * products.return_reuse + products.collect_rate * products.collect_reuse


def _or_default(given: Floats, default_by_product: Floats) -> Floats:
    return np.where(np.isnan(given), default_by_product[:, None], given)


def _typical_figures(problem: Inputs, expected_price: Floats) -> tuple[Floats, Floats]:
    """Each product's lower median price and mean footprint, over its offers and their periods."""
    offers = problem.offers
    product = offers.product[np.nonzero(offers.priced)[0]]
    prices = expected_price[offers.priced]
    count = np.bincount(product, minlength=len(problem.products.names))
    middle = np.cumsum(count) - count + (count - 1) // 2
    median = np.zeros(len(count))
    median[count > 0] = prices[np.lexsort((prices, product))][middle[count > 0]]
    footprints = (offers.emission + offers.upstream_emission)[offers.priced]
    return median, np.bincount(product, footprints, len(count)) / np.maximum(count, 1)
