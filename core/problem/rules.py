"""Business rules, and each one in the buyer's words."""

from dataclasses import dataclass

from ..text.numbers import money, number, percent
from ..text.words import counted


@dataclass(frozen=True)
class Rule:
    """One row of Rules. Names are spelt as in the problem, and None is a blank."""

    kind: str
    supplier: str | None = None
    product: str | None = None
    period: str | None = None
    value: float = 0.0

    def sentence(self, currency: str | None = None) -> str:
        """Such as "No supplier gets more than 60 % of Resin", without a full stop."""
        source = f" from {self.supplier}" if self.supplier else ""
        goods = f" of {self.product}" if self.product else ""
        when = f" in {period_phrase(self.period)}" if self.period else ""
        match self.kind:
            case "exclude":
                return f"No orders{goods}{source}{when}"
            case "min score":
                return f"Orders{goods}{source}{when} need a green score of at least {number(self.value)}"
            case "max share":
                who = f"{self.supplier} gets no" if self.supplier else "No supplier gets"
                return f"{who} more than {percent(self.value, 2)} of {self.product or 'any product'}"
            case "min share":
                what = self.product or "each product that it offers"
                return f"{self.supplier or 'Every supplier'} gets at least {percent(self.value, 2)} of {what}"
            case "max suppliers":
                scope = f"for {self.product}" if self.product else "in all"
                return f"Use at most {counted(int(self.value), 'supplier')} {scope}"
            case "budget":
                scope = when or " in all"
                return f"Purchases{goods}{source} cost at most {money(self.value, currency)}{scope}"
            case _:
                return f"Stock{goods} takes at most {number(self.value)} of storage{when or ' in any period'}"


def period_phrase(label: str) -> str:
    """A label that reads well after "in": "period 3", but "2027-03"."""
    return f"period {label}" if label.isdigit() and len(label) < 4 else label
