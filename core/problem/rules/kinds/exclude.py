"""No such orders."""

from ...arrays import Bools
from ...problem import Problem
from ..barring import BarringRule
from ..form import Form, Key


class Exclude(BarringRule):
    form = Form(
        "Exclude orders",
        50,
        (
            *("No orders of", Key("product", "any product")),
            *("from", Key("supplier", "any supplier")),
            *("in", Key("period", "any period")),
        ),
    )
    splits_by = ("product", "supplier", "period")

    def sentence(self, currency: str | None = None) -> str:
        return f"No orders{self.of_goods}{self.from_whom}{self.when}"

    def hindrance(self) -> str:
        return "Choose a product, a supplier or a period." if self == Exclude() else ""

    def barred(self, problem: Problem) -> Bools:
        return self.orders(problem)
