"""All orders of a lot, over the whole plan, go to one supplier. A product with no lot is a lot by itself."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ....data.text.words import listing
from ...positions import distinct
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
        return f"{f'The lot of {self.product}' if self.product else 'Each lot'} goes to one supplier"

    def lots(self, problem: Problem) -> dict[str, tuple[int, ...]]:
        """The products of each lot that it covers, under the lot's name in a sentence."""
        products = problem.products
        members: dict[tuple[bool, str], list[int]] = {}
        for i, (name, lot) in enumerate(zip(products.names, products.lot, strict=True)):
            members.setdefault((bool(lot), lot or name), []).append(i)
        named = self.products(problem)
        return {
            f"the lot “{label}”" if is_lot else label: tuple(each)
            for (is_lot, label), each in members.items()
            if named[each].any()
        }

    def add_constraints(self, model: "Formulation") -> None:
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

    def parts(self, problem: Problem, key: str) -> dict[str, Rule]:
        if key != "product" or self.product:
            return {}
        names = problem.products.names
        return {lot: WholeLots(product=names[products[0]]) for lot, products in self.lots(problem).items()}
