"""A validated, immutable problem.

Array axes are named in each field's comment. NaN means "not given", and infinity "no limit".
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ..data.messages import Note
from ..schema.settings import Settings
from .rules import Rule

if TYPE_CHECKING:
    from .carbon import CarbonTerms
    from .economics import Economics

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class FrozenArrays:
    """A record whose arrays are read-only, also after a trip to another process."""

    def __post_init__(self) -> None:
        for each in fields(self):
            value = getattr(self, each.name)
            if isinstance(value, np.ndarray):
                value.flags.writeable = False

    def __getstate__(self) -> dict[str, Any]:
        # Leaves out cached properties, which are cheaper to work out again than to send.
        return {each.name: getattr(self, each.name) for each in fields(self)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        self.__post_init__()


@dataclass(frozen=True, eq=False)
class Offers(FrozenArrays):
    """One entry for each supplier and product with a price."""

    supplier: Ints  # offer
    product: Ints  # offer
    priced: Bools  # offer, period
    price: Floats  # offer, period, scenario; 0 where not priced
    defect_rate: Floats  # offer, period, scenario
    emission: Floats  # offer, period
    upstream_emission: Floats  # offer, period
    late_penalty: Floats  # offer, period
    return_loss: Floats  # offer, period
    capacity: Floats  # offer, period
    min_order: Floats  # offer, period
    score: Floats  # offer, period; on 0-10, and 0 throughout when there are no criteria
    criterion_scores: Floats  # offer, period, criterion; each on 0-10
    tier_from: Floats  # offer, tier; ascending, padded with infinity
    tier_discount: Floats  # offer, tier


@dataclass(frozen=True, eq=False)
class Suppliers(FrozenArrays):
    names: tuple[str, ...]
    days_late: Floats  # supplier, period, scenario
    capacity: Floats  # supplier, period
    order_cost: Floats  # supplier, period
    distance: Floats  # supplier
    lead_time: Ints  # supplier
    fixed_cost: Floats  # supplier


@dataclass(frozen=True, eq=False)
class Products(FrozenArrays):
    names: tuple[str, ...]
    demand: Floats  # product, period, scenario
    holding_cost: Floats  # product, period; see Economics for the figure with its default
    backorder_cost: Floats  # product, period; likewise
    opening_stock: Floats  # product
    load: Floats  # product
    return_rate: Floats  # product, period, scenario, as are all below
    return_reuse: Floats
    collect_rate: Floats
    collect_reuse: Floats
    disassembly_cost: Floats
    remanufacturing_cost: Floats
    disposal_cost: Floats
    remanufacturing_emission: Floats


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
class Criterion:
    name: str
    weight: float
    worst: float
    best: float


@dataclass(frozen=True, eq=False)
class Problem(FrozenArrays):
    """Everything that a plan depends on. Get one from `read`, and vary it with `with_settings`."""

    periods: tuple[str, ...]
    scenarios: tuple[str, ...]
    probability: Floats  # scenario
    products: Products
    suppliers: Suppliers
    offers: Offers
    trucks: Trucks
    quotes: CarbonQuotes
    criteria: tuple[Criterion, ...]
    rules: tuple[Rule, ...]
    """The active rules only."""
    current_orders: Floats | None  # offer, period
    settings: Settings
    notes: tuple[Note, ...]
    """What reading and validation have to say, whatever the settings."""
    growing: Mapping[tuple[str, str], Bools]
    """By part and field, the money that grows with interest. Its period is always axis 1."""

    @cached_property
    def economics(self) -> "Economics":
        from .economics import Economics

        return Economics.of(self)

    @cached_property
    def carbon(self) -> "CarbonTerms":
        from .carbon import CarbonTerms

        return CarbonTerms.of(self.quotes, self.settings)

    @property
    def is_paper(self) -> bool:
        return self.settings.model == "paper"

    def with_settings(self, changes: Mapping[str, object] | None = None, /, **more: object) -> "Problem":
        """A copy with other settings; raises `InputError` for one that is unknown or does not suit."""
        from .settings import change_settings

        return change_settings(self, {**(changes or {}), **more})

    def with_rules(self, rules: Iterable[Rule]) -> "Problem":
        rules = tuple(rules)
        # A copy would have to work out its economics again.
        return self if rules == self.rules else replace(self, rules=rules)
