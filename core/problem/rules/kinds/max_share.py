"""A supplier's units of a product ≤ share · everyone's units of it, over the horizon."""

from ....data.text.numbers import percent
from ...arrays import Bools
from ...problem import Problem
from ..form import Figure, Form, Key
from ..ladders import Ladder, even_steps
from ..sharing import SHARE, UnitShareRule, bidders


class MaxShare(UnitShareRule):
    form = Form(
        "Limit a supplier's share",
        10,
        (
            Key("supplier", "Each supplier"),
            *("gets no more than", Figure(SHARE, first=0.6, step=0.05)),
            *("% of", Key("product", "any product")),
        ),
    )

    def sentence(self, currency: str | None = None) -> str:
        who = f"{self.subject} gets no" if self.who else "No supplier gets"
        return f"{who} more than {percent(self.value, 2)} of {self.product or f'any product{self.of_goods}'}"

    def share_range(self) -> tuple[float, float]:
        return 0.0, self.value

    def skips(self, problem: Problem) -> dict[str, Bools]:
        if self.product:
            return super().skips(problem)
        alone = self.products(problem) & (bidders(problem, problem.offers.is_bid) == 1)
        return super().skips(problem) | {"offered by one supplier only": alone}

    def looser_values(self, problem: Problem) -> Ladder:
        return even_steps(self.value, 1, per_one=100, stride=16)

    def loosening(self, currency: str | None) -> str:
        return f"raise {self.whose} largest share{self.of_goods} to {percent(self.value)}"
