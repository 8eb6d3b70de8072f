"""A supplier's or a group's purchases ≥ share · everyone's, of a product, a lot or everything."""

from ....data.text.numbers import percent
from ...problem import Problem
from ..form import Figure, Form, Key
from ..ladders import Ladder, even_steps
from ..sharing import SHARE, SpendShareRule


class MinSpendShare(SpendShareRule):
    form = Form(
        "Guarantee a share of spend",
        25,
        (
            Key("supplier", "Every supplier"),
            *("gets at least", Figure(SHARE, first=0.2, step=0.05)),
            *("% of the spend on", Key("product", "all products together")),
        ),
    )

    def sentence(self, currency: str | None = None) -> str:
        return (
            f"{self.subject or 'Every supplier'} gets at least {percent(self.value, 2)} of {self.purchases}"
        )

    def share_range(self) -> tuple[float, float]:
        return self.value, 1.0

    def looser_values(self, problem: Problem) -> Ladder:
        return even_steps(self.value, 0, per_one=-100, stride=16)

    def loosening(self, currency: str | None) -> str:
        return f"lower {self.whose} least share of {self.purchases} to {percent(self.value)}"
