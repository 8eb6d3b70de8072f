"""A supplier's or a group's purchases ≤ share · everyone's, of a product, a lot or everything."""

from ....data.text.numbers import percent
from ...problem import Problem
from ..form import Figure, Form, Key
from ..ladders import Ladder, even_steps
from ..sharing import SHARE, SpendShareRule


class MaxSpendShare(SpendShareRule):
    form = Form(
        "Limit a share of spend",
        15,
        (
            Key("supplier", "Each supplier"),
            *("gets no more than", Figure(SHARE, first=0.5, step=0.05)),
            *("% of the spend on", Key("product", "all products together")),
        ),
    )

    def sentence(self, currency: str | None = None) -> str:
        who = f"{self.subject} gets no" if self.who else "No supplier gets"
        return f"{who} more than {percent(self.value, 2)} of {self.purchases}"

    def share_range(self) -> tuple[float, float]:
        return 0.0, self.value

    def looser_values(self, problem: Problem) -> Ladder:
        return even_steps(self.value, 1, per_one=100, stride=16)

    def loosening(self, currency: str | None) -> str:
        return f"raise {self.whose} largest share of {self.purchases} to {percent(self.value)}"
