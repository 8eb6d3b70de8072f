"""What every kind of rule answers."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, ClassVar, Literal, NamedTuple

import numpy as np

from ...data.messages import Note
from ...data.text.periods import period_phrase
from ...data.text.words import listing
from ..arrays import Bools, Floats, Ints, distinct
from ..order_sizes import OrderSizes
from ..problem import Problem
from .form import Form
from .ladders import Ladder

if TYPE_CHECKING:
    from ...formulation.variables import Model as Formulation
    from ...plan.outcome import Outcome
    from ...solver.model.model import Model


class Shares(NamedTuple):
    """For each of these pairs, the supplier's part of the product's units lies from `least` to `most`.

    That holds for an item's sites together, with what is already delivered.
    """

    supplier: Ints
    product: Ints
    least: float = 0.0
    most: float = 1.0


class SupplierLimit(NamedTuple):
    """These products together come from no more than `most` suppliers, with those that have delivered."""

    products: tuple[int, ...]
    most: int


@dataclass(frozen=True)
class Rule(ABC):
    """One row of Rules. Names are spelt as in the problem, a product is an item, and None is a blank."""

    supplier: str | None = None
    product: str | None = None
    period: str | None = None
    value: float = 0.0
    group: str | None = None
    lot: str | None = None

    form: ClassVar[Form]
    reads: ClassVar[tuple[Literal["purchases", "stock"], ...]] = ()
    """What its rows need of the array model, which leaves out whatever no goal or rule reads."""
    splits_by: ClassVar[tuple[str, ...]] = ()
    """The keys for which a blank means "each by itself" rather than "all together"."""

    @property
    def kind(self) -> str:
        return type(self).__module__.rpartition(".")[2].replace("_", " ")

    def as_row(self) -> dict[str, str | float]:
        """Its cells in the Rules sheet."""
        names = {key: getattr(self, key) for key in ("supplier", "group", "product", "lot", "period")}
        row: dict[str, str | float] = {
            "rule": self.kind,
            **{key: name for key, name in names.items() if name},
        }
        return row | ({"value": float(self.value)} if self.form.figure else {})

    # In words

    @abstractmethod
    def sentence(self, currency: str | None = None) -> str:
        """Such as "No supplier gets more than 60 % of Resin", without a full stop."""

    @classmethod
    def lacks(cls, problem: Problem) -> str:
        """The sheet that this kind needs and the data does not have, or ""."""
        return ""

    def hindrance(self) -> str:
        """Why the Rules page should not take it as it stands, or ""."""
        return ""

    def notes(self, problem: Problem) -> Iterator[Note]:
        yield from ()

    # Its definition, and the recheck

    @abstractmethod
    def add_constraints(self, model: "Formulation") -> None:
        """States the rule in python-mip."""

    @abstractmethod
    def broken(self, problem: Problem, outcome: "Outcome") -> Iterator[str]:
        """Each way in which the plan breaks it, as a clause such as "the plan uses 3 suppliers"."""

    def calls_for(self, problem: Problem, usual: OrderSizes) -> Floats | float:
        """By offer and period: how large an order it can call for. Both models cap orders by that."""
        return 0.0

    def holds_up(self, problem: Problem, outcome: "Outcome", cut: Floats) -> Bools:
        """By offer and period: the orders that could not be smaller by `cut` units without breaking it."""
        return np.zeros_like(problem.offers.priced)

    # In the array model. A kind gives whichever of these state it best.

    def barred(self, problem: Problem) -> Bools:
        """By offer and period: the orders that it forbids outright."""
        return np.zeros_like(problem.offers.priced)

    def shares(self, problem: Problem) -> Shares:
        return Shares(np.zeros(0, dtype=np.int64), np.zeros(0, dtype=np.int64))

    def supplier_limits(self, problem: Problem) -> Iterator[SupplierLimit]:
        yield from ()

    def add_rows(self, model: "Model") -> None:
        return

    # Loosening it, when rules clash

    def looser_values(self, problem: Problem) -> Ladder | None:
        """None if it has no value, and can only be narrowed or switched off."""
        return None

    def loosening(self, currency: str | None) -> str:
        """The change to this value, such as "raise the budget to €5,000"."""
        return f"change it to “{self.sentence(currency)}”"

    def parts(self, problem: Problem, key: str) -> dict[str, "Rule"]:
        """By name: the rules that together say the same, one for each product, supplier or period."""
        if key not in self.splits_by or getattr(self, key) is not None:
            return {}
        if key == "period":
            return {name: replace(self, period=name) for name in problem.periods}
        offers, covered = problem.offers, self.offers(problem)
        if key == "supplier":
            names = (problem.suppliers.names[j] for j in distinct(offers.supplier[covered]))
            return {name: replace(self, supplier=name, group=None) for name in names}
        names = (problem.products.item[i] for i in distinct(offers.product[covered]))
        return {name: replace(self, product=name, lot=None) for name in names}

    # Its scope

    def products(self, problem: Problem) -> Bools:
        return _named(problem.products.item, self.product) & _named(problem.products.lot, self.lot)

    def suppliers(self, problem: Problem) -> Bools:
        if self.group is None:
            return _named(problem.suppliers.names, self.supplier)
        return np.array([self.group in groups for groups in problem.suppliers.groups], dtype=bool)

    def periods(self, problem: Problem) -> Bools:
        return _named(problem.periods, self.period)

    def offers(self, problem: Problem) -> Bools:
        offers = problem.offers
        return self.suppliers(problem)[offers.supplier] & self.products(problem)[offers.product]

    def orders(self, problem: Problem) -> Bools:
        """By offer and period."""
        return self.offers(problem)[:, None] & self.periods(problem)

    def deliveries(self, problem: Problem) -> Bools:
        """Those of `problem.delivered` that it covers. They are in none of the plan's periods."""
        past = problem.delivered
        from_whom = np.append(self.suppliers(problem), not self.who)[past.supplier]
        return np.asarray(from_whom & self.products(problem)[past.product] & (self.period is None))

    @property
    def who(self) -> str:
        return f"the group “{self.group}”" if self.group else self.supplier or ""

    @property
    def subject(self) -> str:
        """`who`, at the start of a sentence."""
        return f"The group “{self.group}”" if self.group else self.who

    @property
    def whose(self) -> str:
        return (
            f"the “{self.group}” group's" if self.group else f"{self.supplier}'s" if self.supplier else "the"
        )

    @property
    def what(self) -> str:
        return f"the lot “{self.lot}”" if self.lot else self.product or ""

    @property
    def of_goods(self) -> str:
        return f" of {self.what}" if self.what else ""

    @property
    def from_whom(self) -> str:
        return f" from {self.who}" if self.who else ""

    @property
    def when(self) -> str:
        return f" in {period_phrase(self.period)}" if self.period else ""

    @property
    def for_what(self) -> str:
        names = listing(filter(None, (self.who, self.what)))
        return (f" for {names}" if names else "") + self.when


def _named(names: tuple[str, ...], name: str | None) -> Bools:
    if name is None:
        return np.ones(len(names), dtype=bool)
    return np.array([each == name for each in names], dtype=bool)
