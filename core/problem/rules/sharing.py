"""What the rules on a supplier's share of a product have in common."""

from abc import abstractmethod
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ...data.messages import Note
from ...data.schema.column import Column
from ...data.text.numbers import percent
from ...data.text.words import listing
from ..arrays import Bools
from ..positions import grouped
from ..problem import Problem
from ..sums import by_product, exceeds
from ..terms.order_limits import order_step
from .rule import Rule, Shares

if TYPE_CHECKING:
    from ...formulation.variables import Model as Formulation
    from ...plan.outcome import Outcome
    from ...solver.model.model import Model

SHARE = Column("share", "A share of the product's units over the horizon.", unit="fraction", maximum=1)


class ShareRule(Rule):
    splits_by = ("product",)

    @abstractmethod
    def share_range(self) -> tuple[float, float]:
        """The least and the most."""

    def skips(self, problem: Problem) -> dict[str, Bools]:
        """For each reason to pass over a product, by product: whether it applies."""
        skips = {}
        if self.product is None:
            offering = np.bincount(
                problem.offers.product[Rule.offers(self, problem)], minlength=len(problem.products.names)
            )
            skips[f"not offered by {self.supplier or 'anybody'}"] = offering == 0
        if self.supplier is None and self.value > 0:
            skips["a single unit or pack, which cannot be split"] = self.products(problem) & _single(problem)
        return skips

    def offers(self, problem: Problem) -> Bools:
        covered = super().offers(problem)
        for skipped in self.skips(problem).values():
            covered &= ~skipped[problem.offers.product]
        return covered

    def notes(self, problem: Problem) -> Iterator[Note]:
        told = np.zeros(len(problem.products.names), dtype=bool)
        for reason, skipped in self.skips(problem).items():
            if names := listing(problem.products.names[i] for i in np.flatnonzero(skipped & ~told)):
                yield Note(f"The rule “{self.sentence()}” skips {names} ({reason}).")
            told |= skipped

    def shares(self, problem: Problem) -> Shares:
        if self.supplier and self.product:
            # Also where the supplier has no such offer, and so gets none.
            pair = problem.suppliers.names.index(self.supplier), problem.products.names.index(self.product)
            return Shares(np.array(pair[:1]), np.array(pair[1:]), *self.share_range())
        covered = self.offers(problem)
        return Shares(problem.offers.supplier[covered], problem.offers.product[covered], *self.share_range())

    def add_constraints(self, model: "Formulation") -> None:
        offers, (suppliers, products, least, most) = model.problem.offers, self.shares(model.problem)
        for j, i in zip(suppliers, products, strict=True):
            theirs = model.units((offers.product == i) & (offers.supplier == j))
            everyones = model.units(offers.product == i)
            key = f"({model.suppliers[j]},{model.products[i]})"
            if least > 0:
                model += theirs >= least * everyones, f"min_share{key}"
            if most < 1:
                model += theirs <= most * everyones, f"max_share{key}"

    def add_rows(self, model: "Model") -> None:
        orders, (supplier, product, least, most) = model.orders, self.shares(model.problem)
        if not len(product):
            return
        of_product = grouped(orders.product, len(model.problem.products.names))
        level = np.concatenate([of_product[each] for each in product])
        row = np.repeat(np.arange(len(product)), [len(of_product[each]) for each in product])
        theirs = orders.supplier[level] == supplier[row]
        beyond = least - theirs if least else theirs - most
        model.program.add_rows(
            self.kind,
            len(product),
            (row, orders.column[level], beyond),
            at_most=0.0,
            traits=("share", "firm"),
        )

    def broken(self, problem: Problem, outcome: "Outcome") -> Iterator[str]:
        offers, units = problem.offers, outcome.decisions.orders.sum(axis=1)
        totals = by_product(problem, units)
        won = dict(
            zip(zip(offers.supplier.tolist(), offers.product.tolist(), strict=True), units, strict=True)
        )
        suppliers, products, least, most = self.shares(problem)
        for j, i in zip(suppliers.tolist(), products.tolist(), strict=True):
            theirs = won.get((j, i), 0.0)
            if exceeds(theirs, most * totals[i]) or exceeds(least * totals[i], theirs):
                share = percent(theirs / totals[i])
                yield f"{problem.suppliers.names[j]} gets {share} of {problem.products.names[i]}"


def _single(problem: Problem) -> Bools:
    """By product: whether the smallest unit or pack of every offer covers the need, as for a lump sum."""
    smallest = np.full(len(problem.products.names), np.inf)
    steps = np.where(problem.offers.priced, order_step(problem), np.inf)
    np.minimum.at(smallest, problem.offers.product, steps.min(axis=1))
    need = problem.economics.need
    return np.asarray((need > 0) & np.isfinite(smallest) & (need <= smallest * (1 + 1e-9)))
