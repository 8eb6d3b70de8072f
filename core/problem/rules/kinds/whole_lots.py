"""All orders of a lot, over the whole plan, go to one supplier. A product with no lot is a lot by itself."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ....data.text.words import listing
from ...arrays import Bools, distinct
from ...problem import Problem
from ..form import Form, Key
from ..rule import Rule, SupplierLimit

if TYPE_CHECKING:
    from ....formulation.variables import Model as Formulation
    from ....plan.outcome import Outcome


class WholeLots(Rule):
    form = Form(
        "Award whole lots", 40, ("One supplier gets the whole lot of", Key("product", "each product"))
    )

    def sentence(self, currency: str | None = None) -> str:
        if self.lot:
            return f"The lot “{self.lot}” goes to one supplier"
        return f"{f'The lot of {self.product}' if self.product else 'Each lot'} goes to one supplier"

    def lots(self, problem: Problem) -> dict[str, tuple[int, ...]]:
        """The products of each lot that it covers, under the lot's name in a sentence."""
        products = problem.products
        members: dict[tuple[bool, str], list[int]] = {}
        for i, (name, lot) in enumerate(zip(products.item, products.lot, strict=True)):
            members.setdefault((bool(lot), lot or name), []).append(i)
        named = self.products(problem)
        return {
            f"the lot “{label}”" if is_lot else label: tuple(each)
            for (is_lot, label), each in members.items()
            if named[each].any()
        }

    def barred(self, problem: Problem) -> Bools:
        """A lot that is partly delivered stays with the bidder that has delivered most of it."""
        offers, past, barred = problem.offers, problem.delivered, super().barred(problem)
        for products in self.lots(problem).values() if len(past.offer) else ():
            begun = np.isin(past.product, products) & (past.offer >= 0) & (past.quantity > 0)
            if begun.any():
                holder = np.bincount(past.supplier[begun], past.spend[begun] + 1e-9).argmax()
                barred[np.isin(offers.product, products) & (offers.supplier != holder)] = True
        return barred

    def add_constraints(self, model: "Formulation") -> None:
        if (taken := self.barred(model.problem)).any():
            model += model.units(taken) <= 0, "lot_stays"
        for products in self.lots(model.problem).values():
            in_lot = np.isin(model.problem.offers.product, products)
            model += model.suppliers_used(in_lot) <= 1, f"whole_lot({model.products[products[0]]})"

    def supplier_limits(self, problem: Problem) -> Iterator[SupplierLimit]:
        return (SupplierLimit(products, 1) for products in self.lots(problem).values())

    def broken(self, problem: Problem, outcome: "Outcome") -> Iterator[str]:
        ordered = outcome.decisions.orders.any(axis=1)
        supplier, product = problem.offers.supplier[ordered], problem.offers.product[ordered]
        for lot, products in self.lots(problem).items():
            if len(used := distinct(supplier[np.isin(product, products)])) > 1:
                yield f"{lot} is split between {listing(problem.suppliers.names[j] for j in used)}"
        for offer in np.flatnonzero(self.barred(problem).any(axis=1) & ordered).tolist():
            yield f"the plan orders {problem.offer_label(offer)}, whose lot another supplier has begun"

    def parts(self, problem: Problem, key: str) -> dict[str, Rule]:
        if key != "product" or self.what:
            return {}
        names = problem.products.item
        return {lot: WholeLots(product=names[products[0]]) for lot, products in self.lots(problem).items()}
