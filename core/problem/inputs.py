"""Validated data, as arrays.

Array axes are named in each field's comment. NaN means "not given", and infinity "no limit".
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import TYPE_CHECKING, TypeVar

import numpy as np

from ..data.messages import Note
from ..data.schema.factors import Factor
from ..data.schema.settings import Settings
from ..data.text.numbers import number
from ..reading.history.back_test import BackTest
from .arrays import Bools, Floats, FrozenArrays, Ints, distinct
from .border.imports import Imports

if TYPE_CHECKING:
    from .rules.rule import Rule


class FootprintSource(IntEnum):
    NONE = 0
    SUPPLIER = 1
    MATERIAL = 2
    """Estimated from the product's weight and material."""
    SECTOR = 3
    """Estimated from the product's typical price, so the same for every supplier."""
    RIVAL = 4
    """Taken from the dirtiest rival."""


@dataclass(frozen=True, eq=False)
class Offers(FrozenArrays):
    """One entry for each supplier and line with a price, in Offers or for today's orders."""

    supplier: Ints  # offer
    product: Ints  # offer
    priced: Bools  # offer, period
    price: Floats  # offer, period, scenario; in the plan's currency, and 0 where not priced
    freight: Floats  # offer, period, scenario; in the plan's currency
    own_freight: Floats  # offer, period; paid to others, so on no supplier's order
    duty: Floats  # offer, period
    rate: Floats  # offer, period, scenario; the plan's currency for one unit of the offer's
    currency: Ints  # offer, period; a place in Problem.currencies
    price_swing: Floats  # offer, period; NaN follows the setting
    defect_rate: Floats  # offer, period, scenario
    emission: Floats  # offer, period
    upstream_emission: Floats  # offer, period
    footprint_source: Ints  # offer, period; a FootprintSource
    recycled_share: Floats  # offer, period
    emission_swing: Floats  # offer, period; NaN is 0 for a supplier's own figure, and else the setting
    emission_multiplier: Floats  # offer, period, scenario; of both emissions, and 1 without swings
    late_penalty: Floats  # offer, period
    return_loss: Floats  # offer, period
    capacity: Floats  # offer, period
    min_order: Floats  # offer, period
    order_multiple: Floats  # offer, period; 0 for none
    available: Floats  # offer; shared by the supplier's offers of one item at all sites
    lead_time: Ints  # offer; its own, or else its supplier's
    lead_days: Floats  # offer; as quoted, for the record
    quoted_unit: tuple[str, ...]  # offer; "" where it is the buyer's
    quoted_size: Floats  # offer; the buyer's units in one quoted unit
    supplier_item: tuple[str, ...]  # offer; the supplier's own number, or ""
    origin: tuple[str, ...]  # offer; its own, or else its supplier's country, or ""
    embedded_emission: Floats  # offer; for a tonne of goods, as are the next two
    benchmark: Floats  # offer
    carbon_paid: Floats  # offer
    score: Floats  # offer, period; on 0-10, and 0 throughout when there are no criteria
    criterion_scores: Floats  # offer, period, criterion; each on 0-10
    tier_from: Floats  # offer, tier; ascending, padded with infinity
    tier_discount: Floats  # offer, tier

    @property
    def is_bid(self) -> Bools:
        """By offer: False for one that is there only because today's orders have a price for it."""
        return np.asarray(self.priced.any(axis=1))

    @property
    def quoted_price(self) -> Floats:
        """By offer, period and scenario, in the offer's own currency."""
        return self.price / self.rate


@dataclass(frozen=True, eq=False)
class Suppliers(FrozenArrays):
    names: tuple[str, ...]
    days_late: Floats  # supplier, period, scenario
    capacity: Floats  # supplier, period
    order_cost: Floats  # supplier, period
    distance: Floats  # supplier
    lead_time: Ints  # supplier; see Offers for the one in force
    fixed_cost: Floats  # supplier
    min_order_value: Floats  # supplier, period
    free_delivery_from: Floats  # supplier, period
    payment_days: Floats  # supplier
    internal: Bools  # supplier; a store of our own, and no rival for an award
    groups: tuple[tuple[str, ...], ...]  # supplier
    transport: tuple[str, ...]  # supplier; "" where not given, as for all below
    incoterm: tuple[str, ...]
    vendor_number: tuple[str, ...]
    country: tuple[str, ...]

    @property
    def group_names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(group for groups in self.groups for group in groups))


@dataclass(frozen=True, eq=False)
class Products(FrozenArrays):
    """One entry for each line: an item at a site, with its own stock and orders."""

    names: tuple[str, ...]
    """As shown to the user: the item, its description, and its site where there are several."""
    item: tuple[str, ...]  # product; what the tables call `product`
    site: tuple[str, ...]  # product; "" where not given, as for the next four
    description: tuple[str, ...]
    unit: tuple[str, ...]
    cn_code: tuple[str, ...]
    route: tuple[str, ...]
    demand: Floats  # product, period, scenario
    holding_cost: Floats  # product, period; see Economics for the figure with its default
    backorder_cost: Floats  # product, period; likewise
    opening_stock: Floats  # product
    open_orders: Floats  # product, period
    load: Floats  # product
    whole_units: Floats  # product; 1, 0 or NaN. See Economics for the choice in force
    lot: tuple[str, ...]  # product; "" where not given, as for the next two
    material: tuple[str, ...]
    sector: tuple[str, ...]
    weight: Floats  # product
    tonnes_per_money: Floats  # product; its sector's factor, in the plan's currency
    return_rate: Floats  # product, period, scenario, as are all below
    return_reuse: Floats
    collect_rate: Floats
    collect_reuse: Floats
    disassembly_cost: Floats
    remanufacturing_cost: Floats
    disposal_cost: Floats
    remanufacturing_emission: Floats

    @cached_property
    def items(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.item))

    @cached_property
    def item_of(self) -> Ints:
        """By product: its place in `items`."""
        place = {item: position for position, item in enumerate(self.items)}
        return np.array([place[item] for item in self.item], dtype=np.int64)

    @property
    def sites(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(filter(None, self.site)))

    @property
    def lots(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(filter(None, self.lot)))

    def amount(self, product: int, units: float, otherwise: str = "") -> str:
        """Such as "24 t", with `otherwise` for a line that has no unit."""
        return f"{number(units)} {self.unit[product] or otherwise}".strip()

    def keys(self, product: int) -> dict[str, str]:
        """The cells that name this line in a row of the tables."""
        return {"product": self.item[product]} | ({"site": self.site[product]} if self.site[product] else {})

    @property
    def net_demand(self) -> Floats:
        """By product, period and scenario: demand less open orders, which can be negative."""
        return self.demand - self.open_orders[..., None]


@dataclass(frozen=True, eq=False)
class Trucks(FrozenArrays):
    """A kind is a truck with its carrier."""

    kinds: tuple[tuple[str, str], ...]
    serves: Bools  # supplier, period, kind
    capacity: Floats  # supplier, period, kind; 0 where it does not serve
    cost: Floats  # supplier, period, kind; 0 likewise
    emission_per_km: Floats  # supplier, period, kind

    @property
    def own(self) -> Bools:
        """By kind: whether its emissions count against the cap."""
        return np.array([carrier == "own" for _, carrier in self.kinds], dtype=bool)

    @property
    def needed(self) -> Bools:
        """By supplier: False for one that sells delivered."""
        return np.asarray(self.serves.any(axis=(1, 2)))


@dataclass(frozen=True, eq=False)
class CarbonQuotes(FrozenArrays):
    """The cap and best quotes as given, before any setting changes them."""

    has_scheme: bool
    cap: Floats  # period
    penalty: Floats  # period
    buy_price: Floats  # period
    sell_price: Floats  # period
    buy_from: tuple[str, ...]  # period; the trader, or "" if unnamed
    sell_to: tuple[str, ...]  # period


@dataclass(frozen=True)
class Rebate:
    supplier: int
    rate: float
    from_spend: float
    lots: tuple[str, ...]
    """The supplier must have all of each, and only they count. With none, all its purchases count."""


@dataclass(frozen=True, eq=False)
class Delivered(FrozenArrays):
    """One entry for each order that was placed before the plan. It adds no stock."""

    supplier: Ints  # -1 for a former supplier
    product: Ints
    offer: Ints  # -1 where there is none
    period: tuple[str, ...]
    quantity: Floats
    spend: Floats
    tonnes: Floats

    def begun_by(self, products: Iterable[int]) -> Ints:
        """The suppliers that have delivered any of these products, and still have an offer for it."""
        chosen = np.isin(self.product, list(products)) & (self.offer >= 0) & (self.quantity > 0)
        return distinct(self.supplier[chosen])

    @classmethod
    def nothing(cls) -> "Delivered":
        places, amounts = np.zeros(0, dtype=np.int64), np.zeros(0)
        return cls(places, places, places, (), amounts, amounts, amounts)


@dataclass(frozen=True)
class Criterion:
    name: str
    weight: float
    worst: float
    best: float


@dataclass(frozen=True, eq=False)
class Inputs(FrozenArrays):
    """A problem's data and settings, without what is worked out from them."""

    periods: tuple[str, ...]
    scenarios: tuple[str, ...]
    probability: Floats  # scenario
    takes_swings: bool
    """Whether the data has one scenario, around which the swings can make two more."""
    currencies: tuple[str, ...]
    """Those of the offers. The first is "", the plan's own."""
    factors: tuple[Factor, ...]
    """The built-in ones, and the buyer's."""
    products: Products
    suppliers: Suppliers
    offers: Offers
    trucks: Trucks
    quotes: CarbonQuotes
    criteria: tuple[Criterion, ...]
    rules: tuple["Rule", ...]
    """The active rules only."""
    rebates: tuple[Rebate, ...]
    delivered: Delivered
    imports: Imports
    current_orders: Floats | None  # offer, period
    current_prices: Floats  # offer, period; what today's orders cost, delivered and duty paid
    back_test: BackTest | None
    """What a saving came to in earlier years, where the data has past purchases."""
    unpaid: frozenset[str]
    """The folded names of the products to which those purchases give demand, but no price."""
    settings: Settings
    notes: tuple[Note, ...]
    """What reading and validation have to say, whatever the settings."""
    growing: Mapping[tuple[str, str], Bools]
    """By part and field, the money that grows with interest. Its period is always axis 1."""

    @property
    def is_paper(self) -> bool:
        return self.settings.model == "paper"

    def offer_label(self, offer: int) -> str:
        """Such as "Resin from Acme"."""
        product, supplier = self.offers.product[offer], self.offers.supplier[offer]
        return f"{self.products.names[product]} from {self.suppliers.names[supplier]}"


AnyInputs = TypeVar("AnyInputs", bound=Inputs)
