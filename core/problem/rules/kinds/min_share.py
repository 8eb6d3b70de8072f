"""A supplier's units of a product ≥ share · everyone's units of it, over the horizon."""

from ....data.text.numbers import percent
from ...problem import Problem
from ..form import Figure, Form, Key
from ..ladders import Ladder, even_steps
from ..sharing import SHARE, UnitShareRule


class MinShare(UnitShareRule):
    form = Form(
        "Guarantee a share",
        20,
        (
            Key("supplier", "Every supplier"),
            *("gets at least", Figure(SHARE, first=0.2, step=0.05)),
            *("% of", Key("product", "each product it offers")),
        ),
    )

    def sentence(self, currency: str | None = None) -> str:
        what = self.product or f"each product{self.of_goods} that it offers"
        return f"{self.subject or 'Every supplier'} gets at least {percent(self.value, 2)} of {what}"

    def share_range(self) -> tuple[float, float]:
        return self.value, 1.0

    def looser_values(self, problem: Problem) -> Ladder:
        return even_steps(self.value, 0, per_one=-100, stride=16)

    def loosening(self, currency: str | None) -> str:
        return f"lower {self.whose} least share{self.of_goods} to {percent(self.value)}"
