"""A supplier's units of a product ≤ share · everyone's units of it, over the horizon."""

import numpy as np

from ....data.text.numbers import percent
from ...arrays import Bools
from ...problem import Problem
from ..form import Figure, Form, Key
from ..ladders import Ladder, even_steps
from ..sharing import SHARE, ShareRule


class MaxShare(ShareRule):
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
        who = f"{self.supplier} gets no" if self.supplier else "No supplier gets"
        return f"{who} more than {percent(self.value, 2)} of {self.product or 'any product'}"

    def share_range(self) -> tuple[float, float]:
        return 0.0, self.value

    def skips(self, problem: Problem) -> dict[str, Bools]:
        if self.product:
            return super().skips(problem)
        offering = np.bincount(problem.offers.product, minlength=len(problem.products.names))
        return super().skips(problem) | {"offered by one supplier only": offering == 1}

    def looser_values(self, problem: Problem) -> Ladder:
        return even_steps(self.value, 1, per_one=100, stride=16)

    def loosening(self, currency: str | None) -> str:
        whose = f"{self.supplier}'s" if self.supplier else "the"
        return f"raise {whose} largest share{self.of_goods} to {percent(self.value)}"
