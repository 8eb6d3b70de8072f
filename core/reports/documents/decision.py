"""An award as its documents tell it: the plan, what it was made from, and who has signed it off."""

from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from ...analysis.ordering.supplier_orders import SupplierOrder, supplier_orders
from ...data.dataset import Dataset
from ...plan.outcome import Outcome
from ...plan.plan import Plan
from ..findings.finding import Finding
from ..findings.headline import proof_sentence
from ..findings.plan import outcome_of
from .alternatives import Alternative

PLACED = ("Open orders", "Delivered")
"""The sheets to which planning again moves the orders that were placed."""


class Change(NamedTuple):
    when: str
    who: str
    what: str
    details: str


@dataclass(frozen=True)
class Sender:
    """Our side, as it stands on what goes to suppliers. What is blank is left to fill in."""

    tender: str = ""
    """Never the project's name, which may be that of a bidder's file."""
    company: str = ""
    person: str = ""
    order_prefix: str = ""


@dataclass(frozen=True, eq=False)
class Decision:
    plan: Plan
    dataset: Dataset = field(default_factory=Dataset)
    project: str = ""
    date: date = field(default_factory=date.today)
    chosen: str = ""
    """The name of a plan that was chosen by hand in place of the solved one."""
    signed_by: str = ""
    """Empty until it is signed off."""
    changes: tuple[Change, ...] = ()
    """Those that led to it, the oldest first."""
    alternatives: tuple[Alternative, ...] | None = None
    """None where they have not been worked out."""
    sections: tuple[Finding, ...] = ()
    """The answers that the user has added to the report."""

    @property
    def outcome(self) -> Outcome:
        return outcome_of(self.plan)

    @property
    def day(self) -> str:
        return f"{self.date.day} {self.date:%B %Y}"

    @property
    def standing(self) -> str:
        return f"Signed off by {self.signed_by} on {self.day}" if self.signed_by else "Not signed off"

    @property
    def basis(self) -> str:
        """How the plan came about. Only the solver's own is ever called proven."""
        if self.chosen:
            return f"This plan was chosen by hand ({self.chosen}), in place of the one that was worked out."
        return proof_sentence(self.plan)

    def orders(self, sender: Sender, placed_in: Collection[int] | None = None) -> list[SupplierOrder]:
        prefix = sender.order_prefix or f"PO-{self.date:%y%m%d}"
        if any(map(self.dataset.rows, PLACED)):  # Earlier orders have the plain numbers.
            prefix += "-" + "".join(filter(str.isalnum, self.plan.problem.periods[0]))
        return supplier_orders(self.plan.problem, self.outcome, self.dataset, placed_in, prefix)
