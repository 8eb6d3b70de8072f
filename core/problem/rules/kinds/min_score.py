"""No orders from offers that score below the value."""

from ....data.schema.column import Column
from ....data.text.numbers import number
from ...arrays import Bools
from ...problem import Problem
from ..barring import BarringRule
from ..form import Figure, Form, Key
from ..ladders import Ladder, even_steps

_SCORE = Figure(Column("score", "The lowest green score allowed.", maximum=10), first=5, step=0.5)


class MinScore(BarringRule):
    form = Form(
        "Require a green score",
        60,
        (
            *("Orders of", Key("product", "any product")),
            *("from", Key("supplier", "any supplier")),
            *("in", Key("period", "any period")),
            *("need a green score of at least", _SCORE),
        ),
    )
    splits_by = ("product",)

    def sentence(self, currency: str | None = None) -> str:
        orders = f"Orders{self.of_goods}{self.from_whom}{self.when}"
        return f"{orders} need a green score of at least {number(self.value)}"

    @classmethod
    def lacks(cls, problem: Problem) -> str:
        return "" if problem.criteria else "Scores"

    def barred(self, problem: Problem) -> Bools:
        return self.orders(problem) & (problem.offers.score < self.value - 1e-9)

    def looser_values(self, problem: Problem) -> Ladder:
        return even_steps(self.value, 0, per_one=-10, stride=8)

    def loosening(self, currency: str | None) -> str:
        return f"lower the green score needed{self.for_what} to {number(self.value)}"
